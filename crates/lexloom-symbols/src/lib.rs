//! Sets of characters or bytes, and readable names for them.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod maths;
mod set;
mod signs;
mod speller;

pub use maths::{maths, of_maths};
pub use set::{FIRST_WORD, Set, partition};
pub use signs::{is_invisible, sign, signs, unstyled};
pub use speller::{Speller, class_of};
