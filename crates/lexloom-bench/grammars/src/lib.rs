//! The benchmark's grammars, and the terms that its Lexloom and logos sides share.
//!
//! Nothing here depends on Lexloom, so a change to the engine does not rebuild the logos lexers.

mod enums;
mod rules;
mod variants;
mod work;

pub use enums::{Derive, token_enum};
pub use rules::{Language, Pattern, Rule, spec, sql_keywords};
pub use variants::lexers;
pub use work::{Checksum, Consumer, ERROR, Job, Role, Token, Tokens};
