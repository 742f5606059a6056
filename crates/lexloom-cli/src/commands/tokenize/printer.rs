//! The output formats.

use std::io::{self, BufWriter, StdoutLock, Write};

use lexloom_diagnostic::{Quoting, printable, quoted, write_quoted};
use lexloom_grammar::Grammar;

use super::scanner::{Scanner, Token};

const BUFFER_BYTES: usize = 64 << 10;

/// What the text format calls text that has no kind. No variant can have this name.
const NO_KIND: &str = "(error)";

/// Room for `line:column` in the text format.
const POSITION_ROOM: &[u8] = b"        ";

/// The most room for a kind in the text format.
const KIND_ROOM: usize = 20;

#[derive(clap::ValueEnum, Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    /// A line for each token: its line and column, kind and text
    #[default]
    Text,
    /// A JSON object for each token, one to a line
    Jsonl,
    /// The number of tokens
    Count,
}

/// Writes tokens to standard output.
pub struct Printer {
    out: BufWriter<StdoutLock<'static>>,
    format: Format,
    /// Each kind as the format spells it, and last the lack of one.
    kinds: Vec<String>,
    /// The name of each kind.
    names: Vec<String>,
    names_files: bool,
    /// The current file as the format spells it; empty if there is only one.
    file: String,
    total: u64,
}

impl Printer {
    pub fn new(format: Format, grammar: &Grammar, names_files: bool) -> Self {
        let names = grammar.kinds.iter().map(|kind| kind.name.as_str());
        let kinds = if format == Format::Jsonl {
            let names = names.map(|name| quoted(name.as_bytes(), Quoting::Json));
            let names = names.chain(["null".to_owned()]);
            let spell = |name| format!("{{\"kind\":{name},\"start\":");
            names.map(spell).collect()
        } else {
            let names = names.chain([NO_KIND]);
            let widest = names.clone().map(|name| name.chars().count()).max();
            let room = widest.unwrap_or(0).min(KIND_ROOM);
            names.map(|name| format!(" {name:room$} ")).collect()
        };
        Self {
            out: BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock()),
            format,
            kinds,
            names: grammar.kinds.iter().map(|it| it.name.clone()).collect(),
            names_files,
            file: String::new(),
            total: 0,
        }
    }

    pub fn prints_tokens(&self) -> bool {
        self.format != Format::Count
    }

    pub fn begin_file(&mut self, name: &str) {
        if self.names_files {
            self.file = match self.format {
                Format::Text => format!("{}:", printable(name)),
                Format::Jsonl => format!(",\"file\":{}", quoted(name.as_bytes(), Quoting::Json)),
                Format::Count => format!(" {}", printable(name)),
            };
        }
    }

    /// Writes the token that `scanner` stands on.
    #[inline]
    pub fn token(&mut self, token: Token, scanner: &mut Scanner<'_>) -> io::Result<()> {
        let kind = token.unwrap_or(self.kinds.len() - 1);
        let (out, kind, file) = (&mut self.out, &self.kinds[kind], &self.file);
        match self.format {
            Format::Text => write_text(out, scanner, kind, file),
            Format::Jsonl => write_json(out, scanner, kind, file, &self.names),
            Format::Count => Ok(()),
        }
    }

    pub fn end_file(&mut self, tokens: u64) -> io::Result<()> {
        self.total += tokens;
        if self.format == Format::Count {
            writeln!(self.out, "{tokens}{}", self.file)?;
        }
        self.flush()
    }

    pub fn finish(&mut self) -> io::Result<()> {
        if self.format == Format::Count && self.names_files {
            writeln!(self.out, "{} total", self.total)?;
        }
        self.flush()
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

#[inline]
fn write_text(
    out: &mut impl Write,
    scanner: &mut Scanner<'_>,
    kind: &str,
    file: &str,
) -> io::Result<()> {
    let position = scanner.start_position();
    if !file.is_empty() {
        out.write_all(file.as_bytes())?;
    }
    let line = write_number(out, position.line)?;
    out.write_all(b":")?;
    let column = write_number(out, position.column)?;
    out.write_all(POSITION_ROOM.get(line + 1 + column..).unwrap_or_default())?;
    out.write_all(kind.as_bytes())?;
    write_quoted(out, scanner.text(), Quoting::Rust)?;
    out.write_all(b"\n")
}

#[inline]
fn write_json(
    out: &mut impl Write,
    scanner: &mut Scanner<'_>,
    kind: &str,
    file: &str,
    names: &[String],
) -> io::Result<()> {
    let position = scanner.start_position();
    out.write_all(kind.as_bytes())?;
    write_number(out, scanner.span().start)?;
    out.write_all(b",\"end\":")?;
    write_number(out, scanner.span().end)?;
    out.write_all(b",\"line\":")?;
    write_number(out, position.line)?;
    out.write_all(b",\"column\":")?;
    write_number(out, position.column)?;
    out.write_all(b",\"text\":")?;
    if !write_quoted(out, scanner.text(), Quoting::Json)? {
        out.write_all(b",\"hex\":\"")?;
        for byte in scanner.text() {
            write!(out, "{byte:02x}")?;
        }
        out.write_all(b"\"")?;
    }
    write_groups(out, scanner)?;
    if let Some(cause) = scanner.cause() {
        out.write_all(b",\"message\":")?;
        write_quoted(out, cause.to_string().as_bytes(), Quoting::Json)?;
        if let Some(kind) = scanner.attempted() {
            out.write_all(b",\"attempted\":")?;
            write_quoted(out, names[kind].as_bytes(), Quoting::Json)?;
        }
    }
    if !file.is_empty() {
        out.write_all(file.as_bytes())?;
    }
    out.write_all(b"}\n")
}

#[inline]
fn write_groups(out: &mut impl Write, scanner: &Scanner<'_>) -> io::Result<()> {
    let mut has_any = false;
    for (name, span) in scanner.groups() {
        out.write_all(if has_any { b"," } else { b",\"groups\":{" })?;
        has_any = true;
        write_quoted(out, name.as_bytes(), Quoting::Json)?;
        match span {
            Some(span) => write!(out, ":[{},{}]", span.start, span.end)?,
            None => out.write_all(b":null")?,
        }
    }
    if has_any { out.write_all(b"}") } else { Ok(()) }
}

/// Gives the number of digits written.
#[inline]
fn write_number(out: &mut impl Write, number: impl itoa::Integer) -> io::Result<usize> {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(number).as_bytes();
    out.write_all(digits).map(|()| digits.len())
}
