//! `generate`, and with it the `-o` that other commands share.

use std::fs;

use snapbox::str;

use crate::sandbox::{Sandbox, WORDS};

const GENERATE: &str = "generate words.loom -o out.rs";
const CHECK: &str = "generate words.loom -o out.rs --check";

#[test]
fn the_code_is_the_same_wherever_it_comes_from_and_goes() {
    let sandbox = Sandbox::new().with("out.rs", "old");
    let code = sandbox.run("generate words.loom").ok();
    assert!(code.contains("pub enum Token {"));
    assert_eq!(sandbox.pipe(WORDS, "generate - -o -").ok(), code);
    assert_eq!(sandbox.run(GENERATE).ok(), "");
    assert_eq!(sandbox.read("out.rs"), code);
    assert_eq!(sandbox.list(), ["out.rs", "words.loom"]);
}

#[test]
fn check_fails_on_a_missing_or_stale_file_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.run(CHECK).ends(
        1,
        str![[r#"
error: `out.rs` does not exist
  = help: run the same command without `--check`

"#]],
    );
    assert_eq!(sandbox.list(), ["words.loom"]);
    sandbox.run(GENERATE).ok();
    sandbox.run(CHECK).ok();
    let code = sandbox.read("out.rs");
    let sandbox = sandbox.with("words.loom", WORDS.replace("0-9", "0-7"));
    sandbox.run(CHECK).ends(
        1,
        str![[r#"
error: `out.rs` is out of date
  = help: run the same command without `--check`

"#]],
    );
    assert_eq!(sandbox.read("out.rs"), code);
}

#[test]
fn check_accepts_a_checkout_with_crlf() {
    let sandbox = Sandbox::new();
    let code = sandbox.run("generate words.loom").ok();
    let sandbox = sandbox.with("out.rs", code.replace('\n', "\r\n"));
    sandbox.run(CHECK).ok();
}

#[test]
fn a_faulty_spec_leaves_the_old_file() {
    let sandbox = Sandbox::new().with("words.loom", "A = /(/");
    let sandbox = sandbox.with("out.rs", "old");
    assert_eq!(sandbox.run(GENERATE).status, 1);
    assert_eq!(sandbox.read("out.rs"), "old");
}

#[test]
fn the_spec_is_never_overwritten() {
    let sandbox = Sandbox::new();
    fs::hard_link(sandbox.path("words.loom"), sandbox.path("out.rs")).unwrap();
    sandbox.run(GENERATE).ends(
        2,
        str![[r#"
error: `out.rs` is an input of this command, so it is left as it is
  = help: give `-o` another file

"#]],
    );
    for name in ["words.loom", "./words.loom"] {
        let run = sandbox.run(&format!("generate words.loom -o {name}"));
        assert_eq!(run.status, 2);
    }
    assert_eq!(sandbox.read("words.loom"), WORDS);
    assert_eq!(sandbox.read("out.rs"), WORDS);
}

#[test]
fn an_enum_is_not_generated() {
    let sandbox = Sandbox::new().with("a.rs", "");
    sandbox.run("generate a.rs").ends(
        2,
        str![[r#"
error: `a.rs` is Rust, not a spec
  = help: an enum with `#[derive(Lexloom)]` needs no generating

"#]],
    );
}
