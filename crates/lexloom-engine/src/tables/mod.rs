//! The table format, version 2.
//!
//! Users check generated tables in, so a released version is read for ever. Tables are one
//! byte string; numbers are little-endian, and 32 bits unless a section says otherwise. The
//! header holds [`MAGIC`], each [`Field`], and the length in bytes of each [`Section`]. The
//! sections follow in order.
//!
//! The rules and the [`Dfa`] define the lexer, and are the same in format 1. The [`Fused`] table
//! only makes it fast: tables without one, or with that of format 1, run on the exact scanner.
//!
//! Nothing here is trusted. Made-up tables can give wrong tokens or a panic, but no unchecked
//! read uses them until every cell has been checked.

mod checked;
mod dfa;
mod format;
mod fused;
mod rules;

pub(crate) use checked::{Checked, Row};
pub use dfa::{Choice, Choices, Dfa, Verdict, context_of};
pub(crate) use format::damaged;
pub use format::{Field, MAGIC, NONE, Section};
pub use fused::{Fused, row_info};
pub use rules::{Nest, Rule, Then};

use format::Parts;

/// A grammar's tables.
pub struct Tables<'t> {
    parts: Parts<'t>,
    fused: Option<Fused<'t>>,
}

impl<'t> Tables<'t> {
    /// Reads the header. In a `static`, that happens at compile time.
    ///
    /// # Panics
    ///
    /// If `bytes` are not tables of a released format.
    pub const fn new(bytes: &'t [u8]) -> Self {
        let parts = Parts::read(bytes);
        Self {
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
    pub fn dfa(&self) -> Dfa<'t> {
        Dfa::new(&self.parts)
    }

    /// The fused table, if there is one of this format.
    #[inline]
    pub const fn fused(&self) -> Option<&Fused<'t>> {
        self.fused.as_ref()
    }

    /// One rule.
    #[inline(always)]
    pub fn rule(&self, index: u32) -> Rule {
        Rule::read(&self.parts, index)
    }

    /// For a nested rule, how to find its end.
    pub fn nest(&self, rule: Rule) -> Option<Nest<'t>> {
        Nest::read(&self.parts, rule)
    }
}
