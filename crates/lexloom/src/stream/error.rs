//! What can stop a stream.

use core::fmt;

use lexloom_engine::Fault;

use crate::guard::{Access, Method};

/// Why a stream gave no token. Offsets count bytes from the start of the whole input.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The input of a text grammar is not UTF-8.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The start of the broken character.
        offset: u64,
    },
    /// A token and its lookahead passed the [cap](super::Stream::with_cap).
    #[non_exhaustive]
    TooLong {
        /// The start of the token.
        offset: u64,
        /// The cap, in bytes.
        cap: usize,
    },
    /// A callback used a method whose result would depend on where the input is cut. The stream
    /// has stopped, and gives this error from now on.
    ///
    /// `remainder`, `bump`, `peek_match` and `wait_for_input` need the option `reads_ahead`. The other
    /// methods that look beyond the match never work in a stream.
    #[non_exhaustive]
    Callback {
        /// The start of the callback's match.
        offset: u64,
        /// The rule that has the callback, as the message names it.
        rule: &'static str,
        /// The method of the [`Lexer`](crate::Lexer).
        method: &'static str,
        /// Whether the option `reads_ahead` would allow that method.
        needs_option: bool,
    },
    /// A callback [queued](crate::Lexer::queue) a token that borrows from the input, which a
    /// stream cannot keep. The tokens after it are unharmed.
    #[non_exhaustive]
    QueuedBorrow {
        /// Where the token would have been.
        offset: u64,
        /// The rule that has the callback, as the message names it.
        rule: &'static str,
    },
    /// Reading failed. Nothing is lost, so reading may be tried again.
    #[cfg(feature = "std")]
    #[non_exhaustive]
    Io {
        /// How many bytes were read before the error.
        offset: u64,
        /// The reader's error.
        error: std::io::Error,
    },
}

impl StreamError {
    /// Where in the input it happened.
    pub fn offset(&self) -> u64 {
        match *self {
            Self::InvalidUtf8 { offset }
            | Self::TooLong { offset, .. }
            | Self::Callback { offset, .. }
            | Self::QueuedBorrow { offset, .. } => offset,
            #[cfg(feature = "std")]
            Self::Io { offset, .. } => offset,
        }
    }

    pub(super) fn of_callback(offset: u64, rule: &'static str, method: Method) -> Self {
        Self::Callback {
            offset,
            rule,
            method: method.name(),
            needs_option: method.access() == Access::Ahead,
        }
    }

    pub(super) fn of(fault: Fault) -> Self {
        match fault {
            Fault::InvalidUtf8 { offset } => Self::InvalidUtf8 { offset },
            Fault::TooLong { offset, cap } => Self::TooLong { offset, cap },
        }
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::TooLong { offset, cap } => {
                write!(
                    f,
                    "the token at byte {offset} is still undecided after {cap} bytes; `with_cap` allows more"
                )
            }
            Self::Callback {
                offset,
                rule,
                method,
                needs_option,
            } => {
                write!(
                    f,
                    "at byte {offset}, the callback of {rule} uses `{method}`, "
                )?;
                f.write_str(match needs_option {
                    true => "but a stream has only the input that has arrived; add the option \
                        `reads_ahead` after the callback, and call `wait_for_input` when the input runs out",
                    false => "which a stream does not allow; use `slice`, or `peek_match` with the option \
                        `reads_ahead`, or lex the whole input with a `Lexer`",
                })
            }
            Self::QueuedBorrow { offset, rule } => {
                write!(
                    f,
                    "at byte {offset}, the callback of {rule} queued a token that borrows from the input, \
                     which a stream cannot keep; queue one that owns its data"
                )
            }
            #[cfg(feature = "std")]
            Self::Io { offset, error } => write!(f, "reading failed at byte {offset}: {error}"),
        }
    }
}

impl core::error::Error for StreamError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            #[cfg(feature = "std")]
            // `Display` has shown the error itself.
            Self::Io { error, .. } => error.source(),
            _ => None,
        }
    }
}
