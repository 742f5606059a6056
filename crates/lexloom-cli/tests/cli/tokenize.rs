//! What `tokenize` prints.

use snapbox::str;

use crate::sandbox::Sandbox;

const TWO_ENUMS: &str = r##"
#[derive(Lexloom)]
#[lexloom(skip(r"\n", |lex| lex.extras += 1), skip " ", extras = usize)]
enum Token {
    #[token("let")] Let,
    #[regex("[a-z]+")] Name,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Int(u8),
}
mod letters {
    #[derive(lexloom::Lexloom)]
    enum Letter { #[regex("[a-z]")] Any }
}
"##;

#[test]
fn the_sample_is_lexed_as_text() {
    let sandbox = Sandbox::new().with_example("specs/json.loom");
    let sandbox = sandbox.with_example("data/sample.json");
    let run = sandbox.run("tokenize json.loom sample.json");
    run.ends(0, "").prints(str![[r#"
1:1      LBrace   "{"
2:3      Str      "\"name\""
2:9      Colon    ":"
2:11     Str      "\"Lexloom\""
2:20     Comma    ","
3:3      Str      "\"tags\""
3:9      Colon    ":"
3:11     LBracket "["
3:12     Str      "\"lexer\""
3:19     Comma    ","
3:21     Str      "\"größe\""
3:28     Comma    ","
3:30     Str      "\"語\""
3:33     RBracket "]"
3:34     Comma    ","
4:3      Str      "\"escaped\""
4:12     Colon    ":"
4:14     Str      "\"tab\\t \\\"quote\\\" \\u00e9\""
4:38     Comma    ","
5:3      Str      "\"sizes\""
5:10     Colon    ":"
5:12     LBracket "["
5:13     Number   "0"
5:14     Comma    ","
5:16     Number   "-1.5"
5:20     Comma    ","
5:22     Number   "6.02e23"
5:29     RBracket "]"
5:30     Comma    ","
6:3      Str      "\"stable\""
6:11     Colon    ":"
6:13     KwTrue   "true"
6:17     Comma    ","
7:3      Str      "\"parent\""
7:11     Colon    ":"
7:13     KwNull   "null"
8:1      RBrace   "}"

"#]]);
}

#[test]
fn the_example_specs_lex_their_languages() {
    let cases = [
        (
            "c",
            "int x = .5e3f; /**/ p->y",
            "KwInt Ident Eq Float Semi Ident MinusGt Ident",
        ),
        (
            "rust",
            "fn é<'a>('a'..=1) //",
            "KwFn Ident Lt Lifetime Gt LParen Char DotDotEq Int RParen LineComment",
        ),
        (
            "python",
            "if x: # c\n f'''a''' // 1j",
            "KwIf Name Colon Newline Indent FStringStart FStringMiddle FStringEnd SlashSlash Number \
             Newline Dedent EndMarker",
        ),
        (
            "template",
            "\"a${b /* /**/ */}\\n\"",
            "Quote Chars Open Name Close Escape Unquote End",
        ),
    ];
    for (language, input, kinds) in cases {
        let sandbox = Sandbox::new().with_example(&format!("specs/{language}.loom"));
        let run = sandbox.pipe(input, &format!("tokenize {language}.loom --format jsonl"));
        assert_eq!(run.ends(0, "").kinds(), kinds);
    }
}

#[test]
fn offsets_count_bytes_and_columns_count_characters() {
    let run = Sandbox::new().pipe("été 42\r\n語 @ x", "tokenize words.loom --format jsonl");
    run.ends(1, "<stdin>:2:3: error: no rule matches \"@\"\n")
        .prints(str![[r#"
{"kind":"Word","start":0,"end":5,"line":1,"column":1,"text":"été"}
{"kind":"Number","start":6,"end":8,"line":1,"column":5,"text":"42"}
{"kind":"Word","start":10,"end":13,"line":2,"column":1,"text":"語"}
{"kind":null,"start":14,"end":15,"line":2,"column":3,"text":"@","message":"no rule matches this text"}
{"kind":"Word","start":16,"end":17,"line":2,"column":5,"text":"x"}

"#]]);
}

#[test]
fn empty_input_has_no_tokens() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run("tokenize words.loom").ok(), "");
    assert_eq!(
        sandbox.run("tokenize words.loom --format count").ok(),
        "0\n"
    );
}

#[test]
fn several_files_are_named_and_each_starts_afresh() {
    let sandbox = Sandbox::new().with("a", "one\n2").with("b", "three");
    let run = |format| {
        let arguments = format!("tokenize words.loom a - b --format {format}");
        sandbox.pipe("4", &arguments).ends(0, "")
    };
    run("text").prints(str![[r#"
a:1:1      Word    "one"
a:2:1      Number  "2"
<stdin>:1:1      Number  "4"
b:1:1      Word    "three"

"#]]);
    run("jsonl").prints(str![[r#"
{"kind":"Word","start":0,"end":3,"line":1,"column":1,"text":"one","file":"a"}
{"kind":"Number","start":4,"end":5,"line":2,"column":1,"text":"2","file":"a"}
{"kind":"Number","start":0,"end":1,"line":1,"column":1,"text":"4","file":"<stdin>"}
{"kind":"Word","start":0,"end":5,"line":1,"column":1,"text":"three","file":"b"}

"#]]);
    run("count").prints("2 a\n1 <stdin>\n1 b\n4 total\n");
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    let sandbox = Sandbox::new().with("a", b"x \xFF").with("b", "one @ two");
    let run = sandbox.run("tokenize words.loom a . b --format count");
    run.ends(
        2,
        str![[r#"
error: `a` is not valid UTF-8: byte 0xFF at offset 2 (line 1, column 3)
  = help: save it as UTF-8, or name its encoding, as in `--encoding windows-1252`
error: cannot read `.`: it is a directory
b:1:5: error: no rule matches "@"
error: 2 of 3 files could not be read

"#]],
    )
    .prints("2 b\n2 total\n");
}

#[test]
fn errors_past_the_first_twenty_are_only_counted() {
    let sandbox = Sandbox::new();
    let input = "a@".repeat(1000);
    let run = sandbox.pipe(&input, "tokenize words.loom --format count");
    let shown = (1..=20).map(|n| format!("<stdin>:1:{}: error: no rule matches \"@\"\n", 2 * n));
    let rest = "error: 980 more errors not shown\n  \
                = help: `--format jsonl` lists them all, with the kind `null`\n";
    let stderr = shown.collect::<String>() + rest;
    run.ends(1, &stderr).prints("1000\n");
    let run = sandbox.pipe(&input, "tokenize words.loom --format jsonl");
    assert_eq!(run.ends(1, &stderr).kinds(), ["Word null"; 1000].join(" "));
}

#[test]
fn long_unmatched_text_is_quoted_in_part() {
    let sandbox = Sandbox::new().with("a.loom", r#"Text = /"[^"]*"/"#);
    let run = sandbox.pipe(format!("\"a{}", "語".repeat(100)), "tokenize a.loom");
    run.ends(
        1,
        str![[r#"
<stdin>:1:1: error: no rule matches "\"a語語語語語語語語語語語語"… (302 bytes)

"#]],
    );
}

#[test]
fn a_grammar_that_forgets_carriage_returns_gets_one_hint() {
    let sandbox = Sandbox::new().with("a.loom", "skip \"\\n\"\nA = \"a\"");
    let run = sandbox.pipe("a\r\na\r\n", "tokenize a.loom");
    run.ends(
        1,
        str![[r#"
<stdin>:1:2: error: no rule matches "\r"
  = help: lines end in CRLF here; let the grammar match `\r`, as in `\r?\n`
<stdin>:2:2: error: no rule matches "\r"

"#]],
    )
    .prints(str![[r#"
1:1      A       "a"
1:2      (error) "\r"
2:1      A       "a"
2:2      (error) "\r"

"#]]);
}

#[test]
fn an_unmatched_kind_is_a_token_and_eof_comes_once() {
    let spec = "A = \"a\"\nEnd = eof\nOther = unmatched\n";
    let sandbox = Sandbox::new().with("a.loom", spec);
    let run = sandbox.pipe("a@", "tokenize a.loom --format jsonl");
    run.ends(0, "").prints(str![[r#"
{"kind":"A","start":0,"end":1,"line":1,"column":1,"text":"a"}
{"kind":"Other","start":1,"end":2,"line":1,"column":2,"text":"@"}
{"kind":"End","start":2,"end":2,"line":1,"column":3,"text":""}

"#]]);
    assert_eq!(
        sandbox.pipe("a@", "tokenize a.loom --format count").ok(),
        "3\n"
    );
}

#[test]
fn unmatched_text_names_its_mode() {
    let sandbox = Sandbox::new().with_example("specs/template.loom");
    let run = sandbox.pipe("@\"\\", "tokenize template.loom --format jsonl");
    assert_eq!(
        run.ends(
            1,
            str![[r#"
<stdin>:1:1: error: no rule of mode `Main` matches "@"
<stdin>:1:3: error: no rule of mode `Text` matches "\\"
<stdin>:1:4: error: the input ends within a string

"#]]
        )
        .kinds(),
        "null Quote null null"
    );
}

#[test]
fn a_full_mode_stack_is_an_error_and_lexing_goes_on() {
    let spec = "Open = \"(\" -> push(Main)\nClose = \")\" -> pop\n";
    let sandbox = Sandbox::new().with("a.loom", spec);
    let run = sandbox.pipe(
        "((()(",
        "tokenize a.loom --format jsonl --limit mode_depth=2",
    );
    assert_eq!(
        run.ends(
            1,
            str![[r#"
<stdin>:1:3: error: "(" would pass the `mode_depth` limit of 2
  = help: to allow more, pass `--limit mode_depth=N`
<stdin>:1:5: warning: the input ends in mode `Main`, as what this `Open` opens is never closed
  = help: to make that an error, give `Main` a `fail` rule for `eof`

"#]]
        )
        .kinds(),
        "Open Open null Close Open"
    );
}

#[test]
fn no_control_character_is_printed_and_json_gives_each_back() {
    let sandbox = Sandbox::new().with("a.loom", "All = /(?s).+/");
    let others = ['\u{202E}', '\u{2028}', '\u{FEFF}', '🦀'];
    let input: String = ('\0'..='\u{FF}').chain(others).collect();
    let json = sandbox.pipe(&input, "tokenize a.loom --format jsonl");
    assert_eq!(json.tokens()[0]["text"], input);
    for printed in [json.ok(), sandbox.pipe(&input, "tokenize a.loom").ok()] {
        let line = printed.strip_suffix('\n').unwrap();
        assert!(!line.contains(char::is_control) && !line.contains(&others[..3]));
    }
    let printed = sandbox.pipe("\x1B[0m\t\"\\é", "tokenize a.loom").ok();
    assert_eq!(printed, "1:1      All     \"\\u{1b}[0m\\t\\\"\\\\é\"\n");
}

#[test]
fn the_input_of_a_bytes_grammar_is_never_decoded() {
    let spec = "bytes\nMark = \"\\xFF\\xFE\"\nZero = \"\\0\"\nText = /[a-zé]+/\n";
    let sandbox = Sandbox::new().with("a.loom", spec);
    let input = b"\xFF\xFE\xC3\xA9\0a\0\x80";
    let run = sandbox.pipe(input, "tokenize a.loom --format jsonl");
    run.ends(1, "<stdin>:1:8: error: no rule matches \"\\x80\"\n")
        .prints(str![[r#"
{"kind":"Mark","start":0,"end":2,"line":1,"column":1,"text":"��","hex":"fffe"}
{"kind":"Text","start":2,"end":4,"line":1,"column":3,"text":"é"}
{"kind":"Zero","start":4,"end":5,"line":1,"column":5,"text":"\u0000"}
{"kind":"Text","start":5,"end":6,"line":1,"column":6,"text":"a"}
{"kind":"Zero","start":6,"end":7,"line":1,"column":7,"text":"\u0000"}
{"kind":null,"start":7,"end":8,"line":1,"column":8,"text":"�","hex":"80","message":"no rule matches this text"}

"#]]);
    let run = sandbox.pipe(&input[..4], "tokenize a.loom --encoding utf-16le");
    run.ends(
        0,
        str![[r#"
note: this grammar reads bytes, so `--encoding` does not apply to its input

"#]],
    )
    .prints(str![[r#"
1:1      Mark    "\xFF\xFE"
1:3      Text    "é"

"#]]);
}

#[test]
fn an_enum_is_run_without_its_callbacks() {
    let sandbox = Sandbox::new().with("lexer.rs", TWO_ENUMS);
    let run = |format| {
        let arguments = format!("tokenize lexer.rs --name Token --format {format}");
        sandbox.pipe("let x\n999", &arguments)
    };
    assert_eq!(
        run("jsonl")
            .ends(
                0,
                str![[r#"
note: callbacks are not run (2 rules of `Token`): each match counts as its variant, or as a skip

"#]]
            )
            .kinds(),
        "Let Name Int"
    );
    run("count").prints("3\n");
    let letters = "tokenize lexer.rs --name letters::Letter --format count";
    assert_eq!(sandbox.pipe("abcd", letters).ok(), "4\n");
}

#[test]
fn the_enum_must_be_plain_to_find() {
    let sandbox = Sandbox::new().with("lexer.rs", TWO_ENUMS);
    let sandbox = sandbox.with("none.rs", "fn main() {}");
    sandbox.run("tokenize lexer.rs").ends(
        2,
        str![[r#"
error: `lexer.rs`: this file has several lexers: `Token`, `letters::Letter`
  = help: pick one with `--name`

"#]],
    );
    sandbox.run("tokenize lexer.rs --name Tokn").ends(
        2,
        str![[r#"
error: `lexer.rs`: this file has no lexer called `Tokn`; did you mean `Token`?

"#]],
    );
    sandbox.run("tokenize none.rs").ends(
        2,
        str![[r#"
error: `none.rs`: no enum in this file has `#[derive(Lexloom)]`

"#]],
    );
    sandbox.run("tokenize words.loom --name Lex").ends(
        2,
        str![[r#"
error: `words.loom` has no lexer called `Lex`; it has `Token`
  = help: a spec needs no `--name`

"#]],
    );
}

#[test]
fn the_spec_of_c_splits_no_token() {
    let sandbox = Sandbox::new().with_example("specs/c.loom");
    for (kind, texts) in [
        ("Float", "0x1p-3 0X.8P+1f 0x1.p0L 1'0.5e1'0 .5 1. 1e3"),
        ("Int", "0b101 1'000u 0xFF'FFull 0"),
        ("OtherNumber", "1.2.3 10_km 0xE+1"),
        ("Str", r#"u8"a" u"a" U"a" L"a" "a""#),
        ("Char", "u8'a' u'a' U'a' L'a'"),
        ("HashHash", "## %:%:"),
    ] {
        let input = format!("// a \\\n b\n{texts}");
        let run = sandbox
            .pipe(input, "tokenize c.loom --format jsonl")
            .ends(0, "");
        assert_eq!(run.kinds(), vec![kind; texts.split(' ').count()].join(" "));
    }
}
