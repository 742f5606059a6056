//! The way to the next lexeme without the short cut: have the lanes fill their queue, else ask the exact
//! scanner.

use super::Cursor;
use super::NO_SPAN;
use crate::action::{Action, ErrorKind};
use crate::engine::Engine;
use crate::exact::{self, Memo};
use crate::note::Note;
use crate::tables::{Ending, NONE, Rule, Section, Tables};

/// The lanes read an unfinished lexeme again if the cursor leaves and comes back. A lexeme longer than
/// this goes to the exact scanner instead, which keeps its progress.
const MOST_READ_AGAIN: usize = 64;

impl Cursor {
    #[inline(never)]
    pub(super) fn next_without_layout(
        &mut self,
        engine: &Engine<'_>,
        input: &[u8],
        memo: &mut dyn Memo,
    ) -> Action {
        loop {
            let action = self.next_lexeme(engine, input, memo);
            if action != Action::Skip || self.reports_skip() {
                return action;
            }
        }
    }

    /// Moves to the next lexeme that is not passed over by the lanes, and notes its rule.
    #[inline(always)]
    pub(super) fn next_lexeme(
        &mut self,
        engine: &Engine<'_>,
        input: &[u8],
        memo: &mut dyn Memo,
    ) -> Action {
        self.fill_queue(engine, input);
        let queue = &self.lanes.queue;
        // An empty match counts only if there is a mode to pop.
        if !queue.is_empty() && (!queue.span().is_empty() || self.modes.can_pop()) {
            return self.pass_slowly(engine, input);
        }
        let action = self.next_beyond_queue(engine, input, memo);
        self.finish_character(action, engine, input)
    }

    /// Whether the last lexeme is to be reported if it is a skip.
    #[inline(always)]
    pub(super) fn reports_skip(&self) -> bool {
        self.keeps_skips() && self.start != self.end
    }

    /// Moves to the queue's first lexeme, and gives what to report.
    #[inline(always)]
    fn pass_slowly(&mut self, engine: &Engine<'_>, input: &[u8]) -> Action {
        let (fused, span) = (engine.tables().fused(), self.ready_span());
        let mut ending = self.lanes.queue.ending(fused, true);
        if let Some(find) = fused.find_keyword.filter(|_| ending.is_host()) {
            ending = find(fused, ending, input, span.clone(), self.modes.current());
        }
        if let (Some(action), true) = (ending.action(), self.modes.allows(ending)) {
            self.pass_ready(engine.needs(), ending);
            self.set_note(Note::of(ending.record().unwrap_or(NONE), span.len()));
            return action;
        }
        (self.start, self.end) = (span.start, span.end);
        let rule = engine.tables().rule_of(ending);
        let action = self.follow(rule, span.len(), engine);
        let is_expected = action != Action::Error(ErrorKind::TooDeep)
            && self.modes.current() == ending.change().next_mode;
        match is_expected && !ending.has(Ending::BEFORE_EMPTY) {
            true => self.lanes.queue.pass(),
            false => self.lanes.queue.clear(),
        }
        action
    }

    /// The next lexeme, where the lanes have none to give.
    #[inline(always)]
    fn next_beyond_queue(
        &mut self,
        engine: &Engine<'_>,
        bytes: &[u8],
        memo: &mut dyn Memo,
    ) -> Action {
        // Only skips lie between the last token and this.
        let (start, tables) = (self.lanes.queue.start(), engine.tables());
        (self.start, self.end) = (start, start);
        if self.lanes.queue.is_waiting(tables.fused()) {
            if bytes.len() - start > MOST_READ_AGAIN {
                self.exact.take_over(self.key(start));
            }
            return Action::NeedMore;
        }
        self.lanes.queue.clear();
        if engine.scans_quickly && !self.exact.is_needed(self.key(start)) {
            let (input, key) = (self.input(bytes), self.key(start));
            if let Some((rule, end)) = self.exact.scan_quickly(tables, input, key) {
                self.end = end;
                return self.follow(rule, end - start, engine);
            }
        }
        let at_end = (start >= bytes.len()).then(|| self.at_end(tables));
        (at_end.flatten()).unwrap_or_else(|| self.scan_exactly(engine, bytes, memo))
    }

    /// Returns `action`, or an error if its lexeme ends within a character that must be kept whole.
    #[inline(always)]
    fn finish_character(
        &mut self,
        mut action: Action,
        engine: &Engine<'_>,
        bytes: &[u8],
    ) -> Action {
        while self.keeps_characters_whole && matches!(bytes.get(self.end), Some(0x80..=0xBF)) {
            self.end += 1;
            self.modes.undo_mode_change();
            if action != engine.tables().unmatched() {
                action = Action::Error(ErrorKind::SplitsCharacter);
            }
        }
        action
    }

    #[inline(never)]
    fn scan_exactly(&mut self, engine: &Engine<'_>, bytes: &[u8], memo: &mut dyn Memo) -> Action {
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
            return Action::NeedMore;
        };
        self.end = lexeme.end;
        self.eof_given |= lexeme.is_eof;
        self.follow(lexeme.rule, lexeme.matched, engine)
    }

    /// Applies a rule whose pattern has matched `length` bytes, and returns the action to report.
    #[inline(always)]
    fn follow(&mut self, rule: Rule, length: usize, engine: &Engine<'_>) -> Action {
        self.set_note(Note::of(rule.index, length));
        match (engine.change_modes)(&mut self.modes, &rule, engine.tables()) {
            true => rule.reported(self.keeps_skips()),
            false => Action::Error(ErrorKind::TooDeep),
        }
    }

    /// The action at the end of the input. `None` if the exact scanner must look up the mode's own rule.
    #[inline(always)]
    fn at_end(&mut self, tables: &Tables<'_>) -> Option<Action> {
        match tables.eof() {
            _ if self.is_partial => Some(Action::NeedMore),
            Some(eof) if !self.eof_given => {
                self.eof_given = true;
                self.modes.forget_mode_change();
                Some(eof)
            }
            _ if !self.eof_given && !tables.section(Section::Ends).is_empty() => None,
            _ => {
                // The token before may have had the same empty span.
                self.noted.0 = NO_SPAN.0;
                Some(Action::End)
            }
        }
    }
}
