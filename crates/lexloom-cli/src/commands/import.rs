//! `lexloom import`.

use std::path::PathBuf;

use clap::ValueHint;
use codespan_reporting::diagnostic::Severity;
use lexloom_flex::{Diagnostic, Options, import};

use crate::failure::Failure;
use crate::options::ReadOptions;
use crate::output::Output;
use crate::report::{self, Located};
use crate::source_file;

#[derive(clap::Args)]
pub struct Args {
    /// A flex scanner
    #[arg(value_name = "FILE.l", value_hint = ValueHint::FilePath)]
    scanner: PathBuf,

    #[command(flatten)]
    output: Output,

    /// Ignore case, for a scanner that is built with `flex -i`
    #[arg(short = 'i', long)]
    case_insensitive: bool,

    #[command(flatten)]
    options: ReadOptions,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let (source, encoding) = source_file::read_scanner(&args.scanner, &args.options)?;
    let options = Options {
        ignores_case: args.case_insensitive,
        encode: &|character| encoding.encode(&character.to_string()).0.into_owned(),
        limits: args.options.limits(),
    };
    let imported = import(&source.text, &options).map_err(|error| {
        report::located(&source, &[locate(error, Severity::Error)]);
        Failure::Faults
    })?;
    let warnings = imported.warnings.into_iter();
    let warnings: Vec<_> = warnings.map(|it| locate(it, Severity::Warning)).collect();
    report::located(&source, &warnings);
    args.output.write(&imported.spec, &[&args.scanner])
}

fn locate(diagnostic: Diagnostic, severity: Severity) -> Located {
    Located {
        severity,
        message: diagnostic.message,
        labels: diagnostic.labels,
        help: diagnostic.help,
    }
}
