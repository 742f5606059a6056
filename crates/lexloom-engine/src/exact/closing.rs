//! From the match of a rule's pattern to the end of its token.

use super::nested::Progress;
use super::until::Search;
use crate::groups::Groups;
use crate::input::Input;
use crate::tables::{Closer, Rule, Tables};

/// A rule has matched `length` bytes, and its closer, if it has one, is looked for.
#[derive(Clone, Copy)]
pub(crate) struct Closing {
    pub rule: u32,
    pub length: usize,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    NotStarted,
    Nested(Progress),
    Until(Search),
}

/// The token that is being closed.
pub(crate) struct Opened<'a> {
    pub tables: &'a Tables<'a>,
    pub input: Input<'a>,
    pub start: usize,
}

/// [`Closing::until`], for the grammars that need it.
pub(crate) type Until = fn(&mut Closing, Closer<'_>, &Opened<'_>, &mut u64) -> Option<usize>;

impl Closing {
    #[inline(always)]
    pub fn new(rule: u32, length: usize) -> Self {
        Self {
            rule,
            length,
            state: State::NotStarted,
        }
    }

    /// How far from the token's start the search has read, if that can be beyond its end.
    #[inline(always)]
    pub(super) fn reach(&self) -> usize {
        match self.state {
            State::Nested(progress) => progress.reach,
            State::NotStarted | State::Until(_) => 0,
        }
    }

    /// The length of the token, unless the input so far lacks its closer. Counts its `steps`.
    pub(super) fn close(
        &mut self,
        rule: Rule,
        opened: &Opened<'_>,
        until: Option<Until>,
        steps: &mut u64,
    ) -> Option<usize> {
        let tables = opened.tables;
        if let Some(nest) = tables.nest(rule) {
            let mut progress = match self.state {
                State::Nested(progress) => progress,
                _ => Progress {
                    depth: 1,
                    at: self.length,
                    reach: 0,
                },
            };
            let (from, bytes) = (progress.at, &opened.input.bytes[opened.start..]);
            let is_closed = progress.close(
                tables.dfa(),
                nest,
                Input {
                    bytes,
                    ..opened.input
                },
            );
            *steps += (progress.at - from) as u64;
            self.state = State::Nested(progress);
            return is_closed.then_some(progress.at);
        }
        match until.and_then(|until| Some((until, tables.details(self.rule)?.closer()?))) {
            Some((until, closer)) => until(self, closer, opened, steps),
            None => Some(self.length),
        }
    }

    pub fn until(
        &mut self,
        closer: Closer<'_>,
        opened: &Opened<'_>,
        steps: &mut u64,
    ) -> Option<usize> {
        let &Opened {
            tables,
            input,
            start,
        } = opened;
        let text = &input.bytes[start..];
        let mut search = match self.state {
            State::Until(search) => search,
            _ => {
                *steps += self.length as u64;
                let groups = Groups::of(tables, self.rule, input.bytes, start, self.length);
                Search::new(closer, groups, text, start..start + self.length)
            }
        };
        let end = search.close(
            closer,
            Input {
                bytes: text,
                ..input
            },
            steps,
        );
        self.state = State::Until(search);
        end
    }
}
