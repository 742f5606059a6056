//! Scans that have reached the end of incomplete input, and go on from there when it has grown.
//!
//! There can be several, since a parser may try one mode after another for each chunk.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::closing::Closing;
use super::runs::Runs;

/// Two for each mode. Scans that are never taken up again must not slow the search for the others.
const MOST_SCANS: usize = 512;

/// The start of a lexeme, the mode that it is looked for in, and whether there is one to pop.
pub(crate) type Key = (usize, u8, bool);

/// How far a scan has got.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    NotStarted,
    Matching(Runs),
    Closing(Closing),
}

/// Keeps nothing until it is told that the input can grow.
pub(super) struct Waiting {
    #[cfg(feature = "alloc")]
    scans: Option<Box<dyn Scans>>,
}

impl Waiting {
    pub const NONE: Self = Self {
        #[cfg(feature = "alloc")]
        scans: None,
    };

    #[cfg(feature = "alloc")]
    pub fn allocate(&mut self) {
        self.scans.get_or_insert_with(|| Box::new(Vec::new()));
    }

    #[inline(always)]
    pub fn scans(&mut self) -> Option<&mut (dyn Scans + 'static)> {
        #[cfg(feature = "alloc")]
        return self.scans.as_deref_mut();
        #[cfg(not(feature = "alloc"))]
        None
    }
}

/// With the drop of the box out of line, a lexer's whole drop is short enough to be inlined.
#[cfg(feature = "alloc")]
impl Drop for Waiting {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn release(_: Box<dyn Scans>) {}

        if let Some(scans) = self.scans.take() {
            release(scans);
        }
    }
}

/// This is a trait only so that a program without streams links none of it.
pub(super) trait Scans: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn has(&self, key: Key) -> bool;

    fn add(&mut self, key: Key, stage: Stage);

    /// Takes out the scan for `key`, which from now on has the memo to itself.
    fn take(&mut self, key: Key) -> Stage;

    /// Shifts the offsets after the first `count` bytes of the input are dropped.
    fn discard(&mut self, count: usize);
}

#[cfg(feature = "alloc")]
impl Scans for Vec<(Key, Stage)> {
    fn has(&self, key: Key) -> bool {
        self.iter().any(|scan| scan.0 == key)
    }

    fn add(&mut self, key: Key, stage: Stage) {
        if self.len() == MOST_SCANS {
            self.clear();
        }
        self.push((key, stage));
    }

    fn take(&mut self, key: Key) -> Stage {
        let found = self.iter().position(|scan| scan.0 == key);
        let taken = found.map_or(Stage::NotStarted, |index| self.swap_remove(index).1);
        for (_, stage) in self {
            if let Stage::Matching(runs) = stage {
                runs.lose_outcomes();
            }
        }
        taken
    }

    fn discard(&mut self, count: usize) {
        self.retain(|((start, ..), _)| *start >= count);
        for ((start, ..), stage) in self {
            *start -= count;
            if let Stage::Matching(runs) = stage {
                runs.discard(count);
            }
        }
    }
}
