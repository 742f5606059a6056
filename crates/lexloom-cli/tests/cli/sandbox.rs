//! A scratch directory to run the binary in.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::{fs, thread};

use serde_json::Value;
use snapbox::{IntoData, assert_data_eq};
use tempfile::TempDir;

/// The spec that every sandbox holds as `words.loom`.
pub const WORDS: &str = "skip /[ \\t\\r\\n]+/\nWord = /\\p{L}+/\nNumber = /[0-9]+/\n";

/// A call for each way of writing to standard output. They need a file called `input`.
pub const PRINTING_CALLS: [&str; 6] = [
    "tokenize words.loom input",
    "tokenize words.loom input --format count",
    "check words.loom",
    "generate words.loom",
    "completions bash",
    "--help",
];

/// The text in UTF-16, in the byte order that `bytes_of` gives.
pub fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

pub struct Sandbox(TempDir);

/// What a run left behind.
#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap()).with("words.loom", WORDS)
    }

    /// Adds a file.
    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    /// Adds a copy of a file of `examples/`, under its last name.
    pub fn with_example(self, path: &str) -> Self {
        let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
        let content = fs::read(examples.join(path)).unwrap();
        self.with(path.rsplit('/').next().unwrap(), content)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names of the files, sorted.
    pub fn list(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<_> = names.collect();
        names.sort();
        names
    }

    /// The binary with these arguments, split at spaces, and a pipe for each stream.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexloom"));
        command.args(arguments.split_whitespace());
        command.current_dir(self.0.path());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.pipe("", arguments)
    }

    /// Runs with `input` on standard input.
    pub fn pipe(&self, input: impl AsRef<[u8]>, arguments: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        thread::scope(|scope| {
            // A command that fails early does not read its input.
            scope.spawn(move || _ = stdin.write_all(input));
            Run::of(child)
        })
    }
}

impl Run {
    /// Waits for the end.
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        Self {
            status: output.status.code().expect("no signal ends the binary"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Standard output, of a run that went well and had nothing else to say.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""));
        self.stdout
    }

    /// Checks the status and standard error.
    #[track_caller]
    pub fn ends(self, status: i32, stderr: impl IntoData) -> Self {
        assert_data_eq!(&self.stderr, stderr.raw());
        assert_eq!(self.status, status);
        self
    }

    /// Checks standard output.
    #[track_caller]
    pub fn prints(self, stdout: impl IntoData) -> Self {
        assert_data_eq!(&self.stdout, stdout.raw());
        self
    }

    /// The lines of `--format jsonl`.
    pub fn tokens(&self) -> Vec<Value> {
        let lines = self.stdout.lines();
        lines.map(|l| serde_json::from_str(l).unwrap()).collect()
    }

    /// The kinds of those lines, joined by spaces.
    pub fn kinds(&self) -> String {
        let tokens = self.tokens();
        let kinds = tokens.iter().map(|t| t["kind"].as_str().unwrap_or("null"));
        kinds.collect::<Vec<_>>().join(" ")
    }
}
