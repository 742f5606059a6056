//! Input that comes in pieces, and output that nobody reads.

use std::io::{BufRead, BufReader, Write};

use serde_json::{Value, json};
use snapbox::str;

use crate::sandbox::{PRINTING_CALLS, Run, Sandbox, utf16};

#[test]
fn places_hold_across_many_chunks() {
    let line = "größe 語語 12345\r\n";
    let lines = 20_000;
    let sandbox = Sandbox::new().with("long", line.repeat(lines));
    let run = sandbox.run("tokenize words.loom long --format jsonl");
    let tokens = run.ends(0, "").tokens();
    assert_eq!(tokens.len(), 3 * lines);
    let words = [
        ("Word", 0, 1, "größe"),
        ("Word", 8, 7, "語語"),
        ("Number", 15, 10, "12345"),
    ];
    for (at, token) in tokens.iter().enumerate() {
        let (kind, offset, column, text) = words[at % 3];
        let start = at / 3 * line.len() + offset;
        let expected = json!({
            "kind": kind, "start": start, "end": start + text.len(),
            "line": at / 3 + 1, "column": column, "text": text,
        });
        assert_eq!(*token, expected);
    }
    let count = sandbox.pipe(line.repeat(lines), "tokenize words.loom --format count");
    assert_eq!(count.ok(), "60000\n");
}

#[test]
fn a_line_is_answered_before_the_input_ends() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.command("tokenize words.loom").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, answer) in [
        ("a\n", r#"1:1      Word    "a""#),
        ("7\n", r#"2:1      Number  "7""#),
    ] {
        stdin.write_all(line.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(stdin);
    Run::of(child).ok();
}

/// Writes each piece only once the token that the one before decides has been read.
#[track_caller]
fn converse(options: &str, turns: &[(&[u8], &str)]) {
    let spec = "skip /[ \\n\\x00]/\nWord = /\\p{L}+/\nSign = /[\\[,]/";
    let sandbox = Sandbox::new().with("a.loom", spec);
    let arguments = format!("tokenize a.loom --format jsonl {options}");
    let mut child = sandbox.command(&arguments).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (piece, text) in turns {
        stdin.write_all(piece).unwrap();
        let token: Value = serde_json::from_str(&answers.next().unwrap().unwrap()).unwrap();
        assert_eq!(token["text"], *text);
    }
    drop(stdin);
    assert_eq!((answers.count(), Run::of(child).status), (0, 0));
}

#[test]
fn a_decided_token_comes_out_before_a_line_ends() {
    converse("", &[(b"a ", "a"), (b"bc,", "bc"), (b"", ",")]);
    converse("", &[(b"[", "["), (b",", ","), (b"a ", "a")]);
    converse("", &[(b"a\nb", "a"), (b" ", "b")]);
    converse("", &[(b"a \xC3", "a"), (b"\xA9 ", "é")]);
    converse("", &[(b"one\0", "one"), (b"two\0", "two")]);
}

#[test]
fn a_decided_token_comes_out_in_every_encoding() {
    converse("", &[(b"\xEF\xBB\xBF[", "[")]);
    converse("", &[(b"\xFF\xFE[\0", "["), (b",\0", ",")]);
    converse("", &[(b"\xFE\xFF\0[", "[")]);
    converse(
        "--encoding utf-16be",
        &[(&utf16("abc ", u16::to_be_bytes), "abc")],
    );
    converse("", &[(b"[", "["), (b"\0a\0\n\0", "a")]);
    converse("--encoding utf-8", &[(b"a\0", "a")]);
    converse("--encoding utf-16le", &[(b"[\0", "[")]);
    converse("--encoding windows-1252", &[(b"\xE9 ", "é")]);
}

#[test]
fn the_cap_bounds_one_token_and_not_the_input() {
    let sandbox = Sandbox::new().with("short", "ab ".repeat(200_000));
    let sandbox = sandbox.with("long", format!("1\n {}", "a".repeat(600_000)));
    let count = |rest| sandbox.run(&format!("tokenize words.loom --format count {rest}"));
    assert_eq!(count("short --token-cap 1K").ok(), "200000\n");
    assert_eq!(count("long --token-cap 1M").ok(), "2\n");
    count("long --token-cap 200K")
        .ends(
            1,
            str![[r#"
long:2:2: error: the token here is still undecided after 204800 bytes, so lexing stops
  = help: look for an unclosed string or comment, or raise `--token-cap`

"#]],
        )
        .prints("");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new().with("input", "a b c");
    for arguments in PRINTING_CALLS {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let child = sandbox.command(arguments).stdout(writer).spawn().unwrap();
        Run::of(child).ok();
    }
}

#[test]
fn a_closed_standard_error_leaves_the_status_as_it_is() {
    let sandbox = Sandbox::new().with("bad.loom", "A = /(/").with("bad", "@");
    for (arguments, status) in [
        ("check bad.loom", 1),
        ("tokenize words.loom bad", 1),
        ("check missing.loom", 2),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let child = sandbox.command(arguments).stderr(writer).spawn().unwrap();
        assert_eq!(Run::of(child).status, status);
    }
}
