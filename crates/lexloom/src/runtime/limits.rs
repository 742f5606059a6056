//! The limits that a program sets.

use lexloom_grammar::{Imposer, Limit};

/// Bounds on what a grammar may cost, which the grammar cannot raise.
///
/// A limit that is set here takes the place of the grammar's own. The others stay at their
/// defaults, unless the grammar lowers them.
///
/// ```
/// use lexloom::runtime::{Grammar, Limits};
///
/// let spec = "limit dfa_states = 100_000_000 \n Slow = /(a|b)*a(a|b){40}/";
/// let error = Grammar::from_spec_with_limits(spec, &Limits::new().dfa_states(500)).unwrap_err();
/// assert!(error.to_string().contains("`Slow` takes the DFA past its limit of 500 states"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits(pub(super) lexloom_grammar::Limits);

impl Limits {
    /// The defaults.
    pub fn new() -> Self {
        Self(lexloom_grammar::Limits::held_by(Imposer::Program)).file_bytes(1 << 20)
    }

    /// How deeply a pattern may nest: 250 by default, and never more than 1,000.
    #[must_use]
    pub fn nesting(self, most: usize) -> Self {
        self.with(Limit::Nesting, most)
    }

    /// The largest count in `{m,n}`: 10,000 by default.
    #[must_use]
    pub fn repetition(self, most: usize) -> Self {
        self.with(Limit::Repetition, most)
    }

    /// The states of the NFA: 1,000,000 by default. The time and the memory that loading may take
    /// are in proportion to this.
    #[must_use]
    pub fn nfa_states(self, most: usize) -> Self {
        self.with(Limit::NfaStates, most)
    }

    /// The states of the DFA before minimization: by default, 30,000 more than the NFA has.
    #[must_use]
    pub fn dfa_states(self, most: usize) -> Self {
        self.with(Limit::DfaStates, most)
    }

    /// The depth of the mode stack: 2²⁴ by default.
    #[must_use]
    pub fn mode_depth(self, most: usize) -> Self {
        self.with(Limit::ModeDepth, most)
    }

    /// The length of a spec: 1 MiB by default. This limit does not apply to a builder.
    #[must_use]
    pub fn file_bytes(self, most: usize) -> Self {
        self.with(Limit::FileBytes, most)
    }

    fn with(mut self, limit: Limit, most: usize) -> Self {
        self.0.impose(limit, most, Imposer::Program);
        self
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
