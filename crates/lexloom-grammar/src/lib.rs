//! The [`Grammar`] model, and its readers: of a token enum, a spec file and a program's data.
//!
//! It also holds what the macros and the command line must agree on about a user's text.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod builder;
mod closer;
mod data;
#[cfg(feature = "decode")]
mod decode;
mod diagnostic;
mod escape;
mod limits;
mod line_index;
mod model;
mod names;
mod plain_text;
mod printable;
mod reading;
#[cfg(feature = "rust-file")]
mod rust_file;
mod spec;
mod suggest;
mod token_enum;
mod token_tree;

pub use builder::Then;
pub use closer::{Closer, CloserPiece};
pub use data::{Data, DataMatcher, DataReading, DataRule, DataYield, Owner, read_data};
#[cfg(feature = "decode")]
pub use decode::{Decoder, Malformed, decode};
pub use diagnostic::{Diagnostic, Label, Severity, Site};
pub use limits::{Imposer, Limit, Limits};
pub use line_index::LineIndex;
pub use model::{
    Definition, Field, Grammar, Input, Kind, KindId, Literal, Matcher, MessageId, Mode, ModeChange,
    ModeId, Notation, Regex, Rule, RuleId, Yield,
};
pub use names::rust_identifier;
pub use plain_text::{Excerpt, plain_text};
pub use printable::{is_unprintable, printable};
pub use reading::Reading;
#[cfg(feature = "rust-file")]
pub use rust_file::{RustFileError, read_rust_file};
pub use spec::{read_spec, read_spec_with_limits};
pub use suggest::nearest;
pub use token_enum::{
    Callback, EnumReading, Header, OpenTypes, Origin, Rebinding, Shape, TokenEnum, Variant,
    read_enum,
};
