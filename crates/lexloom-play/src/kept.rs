//! Keeps the page's work in a folder, as one record for each tab and one for the preferences.
//!
//! A browser's own storage would not do. It belongs to a port, which changes with each run, and
//! which a program of another user may have next.

use std::fs::{self, DirBuilder, OpenOptions};
use std::hash::Hasher;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use fs4::FileExt;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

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
}

impl KeptWork {
    pub fn new(folder: PathBuf, followed: Option<&Path>) -> Self {
        Self {
            folder,
            file_record: followed.map(record_name),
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
        let mut builder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(&self.folder)?;
        // Other servers share the folder. The lock lasts until its file is closed.
        let lock = self.folder.join(".lexloom-lock");
        let lock = private().create(true).open(lock)?;
        FileExt::lock(&lock)?;
        let current = self.read(path)?;
        if current.revision.checked_add(1) != Some(record.revision) {
            return Ok(Some(current));
        }
        // One name for every write, so that the next write removes what a killed one has left.
        let unfinished = self.folder.join(".lexloom-unfinished");
        _ = fs::remove_file(&unfinished);
        let mut file = private().create_new(true).open(&unfinished)?;
        file.write_all(&serde_json::to_vec(record)?)?;
        file.sync_data()?;
        fs::rename(unfinished, path)?;
        Ok(None)
    }
}

/// For writing a file that, if it is new, only its owner can read.
fn private() -> OpenOptions {
    let mut options = OpenOptions::new();
    options.write(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options
}

#[expect(deprecated, reason = "`DefaultHasher` may change with an upgrade")]
fn record_name(followed: &Path) -> String {
    let mut hasher = std::hash::SipHasher::new();
    hasher.write(followed.as_os_str().as_encoded_bytes());
    format!("file-{:016x}", hasher.finish())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_files_record_has_the_name_that_is_on_users_disks() {
        assert_eq!(record_name(Path::new("/a/b.loom")), "file-1d19c9e0243008c0");
    }
}
