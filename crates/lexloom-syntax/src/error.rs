//! What can be wrong with a pattern's text.

use std::fmt;

use crate::effort::Spent;
use crate::{Angle, Span, WordEdge, escape};

/// Why the parser gave no pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The pattern, or a named pattern that it uses, has an [`Error`]. The parser has recorded it.
    Faulty,
    /// The meter is spent.
    Spent,
}

impl Failure {
    /// Turns a faulty pattern into `None`, for a caller that goes on to look for more faults.
    pub fn recover<T>(result: Result<T, Self>) -> Result<Option<T>, Spent> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(Self::Faulty) => Ok(None),
            Err(Self::Spent) => Err(Spent),
        }
    }
}

impl From<Spent> for Failure {
    fn from(_: Spent) -> Self {
        Self::Spent
    }
}

/// An [`Error`] in the text that is being read, whichever pattern that is.
pub(crate) type Fault = (ErrorKind, Span);

/// A fault in a pattern.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// Where, in the text of the pattern or of `definition`.
    pub span: Span,
    /// The named pattern that holds the fault, counted in order of definition.
    pub definition: Option<usize>,
}

/// The ways a pattern can be wrong.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ErrorKind {
    /// Not the `regex` crate's syntax, in that crate's words.
    Syntax(String),
    /// This escape means nothing here.
    UnknownEscape(String),
    /// This escape is a backreference.
    Backreference(String),
    /// This escape is an assertion, and stands within `[…]`.
    AssertionInClass(String),
    /// `(?&name)` names nothing.
    UnknownName(String),
    /// A name leads back to itself, by this path.
    CircularName(Vec<String>),
    /// `[(?&name)]` names something other than a class.
    NotAClass(String),
    /// `(?<=…)` or `(?<!…)`.
    Lookbehind,
    /// A lookahead holds a named group.
    GroupInLookahead,
    /// `[:name:]` stands outside a class.
    BarePosixClass(String),
    /// `[:name:]` stands within a class, but POSIX has no such name.
    UnknownPosixClass(String),
    /// `[=e=]` or `[.e.]` stands within a class.
    PosixCollation,
    /// A Unicode word assertion that may stand before the first character of its rule.
    MisplacedWordEdge(WordEdge),
    /// A misplaced word assertion that is written `\<` or `\>`.
    MisplacedAngle(Angle),
    /// Nested deeper than this limit.
    TooDeep(usize),
    /// A count above the limit.
    TooManyRepeats {
        /// The count as written.
        count: u32,
        /// The limit.
        limit: usize,
    },
}

const NO_BACKREFERENCES: &str =
    "a pattern cannot match a group's text again, but a closer after `until` can";

impl ErrorKind {
    /// Advice on how to fix the error, if the pattern alone suggests any.
    pub fn help(&self) -> Option<String> {
        Some(match self {
            Self::UnknownEscape(written) if written == r"\k" => NO_BACKREFERENCES.to_owned(),
            Self::UnknownEscape(written) => escape::character_help(written)?,
            Self::Backreference(written) => format!(
                "{NO_BACKREFERENCES}; or, {}",
                escape::character_help(written)?
            ),
            Self::AssertionInClass(written) => escape::character_help(written)
                .unwrap_or_else(|| "move it out of the brackets, into an alternation".to_owned()),
            Self::CircularName(_) => {
                "a regular pattern cannot contain itself; use a nested rule or a mode".to_owned()
            }
            Self::NotAClass(_) => {
                "move the name out of the brackets, into an alternation".to_owned()
            }
            Self::Lookbehind => {
                r"`(?m:^)` and `(?-u:\b)` see the previous byte; for more, use a mode".to_owned()
            }
            Self::GroupInLookahead => {
                "a group takes only its token's text; remove its name".to_owned()
            }
            Self::BarePosixClass(name) => {
                format!("write `[[:{name}:]]`; for the colon and these letters, write the colon once")
            }
            Self::UnknownPosixClass(_) => {
                r"the names are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper, word and xdigit; a Unicode class is written as `\p{Letter}`".to_owned()
            }
            Self::PosixCollation => "list the characters themselves".to_owned(),
            Self::MisplacedWordEdge(edge) => {
                format!("the ASCII form `(?-u:{})` works anywhere", edge.spelling())
            }
            Self::MisplacedAngle(angle) => angle.help(),
            _ => return None,
        })
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(message) => f.write_str(message),
            Self::UnknownEscape(written) => write!(f, "a pattern has no escape `{written}`"),
            Self::Backreference(_) => f.write_str("backreferences are not supported"),
            Self::AssertionInClass(written) => {
                write!(
                    f,
                    "`{written}` is not a character, so it cannot stand inside `[...]`"
                )
            }
            Self::UnknownName(name) => write!(f, "no pattern is named `{name}`"),
            Self::CircularName(path) => {
                write!(f, "a named pattern refers to itself: {}", path.join(" → "))
            }
            Self::NotAClass(name) => {
                write!(
                    f,
                    "`{name}` is not a character class, so it cannot stand inside `[...]`"
                )
            }
            Self::Lookbehind => f.write_str("lookbehind is not supported"),
            Self::GroupInLookahead => f.write_str("a named group cannot stand within a lookahead"),
            Self::BarePosixClass(_) => f.write_str("a POSIX class needs a second pair of brackets"),
            Self::UnknownPosixClass(name) => write!(f, "no POSIX class is named `{name}`"),
            Self::PosixCollation => {
                f.write_str("POSIX's equivalence classes and collating symbols are not supported")
            }
            Self::MisplacedWordEdge(edge) => {
                write!(
                    f,
                    "Unicode `{}` works only after a character of its rule",
                    edge.spelling()
                )
            }
            Self::MisplacedAngle(angle) => {
                write!(
                    f,
                    "`{}` is not a character, and works only after one",
                    angle.spelling()
                )
            }
            Self::TooDeep(limit) => write!(f, "the pattern nests more than {limit} deep"),
            Self::TooManyRepeats { count, limit } => {
                write!(
                    f,
                    "a repetition count of {count} is above the limit of {limit}"
                )
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind.fmt(f)
    }
}

impl std::error::Error for Error {}
