//! Each grammar in `tests/diagnostics` has what `check` says of it in a file beside it.

use std::fs;
use std::path::Path;

use snapbox::{Data, str};

use crate::sandbox::Sandbox;

#[test]
fn every_faulty_grammar_gets_its_messages() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/diagnostics");
    let mut checked = 0;
    for entry in fs::read_dir(cases).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if name.ends_with(".stderr") {
            continue;
        }
        let sandbox = Sandbox::new().with(name, fs::read(&path).unwrap());
        let status = i32::from(!name.starts_with("warning-"));
        let expected = Data::read_from(&path.with_extension("stderr"), None);
        sandbox.run(&format!("check {name}")).ends(status, expected);
        checked += 1;
    }
    assert!(checked > 0);
}

#[test]
fn a_warning_fails_only_when_denied() {
    let sandbox = Sandbox::new().with("a.loom", "Word = /[a-z]+/\nIf = \"if\"\n");
    let run = sandbox.run("check a.loom");
    assert_eq!(run.stdout, "a.loom: ok, 2 rules, 1 warning\n");
    assert_eq!(run.status, 0);
    let denied = "error: `--deny-warnings` is set, and the grammar has 1 warning\n";
    let denial = sandbox.run("check a.loom --deny-warnings");
    denial.ends(1, run.stderr + denied).prints("");
    sandbox.run("check words.loom --deny-warnings").ok();
}

#[test]
fn every_command_stops_at_a_faulty_grammar() {
    let sandbox = Sandbox::new().with("a.loom", "A = /(/\n");
    let expected = sandbox.run("check a.loom");
    assert_eq!((expected.status, expected.stdout.as_str()), (1, ""));
    assert_eq!(sandbox.pipe("a", "tokenize a.loom"), expected);
    assert_eq!(sandbox.run("generate a.loom"), expected);
}

#[test]
fn places_are_the_same_whatever_ends_the_lines() {
    let spec = "# é\nWord = /[a-z]+/\n\n\n\nIf = \"if\"\n\tB = /é(/";
    let expected = Sandbox::new().pipe(spec, "check -");
    assert!(expected.stderr.contains("<stdin>:7:8"), "{expected:?}");
    for line_end in ["\r\n", "\r"] {
        let saved = format!("\u{FEFF}{}", spec.replace('\n', line_end));
        assert_eq!(Sandbox::new().pipe(saved, "check -"), expected);
    }
}

#[test]
fn a_long_line_is_cut_down_to_the_fault() {
    let spec = format!("A = /{0}[z-a]{0}/\n", "語".repeat(500));
    Sandbox::new().pipe(spec, "check -").ends(
        1,
        str![[r#"
error: invalid character class range, the start must be <= the end
  ┌─ <stdin>:1:507
  │
1 │ A = /語語語語語語語語語…語語語語語語語語語語語[z-a]語語語語語語語語語語…
  │                                                ^^^


"#]],
    );
}

#[test]
fn control_characters_of_a_spec_are_not_printed() {
    let spec = "A = \"\x1B[2J\u{202E}\" \x07\n";
    Sandbox::new().pipe(spec, "check -").ends(
        1,
        str![[r#"
error: expected `->` or the end of the line, found `\u{7}`
  ┌─ <stdin>:1:13
  │
1 │ A = "␛[2J�" ␇
  │             ^


"#]],
    );
}
