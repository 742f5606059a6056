//! Reading a grammar, an NFA table or a flex scanner into memory.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use lexloom_diagnostic::terminal::Source;
use lexloom_flex::has_sections;
use lexloom_grammar::{Limit, Limits, decode, read_spec};
use lexloom_notation::Language;

use crate::failure::Failure;
use crate::input::Input;
use crate::options::ReadOptions;

/// No encoding spends more bytes than this on one byte of UTF-8, short of padding with escapes.
const WORST_EXPANSION: usize = 4;

const ENCODING_HELP: &str =
    "save it as UTF-8; except in `tokenize`, `--encoding` can name its encoding";

const FLEX_EXTENSIONS: [&str; 7] = ["l", "ll", "lex", "flex", "lpp", "lxx", "l++"];

/// Reads and decodes a file, or standard input for `-`, within the limit `file_bytes`.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Source, Failure> {
    let mut file = SourceFile::open(path, options)?;
    file.is_wanted = |text| Language::from_table("", text, &Limits::default()).is_ok();
    file.read_whole(options)
}

/// Like [`read`], for a flex scanner; with the encoding of the bytes that its patterns match.
pub fn read_scanner(
    path: &Path,
    options: &ReadOptions,
) -> Result<(Source, &'static Encoding), Failure> {
    let mut file = SourceFile::open(path, options)?;
    file.refuses_scanner = false;
    file.fill(options.limits().get(Limit::FileBytes))?;
    let has_mark = Encoding::for_bom(&file.bytes).is_some();
    let encoding = options.encoding.filter(|_| !has_mark).unwrap_or(UTF_8);
    Ok((file.read_whole(options)?, encoding))
}

/// A file that is read no further than needed, since it may have no end.
pub struct SourceFile {
    input: Input,
    /// The encoding named for a file without a byte-order mark.
    encoding: Option<&'static Encoding>,
    bytes: Vec<u8>,
    is_whole: bool,
    /// Whether it is named as a flex scanner is, and was not asked for as one.
    refuses_scanner: bool,
    /// Whether a text is what was asked for, which may have any name and a line `%%`.
    is_wanted: fn(&str) -> bool,
}

impl SourceFile {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, Failure> {
        Ok(Self::new(path, Input::open(path)?, options.encoding))
    }

    /// Takes the bytes of the file at `path` from `input`.
    pub fn new(path: &Path, input: Input, encoding: Option<&'static Encoding>) -> Self {
        Self {
            input,
            encoding,
            bytes: Vec::new(),
            is_whole: false,
            refuses_scanner: is_named_as_scanner(path),
            is_wanted: |text| !read_spec(text).grammar.incomplete,
        }
    }

    /// The whole text, or a start of it longer than `length`; and whether it is the whole.
    pub fn read_past(&mut self, length: usize) -> Result<(Source, bool), Failure> {
        self.fill(length)?;
        let name = self.input.name.clone();
        let text = decode(&self.bytes, self.encoding, self.is_whole);
        let is_scanner = || match &text {
            Ok(text) => has_sections(text) && !(self.is_wanted)(text),
            Err(_) => has_sections(&String::from_utf8_lossy(&self.bytes)),
        };
        if self.refuses_scanner && is_scanner() {
            let help = format!("make a spec of it with `lexloom import {name} -o FILE.loom`");
            return Err(Failure::trouble(format!("`{name}` is a flex scanner")).help(help));
        }
        let text =
            text.map_err(|why| Failure::trouble(format!("`{name}` {why}")).help(ENCODING_HELP))?;
        Ok((Source { name, text }, self.is_whole))
    }

    fn read_whole(mut self, options: &ReadOptions) -> Result<Source, Failure> {
        let allowed = options.limits().get(Limit::FileBytes);
        let (source, is_whole) = self.read_past(allowed)?;
        if is_whole && source.text.len() <= allowed {
            return Ok(source);
        }
        let name = source.name;
        let message = format!("`{name}` passes the `file_bytes` limit of {allowed}");
        Err(Failure::trouble(message).help("to allow more, pass `--limit file_bytes=N`"))
    }

    /// Reads bytes until they are sure to give a text longer than `length`, or the file ends.
    fn fill(&mut self, length: usize) -> Result<(), Failure> {
        while !self.is_whole && self.bytes.len() < bytes_past(length) {
            let chunk = self.input.chunk()?;
            self.is_whole = chunk.is_empty();
            self.bytes.extend_from_slice(chunk);
        }
        Ok(())
    }
}

/// So many bytes give a text longer than `length`, in any encoding.
pub fn bytes_past(length: usize) -> usize {
    length.saturating_add(1024).saturating_mul(WORST_EXPANSION)
}

/// Whether a path has an extension that flex scanners have.
pub fn is_named_as_scanner(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    (FLEX_EXTENSIONS.iter()).any(|known| extension.eq_ignore_ascii_case(known))
}
