//! Looking at tokens before their turn, and adding tokens.

use super::{Lexer, Lexloom};
use crate::ahead::Upcoming;
use crate::checkpoint::Checkpoint;
use crate::source::{Input, Span};

impl<'s, T: Lexloom<'s>> Lexer<'s, T> {
    /// What `next` will give. The span, the slice and the mode stay those of the current token.
    ///
    /// The token's callback runs now, and not again, so its changes to `extras` show at once.
    /// Only if the lexer is then moved or its mode changed is the token dropped and lexed anew.
    ///
    /// ```
    /// use lexloom::Lexloom;
    ///
    /// #[derive(Lexloom, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    ///     #[token("(")]
    ///     Open,
    /// }
    ///
    /// let mut lex = Token::lexer("f(x");
    /// lex.next();
    /// assert_eq!(lex.peek(), Some(&Ok(Token::Open)));
    /// assert_eq!(lex.peek_span(), 1..2);
    /// assert_eq!(lex.peek_nth(1), Some(&Ok(Token::Word)));
    /// assert_eq!(lex.slice(), "f");
    /// ```
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        // A token that is ready and has no callback is cheaper to make twice than to keep.
        match self.preview() {
            Some((token, _)) => Some(self.ahead.preview.insert(Ok(token))),
            None => self.peek_and_keep(),
        }
    }

    #[inline(always)]
    fn preview(&self) -> Option<(T, Span)> {
        let (span, action) = self.state.cursor.preview()?;
        Some((
            T::__plain(action, || self.source.__part(span.clone()))?,
            span,
        ))
    }

    #[inline(never)]
    fn peek_and_keep(&mut self) -> Option<&Result<T, T::Error>> {
        if self.ahead.is_empty() {
            let current = self.checkpoint();
            let entry = self.lex_ahead();
            self.ahead.push_front(entry);
            self.stand_at(current);
        }
        self.ahead.first()?.item.as_ref()
    }

    /// The span of the token that [`Self::peek`] gives; with none, the empty span where lexing ends.
    pub fn peek_span(&mut self) -> Span {
        let end = self.state.cursor.span().end;
        let span = self.preview().map(|(_, span)| span).unwrap_or_else(|| {
            self.peek_and_keep();
            self.ahead
                .first_place()
                .map_or(end..end, |place| place.span.clone())
        });
        self.in_whole_input(span)
    }

    /// What `next` will give after `n` more calls; `peek_nth(0)` is [`Self::peek`].
    #[cfg(feature = "alloc")]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, T::Error>> {
        while self.ahead.get(n).is_none()
            && self
                .ahead
                .backwards()
                .next()
                .is_none_or(|last| last.item.is_some())
        {
            let current = self.checkpoint();
            let furthest = self.ahead.backwards().find_map(|entry| entry.place.clone());
            // The callback must see a lexer that stands at its token, with nothing peeked.
            let mut earlier = core::mem::replace(&mut self.ahead, crate::ahead::Ahead::new());
            if let Some(place) = furthest {
                self.stand_at(place);
            }
            earlier.push_back(self.lex_ahead());
            while let Some(added_by_callback) = self.ahead.pop_front() {
                earlier.push_back(added_by_callback);
            }
            self.ahead = earlier;
            self.stand_at(current);
        }
        self.ahead.get(n)?.item.as_ref()
    }

    /// Adds a token to come after the current one and any queued before. Its span is empty, at
    /// the end of the current token. From a callback that skips, queued tokens come next.
    ///
    /// ```
    /// use lexloom::{Lexer, Lexloom};
    ///
    /// #[derive(Lexloom, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("\n", end_statement)]
    ///     Newline,
    ///     Dedent,
    /// }
    ///
    /// fn end_statement(lex: &mut Lexer<Token>) {
    ///     lex.queue(Token::Dedent);
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("\n").spanned().collect();
    /// assert_eq!(tokens, [(Ok(Token::Newline), 0..1), (Ok(Token::Dedent), 1..1)]);
    /// ```
    #[cfg(feature = "alloc")]
    pub fn queue(&mut self, token: T) {
        self.state.cursor.pause();
        self.ahead.queue(token);
    }

    /// Takes a stream's lexer apart, handing each queued token to `keep`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn into_parts(
        mut self,
        mut keep: impl FnMut(T),
    ) -> (crate::state::State, T::Extras) {
        if !self.ahead.is_empty() {
            self.move_to(self.state.cursor.span());
            while let Some(Upcoming {
                item: Some(Ok(token)),
                ..
            }) = self.ahead.pop_front()
            {
                keep(token);
            }
        }
        (self.state, self.extras)
    }

    /// Moves to the first peeked or queued token. Were that returned, the place that `next`
    /// returns all tokens in would have to be in memory.
    #[inline(never)]
    pub(super) fn take_ahead(&mut self, taken: &mut Option<Result<T, T::Error>>) {
        let Some(Upcoming { item, place }) = self.ahead.pop_front() else {
            return;
        };
        let end = self.state.cursor.span().end;
        match place {
            Some(place) => self.stand_at(place),
            None => self.state.cursor.jump(end..end),
        }
        if self.ahead.is_empty() {
            self.state.cursor.resume();
        }
        *taken = item;
    }

    #[inline]
    fn lex_ahead(&mut self) -> Upcoming<T, T::Error> {
        let item = self.next();
        Upcoming {
            item,
            place: Some(self.checkpoint()),
        }
    }

    /// Looks as if at `place`. The cursor keeps the tokens it has found beyond the last peeked
    /// one, which are next again once the lexer stands after it.
    #[inline]
    pub(super) fn stand_at(&mut self, place: Checkpoint) {
        let cursor = &mut self.state.cursor;
        cursor.jump(place.span);
        *cursor.modes_mut() = place.modes;
        cursor.set_eof_given(place.eof_given);
    }
}
