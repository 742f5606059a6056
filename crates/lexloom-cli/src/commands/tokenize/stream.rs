//! Lexing one input as it arrives, in memory that follows the longest token.

use std::io;

use encoding_rs::Encoding;
use lexloom_compiler::{RecordId, Records};
use lexloom_engine::{Cause, Engine, Fault, Position};
use lexloom_grammar::{Decoder, Grammar, Limit, Mode, Yield};

use super::faults::{self, Complaint, Faults};
use super::openers::Openers;
use super::printer::Printer;
use super::progress::Progress;
use super::scanner::{Scanner, Token};
use crate::failure::Failure;
use crate::input::Input;

/// What stays the same from one input to the next.
pub struct Tokenizer<'g> {
    pub grammar: &'g Grammar,
    pub records: &'g Records,
    pub engine: &'g Engine<'g>,
    pub encoding: Option<&'static Encoding>,
    pub cap: usize,
    pub keeps_trivia: bool,
    pub shows_progress: bool,
    pub printer: Printer,
    pub faults: Faults,
}

/// The state of one input, apart from its scanner.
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
        let mut scanner = Scanner::new(self.engine, self.cap, self.keeps_trivia);
        let mut run = Run {
            input,
            decoder: (self.engine.tables().is_text()).then(|| Decoder::new(self.encoding)),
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
            let received = run.receive(&mut scanner);
            drain(self, &mut run, &mut scanner)?;
            if let Some(openers) = &mut run.openers {
                let mut position_of = scanner.positions();
                openers.locate(scanner.modes().depth(), |offset| position_of(Some(offset)));
            }
            self.printer.flush()?;
            match (received, scanner.fault()) {
                (Ok(()), None) => run.progress.update(&run.input),
                (Ok(()), Some(Fault::TooLong { offset, cap })) => {
                    let place = run.place(scanner.positions()(Some(offset)));
                    self.faults.show(&place, &faults::too_long(cap));
                    return Ok(Ok(()));
                }
                (Ok(()), Some(Fault::InvalidUtf8 { offset })) => {
                    let message = format!("invalid UTF-8 at byte {offset}");
                    return Ok(Err(Failure::trouble(message)));
                }
                (failure, _) => return Ok(failure),
            }
        }
        run.progress.clear();
        self.printer.end_file(run.tokens)?;
        self.warn_of_open_mode(&run, &scanner);
        Ok(Ok(()))
    }

    fn mode(&self, scanner: &Scanner<'_>) -> &Mode {
        &self.grammar.modes[usize::from(scanner.modes().current())]
    }

    fn warn_of_open_mode(&self, run: &Run, scanner: &Scanner<'_>) {
        let mode = self.mode(scanner);
        let has_eof_rule = mode.eof.is_some() || matches!(self.grammar.eof, Some(Yield::Fail(_)));
        let last = run.openers.as_ref().and_then(Openers::last);
        if let (Some((opener, position)), false) = (last, has_eof_rule) {
            let opener = match opener.token.map(|kind| self.grammar.kinds.get(kind)) {
                Ok(Some(kind)) => format!("`{}`", kind.name),
                Ok(None) => "skip".to_owned(),
                Err(()) => "error".to_owned(),
            };
            let place = format!("{}:{position}", run.input.name);
            faults::warn_of_open_mode(&place, &mode.name, &opener);
        }
    }

    /// Takes every token that the input so far decides.
    #[inline(never)]
    fn drain<const ONLY_COUNTS: bool, const FOLLOWS_MODES: bool>(
        &mut self,
        run: &mut Run,
        scanner: &mut Scanner<'_>,
    ) -> io::Result<()> {
        let kinds = self.grammar.kinds.len();
        let mut counted = 0;
        while let Some(token) = scanner.advance() {
            if let (true, Some(openers)) = (FOLLOWS_MODES, &mut run.openers) {
                let (start, modes) = (scanner.span().start, scanner.modes());
                openers.follow(token, start, modes.last_pushed(), modes.depth());
            }
            match token {
                Ok(kind) if ONLY_COUNTS => counted += u64::from(kind < kinds),
                _ => self.take(run, token, scanner)?,
            }
        }
        run.tokens += counted;
        Ok(())
    }

    #[inline]
    fn take(&mut self, run: &mut Run, token: Token, scanner: &mut Scanner<'_>) -> io::Result<()> {
        let is_skip = token.is_ok_and(|kind| kind >= self.grammar.kinds.len());
        if is_skip {
            return Ok(());
        }
        self.printer.token(token, scanner)?;
        match token {
            Ok(_) => run.tokens += 1,
            Err(()) if self.faults.has_room() => {
                self.printer.flush()?;
                let place = run.place(scanner.start_position());
                self.faults.show(&place, &self.complaint(scanner));
            }
            Err(()) => self.faults.count_unshown(),
        }
        Ok(())
    }

    #[cold]
    fn complaint(&self, scanner: &Scanner<'_>) -> Complaint {
        let (text, note) = (scanner.text(), scanner.note());
        let rule = self.records.rule(RecordId(note.rule as usize));
        match (scanner.cause(), rule) {
            (Some(Cause::Failed(message)), _) => faults::failed(message),
            (Some(cause @ Cause::Misaligned), _) => faults::failed(&cause.to_string()),
            (Some(Cause::TooDeep), _) => {
                faults::too_deep(text, self.grammar.limits.get(Limit::ModeDepth))
            }
            (Some(Cause::Unclosed), Some(rule)) => {
                let group = |name: &str| scanner.group(name).unwrap_or_default().to_vec();
                faults::unclosed(&text[..note.length], &self.grammar.rules[rule.0], group)
            }
            _ => {
                let mode = (self.grammar.modes.len() > 1).then(|| self.mode(scanner).name.as_str());
                faults::unmatched(text, mode, self.engine.tables().is_text())
            }
        }
    }
}

impl Run {
    /// Reads one chunk into the scanner.
    fn receive(&mut self, scanner: &mut Scanner<'_>) -> Result<(), Failure> {
        let chunk = self.input.chunk()?;
        self.is_finished = chunk.is_empty();
        let (bytes, fault) = match &mut self.decoder {
            Some(decoder) => {
                let (text, fault) = decoder.push(chunk, self.is_finished);
                (text.as_bytes(), fault)
            }
            None => (chunk, None),
        };
        scanner.push(bytes);
        if let Some(fault) = fault {
            let end = scanner.positions()(None);
            let why = fault.describe(end.line, end.column);
            let help = "save it as UTF-8, or name its encoding, as in `--encoding windows-1252`";
            return Err(Failure::trouble(format!("`{}` {why}", self.input.name)).help(help));
        }
        if self.is_finished {
            scanner.finish();
        }
        Ok(())
    }

    /// `file:line:column`, for a message; the progress line makes way for it.
    fn place(&mut self, position: Position) -> String {
        self.progress.clear();
        format!("{}:{position}", self.input.name)
    }
}
