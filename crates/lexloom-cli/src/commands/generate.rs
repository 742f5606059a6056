//! `lexloom generate`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::ValueHint;
use lexloom_diagnostic::{Severity, terminal};
use lexloom_rust::emit::spec_source;

use crate::failure::Failure;
use crate::grammar;
use crate::options::ReadOptions;
use crate::output::Output;

#[derive(clap::Args)]
pub struct Args {
    /// A .loom spec
    #[arg(value_hint = ValueHint::FilePath)]
    spec: PathBuf,

    #[command(flatten)]
    output: Output,

    /// Write nothing, and fail if FILE is not what would be written
    #[arg(long, requires = "output")]
    check: bool,

    #[command(flatten)]
    options: ReadOptions,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    if grammar::is_rust(&args.spec) {
        let message = format!("`{}` is Rust, not a spec", args.spec.display());
        let help = "an enum with `#[derive(Lexloom)]` needs no generating";
        return Err(Failure::trouble(message).help(help));
    }
    let loaded = grammar::load(&args.spec, None, &args.options)?;
    let code = spec_source(&loaded.grammar, &loaded.stages.tables);
    match (args.check, args.output.path()) {
        (false, _) => args.output.write(&code, &[&args.spec]),
        (true, Some(path)) => check(path, &code),
        (true, None) => Err(Failure::trouble("`--check` needs a file after `-o`")),
    }
}

fn check(path: &Path, code: &str) -> Result<(), Failure> {
    let name = path.display();
    let message = match fs::read(path) {
        Ok(saved) if is_same_code(&saved, code) => return Ok(()),
        Ok(_) => format!("`{name}` is out of date"),
        Err(error) if error.kind() == io::ErrorKind::NotFound => format!("`{name}` does not exist"),
        Err(error) => return Err(Failure::cannot(&format!("read `{name}`"), &error)),
    };
    let help = "run the same command without `--check`".to_owned();
    terminal::plain(Severity::Error, &message, &[help]);
    Err(Failure::Faults)
}

/// Git or an editor may have added a byte-order mark or CRLF, which the compiler ignores.
fn is_same_code(saved: &[u8], code: &str) -> bool {
    std::str::from_utf8(saved).is_ok_and(|saved| {
        let saved = saved.strip_prefix('\u{FEFF}').unwrap_or(saved);
        saved.lines().eq(code.lines())
    })
}
