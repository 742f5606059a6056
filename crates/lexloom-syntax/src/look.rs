//! Assertions, and the little they need to know about a neighbouring byte.

/// What stands on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Context {
    /// The start or the end of the input.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    Word,
    /// Any other byte.
    Other,
}

impl Context {
    /// Every context, in the order of `context as usize`.
    pub const ALL: [Self; 5] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::Word,
        Self::Other,
    ];

    /// The symbols at which the context changes, in ascending order.
    pub const BOUNDS: [u32; 12] = [
        0x0A, 0x0B, 0x0D, 0x0E, 0x30, 0x3A, 0x41, 0x5B, 0x5F, 0x60, 0x61, 0x7B,
    ];

    /// The context that a symbol of an automaton gives.
    pub fn of_symbol(symbol: Option<u32>) -> Self {
        Self::of(symbol.map(|symbol| symbol.min(0x80) as u8))
    }

    /// The context that a byte gives.
    pub fn of(byte: Option<u8>) -> Self {
        match byte {
            None => Self::Edge,
            Some(b'\n') => Self::LineFeed,
            Some(b'\r') => Self::CarriageReturn,
            Some(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => Self::Word,
            Some(_) => Self::Other,
        }
    }
}

/// A set of [`Context`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ContextSet(u8);

impl ContextSet {
    /// Every context.
    pub const ANY: Self = Self((1 << Context::ALL.len()) - 1);

    /// This set and one more context.
    #[must_use]
    pub fn with(self, context: Context) -> Self {
        Self(self.0 | 1 << context as u8)
    }

    /// The members of both.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Whether `context` is a member.
    pub fn contains(self, context: Context) -> bool {
        self.with(context) == self
    }

    /// Bit `context as u8` for each member.
    pub fn bits(self) -> u8 {
        self.0
    }
}

/// An assertion that the bytes on both sides of a position decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// `\A`.
    InputStart,
    /// `\z`.
    InputEnd,
    /// `(?m:^)`.
    LineStart,
    /// `(?m:$)`.
    LineEnd,
    /// `(?mR:^)`.
    CrlfLineStart,
    /// `(?mR:$)`.
    CrlfLineEnd,
    /// `(?-u:\b)` or one of its relatives.
    AsciiWord(WordEdge),
    /// The byte before has this context. No pattern is written so, but folding a lookahead makes
    /// it.
    After(Context),
}

impl Look {
    /// Whether it holds between these neighbours.
    pub fn holds(self, before: Context, after: Context) -> bool {
        use Context::{CarriageReturn, Edge, LineFeed, Word};
        let ends_line = |side| matches!(side, Edge | LineFeed | CarriageReturn);
        let inside_crlf = (before, after) == (CarriageReturn, LineFeed);
        match self {
            Self::InputStart => before == Edge,
            Self::InputEnd => after == Edge,
            Self::LineStart => matches!(before, Edge | LineFeed),
            Self::LineEnd => matches!(after, Edge | LineFeed),
            Self::CrlfLineStart => ends_line(before) && !inside_crlf,
            Self::CrlfLineEnd => ends_line(after) && !inside_crlf,
            Self::AsciiWord(edge) => edge.holds(before == Word, after == Word),
            Self::After(context) => before == context,
        }
    }

    /// What may come next for it to hold.
    pub fn allowed_after(self, before: Context) -> ContextSet {
        let allowed = Context::ALL
            .into_iter()
            .filter(|&it| self.holds(before, it));
        allowed.fold(ContextSet::default(), ContextSet::with)
    }

    /// Whether the byte before matters.
    pub fn looks_behind(self) -> bool {
        let differs = |before| self.allowed_after(before) != self.allowed_after(Context::Other);
        Context::ALL.into_iter().any(differs)
    }

    /// How it is written.
    pub fn spelling(self) -> String {
        match self {
            Self::InputStart => r"\A".to_owned(),
            Self::InputEnd => r"\z".to_owned(),
            Self::LineStart => "(?m:^)".to_owned(),
            Self::LineEnd => "(?m:$)".to_owned(),
            Self::CrlfLineStart => "(?mR:^)".to_owned(),
            Self::CrlfLineEnd => "(?mR:$)".to_owned(),
            Self::AsciiWord(edge) => format!("(?-u:{})", edge.spelling()),
            Self::After(Context::Edge) => r"\A".to_owned(),
            Self::After(Context::LineFeed) => r"(?<=\n)".to_owned(),
            Self::After(Context::CarriageReturn) => r"(?<=\r)".to_owned(),
            Self::After(Context::Word) => "(?<=[0-9A-Za-z_])".to_owned(),
            Self::After(Context::Other) => r"(?<=[^\n\r0-9A-Za-z_])".to_owned(),
        }
    }
}

/// An assertion about word characters on both sides of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WordEdge {
    /// `\b`.
    Boundary,
    /// `\B`.
    NotBoundary,
    /// `\b{start}`.
    Start,
    /// `\b{end}`.
    End,
    /// `\b{start-half}`.
    StartHalf,
    /// `\b{end-half}`.
    EndHalf,
}

impl WordEdge {
    /// Whether it holds, given which sides are word characters.
    pub fn holds(self, before: bool, after: bool) -> bool {
        match self {
            Self::Boundary => before != after,
            Self::NotBoundary => before == after,
            Self::Start => !before && after,
            Self::End => before && !after,
            Self::StartHalf => !before,
            Self::EndHalf => !after,
        }
    }

    /// How it is written.
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Boundary => r"\b",
            Self::NotBoundary => r"\B",
            Self::Start => r"\b{start}",
            Self::End => r"\b{end}",
            Self::StartHalf => r"\b{start-half}",
            Self::EndHalf => r"\b{end-half}",
        }
    }
}
