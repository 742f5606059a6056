//! The exact scanner: one lexeme at a time on the minimal DFA. It defines the result.

mod memo;
mod nested;
mod runs;
mod search;

pub use memo::{Memo, memo_words};

use crate::input::Input;
use crate::tables::{Field, Tables, Then};
use memo::Outcomes;
use nested::Progress;
use runs::Runs;
use search::{Found, Search};

/// Outcomes are remembered once waste is above this many times the input, and a few thousand more.
const PASSES: usize = 2;

/// Going back no further than this is a constant cost for each token.
const SMALL_WASTE: usize = 16;

/// A token, a skip or an error.
pub(crate) struct Lexeme {
    pub action: u32,
    pub end: usize,
    pub then: Then,
}

/// What the scanner is asked for: the lexeme at `start`, which is before the end of the input.
pub(crate) struct Request<'a> {
    pub tables: &'a Tables<'a>,
    pub input: Input<'a>,
    pub start: usize,
    pub mode: u8,
    /// Whether to remember outcomes even before there is waste.
    pub always_memoize: bool,
}

/// What the scanner keeps from one lexeme to the next.
pub(crate) struct Exact {
    /// Moves made.
    pub steps: u64,
    /// Whether the next lexeme must be left to this scanner: it has begun it, or going back has
    /// cost so much that only its memo keeps the time linear.
    pub is_needed: bool,
    /// Moves made beyond the ends of tokens, where they were many.
    waste: usize,
    /// The offset of the outcomes in the memo; `usize::MAX` if they are of no use.
    memo_at: usize,
    /// A scan that reached the end of incomplete input, with the start and mode of its request.
    waiting: Option<(usize, u8, Stage)>,
}

#[derive(Clone, Copy)]
enum Stage {
    Matching(Runs),
    /// The rule has matched, and if it is nested, its closer is looked for.
    Closing {
        rule: u32,
        progress: Progress,
    },
}

impl Exact {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            steps: 0,
            is_needed: false,
            waste: 0,
            memo_at: usize::MAX,
            waiting: None,
        }
    }

    /// The lexeme, or `None` if that depends on input to come. `PLAIN` is for tables without
    /// choices, tracked states or nested rules, and leaves out the code for them.
    pub fn scan<const PLAIN: bool>(
        &mut self,
        request: &Request<'_>,
        memo: &mut dyn Memo,
    ) -> Option<Lexeme> {
        let &Request {
            tables,
            input,
            start,
            mode,
            ..
        } = request;
        let mut stage = match self.waiting.take() {
            Some((at, within, stage)) if (at, within) == (start, mode) => stage,
            _ => Stage::Matching(self.first_runs(request)),
        };
        loop {
            stage = match stage {
                Stage::Matching(runs) => match self.search::<PLAIN>(request, runs, memo) {
                    Found::Match { rule, end } => Stage::Closing {
                        rule,
                        progress: Progress { depth: 1, at: end },
                    },
                    Found::Nothing { end } => return Some(unmatched(request, end)),
                    Found::TooCostly => Stage::Matching(self.first_runs(request)),
                    Found::Waiting(runs) => return self.wait(request, Stage::Matching(runs)),
                },
                Stage::Closing { rule, mut progress } => {
                    let (record, from) = (tables.rule(rule), progress.at);
                    let is_closed = PLAIN
                        || (tables.nest(record))
                            .is_none_or(|nest| progress.close(&tables.dfa(), nest, input));
                    self.steps += (progress.at - from) as u64;
                    return match (is_closed, input.complete) {
                        (true, _) => Some(Lexeme {
                            action: record.action,
                            end: progress.at,
                            then: record.then,
                        }),
                        (false, true) => Some(unmatched(request, input.bytes.len())),
                        (false, false) => self.wait(request, Stage::Closing { rule, progress }),
                    };
                }
            }
        }
    }

    /// Follows the input as its first `count` bytes are dropped.
    pub fn discard(&mut self, count: usize) {
        self.waste = self.waste.saturating_sub(count.saturating_mul(PASSES));
        if self.memo_at != usize::MAX {
            self.memo_at = self.memo_at.checked_sub(count).unwrap_or(usize::MAX);
        }
        self.waiting.take_if(|(start, ..)| *start < count);
        if let Some((start, _, stage)) = &mut self.waiting {
            *start -= count;
            match stage {
                Stage::Matching(runs) => runs.discard(count),
                Stage::Closing { progress, .. } => progress.at -= count,
            }
        }
    }

    /// How much more may be wasted before outcomes are remembered.
    #[inline]
    fn allowance(&self, input: Input<'_>) -> usize {
        let allowed = input.bytes.len().saturating_mul(PASSES);
        allowed.saturating_add(4096).saturating_sub(self.waste)
    }

    fn first_runs(&self, request: &Request<'_>) -> Runs {
        let dfa = request.tables.dfa();
        Runs {
            is_memoized: request.always_memoize || self.allowance(request.input) == 0,
            ..Runs::new(&dfa, request.input, request.mode, request.start)
        }
    }

    fn search<const PLAIN: bool>(
        &mut self,
        &Request {
            tables,
            input,
            start,
            ..
        }: &Request<'_>,
        runs: Runs,
        memo: &mut dyn Memo,
    ) -> Found {
        let (dfa, allowance) = (&tables.dfa(), self.allowance(input));
        let outcomes = (!PLAIN && runs.is_memoized).then(|| {
            let mut outcomes = Outcomes::resume(dfa, input, memo, &mut self.memo_at, runs.at());
            if runs.at() == start {
                outcomes.begin(start);
            }
            outcomes
        });
        let mut search = Search::<PLAIN> {
            dfa,
            input,
            outcomes,
            steps: runs.steps,
            budget: allowance.saturating_add(input.bytes.len() - start),
        };
        let (found, steps) = (search.scan(runs), search.steps);
        self.steps += (steps - runs.steps) as u64;
        let waste = match found {
            Found::Waiting(_) => 0,
            Found::TooCostly => steps - (input.bytes.len() - start),
            // Once the memo is in use it stays so until the input has grown or moved on by a
            // good deal, for dropping its outcomes means learning them again.
            Found::Match { end, .. } | Found::Nothing { end } => {
                let waste = steps.saturating_sub(end - start);
                let counts = !PLAIN && waste > SMALL_WASTE && allowance > 0;
                if counts { waste } else { 0 }
            }
        };
        self.waste = self.waste.saturating_add(waste);
        self.is_needed = self.allowance(input) == 0;
        found
    }

    fn wait(&mut self, request: &Request<'_>, stage: Stage) -> Option<Lexeme> {
        self.waiting = Some((request.start, request.mode, stage));
        self.is_needed = true;
        None
    }
}

impl Clone for Exact {
    /// The copy starts a waiting scan over.
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            waiting: None,
            ..*self
        }
    }
}

/// An error up to `end`, but of at least one byte, and of whole characters.
fn unmatched(request: &Request<'_>, end: usize) -> Lexeme {
    let Request { tables, input, .. } = request;
    let is_within_char = |at| input.bytes.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
    let mut end = end.max(request.start + 1);
    while tables.is_text() && is_within_char(end) {
        end += 1;
    }
    Lexeme {
        action: tables.field(Field::UnmatchedAction),
        end,
        then: Then::Stay,
    }
}
