//! Compiles one text to its diagnostics and its views.

use lexloom_compiler::compile_file;
use lexloom_diagnostic::{Diagnostic, Severity};
use lexloom_grammar::{Imposer, Limit, Limits, Reading, read_spec_with_limits};
use lexloom_inspect::{callback_note, language_page_data, lexer_page_data};
use lexloom_notation::{Language, Notation};
use lexloom_rust::read_rust_file;
use serde_json::value::RawValue;

use crate::job::{Job, SourceKind};
use crate::outcome::Outcome;

/// Larger views would freeze the page, and with it the editor.
const MAX_VIEW_BYTES: usize = 16 << 20;

pub fn compile(Job { source, text }: &Job) -> Outcome {
    // These limits also bound the work that compiling a grammar may take.
    let limits = Limits::held_by(Imposer::Program);
    // A pasted regex often ends in a line break, which is not meant as a symbol.
    let regex = text.trim_end_matches(['\r', '\n']);
    let language = match source.kind {
        SourceKind::Spec => return compile_grammar(read_spec_with_limits(text, limits)),
        SourceKind::Rust => return compile_rust(text, source.enum_name.as_deref(), limits),
        SourceKind::Regex => Language::from_regex(regex, Notation::Regex, &limits),
        SourceKind::Textbook => Language::from_regex(regex, Notation::Textbook, &limits),
        SourceKind::Automaton => Language::from_table(&source.name, text, &limits),
    };
    match language {
        Ok(language) => compile_language(&language, limits),
        Err(fault) => with_views(Vec::new(), Err(fault)),
    }
}

fn compile_rust(text: &str, enum_name: Option<&str>, mut limits: Limits) -> Outcome {
    match read_rust_file(text, enum_name) {
        Ok(mut reading) => {
            // The enum may lower the server's limits, but not raise them.
            for limit in Limit::ALL {
                let own = reading.grammar.limits.get(limit);
                if own < limits.get(limit) {
                    limits.set(limit, own);
                }
            }
            reading.grammar.limits = limits;
            compile_grammar(reading)
        }
        Err(error) => Outcome::error(error.into()),
    }
}

fn compile_grammar(reading: Reading) -> Outcome {
    let (mut diagnostics, stages) = compile_file(&reading);
    let Some(stages) = stages else {
        return Outcome {
            diagnostics,
            views: None,
        };
    };
    let note = callback_note(&reading.grammar);
    diagnostics.extend(note.map(|note| Diagnostic::new(note).with_severity(Severity::Note)));
    with_views(diagnostics, lexer_page_data(&reading.grammar, &stages))
}

fn compile_language(language: &Language, limits: Limits) -> Outcome {
    let notes = language.notes().iter().cloned();
    let notes = notes.map(redirect_flag_help);
    with_views(notes.collect(), language_page_data(language, limits))
}

fn with_views(
    mut diagnostics: Vec<Diagnostic>,
    views: Result<Box<RawValue>, Diagnostic>,
) -> Outcome {
    let views = views.and_then(|views| match views.get().len() <= MAX_VIEW_BYTES {
        true => Ok(views),
        false => Err(
            Diagnostic::new("this compiles, but is too large to draw at every edit")
                .help("`lexloom inspect` and `explain` write a page of any size"),
        ),
    });
    let views = views.map_err(|fault| diagnostics.push(redirect_flag_help(fault)));
    Outcome {
        views: views.ok(),
        diagnostics,
    }
}

/// Rewrites help such as "pass `--limit`", since `play` has no such flag.
fn redirect_flag_help(mut diagnostic: Diagnostic) -> Diagnostic {
    for help in &mut diagnostic.help {
        *help = help.replace("pass `--", "run `lexloom explain` with `--");
    }
    diagnostic
}
