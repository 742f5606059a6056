//! Links, devices and permissions, as Linux shows them.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};

use snapbox::str;

use crate::sandbox::{PRINTING_CALLS, Run, Sandbox, WORDS};

fn append_to(sandbox: &Sandbox, name: &str) -> File {
    File::options()
        .append(true)
        .open(sandbox.path(name))
        .unwrap()
}

fn mode(sandbox: &Sandbox, name: &str) -> u32 {
    sandbox.path(name).metadata().unwrap().permissions().mode() & 0o777
}

#[test]
fn a_full_disk_is_an_error() {
    let sandbox = Sandbox::new().with("input", "a b c");
    for arguments in PRINTING_CALLS {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let child = sandbox.command(arguments).stdout(full).spawn().unwrap();
        let expected = "error: cannot write to standard output: No space left on device\n";
        Run::of(child).ends(2, expected);
    }
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_no_other() {
    let sandbox = Sandbox::new().with("out.rs", "old");
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" generate words.loom -o out.rs";
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_lexloom")]);
    shell.current_dir(sandbox.path(".")).stderr(Stdio::piped());
    let expected = "error: cannot write `out.rs`: File too large\n";
    Run::of(shell.spawn().unwrap()).ends(2, expected);
    assert_eq!(sandbox.read("out.rs"), "old");
    assert_eq!(sandbox.list(), ["out.rs", "words.loom"]);
}

#[test]
fn no_link_or_redirection_leads_back_to_the_spec() {
    let sandbox = Sandbox::new();
    symlink("words.loom", sandbox.path("link")).unwrap();
    for arguments in [
        "generate words.loom -o link",
        "generate link -o words.loom",
        "generate - -o words.loom",
    ] {
        let spec = File::open(sandbox.path("words.loom")).unwrap();
        let run = Run::of(sandbox.command(arguments).stdin(spec).spawn().unwrap());
        assert!(run.stderr.contains("is an input"), "{run:?}");
        assert_eq!(run.status, 2);
    }
    assert_eq!(sandbox.read("words.loom"), WORDS);
}

#[test]
fn a_link_stays_and_the_file_keeps_its_permissions() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("src")).unwrap();
    symlink("../out.rs", sandbox.path("src/link.rs")).unwrap();
    sandbox.run("generate words.loom -o src/link.rs").ok();
    assert_eq!(mode(&sandbox, "out.rs"), mode(&sandbox, "words.loom"));

    let sandbox = sandbox.with("out.rs", "old");
    fs::set_permissions(sandbox.path("out.rs"), Permissions::from_mode(0o640)).unwrap();
    sandbox.run("generate words.loom -o src/link.rs").ok();
    assert!(sandbox.path("src/link.rs").is_symlink());
    assert_eq!(mode(&sandbox, "out.rs"), 0o640);
    let code = sandbox.run("generate words.loom").ok();
    assert_eq!(sandbox.read("out.rs"), code);
}

#[test]
fn standard_output_may_be_named_as_a_file() {
    let sandbox = Sandbox::new().with("log", "earlier\n");
    let code = sandbox.run("generate words.loom").ok();
    let arguments = "generate words.loom -o /proc/self/fd/1";
    assert_eq!(sandbox.run(arguments).ok(), code);
    let log = append_to(&sandbox, "log");
    Run::of(sandbox.command(arguments).stdout(log).spawn().unwrap()).ok();
    assert_eq!(sandbox.read("log"), format!("earlier\n{code}"));
}

#[test]
fn tokens_are_not_appended_to_their_own_input() {
    let sandbox = Sandbox::new().with("input", "a b");
    let mut command = sandbox.command("tokenize words.loom input");
    let child = command.stdout(append_to(&sandbox, "input")).spawn();
    let expected = "error: `input` is both the input and the output\n";
    Run::of(child.unwrap()).ends(2, expected);
    assert_eq!(sandbox.read("input"), "a b");
}

#[test]
fn a_spec_without_an_end_is_refused() {
    let run = Sandbox::new().run("check /dev/zero --limit file_bytes=1K");
    run.ends(
        1,
        str![[r#"
error: the spec passes the `file_bytes` limit of 1024 here
  ┌─ /dev/zero:1:1
  │
1 │ ␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀…
  │ ^
  │
  = help: to allow more, raise `--limit file_bytes`


"#]],
    );
}
