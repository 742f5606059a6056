//! The engine's cursor on a buffer of input, with the details that only this command shows.

use std::ops::Range;

use lexloom_engine::{
    Action, Buffer, Cause, Cursor, Engine, Fault, Groups, Lines, Modes, Note, Position,
};

/// The index of a token's kind, or `Err` for text that is an error.
pub type Token = Result<usize, ()>;

/// Lexes one input, chunk by chunk. The grammar must have no callbacks.
pub struct Scanner<'e> {
    engine: &'e Engine<'e>,
    buffer: Buffer,
    cursor: Cursor,
    memo: Vec<u32>,
    lines: Lines,
}

impl<'e> Scanner<'e> {
    pub fn new(engine: &'e Engine<'e>, cap: usize, keeps_trivia: bool) -> Self {
        let mut buffer = Buffer::new(engine.tables().is_text());
        buffer.set_cap(cap);
        let mut cursor = Cursor::new(usize::MAX, true);
        cursor.set_keeps_skips(keeps_trivia);
        Self {
            engine,
            buffer,
            cursor,
            memo: Vec::new(),
            lines: Lines::START,
        }
    }

    pub fn push(&mut self, chunk: &[u8]) {
        self.buffer.push(chunk, &mut self.cursor, &mut self.lines);
    }

    pub fn finish(&mut self) {
        self.buffer.finish(&mut self.cursor);
    }

    /// Moves to the next token, if the input so far decides it.
    #[inline(always)]
    pub fn advance(&mut self) -> Option<Token> {
        let cursor = &mut self.cursor;
        loop {
            match cursor.advance(self.engine, self.buffer.bytes(), &mut self.memo) {
                Action::Own(kind) => return Some(Ok(kind as usize)),
                Action::Error(error) => {
                    cursor.note_error(error);
                    return Some(Err(()));
                }
                Action::Skip => {}
                Action::End | Action::NeedMore => return None,
            }
        }
    }

    /// Why [`Self::advance`] has given `None`, unless it only needs input.
    pub fn fault(&self) -> Option<Fault> {
        self.buffer.fault(&self.cursor)
    }

    /// The current token's span in the whole input.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.buffer.absolute(self.cursor.span())
    }

    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.buffer.bytes()[self.cursor.span()]
    }

    #[inline]
    pub fn start_position(&mut self) -> Position {
        let (input, is_text) = (self.buffer.bytes(), self.buffer.is_text());
        self.lines.start_of(input, self.cursor.span(), is_text)
    }

    /// A function that gives the position of an offset in the buffer or, for `None`, of the end of the
    /// input so far. It counts on a copy, because earlier tokens may still need their positions.
    pub fn positions(&self) -> impl FnMut(Option<u64>) -> Position {
        let (buffer, mut lines) = (&self.buffer, self.lines);
        move |offset| {
            let offset = offset.map_or(buffer.bytes().len(), |it| (it - buffer.base()) as usize);
            buffer.position(offset, &mut lines)
        }
    }

    /// The modes after the current token.
    #[inline]
    pub fn modes(&self) -> &Modes {
        self.cursor.modes()
    }

    /// The rule behind the current token, and the length of its match.
    pub fn note(&self) -> Note {
        self.cursor.note()
    }

    #[inline]
    pub fn cause(&self) -> Option<Cause<'e>> {
        self.cursor.note().cause(self.engine.tables())
    }

    /// The index of the kind that the current error was meant to be.
    pub fn attempted(&self) -> Option<usize> {
        Some(self.cursor.note().attempted(self.engine.tables())? as usize)
    }

    /// The text of the current token's group of this name.
    pub fn group(&self, name: &str) -> Option<&[u8]> {
        self.buffer.bytes().get(self.matched_groups()?.named(name)?)
    }

    /// The name of each group of the current token, with its span in the whole input.
    #[inline]
    pub fn groups(&self) -> impl Iterator<Item = (&'e str, Option<Range<u64>>)> {
        let groups = self.matched_groups().map_or(Vec::new(), |it| it.all());
        (groups.into_iter()).map(|(name, span)| (name, span.map(|it| self.buffer.absolute(it))))
    }

    #[inline(always)]
    fn matched_groups(&self) -> Option<Groups<'e, '_>> {
        (self.cursor).groups(self.engine.tables(), self.buffer.bytes())
    }
}
