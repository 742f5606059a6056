//! The lines of a file on which the pieces of its grammar are written.

use lexloom_diagnostic::LineIndex;
use lexloom_grammar::{Reading, Site};

/// For each [`Site`], its first and its last line, counted from 1.
#[derive(Clone, Debug)]
pub struct SiteLines(Vec<[usize; 2]>);

impl SiteLines {
    /// `text` is what `reading` was read from.
    pub fn new(text: &str, reading: &Reading) -> Self {
        let index = LineIndex::new(text);
        let ranges = reading.places.iter().map(|place| &place.range);
        let lines = ranges.map(|range| [range.start, range.end].map(|at| index.line_of(at) + 1));
        Self(lines.collect())
    }

    pub(super) fn of(&self, site: Site) -> Option<[usize; 2]> {
        self.0.get(site.0).copied()
    }
}
