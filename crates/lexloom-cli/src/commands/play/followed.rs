//! The file that the page follows.
//!
//! It is opened by name and compared by content each time that a page asks. So it does not matter
//! how an editor saves, what the clock says, or whether the file system sends notifications.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use encoding_rs::Encoding;
use lexloom_play::{FileContent, FollowedFile, MAX_TEXT_BYTES, SourceInfo, too_long_message};

use crate::failure::Failure;
use crate::input::{Input, is_dash};
use crate::source_file::{SourceFile, bytes_past};

/// A change counts once it has lasted this long, since a file is empty or missing as it is saved.
const SETTLING: Duration = Duration::from_millis(40);

pub struct Followed {
    source: SourceInfo,
    path: PathBuf,
    canonical_path: PathBuf,
    encoding: Option<&'static Encoding>,
    last: Mutex<Version>,
}

#[derive(Default)]
struct Version {
    /// `None` while it cannot be read.
    bytes: Option<Vec<u8>>,
    content: FileContent,
}

impl Followed {
    /// Fails as other commands do, unless the file can be read now.
    pub fn open(
        path: &Path,
        source: SourceInfo,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self, Failure> {
        let followed = Self {
            source,
            path: path.to_owned(),
            // If this fails, so does reading the file, which says why.
            canonical_path: path.canonicalize().unwrap_or_else(|_| path.to_owned()),
            encoding,
            last: Mutex::default(),
        };
        let mut first = Version::default();
        followed.update(&mut first, followed.read())?;
        let last = Mutex::new(first);
        Ok(Self { last, ..followed })
    }

    fn update(&self, version: &mut Version, read: Result<Vec<u8>, Failure>) -> Result<(), Failure> {
        version.bytes = read.as_ref().ok().cloned();
        let name = self.path.display().to_string();
        let input = Input::new(&name, None, Cursor::new(read?));
        let mut file = SourceFile::new(&self.path, input, self.encoding);
        let (source, is_whole) = file.read_past(MAX_TEXT_BYTES)?;
        if !is_whole || source.text.len() > MAX_TEXT_BYTES {
            let message = too_long_message(&format!("`{name}`"));
            return Err(Failure::trouble(message));
        }
        version.content.text = source.text;
        Ok(())
    }

    fn read(&self) -> Result<Vec<u8>, Failure> {
        let path = &self.path;
        // Opening a named pipe would wait for its other end.
        if is_dash(path) || path.metadata().is_ok_and(|it| !it.is_file()) {
            let message = format!("cannot follow `{}`: it is not a file", path.display());
            return Err(Failure::trouble(message));
        }
        let (mut input, mut bytes) = (Input::open(path)?, Vec::new());
        while bytes.len() < bytes_past(MAX_TEXT_BYTES) {
            match input.chunk()? {
                [] => break,
                chunk => bytes.extend_from_slice(chunk),
            }
        }
        Ok(bytes)
    }
}

impl FollowedFile for Followed {
    fn source(&self) -> &SourceInfo {
        &self.source
    }

    fn canonical_path(&self) -> &Path {
        &self.canonical_path
    }

    fn content(&self) -> FileContent {
        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        let seen = self.read().ok();
        if seen != last.bytes {
            thread::sleep(SETTLING);
            let again = self.read();
            if again.as_ref().ok() == seen.as_ref() {
                last.content.trouble = self.update(&mut last, again).err().map(describe);
            }
        }
        last.content.clone()
    }
}

fn describe(failure: Failure) -> String {
    match failure {
        Failure::Trouble { message, help } => [vec![message], help].concat().join("; "),
        Failure::Faults | Failure::ClosedPipe => "the file cannot be read".to_owned(),
    }
}
