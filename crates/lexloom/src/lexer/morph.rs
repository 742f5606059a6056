//! Going on with another token type.

use super::{Lexer, Lexloom};
use crate::state::State;

impl<'s, T: Lexloom<'s>> Lexer<'s, T> {
    /// Turns this lexer into one for another token type, at the same span. The extras are converted
    /// with [`Into`].
    ///
    /// The new lexer starts in its main mode, keeps any open blocks of layout, and lexes peeked
    /// tokens again. Within one grammar, modes do the same job faster.
    ///
    /// # Panics
    ///
    /// If a token is queued, because it would be lost. Inside a callback, morphing a clone never panics.
    #[inline]
    #[track_caller]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lexloom<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`Self::morph`], with new extras.
    #[inline]
    #[track_caller]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lexloom<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`Self::morph`], with default extras.
    #[inline]
    #[track_caller]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lexloom<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// Like [`Self::morph`], with the extras converted by `convert`.
    #[inline]
    #[track_caller]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lexloom<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        assert!(
            self.ahead.queued() == 0 || self.state.callback_depth > 0,
            "`morph` would lose a queued token; take it first, or drop it with `starting_at`"
        );
        let state = State {
            cursor: self.state.cursor.for_other_grammar(),
            #[cfg(feature = "alloc")]
            memo: alloc::vec::Vec::new(),
            ..self.state
        };
        Lexer::from_parts(self.source, self.origin, state, convert(self.extras))
    }
}
