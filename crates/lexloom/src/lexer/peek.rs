//! Looking at tokens before their turn, and adding tokens.

use lexloom_engine::tables::Ending;
use lexloom_engine::{Action, Position};

use super::{Lexable, Lexer, own_token, plain_token};
use crate::ahead::{Peeked, Upcoming};
use crate::guard::{Access, Method};
use crate::input::{Source, Span};
use crate::piece::Piece;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The item that `next` will return. The span, the slice and the mode stay those of the current token.
    ///
    /// The peeked token's callback runs now, so its changes to `extras` show at once. It does not run
    /// again in `next`, unless you move the lexer or change its mode first, which drops the peeked token.
    ///
    /// In a callback, prefer [`Self::peek_match`]. `peek` runs the next token's callback inside the
    /// current one, and a token is an error once 256 callbacks are nested. In a stream, a callback that
    /// calls `peek` stops the stream with an error.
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
        self.check(Method::Peek);
        self.state.cursor.refill();
        // A token that is ready and has no callback is cheaper to make twice than to keep.
        match self.preview() {
            Some((token, _)) => Some(self.ahead.preview.insert(Ok(token))),
            None => self.peek_further(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn preview(&self) -> Option<(T, Span)> {
        let (number, span) = (self.ready()?.number(), self.state.cursor.ready_span());
        (number < Ending::LIMIT).then_some(())?;
        Some((
            own_token(number, || self.source.__part(span.clone()))?,
            span,
        ))
    }

    #[inline(always)]
    fn ready(&self) -> Option<Ending> {
        let tables = T::__tables_of(|| &self.extras);
        (self.state.cursor).ready(T::__needs(tables), tables.fused(), self.source.__bytes())
    }

    /// Gets the next lexeme ready for a preview, unless something comes before it.
    #[inline(always)]
    pub(super) fn look_ahead(&mut self) {
        if self.ahead.is_empty() {
            let engine = &T::__tables_of(|| &self.extras).0;
            self.state.cursor.look_ahead(engine, self.source.__bytes());
        }
    }

    #[inline(never)]
    fn peek_further(&mut self) -> Option<&Result<T, T::Error>> {
        self.look_ahead();
        match self.preview() {
            Some((token, _)) => Some(self.ahead.preview.insert(Ok(token))),
            None => self.peek_and_keep(),
        }
    }

    #[inline(never)]
    fn peek_and_keep(&mut self) -> Option<&Result<T, T::Error>> {
        if self.ahead.item(0).is_none() {
            let current = self.place();
            self.peek_first();
            self.restore(current);
        }
        self.ahead.item(0)
    }

    /// The span of the token that [`Self::peek`] returns. If there is no such token, this is the empty
    /// span where lexing ends.
    pub fn peek_span(&mut self) -> Span {
        self.check(Method::PeekSpan);
        self.look_ahead();
        if let Some((_, span)) = self.preview() {
            return self.in_whole_input(span);
        }
        self.peek_and_keep();
        let place = self.ahead.peeked().map(|it| &it.place);
        place.map_or(self.span().end..self.span().end, |it| it.span.clone())
    }

    /// The text of [`Self::peek_span`].
    pub fn peek_slice(&mut self) -> <T::Source as Source>::Slice<'s> {
        self.check(Method::PeekSlice);
        let span = self.peek_span_in_source();
        self.source.__part(span).__whole()
    }

    /// The line and column at which [`Self::peek_span`] starts.
    pub fn peek_position(&mut self) -> Position {
        self.check(Method::PeekPosition);
        self.peek_position_in(T::Source::__IS_TEXT)
    }

    pub(crate) fn peek_position_in(&mut self, is_text: bool) -> Position {
        let (ahead, bytes) = (self.peek_span_in_source(), self.source.__bytes());
        (self.state.lines).start_ahead_of(bytes, self.state.cursor.span(), ahead, is_text)
    }

    fn peek_span_in_source(&mut self) -> Span {
        let span = self.peek_span();
        span.start.wrapping_sub(self.origin)..span.end.wrapping_sub(self.origin)
    }

    /// The item that `next` will return after `n` other calls; `peek_nth(0)` is [`Self::peek`].
    #[cfg(feature = "alloc")]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, T::Error>> {
        self.check(Method::PeekNth);
        while self.ahead.item(n).is_none() {
            let current = self.place();
            // The callback must see a lexer that stands at its token, with nothing ahead.
            let mut earlier = core::mem::replace(&mut self.ahead, crate::ahead::Ahead::new());
            if let Some(place) = earlier.furthest_place() {
                self.restore(place.clone());
            }
            earlier.truncate(earlier.len_without_last(|it| it.item.is_none()));
            let is_made = self.peek_first();
            let later = core::mem::replace(&mut self.ahead, earlier);
            self.ahead.append(later);
            self.restore(current);
            if !is_made {
                return None;
            }
        }
        self.ahead.item(n)
    }

    /// The token and the text of the next match, found without running any callback. Returns `None` at
    /// the end of the input. The token is `None` if the match is an error, or if making the token needs
    /// a callback or named fields.
    ///
    /// Skips are passed over, and queued tokens do not count. In a stream the rule needs the option
    /// `reads_ahead`, and the callback runs again later if the next match has not arrived yet.
    ///
    /// ```
    /// use lexloom::{Lexer, Lexloom};
    ///
    /// #[derive(Lexloom, Debug, PartialEq)]
    /// #[lexloom(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+", name_or_call)]
    ///     Name,
    ///     Call,
    ///     #[token("(")]
    ///     Open,
    /// }
    ///
    /// fn name_or_call(lex: &mut Lexer<Token>) -> Token {
    ///     match lex.peek_match() {
    ///         Some((Some(Token::Open), _)) => Token::Call,
    ///         _ => Token::Name,
    ///     }
    /// }
    ///
    /// let mut lex = Token::lexer("new f (");
    /// assert_eq!(lex.peek_match(), Some((None, "new")));
    /// assert!(lex.flatten().eq([Token::Name, Token::Call, Token::Open]));
    /// ```
    pub fn peek_match(&mut self) -> Option<(Option<T>, <T::Source as Source>::Slice<'s>)> {
        let (token, span) = self.next_match()?;
        Some((token, self.source.__part(span).__whole()))
    }

    /// [`Self::peek_match`], with the match's span in `source` in place of its text.
    #[inline]
    pub(crate) fn next_match(&mut self) -> Option<(Option<T>, Span)> {
        self.check(Method::PeekMatch);
        // A stream's callback must have no token ready, or `next` could take it without asking the guard.
        if self.state.guard.access == Access::Anywhere {
            self.look_ahead();
        }
        let may_be_trivia = self.state.cursor.keeps_skips();
        let (span, found) = match self.ready().and_then(Ending::action) {
            Some(found) if !is_skip::<T>(found) && !may_be_trivia => {
                (self.state.cursor.ready_span(), found)
            }
            _ => self.find_match()?,
        };
        let token = plain_token(Some(found), || self.source.__part(span.clone()));
        Some((token, span))
    }

    /// The span and the action of the next lexeme that is not a skip.
    #[inline(never)]
    fn find_match(&mut self) -> Option<(Span, Action)> {
        let (current, keeps_skips) = (self.place(), self.state.cursor.keeps_skips());
        self.state.cursor.set_keeps_skips(false);
        let mut found = self.resolve();
        while found.is_some_and(is_skip::<T>) {
            found = self.resolve();
        }
        let span = self.state.cursor.span();
        self.state.cursor.set_keeps_skips(keeps_skips);
        self.restore(current);
        Some((span, found.filter(|&found| found != Action::End)?))
    }

    /// Adds a token to come after the current one and any queued before. Its span is empty, at
    /// the end of the current token. If a callback queues tokens and skips its own match, the queued
    /// tokens come next.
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
        self.state.cursor.drop_ready();
        self.ahead.queue(token, self.state.take_serial());
    }

    /// From now on, gives skips and trivia too.
    #[inline]
    pub(crate) fn keep_skips(&mut self) {
        // A peek has passed over the trivia before its token.
        if T::__tables_of(|| &self.extras).has_trivia() {
            self.ahead.drop_peeked();
        }
        self.state.cursor.keep_skips();
    }

    /// Lexes the next token and puts it at the front of `ahead`. Returns `false` if there is none. The
    /// caller must move the lexer back.
    fn peek_first(&mut self) -> bool {
        let mut modes_before = None;
        let item = loop {
            // The callback of a skip has peeked.
            if self.ahead.peeked().is_some() && self.ahead.item(0).is_some() {
                return true;
            }
            let found = self.take_ready();
            match self.next_piece_after(found, Some(&mut modes_before)) {
                Some(Piece::Token(token)) => break Some(Ok(token)),
                Some(Piece::Error(error)) => break Some(Err(error)),
                Some(Piece::Skipped) => {}
                None => break None,
            }
        };
        let (is_made, place) = (item.is_some(), self.place());
        let modes_before = modes_before.unwrap_or_else(|| place.modes.clone());
        self.ahead.push_front(Upcoming {
            serial: self.state.take_serial(),
            item,
            peeked: Some(Peeked {
                modes_before,
                place,
            }),
        });
        is_made
    }
}

/// Whether an action is that of a skip, with a callback or without.
#[inline(always)]
fn is_skip<'s, T: Lexable<'s>>(action: Action) -> bool {
    match action {
        Action::Own(number) => T::__is_skip(number),
        _ => action == Action::Skip,
    }
}
