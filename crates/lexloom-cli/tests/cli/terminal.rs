//! Colour and progress, with standard error on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

use crate::sandbox::{Run, Sandbox};

/// Starts the command, and passes on what reaches its terminal until it ends.
fn on_terminal(mut command: Command) -> (Child, mpsc::Receiver<Vec<u8>>) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = openpt(flags).unwrap();
    unlockpt(&screen).unwrap();
    command.stderr(ioctl_tiocgptpeer(&screen, flags).unwrap());
    let (sender, shown) = mpsc::channel();
    thread::spawn(move || {
        let (mut screen, mut buffer) = (File::from(screen), [0; 4096]);
        while let Ok(count @ 1..) = screen.read(&mut buffer) {
            _ = sender.send(buffer[..count].to_vec());
        }
    });
    (command.spawn().unwrap(), shown)
}

#[test]
fn colour_needs_a_terminal_and_no_objection() {
    let sandbox = Sandbox::new().with("bad.loom", "A = /(/").with("bad", "@");
    for arguments in [
        "check bad.loom",
        "tokenize words.loom bad",
        "check none",
        "--wrong",
    ] {
        let is_coloured = |term, no_color| {
            let mut command = sandbox.command(arguments);
            command.env("TERM", term).env("NO_COLOR", no_color);
            command.env_remove("CLICOLOR").env_remove("CI");
            let (child, shown) = on_terminal(command);
            assert_ne!(Run::of(child).status, 0);
            shown.iter().any(|bytes| bytes.contains(&0x1B))
        };
        assert!(is_coloured("xterm", ""), "{arguments}");
        assert!(!is_coloured("xterm", "1"), "{arguments}");
        assert!(!is_coloured("dumb", ""), "{arguments}");
        assert!(!sandbox.run(arguments).stderr.contains('\x1B'));
    }
}

#[test]
fn a_long_input_shows_progress_and_erases_it() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("tokenize words.loom --format count");
    command.env("TERM", "xterm");
    let (mut child, shown) = on_terminal(command);
    let piece = format!("{} ", "a".repeat(255)).repeat(1024);
    let first_shown = (1..=200).find_map(|pieces| {
        let stdin = child.stdin.as_mut().unwrap();
        stdin.write_all(piece.as_bytes()).unwrap();
        let bytes = shown.recv_timeout(Duration::from_millis(100)).ok()?;
        Some((pieces, bytes))
    });
    let (pieces, mut screen) = first_shown.expect("progress is shown");
    assert_eq!(Run::of(child).ok(), format!("{}\n", pieces * 1024));
    screen.extend(shown.iter().flatten());
    let screen = String::from_utf8(screen).unwrap();
    let lines: Vec<_> = screen.split('\r').collect();
    let ["", .., last, blank, ""] = lines[..] else {
        panic!("{screen:?}");
    };
    assert!(
        last.starts_with("lexed ") && last.ends_with(" MB"),
        "{last}"
    );
    assert_eq!(blank, " ".repeat(last.len()));
}
