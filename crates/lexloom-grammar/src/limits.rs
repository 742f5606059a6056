//! Bounds on what a grammar may cost.

/// One adjustable bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// How deeply a pattern nests, named patterns included.
    Nesting,
    /// The largest count in `{m,n}`.
    Repetition,
    /// States of the ε-NFA.
    NfaStates,
    /// States of the DFA before minimization.
    DfaStates,
    /// Modes on the stack while lexing.
    ModeDepth,
    /// Bytes in a spec file.
    FileBytes,
}

impl Limit {
    /// Every limit.
    pub const ALL: [Self; 6] = [
        Self::Nesting,
        Self::Repetition,
        Self::NfaStates,
        Self::DfaStates,
        Self::ModeDepth,
        Self::FileBytes,
    ];

    /// The name that users write.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nesting => "nesting",
            Self::Repetition => "repetition",
            Self::NfaStates => "nfa_states",
            Self::DfaStates => "dfa_states",
            Self::ModeDepth => "mode_depth",
            Self::FileBytes => "file_bytes",
        }
    }

    /// The limit called `name`.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|limit| limit.name() == name)
    }

    /// The highest value that may be set.
    pub fn ceiling(self) -> usize {
        match self {
            // Patterns are walked by recursion, which must fit the compiler's stack.
            Self::Nesting => 1_000,
            // Offsets within the tables are 32 bits.
            Self::NfaStates | Self::DfaStates => 100_000_000,
            Self::Repetition | Self::ModeDepth | Self::FileBytes => u32::MAX as usize,
        }
    }

    fn default_value(self) -> usize {
        match self {
            Self::Nesting => 250,
            Self::Repetition => 10_000,
            Self::NfaStates => 1_000_000,
            Self::DfaStates => 30_000,
            Self::ModeDepth => 1 << 24,
            Self::FileBytes => 16 << 20,
        }
    }
}

/// The value of every [`Limit`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    chosen: [Option<usize>; Limit::ALL.len()],
}

impl Limits {
    /// The value in force. For [`Limit::DfaStates`], see [`Self::dfa_states`].
    pub fn get(&self, limit: Limit) -> usize {
        self.chosen[limit as usize].unwrap_or(limit.default_value())
    }

    /// Sets a limit, to no more than its [ceiling](Limit::ceiling).
    pub fn set(&mut self, limit: Limit, value: usize) {
        self.chosen[limit as usize] = Some(value.min(limit.ceiling()));
    }

    /// The DFA states allowed for an NFA of this size.
    ///
    /// The default grows with the NFA, so that a long keyword list passes while a small
    /// pattern that explodes is refused early.
    pub fn dfa_states(&self, nfa_states: usize) -> usize {
        let limit = Limit::DfaStates;
        self.chosen[limit as usize].unwrap_or(limit.default_value() + nfa_states)
    }
}
