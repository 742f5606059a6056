//! `lexloom import`.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use lexloom_diagnostic::{Severity, terminal};
use lexloom_flex::{Options, import};

use crate::failure::Failure;
use crate::options::ReadOptions;
use crate::output::Output;
use crate::source_file;

#[derive(clap::Args)]
pub struct Args {
    /// A flex scanner
    #[arg(value_name = "FILE.l", value_hint = ValueHint::FilePath)]
    scanner: PathBuf,

    #[command(flatten)]
    output: Output,

    /// Replace the file that `-o` names, if it exists
    #[arg(long)]
    force: bool,

    /// Ignore case, for a scanner that is built with `flex -i`
    #[arg(short = 'i', long)]
    case_insensitive: bool,

    #[command(flatten)]
    options: ReadOptions,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    // An imported spec is finished by hand, so a second import would lose that work.
    let holds_work = |path: &&Path| path.metadata().is_ok_and(|it| it.is_file() && it.len() > 0);
    if let Some(path) = args
        .output
        .path()
        .filter(holds_work)
        .filter(|_| !args.force)
    {
        let message = format!("`{}` exists, so it is left as it is", path.display());
        return Err(Failure::trouble(message).help("give `-o` another file, or pass `--force`"));
    }
    let (source, encoding) = source_file::read_scanner(&args.scanner, &args.options)?;
    let options = Options {
        ignores_case: args.case_insensitive,
        encode: &|character| encoding.encode(&character.to_string()).0.into_owned(),
        limits: args.options.limits(),
    };
    let imported = import(&source.text, &options).map_err(|error| {
        terminal::located(&source, &[error]);
        Failure::Faults
    })?;
    let is_finished = imported.todos.is_empty();
    terminal::located(&source, &[imported.warnings, imported.todos].concat());
    match args.output.write(&imported.spec, &[&args.scanner]) {
        Ok(()) | Err(Failure::ClosedPipe) if !is_finished => {
            let message = "the spec is written, with a `todo` line for each error";
            let help = "do what each line says, and then remove it".to_owned();
            terminal::plain(Severity::Note, message, &[help]);
            Err(Failure::Faults)
        }
        written => written,
    }
}
