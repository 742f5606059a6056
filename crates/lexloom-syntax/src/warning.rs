//! What is allowed in a pattern, but unlikely to be meant.

use std::fmt;

use crate::{Angle, Span};

/// A doubtful part of a pattern.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    /// What is doubtful.
    pub kind: WarningKind,
    /// Where, in the text of the pattern or of `definition`.
    pub span: Span,
    /// The named pattern that holds it, counted in order of definition.
    pub definition: Option<usize>,
}

/// The ways a pattern can mislead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WarningKind {
    /// A lazy repetition that nothing can make go on.
    IdleLazy {
        /// Its minimum count, which it never exceeds.
        min: u32,
        /// Whether `(?U)` made it lazy, rather than a `?`.
        by_flag: bool,
        /// Whether something has to follow it, which matches whatever it could take.
        is_followed: bool,
    },
    /// A named pattern is used under `(?x)` and has a space or `#`. That is matched literally,
    /// since `(?x)` does not reach into a named pattern.
    KeptSpace,
    /// In a lazy rule, an earlier alternative always matches the start of this one's text.
    CutOffAlternative,
    /// `\<` or `\>` stands within a rule, where the character is more often meant.
    InnerAngle(Angle),
}

impl WarningKind {
    /// Advice on how to fix the pattern.
    pub fn help(self) -> String {
        let help = match self {
            Self::InnerAngle(angle) => {
                let edge = angle.edge().spelling();
                return format!("{}; for the edge, write `{edge}`", angle.help());
            }
            Self::IdleLazy { by_flag: false, .. } => {
                "remove the `?` that makes it lazy, and it takes as much as it can"
            }
            Self::IdleLazy { by_flag: true, .. } => {
                "`(?U)` makes it lazy; add a `?`, and it takes as much as it can"
            }
            Self::KeptSpace => {
                "start the named pattern with `(?x)` to ignore its spaces and comments, or with `(?-x)` to keep them"
            }
            Self::CutOffAlternative => {
                "a rule with a lazy repetition takes the first alternative that matches; split the rule, so that the lazy part is a rule of its own, or put this alternative first"
            }
        };
        help.to_owned()
    }
}

impl fmt::Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::IdleLazy {
                min, is_followed, ..
            } => write!(
                f,
                "this lazy repetition never takes more than its minimum of {min}, since {}",
                match is_followed {
                    true => "what follows it matches whatever it could take",
                    false => "nothing has to follow it",
                }
            ),
            Self::KeptSpace => f.write_str(
                "`(?x)` does not reach into a named pattern, so its spaces and `#` must be matched",
            ),
            Self::CutOffAlternative => f.write_str("this alternative is never taken, since an earlier one matches the start of its text"),
            Self::InnerAngle(angle) => write!(f, "`{}` is not a character", angle.spelling()),
        }
    }
}
