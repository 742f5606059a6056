//! Files as people save them.

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};
use snapbox::str;

use crate::sandbox::Sandbox;

const SPEC: &str = "# Café\nskip /[ \\t\\r\\n]+/\nCafe = \"café\"\nWord = /\\p{L}+/\n";
const INPUT: &str = "un café\nnoir\n";
const TOKENIZE: &str = "tokenize a.loom input --format jsonl";

/// The text in UTF-8 and both kinds of UTF-16, each with and without a byte-order mark.
fn unicode_forms(text: &str) -> impl Iterator<Item = Vec<u8>> {
    let texts = [text.to_owned(), format!("\u{FEFF}{text}")];
    texts.into_iter().flat_map(|text| {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        [
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            text.into_bytes(),
        ]
    })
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
    for input in unicode_forms(INPUT) {
        let sandbox = sandbox(SPEC, &input);
        assert_eq!(sandbox.run(TOKENIZE).ok(), expected);
        let piped = sandbox.pipe(input, "tokenize a.loom --format jsonl");
        assert_eq!(piped.ok(), expected);
    }
}

#[test]
fn a_spec_gives_the_same_code_however_it_is_saved() {
    let generate = |spec: &[u8]| Sandbox::new().pipe(spec, "generate -").ok();
    let expected = generate(SPEC.as_bytes());
    let layouts = [
        SPEC.replace('\n', "\r"),
        SPEC.replace('\n', "  \n\n\t").replace(" = ", "\t=\t"),
        SPEC.trim_end().to_owned(),
    ];
    let saved = unicode_forms(&SPEC.replace('\n', "\r\n")).collect::<Vec<_>>();
    for spec in saved.into_iter().chain(layouts.map(String::into_bytes)) {
        assert_eq!(generate(&spec), expected);
    }
}

#[test]
fn a_rust_file_is_read_in_any_unicode_form() {
    let code = "#[derive(Lexloom)]\r\nenum T {\r\n#[token(\"é\")] E }";
    for saved in unicode_forms(code) {
        let sandbox = Sandbox::new().with("a.rs", saved);
        assert_eq!(
            sandbox.pipe("éé", "tokenize a.rs --format count").ok(),
            "2\n"
        );
    }
}

#[test]
fn another_encoding_is_refused_at_its_first_byte() {
    let (spec, input) = (WINDOWS_1252.encode(SPEC).0, WINDOWS_1252.encode(INPUT).0);
    sandbox(spec, INPUT).run(TOKENIZE).ends(
        2,
        str![[r#"
error: `a.loom` is not valid UTF-8: byte 0xE9 at offset 5 (line 1, column 6)
  = help: save it as UTF-8, or name its encoding, as in `--encoding windows-1252`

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
  = help: it is damaged, or in another encoding

"#]],
    );
    sandbox(SPEC, b"\xFF\xFE\0\0a\0\0\0").run(TOKENIZE).ends(
        2,
        str![[r#"
error: `input` is in UTF-32, which cannot be read
  = help: save it as UTF-8 or UTF-16

"#]],
    );
}

#[test]
fn a_named_encoding_reads_the_input_and_a_grammar_that_needs_it() {
    let expected = sandbox(SPEC, INPUT).run(TOKENIZE).ok();
    let input = WINDOWS_1252.encode(INPUT).0;
    for spec in [SPEC.as_bytes(), &WINDOWS_1252.encode(SPEC).0] {
        for name in ["windows-1252", "Latin-1", "cp1252"] {
            let run = sandbox(spec, &input).run(&format!("{TOKENIZE} --encoding {name}"));
            assert_eq!(run.ok(), expected);
        }
    }
    let japanese = sandbox(SPEC, SHIFT_JIS.encode("日本語").0);
    let run = japanese.run(&format!("{TOKENIZE} --encoding shift-jis"));
    assert_eq!(run.tokens()[0]["text"], "日本語");
}
