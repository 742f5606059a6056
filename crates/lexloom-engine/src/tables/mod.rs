//! The table format, version 6.
//!
//! Tables are one byte string; numbers are little-endian, and 32 bits unless a section says
//! otherwise. The header holds [`MAGIC`], each [`Field`], and the length in bytes of each
//! [`Section`]. The sections follow in order. Tables of any other format are refused, since they
//! can be made again from their grammar.
//!
//! The rules and the [`Dfa`] define the lexer. The [`Fused`] table only makes it fast.
//!
//! Nothing here is trusted. Made-up tables can give wrong tokens or a panic, but no unchecked
//! read uses them until every cell has been checked.

mod alphabet;
mod checked;
mod details;
mod dfa;
mod ending;
mod fence;
mod format;
mod fused;
mod keywords;
mod rules;
mod tagged;

pub use alphabet::Alphabet;
pub(crate) use checked::Checked;
pub use details::{Closer, Details, Extent, Folds};
pub use dfa::{Choice, Choices, Dfa, Verdict, context_of};
pub use ending::{Change, Ending};
pub use fence::Fence;
pub use format::{Field, MAGIC, NONE, Section};
pub use fused::Fused;
pub use keywords::Keyword;
pub use rules::{Nest, Role, Rule, Then};
pub(crate) use tagged::Results;
pub use tagged::Tagged;

use crate::action::Action;
use format::{Parts, word};

/// A grammar's tables.
pub struct Tables<'t> {
    parts: Parts<'t>,
    dfa: Dfa<'t>,
    fused: Fused<'t>,
}

impl<'t> Tables<'t> {
    /// Reads the header. In a `static`, that happens at compile time.
    ///
    /// # Panics
    ///
    /// If `bytes` are not tables of this format.
    pub const fn new(bytes: &'t [u8]) -> Self {
        let parts = Parts::read(bytes);
        Self {
            dfa: Dfa::new(&parts),
            fused: Fused::new(&parts),
            parts,
        }
    }

    /// One number of the header.
    #[inline(always)]
    pub const fn field(&self, field: Field) -> u32 {
        self.parts.field(field)
    }

    /// One section's bytes.
    pub const fn section(&self, section: Section) -> &'t [u8] {
        self.parts.section(section)
    }

    /// Whether the input is UTF-8 text.
    #[inline]
    pub fn is_text(&self) -> bool {
        self.field(Field::IsText) != 0
    }

    /// The minimal DFA.
    #[inline]
    pub fn dfa(&self) -> &Dfa<'t> {
        &self.dfa
    }

    /// The fused table, which may have no rows.
    #[inline(always)]
    pub const fn fused(&self) -> &Fused<'t> {
        &self.fused
    }

    /// The action for text that no rule matches.
    #[inline]
    pub fn unmatched(&self) -> Action {
        Action::decode(self.field(Field::UnmatchedAction))
    }

    /// What the end of input gives before [`Action::End`], unless each mode has its own [end](Self::end).
    #[inline(always)]
    pub(crate) fn eof(&self) -> Option<Action> {
        match self.field(Field::EofAction) {
            NONE => None,
            word => Some(Action::decode(word)),
        }
    }

    /// One rule.
    #[inline(always)]
    pub fn rule(&self, index: u32) -> Rule {
        Rule::read(&self.parts, index)
    }

    /// The role of the rule with this index. Text that no rule matches, with [`NONE`], counts as a token.
    #[inline(always)]
    pub fn role(&self, index: u32) -> Role {
        match index {
            NONE => Role::Token,
            _ => self.rule(index).role(),
        }
    }

    /// From [`Section::Layout`], which must not be empty: the kind of `Newline`, `Indent` or `Dedent`,
    /// by its index in that list.
    #[inline(always)]
    pub(crate) fn layout_kind(&self, index: usize) -> u32 {
        word(self.section(Section::Layout), index)
    }

    /// The rule behind an ending that has no action.
    #[inline(always)]
    pub(crate) fn rule_of(&self, ending: Ending) -> Rule {
        self.rule(ending.record().unwrap_or_else(|| format::damaged()))
    }

    /// The details of the rule with this index. `None` if no rule of the grammar has details.
    #[inline]
    pub fn details(&self, rule: u32) -> Option<Details<'_, 't>> {
        Details::read(&self.parts, rule)
    }

    /// From [`Section::Ends`]: a mode's rule for the end of input, and whether that is its own.
    pub(crate) fn end(&self, mode: u8) -> (Rule, bool) {
        let [rule, is_own] =
            [0, 1].map(|at| word(self.section(Section::Ends), 2 * mode as usize + at));
        (self.rule(rule), is_own != 0)
    }

    /// For a nested rule, how to find its end.
    pub fn nest(&self, rule: Rule) -> Option<Nest<'t>> {
        Nest::read(&self.parts, rule)
    }
}
