//! `lexloom check`.

use lexloom_diagnostic::{Severity, counted, printable, terminal};

use crate::failure::Failure;
use crate::grammar::GrammarArgs;
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// Fail on warnings too
    #[arg(long)]
    deny_warnings: bool,

    #[command(flatten)]
    grammar: GrammarArgs,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let loaded = args.grammar.load()?;
    let warnings = counted(loaded.warnings, "warning");
    if args.deny_warnings && loaded.warnings > 0 {
        let message = format!("`--deny-warnings` is set, and the grammar has {warnings}");
        terminal::plain(Severity::Error, &message, &[]);
        return Err(Failure::Faults);
    }
    let name = printable(&args.grammar.path.to_string_lossy());
    let rules = counted(loaded.grammar.rules.len(), "rule");
    output::print(&format!("{name}: ok, {rules}, {warnings}\n"))
}
