//! Lexloom's table format and its two scanners, which give the same tokens.
//!
//! Each module imports only from those below it in this list. The macros `in_bounds!` and `cell!`
//! hold `unsafe` blocks, so each use of one gives its reason.
//!
//! | module | its job |
//! |---|---|
//! | `array` | all the tokens of an input, and lexing them again after an edit |
//! | `buffer` | the input of a stream |
//! | `cursor` | takes the next token from the lanes, or else asks the exact scanner |
//! | `columns` | a list of tokens |
//! | `engine` | a grammar's tables, with just the code that they need |
//! | `lanes` | finds the tokens of 64 bytes at once, or says where it gave up |
//! | `exact` | the textbook DFA loop, which defines the result |
//! | `note` | the rule and the error behind a lexeme |
//! | `groups` | finds the groups of a match with a tagged DFA |
//! | `modes`, `lines` | the mode stack; lines and columns |
//! | `layout`, `blocks` | indentation, and the blocks that it opens |
//! | [`tables`] | the format, and its check |
//! | `vectors` | the loops that have a form for each CPU |
//! | `input`, `text`, `cause`, `action`, `cells`, `hint`, `part`, `shared_list` | plain data and helpers |
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

#![no_std]
#![cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, unused, reason = "no window is long, and no scan waits")
)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod action;
#[cfg(feature = "alloc")]
mod array;
mod blocks;
#[cfg(feature = "alloc")]
mod buffer;
mod cause;
mod cells;
#[cfg(feature = "alloc")]
mod columns;
mod cursor;
mod engine;
mod exact;
mod groups;
mod hint;
mod input;
mod lanes;
mod layout;
mod lines;
mod modes;
mod note;
mod part;
#[cfg(feature = "alloc")]
mod shared_list;
pub mod tables;
mod text;
mod vectors;

pub use action::{Action, ErrorKind};
#[cfg(feature = "alloc")]
pub use array::{Change, Edit, Sharing, Text, TokenArray};
#[cfg(feature = "alloc")]
pub use buffer::{Buffer, Fault};
pub use cause::{Cause, MOST_NESTED_CALLBACKS};
#[cfg(feature = "alloc")]
pub use columns::{Columns, Fork};
pub use cursor::Cursor;
pub use engine::{Engine, Needs, Scanner};
pub use exact::{Event, Memo, memo_words, watch};
pub use groups::{Groups, Spans};
pub use hint::{join_paths, unlikely};
pub use lanes::THRESHOLDS;
pub use lines::{Lines, Position};
pub use modes::{MOST_CHANGES, Modes};
pub use note::Note;
pub use tables::Tables;
pub use text::part_of_text;
