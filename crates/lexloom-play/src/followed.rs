//! What the server needs to know of a file that the page follows.

use std::path::Path;

use crate::job::SourceInfo;

/// A file whose text the page shows each time that it is saved.
pub trait FollowedFile: Send + Sync {
    /// How to compile the file's text.
    fn source(&self) -> &SourceInfo;

    /// The same for this file whichever folder `play` was started in.
    fn canonical_path(&self) -> &Path;

    /// Reads the file again. This may block.
    fn content(&self) -> FileContent;
}

/// What the page is told of the followed file.
#[derive(Clone, Default)]
pub struct FileContent {
    /// The last text that could be read.
    pub text: String,
    /// Why the file cannot be read now.
    pub trouble: Option<String>,
}
