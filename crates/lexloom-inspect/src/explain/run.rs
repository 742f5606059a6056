//! One text's way through the three automata.

use lexloom_diagnostic::{braces, quote_text};
use lexloom_nfa::Symbol;
use lexloom_notation::spell;
use lexloom_render::{Document, Prose, Table};
use serde_json::{Value, json};

use super::construction::{Construction, DfaRow};
use super::sentences;

pub(super) struct Run<'w> {
    construction: &'w Construction<'w>,
    text: &'w str,
    /// What was read and the DFA state after it, from the start to the end or the first dead end.
    pub steps: Vec<(Option<Symbol>, Option<usize>)>,
}

impl<'w> Run<'w> {
    pub fn new(construction: &'w Construction<'w>, text: &'w str) -> Self {
        let mut steps = vec![(None, Some(0))];
        let mut state = Some(0);
        for symbol in construction.language.symbols_of(text) {
            let Some(from) = state else { break };
            let column = construction
                .columns
                .iter()
                .position(|column| column.symbols.contains(symbol));
            state = column.and_then(|column| construction.dfa[from].next[column]);
            steps.push((Some(symbol), state));
        }
        Self {
            construction,
            text,
            steps,
        }
    }

    pub fn write(&self, document: &mut Document) {
        document.heading(sentences::HEADING);
        let header = sentences::table_header(self.construction.is_deterministic);
        let mut table = Table::new(sentences::TABLE_NAME, header);
        for &(symbol, state) in &self.steps {
            let name = |row: Option<&DfaRow>| row.map_or("-".to_owned(), |row| row.name.clone());
            let (dfa, minimal) = self.rows(state);
            let reads = symbol.map(|symbol| self.construction.language.speller.symbol(symbol));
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
        let (construction, text) = (self.construction, quote_text(self.text.as_bytes()));
        let [.., (_, Some(from)), (Some(symbol), None)] = self.steps[..] else {
            let state = self.last().map_or("", |row| &row.name);
            return sentences::ends_in(&text, state, self.accepted());
        };
        let name = construction.language.speller.symbol(symbol);
        let mut columns = construction.columns.iter();
        match columns.any(|column| column.symbols.contains(symbol)) {
            true => sentences::no_move(&text, &construction.dfa[from].name, &name),
            false => sentences::unknown_symbol(&text, &name),
        }
    }

    pub fn json(&self) -> Value {
        let steps = self.steps.iter().map(|&(symbol, state)| {
            let (dfa, minimal) = self.rows(state);
            json!({
                "symbol": symbol.map(|symbol| spell(&[symbol], &self.construction.language.speller.words)),
                "dfa": dfa.map(|row| &row.name),
                "minimal": minimal.map(|row| &row.name),
            })
        });
        json!({"input": self.text, "accepted": self.accepted(), "steps": steps.collect::<Value>()})
    }

    fn rows(&self, state: Option<usize>) -> (Option<&DfaRow>, Option<&DfaRow>) {
        let merged = state.and_then(|state| self.construction.merged_into[state]);
        (
            state.map(|state| &self.construction.dfa[state]),
            merged.map(|state| &self.construction.minimal[state]),
        )
    }

    fn last(&self) -> Option<&DfaRow> {
        self.rows(self.steps.last()?.1).0
    }

    fn accepted(&self) -> bool {
        self.last().is_some_and(|row| row.accepting)
    }
}
