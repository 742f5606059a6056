//! What generated code implements or builds, apart from `Lexloom` and `Mode`.

use lexloom_engine::tables::{Field, Fused};
use lexloom_engine::{Engine, Memo};

/// Changes the lifetime of the input that a token type borrows from: `Token<'s>` to `Token<'b>`.
///
/// The derive implements it. In your own bounds, write [`Streamed`](crate::Streamed).
pub trait Rebind<'b> {
    /// This token type, for input that lives for `'b`.
    type Token;

    /// The same token, unless it borrows from the input.
    #[doc(hidden)]
    fn rebind(self) -> Option<Self::Token>;
}

/// An array whose length is the size of the scanner's memo, from [`lexloom_engine::memo_words`].
pub trait MemoSize {
    /// The memo that a lexer holds inline when there is no allocator.
    type Inline: Memo + Clone + Send + Sync + Unpin;

    #[cfg(not(feature = "alloc"))]
    const EMPTY: Self::Inline;
}

impl<const COUNT: usize> MemoSize for [u32; COUNT] {
    type Inline = Self;

    #[cfg(not(feature = "alloc"))]
    const EMPTY: Self::Inline = [0; COUNT];
}

/// Hides the engine, whose interface may change.
pub struct Tables<'t>(pub(crate) Engine<'t>);

impl<'t> Tables<'t> {
    /// Reads tables. In a `static`, tables of another format are a compile error.
    pub const fn new(bytes: &'t [u8]) -> Self {
        Self(Engine::new(bytes))
    }

    #[inline(always)]
    pub(crate) fn fused(&self) -> &Fused<'t> {
        self.0.tables().fused()
    }

    #[inline]
    pub(crate) fn has_trivia(&self) -> bool {
        self.0.tables().field(Field::HasTrivia) != 0
    }

    /// The limit on the depth of the mode stack.
    #[inline]
    pub(crate) fn mode_depth(&self) -> u32 {
        self.0.tables().field(Field::ModeDepth)
    }
}
