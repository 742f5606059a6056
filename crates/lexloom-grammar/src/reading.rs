//! A grammar read from a file, and the way back from a [`Site`] to that file's text.

use std::ops::Range;

use crate::{Diagnostic, Grammar, Label, Site};

/// What a file was found to say.
#[derive(Clone, Debug)]
pub struct Reading {
    /// Every rule that could be read.
    pub grammar: Grammar,
    /// The reader's own errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the reader has stopped at the limit `file_bytes`, and said so.
    pub is_cut_short: bool,
    /// Indexed by [`Site`].
    pub(crate) places: Vec<Place>,
}

impl Reading {
    /// The bytes of the file's text that a label of the reader or the compiler points at.
    pub fn locate(&self, label: &Label) -> Range<usize> {
        let whole = self.range(label.site);
        let (Some(within), Some(place)) = (&label.within, self.places.get(label.site.0)) else {
            return whole;
        };
        let part = match &place.spelling {
            Spelling::Opaque => return whole,
            Spelling::Verbatim { skip, crlfs } => {
                let written = |at: usize| skip + at + crlfs.partition_point(|&crlf| crlf < at);
                written(within.start)..written(within.end)
            }
            #[cfg(feature = "rust-file")]
            Spelling::Rust(written) => crate::escape::locate_in_string(written, within),
        };
        (whole.start + part.start).min(whole.end)..(whole.start + part.end).min(whole.end)
    }

    /// The bytes of the file's text that a site covers.
    pub fn range(&self, site: Site) -> Range<usize> {
        let place = self.places.get(site.0);
        place.map_or(0..0, |place| place.range.clone())
    }
}

/// Where a site lies.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) range: Range<usize>,
    pub(crate) spelling: Spelling,
}

/// How a regex's text follows from what is written at its place.
#[derive(Clone, Debug)]
pub(crate) enum Spelling {
    /// The place holds no regex.
    Opaque,
    /// Byte for byte, after an opening delimiter of this length. Only the line feeds at these
    /// offsets of the regex are written as CRLF.
    Verbatim { skip: usize, crlfs: Vec<usize> },
    /// As this Rust string token.
    #[cfg(feature = "rust-file")]
    Rust(String),
}
