//! What the `lexloom` command needs beyond the public items. It is no part of any version.

use std::vec::Vec;

use lexloom_engine::{Cursor, Position};

use super::compiled::Compiled;
use super::grammar::Grammar;
use super::stream::{Lexeme, Stream};

/// A grammar that has been compiled already. Its rules must have no callbacks.
pub fn grammar(model: lexloom_grammar::Grammar, tables: Vec<u8>) -> Grammar {
    Grammar::of(Compiled::new(model, tables, Vec::new()))
}

/// The cursor that stands on a token, which knows its rule and the modes after it.
#[inline]
pub fn cursor<'a>(lexeme: &'a Lexeme<'_, [u8]>) -> &'a Cursor {
    &lexeme.state.cursor
}

/// Gives the position of an offset in the stream's buffer, or of the end of the input so far. Each is
/// counted from the one before.
pub fn positions(stream: &Stream<[u8]>) -> impl FnMut(Option<u64>) -> Position {
    let crate::Stream { buffer, kept, .. } = &stream.inner;
    // Tokens before it may yet ask for theirs.
    let mut lines = kept.state.lines;
    move |offset| {
        let offset = offset.map_or(buffer.bytes().len(), |it| (it - buffer.base()) as usize);
        buffer.position(offset, &mut lines)
    }
}
