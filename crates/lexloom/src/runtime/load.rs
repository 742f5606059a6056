//! From a spec or from data to tables, or to the errors that stand in the way.

use std::sync::Arc;
use std::vec::Vec;

use lexloom_compiler::{Compilation, Stages, compile, compile_file, on_large_stack};
use lexloom_diagnostic::{LineIndex, Span};
use lexloom_grammar::{self as model, Data, Limits, Part, read_data, read_spec_with_limits};

use super::compiled::Compiled;
use super::diagnostic::{Diagnostic, Error, Label};

pub(super) fn spec(text: &str, limits: &Limits) -> Result<Compiled, Error> {
    on_large_stack(|| {
        let reading = read_spec_with_limits(text, limits.clone());
        let (found, stages) = compile_file(&reading);
        let mut diagnostics = Vec::new();
        if !found.is_empty() {
            let (shared, lines) = (Arc::from(text), LineIndex::new(text));
            let locate =
                |span: &Span, message: &str| Label::in_spec(message, span.clone(), &shared, &lines);
            diagnostics.extend(found.into_iter().map(|each| Diagnostic::new(each, locate)));
        }
        finish(reading.grammar, stages, diagnostics)
    })
}

pub(super) fn data(data: &Data, limits: &Limits) -> Result<Compiled, Error> {
    on_large_stack(|| {
        let reading = read_data(data, limits.clone());
        let Compilation {
            diagnostics: mut found,
            stages,
        } = compile(&reading.grammar);
        found.splice(..0, reading.diagnostics);
        found.sort_by_key(|each| each.cause().site);
        let parts = reading.parts.into_iter();
        let parts: Vec<_> = parts
            .map(|(owner, text)| (owner, Arc::from(text)))
            .collect();
        let locate = |part: &Part, message: &str| {
            let (owner, text) = &parts[part.site.0];
            Label::in_data(message, part, owner, text)
        };
        let diagnostics = found.into_iter().map(|each| Diagnostic::new(each, locate));
        finish(reading.grammar, stages, diagnostics.collect())
    })
}

fn finish(
    grammar: model::Grammar,
    stages: Option<Stages>,
    diagnostics: Vec<Diagnostic>,
) -> Result<Compiled, Error> {
    match stages {
        Some(stages) => Ok(Compiled::new(grammar, stages.tables, diagnostics)),
        None => Err(Error(diagnostics)),
    }
}
