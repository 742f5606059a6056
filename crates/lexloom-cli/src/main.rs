//! The `lexloom` command.

mod commands;
mod escape;
mod excerpt;
mod failure;
mod grammar;
mod input;
mod options;
mod output;
mod report;
mod showing;
mod source;
mod source_file;

use std::process::ExitCode;
use std::{panic, thread};

use clap::Parser;

use commands::Cli;
use failure::Failure;

/// Patterns are walked by recursion, and a main thread may have as little as 1 MB.
const STACK_BYTES: usize = 64 << 20;

fn main() -> ExitCode {
    let outcome = match thread::Builder::new().stack_size(STACK_BYTES).spawn(run) {
        Ok(worker) => worker.join().unwrap_or_else(|e| panic::resume_unwind(e)),
        Err(_) => run(),
    };
    match outcome {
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
