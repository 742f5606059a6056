//! The [`Grammar`] model, and its readers: of a spec file and of a program's data.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

pub mod builder;
mod closer;
mod data;
#[cfg(feature = "decode")]
mod decode;
pub mod escape;
mod labels;
mod limits;
mod literal;
mod model;
mod names;
mod reading;
mod references;
mod site;
mod spec;

pub use builder::Then;
pub use closer::{Closer, CloserPiece, Extent};
pub use data::{Data, DataMatcher, DataReading, DataRule, DataYield, Owner, read_data};
#[cfg(feature = "decode")]
pub use decode::{Decoder, Malformed, decode};
pub use limits::{Imposer, Limit, Limits};
pub use literal::{Literal, Regex, visible};
pub use model::{
    Definition, Failure, FailureId, Field, Grammar, Input, Kind, KindId, Layout, Matcher, Mode,
    ModeChange, ModeId, Notation, Rule, RuleId, Test, Yield,
};
pub use names::{hides_function, is_reserved};
pub use reading::{Place, Reading, Spelling};
pub use site::{Diagnostic, Part, Site};
pub use spec::{read_spec, read_spec_with_limits};
