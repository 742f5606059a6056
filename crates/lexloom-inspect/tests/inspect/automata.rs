//! The worked examples of `automata.json`.

use lexloom_inspect::{ExplainOptions, explain};
use lexloom_notation::Language;
use lexloom_render::{Format, Stage};
use serde_json::{Map, Value, json};

use crate::{difference, explained, items, regex, table, textbook};

fn cases() -> Vec<(Value, Language)> {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../automata.json")).unwrap();
    assert_eq!(cases.len(), 17);
    let with_language = |case: Value| {
        let language = match (case["regex"].as_str(), case["textbook"] == true) {
            (Some(text), true) => textbook(text),
            (Some(text), false) => regex(text),
            (None, _) => table(case["table"].as_str().unwrap()),
        };
        (case, language)
    };
    cases.into_iter().map(with_language).collect()
}

fn sorted(set: &Value) -> Value {
    let Some(members) = set.as_array() else {
        return Value::Null;
    };
    let mut members: Vec<&str> = members
        .iter()
        .map(|member| member.as_str().unwrap())
        .collect();
    members.sort_unstable();
    json!(members)
}

/// The states in order, with each move given as the set that `set_of` finds for it.
fn by_sets(states: &Value, set_of: impl Fn(&Value) -> Value) -> Vec<Value> {
    let state = |state: &Value| {
        let moves = state["next"].as_object().unwrap().iter();
        let next: Map<_, _> = moves
            .map(|(symbol, target)| (symbol.clone(), sorted(&set_of(target))))
            .collect();
        json!([sorted(&state["set"]), state["accepting"], next])
    };
    items(states).iter().map(state).collect()
}

#[test]
fn every_case_has_its_sets_moves_partitions_and_minimal_size() {
    for (case, language) in cases() {
        let found = explained(&language, ExplainOptions::default());
        assert_eq!(
            case["minimal_states"],
            items(&found["minimal"]).len(),
            "{case}"
        );
        if let Some(rounds) = case.get("rounds") {
            assert_eq!(&found["rounds"], rounds, "{case}");
        }
        if let Some(dfa) = case.get("dfa") {
            let named = |name: &Value| {
                let state = items(&found["dfa"])
                    .iter()
                    .find(|state| state["name"] == *name);
                state.map_or(Value::Null, |state| state["set"].clone())
            };
            assert_eq!(
                by_sets(&found["dfa"], named),
                by_sets(dfa, Value::clone),
                "{case}"
            );
        }
    }
}

#[test]
fn every_printed_table_reads_back_with_its_sources_language() {
    // A table needs a column, and these two have no symbol.
    let has_symbols = |case: &Value| case["regex"] != "ε" && case["regex"] != "∅";
    for (case, language) in cases() {
        if !has_symbols(&case) {
            let accepts =
                explained(&language, ExplainOptions::default())["minimal"][0]["accepting"] == true;
            let by_hand = table(if accepts {
                "state a\n*A -"
            } else {
                "state a\nA -"
            });
            assert_eq!(difference(&language, &by_hand), None);
            continue;
        }
        for stage in [Stage::Nfa, Stage::Dfa, Stage::Minimal] {
            for (format, complete) in [
                (Format::Text, false),
                (Format::Csv, true),
                (Format::Markdown, false),
                (Format::Latex, true),
            ] {
                let options = ExplainOptions {
                    format,
                    stage: Some(stage),
                    complete,
                    ..Default::default()
                };
                let printed = explain(&language, &options).unwrap();
                assert_eq!(difference(&language, &table(&printed)), None, "{printed}");
            }
        }
    }
}

#[test]
fn a_printed_nfa_reads_back_with_a_symbol_that_others_write_for_epsilon() {
    for source in ["aE", r"\$a", "€"] {
        for format in [Format::Text, Format::Csv, Format::Markdown, Format::Latex] {
            let options = ExplainOptions {
                format,
                stage: Some(Stage::Nfa),
                ..Default::default()
            };
            let printed = explain(&regex(source), &options).unwrap();
            assert_eq!(
                difference(&regex(source), &table(&printed)),
                None,
                "{printed}"
            );
        }
    }
}

#[test]
fn a_line_with_a_word_of_symbols_or_a_new_state_is_no_caption() {
    let read = |text: &str| Language::from_table("a", text, &Default::default());
    let rows = "state a b\n->p p q\n*q q p\n";
    for line in ["Answer (ab|ba)?", "Answer ab", "or (ab)|(ba)", "r s"] {
        assert!(read(&format!("{rows}{line}")).is_err(), "{line}");
    }
    assert!(read("p a q\nstart: p\nfinal: q\nr on c go to s").is_err());
    assert!(read("state 0 1\n->p p q\n*q q p\nRegex 01|10").is_err());
    for line in ["Table 2: the automaton M", "Q = p, q, dead"] {
        assert!(read(&format!("{line}\n{rows}")).is_ok(), "{line}");
    }
}
