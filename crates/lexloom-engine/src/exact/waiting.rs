//! Scans that have reached the end of incomplete input, and go on from there when it has grown.
//!
//! There can be several, since a parser may try one mode after another for each chunk.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::nested::Progress;
use super::runs::Runs;

/// One for each mode. Scans that are never taken up again must not slow the search for the others.
const MOST: usize = 256;

/// The start of a lexeme, and the mode that it is looked for in.
pub(crate) type Key = (usize, u8);

/// How far a scan has got.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    Unbegun,
    Matching(Runs),
    /// The rule has matched, and if it is nested, its closer is looked for.
    Closing {
        rule: u32,
        progress: Progress,
    },
}

/// Without `alloc` there is no stream, so input never grows and nothing is kept.
pub(super) struct Waiting {
    #[cfg(feature = "alloc")]
    scans: Vec<(Key, Stage)>,
}

#[cfg(feature = "alloc")]
impl Waiting {
    pub const NONE: Self = Self { scans: Vec::new() };

    #[inline(always)]
    pub fn has(&self, key: Key) -> bool {
        self.scans.iter().any(|scan| scan.0 == key)
    }

    pub fn add(&mut self, key: Key, stage: Stage) {
        if self.scans.len() == MOST {
            self.scans.clear();
        }
        self.scans.push((key, stage));
    }

    /// Takes out the scan for `key`, which from now on has the memo to itself.
    pub fn take(&mut self, key: Key) -> Stage {
        let found = self.scans.iter().position(|scan| scan.0 == key);
        let taken = found.map_or(Stage::Unbegun, |index| self.scans.swap_remove(index).1);
        for (_, stage) in &mut self.scans {
            if let Stage::Matching(runs) = stage {
                runs.lose_outcomes();
            }
        }
        taken
    }

    /// Follows the input as its first `count` bytes are dropped.
    pub fn discard(&mut self, count: usize) {
        self.scans.retain(|((start, _), _)| *start >= count);
        for ((start, _), stage) in &mut self.scans {
            *start -= count;
            match stage {
                Stage::Unbegun => {}
                Stage::Matching(runs) => runs.discard(count),
                Stage::Closing { progress, .. } => progress.at -= count,
            }
        }
    }
}

#[cfg(not(feature = "alloc"))]
impl Waiting {
    pub const NONE: Self = Self {};

    pub fn has(&self, _: Key) -> bool {
        false
    }

    pub fn add(&mut self, _: Key, _: Stage) {}

    pub fn take(&mut self, _: Key) -> Stage {
        Stage::Unbegun
    }

    pub fn discard(&mut self, _: usize) {}
}
