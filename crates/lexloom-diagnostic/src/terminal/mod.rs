//! Diagnostics, on standard error. If that cannot be written, there is nobody left to tell.

mod excerpt;

use std::env;
use std::io::{self, IsTerminal, Write};

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::term::termcolor::{
    Buffer, BufferWriter, ColorChoice, ColorSpec, WriteColor,
};
use codespan_reporting::term::{self, Config, Styles};

use crate::{Diagnostic, LineIndex, Severity, printable};
use excerpt::Excerpt;

/// A whole text that diagnostics can point into: a grammar, an automaton or a regex.
#[derive(Debug)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// In UTF-8, without a byte-order mark; line ends are as they were saved.
    pub text: String,
}

/// Shows diagnostics with the lines that they point at.
pub fn located(source: &Source, diagnostics: &[Diagnostic]) {
    if diagnostics.is_empty() {
        return;
    }
    let index = LineIndex::new(&source.text);
    for Diagnostic {
        severity,
        message,
        labels,
        help,
    } in diagnostics
    {
        if labels.is_empty() {
            plain(*severity, message, help);
            continue;
        }
        let spans: Vec<_> = labels.iter().map(|label| label.place.clone()).collect();
        let excerpt = Excerpt::new(&source.name, &index, &spans);
        let mut shown = codespan::Diagnostic::new(in_codespan(*severity))
            .with_message(printable(message))
            .with_notes(help.iter().map(|help| help_line(help)).collect());
        for (span, label) in excerpt.labels.iter().zip(labels) {
            let marks = match shown.labels.as_slice() {
                [] => codespan::Label::primary((), span.clone()),
                _ => codespan::Label::secondary((), span.clone()),
            };
            shown = shown.with_label(marks.with_message(printable(&label.message)));
        }
        print(|buffer| {
            term::emit_to_write_style(buffer, &Config::default(), &excerpt, &shown)
                .map_err(io::Error::other)
        });
    }
}

/// Shows a message that points at no text.
pub fn plain(severity: Severity, message: &str, help: &[String]) {
    print(|buffer| write_message(buffer, severity, message, help));
}

/// Shows an error after its place, such as `file:3:7`, where the lines around it are not at hand.
pub fn at(severity: Severity, place: &str, message: &str, help: &[String]) {
    print(|buffer| {
        write!(buffer, "{}: ", printable(place))?;
        write_message(buffer, severity, message, help)
    });
}

/// Whether standard error is a terminal that can do more than print lines.
pub fn is_capable_terminal() -> bool {
    io::stderr().is_terminal() && env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn write_message(
    buffer: &mut Buffer,
    severity: Severity,
    message: &str,
    help: &[String],
) -> io::Result<()> {
    buffer.set_color(Styles::default().header(in_codespan(severity)))?;
    write!(buffer, "{}", severity.name())?;
    buffer.set_color(ColorSpec::new().set_bold(true))?;
    write!(buffer, ": {}", printable(message))?;
    buffer.reset()?;
    writeln!(buffer)?;
    help.iter()
        .try_for_each(|help| writeln!(buffer, "  = {}", help_line(help)))
}

fn in_codespan(severity: Severity) -> codespan::Severity {
    match severity {
        Severity::Error => codespan::Severity::Error,
        Severity::Warning => codespan::Severity::Warning,
        Severity::Note => codespan::Severity::Note,
    }
}

fn help_line(help: &str) -> String {
    format!("help: {}", printable(help))
}

fn print(write: impl FnOnce(&mut Buffer) -> io::Result<()>) {
    let refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let stderr = BufferWriter::stderr(if is_capable_terminal() && !refused {
        ColorChoice::Always
    } else {
        ColorChoice::Never
    });
    let mut buffer = stderr.buffer();
    _ = write(&mut buffer);
    _ = stderr.print(&buffer);
}
