//! A file or standard input, read in chunks.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::failure::Failure;

/// The most that one read takes: small enough to stay in the cache.
const CHUNK_BYTES: usize = 128 << 10;

/// An open file, or standard input.
pub struct Input {
    /// What messages call it.
    pub name: String,
    /// Its size, if it has one.
    pub length: Option<u64>,
    reader: Box<dyn Read>,
    buffer: Vec<u8>,
    received: u64,
}

/// Whether this is `-`, which stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl Input {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        if is_dash(path) {
            return Ok(Self::new("<stdin>", None, io::stdin()));
        }
        let name = path.display().to_string();
        if path.is_dir() {
            let message = format!("cannot read `{name}`: it is a directory");
            return Err(Failure::trouble(message));
        }
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        let metadata = file.metadata().ok().filter(|metadata| metadata.is_file());
        Ok(Self::new(&name, metadata.map(|m| m.len()), file))
    }

    /// Reads from anything.
    pub fn new(name: &str, length: Option<u64>, reader: impl Read + 'static) -> Self {
        Self {
            name: name.to_owned(),
            length,
            reader: Box::new(reader),
            buffer: vec![0; CHUNK_BYTES],
            received: 0,
        }
    }

    /// The next bytes, which are empty only at the end.
    pub fn chunk(&mut self) -> Result<&[u8], Failure> {
        loop {
            match self.reader.read(&mut self.buffer) {
                Ok(count) => {
                    self.received += count as u64;
                    return Ok(&self.buffer[..count]);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) if self.received == 0 => return Err(unreadable(&self.name, &error)),
                Err(error) => {
                    let action = format!("read `{}` past byte {}", self.name, self.received);
                    return Err(Failure::cannot(&action, &error));
                }
            }
        }
    }

    /// The bytes read so far.
    pub fn received(&self) -> u64 {
        self.received
    }
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::cannot(&format!("read `{name}`"), error)
}
