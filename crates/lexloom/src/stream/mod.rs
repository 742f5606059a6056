//! Lexing input that comes in chunks.

mod buffered;
mod call;
mod current;
mod detached;
mod error;
mod lexeme;
#[cfg(feature = "std")]
mod read;
#[cfg(feature = "std")]
mod reader;
mod streamed;

pub use buffered::Stream;
pub use error::StreamError;
pub use lexeme::Lexeme;
#[cfg(feature = "runtime")]
pub(crate) use read::ReaderInput;
#[cfg(feature = "std")]
pub use reader::Reader;
pub use streamed::Streamed;
