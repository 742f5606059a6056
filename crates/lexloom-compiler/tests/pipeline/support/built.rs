//! A compiled grammar, and the ways to run it.

use std::collections::BTreeMap;
use std::ops::Range;

use lexloom_compiler::{Stages, compile};
use lexloom_engine::{
    Action, Cause, Cursor, Engine, ErrorKind, Memo, Note, Scanner, Tables, memo_words,
};
use lexloom_grammar::{Diagnostic, Grammar, read_spec};

/// A kind's name, or one of the names below, and its bytes.
pub type Lexeme<'a> = (&'a str, Range<usize>);

pub const SKIP: &str = "(skip)";
pub const ERROR: &str = "(error)";
pub const TOO_DEEP: &str = "(too deep)";

/// What else there is to a token or an error.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Detail {
    /// The message of its `fail` rule, [`UNCLOSED`] or [`MISALIGNED`].
    pub cause: Option<String>,
    /// The kind that an error was meant to be, as a number.
    pub attempted: Option<usize>,
    /// Offsets count from its start.
    pub groups: BTreeMap<String, Option<Range<usize>>>,
}

pub const UNCLOSED: &str = "(unclosed)";
pub const MISALIGNED: &str = "(misaligned)";

/// A kind that starts so is trivia.
pub const TRIVIA: &str = "Trivia";

pub fn is_dropped(name: &str) -> bool {
    name == SKIP || name.starts_with(TRIVIA)
}

/// See [`Detail::cause`].
pub fn cause_text(cause: Option<Cause<'_>>) -> Option<String> {
    match cause? {
        Cause::Failed(message) => Some(message.to_owned()),
        Cause::Unclosed => Some(UNCLOSED.to_owned()),
        Cause::Misaligned => Some(MISALIGNED.to_owned()),
        _ => None,
    }
}

impl Detail {
    /// That of the lexeme which a cursor has just given this action for.
    pub fn of(action: Action, cursor: &Cursor, tables: &Tables<'_>, input: &[u8]) -> Self {
        let note = Note {
            error: match action {
                Action::Error(kind) => Some(kind),
                _ => None,
            },
            ..cursor.note()
        };
        let start = cursor.span().start;
        let mut groups = BTreeMap::new();
        if let Some(found) = note.groups(tables, input, start) {
            found.find(|spans| {
                for (index, name) in found.names().enumerate() {
                    let span = spans.get(index).map(|it| it.start - start..it.end - start);
                    groups.insert(std::str::from_utf8(name).unwrap().to_owned(), span);
                }
            });
        }
        Self {
            cause: cause_text(note.cause(tables)),
            attempted: note.attempted(tables).map(|kind| kind as usize),
            groups,
        }
    }
}

pub struct Built {
    pub text: String,
    pub grammar: Grammar,
    pub stages: Stages,
}

/// What one pass over an input gave.
#[derive(Default)]
pub struct Run<'a> {
    pub tokens: Vec<Lexeme<'a>>,
    /// One for each of those that is not dropped.
    pub details: Vec<Detail>,
    pub steps: u64,
    /// Tokens that were ready when they were asked for, as only those of the lanes are.
    pub from_lanes: usize,
    /// The others: all that the exact scanner finds, and the first after each surprise or window.
    pub unready: usize,
    /// The most moves that were made for one token, which shows the longest window.
    pub most_steps: u64,
}

/// Exactly the words that generated code would have, with no room to grow.
#[derive(Clone)]
pub struct FixedMemo(Box<[u32]>);

impl Memo for FixedMemo {
    fn words(&mut self, count: usize) -> &mut [u32] {
        &mut self.0[..count]
    }
}

impl Built {
    #[track_caller]
    pub fn new(text: impl ToString) -> Self {
        let text = text.to_string();
        Self::try_new(&text).unwrap_or_else(|errors| panic!("{text}\n{errors:#?}"))
    }

    pub fn try_new(text: &str) -> Result<Self, Vec<Diagnostic>> {
        let reading = read_spec(text);
        assert_eq!(reading.diagnostics, [], "{text}");
        let compilation = compile(&reading.grammar);
        Ok(Self {
            text: text.to_owned(),
            grammar: reading.grammar,
            stages: compilation.stages.ok_or(compilation.diagnostics)?,
        })
    }

    pub fn tables(&self) -> Tables<'_> {
        Tables::new(&self.stages.tables)
    }

    pub fn engine(&self, scanner: Scanner) -> Engine<'_> {
        Engine::restricted(&self.stages.tables, scanner)
    }

    pub fn memo(&self) -> FixedMemo {
        FixedMemo(vec![0; memo_words(&self.tables())].into())
    }

    /// What an action is called; `None` where there is nothing more for now.
    pub fn name(&self, action: Action) -> Option<&str> {
        Some(match action {
            Action::End | Action::NeedMore => return None,
            Action::Skip => SKIP,
            Action::Error(ErrorKind::TooDeep) => TOO_DEEP,
            Action::Error(_) => ERROR,
            Action::Own(kind) => &self.grammar.kinds[kind as usize].name,
        })
    }

    /// Tokens alone.
    pub fn run(&self, input: &[u8], scanner: Scanner) -> Run<'_> {
        self.run_with(input, scanner, Skips::Dropped)
    }

    /// Tokens and skips.
    pub fn run_lossless(&self, input: &[u8], scanner: Scanner) -> Vec<Lexeme<'_>> {
        self.run_with(input, scanner, Skips::Kept).tokens
    }

    pub fn run_with(&self, input: &[u8], scanner: Scanner, skips: Skips) -> Run<'_> {
        self.run_on(skips.cursor(input.len(), false), input, scanner, skips)
    }

    /// The rest of the input, with the short cuts that a `Lexer` takes.
    pub fn run_on(
        &self,
        mut cursor: Cursor,
        input: &[u8],
        scanner: Scanner,
        skips: Skips,
    ) -> Run<'_> {
        let (engine, mut memo) = (self.engine(scanner), self.memo());
        let (mut run, needs) = (Run::default(), engine.needs());
        loop {
            cursor.refill();
            let ready = cursor.take_ready(needs, engine.tables().fused(), input);
            if ready == Some(Action::Skip) && skips == Skips::Dropped {
                continue;
            }
            let found = ready.unwrap_or_else(|| cursor.next(&engine, input, &mut memo));
            run.most_steps = run.most_steps.max(cursor.steps() - run.steps);
            run.steps = cursor.steps();
            let Some(name) = self.name(found) else {
                return run;
            };
            run.tokens.push((name, cursor.span()));
            if !is_dropped(name) {
                run.details
                    .push(Detail::of(found, &cursor, engine.tables(), input));
            }
            assert!(
                run.tokens.len() <= most_tokens(input.len()),
                "no progress: {}",
                self.text
            );
            run.unready += usize::from(ready.is_none());
            run.from_lanes += usize::from(ready.is_some());
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Skips {
    Dropped,
    Kept,
}

impl Skips {
    pub const BOTH: [Self; 2] = [Self::Dropped, Self::Kept];

    pub fn cursor(self, length: usize, is_partial: bool) -> Cursor {
        let mut cursor = Cursor::new(length, is_partial);
        if self == Self::Kept {
            cursor.keep_skips();
        }
        cursor
    }
}

/// Each byte may be a token that pushes three modes, and an empty token may pop each. Layout adds some.
pub fn most_tokens(bytes: usize) -> usize {
    6 * bytes + 3
}

pub fn without_skips<'a>(lexemes: &[Lexeme<'a>]) -> Vec<Lexeme<'a>> {
    lexemes
        .iter()
        .filter(|(name, _)| !is_dropped(name))
        .cloned()
        .collect()
}
