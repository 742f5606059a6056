//! The automaton that finds a rule's groups, in text that the rule is known to match.
//!
//! It is a DFA whose moves copy offsets between registers, after Laurikari ("NFAs with tagged
//! transitions", 2000). As in Trofimovich's "Tagged deterministic finite automata with lookahead"
//! (2017), a tag is set only once the next symbol shows that its thread lives on.

mod automaton;
mod build;
mod offsets;
mod simplify;

use lexloom_nfa::effort::Meter;
use lexloom_nfa::{Nfa, PartId};

pub use automaton::{Register, Tagged, TaggedExplosion, TaggedLimits, TaggedMove, TaggedState};

impl Tagged {
    /// The automaton for the `groups` of a part, which may have guards only on the byte before it.
    pub fn new(
        nfa: &Nfa,
        part: PartId,
        groups: usize,
        limits: TaggedLimits,
        meter: Meter<'_>,
    ) -> Result<Self, TaggedExplosion> {
        let mut tagged = build::determinize(nfa, part, groups, limits, meter)?;
        simplify::settle(&mut tagged);
        if nfa.alphabet.is_bytes() {
            simplify::pass_over_characters(&mut tagged);
        }
        simplify::drop_unreached(&mut tagged);
        Ok(tagged)
    }
}
