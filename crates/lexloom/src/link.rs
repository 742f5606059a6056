//! What a stream shares with the clones and checkpoints that its callbacks make.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicU8, AtomicUsize};

/// Whether the callback that is running needs more input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Need {
    None,
    /// It has called `wait_for_input`.
    Asked,
    /// A token that it wanted to see depends on input to come.
    RanOut,
}

#[cfg(feature = "alloc")]
pub(crate) type Link = lexloom_engine::Shared<Notes>;

/// Without an allocator there are no streams.
#[cfg(not(feature = "alloc"))]
#[derive(Clone)]
pub(crate) enum Link {}

#[cfg(not(feature = "alloc"))]
impl core::ops::Deref for Link {
    type Target = Notes;

    fn deref(&self) -> &Notes {
        match *self {}
    }
}

/// The fields are atomic only to keep a lexer `Send` and `Sync`.
pub(crate) struct Notes {
    need: AtomicU8,
    /// Where in the stream's buffer the earliest checkpoint with this link starts.
    earliest: AtomicUsize,
}

impl Notes {
    #[inline]
    pub fn need(&self) -> Need {
        match self.need.load(Relaxed) {
            0 => Need::None,
            1 => Need::Asked,
            _ => Need::RanOut,
        }
    }

    #[inline]
    pub fn set_need(&self, need: Need) {
        self.need.store(need as u8, Relaxed);
    }

    pub fn note_checkpoint(&self, start: usize) {
        let earliest = start.min(self.earliest.load(Relaxed));
        self.earliest.store(earliest, Relaxed);
    }
}

#[cfg(feature = "alloc")]
impl Notes {
    pub fn link() -> Link {
        Link::new(Self {
            need: AtomicU8::new(Need::None as u8),
            earliest: AtomicUsize::new(usize::MAX),
        })
    }

    /// The start of the earliest checkpoint since the last call.
    pub fn take_earliest(&self) -> Option<usize> {
        let earliest = self.earliest.load(Relaxed);
        self.earliest.store(usize::MAX, Relaxed);
        (earliest != usize::MAX).then_some(earliest)
    }
}
