//! From a GRAMMAR argument to its tables, with every diagnostic shown on the way.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use codespan_reporting::diagnostic::Severity;
use lexloom_compiler::{Stages, compile};
use lexloom_grammar::{
    Diagnostic, Grammar, Limit, Reading, RustFileError, read_rust_file, read_spec_with_limits,
};

use crate::failure::Failure;
use crate::options::ReadOptions;
use crate::report::{self, Located, counted};
use crate::source::Source;
use crate::source_file::{self, SourceFile};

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
    /// How many warnings have been shown.
    pub warnings: u64,
}

impl Loaded {
    /// Says that callbacks are not run, if there are any. For commands that lex with the grammar.
    pub fn note_callbacks(&self) {
        let rules = self.grammar.rules.iter();
        let count = rules.filter(|rule| rule.has_callback).count() as u64;
        let what = match self.grammar.kinds.iter().all(|kind| kind.fields.is_empty()) {
            true => "callbacks",
            false => "callbacks and the `FromStr` of fields",
        };
        if count > 0 {
            let message = format!(
                "{what} are not run ({} of `{}`): each match counts as its variant, or as a skip",
                counted(count, "rule"),
                self.grammar.name,
            );
            report::plain(Severity::Note, &message, &[]);
        }
    }
}

/// Whether a path names a Rust file. Any other is a spec.
pub fn is_rust(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("rs"))
}

/// Reads and compiles a grammar, and shows its errors and warnings.
pub fn load(path: &Path, name: Option<&str>, options: &ReadOptions) -> Result<Loaded, Failure> {
    let (source, reading) = if is_rust(path) {
        read_rust(path, name, options)?
    } else {
        read_spec(path, name, options)?
    };
    let compilation = (!reading.is_cut_short).then(|| compile(&reading.grammar));
    let (found, stages) = compilation.map_or((Vec::new(), None), |c| (c.diagnostics, c.stages));

    let all = reading.diagnostics.iter().chain(&found);
    let mut shown: Vec<_> = all.map(|each| locate(each, &reading)).collect();
    shown.sort_by_key(|each| each.labels[0].0.start);
    report::located(&source, &shown);

    let is_error = |each: &&Located| each.severity == Severity::Error;
    let errors = shown.iter().filter(is_error).count();
    match stages {
        Some(stages) if errors == 0 => Ok(Loaded {
            grammar: reading.grammar,
            stages,
            warnings: shown.len() as u64,
        }),
        _ => Err(Failure::Faults),
    }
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
) -> Result<(Source, Reading), Failure> {
    let source = source_file::read(path, options)?;
    match read_rust_file(&source.text, name) {
        Ok(mut reading) => {
            options.impose(&mut reading.grammar.limits);
            Ok((source, reading))
        }
        Err(RustFileError::Syntax { message, range }) => {
            report::located(&source, &[Located::error(message, range)]);
            Err(Failure::Faults)
        }
        Err(error) => {
            let failure = Failure::trouble(format!("`{}`: {error}", source.name));
            Err(match error {
                RustFileError::Several(_) => failure.help("pick one with `--name`"),
                _ => failure,
            })
        }
    }
}

fn file_bytes(reading: &Reading) -> usize {
    reading.grammar.limits.get(Limit::FileBytes)
}

fn locate(diagnostic: &Diagnostic, reading: &Reading) -> Located {
    let labels = [&diagnostic.primary].into_iter().chain(&diagnostic.related);
    let labels = labels.map(|label| (reading.locate(label), label.message.clone()));
    Located {
        severity: if diagnostic.is_error() {
            Severity::Error
        } else {
            Severity::Warning
        },
        message: diagnostic.message.clone(),
        labels: labels.collect(),
        help: diagnostic.help.clone(),
    }
}
