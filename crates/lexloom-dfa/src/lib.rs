//! Turns an NFA into a minimal DFA, and answers questions about DFAs.
//!
//! Moves are kept as ranges of symbols. Each state works on its own classes of symbols, those
//! that its NFA states cannot tell apart, so the cost follows the patterns and not the alphabet.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod condition;
mod dfa;
mod hopcroft;
mod merge;
mod minimize;
mod moves;
mod rounds;
mod subset;
mod tagged;
mod trimmed;
mod witness;

pub use condition::{Before, Satisfied, Tests};
pub use dfa::{Accept, CUT_SYMBOLS, Dfa, DfaState, DfaStateId, Start};
pub use merge::{Merger, Overflow};
pub use minimize::{Minimal, minimize};
pub use rounds::{Round, Split, rounds};
pub use subset::{Determinizer, Explosion, Subsets, determinize};
pub use tagged::{Register, Tagged, TaggedExplosion, TaggedLimits, TaggedMove, TaggedState};
pub use trimmed::live_states;
pub use witness::{Comparison, ShortestTexts, compare, readable_symbol};
