//! The end of a nested rule's token.

use super::find::find_any;
use crate::input::Input;
use crate::tables::{Dfa, Nest, Verdict};

/// How far the search for the closer has got, from the start of the token.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub depth: usize,
    pub at: usize,
    /// The furthest that a delimiter has been followed.
    pub reach: usize,
}

impl Progress {
    /// Goes on to the matching closer and says whether it was found; if not, `at` is as far as
    /// the input settles. Where both delimiters match, the longer wins, then the closer.
    pub fn close(&mut self, dfa: &Dfa<'_>, nest: Nest<'_>, input: Input<'_>) -> bool {
        let start = dfa.start(nest.entry, None);
        while self.depth > 0 {
            let Some(skipped) = find_any(&input.bytes[self.at..], nest.first_bytes) else {
                self.at = input.bytes.len();
                return false;
            };
            self.at += skipped;
            let (mut state, mut at, mut found) = (start, self.at, None);
            while let Some(next) = dfa.step(state, input.bytes, at) {
                (state, at) = next;
                if let Verdict::Accept(is_opener) = dfa.verdict(state) {
                    found = Some((is_opener != 0, at));
                }
            }
            self.reach = self.reach.max(at);
            if input.next(at).is_none() && dfa.has_moves(state) {
                return false;
            }
            match found {
                Some((true, end)) => (self.depth, self.at) = (self.depth + 1, end),
                Some((false, end)) => (self.depth, self.at) = (self.depth - 1, end),
                None => self.at += 1,
            }
        }
        true
    }
}
