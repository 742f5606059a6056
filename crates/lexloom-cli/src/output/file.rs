//! Writing a regular file, so that it keeps its links, owner and mode, and outlives a failure.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use tempfile::NamedTempFile;

/// Puts a complete new file in the place of the old, or overwrites one that no other can stand for.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Ok(old) if old.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        Ok(old) => old,
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return persist(filled(create_beside(path)?, bytes)?, path);
        }
        Err(error) => return Err(error),
    };
    let is_replaced = match stand_in(path, &old) {
        // A file that is mounted on its own cannot be renamed over.
        Some(new) => filled(new, bytes)?.persist(path).is_ok(),
        None => false,
    };
    if is_replaced {
        return Ok(());
    }
    match File::options().write(true).open(path) {
        Ok(file) => overwrite(file, path, bytes),
        // Its links and owner cannot be kept, but its folder may still let it be replaced.
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
            let new = create_beside(path)?;
            new.as_file().set_permissions(old.permissions())?;
            persist(filled(new, bytes)?, path)
        }
        Err(error) => Err(error),
    }
}

/// The folder that holds `path`.
pub fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|parent| *parent != Path::new(""));
    parent.unwrap_or(Path::new("."))
}

fn create_beside(path: &Path) -> io::Result<NamedTempFile> {
    // Created as any file would be: a temporary file's own permissions are private.
    tempfile::Builder::new()
        .prefix(".lexloom")
        .make_in(folder_of(path), |path| File::create_new(path))
}

/// An empty file that can take the old one's place. There is none if the old one has other names,
/// its owner cannot be kept, or its folder cannot be written.
fn stand_in(path: &Path, old: &Metadata) -> Option<NamedTempFile> {
    let new = create_beside(path).ok()?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if old.nlink() > 1 {
            return None;
        }
        fchown(new.as_file(), Some(old.uid()), Some(old.gid())).ok()?;
    }
    new.as_file().set_permissions(old.permissions()).ok()?;
    Some(new)
}

fn filled(mut new: NamedTempFile, bytes: &[u8]) -> io::Result<NamedTempFile> {
    new.as_file_mut().write_all(bytes)?;
    new.as_file().sync_all()?;
    Ok(new)
}

fn persist(new: NamedTempFile, path: &Path) -> io::Result<()> {
    new.persist(path).map(drop).map_err(|failed| failed.error)
}

/// Writes over the old content. If that fails, it is put back, provided that it could be read.
fn overwrite(mut file: File, path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old_length = file.metadata()?.len();
    let covered_length = old_length.min(bytes.len() as u64);
    let mut covered = Vec::new();
    match File::open(path) {
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {}
        readable => _ = readable?.take(covered_length).read_to_end(&mut covered)?,
    }
    // What needs new room goes first, so that a full disk shows while the old bytes are untouched.
    let (over, beyond) = bytes.split_at(covered_length as usize);
    let written = write_at(&mut file, over.len(), beyond)
        .and_then(|()| write_at(&mut file, 0, over))
        .and_then(|()| file.set_len(bytes.len() as u64));
    if written.is_err() {
        _ = file.set_len(old_length);
        _ = write_at(&mut file, 0, &covered);
    }
    written
}

fn write_at(file: &mut File, offset: usize, bytes: &[u8]) -> io::Result<()> {
    file.seek(SeekFrom::Start(offset as u64))?;
    file.write_all(bytes)?;
    file.sync_all()
}
