//! The way to the next token in a grammar with layout.
//!
//! A `Newline` has no action in the fused table, so it comes here. From then on the queue is held back
//! between calls, until the next line's first token has been given. All other tokens take the short cut.

use core::ops::Range;

use super::Cursor;
use crate::action::{Action, ErrorKind};
use crate::engine::{Engine, Needs};
use crate::exact::Memo;
use crate::lanes;
use crate::layout::Addition;
use crate::note::Note;
use crate::part::Part;
use crate::tables::{Ending, Field, NONE, Role};

impl Cursor {
    /// Makes the span empty, at its end.
    #[inline(always)]
    pub fn leave_token(&mut self, needs: Needs, input: &[u8]) {
        if needs.layout {
            self.modes.layout.pass(input, self.start..self.end);
            self.modes.layout.forget_change();
        }
        self.start = self.end;
    }

    /// Moves to an empty span anywhere within the input. The open blocks stay as they are.
    #[inline]
    pub fn start_at(&mut self, needs: Needs, input: &[u8], at: usize) {
        self.leave_token(needs, input);
        if needs.layout && at != self.end {
            self.modes.layout.enter_line(&input[..at]);
        }
        self.modes.forget_change();
        self.jump(at..at);
    }

    /// Whether the last token is one that layout has added, and that no rule has matched.
    pub fn is_added_by_layout(&self, needs: Needs) -> bool {
        needs.layout && self.modes.layout.has_changed() && self.note().rule == Note::BLANK.rule
    }

    #[inline(never)]
    pub(super) fn next_with_layout(
        &mut self,
        engine: &Engine<'_>,
        input: &[u8],
        memo: &mut dyn Memo,
    ) -> Action {
        self.lanes.queue.release();
        self.modes.layout.forget_change();
        let action = match self.modes.layout.after_dedent() {
            Some(addition) => self.add(addition, self.end..self.end, engine),
            None => self.next_in_line(engine, input, memo),
        };
        if !self.modes.layout.is_idle() {
            self.lanes.queue.hold();
        }
        action
    }

    /// Takes `Newline`s and plain tokens from the queue, and leaves every other lexeme to
    /// [`Self::take_and_place`].
    #[inline(always)]
    fn next_in_line(&mut self, engine: &Engine<'_>, input: &[u8], memo: &mut dyn Memo) -> Action {
        let (needs, tables, passed) = (engine.needs(), engine.tables(), self.start);
        loop {
            self.fill_queue(engine, input);
            let span = self.ready_span();
            let ready = self.ready(needs, tables.fused(), input);
            let Some(ending) = ready.filter(|_| !span.is_empty() && !self.keeps_skips()) else {
                break;
            };
            if ending.has(Ending::NEWLINE) {
                self.pass_ready(needs, ending);
                if self.modes.layout.end_line() {
                    self.set_note(Note::of(ending.record().unwrap_or(NONE), span.len()));
                    return Action::Own(tables.layout_kind(Addition::Newline as usize));
                }
            } else if ending.number() < tables.field(Field::Kinds).min(Ending::LIMIT) {
                self.modes.layout.pass(input, passed..span.start);
                if let Some(addition) = self.modes.layout.before_token(input.part(span.clone())) {
                    return self.add(addition, span, engine);
                }
                self.pass_ready(needs, ending);
                return Action::Own(ending.number());
            } else {
                break;
            }
        }
        self.modes.layout.pass(input, passed..self.start);
        self.take_and_place(engine, input, memo)
    }

    /// Moves to the next lexeme, and goes back if layout must add a token before it.
    #[inline(never)]
    fn take_and_place(&mut self, engine: &Engine<'_>, input: &[u8], memo: &mut dyn Memo) -> Action {
        loop {
            let (passed, was_eof_given) = (self.start, self.eof_given);
            let action = self.next_lexeme(engine, input, memo);
            self.modes.layout.pass(input, passed..self.start);
            let is_end = action == Action::End || self.eof_given != was_eof_given;
            let role = match action {
                Action::Own(_) if !is_end => engine.tables().role(self.note.rule),
                Action::Skip | Action::NeedMore => Role::Skip,
                _ => Role::Token,
            };
            let layout = &mut self.modes.layout;
            let addition = match role {
                _ if is_end => layout.before_end(),
                Role::Token => layout.before_token(&input[self.start..self.end]),
                Role::Newline if layout.end_line() => None,
                Role::Newline if self.reports_skip() => return Action::Skip,
                Role::Newline => continue,
                Role::Skip if action == Action::Skip && !self.reports_skip() => continue,
                Role::Skip | Role::Trivia => None,
            };
            let Some(addition) = addition else {
                return action;
            };
            self.eof_given = was_eof_given;
            if !is_end {
                self.modes.undo_mode_change();
            }
            self.drop_ready();
            return self.add(addition, self.span(), engine);
        }
    }

    /// Gives an empty token before the lexeme with this span, which comes later.
    #[inline(always)]
    fn add(&mut self, addition: Addition, next: Range<usize>, engine: &Engine<'_>) -> Action {
        let reach = next.end.saturating_add(lanes::MOST_READ_AHEAD);
        self.exact.reach = self.exact.reach.max(reach);
        self.modes.forget_mode_change();
        (self.start, self.end) = (next.start, next.start);
        self.set_note(Note::BLANK);
        match addition {
            Addition::Newline | Addition::Indent | Addition::Dedent => {
                Action::Own(engine.tables().layout_kind(addition as usize))
            }
            Addition::Misaligned => Action::Error(ErrorKind::Misaligned),
            Addition::TooDeep => Action::Error(ErrorKind::TooDeep),
        }
    }
}
