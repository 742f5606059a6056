//! flex's patterns: read into a tree, and spelled again as a spec's.

mod class;
mod cursor;
mod definitions;
mod parser;
mod spelling;
mod tree;

pub use class::Class;
pub use cursor::{BLANKS, Encode, name_length};
pub use definitions::{Definitions, Dialect};
pub use parser::{read_rule_pattern, read_unused_definitions};
pub use spelling::Speller;
pub use tree::{Pattern, RulePattern};
