//! Reading a grammar or an NFA table into memory.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use lexloom_engine::Lines;
use lexloom_grammar::Limit;

use crate::decode::{Decoder, Role};
use crate::detect;
use crate::failure::Failure;
use crate::input::Input;
use crate::options::ReadOptions;
use crate::source::Source;

/// No encoding spends more bytes than this on one byte of UTF-8, short of padding with escapes.
const WORST_EXPANSION: usize = 4;

/// Reads and decodes a file, or standard input for `-`, within the limit `file_bytes`.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Source, Failure> {
    let allowed = options.limits().get(Limit::FileBytes);
    let mut file = SourceFile::open(path, options)?;
    let (source, is_whole) = file.read_past(allowed)?;
    if is_whole && source.text.len() <= allowed {
        return Ok(source);
    }
    let name = source.name;
    let message = format!("`{name}` passes the `file_bytes` limit of {allowed}");
    Err(Failure::trouble(message).help("to allow more, pass `--limit file_bytes=N`"))
}

/// A file that is read no further than needed, since it may have no end.
pub struct SourceFile {
    input: Input,
    /// For a file without a byte-order mark: the encoding named, or else the one guessed.
    encoding: Option<&'static Encoding>,
    bytes: Vec<u8>,
}

impl SourceFile {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, Failure> {
        Ok(Self {
            input: Input::open(path)?,
            encoding: options.encoding,
            bytes: Vec::new(),
        })
    }

    /// The whole text, or a start of it longer than `length`; and whether it is the whole.
    pub fn read_past(&mut self, length: usize) -> Result<(Source, bool), Failure> {
        let enough = length.saturating_add(1024).saturating_mul(WORST_EXPANSION);
        let mut is_whole = false;
        while !is_whole && self.bytes.len() < enough {
            let chunk = self.input.chunk()?;
            is_whole = chunk.is_empty();
            self.bytes.extend_from_slice(chunk);
        }
        let name = self.input.name.clone();
        let guess = || detect::guess_for_grammar(&name, &self.bytes);
        let encoding = *self.encoding.get_or_insert_with(guess);
        let text = self.decode(encoding, is_whole)?;
        Ok((Source { name, text }, is_whole))
    }

    fn decode(&self, encoding: &'static Encoding, is_whole: bool) -> Result<String, Failure> {
        // One `--encoding` serves all the files of a call, so it leaves plain UTF-8 alone.
        let is_plain = is_plain_utf8(&self.bytes);
        let mut decoder = Decoder::new(Some(if is_plain { UTF_8 } else { encoding }));
        let mut text = Vec::new();
        let end = is_whole.then_some(&[][..]);
        for chunk in self.bytes.chunks(1 << 16).chain(end) {
            let (decoded, fault) = decoder.push(chunk);
            text.extend_from_slice(decoded);
            if let Some(fault) = fault {
                let mut lines = Lines::START;
                let place = lines.seek(&text, text.len(), true);
                return Err(fault.failure(
                    &self.input.name,
                    Role::Grammar,
                    place.line,
                    place.column,
                ));
            }
        }
        Ok(String::from_utf8(text).expect("the decoder writes UTF-8"))
    }
}

/// UTF-16 and ISO-2022-JP can pass for UTF-8, but for their zeros and escapes.
fn is_plain_utf8(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_ok_and(|text| !text.contains(['\0', '\x1B']))
}
