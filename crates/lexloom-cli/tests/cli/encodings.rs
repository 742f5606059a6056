//! Files as people save them.

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};
use snapbox::str;

use crate::sandbox::{Sandbox, utf16};

const SPEC: &str = "# Café\nskip /[ \\t\\r\\n]+/\nCafe = \"café\"\nWord = /\\p{L}+/\n";
const INPUT: &str = "un café\nnoir\n";
const TOKENIZE: &str = "tokenize a.loom input --format jsonl";

/// The text in UTF-8 and both kinds of UTF-16, each with and without a byte-order mark; and the
/// option that it needs.
fn unicode_forms(text: &str) -> [(Vec<u8>, &'static str); 6] {
    let marked = format!("\u{FEFF}{text}");
    [
        (utf16(text, u16::to_le_bytes), "--encoding utf-16le"),
        (utf16(text, u16::to_be_bytes), "--encoding utf-16be"),
        (text.into(), ""),
        (utf16(&marked, u16::to_le_bytes), ""),
        (utf16(&marked, u16::to_be_bytes), ""),
        (marked.into(), ""),
    ]
}

fn sandbox(spec: impl AsRef<[u8]>, input: impl AsRef<[u8]>) -> Sandbox {
    Sandbox::new().with("a.loom", spec).with("input", input)
}

#[test]
fn input_gives_the_same_tokens_and_offsets_in_any_unicode_form() {
    let expected = sandbox(SPEC, INPUT)
        .run(TOKENIZE)
        .prints(str![[r#"
{"kind":"Word","start":0,"end":2,"line":1,"column":1,"text":"un"}
{"kind":"Cafe","start":3,"end":8,"line":1,"column":4,"text":"café"}
{"kind":"Word","start":9,"end":13,"line":2,"column":1,"text":"noir"}

"#]])
        .ok();
    for (input, option) in unicode_forms(INPUT) {
        let sandbox = sandbox(SPEC, &input);
        assert_eq!(sandbox.run(&format!("{TOKENIZE} {option}")).ok(), expected);
        let piped = sandbox.pipe(input, &format!("tokenize a.loom --format jsonl {option}"));
        assert_eq!(piped.ok(), expected);
    }
}

#[test]
fn a_spec_gives_the_same_code_however_it_is_saved() {
    let generate = |spec: &[u8], option| Sandbox::new().pipe(spec, &format!("generate - {option}"));
    let expected = generate(SPEC.as_bytes(), "").ok();
    let layouts = [
        SPEC.replace('\n', "\r"),
        SPEC.replace('\n', "  \n\n\t").replace(" = ", "\t=\t"),
        SPEC.trim_end().to_owned(),
    ];
    let saved = unicode_forms(&SPEC.replace('\n', "\r\n"));
    for (spec, option) in saved.into_iter().chain(layouts.map(|it| (it.into(), ""))) {
        assert_eq!(generate(&spec, option).ok(), expected);
    }
    assert_eq!(
        generate(&WINDOWS_1252.encode(SPEC).0, "--encoding latin1").ok(),
        expected
    );
}

#[test]
fn a_rust_file_is_read_in_any_unicode_form() {
    let code = "#[derive(Lexloom)]\r\nenum T {\r\n#[token(\"é\")] E }";
    for (saved, option) in unicode_forms(code) {
        let sandbox = Sandbox::new().with("a.rs", saved);
        let shown = sandbox
            .run(&format!("inspect a.rs --input éé {option}"))
            .ok();
        assert!(shown.contains("\"é\""), "{shown}");
    }
}

#[test]
fn zero_bytes_are_text_not_utf16() {
    let sandbox = sandbox("Letter = /[a-z]/\nZero = \"\\0\"", "a\0b\0c\0d\0");
    let run = sandbox.run(TOKENIZE).ends(0, "");
    assert_eq!(run.kinds(), ["Letter Zero"; 4].join(" "));
    assert_eq!(run.tokens()[7]["start"], 7);
}

#[test]
fn utf16_without_a_mark_gets_errors_that_name_the_way_out() {
    let run = sandbox(SPEC, utf16("ab", u16::to_le_bytes)).run(TOKENIZE);
    assert!(
        run.status == 1 && run.stderr.contains("--encoding utf-16le"),
        "{run:?}"
    );
    let spec = utf16("A = /a/\nB = /b/\n", u16::to_le_bytes);
    let run = sandbox(spec, "").run("check a.loom");
    assert!(
        run.status == 1 && run.stderr.contains("byte-order mark"),
        "{run:?}"
    );
}

#[test]
fn another_encoding_is_refused_at_its_first_byte() {
    let (spec, input) = (WINDOWS_1252.encode(SPEC).0, WINDOWS_1252.encode(INPUT).0);
    sandbox(spec, INPUT).run(TOKENIZE).ends(
        2,
        str![[r#"
error: `a.loom` is not valid UTF-8: byte 0xE9 at offset 5 (line 1, column 6)
  = help: save it as UTF-8; except in `tokenize`, `--encoding` can name its encoding

"#]],
    );
    let run = sandbox(SPEC, input).run(TOKENIZE).ends(
        2,
        str![[r#"
error: `input` is not valid UTF-8: byte 0xE9 at offset 6 (line 1, column 7)
  = help: save it as UTF-8, or name its encoding, as in `--encoding windows-1252`

"#]],
    );
    assert_eq!(run.kinds(), "Word", "the cut word is not printed");
    sandbox(SPEC, b"\xFF\xFEa\0b").run(TOKENIZE).ends(
        2,
        str![[r#"
error: `input` is not valid UTF-16LE: byte 0x62 at offset 4 (line 1, column 2)
  = help: save it as UTF-8, or name its encoding, as in `--encoding windows-1252`

"#]],
    );
    let run = sandbox(SPEC, b"\xFF\xFE\0\0a\0\0\0").run(TOKENIZE);
    assert!(
        run.status == 1 && run.stderr.contains("UTF-32 cannot be read"),
        "{run:?}"
    );
}

#[test]
fn a_named_encoding_is_that_of_the_text_to_lex_and_not_of_its_grammar() {
    let expected = sandbox(SPEC, INPUT).run(TOKENIZE).ok();
    let input = WINDOWS_1252.encode(INPUT).0;
    for name in ["windows-1252", "Latin-1", "cp1252"] {
        let call = format!("{TOKENIZE} --encoding {name}");
        assert_eq!(sandbox(SPEC, &input).run(&call).ok(), expected);
        let run = sandbox(WINDOWS_1252.encode(SPEC).0, &input).run(&call);
        assert!(
            run.stderr.contains("`a.loom` is not valid UTF-8"),
            "{run:?}"
        );
    }
    let japanese = sandbox(SPEC, SHIFT_JIS.encode("日本語").0);
    let run = japanese.run(&format!("{TOKENIZE} --encoding shift-jis"));
    assert_eq!(run.tokens()[0]["text"], "日本語");
}
