//! The DFA as data that the page runs: a `LanguageProgram` of `page/src/types.d.ts`.

use lexloom_dfa::ShortestTexts;
use lexloom_diagnostic::{braces, printable};
use lexloom_nfa::Symbol;
use lexloom_notation::spell;
use lexloom_render::Stage;
use serde::Serialize;
use serde_json::Value;
use serde_json::value::{RawValue, to_raw_value};

use super::construction::Construction;
use super::sentences;

#[derive(Serialize)]
#[serde(tag = "kind", rename = "language", rename_all = "camelCase")]
struct Program<'a> {
    input: String,
    stage: &'static str,
    run_heading: &'static str,
    run_table_name: &'static str,
    run_table_header: &'static [&'static str],
    sentences: Value,
    is_table: bool,
    words: &'a [String],
    columns: Vec<&'a [(Symbol, Symbol)]>,
    states: Vec<StateData<'a>>,
}

#[derive(Serialize)]
struct StateData<'a> {
    names: StateNames,
    accepting: bool,
    next: &'a [Option<usize>],
}

/// What each automaton calls a state of the DFA, if it has such a state.
#[derive(Serialize)]
struct StateNames {
    nfa: Option<String>,
    dfa: String,
    minimal: Option<String>,
}

/// The page starts with `input` in its text box, and shows `stage`.
pub(super) fn program(
    construction: &Construction<'_>,
    input: Option<&str>,
    stage: Stage,
    is_given_dfa: bool,
) -> Box<RawValue> {
    let states = construction.dfa.iter().zip(&construction.merged_into);
    let states = states.map(|(row, merged)| StateData {
        names: StateNames {
            nfa: row.set.first().map(|first| match is_given_dfa {
                true => printable(first),
                false => printable(&braces(&row.set)),
            }),
            dfa: printable(&row.name),
            minimal: merged.map(|merged| printable(&construction.minimal[merged].name)),
        },
        accepting: row.accepting,
        next: &row.next,
    });
    let columns = construction.columns.iter();
    let program = Program {
        input: input.map_or_else(|| example(construction), str::to_owned),
        stage: stage.name(),
        run_heading: sentences::HEADING,
        run_table_name: sentences::TABLE_NAME,
        run_table_header: sentences::table_header(construction.is_deterministic),
        sentences: sentences::page_templates(is_given_dfa),
        is_table: construction.language.is_table,
        words: &construction.language.speller.words,
        columns: columns.map(|column| column.symbols.ranges()).collect(),
        states: states.collect(),
    };
    to_raw_value(&program).expect("every key is a string")
}

/// A text that ends in the accepting state farthest from the start.
fn example(construction: &Construction<'_>) -> String {
    let dfa = &construction.subsets.dfa;
    let texts = ShortestTexts::new(dfa, dfa.starts[0]);
    let last = texts
        .reached()
        .iter()
        .rfind(|id| construction.dfa[id.index()].accepting);
    let columns = last.map(|&id| texts.to(id)).unwrap_or_default();
    let symbols: Vec<_> = columns
        .iter()
        .filter_map(|&column| construction.columns[column as usize].symbols.example())
        .collect();
    spell(&symbols, &construction.language.speller.words)
}
