//! One text's way through the three automata.

use lexloom_diagnostic::{braces, quote_text};
use lexloom_nfa::Symbol;
use lexloom_notation::spell;
use lexloom_render::{Document, Table};
use serde_json::{Value, json};

use super::working::{Row, Working};

/// The page keeps the section of this name in step with its text box.
pub(super) const HEADING: &str = "4. The run";

pub(super) struct Run<'w> {
    working: &'w Working<'w>,
    text: &'w str,
    /// What was read and the DFA state after it, from the start to the end or the first dead end.
    pub steps: Vec<(Option<Symbol>, Option<usize>)>,
}

impl<'w> Run<'w> {
    pub fn new(working: &'w Working<'w>, text: &'w str) -> Self {
        let mut steps = vec![(None, Some(0))];
        let mut state = Some(0);
        for symbol in working.language.symbols_of(text) {
            let Some(from) = state else { break };
            let column = working
                .columns
                .iter()
                .position(|column| column.symbols.contains(symbol));
            state = column.and_then(|column| working.dfa[from].next[column]);
            steps.push((Some(symbol), state));
        }
        Self {
            working,
            text,
            steps,
        }
    }

    pub fn tell(&self, document: &mut Document) {
        document.heading(HEADING);
        let mut table = Table::new("Run", &["reads", "DFA", "minimal DFA", "NFA states"]);
        for &(symbol, state) in &self.steps {
            let name = |row: Option<&Row>| row.map_or("-".to_owned(), |row| row.name.clone());
            let (dfa, minimal) = self.rows(state);
            let reads = symbol.map(|symbol| self.working.language.speller.symbol(symbol));
            table.row([
                reads.unwrap_or_default(),
                name(dfa),
                name(minimal),
                braces(dfa.map_or(&[][..], |row| &row.set)),
            ]);
        }
        // A DFA's own table has no sets to show.
        if self.working.is_deterministic {
            for row in table.rows.iter_mut().chain([&mut table.header]) {
                row.pop();
            }
        }
        document.table(table);
        let text = quote_text(self.text.as_bytes());
        match self.steps[..] {
            [.., (_, Some(from)), (Some(symbol), None)] => {
                let name = self.working.language.speller.symbol(symbol);
                if self
                    .working
                    .columns
                    .iter()
                    .any(|column| column.symbols.contains(symbol))
                {
                    document.say(
                        "§ is rejected: § has no move on §.",
                        &[&text, &self.working.dfa[from].name, &name],
                    );
                } else {
                    document.say("§ is rejected: § is not in the alphabet.", &[&text, &name]);
                }
            }
            _ => {
                let name = self.last().map_or("", |row| &row.name);
                let (verdict, accepts) = if self.accepted() {
                    ("accepted", "accepts")
                } else {
                    ("rejected", "does not accept")
                };
                document.say(
                    &format!("§ is {verdict}: it ends in §, which {accepts}."),
                    &[&text, name],
                );
            }
        }
    }

    pub fn json(&self) -> Value {
        let steps = self.steps.iter().map(|&(symbol, state)| {
            let (dfa, minimal) = self.rows(state);
            json!({
                "symbol": symbol.map(|symbol| spell(&[symbol], &self.working.language.speller.words)),
                "dfa": dfa.map(|row| &row.name),
                "minimal": minimal.map(|row| &row.name),
            })
        });
        json!({"input": self.text, "accepted": self.accepted(), "steps": steps.collect::<Value>()})
    }

    fn rows(&self, state: Option<usize>) -> (Option<&Row>, Option<&Row>) {
        let merged = state.and_then(|state| self.working.merged_into[state]);
        (
            state.map(|state| &self.working.dfa[state]),
            merged.map(|state| &self.working.minimal[state]),
        )
    }

    fn last(&self) -> Option<&Row> {
        self.rows(self.steps.last()?.1).0
    }

    fn accepted(&self) -> bool {
        self.last().is_some_and(|row| row.accepting)
    }
}
