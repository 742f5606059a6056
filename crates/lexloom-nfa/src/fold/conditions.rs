//! Builds a condition for each demand that is still undecided where a match ends.

use lexloom_syntax::{Context, Look};

use super::demands::{DemandId, Demands};
use super::ranges::SymbolRanges;
use crate::writer::{Built, NfaWriter, TooLarge};
use crate::{Condition, Edge, Exit, NfaStateId, NumberMap, PartId, Symbol, push_edge};

/// Adds the conditions of one rule, which share their states.
pub(super) struct Conditions<'a, 'm> {
    out: &'a mut NfaWriter<'m>,
    demands: Demands<'a>,
    ranges: SymbolRanges,
    /// The state for each remaining demand (`None` if it has failed), in a plain or a negated
    /// condition.
    states: NumberMap<(Option<DemandId>, bool), NfaStateId>,
}

impl<'a, 'm> Conditions<'a, 'm> {
    pub fn new(out: &'a mut NfaWriter<'m>, demands: Demands<'a>, ranges: SymbolRanges) -> Self {
        Self {
            out,
            demands,
            ranges,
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

    /// Adds a part that decides a demand. The fused table speculates that a condition's part does
    /// not match. So if the end of input meets the demand, the part matches the demand's failure
    /// instead, and the condition is negated.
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
        let ranges = self.ranges.within(0, symbols as Symbol - 1);
        while let Some((Some(demand), id)) = pending.pop() {
            let mut edges = Vec::new();
            let (mut is_readable, mut left_by_context) =
                (vec![false; symbols], [None; Context::ALL.len()]);
            self.out.meter.spend(symbols / 16 + ranges.len())?;
            self.demands.mark_readable(demand, &mut is_readable);
            for &(first, last) in &ranges {
                let known = &mut left_by_context[Context::of_symbol(Some(first)) as usize];
                let left = match (is_readable[first as usize], *known) {
                    (true, _) => self.demands.step(demand, Some(first))?,
                    (false, Some(left)) => left,
                    (false, None) => *known.insert(self.demands.step(demand, Some(first))?),
                };
                if left != Some(DemandId::MET).filter(|_| negated) {
                    let target = self.state_of(left, negated, &mut pending)?;
                    push_edge(&mut edges, first, last, target);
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
