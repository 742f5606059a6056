//! One text's way through the three automata.

use lexloom_diagnostic::{braces, quote_text};
use lexloom_nfa::Symbol;
use lexloom_notation::spell;
use lexloom_render::{Document, Prose, Table};
use serde_json::{Value, json};

use super::sentences;
use super::working::{Row, Working};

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
        document.heading(sentences::HEADING);
        let header = sentences::table_header(self.working.is_deterministic);
        let mut table = Table::new(sentences::TABLE_NAME, header);
        for &(symbol, state) in &self.steps {
            let name = |row: Option<&Row>| row.map_or("-".to_owned(), |row| row.name.clone());
            let (dfa, minimal) = self.rows(state);
            let reads = symbol.map(|symbol| self.working.language.speller.symbol(symbol));
            let cells = [
                reads.unwrap_or_default(),
                name(dfa),
                name(minimal),
                braces(dfa.map_or(&[][..], |row| &row.set)),
            ];
            table.rows.push(cells[..header.len()].to_vec());
        }
        document.table(table);
        document.paragraph(self.verdict());
    }

    fn verdict(&self) -> Prose {
        let (working, text) = (self.working, quote_text(self.text.as_bytes()));
        let [.., (_, Some(from)), (Some(symbol), None)] = self.steps[..] else {
            let state = self.last().map_or("", |row| &row.name);
            return sentences::ends_in(&text, state, self.accepted());
        };
        let name = working.language.speller.symbol(symbol);
        let mut columns = working.columns.iter();
        match columns.any(|column| column.symbols.contains(symbol)) {
            true => sentences::no_move(&text, &working.dfa[from].name, &name),
            false => sentences::unknown_symbol(&text, &name),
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
