//! What the programs in `src/bin` share: a lexer for Rust, the tokens of a small language, and input.

pub mod rust;

/// The tokens that the examples `pratt` and `with-winnow` parse.
pub mod statements {
    lexloom::include_lexer!("src/statements.loom");

    /// A parser recurses, so it needs a limit on nesting that the lexer does not.
    pub const MAX_DEPTH: usize = 50;
}

use std::{env, fs, io, process};

/// The text of the file named by the first argument, or else of standard input.
/// Ends the process if that cannot be read.
pub fn read_input() -> String {
    let (name, text) = match env::args_os().nth(1) {
        Some(path) => (path.display().to_string(), fs::read_to_string(path)),
        None => ("standard input".into(), io::read_to_string(io::stdin())),
    };
    text.unwrap_or_else(|error| {
        eprintln!("error: cannot read {name}: {error}");
        process::exit(2)
    })
}
