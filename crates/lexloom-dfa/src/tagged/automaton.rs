//! The tagged DFA.

use lexloom_nfa::effort::Spent;
use lexloom_nfa::{Condition, Context, Edge, Symbol};

/// A place for an offset. Those from [`Self::FIRST`] on are written by moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Register(pub u32);

impl Register {
    /// Holds the offset of the symbol being read; at the end, that of the end.
    pub const HERE: Self = Self(0);
    /// Holds no offset: the group took no part in the match.
    pub const ABSENT: Self = Self(1);
    /// The first register that transitions write.
    pub const FIRST: Self = Self(2);
}

/// A tagged DFA.
#[derive(Clone, Debug)]
pub struct Tagged {
    /// Every state, in the order found.
    pub states: Vec<TaggedState>,
    /// The index of the state to start in after each [`Context`].
    pub starts: [usize; Context::ALL.len()],
    /// The *ways* in which a match can end: the distinct conditions of the exits. The scanner
    /// reports which way a token took.
    pub ways: Vec<Option<Condition>>,
    /// How many registers there are, the two fixed ones included.
    pub registers: usize,
    /// For each group, whether a match may lack it.
    pub may_be_absent: Vec<bool>,
    /// How much of [`TaggedLimits::states`] it took to build.
    pub cost: usize,
}

/// One state of a [`Tagged`] DFA.
#[derive(Clone, Debug, Default)]
pub struct TaggedState {
    /// Ascending and apart. On any other symbol, it stays where it is.
    pub edges: Vec<Edge<TaggedMove>>,
    /// For each [way](Tagged::ways) in which the match may end here, the register of each tag.
    pub results: Vec<Option<Vec<Register>>>,
    /// Whether the rest of the text can change nothing, so that it need not be read.
    pub is_settled: bool,
}

impl TaggedState {
    /// What `symbol` does, if anything.
    pub fn next(&self, symbol: Symbol) -> Option<&TaggedMove> {
        let edge = self
            .edges
            .get(self.edges.partition_point(|edge| edge.last < symbol))?;
        (edge.first <= symbol).then_some(&edge.target)
    }
}

/// What a symbol does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TaggedMove {
    /// The index of the next state.
    pub target: usize,
    /// To be made in this order: a register, and the one whose offset it takes.
    pub copies: Vec<(Register, Register)>,
}

/// How large a tagged DFA may be.
#[derive(Clone, Copy, Debug)]
pub struct TaggedLimits {
    /// The states before it is simplified. Large ones count as several.
    pub states: usize,
    /// The registers.
    pub registers: usize,
}

/// The tagged DFA would pass a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TaggedExplosion {
    /// The limit on its states.
    States,
    /// The limit on its registers.
    Registers,
    /// The meter's limit on work.
    Work,
}

impl From<Spent> for TaggedExplosion {
    fn from(_: Spent) -> Self {
        Self::Work
    }
}
