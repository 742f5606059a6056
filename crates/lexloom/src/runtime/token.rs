//! Kinds and modes, and the token type through which the one `Lexer` gives them.

use core::marker::PhantomData;
use core::ops::Deref;

use lexloom_engine::Needs;

use super::compiled::Compiled;
use crate::generated::Tables;
use crate::lexer::Lexable;

/// A kind of token. It has a meaning only in the [`Grammar`](super::Grammar) that it came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Kind(pub(super) u32);

impl Kind {
    /// The kind's index in [`Grammar::kinds`](super::Grammar::kinds), for indexing a table of your own.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A mode. It has a meaning only in the [`Grammar`](super::Grammar) that it came from. The default
/// is `Main`, which lexing starts in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Mode(pub(super) u8);

impl Mode {
    /// Panics if `grammar` does not have this mode.
    #[track_caller]
    pub(super) fn index_in(self, grammar: &Compiled) -> ModeIndex {
        let is_known = usize::from(self.0) < grammar.model.modes.len();
        assert!(is_known, "the mode is from another grammar");
        ModeIndex(self.0)
    }
}

/// The inner lexer's mode type. It is not [`Mode`] itself, so that users cannot make one from any number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ModeIndex(pub u8);

impl crate::mode::Mode for ModeIndex {
    #[inline]
    fn index(self) -> u8 {
        self.0
    }

    #[inline]
    fn from_index(index: u8) -> Self {
        Self(index)
    }
}

/// A [`Kind`] as the token of a [`crate::Lexer`] or [`crate::Stream`]. The extras, of the type `G`,
/// point to the grammar.
#[derive(Clone, Copy)]
pub(super) struct Token<G>(Kind, PhantomData<G>);

impl<G> Token<G> {
    #[inline(always)]
    pub fn new(kind: Kind) -> Self {
        Self(kind, PhantomData)
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        self.0
    }
}

impl<'s, G: Deref<Target = Compiled>> Lexable<'s> for Token<G> {
    type Extras = G;
    type Source = [u8];
    type Error = ();
    type Mode = ModeIndex;
    /// With an allocator, any size but 0 has the memo grow to what the tables need.
    type __Memo = [u32; 1];

    #[inline(always)]
    fn __tables_of<'e>(extras: impl FnOnce() -> &'e G) -> &'e Tables<'e>
    where
        G: 'e,
    {
        extras().tables()
    }

    #[inline(always)]
    fn __needs(tables: &Tables<'_>) -> Needs {
        tables.0.needs()
    }

    #[inline(always)]
    fn __plain(action: u32, _: impl FnOnce() -> &'s [u8]) -> Option<Self> {
        Some(Self::new(Kind(action)))
    }
}
