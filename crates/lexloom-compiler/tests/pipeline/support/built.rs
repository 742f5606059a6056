//! A compiled grammar, and the ways to run it.

use std::ops::Range;

use lexloom_compiler::{Stages, compile};
use lexloom_engine::{Cursor, Memo, Scanner, Tables, action};
use lexloom_grammar::{Diagnostic, Grammar, read_spec};

/// A kind's name, or one of the names below, and its bytes.
pub type Lexeme<'a> = (&'a str, Range<usize>);

pub const SKIP: &str = "(skip)";
pub const ERROR: &str = "(error)";
pub const TOO_DEEP: &str = "(too deep)";

pub struct Built {
    pub text: String,
    pub grammar: Grammar,
    pub stages: Stages,
}

/// What one pass over an input gave.
#[derive(Default)]
pub struct Run<'a> {
    pub tokens: Vec<Lexeme<'a>>,
    pub steps: u64,
    /// Tokens that were found long before they were asked for, as only the lanes do.
    pub from_lanes: usize,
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

    pub fn memo(&self) -> FixedMemo {
        FixedMemo(vec![0; self.stages.memo_words].into())
    }

    /// What an action is called; `None` where there is nothing more for now.
    pub fn name(&self, action: u32) -> Option<&str> {
        Some(match action {
            action::END | action::NEED_MORE => return None,
            action::SKIPPED => SKIP,
            action::UNMATCHED => ERROR,
            action::TOO_DEEP => TOO_DEEP,
            kind => &self.grammar.kinds[kind as usize].name,
        })
    }

    pub fn run(&self, input: &[u8], scanner: Scanner) -> Run<'_> {
        /// More tokens than the direct scanner finds at once.
        const BEYOND_A_BURST: usize = 65;
        let (tables, mut memo) = (self.tables(), self.memo());
        let mut cursor = cursor(input.len(), false, scanner);
        let (mut run, mut free) = (Run::default(), 0);
        while let Some(name) = self.name(cursor.next(&tables, input, &mut memo)) {
            run.tokens.push((name, cursor.span()));
            assert!(
                run.tokens.len() <= input.len() + 1,
                "no progress: {}",
                self.text
            );
            // No scanner makes a move on a byte that begins no match.
            let matched = usize::from(name != ERROR && name != "Unknown");
            free = if cursor.steps() == run.steps {
                free + matched
            } else {
                0
            };
            run.from_lanes += usize::from(free > BEYOND_A_BURST);
            run.steps = cursor.steps();
        }
        Run {
            steps: cursor.steps(),
            ..run
        }
    }

    /// Tokens and skips.
    pub fn run_lossless(&self, input: &[u8], scanner: Scanner) -> Vec<Lexeme<'_>> {
        let (tables, mut memo) = (self.tables(), self.memo());
        let mut cursor = cursor(input.len(), false, scanner);
        let next = || {
            let name = self.name(cursor.next_or_skip(&tables, input, &mut memo))?;
            Some((name, cursor.span()))
        };
        std::iter::from_fn(next).take(input.len() + 2).collect()
    }
}

pub fn cursor(length: usize, partial: bool, scanner: Scanner) -> Cursor {
    let mut cursor = Cursor::new(length, partial);
    cursor.restrict(scanner);
    cursor
}

pub fn without_skips<'a>(lexemes: &[Lexeme<'a>]) -> Vec<Lexeme<'a>> {
    lexemes
        .iter()
        .filter(|(name, _)| *name != SKIP)
        .cloned()
        .collect()
}
