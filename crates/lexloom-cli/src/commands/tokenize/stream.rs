//! Lexing one input as it arrives, in memory that follows the longest token.

use std::io;

use encoding_rs::Encoding;
use lexloom_compiler::{RecordId, Records};
use lexloom_engine::{Buffer, Cause, Cursor, Engine, Fault, Lines, Position, action};
use lexloom_grammar::{Grammar, KindId, Limit, Rule, RuleId, Yield};

use super::faults::{self, Complaint, Faults};
use super::openers::Openers;
use super::printer::{Printer, Token};
use super::progress::Progress;
use crate::decode::{Decoder, Role};
use crate::failure::Failure;
use crate::input::Input;

/// What stays the same from one input to the next.
pub struct Tokenizer<'g> {
    pub grammar: &'g Grammar,
    pub records: &'g Records,
    pub engine: Engine<'g>,
    pub encoding: Option<&'static Encoding>,
    pub cap: usize,
    pub shows_progress: bool,
    pub printer: Printer,
    pub faults: Faults,
}

/// The state of one input.
struct Stream {
    input: Input,
    /// `None` for a grammar of bytes.
    decoder: Option<Decoder>,
    buffer: Buffer,
    cursor: Cursor,
    lines: Lines,
    memo: Vec<u32>,
    openers: Option<Openers>,
    progress: Progress,
    tokens: u64,
}

impl Tokenizer<'_> {
    /// Prints the tokens of an input. The outer error is the output's, the inner the input's.
    pub fn lex(&mut self, input: Input) -> io::Result<Result<(), Failure>> {
        let is_text = self.engine.tables().is_text();
        self.printer.begin_file(&input.name);
        let mut stream = Stream {
            input,
            decoder: is_text.then(|| Decoder::new(self.encoding)),
            buffer: Buffer::new(is_text),
            cursor: Cursor::new(usize::MAX, true),
            lines: Lines::START,
            memo: Vec::new(),
            openers: Openers::new(self.grammar),
            progress: Progress::new(self.shows_progress),
            tokens: 0,
        };
        stream.buffer.set_cap(self.cap);
        let may_open = |rule: &Rule| rule.yields == Yield::Skip && !rule.then.is_empty();
        if self.grammar.rules.iter().any(may_open) {
            stream.cursor.keep_skips();
        }
        while !stream.buffer.is_closed() {
            // What came before an undecodable byte is still printed, as far as it is decided.
            let received = stream.receive();
            self.drain(&mut stream)?;
            self.printer.flush()?;
            if received.is_err() {
                return Ok(received);
            }
            if let Some(Fault::TooLong { cap, .. }) = stream.buffer.fault(&stream.cursor, None) {
                let start = stream.cursor.span().end;
                self.faults
                    .show(&stream.place(start), &faults::too_long(cap));
                return Ok(Ok(()));
            }
            stream.progress.update(&stream.input);
        }
        stream.progress.clear();
        self.printer.end_file(stream.tokens)?;
        self.warn_of_open_mode(&stream);
        Ok(Ok(()))
    }

    fn warn_of_open_mode(
        &self,
        Stream {
            input,
            cursor,
            openers,
            ..
        }: &Stream,
    ) {
        let mode = &self.grammar.modes[usize::from(cursor.modes().current())];
        let last = openers
            .as_ref()
            .and_then(|it| it.last(cursor.modes().depth()));
        let is_told = mode.eof.is_some() || matches!(self.grammar.eof, Some(Yield::Fail(_)));
        if let (Some(opener), false) = (last, is_told) {
            let place = format!("{}:{}", input.name, opener.position);
            let (yields, name) = (
                self.grammar.rules[opener.rule.0].yields,
                self.grammar.rule_name(opener.rule),
            );
            faults::warn_of_open_mode(&place, &mode.name, (yields, name));
        }
    }

    /// The rule behind the last lexeme, if it does more than give a token.
    #[inline]
    fn rule(&self, stream: &Stream) -> Option<RuleId> {
        self.records
            .rule(RecordId(stream.cursor.note().rule as usize))
    }

    /// Takes every token that the input so far decides.
    fn drain(&mut self, stream: &mut Stream) -> io::Result<()> {
        let kinds = self.grammar.kinds.len();
        loop {
            let found = if self.printer.prints_tokens() || stream.openers.is_some() {
                stream.next(&self.engine)
            } else {
                stream.count_plain_tokens(&self.engine, kinds)
            };
            if matches!(found, action::END | action::NEED_MORE) {
                return Ok(());
            }
            if let (Some(rule), false) = (
                self.rule(stream),
                matches!(found, action::TOO_DEEP | action::UNCLOSED),
            ) {
                stream.follow_opener(rule);
            }
            let kind = match found {
                action::SKIPPED => continue,
                _ if action::is_error(found) => {
                    stream.cursor.note_error(found);
                    None
                }
                _ => match (found as usize).checked_sub(kinds) {
                    None => Some(KindId(found as usize)),
                    Some(rule_with_callback) => {
                        match self.grammar.rules[rule_with_callback].yields.kind() {
                            None => continue,
                            kind => kind,
                        }
                    }
                },
            };
            if self.printer.prints_tokens() {
                self.printer.token(&stream.token(kind, &self.engine))?;
            }
            match kind {
                Some(_) => stream.tokens += 1,
                None if self.faults.has_room() => self.complain(stream)?,
                None => self.faults.count_unshown(),
            }
        }
    }

    #[cold]
    fn complain(&mut self, stream: &mut Stream) -> io::Result<()> {
        self.printer.flush()?;
        let (span, note, tables) = (
            stream.cursor.span(),
            stream.cursor.note(),
            self.engine.tables(),
        );
        let bytes = stream.buffer.bytes();
        let text = &bytes[span.clone()];
        let complaint: Complaint = match (note.cause(tables), self.rule(stream)) {
            (Some(Cause::Failed(message)), _) => faults::failed(message),
            (Some(Cause::TooDeep), _) => {
                faults::too_deep(text, self.grammar.limits.get(Limit::ModeDepth))
            }
            (Some(Cause::Unclosed), Some(rule)) => {
                let groups = note.groups(tables, bytes, span.start);
                let group = |name: &str| {
                    let span = groups.as_ref().and_then(|groups| groups.named(name));
                    bytes[span.unwrap_or_default()].to_vec()
                };
                faults::unclosed(&text[..note.length], &self.grammar.rules[rule.0], group)
            }
            _ => {
                let mode = &self.grammar.modes[usize::from(stream.cursor.modes().current())];
                let mode = (self.grammar.modes.len() > 1).then_some(mode.name.as_str());
                faults::unmatched(text, mode, tables.is_text())
            }
        };
        self.faults.show(&stream.place(span.start), &complaint);
        Ok(())
    }
}

impl Stream {
    /// Reads one chunk into the buffer.
    fn receive(&mut self) -> Result<(), Failure> {
        let chunk = self.input.chunk()?;
        let is_last = chunk.is_empty();
        let (bytes, fault) = match &mut self.decoder {
            Some(decoder) => decoder.push(chunk),
            None => (chunk, None),
        };
        self.buffer
            .push(bytes, &mut self.cursor, &mut self.lines, None);
        if let Some(remark) = self.decoder.as_mut().and_then(Decoder::take_remark) {
            remark.report(&self.input.name);
        }
        if let Some(fault) = fault {
            let mut lines = self.lines;
            let end = self.buffer.position(self.buffer.bytes().len(), &mut lines);
            return Err(fault.failure(&self.input.name, Role::Input, end.line, end.column));
        }
        if is_last {
            self.buffer.finish(&mut self.cursor);
        }
        Ok(())
    }

    #[inline]
    fn next(&mut self, engine: &Engine<'_>) -> u32 {
        self.cursor
            .next(engine, self.buffer.bytes(), &mut self.memo)
    }

    /// Counts tokens up to the first action that is not a kind, and gives that action.
    fn count_plain_tokens(&mut self, engine: &Engine<'_>, kinds: usize) -> u32 {
        let bytes = self.buffer.bytes();
        let mut count = 0;
        loop {
            let found = self.cursor.next(engine, bytes, &mut self.memo);
            if found as usize >= kinds {
                self.tokens += count;
                return found;
            }
            count += 1;
        }
    }

    #[inline]
    fn follow_opener(&mut self, rule: RuleId) {
        let position = || {
            self.buffer
                .position(self.cursor.span().start, &mut self.lines)
        };
        if let Some(openers) = &mut self.openers {
            openers.follow(rule, self.cursor.modes().depth(), position);
        }
    }

    #[inline]
    fn token<'t>(&'t mut self, kind: Option<KindId>, engine: &Engine<'t>) -> Token<'t> {
        let (span, note) = (self.cursor.span(), self.cursor.note());
        Token {
            kind,
            position: self.position(span.start),
            span: self.buffer.absolute(span.clone()),
            base: self.buffer.base(),
            groups: note.groups(engine.tables(), self.buffer.bytes(), span.start),
            cause: note.cause(engine.tables()),
            text: &self.buffer.bytes()[span],
        }
    }

    fn position(&mut self, offset: usize) -> Position {
        self.buffer.position(offset, &mut self.lines)
    }

    /// `file:line:column`, for a message; the progress line makes way for it.
    fn place(&mut self, offset: usize) -> String {
        self.progress.clear();
        let position = self.position(offset);
        format!("{}:{position}", self.input.name)
    }
}
