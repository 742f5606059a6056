//! A place in the input, and the way to the next token: take it from the list, else have the
//! lanes list more, else ask the exact scanner.

use core::ops::Range;

use crate::action;
use crate::engine::Engine;
use crate::exact::{self, Exact, Memo};
use crate::hint::unlikely;
use crate::input::Input;
use crate::lanes::{self, Lanes, List, Outlook};
use crate::modes::Modes;
use crate::note::Note;
use crate::tables::{Field, NONE, Rule, Tables, damaged};

const NO_SPAN: (usize, usize) = (usize::MAX, usize::MAX);

/// The state of lexing one input with one grammar. Every call must be given the same engine,
/// the same memo and the same input, which may grow while the cursor is partial.
#[repr(C)]
pub struct Cursor {
    /// The last token. Side by side, its ends would be loaded at once, which stalls so soon after
    /// their two stores.
    start: usize,
    modes: Modes,
    end: usize,
    eof_given: bool,
    is_partial: bool,
    keeps_skips: bool,
    /// Set once the span or the mode may have been changed from outside: the mode before that, and
    /// whether there was one to pop. The list shows nothing meanwhile.
    paused_in: Option<(u8, bool)>,
    outlook: Outlook,
    list: List,
    lanes: Lanes,
    exact: Exact,
    noted: (usize, usize),
    /// It holds only while the span is `noted`, so that the tokens after it need not clear it.
    /// Right after `exact`, a clone would copy it with that one's padding, unaligned, and stall.
    note: Note,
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
            keeps_skips: false,
            paused_in: None,
            outlook: Outlook::Clear,
            list: List::new(),
            lanes: Lanes::new(length),
            exact: Exact::new(),
            note: Note::BLANK,
            noted: NO_SPAN,
        }
    }

    /// A cursor on the same span for another grammar, in its main mode.
    #[inline(always)]
    pub fn for_other_grammar(&self) -> Self {
        Self {
            start: self.start,
            end: self.end,
            lanes: Lanes::briefly_at(self.end),
            ..Self::new(0, self.is_partial)
        }
    }

    /// Moves to the next token and gives its action: the grammar's, [an error's](action::is_error),
    /// `END` or `NEED_MORE`. `SKIPPED` comes only after [`Self::keep_skips`].
    #[inline]
    pub fn next(&mut self, engine: &Engine<'_>, input: &[u8], memo: &mut dyn Memo) -> u32 {
        match self.take_listed() {
            found if action::is_grammars(found) => found,
            action::SKIPPED if self.keeps_skips => action::SKIPPED,
            found => self.resolve(found, engine, input, memo),
        }
    }

    /// The first half of [`Self::next`], for inlining. An action that is not the grammar's must go
    /// to [`Self::resolve`] before anything else is called.
    #[inline(always)]
    pub fn take_listed(&mut self) -> u32 {
        let Some((start, end, found)) = self.list.peek() else {
            return action::UNLISTED;
        };
        self.list.advance();
        (self.start, self.end) = (start, end);
        found as u32
    }

    /// The second half of [`Self::next`]. Given `SKIPPED`, it goes on to what follows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn resolve(
        &mut self,
        mut found: u32,
        engine: &Engine<'_>,
        bytes: &[u8],
        memo: &mut dyn Memo,
    ) -> u32 {
        loop {
            if matches!(found, action::UNLISTED | action::SKIPPED) {
                found = self.find(engine, bytes, memo);
            }
            if let Some(rule) = action::named_rule(found) {
                let (rule, length) = (engine.tables().rule(rule), self.end - self.start);
                found = self.follow_slowly(rule, length, engine);
            }
            if found != action::SKIPPED || self.keeps_skips && self.start != self.end {
                return found;
            }
        }
    }

    /// If a listed action names a rule, follows that and gives its own action. [`Self::resolve`]
    /// does this too, but more slowly. Without `has_details`, the tables must have none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn follow_listed(&mut self, found: u32, tables: &Tables<'_>, has_details: bool) -> u32 {
        let Some(rule) = action::named_rule(found) else {
            return found;
        };
        let rule = tables.rule(rule);
        if has_details {
            self.set_note(Note::of(rule.index, self.end - self.start));
        }
        let is_made = self.modes.follow(rule, tables, has_details);
        self.after_following(rule, is_made)
    }

    /// The span and the action that [`Self::take_listed`] would move to, if it has any.
    #[inline(always)]
    pub fn preview(&self) -> Option<(Range<usize>, u32)> {
        let (start, end, found) = self.list.peek()?;
        Some((start..end, found as u32))
    }

    /// Changes nothing. Called after a slow path, it lets the optimizer keep the fields that
    /// [`Self::take_listed`] sets in registers, instead of loading them back at every token.
    #[inline(always)]
    pub fn reload(&mut self) {
        (self.start, self.end) = self.list.reload((self.start, self.end));
    }

    /// The last token's bytes in the input. The next one is looked for at its end.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// What else is known of the last token. The cursor leaves it to its user to note an error.
    #[inline(always)]
    pub fn note(&self) -> Note {
        match self.noted == (self.start, self.end) {
            true => self.note,
            false => Note::BLANK,
        }
    }

    /// Replaces that.
    #[inline(always)]
    pub fn set_note(&mut self, note: Note) {
        (self.note, self.noted) = (note, (self.start, self.end));
    }

    /// Notes the action that has made the last token an error.
    #[inline(always)]
    pub fn note_error(&mut self, error: u32) {
        if self.noted != (self.start, self.end) {
            (self.note.rule, self.noted) = (NONE, (self.start, self.end));
        }
        self.note.error = error;
    }

    /// Notes that the last token is no error.
    #[inline(always)]
    pub fn forget_error(&mut self) {
        self.note.error = Note::BLANK.error;
    }

    /// Moves anywhere within the input, and drops the note. What has been listed is used again if
    /// it still holds.
    #[inline(always)]
    pub fn jump(&mut self, span: Range<usize>) {
        self.pause();
        (self.start, self.end) = (span.start, span.end);
        self.noted.0 = NO_SPAN.0;
    }

    /// The mode stack.
    #[inline]
    pub fn modes(&self) -> &Modes {
        &self.modes
    }

    /// The mode stack, for changing it.
    #[inline]
    pub fn modes_mut(&mut self) -> &mut Modes {
        self.pause();
        self.modes.forget_change_unless(None);
        &mut self.modes
    }

    /// Says which action the last token has, so that [`Modes::undo_change`] undoes no earlier one's.
    #[inline]
    pub fn note_action(&mut self, action: u32) {
        self.modes.forget_change_unless(Some(action));
    }

    /// Makes [`Self::take_listed`] give `UNLISTED`, at least until the next [`Self::resume`] or
    /// [`Self::resolve`].
    #[inline(always)]
    pub fn pause(&mut self) {
        self.paused_in
            .get_or_insert((self.modes.current(), self.modes.can_pop()));
        self.list.pause();
    }

    /// Ends a pause, which a jump or a change of mode also begins.
    pub fn resume(&mut self) {
        let Some((mode, can_pop)) = self.paused_in.take() else {
            return;
        };
        let is_at_lanes = self.list.is_used_up() && self.end == self.lanes.start();
        if mode != self.modes.current() || !(is_at_lanes || self.list.seek(self.end)) {
            // The lanes would start it over each time that the cursor came back to it.
            if self.outlook == Outlook::NeedsInput {
                self.exact.take_over((self.lanes.start(), mode, can_pop));
            }
            self.leave_list();
        }
    }

    /// From now on, reports each skip too.
    pub fn keep_skips(&mut self) {
        self.keeps_skips = true;
        if self.lanes.start() != self.end || !self.list.is_empty() {
            self.leave_list();
        }
    }

    /// Whether the grammar's token for the end of input has been reported.
    #[inline]
    pub fn eof_given(&self) -> bool {
        self.eof_given
    }

    /// Says whether that token has been reported.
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

    /// Follows the input as its first `count` bytes, which lie before the span, are dropped.
    pub fn discard(&mut self, count: usize) {
        let note = self.note();
        (self.start, self.end) = (self.start - count, self.end - count);
        self.set_note(note);
        self.list.discard(count);
        self.lanes.discard(count);
        self.exact.discard(count);
    }

    /// The next lexeme.
    #[inline(always)]
    fn find(&mut self, engine: &Engine<'_>, bytes: &[u8], memo: &mut dyn Memo) -> u32 {
        // `resume` asks too, but is not inlined.
        if self.paused_in.is_some() {
            self.resume();
        }
        let stood_at = self.end;
        while self.list.is_used_up() {
            // Only skips lie between the list's last token and this.
            let start = self.lanes.start();
            (self.start, self.end) = (start, start);
            let is_at_end = start >= bytes.len();
            match is_at_end.then(|| self.at_end(engine.tables())) {
                None | Some(action::UNLISTED) => {}
                Some(found) => return found,
            }
            let lanes = engine.list_lexemes.zip(engine.tables().fused());
            let is_exact = is_at_end
                || self.outlook == Outlook::Bail
                || self
                    .exact
                    .is_needed((start, self.modes.current(), self.modes.can_pop()));
            let (Some((list_lexemes, fused)), false) = (lanes, is_exact) else {
                return self.scan_exactly(engine, bytes, memo);
            };
            let request = lanes::Request {
                fused,
                input: self.input(bytes),
                mode: self.modes.current(),
                keeps_skips: self.keeps_skips,
                lists_end: engine.tables().field(Field::EofAction) == NONE,
            };
            self.outlook = list_lexemes(&mut self.lanes, &request, &mut self.list);
            self.list.note_beginning(stood_at, start);
            if self.outlook == Outlook::NeedsInput {
                return action::NEED_MORE;
            }
        }
        let earlier_start = self.list.show();
        let found = self.take_listed();
        self.start = earlier_start.unwrap_or(self.start);
        found
    }

    #[inline(never)]
    fn scan_exactly(&mut self, engine: &Engine<'_>, bytes: &[u8], memo: &mut dyn Memo) -> u32 {
        let request = exact::Request {
            tables: engine.tables(),
            input: self.input(bytes),
            start: self.end,
            mode: self.modes.current(),
            can_pop: self.modes.can_pop(),
            until: engine.until,
            always_memoize: engine.always_memoizes,
        };
        let Some(lexeme) = (engine.scan_exactly)(&mut self.exact, &request, memo) else {
            return action::NEED_MORE;
        };
        self.end = lexeme.end;
        self.eof_given |= lexeme.is_eof;
        self.list.clear();
        self.lanes.pass_to(lexeme.end);
        self.outlook = Outlook::Clear;
        self.follow_slowly(lexeme.rule, lexeme.matched, engine)
    }

    #[inline(always)]
    fn input<'b>(&self, bytes: &'b [u8]) -> Input<'b> {
        let complete = !self.is_partial;
        Input { bytes, complete }
    }

    /// Does what a rule says, whose pattern has taken `length` bytes, and gives what to report.
    #[inline(never)]
    fn follow_slowly(&mut self, rule: Rule, length: usize, engine: &Engine<'_>) -> u32 {
        self.set_note(Note::of(rule.index, length));
        let is_made = (engine.change_modes)(&mut self.modes, rule, engine.tables());
        self.after_following(rule, is_made)
    }

    /// What to report for a rule whose changes of mode have been made, or refused.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn after_following(
        &mut self,
        Rule {
            action: found,
            then,
            ..
        }: Rule,
        is_made: bool,
    ) -> u32 {
        if !is_made
            || then
                .expected_mode()
                .is_some_and(|mode| mode != self.modes.current())
        {
            unlikely();
            self.leave_list();
            if !is_made {
                return action::TOO_DEEP;
            }
        }
        if !(action::is_grammars(found)
            || action::is_error(found)
            || matches!(found, action::SKIPPED | action::END))
        {
            damaged()
        }
        found
    }

    /// What the end of the input gives; `UNLISTED` if that is for the exact scanner to say.
    #[inline(always)]
    fn at_end(&mut self, tables: &Tables<'_>) -> u32 {
        match tables.field(Field::EofAction) {
            _ if self.is_partial => action::NEED_MORE,
            eof if eof == NONE || self.eof_given => {
                // The token before may have had the same empty span.
                self.noted.0 = NO_SPAN.0;
                action::END
            }
            eof => {
                self.eof_given = eof != action::UNLISTED;
                eof
            }
        }
    }

    /// Gives up what has been found beyond the span.
    #[inline(never)]
    fn leave_list(&mut self) {
        self.list.clear();
        self.lanes.jump(self.end);
        self.outlook = Outlook::Clear;
    }
}

impl Clone for Cursor {
    /// The copy has no tape, but it takes the next token along: most are made to see only that.
    #[inline(always)]
    fn clone(&self) -> Self {
        let next = self.list.peek();
        Self {
            modes: self.modes.clone(),
            paused_in: None,
            outlook: Outlook::Clear,
            list: List::of(next),
            lanes: Lanes::briefly_at(next.map_or(self.end, |(_, end, _)| end)),
            exact: self.exact.clone(),
            ..*self
        }
    }
}
