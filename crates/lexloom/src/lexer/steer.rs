//! Moving the lexer and changing its mode.

use lexloom_engine::Modes;

use super::{Lexable, Lexer};
use crate::ahead::{Ahead, Upcoming};
use crate::checkpoint::Checkpoint;
use crate::guard::{Access, Method, abort_callback};
use crate::input::{Source, Span};
use crate::mode::Mode;
use crate::place::Place;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Adds the next `n` bytes to the current token.
    ///
    /// In a stream the rule needs the option `reads_ahead`; see [`Self::wait_for_input`].
    ///
    /// # Panics
    ///
    /// If the token would end beyond the input or within a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        self.check(Method::Bump);
        let Span { start, end } = self.state.cursor.span();
        match end.checked_add(n) {
            Some(end) if self.source.is_boundary(end) => self.move_to(start..end),
            _ => self.fail_to_bump(n),
        }
    }

    #[cold]
    #[track_caller]
    fn fail_to_bump(&mut self, n: usize) -> ! {
        let is_beyond = n > self.source.len() - self.state.cursor.span().end;
        if is_beyond && self.state.guard.access == Access::Ahead && self.wait_for_input() {
            abort_callback();
        }
        panic!("bump({n}) would end the token beyond the input or within a character")
    }

    /// Takes the last `n` bytes off the current token, to be lexed again.
    ///
    /// ```
    /// use lexloom::Lexloom;
    ///
    /// #[derive(Lexloom, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")]
    ///     Greater,
    ///     #[token(">>")]
    ///     Shift,
    /// }
    ///
    /// let mut lex = Token::lexer(">>");
    /// assert_eq!(lex.next(), Some(Ok(Token::Shift)));
    /// lex.give_back(1); // The parser is closing two type lists.
    /// assert_eq!(lex.slice(), ">");
    /// assert_eq!(lex.next(), Some(Ok(Token::Greater)));
    /// ```
    ///
    /// # Panics
    ///
    /// If the token is shorter than that, or would end within a character.
    #[track_caller]
    pub fn give_back(&mut self, n: usize) {
        let Span { start, end } = self.state.cursor.span();
        assert!(
            n <= end - start && self.source.is_boundary(end - n),
            "give_back({n}) would end the token before its start or within a character"
        );
        self.move_to(start..end - n);
    }

    /// This lexer, moved to `offset`. Spans and positions still count from the start of the
    /// input, and `^` and `\b` see the text before `offset`.
    ///
    /// # Panics
    ///
    /// If `offset` is beyond the input or within a character.
    #[must_use]
    #[track_caller]
    pub fn starting_at(mut self, offset: usize) -> Self {
        assert!(
            self.source.is_boundary(offset.wrapping_sub(self.origin)),
            "starting_at({offset}) is beyond the input or within a character"
        );
        self.ahead = Ahead::new();
        let (needs, cursor) = (
            T::__needs(T::__tables_of(|| &self.extras)),
            &mut self.state.cursor,
        );
        cursor.start_at(
            needs,
            self.source.__bytes(),
            offset.wrapping_sub(self.origin),
        );
        cursor.set_eof_given(false);
        self
    }

    /// Saves the current span and mode stack. This takes constant time and allocates nothing.
    ///
    /// A checkpoint does not save the extras or queued tokens. To save those too, clone the lexer.
    ///
    /// ```
    /// use lexloom::Lexloom;
    ///
    /// #[derive(Lexloom, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]")]
    ///     Letter,
    /// }
    ///
    /// let mut lex = Token::lexer("abc");
    /// lex.next();
    /// let after_a = lex.checkpoint();
    /// assert_eq!(lex.by_ref().count(), 2);
    /// lex.rewind(&after_a);
    /// assert_eq!((lex.slice(), lex.remainder()), ("a", "bc"));
    /// ```
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        self.check(Method::Checkpoint);
        let queued = self.ahead.queued();
        Checkpoint {
            place: self.place(),
            queued,
            last_queued: self.last_serial_among(queued),
            next_serial: self.state.next_serial,
        }
    }

    /// Goes back, or forward, to a checkpoint of this lexer or of a clone. Tokens that were peeked
    /// or queued since then are dropped.
    ///
    /// # Panics
    ///
    /// If a token that was queued at the checkpoint has been taken or dropped since, or was queued
    /// by a clone. The lexer is then unchanged.
    /// It may also panic given a checkpoint from other input or another grammar.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint) {
        self.check(Method::Rewind);
        let span = checkpoint.place.span_from(self.origin);
        assert!(
            self.source.slice(span).is_some(),
            "the checkpoint is from other input"
        );
        if checkpoint.queued > 0 || !self.ahead.is_empty() {
            self.drop_ahead_since(checkpoint);
        }
        self.restore(checkpoint.place.clone());
    }

    #[track_caller]
    fn drop_ahead_since(&mut self, checkpoint: &Checkpoint) {
        let (here, queued) = (self.place(), checkpoint.queued);
        let is_newer = |entry: &Upcoming<T, T::Error>| entry.serial >= checkpoint.next_serial;
        let is_still_queued = here.span.start == checkpoint.place.span.start
            && queued <= self.ahead.queued()
            && self.last_serial_among(queued) == checkpoint.last_queued;
        assert!(
            queued == 0 || is_still_queued,
            "a token that was queued at the checkpoint is not in this lexer's queue, and `rewind` \
             cannot bring it back; clone the lexer instead of taking a checkpoint"
        );
        let keeps_peeked = here.is_same(&checkpoint.place) && self.ahead.queued() == queued;
        self.ahead.truncate(match keeps_peeked {
            true => self.ahead.len_without_last(is_newer),
            false => queued,
        });
    }

    /// The serial number of the last of the first `count` tokens ahead.
    #[inline]
    fn last_serial_among(&self, count: usize) -> Option<u64> {
        Some(self.ahead.get(count.checked_sub(1)?)?.serial)
    }

    /// The mode that the next token is lexed in. A rule's `then` takes effect before the rule's
    /// callback runs.
    ///
    /// ```
    /// use lexloom::Lexloom;
    ///
    /// #[derive(Lexloom, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("/")]
    ///     Slash,
    ///     #[regex("/[^/]+/", mode = Operand)]
    ///     Regex,
    /// }
    ///
    /// let mut lex = Token::lexer("/a//");
    /// lex.push_mode(TokenMode::Operand); // The parser expects a value here.
    /// assert_eq!(lex.next(), Some(Ok(Token::Regex)));
    /// lex.pop_mode();
    /// assert_eq!((lex.mode(), lex.next()), (TokenMode::Main, Some(Ok(Token::Slash))));
    /// ```
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_index(self.state.cursor.modes().current())
    }

    /// How many modes are on the stack below the current mode.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.state.cursor.modes().depth()
    }

    /// Pushes the current mode onto the stack and enters `mode`. If the stack has reached the limit
    /// `mode_depth`, this returns `false` and changes nothing.
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        let limit = T::__tables_of(|| &self.extras).mode_depth();
        self.modes_mut().push(mode.index(), limit)
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.modes_mut().switch(mode.index());
    }

    /// Goes back to the mode on top of the stack. If the stack is empty, this returns `false` and
    /// changes nothing.
    pub fn pop_mode(&mut self) -> bool {
        self.modes_mut().pop()
    }

    #[inline]
    pub(super) fn restore(&mut self, place: Place) {
        place.restore(&mut self.state.cursor, self.origin);
    }

    #[inline]
    fn move_to(&mut self, span: Span) {
        self.ahead.drop_peeked();
        let note = self.state.cursor.note();
        self.state.cursor.jump(span);
        self.state.cursor.set_note(note);
    }

    fn modes_mut(&mut self) -> &mut Modes {
        self.ahead.drop_peeked();
        self.state.cursor.modes_mut()
    }
}
