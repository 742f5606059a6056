//! Random scanners, over so few bytes that their rules often meet.

use fastrand::Rng;

pub const RULES: usize = 6;

const ATOMS: &str = r#"a a a b b b c A B . . \n \n \x61 \102 \351 \0 é \. \/ \- \" \$ ] - # & "ab"
    "a" "B/" "\n" "" "é" [ab] [ab] [^a] [^b\n] [a-c] [A-b] [-a] []a] [^]-] [#-/] [é] [\0-\101]
    [&&a] [[:alpha:]] [[:upper:]] [[:^lower:]] [^[:space:]a] [[:punct:][:cntrl:]] [\200-\377]
    [a-c]{-}[b] [^a]{-}[B] [a]{+}[A-B] [[:alpha:]]{-}[a]{+}[\n] [a]{+}[^b] [aA]"#;

const OPTIONS: [&str; 4] = ["caseless", "nodefault", "posix-compat", "lex-compat"];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// What a pattern may use.
#[derive(Clone, Copy)]
struct Scope {
    /// The definitions `D0` to `D{names - 1}`.
    names: usize,
    /// Whether groups may start with `(?`, which lex and POSIX do not know.
    has_flags: bool,
}

fn pattern(rng: &mut Rng, depth: usize, scope: Scope) -> String {
    let branches = (0..if rng.u8(..4) == 0 { 2 } else { 1 }).map(|_| {
        let parts = (0..rng.usize(1..=depth + 1)).map(|_| part(rng, depth, scope));
        parts.collect::<String>()
    });
    branches.collect::<Vec<_>>().join("|")
}

fn part(rng: &mut Rng, depth: usize, scope: Scope) -> String {
    let atom = match rng.u8(..10) {
        0 | 1 if depth > 0 => {
            let openers = ["(", "((?#a)", "(?i:", "(?-i:", "(?s:", "(?x: /* a */ "];
            let opener = if scope.has_flags {
                pick(rng, &openers)
            } else {
                "("
            };
            format!("{opener}{})", pattern(rng, depth - 1, scope))
        }
        2 if scope.names > 0 => format!("{{D{}}}", rng.usize(..scope.names)),
        _ => pick(rng, &ATOMS.split_whitespace().collect::<Vec<_>>()).to_owned(),
    };
    match rng.u8(..3) {
        0 => {
            atom + pick(
                rng,
                &["*", "+", "+", "?", "+?", "{2}", "{1,2}", "{0,2}", "{2,}"],
            )
        }
        _ => atom,
    }
}

/// Its tokens are `T0`, `T1` and so on.
pub fn scanner(rng: &mut Rng) -> String {
    let mut text = String::from("%s S\n%x X\n%option stack\n%{\nenum { ZERO = 256");
    text.extend((0..RULES).map(|rule| format!(", T{rule}")));
    text += " };\n%}\n";
    for option in OPTIONS.into_iter().filter(|_| rng.u8(..7) == 0) {
        text += &format!("%option {option}\n");
    }
    let has_flags = !text.contains("compat");
    for names in 0..2 {
        // There, nothing may repeat a count, as `{D0}+` would if `D0` ended in one.
        let end = if has_flags { "" } else { "b" };
        text += &format!(
            "D{names} {}{end}\n",
            pattern(rng, 1, Scope { names, has_flags })
        );
    }
    let scope = Scope {
        names: 2,
        has_flags,
    };
    text += "%%\n";
    // Much trailing context mostly ends in a `todo`, and then there is nothing to compare.
    let context_rarity = if rng.bool() { 10 } else { 40 };
    for rule in 0..RULES {
        let follows_bar = text.ends_with("|\n");
        text += pick(rng, &["", "", "", "", "<S>", "<X>", "<*>", "<INITIAL,X>"]);
        text += pick(rng, &["", "", "", "", "", "^"]);
        let context = rng.u8(..context_rarity);
        let depth = rng.usize(..if context < 3 { 2 } else { 3 });
        text += &pattern(rng, depth, scope);
        match context {
            // flex forgets to note the start of a line after a rule with `$` that follows a `|`.
            0 if !follows_bar => text += "$",
            1 | 2 => text += &format!("/{}", pattern(rng, 1, scope)),
            _ => {}
        }
        let changes = [
            "BEGIN S;",
            "BEGIN(X);",
            "BEGIN 0;",
            "yy_push_state(X);",
            "yy_pop_state();",
        ];
        let change = if rng.u8(..3) == 0 {
            pick(rng, &changes)
        } else {
            ""
        };
        text += &match rng.u8(..10) {
            0 if rule + 1 < RULES => " |\n".to_owned(),
            1 => format!(" {change}\n"),
            _ => format!(" {{ {change} return T{rule}; }}\n"),
        };
    }
    text + pick(
        rng,
        &["", "", "<<EOF>> return T0;\n", "<X><<EOF>> return T1;\n"],
    )
}

/// A text for any of them.
pub fn input(rng: &mut Rng) -> Vec<u8> {
    let bytes = b"aaaaabbbbccAB\n\n./-\"$]#& \0\xE9\xC3\xA9";
    (0..rng.usize(..24))
        .map(|_| bytes[rng.usize(..bytes.len())])
        .collect()
}
