//! Lexloom's table format and its scanners.
//!
//! A [`Cursor`] finds tokens in three ways, which give the same results:
//!
//! | scanner | reads | serves |
//! |---|---|---|
//! | lanes | the fused table, eight places of a window at once | long input |
//! | direct | the fused table, one place | short input, and wherever the lanes are of no use |
//! | exact | the minimal DFA | going back, lookahead, and whatever else the fused table leaves out |
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod action;
mod burst;
mod cursor;
mod direct;
mod exact;
#[cfg(feature = "alloc")]
mod feed;
mod history;
#[cfg(feature = "alloc")]
mod lanes;
mod lines;
mod modes;
mod scan;
mod scanner;
pub mod tables;

pub use cursor::Cursor;
pub use exact::{Memo, memo_words};
#[cfg(feature = "alloc")]
pub use feed::{Fault, Feed};
pub use lines::{Lines, Position};
pub use modes::Modes;
pub use scanner::Scanner;
pub use tables::Tables;

/// Keeps a branch out of the straight path, without making what it calls small and slow.
#[cold]
#[inline]
pub fn unlikely() {}
