//! The process that compiles one text. Unlike a thread, it can be killed, and can crash alone.

use std::path::Path;
use std::process::{self, Command};
use std::{env, io, thread};

use lexloom_diagnostic::{Diagnostic, Severity};
use lexloom_grammar::{Imposer, Limit, Limits, Reading, read_spec_with_limits};
use lexloom_inspect::{ExplainOptions, InspectOptions, explain, inspect};
use lexloom_notation::{Language, Notation};
use lexloom_render::Format;
use lexloom_rust::{RustFileError, read_rust_file};

use super::job::{Job, Kind};
use super::outcome::Outcome;
use crate::failure::Failure;
use crate::{grammar, output};

/// Makes `lexloom play` a worker. A hidden flag would show in the shells' completions.
const VARIABLE: &str = "LEXLOOM_PLAY_WORKER";

/// Larger views would freeze the page, and with it the editor.
const VIEW_BYTES: usize = 16 << 20;

/// How to start one. It answers a line with a line, and works only while its input stays open.
pub fn command(lexloom: &Path) -> Command {
    let mut command = Command::new(lexloom);
    command.arg("play").env(VARIABLE, "1");
    command
}

pub fn is_this_process() -> bool {
    env::var_os(VARIABLE).is_some()
}

pub fn run() -> Result<(), Failure> {
    let line = io::stdin().lines().next().and_then(Result::ok);
    let job = line.as_deref().and_then(Job::from_line);
    let job = job.ok_or_else(|| Failure::trouble(format!("`{VARIABLE}` is set, with no job")))?;
    // A server that is itself killed cannot kill its workers.
    thread::spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(0)
    });
    #[cfg(target_os = "linux")]
    bound_memory();
    output::print(&(compile(&job).into_json(&job.text) + "\n"))
}

#[cfg(target_os = "linux")]
fn bound_memory() {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    // Running out is an abort, which must leave no core file.
    for (resource, most) in [(Resource::Data, 2 << 30), (Resource::Core, 0)] {
        let old = getrlimit(resource);
        let current = Some(old.current.map_or(most, |current| current.min(most)));
        _ = setrlimit(resource, Rlimit { current, ..old });
    }
}

fn compile(Job { origin, text }: &Job) -> Outcome {
    // For a grammar, these also switch on the meter of work.
    let limits = Limits::held_by(Imposer::Program);
    // A pasted line brings its end along, which cannot be seen and is not meant as a symbol.
    let regex = text.trim_end_matches(['\r', '\n']);
    let language = match origin.kind {
        Kind::Spec => return of_grammar(read_spec_with_limits(text, limits)),
        Kind::Rust => return of_rust(text, origin.enum_name.as_deref(), limits),
        Kind::Regex => Language::from_regex(regex, Notation::Regex, &limits),
        Kind::Textbook => Language::from_regex(regex, Notation::Textbook, &limits),
        Kind::Automaton => Language::from_table(&origin.name, text, &limits),
    };
    match language {
        Ok(language) => of_language(&language, limits),
        Err(fault) => with_views(Vec::new(), Err(fault)),
    }
}

fn of_rust(text: &str, enum_name: Option<&str>, mut held: Limits) -> Outcome {
    match read_rust_file(text, enum_name) {
        Ok(mut reading) => {
            for limit in Limit::ALL {
                let own = reading.grammar.limits.get(limit);
                if own < held.get(limit) {
                    held.set(limit, own);
                }
            }
            reading.grammar.limits = held;
            of_grammar(reading)
        }
        Err(RustFileError::Syntax { message, range }) => Outcome {
            diagnostics: vec![Diagnostic::error(range, message)],
            views: None,
        },
        Err(error) => Outcome::error(error.to_string(), grammar::rust_file_help(&error)),
    }
}

fn of_grammar(reading: Reading) -> Outcome {
    let (mut diagnostics, loaded) = grammar::check(reading);
    let Some(loaded) = loaded else {
        return Outcome {
            diagnostics,
            views: None,
        };
    };
    let note = loaded.callback_note();
    diagnostics.extend(note.map(|note| Diagnostic::new(note).with_severity(Severity::Note)));
    let options = InspectOptions {
        format: Format::PageData,
        ..InspectOptions::default()
    };
    let report = inspect(&loaded.grammar, &loaded.stages, &options);
    with_views(diagnostics, report.map(|report| report.text))
}

fn of_language(language: &Language, limits: Limits) -> Outcome {
    let notes = language.notes().iter().cloned();
    let notes = notes.map(without_flags);
    let options = ExplainOptions {
        format: Format::PageData,
        limits,
        ..ExplainOptions::default()
    };
    with_views(notes.collect(), explain(language, &options))
}

fn with_views(mut diagnostics: Vec<Diagnostic>, views: Result<String, Diagnostic>) -> Outcome {
    let views = views.and_then(|views| match views.len() <= VIEW_BYTES {
        true => Ok(views),
        false => Err(
            Diagnostic::new("this compiles, but is too large to draw at every edit")
                .help("`lexloom inspect` and `explain` write a page of any size"),
        ),
    });
    let views = views.map_err(|fault| diagnostics.push(without_flags(fault)));
    Outcome {
        views: views.ok(),
        diagnostics,
    }
}

/// A diagnostic's advice is written for commands that have flags such as `--limit`.
fn without_flags(mut diagnostic: Diagnostic) -> Diagnostic {
    for help in &mut diagnostic.help {
        *help = help.replace("pass `--", "run `lexloom explain` with `--");
    }
    diagnostic
}
