//! The steps behind each lexeme, as the exact scanner takes them.

use std::ops::Range;

use lexloom_compiler::{Lexeme, Reported};
use lexloom_dfa::{Accept, DfaStateId};
use lexloom_engine::{Event, Modes, Tables, watch};
use lexloom_grammar::{ModeId, RuleId, Yield};
use lexloom_nfa::Context;
use lexloom_render::Stage;

use super::Lexer;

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
    /// As in [`Reported`].
    pub is_closed: bool,
    /// From the start state on. Empty for the end of input, and beyond [`MOST_STEPS`].
    pub steps: Vec<Step>,
    /// `None` if nothing matches, and perhaps beyond [`MOST_STEPS`].
    pub best: Option<Best>,
}

/// The longest match of a scan.
pub(super) struct Best {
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
    /// Whether they are void: the match would be empty, with no mode to pop.
    pub is_void: bool,
    /// The state that a lazy rule's cut led to.
    pub cut: Option<DfaStateId>,
}

impl Step {
    pub fn holding(&self) -> impl Iterator<Item = &Accept> {
        self.accepts
            .iter()
            .filter(|(_, holds)| *holds && !self.is_void)
            .map(|(accept, _)| accept)
    }
}

impl Trace<'_> {
    /// The states passed through: those of the tagged DFAs, or of the DFA that runs are made on.
    pub fn states(&self, stage: Stage) -> Vec<usize> {
        if stage == Stage::Groups {
            let dfas = self.lexer.tagged_dfas();
            let paths = self.lexemes.iter().filter_map(|traced| {
                let (start, best) = (traced.lexeme.span.start, traced.best.as_ref()?);
                let dfa = dfas.iter().find(|dfa| dfa.rule == best.rule)?;
                let before = Context::of(self.text[..start].last().copied());
                Some(dfa.path(
                    self.lexer.compiled().alphabet(),
                    before,
                    &self.text[start..best.end],
                ))
            });
            return paths.flatten().collect();
        }
        let steps = self.lexemes.iter().flat_map(|traced| &traced.steps);
        let states = steps.flat_map(|step| [step.state].into_iter().chain(step.cut));
        states.map(DfaStateId::index).collect()
    }

    /// Whether a rule for the end of input gave this.
    pub fn is_eof(&self, traced: &Traced<'_>) -> bool {
        traced.lexeme.span.start == self.text.len() && traced.best.is_none()
    }
}

impl<'a> Lexer<'a> {
    /// The engine's lexemes from `modes` on, and the empty skips that it makes between them.
    pub(super) fn trace(&'a self, mut modes: Modes, text: &'a [u8]) -> Trace<'a> {
        let tables = self.stages.tables_to_watch(self.grammar);
        let tables = Tables::new(&tables);
        let mut reported = self.compiled().lex_from(modes.clone(), text).into_iter();
        let (mut lexemes, mut at, mut taken) = (Vec::new(), 0, 0);
        loop {
            let mode = ModeId(modes.current().into());
            let is_ended = at == text.len() && self.grammar.modes[mode.0].eof.is_some();
            // Only a watched scan shows an empty skip, and so the mode of what comes after it.
            let may_leave = modes.depth() > 0 && self.compiled().has_empty_match(mode);
            let mut steps = match !is_ended && (taken < MOST_STEPS || may_leave) {
                true => self.steps(&tables, text, at, &modes),
                false => Vec::new(),
            };
            let best = self.best(&steps);
            let empty = best.as_ref().filter(|best| best.end == at);
            let Reported {
                lexeme,
                is_closed,
                after,
            } = match empty.map(|best| &self.grammar.rules[best.rule.0]) {
                Some(rule) if rule.yields == Yield::Skip => {
                    rule.then.iter().for_each(|_| _ = modes.pop());
                    let lexeme = Lexeme {
                        span: at..at,
                        ..Lexeme::default()
                    };
                    Reported {
                        lexeme,
                        is_closed: false,
                        after: modes,
                    }
                }
                _ => match reported.next() {
                    Some(next) => next,
                    None => break,
                },
            };
            if taken >= MOST_STEPS || at == text.len() && best.is_none() {
                steps.clear();
            }
            (modes, at, taken) = (after, lexeme.span.end, taken + steps.len());
            lexemes.push(Traced {
                lexeme,
                mode,
                is_closed,
                steps,
                best,
            });
        }
        Trace {
            lexer: self,
            text,
            lexemes,
        }
    }

    fn best(&self, steps: &[Step]) -> Option<Best> {
        steps.iter().rev().find_map(|step| {
            let accept = *step.holding().next()?;
            let mut rules: Vec<RuleId> = step
                .holding()
                .map(|it| self.compiled().rule_of(it.part))
                .collect();
            rules.dedup();
            Some(Best {
                accept,
                rule: rules.remove(0),
                end: step.read.end,
                losers: rules,
            })
        })
    }

    /// The character or byte at `at`.
    pub(super) fn unit_at(&self, text: &[u8], at: usize) -> Range<usize> {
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
                        is_void: at == start && modes.depth() == 0,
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
