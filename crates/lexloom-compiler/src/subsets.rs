//! Builds a grammar's DFA: by subset construction while that is quick, and otherwise by merging the
//! DFAs of its rules.

use lexloom_dfa::{Determinizer, Dfa, Explosion, Merger, Overflow, Subsets};
use lexloom_grammar::{Diagnostic, Grammar, Limit};
use lexloom_nfa::PartId;
use lexloom_syntax::effort::{Meter, Spent};

use crate::stop::Stop;
use crate::subject::Subject;
use crate::{Automaton, Ranking, Role, limit_help};

/// How long subset construction is tried.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Patience {
    /// While its work is in proportion to the NFA.
    #[default]
    Usual,
    /// Up to the limit on states, so that its sets can be shown.
    Full,
    /// Not at all.
    None,
}

impl Patience {
    /// How many NFA states its closures may reach in all.
    fn for_nfa(self, states: usize) -> usize {
        match self {
            Self::Usual => states.saturating_mul(200).saturating_add(500_000),
            Self::Full => usize::MAX,
            Self::None => 0,
        }
    }
}

/// What the DFA is made from.
#[derive(Clone, Copy)]
pub(crate) struct Rules<'a> {
    pub grammar: &'a Grammar,
    pub ranking: &'a Ranking,
    pub automaton: &'a Automaton,
    pub meter: Meter<'a>,
}

impl Rules<'_> {
    pub fn determinize(self, patience: Patience) -> Result<Subsets, Stop> {
        let Automaton { nfa, entries, .. } = self.automaton;
        self.with_merger(|merger| {
            let patience = patience.for_nfa(nfa.states.len());
            let merged = match merger.determinizer.run(entries, patience) {
                Ok(subsets) => return Ok(subsets),
                Err(Explosion::TooLarge) => merger.merge(entries),
                Err(Explosion::Spent(culprit)) => Err(Overflow::Spent(Some(culprit))),
            };
            let dfa = merged.map_err(|overflow| self.too_large(overflow))?;
            let sets = Vec::new();
            Ok(Subsets { dfa, sets })
        })
    }

    /// Merging drops the accepts of rules that never win, but the warnings about those rules need
    /// them. This visits DFAs that cover the texts which `parts` match, with the accepts restored
    /// and a start for each mode. Parts share a DFA as long as it stays small.
    pub fn with_losers(
        self,
        merged: &Dfa,
        parts: &[PartId],
        mut visit: impl FnMut(&Dfa) -> Result<(), Spent>,
    ) -> Result<(), Spent> {
        self.with_merger(|merger| {
            let mut pending = vec![parts];
            while let Some(parts @ [_, ..]) = pending.pop() {
                let mut modes = vec![Vec::new(); self.grammar.modes.len()];
                for &part in parts {
                    let rule = &self.grammar.rules[self.automaton.role(part).rule().0];
                    rule.modes.iter().for_each(|mode| modes[mode.0].push(part));
                }
                let patience = if parts.len() == 1 {
                    Patience::Full
                } else {
                    Patience::Usual
                };
                let sizes = parts
                    .iter()
                    .map(|&part| self.automaton.nfa.part(part).states.len());
                let own = match (merger.determinizer).run(&modes, patience.for_nfa(sizes.sum())) {
                    Ok(subsets) => Some(subsets.dfa),
                    Err(Explosion::TooLarge) => None,
                    Err(Explosion::Spent(_)) => return Err(Spent),
                };
                let both = own
                    .as_ref()
                    .map_or(Ok(None), |own| merger.with_losers(merged, own));
                match both? {
                    Some(both) => visit(&both)?,
                    // The product is too large. In its own DFA the rule wins, so it gets no
                    // warning.
                    None if parts.len() == 1 => own.iter().try_for_each(&mut visit)?,
                    None => pending.extend(parts.chunks(parts.len().div_ceil(2))),
                }
            }
            Ok(())
        })
    }

    fn with_merger<R>(self, work: impl FnOnce(&mut Merger<'_>) -> R) -> R {
        let Self {
            grammar,
            ranking,
            automaton,
            meter,
        } = self;
        let rank = |part| match automaton.role(part) {
            Role::Rule(rule) => ranking.place(rule),
            Role::Closer(_) | Role::Condition(_) => 0,
            Role::Opener(_) => 1,
        };
        let conflict = |winner, loser| match [winner, loser].map(|part| automaton.role(part)) {
            [Role::Rule(winner), Role::Rule(loser)] => ranking.conflict(grammar, winner, loser),
            _ => false,
        };
        work(&mut Merger {
            determinizer: Determinizer::new(&automaton.nfa, &rank, self.limit(), meter),
            conflict: &conflict,
            is_keyword: &|part| automaton.keyword_text(part).is_some(),
        })
    }

    /// The most states that the DFA may have.
    fn limit(self) -> usize {
        self.grammar
            .limits
            .dfa_states(self.automaton.nfa.states.len())
    }

    fn too_large(self, overflow: Overflow) -> Stop {
        let subject = |part: Option<PartId>| {
            let role = part.and_then(|it| self.automaton.roles.get(it.0 as usize));
            role.map_or(Subject::Grammar, |role| Subject::Rule(role.rule()))
        };
        let (part, context, cause) = match overflow {
            Overflow::Spent(part) => return Stop::Spent(subject(part)),
            Overflow::Part(part) => (
                Some(part),
                "",
                "each set of places in the pattern that one text can lead to is a state, and `[ab]*a[ab]{20}` has millions; match loosely and check the rest afterwards",
            ),
            Overflow::Product(part) => (
                part,
                ", beside the other rules,",
                "each way in which the rules can stand after one text is a state; let fewer match the same text for long, or put them in different modes",
            ),
        };
        let (grammar, limit) = (self.grammar, self.limit());
        let (site, name) = (subject(part).site(grammar), subject(part).name(grammar));
        let message = format!("{name}{context} takes the DFA past its limit of {limit} states");
        let error = Diagnostic::error(site, message).help(cause);
        error
            .help(limit_help(grammar, Limit::DfaStates, limit))
            .into()
    }
}
