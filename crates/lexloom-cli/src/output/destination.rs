//! What a path leads to, which decides how it is written.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::file;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

pub enum Destination {
    /// A descriptor that this process was given, as in `/dev/stderr` or `/dev/fd/3`.
    #[cfg(unix)]
    Descriptor(std::os::fd::RawFd),
    /// A device, a named pipe, or a descriptor of another process.
    Stream(PathBuf),
    /// A regular file, or the place for a new one. It is no symbolic link.
    File(PathBuf),
}

impl Destination {
    /// Follows symbolic links to their end, even if nothing is there yet.
    pub fn of(path: &Path) -> io::Result<Self> {
        let is_special = match fs::metadata(path) {
            Ok(metadata) => !metadata.is_file(),
            Err(error) if error.kind() == io::ErrorKind::NotFound => false,
            Err(error) => return Err(error),
        };
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            // A descriptor looks like a link to its file, but the file is not ours to replace.
            #[cfg(unix)]
            if let Some(descriptor) = Self::of_descriptor(&path) {
                return Ok(descriptor);
            }
            let Ok(target) = fs::read_link(&path) else {
                break;
            };
            path.pop();
            path.push(target);
        }
        Ok(if is_special {
            Self::Stream(path)
        } else {
            Self::File(path)
        })
    }

    #[cfg(unix)]
    fn of_descriptor(path: &Path) -> Option<Self> {
        let number = path.file_name()?.to_str()?.parse().ok()?;
        let folder = file::folder_of(path).canonicalize().ok()?;
        let is_folder = |own: &&str| fs::canonicalize(own).is_ok_and(|own| own == folder);
        if ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"]
            .iter()
            .any(is_folder)
        {
            return Some(Self::Descriptor(number));
        }
        (folder.starts_with("/proc") && folder.ends_with("fd")).then(|| Self::Stream(path.into()))
    }

    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        match self {
            #[cfg(unix)]
            Self::Descriptor(number) => duplicate(*number)?.write_all(bytes),
            Self::Stream(path) => File::options().append(true).open(path)?.write_all(bytes),
            Self::File(path) => file::write(path, bytes),
        }
    }
}

/// Opening its path instead would lose the position that it shares with other writers, and fails
/// for a socket.
#[cfg(unix)]
fn duplicate(number: std::os::fd::RawFd) -> io::Result<impl Write> {
    filedescriptor::FileDescriptor::dup(&number).map_err(|error| match error {
        filedescriptor::Error::Dup { source, .. } => source,
        other => io::Error::other(other),
    })
}
