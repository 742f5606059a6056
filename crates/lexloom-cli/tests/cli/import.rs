//! `import`, and what the other commands say of a flex scanner.

use snapbox::str;

use crate::sandbox::{Sandbox, WORDS, utf16};

const SCANNER: &str = "%%\n /* café */\n\"é\"+  return E;\n[a-z]+  return WORD;\n";

fn with_scanner() -> Sandbox {
    Sandbox::new().with("scan.l", SCANNER)
}

#[test]
fn the_spec_goes_to_standard_output_or_a_file_and_lexes() {
    let sandbox = with_scanner();
    assert_eq!(sandbox.run("import scan.l -o scan.loom").ok(), "");
    let spec = sandbox.read("scan.loom");
    assert_eq!(sandbox.pipe(SCANNER, "import -").ok(), spec);
    let run = sandbox.pipe("éé Ab", "tokenize scan.loom --format jsonl");
    assert_eq!(run.kinds(), "E WORD");
}

#[test]
fn an_existing_file_is_replaced_only_by_force_and_the_scanner_never() {
    let sandbox = with_scanner().with("scan.loom", "edited");
    sandbox.run("import scan.l -o scan.loom").ends(
        2,
        str![[r#"
error: `scan.loom` exists, so it is left as it is
  = help: give `-o` another file, or pass `--force`

"#]],
    );
    assert_eq!(sandbox.read("scan.loom"), "edited");
    sandbox.run("import scan.l -o scan.loom --force").ok();
    assert_eq!(sandbox.read("scan.loom"), sandbox.run("import scan.l").ok());
    assert_eq!(sandbox.run("import scan.l -o scan.l").status, 2);
    assert_eq!(sandbox.run("import scan.l -o scan.l --force").status, 2);
    assert_eq!(sandbox.read("scan.l"), SCANNER);
}

#[test]
fn options_reach_the_spec() {
    let spec = with_scanner()
        .run("import -i scan.l --limit dfa_states=99999")
        .ok();
    assert!(spec.starts_with("bytes\nignore case\nlimit dfa_states = 99999\n"));
}

#[test]
fn a_warning_leaves_the_status_at_0() {
    let run = Sandbox::new().pipe("%%\n. ;\na return A;\n", "import -");
    assert_eq!(run.status, 0);
    assert!(
        run.stderr.starts_with("warning: `A` can never win"),
        "{run:?}"
    );
}

#[test]
fn a_todo_gives_status_1_and_a_spec_that_is_refused() {
    let sandbox = Sandbox::new().with("scan.l", "%%\nab  { yymore(); }\n");
    assert_eq!(sandbox.run("import scan.l -o scan.loom").status, 1);
    for call in [
        "check scan.loom",
        "generate scan.loom",
        "tokenize scan.loom scan.l",
    ] {
        let run = sandbox.run(call);
        assert_eq!(run.status, 1, "{call}");
        assert!(
            run.stderr.starts_with("error: left to do: `yymore`"),
            "{run:?}"
        );
    }
    let run = sandbox.run("import scan.l");
    run.ends(
        1,
        str![[r#"
error: `yymore` joins the text to the next token
  ┌─ scan.l:2:7
  │
2 │ ab  { yymore(); }
  │       ^^^^^^
  │
  = help: match the whole token with one pattern, or join the spans in the parser

note: the spec is written, with a `todo` line for each error
  = help: do what each line says, and then remove it

"#]],
    )
    .prints(str![[r#"
bytes

todo "`yymore` joins the text to the next token; match the whole token with one pattern, or join the spans in the parser"
skip "ab"  # yymore();

# flex's default rule, which echoes a byte that no other rule takes.
skip b/(?s:.)/

"#]]);
}

#[test]
fn a_fault_has_status_1_and_writes_nothing() {
    let sandbox = Sandbox::new().with("scan.l", "DIGIT [0-9]\n%%\n{DIGTI}+  ;\n");
    sandbox.run("import scan.l -o scan.loom").ends(
        1,
        str![[r#"
error: `DIGTI` is not defined
  ┌─ scan.l:3:1
  │
3 │ {DIGTI}+  ;
  │ ^^^^^^^
  │
  = help: did you mean `DIGIT`?


"#]],
    );
    assert_eq!(sandbox.list(), ["scan.l", "words.loom"]);
    assert_eq!(sandbox.run("import missing.l").status, 2);
}

#[test]
fn unicode_is_read_in_any_form() {
    let sandbox = with_scanner();
    let spec = sandbox.run("import scan.l").ok();
    let marked = format!("\u{FEFF}{}", SCANNER.replace('\n', "\r\n"));
    let saved = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        marked.into_bytes(),
    ];
    for bytes in saved {
        assert_eq!(sandbox.pipe(bytes, "import -").stdout, spec);
    }
}

#[test]
fn other_bytes_are_matched_as_they_are_saved() {
    let sandbox = Sandbox::new().with("scan.l", b"%%\n\xE9+  return E; /* \xE9 */\n");
    let run = sandbox.run("import scan.l");
    assert_eq!(run.status, 2);
    assert!(run.stderr.contains("`--encoding` can name"), "{run:?}");
    let spec = sandbox.run("import scan.l --encoding latin1").ok();
    assert!(spec.contains("E = b/\\xE9+/  # é\n"), "{spec}");
    let spec = sandbox.run("import scan.l --encoding windows-1251").ok();
    assert!(spec.contains("E = b/\\xE9+/  # й\n"), "{spec}");
}

#[test]
fn every_other_command_says_to_import_a_scanner() {
    let sandbox = with_scanner()
        .with("old.LEX", b"%%\n\xE9 ;\n")
        .with("like-a-table.l", "%%\na return A;\nb return 3;\n");
    assert!(
        sandbox
            .run("explain scan.l")
            .stderr
            .contains("lexloom import")
    );
    sandbox.run("check scan.l").ends(
        2,
        str![[r#"
error: `scan.l` is a flex scanner
  = help: make a spec of it with `lexloom import scan.l -o FILE.loom`

"#]],
    );
    for call in [
        "tokenize scan.l",
        "generate scan.l",
        "inspect scan.l",
        "compare words.loom scan.l",
        "explain --nfa scan.l",
        "check old.LEX",
        "check like-a-table.l",
    ] {
        let run = sandbox.run(call);
        assert_eq!(run.status, 2, "{call}");
        assert!(run.stderr.contains("lexloom import"), "{call}: {run:?}");
    }
}

#[test]
fn a_spec_may_be_named_like_a_scanner() {
    let sandbox = Sandbox::new()
        .with("words.l", format!("{WORDS}Percent = /(?x)\n%%\n/\n"))
        .with("faulty.lex", "Word = \n");
    assert_eq!(
        sandbox.run("check words.l").ok(),
        "words.l: ok, 4 rules, 0 warnings\n"
    );
    assert_eq!(sandbox.run("check faulty.lex").status, 1);
}
