//! A place in the input, and the way to the next token: take it from the lanes' queue, else have
//! them fill that, else ask the exact scanner.

mod lexeme;
mod with_layout;
#[cfg(feature = "alloc")]
mod write;
#[cfg(feature = "alloc")]
mod writing;

#[cfg(feature = "alloc")]
pub(crate) use writing::Writing;

use core::ops::Range;

use crate::action::{Action, ErrorKind};
use crate::engine::{Engine, Needs};
use crate::exact::{Exact, Key, Memo};
use crate::groups::Groups;
use crate::hint::{opaque, unlikely};
use crate::input::Input;
use crate::lanes::{self, Lanes, NextStep};
use crate::modes::Modes;
use crate::note::Note;
use crate::tables::{Checked, Ending, Field, Fused, NONE, Tables};

const NO_SPAN: (usize, usize) = (usize::MAX, usize::MAX);

/// The state of lexing one input with one grammar. Every call must be given the same engine,
/// the same memo and the same input, which may grow while the cursor is partial.
// In this order, all that a token writes is in one cache line.
#[repr(C, align(64))]
pub struct Cursor {
    /// The last token's start. If `end` were next to it, both would be read with one load, which stalls
    /// right after two separate stores.
    start: usize,
    eof_given: bool,
    is_partial: bool,
    keeps_characters_whole: bool,
    end: usize,
    lanes: Lanes,
    /// The span that the note is for, so that the tokens after it need not clear it.
    noted: (usize, usize),
    /// After padding, these would be cloned by way of the stack, which stalls.
    modes: Modes,
    note: Note,
    exact: Exact,
}

impl Cursor {
    /// A cursor at the start of an input of `length` bytes, which may be only a prefix.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(length: usize, is_partial: bool) -> Self {
        Self {
            start: 0,
            end: 0,
            modes: Modes::MAIN,
            eof_given: false,
            is_partial,
            keeps_characters_whole: false,
            noted: NO_SPAN,
            note: Note::BLANK,
            exact: Exact::new(),
            lanes: Lanes::new(length),
        }
    }

    /// A cursor on the same span for another grammar, in its main mode. It keeps the open blocks, for the
    /// way back to a grammar with layout.
    #[inline(always)]
    pub fn for_other_grammar(&self) -> Self {
        Self {
            start: self.start,
            end: self.end,
            modes: Modes::MAIN.with_layout_of(&self.modes),
            ..Self::new(usize::MAX, self.is_partial)
        }
    }

    /// Moves to the next lexeme and says what it is. Skips come only after [`Self::keep_skips`].
    #[inline(always)]
    pub fn next(&mut self, engine: &Engine<'_>, input: &[u8], memo: &mut dyn Memo) -> Action {
        self.next_for(engine.needs(), engine, input, memo)
    }

    /// The same as [`Self::next`]. If the engine's `needs` are a constant, less code is linked.
    #[inline(always)]
    pub fn next_for(
        &mut self,
        needs: Needs,
        engine: &Engine<'_>,
        input: &[u8],
        memo: &mut dyn Memo,
    ) -> Action {
        match needs.layout {
            true => self.next_with_layout(engine, input, memo),
            false => self.next_without_layout(engine, input, memo),
        }
    }

    /// The same as [`Self::next`], with the short cut inlined.
    #[inline(always)]
    pub fn advance(&mut self, engine: &Engine<'_>, input: &[u8], memo: &mut dyn Memo) -> Action {
        // A test for keywords here would slow every grammar, so `next` finds them.
        let needs = Needs {
            keywords: false,
            ..engine.needs()
        };
        self.refill();
        let ready = self.ready(needs, engine.tables().fused(), input);
        if let Some(ending) = ready.filter(|ending| ending.number() < Ending::LIMIT) {
            self.pass_ready(needs, ending);
            return Action::Own(ending.number());
        }
        unlikely();
        let action = self.next(engine, input, memo);
        self.reload();
        action
    }

    /// How the next lexeme ends, if the lanes have it ready and its change of mode is a simple one. The
    /// lexeme may be empty or a skip, even if skips are not kept.
    ///
    /// [`Self::refill`], this and [`Self::pass_ready`] are the short cut that nearly every token takes.
    /// Leaving any of them out is safe, since [`Self::next`] does all that they do.
    #[inline(always)]
    pub fn ready(&self, needs: Needs, fused: &Fused<'_>, input: &[u8]) -> Option<Ending> {
        if self.lanes.queue.is_empty() {
            return None;
        }
        let mut ending = self.lanes.queue.ending(fused, needs.second_endings);
        if needs.keywords && ending.is_host() {
            ending = fused.keyword(ending, input, self.ready_span(), self.modes.current());
        }
        if !needs.mode_changes || self.modes.allows(ending) {
            Some(ending)
        } else {
            None
        }
    }

    /// The span of the lexeme that is [ready](Self::ready).
    #[inline(always)]
    pub fn ready_span(&self) -> Range<usize> {
        self.lanes.queue.span()
    }

    /// Moves to the lexeme that is [ready](Self::ready), whose ending must have an action.
    #[inline(always)]
    pub fn pass_ready(&mut self, needs: Needs, ending: Ending) {
        let span = self.lanes.queue.span();
        (self.start, self.end) = (span.start, span.end);
        self.lanes.queue.pass();
        if needs.mode_changes && !self.modes.follow_ending(ending) {
            unlikely();
            self.lanes.queue.clear();
        }
    }

    /// Moves to the lexeme that is [ready](Self::ready), unless it is empty or has no action.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_ready(&mut self, needs: Needs, fused: &Fused<'_>, input: &[u8]) -> Option<Action> {
        let ending = self.ready(needs, fused, input)?;
        let is_empty = needs.mode_changes && self.ready_span().is_empty();
        let action = ending.action().filter(|_| !is_empty)?;
        self.pass_ready(needs, ending);
        Some(action)
    }

    /// If no lexeme is ready, queues the next block's lexemes, provided that the tape guessed that block
    /// correctly.
    #[inline(always)]
    pub fn refill(&mut self) {
        if self.lanes.queue.is_empty() {
            unlikely();
            self.lanes.enter_correct_blocks();
        }
    }

    /// Has the lanes find the next lexeme, if they can and have not yet. The cursor does not move.
    #[inline(never)]
    pub fn look_ahead(&mut self, engine: &Engine<'_>, bytes: &[u8]) {
        if !engine.needs().layout || self.modes.layout.is_idle() {
            self.fill_queue(engine, bytes);
        }
    }

    /// Changes nothing. Called after a slow path, it lets the optimizer keep the fields that
    /// [`Self::pass_ready`] sets in registers, instead of loading them back at every token.
    #[inline(always)]
    pub fn reload(&mut self) {
        self.lanes.queue.reload();
        self.start = opaque(self.start as u64) as usize;
        self.end = opaque(self.end as u64) as usize;
    }

    /// The last token's bytes in the input. The next one is looked for at its end.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The rule and the error behind the last token. The cursor's user notes the error.
    #[inline(always)]
    pub fn note(&self) -> Note {
        match self.noted == (self.start, self.end) {
            true => self.note,
            false => Note::BLANK,
        }
    }

    /// The groups of the last token, if its rule has any.
    #[inline]
    pub fn groups<'t, 'a>(&self, tables: &Tables<'t>, input: &'a [u8]) -> Option<Groups<'t, 'a>> {
        self.note().groups(tables, input, self.start)
    }

    /// Sets the rule and the error behind the last token.
    #[inline(always)]
    pub fn set_note(&mut self, note: Note) {
        (self.note, self.noted) = (note, (self.start, self.end));
    }

    /// Notes what has made the last token an error.
    #[inline(always)]
    pub fn note_error(&mut self, error: ErrorKind) {
        if self.noted != (self.start, self.end) {
            (self.note.rule, self.noted) = (NONE, (self.start, self.end));
        }
        self.note.error = Some(error);
    }

    /// Notes that the last token is that of the callback with this [number](Action::Own).
    pub fn note_callback(&mut self, number: u32, tables: &Tables<'_>) {
        let rule = (number.checked_sub(tables.field(Field::Kinds))).unwrap_or(NONE);
        // A rule with groups has been noted already, perhaps by another of its records.
        let noted = self.note().rule;
        if noted == NONE || tables.rule(noted).action != Action::Own(number) {
            self.set_note(Note::of(rule, Note::BLANK.length));
        }
    }

    /// Notes that the last token is no error.
    #[inline(always)]
    pub fn forget_error(&mut self) {
        self.note.error = None;
    }

    /// Moves anywhere within the input, and drops the note.
    #[inline(always)]
    pub fn jump(&mut self, span: Range<usize>) {
        self.drop_ready();
        (self.start, self.end) = (span.start, span.end);
        self.noted.0 = NO_SPAN.0;
    }

    /// Leaves no lexeme [ready](Self::ready) until the lanes have looked ahead again.
    #[inline(always)]
    pub fn drop_ready(&mut self) {
        self.lanes.queue.clear();
    }

    /// The mode stack.
    #[inline]
    pub fn modes(&self) -> &Modes {
        &self.modes
    }

    /// The mode stack, for changing it.
    #[inline]
    pub fn modes_mut(&mut self) -> &mut Modes {
        self.drop_ready();
        self.modes.forget_change();
        &mut self.modes
    }

    /// From now on, reports each skip too, and gives trivia as tokens.
    pub fn keep_skips(&mut self) {
        self.set_keeps_skips(true);
    }

    /// Starts or ends [`Self::keep_skips`].
    pub fn set_keeps_skips(&mut self, keeps: bool) {
        self.lanes.queue.set_keeps_skips(keeps);
    }

    /// Whether skips are reported.
    #[inline(always)]
    pub fn keeps_skips(&self) -> bool {
        self.lanes.queue.keeps_skips()
    }

    /// For a grammar of bytes on text: from now on, a lexeme that would end within a character is an
    /// error that runs to the end of the character. Only the exact scanner is used then.
    pub fn keep_characters_whole(&mut self) {
        self.keeps_characters_whole = true;
    }

    /// Whether the grammar's token for the end of input has been reported.
    #[inline]
    pub fn eof_given(&self) -> bool {
        self.eof_given
    }

    /// Sets whether the token for the end of input has been reported.
    #[inline]
    pub fn set_eof_given(&mut self, given: bool) {
        self.eof_given = given;
    }

    /// Whether more input may come.
    #[inline]
    pub fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// Says that the input may grow, so that a scan which reaches its end is worth keeping.
    #[cfg(feature = "alloc")]
    pub fn expect_growth(&mut self) {
        self.exact.expect_growth();
    }

    /// Says that no more input will come.
    pub fn complete(&mut self) {
        self.is_partial = false;
    }

    /// The moves made so far by both scanners: the measure that grows linearly with the input.
    pub fn steps(&self) -> u64 {
        self.lanes.steps + self.exact.steps
    }

    /// Shifts the offsets after the first `count` bytes of the input, all before the span, are dropped.
    pub fn discard(&mut self, count: usize) {
        let note = self.note();
        (self.start, self.end) = (self.start - count, self.end - count);
        self.set_note(note);
        self.lanes.discard(count);
        self.exact.discard(count);
    }

    #[inline(always)]
    fn fill_queue(&mut self, engine: &Engine<'_>, bytes: &[u8]) {
        let is_restart = match self.lanes.queue.next_step {
            _ if !self.lanes.queue.is_empty() => return,
            NextStep::Stop | NextStep::Held => return,
            NextStep::NextBlock => false,
            NextStep::Restart => true,
        };
        let is_for_lanes =
            engine.has_lanes && !self.keeps_characters_whole && self.end < bytes.len();
        if is_restart && (!is_for_lanes || self.exact.is_needed(self.key(self.end))) {
            return self.lanes.queue.stop_at(self.end);
        }
        let request = lanes::Request {
            table: Checked::new(engine.tables().fused()),
            input: self.input(bytes),
            mode: self.modes.current(),
        };
        if is_restart {
            self.lanes.restart(&request, self.end);
        }
        self.lanes.fill_queue(&request);
    }

    #[inline(always)]
    fn key(&self, start: usize) -> Key {
        (start, self.modes.current(), self.modes.can_pop())
    }

    #[inline(always)]
    fn input<'b>(&self, bytes: &'b [u8]) -> Input<'b> {
        let complete = !self.is_partial;
        Input { bytes, complete }
    }
}

impl Clone for Cursor {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            modes: self.modes.clone(),
            exact: self.exact.clone(),
            lanes: self.lanes.clone(),
            ..*self
        }
    }
}
