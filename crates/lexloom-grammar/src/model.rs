//! What a grammar says, whichever way it was written.

use crate::{Closer, Limits, Literal, Regex, Site};

/// An index into [`Grammar::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleId(pub usize);

/// An index into [`Grammar::kinds`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct KindId(pub usize);

/// An index into [`Grammar::modes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModeId(pub usize);

/// An index into [`Grammar::failures`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FailureId(pub usize);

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
    /// How it was written.
    pub notation: Notation,
    /// The patterns that `(?&name)` inserts.
    pub definitions: Vec<Definition>,
    /// The enum's variants, in order.
    pub kinds: Vec<Kind>,
    /// `Main` first.
    pub modes: Vec<Mode>,
    /// Tokens, skips and `fail` rules alike, in the order written.
    pub rules: Vec<Rule>,
    /// What `fail` rules give, each once.
    pub failures: Vec<Failure>,
    /// What is yielded once at the end of input, in a mode without [its own](Mode::eof).
    pub eof: Option<Yield>,
    /// The kind that unmatched text becomes.
    pub unmatched: Option<KindId>,
    /// The kinds that lines and their indentation give.
    pub layout: Option<Layout>,
    /// Texts, and the kinds that they should give.
    pub tests: Vec<Test>,
    /// Whether a test that fails is an error. Otherwise it is a warning, so that the grammar can be looked into.
    pub tests_must_pass: bool,
    /// Bounds on cost.
    pub limits: Limits,
    /// The reader reported an error and may have left rules out, so a gap is not a further fault.
    pub incomplete: bool,
}

impl Grammar {
    /// A text grammar with the mode `Main` and nothing else.
    pub fn new(name: impl Into<String>, site: Site, notation: Notation) -> Self {
        Self {
            name: name.into(),
            site,
            input: Input::Text,
            notation,
            definitions: Vec::new(),
            kinds: Vec::new(),
            modes: vec![Mode {
                name: "Main".to_owned(),
                site,
                eof: None,
            }],
            rules: Vec::new(),
            failures: Vec::new(),
            layout: None,
            tests: Vec::new(),
            tests_must_pass: false,
            eof: None,
            unmatched: None,
            limits: Limits::default(),
            incomplete: false,
        }
    }

    /// The name of a rule's kind, or `skip` or `fail`.
    pub fn rule_name(&self, rule: RuleId) -> &str {
        self.name_of(self.rules[rule.0].yields)
    }

    /// The name of a kind, or `skip` or `fail`.
    pub fn name_of(&self, yields: Yield) -> &str {
        match yields {
            Yield::Token(kind) | Yield::Trivia(kind) => &self.kinds[kind.0].name,
            Yield::Skip => "skip",
            Yield::Fail(_) => "fail",
        }
    }

    /// The kind that is yielded, or that an error was meant to be.
    pub fn kind_meant(&self, yields: Yield) -> Option<KindId> {
        match yields {
            Yield::Fail(failure) => self.failures[failure.0].attempted,
            _ => yields.kind(),
        }
    }

    /// Whether this is the token that ends a line of the layout.
    pub fn is_newline(&self, yields: Yield) -> bool {
        (self.layout).is_some_and(|layout| yields == Yield::Token(layout.newline))
    }

    /// What the end of input yields in a mode.
    pub fn eof_in(&self, mode: ModeId) -> Option<Yield> {
        self.modes[mode.0].eof.or(self.eof)
    }

    /// Every kind that the end of input may yield, perhaps more than once.
    pub fn eof_kinds(&self) -> impl Iterator<Item = KindId> {
        let own = self.modes.iter().map(|mode| mode.eof);
        own.chain([self.eof]).filter_map(|eof| eof?.kind())
    }
}

/// What a match gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Yield {
    /// A token.
    Token(KindId),
    /// Nothing, but a token to a lexer that keeps skips.
    Trivia(KindId),
    /// Nothing.
    Skip,
    /// An error with a message.
    Fail(FailureId),
}

impl Yield {
    /// Its kind, if it is a token or trivia.
    pub fn kind(self) -> Option<KindId> {
        match self {
            Self::Token(kind) | Self::Trivia(kind) => Some(kind),
            Self::Skip | Self::Fail(_) => None,
        }
    }

    /// Whether it is a skip or trivia.
    pub fn is_dropped(self) -> bool {
        matches!(self, Self::Skip | Self::Trivia(_))
    }
}

/// What a `fail` rule gives.
#[derive(Clone, Debug)]
pub struct Failure {
    /// What is wrong.
    pub message: String,
    /// The kind that the text was meant to be.
    pub attempted: Option<KindId>,
}

/// The kinds that `layout` names.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// It ends a line that has tokens.
    pub newline: KindId,
    /// It opens a block.
    pub indent: KindId,
    /// It closes a block.
    pub dedent: KindId,
    /// Where the first is named.
    pub site: Site,
}

impl Layout {
    /// All three, in the order written.
    pub fn kinds(self) -> [KindId; 3] {
        [self.newline, self.indent, self.dedent]
    }
}

/// A text, and the kinds that it should give.
#[derive(Clone, Debug)]
pub struct Test {
    /// The input.
    pub text: Literal,
    /// Where that is written.
    pub site: Site,
    /// Each kind, or `None` for an error, and where it is written.
    pub expected: Vec<(Option<KindId>, Site)>,
}

/// What a lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// `str`.
    Text,
    /// `[u8]`.
    Bytes,
}

/// How a grammar was written. That decides the ranking of matches of equal length, and the words
/// in which a message gives advice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// A spec file, in which the earlier rule wins.
    Spec,
    /// An enum, in which the higher priority wins.
    Enum,
    /// [Data](crate::Data) from a program, in which the earlier rule wins.
    Data,
}

/// A kind of token: one variant of the enum.
#[derive(Clone, Debug)]
pub struct Kind {
    /// The variant's name.
    pub name: String,
    /// Where it is first named.
    pub site: Site,
    /// The variant's named fields.
    pub fields: Vec<Field>,
    /// What messages should call it, if the grammar says.
    pub label: Option<String>,
}

impl Kind {
    /// A kind with only a name.
    pub fn new(name: String, site: Site) -> Self {
        Self {
            name,
            site,
            fields: Vec::new(),
            label: None,
        }
    }
}

/// A named field, which takes the group of its name.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its name.
    pub name: String,
    /// Where that is written.
    pub site: Site,
    /// Whether its type is written as an `Option`.
    pub is_optional: bool,
}

/// A set of rules that are active together.
#[derive(Clone, Debug)]
pub struct Mode {
    /// The mode's name.
    pub name: String,
    /// Where it is first named.
    pub site: Site,
    /// Its own rule for the end of input.
    pub eof: Option<Yield>,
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

/// A token rule, a skip or a `fail` rule.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it gives.
    pub yields: Yield,
    /// The text it matches.
    pub matcher: Matcher,
    /// What its token runs on to, after that text.
    pub until: Option<Closer>,
    /// The pattern's text.
    pub site: Site,
    /// Whether it matches in any case.
    pub ignore_case: bool,
    /// The priority, if written.
    pub priority: Option<usize>,
    /// Whether user code decides what it yields: a callback, or the `FromStr` of a field.
    pub has_callback: bool,
    /// The modes it is active in; never empty.
    pub modes: Vec<ModeId>,
    /// What happens to the mode after it matches, in order.
    pub then: Vec<ModeChange>,
}

impl Rule {
    /// Whether its token runs on beyond the text that it competes with.
    pub fn has_closer(&self) -> bool {
        self.until.is_some() || matches!(self.matcher, Matcher::Nested { .. })
    }

    /// Whether it may match the empty text: it only pops, so it cannot do that for ever.
    pub fn may_be_empty(&self) -> bool {
        let pops = |change: &ModeChange| *change == ModeChange::Pop;
        !self.then.is_empty() && self.then.iter().all(pops) && !self.has_closer()
    }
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

impl ModeChange {
    /// The most that one rule may make. A lexer has room to take back that many.
    pub const MOST_IN_A_ROW: usize = 8;
}
