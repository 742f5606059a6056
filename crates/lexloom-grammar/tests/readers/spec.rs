use lexloom_grammar::{
    Imposer, Input, KindId, Limit, Limits, ModeId, Part, Yield, read_spec, read_spec_with_limits,
};

use crate::support::{assert_faults, rules};

const SPEC: &str = r##"# A comment.
lexer Word # named
limit dfa_states = 100_000
let digit = /[0-9]/
skip /[ \t\r\n]+/
skip nested "/*" "*/"
Select = "select"i
Hash = "#" # not part of it
Path = /[a-z]+(\/[a-z]+)+/
Class = /[/][]/][^]/][[:alpha:]/]/i
Number = /(?&digit)+/
Number = "\u{1F600}\x41\n\\"
Open = "\"" -> push(Text)
mode Text, Main {
    Close = "\"" -> pop
    skip "\\" -> switch(Main)
}
End = eof
Unknown = unmatched
"##;

#[track_caller]
fn check(text: &str, expected: &[&str]) {
    assert_faults(text, &read_spec(text), expected);
}

#[test]
fn reads_every_item() {
    let reading = read_spec(SPEC);
    assert_faults(SPEC, &reading, &[]);
    let expected = [
        r"skip /[ \t\r\n]+/",
        r#"skip "/*".."*/""#,
        r#"Select "select" i"#,
        r##"Hash "#""##,
        r"Path /[a-z]+(\/[a-z]+)+/",
        r"Class /[/][]/][^]/][[:alpha:]/]/ i",
        r"Number /(?&digit)+/",
        r#"Number "😀A\n\\""#,
        r#"Open "\"" push Text"#,
        r#"Close "\"" in Text+Main pop"#,
        r#"skip "\\" in Text+Main switch Main"#,
    ];
    assert_eq!(rules(&reading), expected);
    let grammar = reading.grammar;
    assert_eq!(grammar.name, "Word");
    assert_eq!(grammar.limits.get(Limit::DfaStates), 100_000);
    assert_eq!(
        (grammar.eof, grammar.unmatched),
        (Some(Yield::Token(KindId(7))), Some(KindId(8)))
    );
}

#[test]
fn reads_the_same_however_it_was_saved() {
    let expected = rules(&read_spec(SPEC));
    for saved in [
        format!("\u{FEFF}{SPEC}"),
        SPEC.replace('\n', "\r\n"),
        SPEC.replace('\n', "\r"),
        SPEC.replace('\n', " \t\n\n\t"),
        SPEC.replace(" = ", "\t=\u{A0}"),
        SPEC.replace(" = ", "="),
        SPEC.trim_end().to_owned(),
    ] {
        let reading = read_spec(&saved);
        assert_faults(&saved, &reading, &[]);
        assert_eq!(rules(&reading), expected, "{saved:?}");
    }
}

#[test]
fn settings_hold_wherever_they_stand() {
    let text = "A = \"\\xFF\"\nB = b/\\xFE/\nmode = b\"m\"\nbytes\nignore case";
    let reading = read_spec(text);
    assert_faults(text, &reading, &[]);
    assert_eq!(reading.grammar.input, Input::Bytes);
    assert_eq!(
        rules(&reading),
        [r#"A b"\xff" i"#, r"B b/\xFE/ i", r#"mode b"m" i"#]
    );
}

#[test]
fn each_slip_gets_one_fault() {
    for (text, fault) in [
        (
            "A = “a”",
            "[“] expected a \"literal\" or a /regex/, found `“` | an editor has made",
        ),
        (
            "A = \"a”",
            "[\"a”] this literal is not closed on its line | an editor has made",
        ),
        (
            "A = 'a'",
            "['] expected a \"literal\" or a /regex/, found `'` | a literal takes double",
        ),
        ("A = /a  ", "[/a] this regex is not closed"),
        ("A = /a/b/", "[b] unknown flag `b`"),
        (
            "A = /a/+/",
            "[+] expected `->` or the end of the line, found `+` | a slash inside",
        ),
        (
            "A = \"a\";",
            "[;] expected `->` or the end of the line, found `;`",
        ),
        (r#"A = "a\d""#, r"[\d] unknown escape"),
        (
            r#"A = "\u{D800}""#,
            r"[\u{D800}] this escape is not a Unicode character",
        ),
        (r#"A = "\x4é""#, r"[\x4] `\x` takes two"),
        (
            "A =",
            "[] expected a \"literal\" or a /regex/ before the end of the line",
        ),
        ("Let \"let\"", "[\"] expected `=`"),
        ("skip = /a/", "[skip] a skip takes no `=`"),
        ("skp /a/", "[skp] unknown item `skp` | did you mean `skip`?"),
        (
            "mdoe B {\nA = /a/ -> push(B)\n}",
            "[mdoe] unknown item `mdoe` | did you mean `mode`?",
        ),
        ("mode B\n{\nA = /a/\n}", "[] expected `{`"),
        (
            "mode B {\nA = /a/",
            "[mode] this `mode` block is never closed",
        ),
        (
            "mode B {\nmode C {\n}",
            "[mode] a `mode` block cannot hold another",
        ),
        (
            "mode B {\nE = unmatched\n}",
            "[unmatched] `unmatched` holds for the whole lexer",
        ),
        ("}", "[}] expected a rule"),
        (
            "// note",
            "[/] expected a rule such as `Name = \"text\"`, found `/` | a comment starts",
        ),
        (
            "A = /a/ -> push(Mian)",
            "[Mian] unknown mode `Mian` | did you mean `Main`?",
        ),
        (
            "A = /a/ -> psuh(Main)",
            "[psuh] unknown mode change `psuh` | did you mean `push`?",
        ),
        (
            "let d = /d/\nA = d",
            "[d] expected a \"literal\" or a /regex/, found `d` | a named",
        ),
        ("Self = /a/", "[Self] `Self` cannot name a token"),
        ("lexer = /a/", "[lexer] a token called `lexer` would hide"),
        ("lexer A\nlexer B", "[lexer] `lexer` is given twice"),
        ("A = eof\nB = eof", "[eof] `eof` is given twice"),
        (
            "limit dfa_state = 5",
            "[dfa_state] unknown limit `dfa_state` | did you mean `dfa_states`",
        ),
        (
            "limit nesting = 99999",
            "[99999] `nesting` takes a number from 1 to",
        ),
        (
            "bytes\nA = /a\\xFF/",
            "[\\xFF] this escape is a character of two bytes",
        ),
    ] {
        check(text, &[fault]);
    }
}

#[test]
fn goes_on_after_a_fault() {
    let text = "A = /a/ -> push(X)\nB = 'b'\nC = /c/\nlet d = /d\n";
    let reading = read_spec(text);
    assert_faults(
        text,
        &reading,
        &["[X] unknown mode", "['] expected", "[/d] this regex"],
    );
    assert_eq!(rules(&reading), ["A /a/", "C /c/"]);
    assert!(reading.grammar.incomplete);
    assert_eq!(reading.grammar.definitions[0].matcher, None);
}

#[test]
fn leaves_an_unclosed_class_to_the_compiler() {
    assert_eq!(rules(&read_spec("A = /[a-z/")), ["A /[a-z/"]);
}

#[test]
fn locates_a_part_of_a_regex() {
    let text = "\u{FEFF}É = b/a\\/(b/";
    let reading = read_spec(text);
    let label = Part {
        site: reading.grammar.rules[0].site,
        within: Some(3..5),
    };
    assert_eq!(&text[reading.locate(&label)], "(b");
}

#[test]
fn bounds_the_file_the_modes_and_the_faults() {
    let text = "limit file_bytes = 45\nA = /a/ -> push(B)\nmode B { B = /b/ }";
    check(text, &["[] the spec passes the `file_bytes` limit of 45"]);
    let mut limits = Limits::default();
    limits.impose(Limit::FileBytes, 99, Imposer::Program);
    assert_faults(text, &read_spec_with_limits(text, limits), &[]);

    let modes: String = (1..=255).map(|n| format!("mode M{n} {{}}\n")).collect();
    check(&modes, &["[M255] `M255` is one mode too many"]);

    assert_eq!(read_spec(&"?\n".repeat(10_000)).diagnostics.len(), 201);
}

#[test]
fn no_cut_of_a_spec_breaks_the_reader() {
    let text = SPEC.replace("Open", "Öffnen“");
    for (at, _) in text.char_indices() {
        for part in [&text[..at], &text[at..]] {
            let reading = read_spec(part);
            let mut labels = reading.diagnostics.iter().map(|fault| fault.cause());
            assert!(labels.all(|label| part.get(reading.locate(label)).is_some()));
        }
    }
}

#[test]
fn closers_failures_and_changes_of_mode() {
    let text = "fail = \"f\"i until \"{{\"\nuntil = /(?<a>u)/ until \"{a}}}\" -> pop, push(M)\n\
                mode * { fail nested \"(\" \")\" \"no\" -> switch(M),pop }\n\
                mode M { fail /x/i until \"y\" \"never\" }\nmode N, M { End = eof }\nfail eof \"early\"";
    let reading = read_spec(text);
    assert_faults(text, &reading, &[]);
    let expected = [
        r#"fail "f" i until "{{""#,
        r#"until /(?<a>u)/ until "{a}}}" pop push M"#,
        r#"fail "("..")" in Main+M+N saying no switch M pop"#,
        r#"fail /x/ i in M until "y" saying never"#,
    ];
    assert_eq!(rules(&reading), expected);
    let grammar = &reading.grammar;
    let ends = (0..3).map(|mode| grammar.name_of(grammar.eof_in(ModeId(mode)).unwrap()));
    assert!(ends.eq(["fail", "End", "End"]));
}

#[test]
fn only_a_regex_that_starts_with_x_runs_over_lines() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "A = /(?ix) # a/b [\n a \\/ [/] # \\/\n/ -> pop\nB = /(?x) b # ends here/ # c\nC = \"c\"";
        let text = text.replace('\n', line_end);
        let reading = read_spec(&text);
        assert_faults(&text, &reading, &[]);
        let found = rules(&reading).join("|");
        assert_eq!(
            found,
            "A /(?ix) # a/b [\n a \\/ [/] # \\/\n/ pop|B /(?x) b # ends here/|C \"c\""
        );
    }
    for (text, fault) in [
        (
            "A = /a\nB = \"b\"",
            "[/a] this regex is not closed on its line",
        ),
        (
            "A = /(?-x)a\nB = \"b\"",
            "[/(?-x)a] this regex is not closed on its line",
        ),
        (
            "A = /(?x)\n  a+\n  b+\nB = \"b\"",
            "[/(?x)] this regex is never closed",
        ),
        (
            "A = /(?x) a\n b # then b /\nskip /#.*/",
            "[/] a slash within a comment",
        ),
    ] {
        assert_faults(text, &read_spec(text), &[fault]);
    }
}

#[test]
fn a_place_in_a_regex_of_several_lines_counts_their_line_ends_as_written() {
    let text = "A = /(?x)\r\na\r\nbc/";
    let reading = read_spec(text);
    let part = reading.grammar.rules[0].site.within(7..8);
    assert_eq!(&text[reading.locate(&part)], "b");
}

#[test]
fn a_todo_is_an_error_wherever_it_stands_and_the_word_is_still_a_name() {
    let messages = |text: &str| {
        let found = read_spec(text).diagnostics.into_iter();
        let errors = found.inspect(|it| assert!(it.is_error()));
        errors.map(|it| it.message).collect::<Vec<_>>()
    };
    assert_eq!(
        messages("todo \"one\"\nA = \"a\"\nmode * {\n  todo \"two\" # why\n}"),
        ["left to do: one", "left to do: two"]
    );
    assert_eq!(
        messages("todo\ntodo b\"a\"\nTodo \"a\""),
        [
            "expected `=`, or what is left to do in quotes before the end of the line",
            "what is left to do is text, not bytes",
            "expected `=`, found `\"`",
        ]
    );
    check("let todo = \"a\"\ntodo = /(?&todo)/", &[]);
}
