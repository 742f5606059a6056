//! `lexloom check`.

use lexloom_diagnostic::terminal::Source;
use lexloom_diagnostic::{Diagnostic, Label, LineIndex, Severity, counted, printable, terminal};
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::grammar::{self, Checked, GrammarArgs, Tests};
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    /// Fail on warnings too
    #[arg(long)]
    deny_warnings: bool,

    /// How to give the errors and warnings
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    grammar: GrammarArgs,
}

#[derive(clap::ValueEnum, Clone, Copy, Default, PartialEq, Eq)]
enum Format {
    /// With their lines, on standard error
    #[default]
    Text,
    /// One JSON object, on standard output
    Json,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let GrammarArgs {
        path,
        name,
        options,
    } = &args.grammar;
    let checked = grammar::check(path, name.as_deref(), options, Tests::MustPass)?;
    let is_denied = args.deny_warnings && !checked.diagnostics.is_empty();
    if args.format == Format::Json {
        let is_ok = checked.compiled.is_some() && !is_denied;
        output::print(&format!("{:#}\n", report(&checked, is_ok)))?;
        return if is_ok { Ok(()) } else { Err(Failure::Faults) };
    }
    let loaded = checked.show()?;
    let warnings = counted(loaded.warnings, "warning");
    if is_denied {
        let message = format!("`--deny-warnings` is set, and the grammar has {warnings}");
        terminal::plain(Severity::Error, &message, &[]);
        return Err(Failure::Faults);
    }
    let name = printable(&path.to_string_lossy());
    let rules = counted(loaded.grammar.rules.len(), "rule");
    let tests = match loaded.grammar.tests.len() {
        0 => String::new(),
        count => format!(", {}", counted(count, "test")),
    };
    output::print(&format!("{name}: ok, {rules}{tests}, {warnings}\n"))
}

fn report(checked: &Checked, is_ok: bool) -> Value {
    let Source { name, text } = &checked.source;
    let lines = LineIndex::new(text);
    let position = |offset: usize| {
        let (line, column) = lines.position(offset);
        let before = text
            .get(lines.line(line - 1).start..offset)
            .unwrap_or_default();
        json!({"offset": offset, "line": line, "column": column, "utf16_column": before.encode_utf16().count() + 1})
    };
    let label = |Label { place, message }: &Label| json!({"start": position(place.start), "end": position(place.end), "message": message});
    let diagnostic = |each: &Diagnostic| {
        let labels: Vec<Value> = each.labels.iter().map(label).collect();
        json!({"severity": each.severity.name(), "message": each.message, "labels": labels, "help": each.help})
    };
    let diagnostics: Vec<Value> = checked.diagnostics.iter().map(diagnostic).collect();
    json!({"file": name, "ok": is_ok, "diagnostics": diagnostics})
}
