//! The `lexloom` command.

mod commands;
mod failure;
mod grammar;
mod input;
mod options;
mod output;
mod showing;
mod source_file;

use std::process::ExitCode;

use clap::Parser;
use lexloom_compiler::on_large_stack;

use commands::Cli;
use failure::Failure;

fn main() -> ExitCode {
    match on_large_stack(run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => ExitCode::from(failure.report()),
    }
}

fn run() -> Result<(), Failure> {
    match Cli::try_parse() {
        Ok(cli) => cli.run(),
        Err(wrong_call) if wrong_call.use_stderr() => wrong_call.exit(),
        Err(help) => help.print().map_err(Failure::of_stdout),
    }
}
