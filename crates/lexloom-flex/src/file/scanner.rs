//! What a flex file says.

use lexloom_diagnostic::{Diagnostic, Span};

use crate::byte_set::ByteSet;
use crate::pattern::{Definitions, RulePattern};

pub struct Scanner<'t> {
    pub definitions: Definitions<'t>,
    /// The start conditions, by flex's numbers.
    pub conditions: Vec<&'t str>,
    /// Those in which a rule without any is active.
    pub inclusive: ByteSet,
    /// Whether unmatched text is echoed, and not fatal.
    pub has_default_rule: bool,
    /// A `todo` for each option that flex does not have.
    pub unknown_options: Vec<Diagnostic>,
    pub declarations: Vec<Declaration>,
    /// The line `%%` above the rules.
    pub separator: Span,
    pub rules: Vec<Rule>,
    /// What follows the last rule.
    pub last_asides: Vec<Aside>,
    /// All C code but the actions.
    pub code: Vec<Span>,
}

/// What the spec keeps of the first section.
pub enum Declaration {
    Aside(Aside),
    Definition(usize),
}

/// What stands between definitions or rules.
pub enum Aside {
    Blank,
    /// Comments, and among the rules any code.
    Code(Span),
}

pub struct Rule {
    /// What stands above it.
    pub asides: Vec<Aside>,
    /// Those that it or the scopes around it name.
    pub conditions: Option<ByteSet>,
    /// `None` for `<<EOF>>`.
    pub pattern: Option<RulePattern>,
    /// The pattern's place.
    pub span: Span,
    /// For the action `|`, what follows that.
    pub action: Span,
    /// Whether it has the action of the next rule.
    pub shares_action: bool,
}

impl<'t> Scanner<'t> {
    pub(super) fn new(definitions: Definitions<'t>) -> Self {
        Self {
            definitions,
            conditions: vec!["INITIAL"],
            inclusive: ByteSet::of(0),
            has_default_rule: true,
            unknown_options: Vec::new(),
            declarations: Vec::new(),
            separator: 0..0,
            rules: Vec::new(),
            last_asides: Vec::new(),
            code: Vec::new(),
        }
    }

    pub fn text(&self) -> &'t str {
        self.definitions.text
    }

    pub fn all_conditions(&self) -> ByteSet {
        (0..self.conditions.len() as u8).collect()
    }
}
