//! Keeps the page's work in a folder, as one record for each tab and one for the preferences.
//!
//! A browser's own storage would not do. It belongs to a port, which changes with each run, and
//! which a program of another user may have next.

use std::fs::{self, DirBuilder};
use std::hash::Hasher;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use fnv::FnvHasher;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use tempfile::NamedTempFile;

/// The records that all runs share. Each followed file has one more.
const SHARED: [&str; 6] = [
    "preferences",
    "spec",
    "regex",
    "textbook",
    "automaton",
    "compare",
];

/// A `KeptRecord` of `page/src/types.d.ts`.
#[derive(Default, Serialize, Deserialize)]
pub struct Record {
    /// How many times it has been written.
    revision: u64,
    /// Only the page knows what this means.
    value: Option<Box<RawValue>>,
}

pub struct KeptWork {
    folder: PathBuf,
    /// The name on disk of the record `file`.
    file_record: Option<String>,
    writing: Mutex<()>,
}

impl KeptWork {
    pub fn new(folder: PathBuf, followed: Option<&Path>) -> Self {
        let file_record = followed.map(|path| {
            // Unlike the standard hasher, this one gives the same number after an upgrade.
            let mut hasher = FnvHasher::default();
            hasher.write(path.as_os_str().as_encoded_bytes());
            format!("file-{:016x}", hasher.finish())
        });
        Self {
            folder,
            file_record,
            writing: Mutex::default(),
        }
    }

    /// Where a record is kept, if there is one of that name.
    pub fn path_of(&self, name: &str) -> Option<PathBuf> {
        let stem = match name {
            "file" => self.file_record.as_deref()?,
            _ => SHARED.into_iter().find(|&shared| shared == name)?,
        };
        Some(self.folder.join(format!("{stem}.json")))
    }

    /// A record that was never written has revision 0.
    pub fn read(&self, path: &Path) -> io::Result<Record> {
        match fs::read(path) {
            Ok(bytes) => Ok(serde_json::from_slice(&bytes)?),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Record::default()),
            Err(error) => Err(error),
        }
    }

    /// Writes the next revision of a record. If another page has got in first, this writes nothing
    /// and returns that page's record.
    pub fn write(&self, path: &Path, record: &Record) -> io::Result<Option<Record>> {
        let _alone = self.writing.lock().unwrap_or_else(PoisonError::into_inner);
        let current = self.read(path)?;
        if current.revision.checked_add(1) != Some(record.revision) {
            return Ok(Some(current));
        }
        let mut builder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(&self.folder)?;
        // Only its owner can read a temporary file, and nobody sees it half written.
        let mut file = NamedTempFile::new_in(&self.folder)?;
        file.write_all(&serde_json::to_vec(record)?)?;
        file.persist(path)?;
        Ok(None)
    }
}
