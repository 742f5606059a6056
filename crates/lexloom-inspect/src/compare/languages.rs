//! Two sets of whole texts.

use lexloom_compiler::quote_text;
use lexloom_dfa::{Comparison, Dfa, DfaState, DfaStateId, compare, minimize};
use lexloom_grammar::{Limit, Limits};
use lexloom_nfa::{Context, Symbol};
use serde_json::json;

use crate::document::Table;
use crate::language::spell;
use crate::machine::{Labels, Machine, State};
use crate::symbols::{FIRST_WORD, Speller};
use crate::{Fault, Format, Language, Report, Stage};

/// Says that two languages are the same, or gives a shortest text that only one of them has.
pub fn compare_languages(
    sides: [&Language; 2],
    format: Format,
    limits: &Limits,
) -> Result<Report, Fault> {
    let mut words: Vec<String> = sides
        .iter()
        .flat_map(|side| side.speller.words.clone())
        .collect();
    words.sort();
    words.dedup();
    let dfas = [
        minimal_dfa(sides[0], &words, limits)?,
        minimal_dfa(sides[1], &words, limits)?,
    ];
    let [left, right] = dfas.each_ref().map(|dfa| (dfa, start(dfa)));
    let limit = limits.dfa_states(dfas[0].states.len() + dfas[1].states.len());
    let mut document = super::document(sides.map(|side| side.name.as_str()));
    let mut table = Table::new("Verdict", &["side", "verdict", "text"]);
    let comparison = compare(left, right, limit, |left, right| {
        accepts(left) == accepts(right)
    });
    match &comparison {
        Comparison::TooLarge => {
            let fault = Fault::new(format!(
                "comparing the two takes more than the limit of {limit} pairs of states"
            ));
            return Err(fault.past(Limit::DfaStates, limit));
        }
        Comparison::Same => {
            document.say(
                "They are the same: each accepts exactly the texts that the other does.",
                &[],
            );
            table.row(["both".to_owned(), "same".to_owned(), String::new()]);
        }
        Comparison::Differ(symbols) => {
            let text = spell(symbols, &words);
            let quoted = quote_text(text.as_bytes());
            document.say(
                "They differ. A shortest text that tells them apart is §.",
                &[&quoted],
            );
            let data = &mut document.data;
            (data["same"], data["text"], data["shortest"]) =
                (json!(false), json!(text), json!(true));
            for ((side, dfa), key) in sides.iter().zip(&dfas).zip(["left", "right"]) {
                let accepted =
                    accepts(run(dfa, symbols).nth(symbols.len()).map(|id| dfa.state(id)));
                data[key] = json!({"accepts": accepted});
                table.row([
                    side.name.clone(),
                    if accepted { "accepts" } else { "rejects" }.to_owned(),
                    quoted.clone(),
                ]);
            }
        }
    }
    let clean = comparison == Comparison::Same;
    if !clean || format == Format::Csv {
        document.table(table);
    }
    for (side, dfa) in sides.iter().zip(&dfas).filter(|_| format.has_diagrams()) {
        let mut machine = machine(side, dfa, &words);
        if let Comparison::Differ(symbols) = &comparison {
            machine.visit(run(dfa, symbols).map(DfaStateId::index));
        }
        document.machines.push(machine);
    }
    Ok(Report {
        text: format.render(&document),
        clean,
    })
}

/// The minimal DFA, with its words numbered by their places in `words`.
fn minimal_dfa(language: &Language, words: &[String], limits: &Limits) -> Result<Dfa, Fault> {
    let mut nfa = language.nfa.clone();
    for edge in nfa
        .states
        .iter_mut()
        .flat_map(|state| &mut state.edges)
        .filter(|edge| edge.first >= FIRST_WORD)
    {
        let word = &language.speller.words[(edge.first - FIRST_WORD) as usize];
        edge.first = FIRST_WORD + words.partition_point(|other| other < word) as Symbol;
        edge.last = edge.first;
    }
    Ok(minimize(&language.determinize(&nfa, limits)?.dfa).dfa)
}

fn start(dfa: &Dfa) -> DfaStateId {
    dfa.starts[0].after(Context::Edge)
}

fn accepts(state: Option<&DfaState>) -> bool {
    state.is_some_and(|state| {
        state
            .accepts
            .iter()
            .any(|accept| accept.after.contains(Context::Edge))
    })
}

/// The states that a text passes through, until it ends or has no move.
fn run(dfa: &Dfa, symbols: &[Symbol]) -> impl Iterator<Item = DfaStateId> {
    let mut symbols = symbols.iter();
    std::iter::successors(Some(start(dfa)), move |&state| {
        dfa.state(state).next(*symbols.next()?)
    })
}

fn machine(language: &Language, dfa: &Dfa, words: &[String]) -> Machine {
    let mut speller = Speller {
        words: words.to_vec(),
        ..language.speller.clone()
    };
    speller
        .written
        .retain(|(_, set)| set.first() < Some(FIRST_WORD));
    let mut labels = Labels::default();
    let states = dfa.ids().map(|id| State {
        name: id.0.to_string(),
        start: (id == start(dfa)).then(String::new),
        accepts: accepts(Some(dfa.state(id))).then(String::new),
        arrows: labels.arrows(
            dfa.state(id)
                .edges
                .iter()
                .map(|edge| (edge.first, edge.last, edge.target.index())),
        ),
        ..State::default()
    });
    let states = states.collect();
    let columns = labels.columns(|set| speller.label(set));
    Machine {
        title: language.name.clone(),
        lit: dfa.ids().map(|id| vec![id.index()]).collect(),
        ..labels.into_machine(Stage::Minimal, states, columns, |set, _| speller.label(set))
    }
}
