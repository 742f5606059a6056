//! The end of a token whose closer is made from its opener.
//!
//! The closer may be as long as the input, and there may be no memory to allocate. So it is looked
//! for by Crochemore and Perrin's two-way method ("Two-way string-matching", JACM 1991), which
//! takes linear time and a few numbers. The closer's right part is its greatest suffix, and is
//! compared first. That part occurs nowhere earlier in the closer, so comparing the left part
//! backwards stops short of where the right part last matched.
//!
//! Offsets are in bytes, and those in the text count from the start of the token.

use core::cmp::Ordering;
use core::ops::Range;

use super::letters::Letters;
use super::line::LineSearch;
use crate::groups::Groups;
use crate::input::Input;
use crate::tables::{Closer, Extent, Folds};

/// How far the search for the closer has got.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    /// The start and the end of each group in the closer.
    groups: [(usize, usize); Closer::MOST_GROUPS],
    /// A group may hold part of a character. Then only ASCII letters have a case.
    is_utf8: bool,
    opener_end: usize,
    /// For a closer that must be a line, in place of all that follows.
    line: LineSearch,
    /// Where the closer's right part starts, and its period in letters.
    split: usize,
    period: usize,
    /// Where in the text the right part is tried.
    tried_at: usize,
    /// The letters to compare next.
    in_text: usize,
    in_closer: usize,
}

/// The closer's bytes, which lie in the tables and in the opener.
struct Needle<'a> {
    pieces: [&'a [u8]; 2 * Closer::MOST_GROUPS + 1],
    letters: Letters<'a>,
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
        let is_utf8 = closer.folds().is_some()
            && (own.iter()).all(|&(start, end)| core::str::from_utf8(&text[start..end]).is_ok());
        let needle = Needle::new(closer, &own, is_utf8, text);
        let (split, period) = needle
            .greatest_suffix(false)
            .max(needle.greatest_suffix(true));
        Self {
            groups: own,
            is_utf8,
            opener_end: opener.len(),
            line: LineSearch::new(&text[..opener.len()]),
            split,
            period,
            tried_at: opener.len(),
            in_text: opener.len(),
            in_closer: split,
        }
    }

    /// Goes on as far as the input does, and gives the end of the first closer. Counts its `steps`.
    pub fn close(
        &mut self,
        closer: Closer<'_>,
        input: Input<'_>,
        steps: &mut u64,
    ) -> Option<usize> {
        let (text, extent) = (input.bytes, closer.extent());
        let needle = Needle::new(closer, &self.groups, self.is_utf8, text);
        if extent != Extent::Anywhere {
            let length = needle.pieces.iter().map(|piece| piece.len()).sum();
            let may_lead =
                |byte: &u8| extent == Extent::IndentedLine && matches!(byte, b' ' | b'\t');
            return self.line.close(input, steps, |line, steps| {
                (needle.text_before(length, line, steps)).is_some_and(|it| it.iter().all(may_lead))
            });
        }
        loop {
            while let Some((wanted, after_wanted)) = needle.after(self.in_closer) {
                if self.in_closer == self.split {
                    let passed = needle.letters.pass_others(&text[self.in_text..], wanted);
                    *steps += passed as u64;
                    self.in_text += passed;
                    self.tried_at = self.in_text;
                }
                let (letter, length) = needle.letters.first(&text[self.in_text..])?;
                *steps += 1;
                self.in_text += length;
                self.in_closer = if letter == wanted {
                    after_wanted
                } else {
                    self.split
                };
            }
            let earlier = &text[self.opener_end..self.tried_at];
            if needle.text_before(self.split, earlier, steps).is_some() {
                return Some(self.in_text);
            }
            for _ in 0..self.period {
                self.tried_at += needle.letters.first(&text[self.tried_at..])?.1;
                self.in_closer = needle.before(self.in_closer)?.1;
            }
        }
    }
}

impl<'a> Needle<'a> {
    fn new(closer: Closer<'a>, groups: &[(usize, usize)], is_utf8: bool, text: &'a [u8]) -> Self {
        let mut pieces = [&[][..]; 2 * Closer::MOST_GROUPS + 1];
        for (piece, fixed) in pieces.iter_mut().step_by(2).zip(closer.texts()) {
            *piece = fixed;
        }
        for (piece, &(start, end)) in pieces[1..].iter_mut().step_by(2).zip(groups) {
            *piece = &text[start..end];
        }
        Self {
            pieces,
            letters: Letters(
                closer
                    .folds()
                    .map(|it| if is_utf8 { it } else { Folds::ASCII }),
            ),
        }
    }

    /// The letter that starts at `offset`, and its end.
    fn after(&self, offset: usize) -> Option<(u32, usize)> {
        let (piece, index) = self.piece_with(offset)?;
        let (letter, length) = self.letters.first(&piece[index..])?;
        Some((letter, offset + length))
    }

    /// The letter that ends at `offset`, and its start.
    fn before(&self, offset: usize) -> Option<(u32, usize)> {
        let (piece, index) = self.piece_with(offset.checked_sub(1)?)?;
        let (letter, length) = self.letters.last(&piece[..=index])?;
        Some((letter, offset - length))
    }

    fn piece_with(&self, mut offset: usize) -> Option<(&'a [u8], usize)> {
        for &piece in &self.pieces {
            match offset.checked_sub(piece.len()) {
                Some(beyond) => offset = beyond,
                None => return Some((piece, offset)),
            }
        }
        None
    }

    /// If its first `length` bytes are the end of `text`, gives what comes before them.
    fn text_before<'t>(
        &self,
        mut length: usize,
        mut text: &'t [u8],
        steps: &mut u64,
    ) -> Option<&'t [u8]> {
        while let Some((wanted, start)) = self.before(length) {
            *steps += 1;
            match self.letters.last(text) {
                Some((letter, taken)) if letter == wanted => text = &text[..text.len() - taken],
                _ => return None,
            }
            length = start;
        }
        Some(text)
    }

    /// The start and the period of the suffix that sorts last, with letters in one order or the other.
    fn greatest_suffix(&self, is_reversed: bool) -> (usize, usize) {
        let next = |offset| self.after(offset).map_or(offset, |(_, end)| end);
        let (mut best, mut rival) = (0, next(0));
        let mut compared = (best, rival);
        // These count letters. `lead` is how far the rival is beyond the best.
        let (mut agreeing, mut period, mut lead) = (0, 1, 1);
        while let Some((own, other)) = self.after(compared.0).zip(self.after(compared.1)) {
            agreeing += 1;
            match if is_reversed {
                other.0.cmp(&own.0)
            } else {
                own.0.cmp(&other.0)
            } {
                Ordering::Equal if agreeing < period => {
                    compared = (own.1, other.1);
                    continue;
                }
                Ordering::Equal => (rival, lead) = (other.1, lead + agreeing),
                Ordering::Greater => {
                    (rival, lead, period) = (other.1, lead + agreeing, lead + agreeing)
                }
                Ordering::Less => (best, rival, lead, period) = (rival, next(rival), 1, 1),
            }
            (compared, agreeing) = ((best, rival), 0);
        }
        (best, period)
    }
}
