//! Lexing one input as it arrives, in memory that follows the longest token.

use std::io;

use encoding_rs::Encoding;
use lexloom::__private::command_line;
use lexloom::runtime::{self, Lexeme, Stream};
use lexloom::{Cause, StreamError};
use lexloom_compiler::{RecordId, Records};
use lexloom_grammar::{Decoder, Grammar, Limit, RuleId, Yield};

use super::faults::{self, Complaint, Faults};
use super::openers::Openers;
use super::printer::Printer;
use super::progress::Progress;
use crate::failure::Failure;
use crate::input::Input;

/// What stays the same from one input to the next.
pub struct Tokenizer<'g> {
    pub grammar: &'g Grammar,
    pub records: &'g Records,
    pub runnable: runtime::Grammar,
    pub encoding: Option<&'static Encoding>,
    pub cap: usize,
    pub shows_progress: bool,
    pub printer: Printer,
    pub faults: Faults,
}

/// The state of one input, apart from its stream.
struct Run {
    input: Input,
    /// `None` for a grammar of bytes.
    decoder: Option<Decoder>,
    is_finished: bool,
    openers: Option<Openers>,
    progress: Progress,
    tokens: u64,
}

impl Tokenizer<'_> {
    /// Prints the tokens of an input. The outer error is the output's, the inner the input's.
    pub fn lex(&mut self, input: Input) -> io::Result<Result<(), Failure>> {
        self.printer.begin_file(&input.name);
        let mut stream = self.runnable.byte_stream().with_cap(self.cap);
        let mut run = Run {
            input,
            decoder: (self.runnable.is_text()).then(|| Decoder::new(self.encoding)),
            is_finished: false,
            openers: Openers::new(self.grammar),
            progress: Progress::new(self.shows_progress),
            tokens: 0,
        };
        // Counting takes so little that a test at each token would show.
        let drain = match (self.printer.prints_tokens(), run.openers.is_some()) {
            (false, false) => Self::drain::<true, false>,
            (false, true) => Self::drain::<true, true>,
            (true, _) => Self::drain::<false, true>,
        };
        while !run.is_finished {
            // What came before an undecodable byte is still printed, as far as it is decided.
            let received = run.receive(&mut stream);
            let stop = drain(self, &mut run, &mut stream)?;
            if let Some(openers) = &mut run.openers {
                let mut position_of = command_line::positions(&stream);
                openers.locate(stream.mode_depth(), |offset| position_of(Some(offset)));
            }
            self.printer.flush()?;
            match (received, stop) {
                (Ok(()), None) => run.progress.update(&run.input),
                (Ok(()), Some(StreamError::TooLong { offset, cap, .. })) => {
                    let place = run.place(command_line::positions(&stream)(Some(offset)));
                    self.faults.show(&place, &faults::too_long(cap));
                    return Ok(Ok(()));
                }
                (Ok(()), Some(other)) => return Ok(Err(Failure::trouble(other.to_string()))),
                (failure, _) => return Ok(failure),
            }
        }
        run.progress.clear();
        self.printer.end_file(run.tokens)?;
        self.warn_of_open_mode(&run, &stream);
        Ok(Ok(()))
    }

    fn warn_of_open_mode(&self, run: &Run, stream: &Stream<[u8]>) {
        let name = self.runnable.mode_name(stream.mode());
        let has_eof = |mode: &lexloom_grammar::Mode| mode.name == name && mode.eof.is_some();
        let is_told = self.grammar.modes.iter().any(has_eof)
            || matches!(self.grammar.eof, Some(Yield::Fail(_)));
        let last = run.openers.as_ref().and_then(Openers::last);
        if let (Some((opener, position)), false) = (last, is_told) {
            let opener = match opener
                .token
                .map(|kind| self.grammar.kinds.get(kind.index()))
            {
                Ok(Some(kind)) => format!("`{}`", kind.name),
                Ok(None) => "skip".to_owned(),
                Err(()) => "error".to_owned(),
            };
            faults::warn_of_open_mode(&format!("{}:{position}", run.input.name), name, &opener);
        }
    }

    /// The rule behind a lexeme, if that has a message or was never closed.
    #[inline]
    fn rule(&self, lexeme: &Lexeme<'_, [u8]>) -> Option<RuleId> {
        let note = command_line::cursor(lexeme).note();
        self.records.rule(RecordId(note.rule as usize))
    }

    /// Takes every token that the input so far decides, and gives what has stopped the stream.
    #[inline(never)]
    fn drain<const ONLY_COUNTS: bool, const FOLLOWS_MODES: bool>(
        &mut self,
        run: &mut Run,
        stream: &mut Stream<[u8]>,
    ) -> io::Result<Option<StreamError>> {
        let kinds = self.grammar.kinds.len();
        let mut counted = 0;
        let stop = loop {
            let lexeme = match stream.next_token() {
                Ok(Some(lexeme)) => lexeme,
                other => break other.err(),
            };
            if let (true, Some(openers)) = (FOLLOWS_MODES, &mut run.openers) {
                let modes = command_line::cursor(&lexeme).modes();
                openers.follow(
                    lexeme.token,
                    lexeme.span.start,
                    modes.last_pushed(),
                    modes.depth(),
                );
            }
            match lexeme.token {
                Ok(kind) if ONLY_COUNTS => counted += u64::from(kind.index() < kinds),
                _ => self.take(run, lexeme)?,
            }
        };
        run.tokens += counted;
        Ok(stop)
    }

    #[inline]
    fn take(&mut self, run: &mut Run, mut lexeme: Lexeme<'_, [u8]>) -> io::Result<()> {
        let is_skip = (lexeme.token).is_ok_and(|kind| kind.index() == self.grammar.kinds.len());
        if is_skip {
            return Ok(());
        }
        self.printer.token(&mut lexeme)?;
        match lexeme.token {
            Ok(_) => run.tokens += 1,
            Err(()) if self.faults.has_room() => {
                self.printer.flush()?;
                let place = run.place(lexeme.start_position());
                self.faults.show(&place, &self.complaint(&lexeme));
            }
            Err(()) => self.faults.count_unshown(),
        }
        Ok(())
    }

    #[cold]
    fn complaint(&self, lexeme: &Lexeme<'_, [u8]>) -> Complaint {
        let (text, cursor) = (lexeme.slice, command_line::cursor(lexeme));
        match (lexeme.cause(), self.rule(lexeme)) {
            (Some(Cause::Failed(message)), _) => faults::failed(message),
            (Some(Cause::TooDeep), _) => {
                faults::too_deep(text, self.grammar.limits.get(Limit::ModeDepth))
            }
            (Some(Cause::Unclosed), Some(rule)) => {
                let group = |name: &str| lexeme.group(name).unwrap_or_default().to_vec();
                let opener = &text[..cursor.note().length];
                faults::unclosed(opener, &self.grammar.rules[rule.0], group)
            }
            _ => {
                let mode = &self.grammar.modes[usize::from(cursor.modes().current())];
                let mode = (self.grammar.modes.len() > 1).then_some(mode.name.as_str());
                faults::unmatched(text, mode, self.runnable.is_text())
            }
        }
    }
}

impl Run {
    /// Reads one chunk into the stream.
    fn receive(&mut self, stream: &mut Stream<[u8]>) -> Result<(), Failure> {
        let chunk = self.input.chunk()?;
        self.is_finished = chunk.is_empty();
        let (bytes, fault) = match &mut self.decoder {
            Some(decoder) => {
                let (text, fault) = decoder.push(chunk, self.is_finished);
                (text.as_bytes(), fault)
            }
            None => (chunk, None),
        };
        stream.push(bytes);
        if let Some(fault) = fault {
            let end = command_line::positions(stream)(None);
            let why = fault.describe(end.line, end.column);
            let help = "save it as UTF-8, or name its encoding, as in `--encoding windows-1252`";
            return Err(Failure::trouble(format!("`{}` {why}", self.input.name)).help(help));
        }
        if self.is_finished {
            stream.finish();
        }
        Ok(())
    }

    /// `file:line:column`, for a message; the progress line makes way for it.
    fn place(&mut self, position: lexloom::Position) -> String {
        self.progress.clear();
        format!("{}:{position}", self.input.name)
    }
}
