//! The steps behind each lexeme, as the exact scanner takes them.

use std::ops::Range;

use lexloom_compiler::{Lexeme, Reported};
use lexloom_dfa::{Accept, DfaStateId};
use lexloom_engine::{Event, Modes, Tables, watch};
use lexloom_grammar::{ModeId, RuleId, Yield};
use lexloom_nfa::Context;
use lexloom_render::Stage;

use super::LexerView;

/// A watched scan backtracks as in a textbook, which can take quadratic time, so a trace is cut off.
pub(super) const MAX_STEPS: usize = 20_000;

pub(super) struct Trace<'a> {
    pub lexer: &'a LexerView<'a>,
    pub text: &'a [u8],
    pub lexemes: Vec<TracedLexeme<'a>>,
}

pub(super) struct TracedLexeme<'a> {
    pub lexeme: Lexeme<'a>,
    pub mode: ModeId,
    /// Whether its closer was found, if its rule has one.
    pub is_closed: bool,
    /// Whether layout has added it.
    pub is_added: bool,
    /// From the start state on. Empty for the end of input, and beyond [`MAX_STEPS`].
    pub steps: Vec<Step>,
    /// `None` if nothing matches, and perhaps beyond [`MAX_STEPS`].
    pub longest: Option<LongestMatch>,
}

pub(super) struct LongestMatch {
    pub accept: Accept,
    pub rule: RuleId,
    pub end: usize,
    /// The other rules that match the same text.
    pub losers: Vec<RuleId>,
}

pub(super) struct Step {
    /// The character or byte read; empty for the first step.
    pub read: Range<usize>,
    pub state: DfaStateId,
    /// The state's accepts, best first, and whether each holds here.
    pub accepts: Vec<(Accept, bool)>,
    /// Whether the accepts do not count, because the match would be empty with no mode to pop.
    pub ignores_accepts: bool,
    /// The state that a lazy rule's cut led to.
    pub cut: Option<DfaStateId>,
}

impl Step {
    pub fn holding_accepts(&self) -> impl Iterator<Item = &Accept> {
        self.accepts
            .iter()
            .filter(|(_, holds)| *holds && !self.ignores_accepts)
            .map(|(accept, _)| accept)
    }
}

impl Trace<'_> {
    /// The states passed through: those of the tagged DFAs, or of the DFA that runs are made on.
    pub fn states(&self, stage: Stage) -> Vec<usize> {
        if stage == Stage::Groups {
            let dfas = self.lexer.tagged_dfas();
            let paths = self.lexemes.iter().filter_map(|traced| {
                let (start, longest) = (traced.lexeme.span.start, traced.longest.as_ref()?);
                let dfa = dfas.iter().find(|dfa| dfa.rule == longest.rule)?;
                let before = Context::of(self.text[..start].last().copied());
                Some(dfa.path(
                    self.lexer.compiled().alphabet(),
                    before,
                    &self.text[start..longest.end],
                ))
            });
            return paths.flatten().collect();
        }
        let steps = self.lexemes.iter().flat_map(|traced| &traced.steps);
        let states = steps.flat_map(|step| [step.state].into_iter().chain(step.cut));
        states.map(DfaStateId::index).collect()
    }

    /// Whether a rule for the end of input gave this.
    pub fn is_eof(&self, traced: &TracedLexeme<'_>) -> bool {
        traced.lexeme.span.start == self.text.len() && traced.longest.is_none() && !traced.is_added
    }
}

impl<'a> LexerView<'a> {
    /// The engine's lexemes from `modes` on, and the empty skips that it makes between them.
    pub(super) fn trace(&'a self, mut modes: Modes, text: &'a [u8]) -> Trace<'a> {
        let tables = self.stages.tables_to_watch(self.grammar);
        let tables = Tables::new(&tables);
        let mut reported = self.compiled().lex_from(modes.clone(), text).into_iter();
        let (mut lexemes, mut at, mut taken) = (Vec::new(), 0, 0);
        loop {
            let mode = ModeId(modes.current().into());
            let is_ended = at == text.len() && self.grammar.modes[mode.0].eof.is_some();
            // Only a watched scan shows an empty skip, which decides the mode of the next lexeme.
            let may_leave = modes.depth() > 0 && self.compiled().has_empty_match(mode);
            let mut steps = match !is_ended && (taken < MAX_STEPS || may_leave) {
                true => self.steps(&tables, text, at, &modes),
                false => Vec::new(),
            };
            let longest = self.longest(&steps);
            let empty = longest.as_ref().filter(|longest| longest.end == at);
            let Reported {
                lexeme,
                is_closed,
                is_added,
                after,
            } = match empty.map(|longest| &self.grammar.rules[longest.rule.0]) {
                Some(rule) if rule.yields == Yield::Skip => {
                    rule.then.iter().for_each(|_| _ = modes.pop());
                    let lexeme = Lexeme {
                        span: at..at,
                        ..Lexeme::default()
                    };
                    Reported {
                        lexeme,
                        is_closed: false,
                        is_added: false,
                        after: modes,
                    }
                }
                _ => match reported.next() {
                    Some(next) => next,
                    None => break,
                },
            };
            let longest = longest.filter(|_| !is_added);
            if is_added || taken >= MAX_STEPS || at == text.len() && longest.is_none() {
                steps.clear();
            }
            (modes, at, taken) = (after, lexeme.span.end, taken + steps.len());
            lexemes.push(TracedLexeme {
                lexeme,
                mode,
                is_closed,
                is_added,
                steps,
                longest,
            });
        }
        Trace {
            lexer: self,
            text,
            lexemes,
        }
    }

    fn longest(&self, steps: &[Step]) -> Option<LongestMatch> {
        steps.iter().rev().find_map(|step| {
            let accept = *step.holding_accepts().next()?;
            let mut rules: Vec<RuleId> = step
                .holding_accepts()
                .map(|it| self.compiled().rule_of(it.part))
                .collect();
            rules.dedup();
            Some(LongestMatch {
                accept,
                rule: rules.remove(0),
                end: step.read.end,
                losers: rules,
            })
        })
    }

    /// The character or byte at `at`.
    pub(super) fn symbol_span(&self, text: &[u8], at: usize) -> Range<usize> {
        at..self
            .compiled()
            .alphabet()
            .read(text, at)
            .map_or(at + 1, |(_, after)| after)
    }

    fn steps(&self, tables: &Tables<'_>, text: &[u8], start: usize, modes: &Modes) -> Vec<Step> {
        let (mut steps, mut choices) = (Vec::<Step>::new(), 0);
        watch(tables, text, start, modes.current(), &mut |event| {
            let from = steps.last().map_or(start, |step| step.read.end);
            match (event, steps.last_mut()) {
                (Event::Reached { state, at }, _) => {
                    let state = DfaStateId(state);
                    let accepts = &self.stages.subsets.dfa.state(state).accepts;
                    choices = 0;
                    steps.push(Step {
                        read: from..at,
                        state,
                        accepts: accepts.iter().map(|&accept| (accept, true)).collect(),
                        ignores_accepts: at == start && modes.depth() == 0,
                        cut: None,
                    });
                }
                (Event::Choice(holds), Some(step)) => {
                    step.accepts[choices].1 = holds;
                    choices += 1;
                }
                (Event::Cut(state), Some(step)) => step.cut = Some(DfaStateId(state)),
                (_, None) => {}
            }
        });
        steps
    }
}
