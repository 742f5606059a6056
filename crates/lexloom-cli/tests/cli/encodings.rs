//! Files as people save them.

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};
use snapbox::str;

use crate::sandbox::{Sandbox, utf16};

const SPEC: &str = "# Café\nskip /[ \\t\\r\\n]+/\nCafe = \"café\"\nWord = /\\p{L}+/\n";
const INPUT: &str = "un café\nnoir\n";
const TOKENIZE: &str = "tokenize a.loom input --format jsonl";

/// The text in UTF-8 and both kinds of UTF-16, each with and without a byte-order mark; and the
/// encoding, where it takes a guess.
fn unicode_forms(text: &str) -> [(Vec<u8>, Option<&'static str>); 6] {
    let marked = format!("\u{FEFF}{text}");
    [
        (utf16(text, u16::to_le_bytes), Some("UTF-16LE")),
        (utf16(text, u16::to_be_bytes), Some("UTF-16BE")),
        (text.into(), None),
        (utf16(&marked, u16::to_le_bytes), None),
        (utf16(&marked, u16::to_be_bytes), None),
        (marked.into(), None),
    ]
}

/// All that standard error says of an input that is read on this guess.
fn note(name: &str, guess: Option<&str>) -> String {
    guess.map_or(String::new(), |guess| {
        format!(
            "note: `{name}` has no byte-order mark, but looks like {guess} and is read so\n  \
             = help: pass `--encoding utf-8` to turn the guess off, or `--encoding {}` \
             to confirm it\n",
            guess.to_lowercase()
        )
    })
}

/// The same for a grammar or a table.
fn grammar_note(name: &str, guess: Option<&str>) -> String {
    guess.map_or(String::new(), |guess| {
        format!(
            "note: `{name}` has no byte-order mark, but looks like {guess} and is read so\n  \
             = help: save it as UTF-8, or with a byte-order mark\n"
        )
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
    for (input, guess) in unicode_forms(INPUT) {
        let sandbox = sandbox(SPEC, &input);
        sandbox
            .run(TOKENIZE)
            .ends(0, note("input", guess))
            .prints(&expected);
        let piped = sandbox.pipe(input, "tokenize a.loom --format jsonl");
        piped.ends(0, note("<stdin>", guess)).prints(&expected);
    }
}

#[test]
fn a_spec_gives_the_same_code_however_it_is_saved() {
    let generate = |spec: &[u8]| Sandbox::new().pipe(spec, "generate -");
    let expected = generate(SPEC.as_bytes()).ok();
    let layouts = [
        SPEC.replace('\n', "\r"),
        SPEC.replace('\n', "  \n\n\t").replace(" = ", "\t=\t"),
        SPEC.trim_end().to_owned(),
    ];
    let saved = unicode_forms(&SPEC.replace('\n', "\r\n"));
    for (spec, guess) in saved.into_iter().chain(layouts.map(|it| (it.into(), None))) {
        let run = generate(&spec).ends(0, grammar_note("<stdin>", guess));
        assert_eq!(run.stdout, expected);
    }
}

#[test]
fn a_rust_file_is_read_in_any_unicode_form() {
    let code = "#[derive(Lexloom)]\r\nenum T {\r\n#[token(\"é\")] E }";
    for (saved, guess) in unicode_forms(code) {
        let sandbox = Sandbox::new().with("a.rs", saved);
        let run = sandbox.pipe("éé", "tokenize a.rs --format count");
        run.ends(0, grammar_note("a.rs", guess)).prints("2\n");
    }
}

#[test]
fn a_guess_of_utf16_is_noted_and_can_be_turned_off_or_confirmed() {
    let sandbox = sandbox("Word = /[a-z]+/\nZero = \"\\0\"", "a\0b\0c\0d\0");
    let run = |option| sandbox.run(&format!("{TOKENIZE} {option}"));
    let guessed = run("").ends(0, note("input", Some("UTF-16LE")));
    assert_eq!(guessed.tokens()[0]["text"], "abcd");
    assert_eq!(run("--encoding utf-16le").ok(), guessed.stdout);
    let plain = run("--encoding utf-8").ends(0, "");
    assert_eq!(plain.kinds(), ["Word Zero"; 4].join(" "));
}

#[test]
fn input_that_only_resembles_utf16_is_read_as_utf8_with_a_warning() {
    let sandbox = sandbox("Any = /(?s:.)+/", utf16("Привет\n", u16::to_le_bytes));
    let warned = sandbox.run(TOKENIZE).ends(
        0,
        str![[r#"
warning: `input` is read as UTF-8, but looks like UTF-16LE
  = help: pass `--encoding utf-16le` to read it so, or `--encoding utf-8` to confirm UTF-8

"#]],
    );
    let run = |name| sandbox.run(&format!("{TOKENIZE} --encoding {name}"));
    assert_eq!(run("utf-8").ends(0, "").stdout, warned.stdout);
    assert_eq!(run("utf-16le").tokens()[0]["text"], "Привет\n");
}

#[test]
fn a_table_or_a_spec_in_another_script_is_guessed_too() {
    for (text, arguments) in [
        ("state a\n->*p p\n", "explain --nfa -"),
        ("# Единственное правило грамматики\nA = /a/", "check -"),
    ] {
        let run = Sandbox::new().pipe(utf16(text, u16::to_be_bytes), arguments);
        run.ends(0, grammar_note("<stdin>", Some("UTF-16BE")));
    }
}

#[test]
fn another_encoding_is_refused_at_its_first_byte() {
    let (spec, input) = (WINDOWS_1252.encode(SPEC).0, WINDOWS_1252.encode(INPUT).0);
    sandbox(spec, INPUT).run(TOKENIZE).ends(
        2,
        str![[r#"
error: `a.loom` is not valid UTF-8: byte 0xE9 at offset 5 (line 1, column 6)
  = help: save it as UTF-8; `--encoding` can name its encoding, but also applies to any text to lex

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
