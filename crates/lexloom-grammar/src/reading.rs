//! A grammar read from a file, and the way back from a [`Site`] to that file's text.

use std::ops::Range;

use crate::{Diagnostic, Grammar, Part, Site};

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
    pub places: Vec<Place>,
}

impl Reading {
    /// The bytes of the file's text that a diagnostic points at.
    pub fn locate(&self, part: &Part) -> Range<usize> {
        let whole = self.range(part.site);
        let (Some(within), Some(place)) = (&part.within, self.places.get(part.site.0)) else {
            return whole;
        };
        let inner = match &place.spelling {
            Spelling::Opaque => return whole,
            Spelling::Verbatim { skip, crlfs } => {
                let written = |at: usize| skip + at + crlfs.partition_point(|&crlf| crlf < at);
                written(within.start)..written(within.end)
            }
            Spelling::Rust(written) => crate::escape::locate_in_string(written, within),
        };
        (whole.start + inner.start).min(whole.end)..(whole.start + inner.end).min(whole.end)
    }

    /// The bytes of the file's text that a site covers.
    pub fn range(&self, site: Site) -> Range<usize> {
        let place = self.places.get(site.0);
        place.map_or(0..0, |place| place.range.clone())
    }
}

/// Where a site lies.
#[derive(Clone, Debug)]
pub struct Place {
    /// Its bytes in the file.
    pub range: Range<usize>,
    /// How a regex is written there.
    pub spelling: Spelling,
}

/// How a regex's text follows from what is written at its place.
#[derive(Clone, Debug)]
pub enum Spelling {
    /// The place holds no regex.
    Opaque,
    /// Byte for byte, apart from line ends.
    Verbatim {
        /// The length of the opening delimiter.
        skip: usize,
        /// The offsets of the regex's line feeds that are written as CRLF.
        crlfs: Vec<usize>,
    },
    /// As this Rust string token.
    Rust(String),
}
