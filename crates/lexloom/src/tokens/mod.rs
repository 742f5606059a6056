//! Token arrays: all the tokens of a text at once.

mod array;
mod compiled;
mod error;

pub use compiled::Tokens;
pub use error::TokensError;
#[cfg(feature = "runtime")]
pub(crate) use {array::Array, array::Threads, error::or_panic};
