//! Where a result goes: standard output, or what `-o` names.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use same_file::Handle;

use crate::failure::Failure;
use crate::input::is_dash;

/// The `-o` option.
#[derive(clap::Args, Debug)]
pub struct Output {
    /// Write the result to FILE
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
}

impl Output {
    /// The file named, if the result does not go to standard output.
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !is_dash(path))
    }

    /// Writes the whole result, but never over one of the `inputs` that it was made from.
    pub fn write(&self, text: &str, inputs: &[&Path]) -> Result<(), Failure> {
        let Some(path) = self.path() else {
            return print(text);
        };
        let name = path.display();
        let existing = regular_file(path);
        if existing.is_some() && inputs.iter().any(|input| input_file(input) == existing) {
            let message = format!("`{name}` is an input of this command, so it is left as it is");
            return Err(Failure::trouble(message).help("give `-o` another file"));
        }
        fs::write(path, text).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::cannot(&format!("write `{name}`"), &error),
        })
    }
}

/// Writes to standard output.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(text.as_bytes());
    written
        .and_then(|()| stdout.flush())
        .map_err(Failure::of_stdout)
}

/// Whether standard output has been sent to this very input.
pub fn is_stdout(input: &Path) -> bool {
    input_file(input).is_some_and(|input| Handle::stdout().is_ok_and(|stdout| stdout == input))
}

/// What tells a regular file from every other, whatever links lead to it.
fn regular_file(path: &Path) -> Option<Handle> {
    // Opening a named pipe would wait for its other end.
    path.is_file().then(|| Handle::from_path(path).ok())?
}

fn input_file(path: &Path) -> Option<Handle> {
    if !is_dash(path) {
        return regular_file(path);
    }
    let is_file = |stdin: &Handle| stdin.as_file().metadata().is_ok_and(|m| m.is_file());
    Handle::stdin().ok().filter(is_file)
}
