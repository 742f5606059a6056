//! The parts that settle what is still demanded where a match ends.

use lexloom_syntax::{Context, Look};

use super::demands::{DemandId, Demands};
use super::runs::Runs;
use crate::growing::{Built, Growing, TooLarge};
use crate::{Condition, Edge, Exit, NfaStateId, NumberMap, PartId, Symbol, push_edge};

/// Adds those of one rule, which share their states.
pub(super) struct Conditions<'a, 'm> {
    out: &'a mut Growing<'m>,
    demands: Demands<'a>,
    runs: Runs,
    /// By what is left of a demand, and whether its failure accepts.
    states: NumberMap<(Option<DemandId>, bool), NfaStateId>,
}

impl<'a, 'm> Conditions<'a, 'm> {
    pub fn new(out: &'a mut Growing<'m>, demands: Demands<'a>, runs: Runs) -> Self {
        Self {
            out,
            demands,
            runs,
            states: NumberMap::default(),
        }
    }

    /// Lets a state of a rule's part accept where a demand is met.
    pub fn accept(
        &mut self,
        state: NfaStateId,
        part: PartId,
        demand: DemandId,
    ) -> Result<(), TooLarge> {
        let condition = match demand {
            DemandId::MET => None,
            _ => Some(self.add(demand)?),
        };
        self.out.accept(state, Exit { part, condition });
        Ok(())
    }

    /// Adds a part that settles a demand. A scan bets that such a part finds nothing, so it looks
    /// for the failure of a demand that is met by nothing following.
    fn add(&mut self, demand: DemandId) -> Result<Condition, TooLarge> {
        let negated = self.demands.step(demand, None)?.is_some();
        let (first, part) = (
            self.out.nfa.states.len(),
            PartId(self.out.nfa.parts.len() as u32),
        );
        let mut pending = Vec::new();
        let found = self.state_of(
            Some(DemandId::MET).filter(|_| !negated),
            negated,
            &mut pending,
        )?;
        if pending.pop().is_some() {
            self.out.accept(
                found,
                Exit {
                    part,
                    condition: None,
                },
            );
            // A first byte may decide a test, which then takes the rest of that character.
            let rest_of_character = Edge {
                first: 0x80,
                last: 0xBF,
                target: found,
            };
            if self.out.nfa.alphabet.is_bytes() {
                self.out.set_edges(found, vec![rest_of_character])?;
            }
        }
        let start = self.state_of(Some(demand), negated, &mut pending)?;
        let symbols = self.out.nfa.alphabet.symbol_count();
        let runs = self.runs.within(0, symbols as Symbol - 1);
        while let Some((Some(demand), id)) = pending.pop() {
            let mut edges = Vec::new();
            let (mut is_readable, mut after_unread) =
                (vec![false; symbols], [None; Context::ALL.len()]);
            self.out.meter.spend(symbols / 16 + runs.len())?;
            self.demands.mark_readable(demand, &mut is_readable);
            for &(first, last) in &runs {
                let known = &mut after_unread[Context::of_symbol(Some(first)) as usize];
                let left = match (is_readable[first as usize], *known) {
                    (true, _) => self.demands.step(demand, Some(first))?,
                    (false, Some(left)) => left,
                    (false, None) => *known.insert(self.demands.step(demand, Some(first))?),
                };
                if left != Some(DemandId::MET).filter(|_| negated) {
                    let target = self.state_of(left, negated, &mut pending)?;
                    push_edge(
                        &mut edges,
                        Edge {
                            first,
                            last,
                            target,
                        },
                    );
                }
            }
            self.out.set_edges(id, edges)?;
            if self.demands.step(demand, None)?.is_some() != negated {
                let at_end = self.out.follow(id)?;
                self.out.state(at_end).guard = Some(Look::InputEnd);
                self.out.state(at_end).epsilons.push(found);
            }
            self.demands.check_limit(0)?;
        }
        let body = self.out.close_part(start, first, false);
        Ok(Condition::Lookahead { body, negated })
    }

    /// The state for what is left of a demand. A new one is added to `pending`.
    fn state_of(
        &mut self,
        left: Option<DemandId>,
        negated: bool,
        pending: &mut Vec<(Option<DemandId>, NfaStateId)>,
    ) -> Built {
        if let Some(&known) = self.states.get(&(left, negated)) {
            return Ok(known);
        }
        let id = self.out.fresh()?;
        self.states.insert((left, negated), id);
        pending.push((left, id));
        Ok(id)
    }
}
