//! What a grammar says, whichever way it was written.

use crate::{Limits, Site};

/// An index into [`Grammar::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleId(pub usize);

/// An index into [`Grammar::kinds`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct KindId(pub usize);

/// An index into [`Grammar::modes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModeId(pub usize);

impl ModeId {
    /// The mode that lexing starts in.
    pub const MAIN: Self = Self(0);
}

/// A lexer's rules, with every mode and kind name resolved.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The token enum's name.
    pub name: String,
    /// Where faults of the whole grammar are reported.
    pub site: Site,
    /// Text or bytes.
    pub input: Input,
    /// How matches of equal length are ranked. This also tells an enum from a spec.
    pub tie_break: TieBreak,
    /// The patterns that `(?&name)` inserts.
    pub definitions: Vec<Definition>,
    /// The enum's variants, in order.
    pub kinds: Vec<Kind>,
    /// `Main` first.
    pub modes: Vec<Mode>,
    /// Tokens and skips alike, in the order written.
    pub rules: Vec<Rule>,
    /// The kind yielded once at the end of input.
    pub eof: Option<KindId>,
    /// The kind that unmatched text becomes.
    pub unmatched: Option<KindId>,
    /// Bounds on cost.
    pub limits: Limits,
    /// The reader reported an error and may have left rules out, so a gap is not a further fault.
    pub incomplete: bool,
}

impl Grammar {
    /// A text grammar with the mode `Main` and nothing else.
    pub fn new(name: impl Into<String>, site: Site, tie_break: TieBreak) -> Self {
        Self {
            name: name.into(),
            site,
            input: Input::Text,
            tie_break,
            definitions: Vec::new(),
            kinds: Vec::new(),
            modes: vec![Mode {
                name: "Main".to_owned(),
                site,
            }],
            rules: Vec::new(),
            eof: None,
            unmatched: None,
            limits: Limits::default(),
            incomplete: false,
        }
    }

    /// The name of a rule's kind, or `skip`.
    pub fn rule_name(&self, rule: RuleId) -> &str {
        self.rules[rule.0]
            .kind
            .map_or("skip", |kind| &self.kinds[kind.0].name)
    }
}

/// What a lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// `str`.
    Text,
    /// `[u8]`.
    Bytes,
}

/// How matches of equal length are ranked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TieBreak {
    /// The earlier rule wins, as in a spec file.
    Order,
    /// The higher priority wins, as in an enum.
    Priority,
}

/// A kind of token: one variant of the enum.
#[derive(Clone, Debug)]
pub struct Kind {
    /// The variant's name.
    pub name: String,
    /// Where it is first named.
    pub site: Site,
}

/// A set of rules that are active together.
#[derive(Clone, Debug)]
pub struct Mode {
    /// The mode's name.
    pub name: String,
    /// Where it is first named.
    pub site: Site,
}

/// A named pattern.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The name in `(?&name)`.
    pub name: String,
    /// What it stands for: a regex or a literal. `None` if the reader has reported it as faulty.
    pub matcher: Option<Matcher>,
    /// Whether it matches in any case, whatever the rule that uses it says.
    pub ignore_case: bool,
    /// The pattern's text.
    pub site: Site,
}

/// A token rule or a skip.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The kind it yields; `None` for a skip.
    pub kind: Option<KindId>,
    /// The text it matches.
    pub matcher: Matcher,
    /// The pattern's text.
    pub site: Site,
    /// Whether it matches in any case.
    pub ignore_case: bool,
    /// The priority, if written.
    pub priority: Option<usize>,
    /// Whether user code decides what it yields.
    pub has_callback: bool,
    /// The modes it is active in; never empty.
    pub modes: Vec<ModeId>,
    /// What happens to the mode after it matches.
    pub then: Option<ModeChange>,
}

/// The text that a rule matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    /// Exactly this text.
    Literal(Literal),
    /// A regular expression.
    Regex(Regex),
    /// From an opener to its matching closer.
    Nested {
        /// The opening literal.
        open: Literal,
        /// The closing literal.
        close: Literal,
    },
}

/// Fixed text, with escapes resolved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    /// A string; case folds by Unicode's rules.
    Text(String),
    /// A byte string; only ASCII letters fold.
    Bytes(Vec<u8>),
}

impl Literal {
    /// The bytes it matches.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }
}

/// A regular expression as written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regex {
    /// In the `regex` crate's syntax; a byte string's high bytes are spelt `\xNN`.
    pub text: String,
    /// Whether the `u` flag starts on. It is off for a byte string.
    pub unicode: bool,
}

/// A change to the mode stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// Enter a mode, remembering the current one.
    Push(ModeId),
    /// Replace the current mode.
    Switch(ModeId),
    /// Return to the remembered mode, if there is one.
    Pop,
}
