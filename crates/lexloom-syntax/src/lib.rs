//! Parses the text of a regex into a [`Pattern`] tree with spans.
//!
//! The tree follows `regex-syntax`'s AST rather than its HIR, so that an NFA shows what the
//! user wrote and an error points into the pattern. Only classes and case folding go through
//! the HIR translator.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod case;
mod class;
mod class_cost;
pub mod effort;
mod error;
mod escape;
mod extensions;
mod flags;
mod lazy;
mod look;
mod parser;
mod pattern;
mod posix;
mod span;
mod warning;

pub use case::case_folds;
pub use class::{Class, Unit, merge_ranges};
pub use error::{Error, ErrorKind, Failure};
pub use escape::Angle;
pub use flags::Case;
pub use lazy::Choice;
pub use look::{Context, ContextSet, Look, WordEdge};
pub use parser::{Bounds, Parser, Source, Text, parse};
pub use pattern::{Lookaheads, Node, Pattern, Repeat};
pub use span::Span;
pub use warning::{Warning, WarningKind};
