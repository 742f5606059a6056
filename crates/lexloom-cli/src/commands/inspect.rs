//! `lexloom inspect`.

use std::ffi::OsString;

use lexloom_diagnostic::Diagnostic;
use lexloom_inspect::{InspectOptions, LoneRules, inspect};
use lexloom_render::{Format, Stage};

use crate::failure::Failure;
use crate::grammar::GrammarArgs;
use crate::showing::{Showing, one_of};

#[derive(clap::Args)]
pub struct Args {
    /// Show one stage's automaton; with --input, name that stage's states
    #[arg(long, value_parser = one_of(&Stage::ALL, Stage::name))]
    stage: Option<Stage>,

    /// Compile only the rules of this name, or `skip` or `fail`; may be repeated
    #[arg(long = "rule", value_name = "NAME", value_delimiter = ',')]
    rules: Vec<String>,

    /// Show only this mode, and start --input in it
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,

    /// Lex TEXT step by step
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<OsString>,

    /// Show the automata over bytes, with states inside a character
    #[arg(long)]
    bytes: bool,

    #[command(flatten)]
    showing: Showing,

    #[command(flatten)]
    grammar: GrammarArgs,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let loaded = args.grammar.load()?;
    let options = InspectOptions {
        format: args.showing.format()?,
        stage: args.stage,
        rules: &args.rules,
        mode: args.mode.as_deref(),
        input: args.input.as_ref().map(|text| text.as_encoded_bytes()),
        bytes: args.bytes,
        lines: Some(&loaded.lines),
        lone_rules: LoneRules::All,
    };
    if options.input.is_some() || options.format == Format::Html {
        loaded.note_callbacks();
    }
    let report = inspect(&loaded.grammar, &loaded.stages, &options)
        .map_err(|Diagnostic { message, help, .. }| Failure::Trouble { message, help })?;
    args.showing.write(&report, &[&args.grammar.path])
}
