//! From a GRAMMAR argument to its tables, with every diagnostic shown on the way.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use lexloom_compiler::{Stages, compile_file};
use lexloom_diagnostic::terminal::Source;
use lexloom_diagnostic::{Diagnostic, Severity, terminal};
use lexloom_grammar::{Grammar, Limit, Reading, read_spec_with_limits};
use lexloom_inspect::SiteLines;
use lexloom_rust::read_rust_file;

use crate::failure::Failure;
use crate::options::ReadOptions;
use crate::source_file::{self, SourceFile};

/// A file with this many errors for each rule or definition, and as many more, is not taken for a spec.
const ERRORS_PER_ITEM: usize = 3;

/// The arguments that name a grammar.
#[derive(clap::Args, Debug)]
pub struct GrammarArgs {
    /// A .loom spec, or a .rs file holding a derived enum
    #[arg(value_name = "GRAMMAR", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,

    /// Which enum of a .rs file, as Token or module::Token
    #[arg(long, value_name = "ENUM")]
    pub name: Option<String>,

    #[command(flatten)]
    pub options: ReadOptions,
}

impl GrammarArgs {
    /// See [`load`].
    pub fn load(&self) -> Result<Loaded, Failure> {
        load(&self.path, self.name.as_deref(), &self.options)
    }
}

/// A grammar without errors.
pub struct Loaded {
    pub grammar: Grammar,
    pub stages: Stages,
    pub lines: SiteLines,
    /// How many warnings have been shown.
    pub warnings: usize,
}

impl Loaded {
    /// Says that callbacks are not run, if there are any. For commands that lex with the grammar.
    pub fn note_callbacks(&self) {
        if let Some(message) = lexloom_inspect::callback_note(&self.grammar) {
            terminal::plain(Severity::Note, &message, &[]);
        }
    }
}

/// Whether a path names a Rust file. Any other is a spec.
pub fn is_rust(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("rs"))
}

/// A grammar's file with its errors and warnings, which have not been shown yet.
pub struct Checked {
    pub source: Source,
    pub diagnostics: Vec<Diagnostic>,
    /// `None` if there is an error.
    pub compiled: Option<Loaded>,
}

/// What a test of the grammar is if it fails.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tests {
    /// An error.
    MustPass,
    /// A warning.
    MayFail,
}

impl Checked {
    /// Shows the errors and warnings, and fails if there is an error.
    pub fn show(self) -> Result<Loaded, Failure> {
        terminal::located(&self.source, &self.diagnostics);
        self.compiled.ok_or(Failure::Faults)
    }
}

/// Reads and compiles a grammar, and shows its errors and warnings.
pub fn load(path: &Path, name: Option<&str>, options: &ReadOptions) -> Result<Loaded, Failure> {
    check(path, name, options, Tests::MayFail)?.show()
}

/// Reads and compiles a grammar.
pub fn check(
    path: &Path,
    name: Option<&str>,
    options: &ReadOptions,
    tests: Tests,
) -> Result<Checked, Failure> {
    let (source, reading) = if is_rust(path) {
        read_rust(path, name, options)?
    } else {
        let (source, reading) = read_spec(path, name, options)?;
        let error = not_a_spec(&source.text, &reading);
        (source, error.map_or(Ok(reading), Err))
    };
    let (diagnostics, compiled) = match reading {
        Ok(mut reading) => {
            reading.grammar.tests_must_pass = tests == Tests::MustPass;
            let (diagnostics, stages) = compile_file(&reading);
            let loaded = stages.map(|stages| Loaded {
                stages,
                lines: SiteLines::new(&source.text, &reading),
                grammar: reading.grammar,
                warnings: diagnostics.len(),
            });
            (diagnostics, loaded)
        }
        Err(error) => (vec![error], None),
    };
    Ok(Checked {
        source,
        diagnostics,
        compiled,
    })
}

/// One error for a file in another language, where nearly every line would have its own.
fn not_a_spec(text: &str, reading: &Reading) -> Option<Diagnostic> {
    // A faulty rule or a `todo` still shows that the file is meant as a spec.
    let own_lines = text.split(['\n', '\r']).filter(|line| {
        let is_in_name = |it: char| it.is_alphanumeric() || matches!(it, '_' | ' ' | '\t');
        line.trim_start_matches(is_in_name).starts_with('=')
            || line.trim_start().starts_with("todo ")
    });
    let items = own_lines.count().max(reading.grammar.rules.len());
    let mut errors = reading.diagnostics.iter().filter(|each| each.is_error());
    let is_foreign = errors.clone().count() >= ERRORS_PER_ITEM * (items + 1);
    let first = errors.next().filter(|_| is_foreign)?;
    let mut error = first.clone().map_places(|part| reading.locate(&part));
    error.message = format!("this does not look like a spec: {}", error.message);
    error.help.extend([
        "a spec has a rule on each line, such as `Name = /[a-z]+/`, and is UTF-8 unless it has a byte-order mark",
        "`lexloom explain --nfa` reads an automaton or a JFLAP file, and `lexloom import` a flex scanner; rewrite other grammars, such as ANTLR's, by hand",
    ].map(str::to_owned));
    Some(error)
}

fn read_spec(
    path: &Path,
    name: Option<&str>,
    options: &ReadOptions,
) -> Result<(Source, Reading), Failure> {
    let mut file = SourceFile::open(path, options)?;
    let mut allowed = options.limits().get(Limit::FileBytes);
    loop {
        let (source, is_whole) = file.read_past(allowed)?;
        let reading = read_spec_with_limits(&source.text, options.limits());
        if !is_whole && file_bytes(&reading) > allowed {
            // The spec has raised its own limit.
            allowed = file_bytes(&reading);
            continue;
        }
        let (file, own) = (&source.name, &reading.grammar.name);
        if !is_whole && (source.text.len() <= allowed || !reading.grammar.incomplete) {
            let message = format!("`{file}` passes the `file_bytes` limit of {allowed}");
            return Err(Failure::trouble(message));
        }
        if let Some(name) = name.filter(|name| name != own) {
            let message = format!("`{file}` has no lexer called `{name}`; it has `{own}`");
            return Err(Failure::trouble(message).help("a spec needs no `--name`"));
        }
        return Ok((source, reading));
    }
}

fn read_rust(
    path: &Path,
    name: Option<&str>,
    options: &ReadOptions,
) -> Result<(Source, Result<Reading, Diagnostic>), Failure> {
    let source = source_file::read(path, options)?;
    match read_rust_file(&source.text, name).map_err(Diagnostic::from) {
        Ok(mut reading) => {
            options.impose(&mut reading.grammar.limits);
            Ok((source, Ok(reading)))
        }
        Err(error) if error.span().is_some() => Ok((source, Err(error))),
        Err(error) => Err(Failure::Trouble {
            message: format!("`{}`: {error}", source.name),
            help: error.help,
        }),
    }
}

fn file_bytes(reading: &Reading) -> usize {
    reading.grammar.limits.get(Limit::FileBytes)
}
