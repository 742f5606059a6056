//! What the token arrays of compiled and of loaded grammars share.

use lexloom_engine::{Action, Change, Columns, Edit, Text, TokenArray};

use super::error::TokensError;
use crate::generated::Tables;
use crate::input::{Source, Span};
use crate::piece::Piece;

/// How many threads lex a whole text.
#[derive(Clone, Copy)]
pub(crate) enum Threads {
    One,
    #[cfg(feature = "rayon")]
    Pool,
}

/// Tokens whose kinds are numbers. It checks each text and each edit.
#[derive(Clone)]
pub(crate) struct Array {
    tokens: TokenArray,
    /// The bytes of the text.
    length: usize,
}

impl Array {
    /// An array that must lex a text before it is used.
    pub fn new(keeps_skips: bool) -> Self {
        Self {
            tokens: TokenArray::new(keeps_skips),
            length: 0,
        }
    }

    #[inline(always)]
    pub fn columns(&self) -> &Columns {
        self.tokens.columns()
    }

    pub fn relex<S: Source + ?Sized>(
        &mut self,
        tables: &Tables<'_>,
        source: &S,
        threads: Threads,
    ) -> Result<(), TokensError> {
        let text = checked_text(tables, source)?;
        self.length = source.len();
        match threads {
            Threads::One => _ = self.tokens.relex(&text),
            #[cfg(feature = "rayon")]
            Threads::Pool => relex_on_pool(&mut self.tokens, &text),
        }
        Ok(())
    }

    pub fn edit<S: Source + ?Sized>(
        &mut self,
        tables: &Tables<'_>,
        source: &S,
        edit: &Edit,
    ) -> Result<Change, TokensError> {
        self.check_edit(source, edit)?;
        let text = checked_text(tables, source)?;
        self.length = source.len();
        Ok(self.tokens.edit(&text, edit).0)
    }

    /// Takes a text of `length` bytes, whose tokens the caller writes. [`Self::edit`] may not follow.
    pub fn start_over(&mut self, length: usize) -> Result<&mut Columns, TokensError> {
        check_length(length)?;
        self.length = length;
        Ok(self.tokens.start_over())
    }

    pub fn check_edit<S: Source + ?Sized>(
        &self,
        source: &S,
        edit: &Edit,
    ) -> Result<(), TokensError> {
        let (range, old_length) = (edit.old.clone(), self.length);
        if range.start > range.end || range.end > old_length {
            return Err(TokensError::OutOfBounds { range, old_length });
        }
        let expected = (old_length - range.len()).saturating_add(edit.new_length);
        if expected != source.len() {
            let found = source.len();
            return Err(TokensError::WrongLength { expected, found });
        }
        let mut ends = [range.start, range.start + edit.new_length].into_iter();
        match ends.find(|&offset| !source.is_boundary(offset)) {
            Some(offset) => Err(TokensError::WithinCharacter { offset }),
            None => Ok(()),
        }
    }

    pub fn memory_usage(&self) -> usize {
        self.tokens.memory_usage()
    }

    pub fn shrink_to_fit(&mut self) {
        self.tokens.shrink_to_fit();
    }

    /// A token's kind as its index, or that it is a skip or an error.
    #[inline(always)]
    #[track_caller]
    pub fn piece(&self, index: usize) -> Piece<u32, ()> {
        match self.columns().action(index) {
            Action::Own(kind) => Piece::Token(kind),
            Action::Skip => Piece::Skipped,
            _ => Piece::Error(()),
        }
    }

    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let columns = self.columns();
        let index = columns.first_ending_after(offset);
        (index < columns.len() && columns.span(index).start <= offset).then_some(index)
    }

    /// The index and the span of each token.
    #[inline(always)]
    pub fn spans(
        &self,
    ) -> impl DoubleEndedIterator<Item = (usize, Span)> + ExactSizeIterator + Clone {
        (0..self.columns().len()).map(|index| (index, self.columns().span(index)))
    }
}

fn check_length(length: usize) -> Result<(), TokensError> {
    match u32::try_from(length) {
        Ok(_) => Ok(()),
        Err(_) => Err(TokensError::TooLong { length }),
    }
}

fn checked_text<'a, S: Source + ?Sized>(
    Tables(engine): &'a Tables<'a>,
    source: &'a S,
) -> Result<Text<'a>, TokensError> {
    let (input, reads_text) = (source.__bytes(), engine.tables().is_text());
    check_length(input.len())?;
    if reads_text && !S::__IS_TEXT {
        core::str::from_utf8(input).map_err(TokensError::NotUtf8)?;
    }
    Ok(Text {
        engine,
        input,
        keeps_characters_whole: S::__IS_TEXT && !reads_text && !input.is_ascii(),
    })
}

#[cfg(feature = "rayon")]
fn relex_on_pool(tokens: &mut TokenArray, text: &Text<'_>) {
    /// A shorter text is lexed in less time than it takes to wake the threads.
    const LEAST_LENGTH: usize = 1024 * 1024;
    const PART_LENGTH: usize = 256 * 1024;
    /// Enough that a thread seldom waits for the others.
    const PARTS_FOR_THREAD: usize = 4;
    if text.input.len() < LEAST_LENGTH || rayon_core::current_num_threads() == 1 {
        tokens.relex(text);
        return;
    }
    let sharing = lexloom_engine::Sharing {
        parts_in_round: PARTS_FOR_THREAD * rayon_core::current_num_threads(),
        part_length: PART_LENGTH,
        fork: |one, other| _ = rayon_core::join(one, other),
    };
    // Within the pool, a fork does not have to wake the calling thread.
    rayon_core::scope(|_| tokens.relex_in_parts(text, sharing));
}
