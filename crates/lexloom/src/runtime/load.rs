//! From a spec or from data to tables, or to the errors that stand in the way.

use std::sync::Arc;
use std::vec::Vec;
use std::{panic, thread};

use lexloom_compiler::compile;
use lexloom_grammar::{self as model, Data, Limits, LineIndex, read_data, read_spec_with_limits};

use super::compiled::Compiled;
use super::diagnostic::{Diagnostic, Error, Label};

/// Patterns are walked by recursion. The deepest that any limit allows takes an eighth of this in a
/// debug build.
const STACK_BYTES: usize = 16 << 20;

pub(super) fn spec(text: &str, limits: &Limits) -> Result<Compiled, Error> {
    on_large_stack(|| {
        let reading = read_spec_with_limits(text, limits.clone());
        let (mut found, tables) = match reading.is_cut_short {
            true => (Vec::new(), None),
            false => tables(&reading.grammar),
        };
        found.splice(..0, reading.diagnostics.iter().cloned());
        let mut diagnostics = Vec::new();
        if !found.is_empty() {
            let (shared, lines) = (Arc::from(text), LineIndex::new(text));
            let locate =
                |it: &model::Label| Label::in_spec(it, reading.locate(it), &shared, &lines);
            diagnostics.extend(found.into_iter().map(|each| Diagnostic::new(each, locate)));
            diagnostics.sort_by_key(|each| each.span().start);
        }
        finish(reading.grammar, tables, diagnostics)
    })
}

pub(super) fn data(data: &Data, limits: &Limits) -> Result<Compiled, Error> {
    on_large_stack(|| {
        let reading = read_data(data, limits.clone());
        let (mut found, tables) = tables(&reading.grammar);
        found.splice(..0, reading.diagnostics);
        found.sort_by_key(|each| each.primary.site);
        let parts = reading.parts.into_iter();
        let parts: Vec<_> = parts
            .map(|(owner, text)| (owner, Arc::from(text)))
            .collect();
        let locate = |label: &model::Label| {
            let (owner, text) = &parts[label.site.0];
            Label::in_data(label, owner, text)
        };
        let diagnostics = found.into_iter().map(|each| Diagnostic::new(each, locate));
        finish(reading.grammar, tables, diagnostics.collect())
    })
}

fn tables(grammar: &model::Grammar) -> (Vec<model::Diagnostic>, Option<Vec<u8>>) {
    let compilation = compile(grammar);
    let tables = compilation.stages.map(|stages| stages.tables);
    (compilation.diagnostics, tables)
}

fn finish(
    grammar: model::Grammar,
    tables: Option<Vec<u8>>,
    diagnostics: Vec<Diagnostic>,
) -> Result<Compiled, Error> {
    match tables {
        Some(tables) => Ok(Compiled::new(grammar, tables, diagnostics)),
        None => Err(Error(diagnostics)),
    }
}

/// Does the work on a thread of its own, or where there can be none, on this one.
fn on_large_stack<R: Send>(work: impl Fn() -> R + Sync) -> R {
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        match builder.spawn_scoped(scope, &work) {
            Ok(worker) => worker.join().unwrap_or_else(|it| panic::resume_unwind(it)),
            Err(_) => work(),
        }
    })
}
