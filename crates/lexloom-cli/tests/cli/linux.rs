//! Links, devices and permissions, as Linux shows them.

use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::fd::OwnedFd;
use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use snapbox::str;

use crate::sandbox::{PRINTING_CALLS, Run, Sandbox, WORDS};

const SHORT_OF_ROOM: &str = "trap '' XFSZ; ulimit -f 1; generate -o out.rs";
const TOO_LARGE: &str = "error: cannot write `out.rs`: File too large\n";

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
fn a_write_that_fails_halfway_leaves_the_old_file_and_no_other() {
    let sandbox = Sandbox::new().with("out.rs", "old");
    shell(&sandbox, SHORT_OF_ROOM).ends(2, TOO_LARGE);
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
fn a_descriptor_is_written_at_its_position_and_its_file_stays() {
    let sandbox = Sandbox::new();
    symlink("/dev/fd/3", sandbox.path("link")).unwrap();
    let code = sandbox.run("generate words.loom").ok();
    for (name, number) in [
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/3", 3),
        ("/proc/self/fd/7", 7),
        ("link", 3),
    ] {
        let calls = format!("echo before >&{number}; generate -o {name}; echo after >&{number}");
        let once = format!("before\n{code}after\n");
        shell(&sandbox, &format!("{{ {calls}; }} {number}>log")).ok();
        assert_eq!(sandbox.read("log"), once, "{name}");
        shell(&sandbox, &format!("{{ {calls}; }} {number}>>log")).ok();
        assert_eq!(sandbox.read("log"), once.repeat(2), "{name}");
        let piped = shell(&sandbox, &format!("{{ {calls}; }} {number}>&1"));
        assert_eq!(piped.ok(), once, "{name}");
    }
    assert_eq!(sandbox.list(), ["link", "log", "words.loom"]);
}

#[test]
fn the_file_behind_an_output_stream_is_added_to() {
    for number in [1, 2] {
        let sandbox = Sandbox::new().with("log", "earlier\n");
        let code = sandbox.run("generate words.loom").ok();
        let calls = format!("chmod 200 log; generate -o log {number}>>log; chmod u+r log");
        shell(&sandbox, &calls).ok();
        assert!(sandbox.read("log") == format!("earlier\n{code}"));
    }
}

#[test]
fn a_descriptor_may_be_a_socket_or_belong_to_another_process() {
    let sandbox = Sandbox::new().with("log", "earlier\n");
    let code = sandbox.run("generate words.loom").ok();
    shell(
        &sandbox,
        "exec 3>>log; generate -o /proc/$$/fd/3; echo later >&3",
    )
    .ok();
    assert_eq!(sandbox.read("log"), format!("earlier\n{code}later\n"));

    let (mut near, far) = UnixStream::pair().unwrap();
    let arguments = "generate words.loom -o /dev/stderr";
    let child = sandbox
        .command(arguments)
        .stderr(OwnedFd::from(far))
        .spawn();
    let mut received = String::new();
    near.read_to_string(&mut received).unwrap();
    Run::of(child.unwrap()).ok();
    assert_eq!(received, code);
}

#[test]
fn a_descriptor_that_is_not_open_for_writing_is_refused() {
    let sandbox = Sandbox::new().with("kept", "old");
    for redirection in ["3<kept", "3>&-"] {
        let run = shell(&sandbox, &format!("generate -o /dev/fd/3 {redirection}"));
        run.ends(2, "error: cannot write `/dev/fd/3`: Bad file descriptor\n");
    }
    assert_eq!(sandbox.read("kept"), "old");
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
fn a_file_keeps_its_hard_links_whether_the_write_fails_or_not() {
    for old in ["old".to_owned(), "longer than the code\n".repeat(50_000)] {
        let sandbox = Sandbox::new().with("out.rs", &old);
        fs::hard_link(sandbox.path("out.rs"), sandbox.path("twin.rs")).unwrap();
        shell(&sandbox, SHORT_OF_ROOM).ends(2, TOO_LARGE);
        assert!(sandbox.read("out.rs") == old);

        sandbox.run("generate words.loom -o out.rs").ok();
        let code = sandbox.run("generate words.loom").ok();
        assert!(sandbox.read("twin.rs") == code);
        assert_eq!(sandbox.path("out.rs").metadata().unwrap().nlink(), 2);
        assert_eq!(sandbox.list(), ["out.rs", "twin.rs", "words.loom"]);
    }
}

#[test]
fn a_file_keeps_its_owner_and_mode() {
    let sandbox = Sandbox::new().with("out.rs", "old");
    let path = sandbox.path("out.rs");
    // Only root can give a file away; for anyone else it stays their own.
    _ = chown(&path, Some(1234), Some(5678));
    fs::set_permissions(&path, Permissions::from_mode(0o604)).unwrap();
    let rights = || {
        path.metadata()
            .map(|it| (it.uid(), it.gid(), it.mode()))
            .unwrap()
    };
    let before = rights();
    sandbox.run("generate words.loom -o out.rs").ok();
    assert_eq!(rights(), before);
    assert_ne!(sandbox.read("out.rs"), "old");
}

/// The user that a test runs as in place of root, whom no permission stops.
const USER: u32 = 1234;

/// Generates `out.rs` as an ordinary user who owns the folder.
#[track_caller]
fn generate_without_privilege(sandbox: &Sandbox) {
    // That user may not reach the binary where it was built.
    shell(sandbox, "cp \"$0\" lexloom; chmod a+rx lexloom words.loom").ok();
    let mut command = Command::new(sandbox.path("lexloom"));
    if chown(sandbox.path("."), Some(USER), None).is_ok() {
        command.uid(USER);
    }
    command.args(["generate", "words.loom", "-o", "out.rs"]);
    command.current_dir(sandbox.path("."));
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    Run::of(command.spawn().unwrap()).ends(0, "");
}

#[test]
fn a_file_that_may_not_be_written_is_replaced_if_its_folder_allows() {
    let sandbox = Sandbox::new().with("out.rs", "old");
    // Under root the file is another user's. For anyone else, the link and the mode do as much.
    shell(&sandbox, "ln out.rs twin.rs; chmod 464 out.rs").ok();
    _ = chown(sandbox.path("out.rs"), Some(0), Some(5678));
    generate_without_privilege(&sandbox);
    assert!(sandbox.read("out.rs") == sandbox.run("generate words.loom").ok());
    assert_eq!(mode(&sandbox, "out.rs"), 0o464);
    assert_eq!(sandbox.read("twin.rs"), "old");
}

#[test]
fn a_file_that_may_not_be_read_is_overwritten() {
    for old in ["old".to_owned(), "longer than the code\n".repeat(50_000)] {
        let sandbox = Sandbox::new().with("out.rs", old);
        shell(&sandbox, "ln out.rs twin.rs; chmod 200 out.rs").ok();
        _ = chown(sandbox.path("out.rs"), Some(USER), Some(5678));
        generate_without_privilege(&sandbox);
        assert_eq!(mode(&sandbox, "out.rs"), 0o200);
        shell(&sandbox, "chmod u+r twin.rs").ok();
        assert!(sandbox.read("twin.rs") == sandbox.run("generate words.loom").ok());
    }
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
