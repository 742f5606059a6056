//! Wrong calls, help and completions.

use crate::sandbox::Sandbox;

#[test]
fn a_wrong_call_has_status_2_and_names_its_cause() {
    for (arguments, cause) in [
        ("", "Usage: lexloom"),
        ("tokenise", "'tokenize'"),
        ("tokenize", "<GRAMMAR>"),
        ("tokenize missing.loom", "cannot read `missing.loom`"),
        ("tokenize words.loom missing", "cannot read `missing`"),
        ("tokenize . words.loom", "`.`: it is a directory"),
        ("tokenize -", "cannot both be standard input"),
        ("tokenize words.loom --format xml", "text, jsonl, count"),
        ("tokenize words.loom --encoding ebcdic", "windows-1252"),
        ("tokenize words.loom --token-cap 1X", "a whole number"),
        ("generate words.loom --check", "--output <FILE>"),
        ("generate words.loom --check -o -", "needs a file"),
        ("generate words.loom -o no/a.rs", "cannot write `no/a.rs`"),
        ("generate words.loom -o .", "cannot write `.`"),
        ("completions csh", "bash"),
    ] {
        let run = Sandbox::new().run(arguments);
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{arguments}");
        assert!(run.stderr.contains(cause), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn help_names_every_limit() {
    let help = Sandbox::new().run("check --help").ok();
    for limit in lexloom_grammar::Limit::ALL {
        assert!(help.contains(limit.name()), "{}", limit.name());
    }
}

#[test]
fn the_version_is_the_package_version() {
    let expected = format!("lexloom {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(Sandbox::new().run("--version").ok(), expected);
}

#[test]
fn each_shell_completes_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Sandbox::new().run(&format!("completions {shell}")).ok();
        assert!(script.contains("tokenize"), "{shell}");
        assert!(script.contains("deny-warnings"), "{shell}");
    }
}
