//! The steps behind each lexeme, as the exact scanner takes them.

use std::ops::Range;

use lexloom_dfa::{Accept, DfaStateId};
use lexloom_engine::{Event, Tables, watch};
use lexloom_grammar::ModeId;

use super::{Lexeme, Lexer};

/// A watched scan goes back as a textbook does, which can take quadratic time, so it stops here.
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
        let tables = self.stages.tables_to_watch(self.grammar);
        let (tables, mut taken) = (Tables::new(&tables), 0);
        let lexemes = self.lex(text).into_iter().map(|(lexeme, mode)| {
            let is_watched = !lexeme.span.is_empty() && taken < MOST_STEPS;
            let steps = if is_watched {
                self.steps(&tables, text, lexeme.span.start, mode)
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

    fn steps(&self, tables: &Tables<'_>, text: &[u8], start: usize, mode: ModeId) -> Vec<Step> {
        let (mut steps, mut choices) = (Vec::<Step>::new(), 0);
        watch(tables, text, start, mode.0 as u8, &mut |event| {
            let from = steps.last().map_or(start, |step| step.read.end);
            match (event, steps.last_mut()) {
                // The states within a character make no step.
                (Event::Reached { at, .. }, Some(_)) if at < self.unit_at(text, from).end => {}
                (Event::Reached { state, at }, _) => {
                    let state = DfaStateId(state);
                    let accepts = &self.stages.subsets.dfa.state(state).accepts;
                    let accepts = accepts.iter().filter(|_| at > start);
                    choices = 0;
                    steps.push(Step {
                        read: from..at,
                        state,
                        accepts: accepts.map(|&accept| (accept, true)).collect(),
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
