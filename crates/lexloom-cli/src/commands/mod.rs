//! The commands, a module each.

mod check;
mod completions;
mod generate;
mod tokenize;

use crate::failure::Failure;

const EXIT_STATUS: &str = "\
Exit status:
  0  fine
  1  the grammar or the input has errors, or the two sides differ
  2  a wrong call, or a file that cannot be read or written";

/// Run, check, generate and inspect lexers.
#[derive(clap::Parser)]
#[command(name = "lexloom", bin_name = "lexloom", version)]
#[command(after_help = EXIT_STATUS, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Lex files or standard input
    Tokenize(tokenize::Args),
    /// Show a grammar's errors and warnings
    Check(check::Args),
    /// Write a spec's lexer as Rust
    Generate(generate::Args),
    /// Write a shell's completion script
    Completions(completions::Args),
}

impl Cli {
    /// Does what the arguments ask for.
    pub fn run(self) -> Result<(), Failure> {
        match self.command {
            Command::Tokenize(args) => tokenize::run(&args),
            Command::Check(args) => check::run(&args),
            Command::Generate(args) => generate::run(&args),
            Command::Completions(args) => completions::run(&args),
        }
    }
}
