//! The steps behind each lexeme. The engine finds the lexemes; the steps are retraced on the DFA
//! before minimization, whose states still know every rule that matches.

use std::ops::Range;

use lexloom_dfa::{Accept, DfaStateId};
use lexloom_grammar::ModeId;
use lexloom_nfa::Context;

use super::{Lexeme, Lexer};

/// Retracing goes back as a textbook does, which can take quadratic time, so it stops here.
pub(super) const MOST_STEPS: usize = 20_000;

pub(super) struct Trace<'a> {
    pub lexer: &'a Lexer<'a>,
    pub text: &'a [u8],
    pub lexemes: Vec<Traced<'a>>,
}

pub(super) struct Traced<'a> {
    pub lexeme: Lexeme<'a>,
    pub mode: ModeId,
    /// From the start state on. Empty for the end of input, and beyond [`MOST_STEPS`].
    pub steps: Vec<Step>,
}

pub(super) struct Step {
    /// The character or byte read; empty for the first step.
    pub read: Range<usize>,
    pub state: DfaStateId,
    /// The state's accepts, best first, and whether each holds here.
    pub accepts: Vec<(Accept, bool)>,
    /// The state that a lazy rule's cut led to.
    pub cut: Option<DfaStateId>,
}

impl Step {
    pub fn holding(&self) -> impl Iterator<Item = &Accept> {
        self.accepts
            .iter()
            .filter(|(_, holds)| *holds)
            .map(|(accept, _)| accept)
    }
}

impl Trace<'_> {
    pub fn states(&self) -> impl Iterator<Item = usize> {
        let steps = self.lexemes.iter().flat_map(|traced| &traced.steps);
        steps
            .flat_map(|step| [step.state].into_iter().chain(step.cut))
            .map(DfaStateId::index)
    }
}

impl<'a> Lexer<'a> {
    pub(super) fn trace(&'a self, text: &'a [u8]) -> Trace<'a> {
        let mut taken = 0;
        let lexemes = self.lex(text).into_iter().map(|(lexeme, mode)| {
            let is_retraced = !lexeme.span.is_empty() && taken < MOST_STEPS;
            let steps = if is_retraced {
                self.retrace(text, lexeme.span.start, mode)
            } else {
                Vec::new()
            };
            taken += steps.len();
            Traced {
                lexeme,
                mode,
                steps,
            }
        });
        Trace {
            lexer: self,
            text,
            lexemes: lexemes.collect(),
        }
    }

    /// The character or byte at `at`.
    pub(super) fn unit_at(&self, text: &[u8], at: usize) -> Range<usize> {
        let following = text[at + 1..]
            .iter()
            .take_while(|&&byte| self.folded && byte & 0xC0 == 0x80);
        at..at + 1 + following.count()
    }

    fn retrace(&self, text: &[u8], start: usize, mode: ModeId) -> Vec<Step> {
        let (dfa, nfa) = (&self.stages.subsets.dfa, &self.stages.automaton.nfa);
        let is_live = |state: &DfaStateId| self.stages.minimal.merged_into[state.index()].is_some();
        let mut state = dfa.starts[mode.0].after(Context::of(text[..start].last().copied()));
        let mut steps = vec![Step {
            read: start..start,
            state,
            accepts: Vec::new(),
            cut: None,
        }];
        let mut at = start;
        while at < text.len() {
            let read = self.unit_at(text, at);
            let moved = text[read.clone()]
                .iter()
                .try_fold(state, |state, &byte| dfa.state(state).next(byte.into()));
            let Some(reached) = moved.filter(is_live) else {
                break;
            };
            (state, at) = (reached, read.end);
            let holds = |accept: &Accept| {
                accept.after.contains(Context::of(text.get(at).copied()))
                    && nfa.holds(accept.condition, text, at)
            };
            let accepts = dfa
                .state(state)
                .accepts
                .iter()
                .map(|accept| (*accept, holds(accept)))
                .collect();
            let cut_from = |from: &DfaStateId| {
                let from = dfa.state(*from);
                from.accepts
                    .iter()
                    .find_map(|accept| from.next(accept.cut?).filter(|_| holds(accept)))
            };
            let cut = std::iter::successors(cut_from(&state), cut_from).last();
            steps.push(Step {
                read,
                state,
                accepts,
                cut,
            });
            state = cut.unwrap_or(state);
        }
        steps
    }
}
