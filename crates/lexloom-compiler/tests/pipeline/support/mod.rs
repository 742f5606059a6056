//! What the tests share.

pub mod built;
pub mod corpus;
pub mod oracle;
pub mod random;
mod rounds;
pub mod spec;

pub use rounds::{assert_same, rounds};

/// An input as a failure shows it.
pub fn show(input: &[u8]) -> String {
    let start = String::from_utf8_lossy(&input[..input.len().min(300)]);
    format!("{} bytes: {start:?}", input.len())
}
