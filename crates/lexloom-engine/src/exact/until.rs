//! The end of a token whose closer is made from its opener.
//!
//! The closer may be as long as the input, and there may be no memory to allocate. So it is looked
//! for by Crochemore and Perrin's two-way method ("Two-way string-matching", JACM 1991), which
//! takes linear time and a few numbers. Offsets count from the start of the token.

use core::ops::Range;

use super::find::find_any;
use crate::groups::Groups;
use crate::tables::Closer;

/// How far the search for the closer has got.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    /// The start and the end of each group in the closer.
    groups: [(usize, usize); Closer::MOST_GROUPS],
    /// The closer's right part starts here, and is compared first.
    split: usize,
    /// How far to move on when only the left part differs, and how many bytes then surely agree.
    shift: (usize, usize),
    /// Where the closer is tried next, and how many of its bytes are known to agree there.
    at: (usize, usize),
}

/// The closer's bytes, which lie in the tables and in the opener.
struct Needle<'a> {
    pieces: [&'a [u8]; 2 * Closer::MOST_GROUPS + 1],
    length: usize,
    ignores_case: bool,
}

impl Search {
    /// A search in `text`, which begins with the opener at that place in the input.
    pub fn new(
        closer: Closer<'_>,
        groups: Option<Groups<'_, '_>>,
        text: &[u8],
        opener: Range<usize>,
    ) -> Self {
        let mut own = [(0, 0); Closer::MOST_GROUPS];
        if let Some(groups) = groups {
            groups.find(|spans| {
                for (own, group) in own.iter_mut().zip(closer.groups()) {
                    let span = spans.get(group).unwrap_or(opener.start..opener.start);
                    *own = (span.start - opener.start, span.end - opener.start);
                }
            });
        }
        let needle = Needle::new(closer, &own, text);
        let (split, period) = needle
            .greatest_suffix(false)
            .max(needle.greatest_suffix(true));
        let is_periodic = (0..split).all(|at| needle.byte(at) == needle.byte(at + period));
        Self {
            groups: own,
            split,
            shift: match is_periodic {
                true => (period, needle.length.saturating_sub(period)),
                false => (split.max(needle.length - split) + 1, 0),
            },
            at: (opener.len(), 0),
        }
    }

    /// Goes on as far as `text` does, and gives the end of the first closer. Counts its `steps`.
    pub fn close(&mut self, closer: Closer<'_>, text: &[u8], steps: &mut u64) -> Option<usize> {
        let (needle, split) = (Needle::new(closer, &self.groups, text), self.split);
        if needle.length == 0 {
            return Some(self.at.0);
        }
        let pivot = needle.byte(split);
        let pivots = match needle.ignores_case {
            true => [pivot, pivot.to_ascii_uppercase()],
            false => [pivot; 2],
        };
        let last = text.len().checked_sub(needle.length)?;
        while self.at.0 <= last {
            let (at, known) = self.at;
            if known == 0 && needle.fold(text[at + split]) != pivot {
                let places = &text[at + split..=last + split];
                let skipped = find_any(places, &pivots).unwrap_or(places.len());
                *steps += skipped as u64;
                self.at.0 += skipped;
                continue;
            }
            let mut differs = |&index: &usize| {
                *steps += 1;
                needle.byte(index) != needle.fold(text[at + index])
            };
            self.at = match (split.max(known)..needle.length).find(&mut differs) {
                Some(index) => (at + index - split + 1, 0),
                None if (known..split).any(|it| differs(&it)) => (at + self.shift.0, self.shift.1),
                None => return Some(at + needle.length),
            };
        }
        None
    }
}

impl<'a> Needle<'a> {
    fn new(closer: Closer<'a>, groups: &[(usize, usize)], text: &'a [u8]) -> Self {
        let mut pieces = [&[][..]; 2 * Closer::MOST_GROUPS + 1];
        for (piece, fixed) in pieces.iter_mut().step_by(2).zip(closer.texts()) {
            *piece = fixed;
        }
        for (piece, &(start, end)) in pieces[1..].iter_mut().step_by(2).zip(groups) {
            *piece = &text[start..end];
        }
        Self {
            pieces,
            length: pieces.iter().map(|piece| piece.len()).sum(),
            ignores_case: closer.ignores_case(),
        }
    }

    fn byte(&self, mut index: usize) -> u8 {
        let mut piece = 0;
        while index >= self.pieces[piece].len() {
            index -= self.pieces[piece].len();
            piece += 1;
        }
        self.fold(self.pieces[piece][index])
    }

    #[inline]
    fn fold(&self, byte: u8) -> u8 {
        if self.ignores_case {
            byte.to_ascii_lowercase()
        } else {
            byte
        }
    }

    /// The start and the period of the suffix that sorts last, with bytes in one order or the other.
    fn greatest_suffix(&self, is_reversed: bool) -> (usize, usize) {
        let (mut best, mut rival, mut agreeing, mut period) = (0, 1, 0, 1);
        while rival + agreeing < self.length {
            let (own, other) = (self.byte(best + agreeing), self.byte(rival + agreeing));
            if own == other && agreeing + 1 < period {
                agreeing += 1;
            } else if own == other {
                (rival, agreeing) = (rival + period, 0);
            } else if (own > other) != is_reversed {
                (rival, agreeing) = (rival + agreeing + 1, 0);
                period = rival - best;
            } else {
                (best, rival, agreeing, period) = (rival, rival + 1, 0, 1);
            }
        }
        (best, period)
    }
}
