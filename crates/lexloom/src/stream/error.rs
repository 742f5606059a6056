//! What can stop a stream.

use core::fmt;

use lexloom_engine::Fault;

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
    /// A token and its lookahead, or the input that a checkpoint holds, passed the [cap](super::Stream::with_cap).
    #[non_exhaustive]
    TooLong {
        /// The start of the token or the checkpoint.
        offset: u64,
        /// The cap, in bytes.
        cap: usize,
    },
    /// A callback [queued](crate::Lexer::queue) a token that borrows from the input, which a
    /// stream cannot keep. The tokens after it are unharmed.
    #[non_exhaustive]
    QueuedBorrow {
        /// Where the token would have been.
        offset: u64,
    },
    /// Reading failed. Nothing is lost, so reading may be tried again.
    #[cfg(feature = "std")]
    #[non_exhaustive]
    Io {
        /// The bytes read before.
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
            | Self::QueuedBorrow { offset } => offset,
            #[cfg(feature = "std")]
            Self::Io { offset, .. } => offset,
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
                    "the token at byte {offset} is still undecided after {cap} bytes, or a checkpoint holds them; `with_cap` allows more"
                )
            }
            Self::QueuedBorrow { offset } => {
                write!(
                    f,
                    "a token queued at byte {offset} borrows from the input, which a stream cannot keep"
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
