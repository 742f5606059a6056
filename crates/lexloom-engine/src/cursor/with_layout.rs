//! The way to the next token in a grammar with layout.
//!
//! A `Newline` has no action in the fused table, so it comes here. From then on the queue is held back
//! between calls, until the next line's first token has been given. All other tokens take the short cut.

use super::Cursor;
use crate::action::{Action, ErrorKind};
use crate::engine::{Engine, Needs};
use crate::exact::Memo;
use crate::lanes;
use crate::layout::Addition;
use crate::note::Note;
use crate::tables::Role;

impl Cursor {
    /// Makes the span empty, at its end.
    #[inline(always)]
    pub fn leave_token(&mut self, needs: Needs, input: &[u8]) {
        if needs.layout {
            self.modes.layout.pass(&input[self.start..self.end]);
            self.modes.layout.forget_change();
        }
        self.start = self.end;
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
        let action = loop {
            let (passed, was_eof_given) = (self.start, self.eof_given);
            let action = self.next_lexeme(engine, input, memo);
            self.modes.layout.pass(&input[passed..self.start]);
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
                Role::Newline if self.reports_skip() => break Action::Skip,
                Role::Newline => continue,
                Role::Skip if action == Action::Skip && !self.reports_skip() => continue,
                Role::Skip | Role::Trivia => None,
            };
            let Some(addition) = addition else {
                break action;
            };
            self.eof_given = was_eof_given;
            break self.add_before_lexeme(addition, is_end, engine);
        };
        if !self.modes.layout.is_idle() {
            self.lanes.queue.hold();
        }
        action
    }

    /// Takes the last lexeme back, and gives an empty token at its start.
    #[inline(always)]
    fn add_before_lexeme(
        &mut self,
        addition: Addition,
        is_end: bool,
        engine: &Engine<'_>,
    ) -> Action {
        let reach = self.end.saturating_add(lanes::MOST_READ_AHEAD);
        self.exact.reach = self.exact.reach.max(reach);
        match is_end {
            true => self.modes.forget_mode_change(),
            false => self.modes.undo_mode_change(),
        }
        self.jump(self.start..self.start);
        self.set_note(Note::BLANK);
        let [newline, indent, dedent] = engine.tables().layout_kinds();
        match addition {
            Addition::Newline => Action::Own(newline),
            Addition::Indent => Action::Own(indent),
            Addition::Dedent => Action::Own(dedent),
            Addition::Misaligned => Action::Error(ErrorKind::Misaligned),
            Addition::TooDeep => Action::Error(ErrorKind::TooDeep),
        }
    }
}
