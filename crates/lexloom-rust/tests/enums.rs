//! The reader of enums, from text to rules and faults.

#[path = "../../lexloom-grammar/tests/readers/support.rs"]
mod support;

use lexloom_grammar::{Matcher, Part, Reading};
use lexloom_rust::{RustFileError, read_rust_file};

use support::{assert_faults, rules};

fn read(item: &str) -> (String, Reading) {
    let text = format!("#[derive(Lexloom)] {item}");
    let reading = read_rust_file(&text, None).unwrap();
    (text, reading)
}

#[test]
fn reads_rules_with_their_options() {
    let (text, reading) = read(
        r##"
        #[lexloom(skip " +", skip("#.*", |lex| (), priority = 9), extras = Map<A, B>)]
        #[lexloom(skip(nested("/*", "*/"), mode = [Main, Text]))]
        enum Token {
            #[token("a", ignore(case) priority = 1_0)] r#type = 1 << 2,
            #[regex(b"\xFF+", |lex| lex.slice().parse::<A, B>(), allow_greedy = true)] B(u8),
            #[regex(r"\d", callback = |lex: &mut Lexer<'s, T>| -> Result<A, B> { f() },)] C(u8),
            #[regex("d", |lex| a < b, priority = 2)] D,
            #[token("\"", then = push(Text))] #[token("e", mode = Text, then = pop)] E,
            #[nested("(*", "*)", lexloom::skip)] F,
            Unused { a: u8, b: u8 },
        }"##,
    );
    assert_faults(&text, &reading, &[]);
    let expected = [
        "skip / +/",
        "skip /#.*/ p9 callback",
        r#"skip "/*".."*/" in Main+Text"#,
        r#"type "a" i p10"#,
        r"B b/\xFF+/ callback",
        r"C /\d/ callback",
        "D /d/ p2 callback",
        r#"E "\"" push Text"#,
        r#"E "e" in Text pop"#,
        r#"skip "(*".."*)""#,
    ];
    assert_eq!(rules(&reading), expected);
}

#[test]
fn each_slip_gets_one_fault() {
    for (item, fault) in [
        (
            r#"enum T { #[eof(f)] #[token("a")] A }"#,
            "[f] with this callback",
        ),
        (
            "enum T { #[token] A }",
            "[token] expected arguments in parentheses",
        ),
        ("enum T { #[token()] A }", "[)] expected a string"),
        (
            "enum T { #[token('a')] A }",
            "['a'] expected a string or a byte string | write it in",
        ),
        (r#"enum T { #[token("a" "b")] A }"#, r#"["b"] expected `,`"#),
        (
            r#"enum T { #[token("a", "b")] A }"#,
            r#"["b"] expected a callback"#,
        ),
        (
            r#"enum T { #[token("a", f, g)] A }"#,
            "[g] `callback` is given twice",
        ),
        (
            r#"enum T { #[token("a", || 1)] A }"#,
            "[|] a callback takes the lexer",
        ),
        (
            r#"enum T { #[token("a", priority = -1)] A }"#,
            "[-] expected a whole number",
        ),
        (
            r#"enum T { #[token("a", priority(1))] A }"#,
            "[(1)] expected `=`",
        ),
        (
            r#"enum T { #[token("a", ignore(cas))] A }"#,
            "[cas] unknown flag `cas` | did you mean",
        ),
        (
            r#"enum T { #[token("a", mdoe = M, then = push(M))] A }"#,
            "[mdoe] unknown option",
        ),
        (
            r#"enum T { #[token("a", then = push(M))] A }"#,
            "[M] unknown mode `M` | give it rules",
        ),
        (
            r#"enum T { #[token("a", mode = [])] A }"#,
            "[]] expected a mode's name",
        ),
        (
            r#"enum T { #[nested("a")] A }"#,
            "[)] expected `,` and the closing literal",
        ),
        (
            r#"enum T { #[token("a")] A(u8, u8) }"#,
            "[(u8, u8)] a variant with a rule cannot",
        ),
        (
            r#"enum T { A(#[token("a")] u8) }"#,
            "[token] this attribute does not belong",
        ),
        (
            "enum T { #[eof] A, #[eof] B }",
            "[eof] `eof` is given twice",
        ),
        (
            "#[lexloom(extra = u8)] enum T {}",
            "[extra] unknown setting `extra` | did you mean",
        ),
        (
            "#[lexloom(source = [u8])] enum T {}",
            "[source] unknown setting `source` | the input",
        ),
        (
            "#[lexloom(error = A, error(B))] enum T {}",
            "[error] `error` is given twice",
        ),
        (
            r#"#[lexloom(skip = " ")] enum T {}"#,
            "[=] a skip takes no `=`",
        ),
        (
            r#"#[lexloom(crate = "a")] enum T {}"#,
            r#"["a"] expected a path"#,
        ),
        (
            r#"#[logos(skip " ")] enum T {}"#,
            "[logos] `#[logos]` means nothing",
        ),
        (
            "#[lexloom(limit(nesting = 0))] enum T {}",
            "[0] `nesting` takes a number",
        ),
        ("enum T<'a, 'b> {}", "['b] which of the lifetimes"),
        (
            "#[lexloom(lifetime = 'c)] enum T<'a> {}",
            "['c] the enum has no lifetime `'c`",
        ),
        ("enum T<N> {}", "[N] the lexer needs a type for `N`"),
        (
            "#[lexloom(type Nmu = u8)] enum T<Num> {}",
            "[Nmu] unknown type parameter `Nmu` | did",
        ),
    ] {
        let (text, reading) = read(item);
        assert_faults(&text, &reading, &[fault]);
    }
}

#[test]
fn locates_a_part_of_a_regex_through_escapes() {
    for (written, part, expected) in [
        (r#""\u{e9}\\d(""#, r"\d", r"\\d"),
        (r##"r#"é"(x"#"##, "(", "("),
        (r#"b"\xFF\x41(""#, r"\xFFA", r"\xFF\x41"),
        ("\"a\\\r\n    (b\"", "(", "("),
    ] {
        let (text, reading) = read(&format!("/* é */ enum T {{ #[regex({written})] A }}"));
        let rule = &reading.grammar.rules[0];
        let Matcher::Regex(regex) = &rule.matcher else {
            panic!("not a regex");
        };
        let start = regex.text.find(part).unwrap();
        let label = Part {
            site: rule.site,
            within: Some(start..start + part.len()),
        };
        assert_eq!(&text[reading.locate(&label)], expected);
    }
}

const FILE: &str = "\u{FEFF}//! Docs.
#![allow(unused)]
#[derive(Debug, lexloom::Lexloom)] pub(crate) enum Token { #[token(\"top\")] A }
#[derive(Debug)] enum Plain { Lexloom }
mod inner {
    fn test() {
        let x = 1;
        #[cfg_attr(test, derive(Lexloom), lexloom(skip \" \"))]
        enum Token { #[cfg_attr(unix, token(\"deep\"))] A }
    }
}
macro_rules! make { () => { #[derive(Lexloom)] enum Made { $($x),* } } }
";

#[test]
fn picks_an_enum_by_name() {
    let pick = |name| read_rust_file(FILE, name).map(|reading| rules(&reading));
    let names = vec!["Token".to_owned(), "inner::test::Token".to_owned()];
    assert_eq!(pick(None), Err(RustFileError::Several(names)));
    assert_eq!(pick(Some("Token")).unwrap(), [r#"A "top""#]);
    assert_eq!(
        pick(Some("test::Token")).unwrap(),
        ["skip / /", r#"A "deep""#]
    );
    assert!(
        pick(Some("Tokn"))
            .unwrap_err()
            .to_string()
            .ends_with("did you mean `Token`?")
    );
    let conditional = read_rust_file(FILE, Some("test::Token")).unwrap();
    assert_faults(
        FILE,
        &conditional,
        &["[[cfg_attr(unix, token(\"deep\"))]] conditions"],
    );
}

#[test]
fn refuses_what_is_not_a_lexer() {
    let error = |text: &str| read_rust_file(text, None).unwrap_err();
    assert_eq!(error("enum A {}"), RustFileError::NoEnum);
    assert!(matches!(error("fn a() { ("), RustFileError::Syntax { .. }));
    for (open, close) in [("(", ")"), ("A<u8, ", ">"), ("&", "")] {
        let deep = format!("{}u8{}", open.repeat(50_000), close.repeat(50_000));
        let text = format!("#[derive(Lexloom)] enum T {{ A({deep}) }}");
        assert_eq!(error(&text).to_string(), "this nests too deeply");
    }
}
