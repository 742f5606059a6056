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
    /// How to raise it on the command line, when it stands at `current`.
    pub fn flag_help(self, current: usize) -> String {
        let (name, ceiling) = (self.name(), self.ceiling());
        if current >= ceiling {
            return format!("the limit `{name}` can go no higher");
        }
        let higher = current.max(1).saturating_mul(4).min(ceiling);
        format!("to allow more, pass `--limit {name}={higher}`")
    }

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

/// Someone other than the grammar's author, who has the last word on a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Imposer {
    /// The flag `--limit`.
    CommandLine,
    /// A program that loads the grammar.
    Program,
}

/// The value of every [`Limit`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    own: [Option<usize>; Limit::ALL.len()],
    /// Without a value, the grammar may only lower the default.
    imposed: [Option<(Imposer, Option<usize>)>; Limit::ALL.len()],
}

impl Limits {
    /// The defaults, which a grammar may lower but not raise.
    pub fn held_by(imposer: Imposer) -> Self {
        Self {
            imposed: [Some((imposer, None)); Limit::ALL.len()],
            ..Self::default()
        }
    }

    /// The value in force. For [`Limit::DfaStates`], see [`Self::dfa_states`].
    pub fn get(&self, limit: Limit) -> usize {
        self.chosen(limit).unwrap_or(limit.default_value())
    }

    /// Sets a limit as the grammar does, to no more than its [ceiling](Limit::ceiling).
    pub fn set(&mut self, limit: Limit, value: usize) {
        self.own[limit as usize] = Some(value.min(limit.ceiling()));
    }

    /// The same, whatever the grammar says.
    pub fn impose(&mut self, limit: Limit, value: usize, imposer: Imposer) {
        self.imposed[limit as usize] = Some((imposer, Some(value.min(limit.ceiling()))));
    }

    /// Who has the last word on a limit, unless the grammar has.
    pub fn imposer(&self, limit: Limit) -> Option<Imposer> {
        Some(self.imposed[limit as usize]?.0)
    }

    /// How to raise a limit, if the grammar cannot.
    pub fn way_around(&self, limit: Limit) -> Option<String> {
        let name = limit.name();
        Some(match self.imposer(limit)? {
            Imposer::CommandLine => format!("to allow more, raise `--limit {name}`"),
            Imposer::Program => format!("only the program that loads this can raise `{name}`"),
        })
    }

    fn chosen(&self, limit: Limit) -> Option<usize> {
        let own = self.own[limit as usize];
        match self.imposed[limit as usize] {
            None => own,
            Some((_, value)) => value.or(own.filter(|&own| own <= limit.default_value())),
        }
    }

    /// The DFA states allowed for an NFA of this size.
    ///
    /// The default grows with the NFA, so that a long keyword list passes while a small
    /// pattern that explodes is refused early.
    pub fn dfa_states(&self, nfa_states: usize) -> usize {
        let limit = Limit::DfaStates;
        (self.chosen(limit)).unwrap_or(limit.default_value() + nfa_states)
    }
}
