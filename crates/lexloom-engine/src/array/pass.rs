//! One pass over a stretch of the input.

use alloc::vec::Vec;

use crate::columns::Columns;
use crate::cursor::{Cursor, Writing};
use crate::engine::Engine;
use crate::lanes::Batch;
use crate::modes::Modes;

/// An input, and how to lex it.
pub struct Text<'a> {
    /// The grammar.
    pub engine: &'a Engine<'a>,
    /// Less than 4 GiB.
    pub input: &'a [u8],
    /// See [`Cursor::keep_characters_whole`].
    pub keeps_characters_whole: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub keeps_skips: bool,
    /// The bytes from one mark to the next.
    pub spacing: usize,
}

/// The lexer's state where a pass starts, or after a token.
#[derive(Clone)]
pub(super) struct Mark {
    pub offset: usize,
    /// The number of tokens before it.
    pub index: usize,
    /// The lexemes from here to the next mark depend only on the input before this offset.
    pub reach: usize,
    pub modes: Modes,
}

/// Consecutive tokens, and their marks.
#[derive(Clone, Default)]
pub(super) struct Run {
    pub columns: Columns,
    pub marks: Vec<Mark>,
}

impl Run {
    pub fn clear(&mut self) {
        self.columns.clear();
        self.marks.clear();
    }
}

/// Why a pass has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    /// It has reached the state of the other mark with this index.
    Met(usize),
    /// It has reached its limit.
    Limit,
    /// The input has ended.
    End,
}

pub(super) struct Pass<'a> {
    text: &'a Text<'a>,
    spacing: usize,
    cursor: Cursor,
    memo: Vec<u32>,
}

impl<'a> Pass<'a> {
    pub fn at_start(text: &'a Text<'a>, settings: Settings) -> Self {
        Self::new(text, settings, (0, Modes::MAIN), false)
    }

    /// A pass from an offset and a mode stack. A partial one ends where more input could change a token.
    pub fn new(
        text: &'a Text<'a>,
        settings: Settings,
        state: (usize, Modes),
        is_partial: bool,
    ) -> Self {
        let mut cursor = Cursor::new(text.input.len(), is_partial);
        cursor.start_after(state.0);
        if settings.keeps_skips {
            cursor.keep_skips();
        }
        if text.keeps_characters_whole {
            cursor.keep_characters_whole();
        }
        let mut pass = Self {
            text,
            spacing: settings.spacing,
            cursor,
            memo: Vec::new(),
        };
        pass.jump(state);
        pass
    }

    pub fn state(&self) -> (usize, Modes) {
        (self.cursor.span().end, self.cursor.modes().clone())
    }

    pub fn jump(&mut self, (offset, modes): (usize, Modes)) {
        self.cursor.jump(offset..offset);
        *self.cursor.modes_mut() = modes;
    }

    pub fn steps(&self) -> u64 {
        self.cursor.steps()
    }

    /// Adds tokens and marks to `run`, until it has passed `limit` or meets one of `others`. The offsets
    /// of those marks are moved by `shift`, which wraps.
    pub fn lex(&mut self, run: &mut Run, limit: usize, others: &[Mark], shift: usize) -> Stop {
        let (cursor, input) = (&mut self.cursor, self.text.input);
        let (mut batch, mut passed) = (Batch::EMPTY, 0);
        let offset_of = |index: usize| Some(others.get(index)?.offset.wrapping_add(shift));
        loop {
            let at = cursor.span().end;
            // At the end of the input, the state would also include whether its token was given.
            let is_before_end = at < input.len();
            while let Some(offset) = offset_of(passed).filter(|&offset| offset <= at) {
                if offset == at && is_before_end && others[passed].modes.is_same(cursor.modes()) {
                    return Stop::Met(passed);
                }
                passed += 1;
            }
            if is_before_end && at >= limit {
                return Stop::Limit;
            }
            let is_due = |last: &Mark| is_before_end && at - last.offset >= self.spacing / 2;
            if run.marks.last().is_none_or(is_due) {
                run.marks.push(Mark {
                    offset: at,
                    index: run.columns.len(),
                    reach: 0,
                    modes: cursor.modes().clone(),
                });
            }
            let mut to = Writing {
                engine: self.text.engine,
                input,
                memo: &mut self.memo,
                batch: &mut batch,
                columns: &mut run.columns,
            };
            let ahead = |bytes: usize| at.saturating_add(bytes).min(limit);
            // A mark just before another would add one more at nearly every edit.
            let target = offset_of(passed).filter(|&it| it <= ahead(self.spacing * 3 / 2));
            let until = ahead(self.spacing);
            let mut goes_on = cursor.write_until_near(target.unwrap_or(until), &mut to);
            while goes_on && target.is_some_and(|target| cursor.span().end < target) {
                goes_on = cursor.write_token(&mut to);
            }
            cursor.leave_token(self.text.engine.needs(), input);
            if let Some(last) = run.marks.last_mut() {
                last.reach = last.reach.max(cursor.reach());
            }
            if !goes_on {
                return Stop::End;
            }
        }
    }
}
