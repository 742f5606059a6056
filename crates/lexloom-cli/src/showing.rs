//! What `inspect`, `explain` and `compare` share: formats, stages and languages.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use codespan_reporting::diagnostic::Severity;
use lexloom_inspect::{Fault, Format, Language, Notation, Report};

use crate::failure::Failure;
use crate::options::ReadOptions;
use crate::output::Output;
use crate::report::{self, Located};
use crate::source::Source;
use crate::source_file;

/// In what form a result is written, and where.
#[derive(clap::Args)]
pub struct Showing {
    /// The form of the output [default: by the extension of -o, or else text]
    #[arg(long, value_parser = one_of(&Format::ALL, Format::name))]
    format: Option<Format>,

    #[command(flatten)]
    output: Output,
}

impl Showing {
    /// The format asked for, or else the one that the output's name implies.
    pub fn format(&self) -> Format {
        let implied = || Format::from_extension(self.output.path()?.extension()?.to_str()?);
        self.format.or_else(implied).unwrap_or_default()
    }

    /// Writes a report, and fails if it is not clean.
    pub fn write(&self, report: &Report, inputs: &[&Path]) -> Result<(), Failure> {
        if let Some(warning) = self.format().warning(&report.text) {
            report::plain(Severity::Warning, &warning.message, &warning.help);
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

/// The language of a regex on the command line, and its text for diagnostics.
pub fn regex(
    text: &str,
    textbook: bool,
    options: &ReadOptions,
) -> Result<(Language, Source), Failure> {
    let notation = if textbook {
        Notation::Textbook
    } else {
        Notation::Regex
    };
    let source = Source {
        name: "regex".to_owned(),
        text: text.to_owned(),
    };
    with_hints(
        Language::from_regex(text, notation, &options.limits()),
        source,
    )
}

/// The language of an NFA file, and its text for diagnostics.
pub fn table(path: &Path, options: &ReadOptions) -> Result<(Language, Source), Failure> {
    let source = source_file::read(path, options)?;
    with_hints(
        Language::from_table(&source.name, &source.text, &options.limits()),
        source,
    )
}

fn with_hints(
    read: Result<Language, Fault>,
    source: Source,
) -> Result<(Language, Source), Failure> {
    let language = read.map_err(|fault| failure(fault, Some(&source)))?;
    for hint in language.hints() {
        report::plain(Severity::Note, hint, &[]);
    }
    Ok((language, source))
}

/// Shows a fault, with the text that it points at.
pub fn failure(
    Fault {
        message,
        span,
        help,
    }: Fault,
    source: Option<&Source>,
) -> Failure {
    match span.zip(source) {
        Some((span, source)) => report::located(
            source,
            &[Located {
                help,
                ..Located::error(message, span)
            }],
        ),
        None => report::plain(Severity::Error, &message, &help),
    }
    Failure::Faults
}
