//! The exact scanner: one lexeme at a time on the minimal DFA. It defines the result.

mod closing;
mod find;
mod letters;
mod line;
mod memo;
mod nested;
mod runs;
mod search;
mod until;
mod waiting;
mod watch;

pub(crate) use closing::{Closing, Until};
pub use memo::{Memo, memo_words};
pub(crate) use waiting::Key;
pub use watch::Event;

use crate::action::{Action, ErrorKind};
use crate::input::Input;
use crate::tables::{NONE, Rule, Tables};
use closing::Opened;
use memo::{Offsets, Outcomes};
use runs::Runs;
use search::{Found, SMALL_WASTE, Search};
use waiting::{Stage, Waiting};

/// The memo is used once backtracking has cost this many passes over the input, plus a few thousand steps.
const WASTED_PASSES: usize = 2;

/// A token, a skip or an error.
pub(crate) struct Lexeme {
    pub rule: Rule,
    /// How much of it the rule's pattern took.
    pub matched: usize,
    pub end: usize,
    pub is_eof: bool,
}

/// What the scanner is asked for: the lexeme at `start`. That is before the end of the input,
/// unless the tables have [ends](Tables::end).
pub(crate) struct Request<'a> {
    pub tables: &'a Tables<'a>,
    pub input: Input<'a>,
    pub start: usize,
    pub mode: u8,
    /// Whether a mode is remembered.
    pub can_pop: bool,
    pub until: Option<Until>,
    /// Whether to remember outcomes even before there is waste.
    pub always_memoize: bool,
}

/// What the scanner keeps from one lexeme to the next.
pub(crate) struct Exact {
    /// Moves made.
    pub steps: u64,
    /// The furthest offset at which a run has stopped beyond its lexeme.
    pub reach: usize,
    /// Whether backtracking has cost so much that only the memo keeps the time linear.
    needs_memo: bool,
    /// Steps made beyond the ends of tokens. Short overruns do not count.
    waste: usize,
    offsets: Offsets,
    waiting: Waiting,
}

impl Exact {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            steps: 0,
            reach: 0,
            needs_memo: false,
            waste: 0,
            offsets: Offsets::EMPTY,
            waiting: Waiting::NONE,
        }
    }

    /// Whether a lexeme must be left to this scanner, for the time to stay linear.
    #[inline(always)]
    pub fn is_needed(&mut self, lexeme: Key) -> bool {
        self.needs_memo || self.waiting.scans().is_some_and(|scans| scans.has(lexeme))
    }

    /// From now on, keeps each scan that reaches the end of the input.
    #[cfg(feature = "alloc")]
    pub fn expect_growth(&mut self) {
        self.waiting.allocate();
    }

    /// Claims an unfinished lexeme, so that this scanner handles it if the cursor comes back to it.
    pub fn take_over(&mut self, lexeme: Key) {
        if !self.is_needed(lexeme) {
            self.wait(lexeme, Stage::NotStarted);
        }
    }

    /// The short cut of [`Self::scan`] for a match that ends where the DFA stops, as nearly all do. Gives
    /// its rule and its end. It is not for a lexeme for which this scanner [is needed](Self::is_needed).
    #[inline(always)]
    pub fn scan_quickly(
        &mut self,
        tables: &Tables<'_>,
        input: Input<'_>,
        (start, mode, _): Key,
    ) -> Option<(Rule, usize)> {
        let dfa = tables.dfa();
        let (mut state, mut end) = (dfa.start(mode.into(), input.before(start)), start);
        while let Some(next) = dfa.step(state, input.bytes, end) {
            (state, end) = next;
        }
        self.steps += (end - start) as u64;
        let rule = tables.rule(
            dfa.certain_accept(state)
                .filter(|_| start < end && end < input.bytes.len())?,
        );
        (!rule.has_closer()).then_some((rule, end))
    }

    /// The lexeme, or `None` if that depends on input to come. `PLAIN` is for tables without
    /// choices, tracked states, closers or ends, and leaves out the code for them.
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
        let key = (start, mode, request.can_pop);
        let mut stage = (self.waiting.scans()).map_or(Stage::NotStarted, |scans| scans.take(key));
        // A mode's own rule for the end comes before one that leaves it, and the general one after.
        let eof = (!PLAIN && start == input.bytes.len()).then(|| tables.end(mode));
        loop {
            stage = match (stage, eof) {
                (Stage::NotStarted, Some((rule, true))) => return Some(at_end(rule, start)),
                (Stage::NotStarted, _) => Stage::Matching(self.first_runs::<PLAIN>(request)),
                (Stage::Matching(runs), _) => {
                    match (self.search::<PLAIN>(request, runs, memo), eof) {
                        (Found::Match { rule, end }, _) => {
                            Stage::Closing(Closing::new(rule, end - start))
                        }
                        (Found::Nothing { .. }, Some((rule, _))) => {
                            return Some(at_end(rule, start));
                        }
                        (Found::Nothing { end }, None) => return Some(unmatched(request, end)),
                        (Found::TooCostly, _) => Stage::NotStarted,
                        (Found::Waiting(runs), _) => return self.wait(key, Stage::Matching(runs)),
                    }
                }
                (Stage::Closing(mut closing), _) => {
                    let (rule, matched) = (tables.rule(closing.rule), closing.length);
                    let opened = Opened {
                        tables,
                        input,
                        start,
                    };
                    let length = match PLAIN {
                        true => Some(matched),
                        false => closing.close(rule, &opened, request.until, &mut self.steps),
                    };
                    self.reach = self.reach.max(start + closing.reach());
                    let (rule, end) = match (length, input.complete) {
                        (Some(length), _) => (rule, start + length),
                        (None, true) => (unclosed(rule, tables), input.bytes.len()),
                        (None, false) => return self.wait(key, Stage::Closing(closing)),
                    };
                    return Some(Lexeme {
                        rule,
                        matched,
                        end,
                        is_eof: false,
                    });
                }
            }
        }
    }

    /// Shifts the offsets after the first `count` bytes of the input are dropped.
    pub fn discard(&mut self, count: usize) {
        self.waste = self
            .waste
            .saturating_sub(count.saturating_mul(WASTED_PASSES));
        self.reach = self.reach.saturating_sub(count);
        self.offsets.discard(count);
        if let Some(scans) = self.waiting.scans() {
            scans.discard(count);
        }
    }

    /// Gives up the waste that is allowed for the first `count` bytes, which this scanner will not lex.
    pub fn start_after(&mut self, count: usize) {
        self.waste = count.saturating_mul(WASTED_PASSES);
    }

    /// How much more may be wasted before outcomes are remembered.
    #[inline]
    fn allowance(&self, input: Input<'_>) -> usize {
        let allowed = input.bytes.len().saturating_mul(WASTED_PASSES);
        allowed.saturating_add(4096).saturating_sub(self.waste)
    }

    fn first_runs<const PLAIN: bool>(&self, request: &Request<'_>) -> Runs {
        let dfa = request.tables.dfa();
        let runs = Runs {
            is_memoized: request.always_memoize || self.allowance(request.input) == 0,
            ..Runs::new(dfa, request.input, request.mode, request.start)
        };
        match PLAIN {
            true => runs,
            false => runs.with_empty_match(dfa, request.can_pop),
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
        let (dfa, allowance) = (tables.dfa(), self.allowance(input));
        let mut steps = runs.steps;
        let outcomes = (!PLAIN && runs.is_memoized).then(|| {
            let mut outcomes = Outcomes::resume(dfa, input, memo, &mut self.offsets, runs.at());
            if runs.at() == start {
                steps += outcomes.begin(start) as u64;
            } else if !runs.owns_outcomes {
                outcomes.restart(runs.at());
            }
            outcomes
        });
        let mut search = Search::<_, PLAIN> {
            dfa,
            input,
            outcomes,
            steps,
            short_steps: 0,
            reach: self.reach,
            budget: allowance.saturating_add(input.bytes.len() - start) as u64,
            watcher: (),
        };
        let (found, steps) = (search.scan(runs), search.steps);
        self.reach = search.reach;
        self.steps += steps - runs.steps + search.short_steps;
        let beyond = |length: usize| {
            usize::try_from(steps).map_or(usize::MAX, |it| it.saturating_sub(length))
        };
        let waste = match found {
            Found::Waiting(_) => 0,
            Found::TooCostly => beyond(input.bytes.len() - start),
            // Once the memo is in use it stays so until the input has grown or moved on by a
            // good deal, for dropping its outcomes means learning them again.
            Found::Match { end, .. } | Found::Nothing { end } => {
                let waste = beyond(end - start);
                let counts = !PLAIN && waste > SMALL_WASTE && allowance > 0;
                if counts { waste } else { 0 }
            }
        };
        self.waste = self.waste.saturating_add(waste);
        self.needs_memo = self.allowance(input) == 0;
        found
    }

    fn wait(&mut self, key: Key, stage: Stage) -> Option<Lexeme> {
        self.waiting.scans()?.add(key, stage);
        None
    }
}

impl Clone for Exact {
    /// The copy starts a waiting scan over.
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            waiting: Waiting::NONE,
            ..*self
        }
    }
}

/// Looks for the longest match at `start` in complete input, and tells `watcher` of every step.
/// It remembers no outcomes, so it reads as far as the textbook loop does. What the start
/// state accepts is reported as if there were a mode to pop.
pub fn watch(
    tables: &Tables<'_>,
    bytes: &[u8],
    start: usize,
    mode: u8,
    watcher: &mut dyn FnMut(Event),
) {
    let (dfa, input) = (
        tables.dfa(),
        Input {
            bytes,
            complete: true,
        },
    );
    let runs = Runs::new(dfa, input, mode, start).with_empty_match(dfa, true);
    let (state, at) = runs.token;
    watcher(Event::Reached { state, at });
    let mut search = Search::<_, false> {
        dfa,
        input,
        outcomes: None,
        steps: 0,
        short_steps: 0,
        reach: 0,
        budget: u64::MAX,
        watcher,
    };
    search.scan(runs);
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
        rule: Rule::of_error(NONE, tables.unmatched()),
        matched: 0,
        end,
        is_eof: false,
    }
}

/// The error for a rule whose closer never comes, or the grammar's kind for unmatched text if it has one.
fn unclosed(rule: Rule, tables: &Tables<'_>) -> Rule {
    match tables.unmatched() {
        Action::Error(_) => Rule::of_error(rule.index, Action::Error(ErrorKind::Unclosed)),
        kind => Rule::of_error(NONE, kind),
    }
}

fn at_end(rule: Rule, end: usize) -> Lexeme {
    Lexeme {
        rule,
        matched: 0,
        end,
        is_eof: rule.action != Action::End,
    }
}
