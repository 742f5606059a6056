//! Copying a lexer, which some parsers do at every token.

use super::{Lexable, Lexer};
use crate::ahead::Ahead;
use crate::guard::{Access, Guard, Method};
use crate::state::State;

impl<'s, T: Lexable<'s, Extras: Clone> + Clone> Clone for Lexer<'s, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        self.check(Method::Clone);
        // With no call on the usual path, the copy is built in place and not moved.
        #[cfg(feature = "alloc")]
        let has_allocated =
            !self.state.memo.is_empty() || self.state.cursor.modes().has_allocated();
        #[cfg(not(feature = "alloc"))]
        let has_allocated = false;
        if has_allocated || !self.ahead.is_empty() {
            self.clone_with_heap()
        } else {
            self.clone_inline()
        }
    }
}

impl<'s, T: Lexable<'s, Extras: Clone> + Clone> Lexer<'s, T> {
    #[cold]
    #[inline(never)]
    fn clone_with_heap(&self) -> Self {
        let mut copy = self.clone_inline();
        copy.ahead = self.ahead.clone();
        #[cfg(feature = "alloc")]
        copy.state.memo.clone_from(&self.state.memo);
        copy
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone_inline(&self) -> Self {
        let extras = self.extras.clone();
        Self {
            source: self.source,
            origin: self.origin,
            state: State {
                cursor: self.state.cursor.clone(),
                #[cfg(feature = "alloc")]
                memo: alloc::vec::Vec::new(),
                guard: Guard::new(Access::Anywhere),
                ..self.state
            },
            #[cfg(not(feature = "alloc"))]
            memo: self.memo.clone(),
            ahead: Ahead::new(),
            extras,
        }
    }
}
