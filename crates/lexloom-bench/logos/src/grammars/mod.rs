//! The benchmark's grammars, and the terms that its Lexloom and logos sides share.
//!
//! Both build scripts compile this module too, so it names nothing else in the crate.

mod enums;
mod rules;
mod variants;
mod work;

pub use enums::{Derive, token_enum};
pub use rules::{Language, Pattern, Rule, spec, sql_keywords};
pub use variants::lexers;
pub use work::{Checksum, Consumer, ERROR, Job, Role, Token, TokenList, Tokens};
