//! Links, devices and permissions, as Linux shows them.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use rustix::fs::{XattrFlags, getxattr, setxattr};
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

/// Runs a script in which `generate` writes the code of `words.loom`.
fn shell(sandbox: &Sandbox, script: &str) -> Run {
    let script = format!("generate() {{ \"$0\" generate words.loom \"$@\"; }}; {script}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_lexloom")]);
    shell.current_dir(sandbox.path("."));
    shell.stdout(Stdio::piped()).stderr(Stdio::piped());
    Run::of(shell.spawn().unwrap())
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
fn a_write_that_fails_halfway_is_an_error() {
    let run = shell(
        &Sandbox::new(),
        "trap '' XFSZ; ulimit -f 1; generate -o out.rs",
    );
    run.ends(2, "error: cannot write `out.rs`: File too large\n");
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
    let sandbox = Sandbox::new();
    let code = sandbox.run("generate words.loom").ok();
    assert_eq!(sandbox.run("generate words.loom -o /dev/stdout").ok(), code);
}

#[test]
fn a_named_pipe_is_written_to_and_stays() {
    let sandbox = Sandbox::new();
    let script = "mkfifo pipe; ln -s pipe link; cat pipe & generate -o link; wait";
    let code = sandbox.run("generate words.loom").ok();
    assert_eq!(shell(&sandbox, script).ok(), code);
    assert!(
        sandbox
            .path("pipe")
            .metadata()
            .unwrap()
            .file_type()
            .is_fifo()
    );
}

#[test]
#[ignore = "needs root, to give a file away"]
fn a_file_keeps_its_owner() {
    let sandbox = Sandbox::new().with("out.rs", "old");
    chown(sandbox.path("out.rs"), Some(1234), Some(5678)).unwrap();
    sandbox.run("generate words.loom -o out.rs").ok();
    let file = sandbox.path("out.rs").metadata().unwrap();
    assert_eq!((file.uid(), file.gid()), (1234, 5678));
}

#[test]
fn a_file_keeps_its_links_and_mode() {
    let sandbox = Sandbox::new().with("out.rs", "old");
    let path = sandbox.path("out.rs");
    fs::set_permissions(&path, Permissions::from_mode(0o604)).unwrap();
    fs::hard_link(&path, sandbox.path("twin.rs")).unwrap();
    sandbox.run("generate words.loom -o out.rs").ok();
    assert_eq!(path.metadata().unwrap().mode() & 0o777, 0o604);
    assert!(sandbox.read("twin.rs") == sandbox.run("generate words.loom").ok());
}

#[test]
#[ignore = "needs a file system with ACLs"]
fn a_file_keeps_its_acl() {
    const NAME: &str = "system.posix_acl_access";
    // After the version, a tag, rights and an id each: user 1234 may read, and the group may not.
    let acl = b"\x02\0\0\0\
        \x01\0\x06\0\xFF\xFF\xFF\xFF\x02\0\x04\0\xD2\x04\0\0\x04\0\0\0\xFF\xFF\xFF\xFF\
        \x10\0\x04\0\xFF\xFF\xFF\xFF\x20\0\0\0\xFF\xFF\xFF\xFF";
    let sandbox = Sandbox::new().with("out.rs", "old");
    let path = sandbox.path("out.rs");
    setxattr(&path, NAME, acl, XattrFlags::empty()).unwrap();
    sandbox.run("generate words.loom -o out.rs").ok();
    let mut kept = [0; 64];
    let length = getxattr(&path, NAME, &mut kept[..]).unwrap();
    assert_eq!(&kept[..length], acl);
}

#[test]
fn a_read_only_file_is_left_alone() {
    /// The user that this runs as in place of root, whom no permission stops.
    const USER: u32 = 1234;
    let sandbox = Sandbox::new().with("out.rs", "old");
    shell(&sandbox, "chmod 444 out.rs").ok();
    // That user may not reach the binary where it was built.
    shell(&sandbox, "cp \"$0\" lexloom; chmod a+rx lexloom words.loom").ok();
    let mut command = Command::new(sandbox.path("lexloom"));
    if chown(sandbox.path("."), Some(USER), None).is_ok() {
        command.uid(USER);
    }
    command.args(["generate", "words.loom", "-o", "out.rs"]);
    command.current_dir(sandbox.path("."));
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    Run::of(command.spawn().unwrap()).ends(2, "error: cannot write `out.rs`: Permission denied\n");
    assert_eq!(sandbox.read("out.rs"), "old");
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
