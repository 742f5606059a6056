//! `lexloom explain`.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use lexloom_diagnostic::{Severity, terminal};
use lexloom_inspect::{ExplainOptions, Report, explain};
use lexloom_render::Stage;

use crate::failure::Failure;
use crate::options::ReadOptions;
use crate::showing::{self, AlphabetOption, LanguageSource, Showing, one_of};
use crate::source_file::is_named_as_scanner;

#[derive(clap::Args)]
pub struct Args {
    /// The pattern; put `--` before one that starts with `-`
    #[arg(required_unless_present = "nfa", conflicts_with = "nfa")]
    regex: Option<String>,

    /// Start from a table, a list of moves or a JFLAP file instead; `-` is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    nfa: Option<PathBuf>,

    /// Read a course's notation: `+` as union, ε, ∅, Σ, sets, powers and LaTeX
    #[arg(long)]
    textbook: bool,

    #[command(flatten)]
    alphabet: AlphabetOption,

    /// Send missing moves to a state ∅
    #[arg(long)]
    complete: bool,

    /// Run TEXT, and say whether it is accepted
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,

    /// Show one automaton, without the steps
    #[arg(long, value_parser = one_of(&[Stage::Nfa, Stage::Dfa, Stage::Minimal], Stage::name))]
    stage: Option<Stage>,

    #[command(flatten)]
    showing: Showing,

    #[command(flatten)]
    options: ReadOptions,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    if let Some(name) = args
        .regex
        .as_deref()
        .filter(|name| Path::new(name).is_file())
    {
        let help = match is_named_as_scanner(Path::new(name)) {
            true => "`lexloom import` makes a spec of a flex scanner, and `inspect` shows that",
            false => "`explain --nfa` reads a file of transitions, and `inspect` a grammar",
        };
        terminal::plain(
            Severity::Note,
            &format!("`{name}` is taken as a regex, not as the file"),
            &[help.to_owned()],
        );
    }
    let written = match &args.nfa {
        Some(path) => LanguageSource::automaton(path, &args.options)?,
        None => LanguageSource::regex(args.regex.as_deref().unwrap_or_default(), args.textbook),
    };
    let language = written.read(args.alphabet.given.as_ref(), &args.options)?;
    written.show_notes(&language);
    let options = ExplainOptions {
        format: args.showing.format()?,
        stage: args.stage,
        complete: args.complete,
        input: args.input.as_deref(),
        limits: args.options.limits(),
    };
    let text = explain(&language, &options)
        .map_err(|fault| showing::failure(fault, Some(&written.source)))?;
    let report = Report { text, clean: true };
    args.showing.write(&report, args.nfa.as_deref().as_slice())
}
