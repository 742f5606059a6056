//! What `inspect`, `explain` and `compare` share: formats, stages and languages.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use lexloom_diagnostic::terminal::Source;
use lexloom_diagnostic::{Diagnostic, Severity, terminal};
use lexloom_inspect::Report;
use lexloom_notation::{Alphabet, Language, Notation, Written};
use lexloom_render::Format;

use crate::failure::Failure;
use crate::options::ReadOptions;
use crate::output::Output;
use crate::source_file;

/// In what form a result is written, and where.
#[derive(clap::Args)]
pub struct Showing {
    /// The form of the output [default: by the extension of -o; text without one]
    #[arg(long, value_parser = one_of(&Format::ALL, Format::name))]
    format: Option<Format>,

    #[command(flatten)]
    output: Output,
}

impl Showing {
    /// The format asked for, or else the one that the output's name implies.
    pub fn format(&self) -> Result<Format, Failure> {
        let (None, Some(extension)) = (self.format, self.output.path().and_then(Path::extension))
        else {
            return Ok(self.format.unwrap_or_default());
        };
        let extension = extension.to_string_lossy();
        Format::from_extension(&extension).ok_or_else(|| {
            Failure::trouble(format!("no format has the extension `.{extension}`"))
                .help("for a picture, write a `.dot` file and run Graphviz on it, as in `dot -Tsvg -O a.dot`")
                .help("to write another format under this name, pass `--format`")
        })
    }

    /// Writes a report, and fails if it is not clean.
    pub fn write(&self, report: &Report, inputs: &[&Path]) -> Result<(), Failure> {
        if let Some(warning) = self.format()?.warning(&report.text) {
            terminal::plain(Severity::Warning, &warning.message, &warning.help);
        }
        match self.output.write(&report.text, inputs) {
            // The verdict stands, whether or not anybody read it.
            Ok(()) | Err(Failure::ClosedPipe) if !report.clean => Err(Failure::Faults),
            written => written,
        }
    }
}

/// A parser that offers `values` by their names.
pub fn one_of<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).map(move |chosen| {
        let found = values.iter().find(|&&value| name(value) == chosen);
        *found.expect("only the names on offer are parsed")
    })
}

/// The symbols that regexes and automata are read over.
#[derive(clap::Args)]
pub struct AlphabetOption {
    /// The symbols of Σ, such as 01, a-z or letter,digit [default: those in use]
    #[arg(long = "alphabet", value_name = "SYMBOLS", value_parser = Alphabet::parse, allow_hyphen_values = true)]
    pub given: Option<Alphabet>,
}

/// A regex on the command line, or the file of an automaton.
pub struct LanguageSource {
    pub source: Source,
    /// For a regex.
    notation: Option<Notation>,
}

impl LanguageSource {
    pub fn regex(text: &str, textbook: bool) -> Self {
        let source = Source {
            name: "regex".to_owned(),
            text: text.to_owned(),
        };
        let notation = if textbook {
            Notation::Textbook
        } else {
            Notation::Regex
        };
        Self {
            source,
            notation: Some(notation),
        }
    }

    pub fn automaton(path: &Path, options: &ReadOptions) -> Result<Self, Failure> {
        let source = source_file::read(path, options)?;
        Ok(Self {
            source,
            notation: None,
        })
    }

    pub fn written(&self) -> Written<'_> {
        let Source { name, text } = &self.source;
        match self.notation {
            Some(notation) => Written::Regex(text, notation),
            None => Written::Automaton { name, text },
        }
    }

    pub fn read(
        &self,
        alphabet: Option<&Alphabet>,
        options: &ReadOptions,
    ) -> Result<Language, Failure> {
        Language::read(
            self.written(),
            alphabet.unwrap_or(&Alphabet::default()),
            &options.limits(),
        )
        .map_err(|fault| failure(fault, Some(&self.source)))
    }

    /// Says how it was read, where that may not be what was meant.
    pub fn show_notes(&self, language: &Language) {
        terminal::located(&self.source, language.notes());
    }
}

/// Shows a fault, with the text that it points at.
pub fn failure(fault: Diagnostic, source: Option<&Source>) -> Failure {
    match source {
        Some(source) => terminal::located(source, &[fault]),
        None => terminal::plain(fault.severity, &fault.message, &fault.help),
    }
    Failure::Faults
}
