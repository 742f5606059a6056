//! One token at a time, whatever it takes: the direct scanner first, then the exact one.

use core::ops::Range;

use crate::direct::Walk;
use crate::exact::nested::Progress;
use crate::exact::{Exact, Facts, Found, Memo, Runs};
use crate::history::{History, Waiting};
use crate::tables::{Field, Fused, Tables, Then, row_info};
use crate::{Modes, Scanner, action};

/// The input so far.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub bytes: &'a [u8],
    /// Whether no more will come.
    pub complete: bool,
}

impl Input<'_> {
    #[inline(always)]
    pub fn before(self, at: usize) -> Option<u8> {
        if at == 0 {
            None
        } else {
            Some(self.bytes[at - 1])
        }
    }

    /// The byte at `at`, or `Some(None)` at the end, or `None` if that is not known yet.
    #[inline]
    pub fn next(self, at: usize) -> Option<Option<u8>> {
        let byte = self.bytes.get(at).copied();
        (byte.is_some() || self.complete).then_some(byte)
    }
}

/// A token, a skip or an error.
#[derive(Clone, Copy)]
pub(crate) struct Lexeme {
    pub action: u32,
    pub start: usize,
    pub end: usize,
}

pub(crate) struct Scan<'a> {
    pub tables: &'a Tables<'a>,
    pub input: Input<'a>,
    pub scanner: Scanner,
    pub modes: &'a mut Modes,
    pub history: &'a mut History,
    pub memo: &'a mut dyn Memo,
}

impl Scan<'_> {
    /// The lexeme at `start`, which is before the end of the input; with `past_skips`, it may
    /// be a later one.
    pub fn lexeme(&mut self, start: usize, past_skips: bool) -> Lexeme {
        let tables = self.tables;
        let careful = self.history.allowance(self.input) == 0;
        let fused = tables
            .fused()
            .filter(|_| self.scanner >= Scanner::Direct && !careful);
        let (fused, walk) = match (self.history.waiting.take(), fused) {
            (Some(Waiting::Nested { rule, progress }), _) => {
                return self.nested(rule, start, progress);
            }
            (Some(Waiting::Exact(runs)), _) => return self.resume_exact(runs, start),
            (_, None) => return self.exact(start),
            (Some(Waiting::Direct { row, at }), Some(fused)) => (
                fused,
                Walk {
                    start,
                    row: fused.checked().row(row),
                    at,
                },
            ),
            (None, Some(fused)) => (
                fused,
                Walk::begin(fused, self.input, self.modes.current(), start),
            ),
        };
        let stop = if past_skips {
            fused.first_after_token
        } else {
            fused.first_after_skip
        };
        let finished = walk.finish(fused, self.input.bytes, stop);
        self.history.steps += (finished.at - walk.at + 1) as u64;
        self.settle(fused, finished.start..finished.at, finished.row.id() as u16)
    }

    /// The lexeme for a walk of the direct scanner that stopped in `row`.
    pub fn settle(
        &mut self,
        fused: &Fused<'_>,
        Range { start, end }: Range<usize>,
        row: u16,
    ) -> Lexeme {
        if end == self.input.bytes.len() {
            let flags = fused.info(row, row_info::FLAGS);
            if !self.input.complete && flags & row_info::OPEN != 0 {
                return self.wait(start, Waiting::Direct { row, at: end });
            }
            if !self.input.complete || flags & row_info::HOLDS_AT_END == 0 {
                return self.exact(start);
            }
        }
        match action::widen(fused.info(row, row_info::ACTION)) {
            action::BAIL => match fused.info(row, row_info::RULE) {
                row_info::UNKNOWN => self.exact(start),
                row_info::UNMATCHED => self.unmatched(start, end),
                rule => self.matched(rule.into(), start, end),
            },
            action => Lexeme { action, start, end },
        }
    }

    #[inline(never)]
    fn exact(&mut self, start: usize) -> Lexeme {
        self.resume_exact(self.first_runs(start), start)
    }

    fn first_runs(&self, start: usize) -> Runs {
        let mut runs = Runs::new(self.tables.dfa(), self.input, self.modes.current(), start);
        runs.has_facts =
            self.history.allowance(self.input) == 0 || self.scanner == Scanner::Careful;
        runs
    }

    #[inline(never)]
    fn resume_exact(&mut self, mut runs: Runs, start: usize) -> Lexeme {
        let (dfa, input) = (self.tables.dfa(), self.input);
        loop {
            let allowance = self.history.allowance(input);
            let facts = runs.has_facts.then(|| {
                let kept_at = &mut self.history.facts_at;
                let mut facts = Facts::resume(dfa, input, self.memo, kept_at, runs.at());
                if runs.at() == start {
                    facts.begin(start);
                }
                facts
            });
            let mut exact = Exact {
                dfa,
                input,
                facts,
                steps: runs.steps,
                budget: allowance.saturating_add(input.bytes.len() - start),
            };
            let found = exact.scan(runs);
            let steps = exact.steps;
            self.history.steps += (steps - runs.steps) as u64;
            let reached = match found {
                Found::Match { end, .. } | Found::Nothing { end } => end,
                Found::TooCostly => input.bytes.len(),
                Found::Waiting(runs) => return self.wait(start, Waiting::Exact(runs)),
            };
            let waste = steps.saturating_sub(reached - start);
            // Once facts are kept they stay on until the input has grown or moved on by a
            // good deal, for dropping them means learning them again.
            if waste > History::SMALL_WASTE && allowance > 0 || matches!(found, Found::TooCostly) {
                self.history.waste = self.history.waste.saturating_add(waste);
            }
            match found {
                Found::Match { rule, end } => return self.matched(rule, start, end),
                Found::Nothing { end } => return self.unmatched(start, end),
                _ => runs = self.first_runs(start),
            }
        }
    }

    fn matched(&mut self, rule: u32, start: usize, end: usize) -> Lexeme {
        self.nested(rule, start, Progress { depth: 1, at: end })
    }

    /// Finishes a match: runs on to its closer if it has one, then changes the mode.
    fn nested(&mut self, index: u32, start: usize, mut progress: Progress) -> Lexeme {
        let rule = self.tables.rule(index);
        if let Some(nest) = rule.nest {
            let from = progress.at;
            let closed = progress.close(self.tables.dfa(), nest, self.input);
            self.history.steps += (progress.at - from) as u64;
            match (closed, self.input.complete) {
                (true, _) => {}
                (false, true) => return self.unmatched(start, self.input.bytes.len()),
                (false, false) => {
                    return self.wait(
                        start,
                        Waiting::Nested {
                            rule: index,
                            progress,
                        },
                    );
                }
            }
        }
        let mut action = rule.action;
        match rule.then {
            Then::Stay => {}
            Then::Switch(mode) => self.modes.switch(mode),
            Then::Pop => _ = self.modes.pop(),
            Then::Push(mode) => {
                if !self.modes.push(mode, self.tables.field(Field::ModeDepth)) {
                    action = action::TOO_DEEP;
                }
            }
        }
        Lexeme {
            action,
            start,
            end: progress.at,
        }
    }

    fn unmatched(&self, start: usize, end: usize) -> Lexeme {
        let mut end = end.max(start + 1);
        while self.tables.is_text()
            && self
                .input
                .bytes
                .get(end)
                .is_some_and(|byte| byte & 0xC0 == 0x80)
        {
            end += 1;
        }
        Lexeme {
            action: self.tables.field(Field::UnmatchedAction),
            start,
            end,
        }
    }

    fn wait(&mut self, start: usize, waiting: Waiting) -> Lexeme {
        self.history.waiting = Some(waiting);
        Lexeme {
            action: action::NEED_MORE,
            start,
            end: start,
        }
    }
}
