//! Two sets of whole texts.

use lexloom_compare::{LanguageVerdict, accepts, run, start};
use lexloom_dfa::{Dfa, DfaStateId};
use lexloom_diagnostic::{Diagnostic, quote_text};
use lexloom_grammar::Limits;
use lexloom_notation::{Language, spell};
use lexloom_render::{Document, Format, Labels, Machine, Stage, State, Table};
use lexloom_symbols::{FIRST_WORD, Speller};
use serde_json::json;

use super::document::{add_sides, new_document, report};
use crate::Report;
use crate::explain::{ExplainOptions, describe_language};

/// Says that two languages are the same, or gives a shortest text that only one of them has.
pub fn compare_languages(
    sides: [&Language; 2],
    format: Format,
    limits: &Limits,
) -> Result<Report, Diagnostic> {
    let document = describe_language_comparison(sides, format, limits)?;
    Ok(report(&document, format))
}

/// The document that [`compare_languages`] writes.
pub fn describe_language_comparison(
    sides: [&Language; 2],
    format: Format,
    limits: &Limits,
) -> Result<Document, Diagnostic> {
    let LanguageVerdict {
        words,
        dfas,
        difference,
    } = lexloom_compare::compare_languages(sides, limits)?;
    let mut document = new_document(sides.map(|side| side.name.as_str()));
    let mut table = Table::new("Verdict", &["side", "verdict", "text"]);
    match &difference {
        None => {
            document.say(
                "They are the same: each accepts exactly the texts that the other does.",
                &[],
            );
            table.row(["both".to_owned(), "same".to_owned(), String::new()]);
        }
        Some(symbols) => {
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
    if difference.is_some() || format == Format::Csv {
        document.table(table);
    }
    for (side, dfa) in sides.iter().zip(&dfas).filter(|_| format.has_diagrams()) {
        let mut machine = machine(side, dfa, &words);
        if let Some(symbols) = &difference {
            machine.visit(run(dfa, symbols).map(DfaStateId::index));
        }
        document.machines.push(machine);
    }
    if format == Format::Html {
        let text = difference.map(|symbols| spell(&symbols, &words));
        let options = ExplainOptions {
            format,
            input: text.as_deref(),
            limits: limits.clone(),
            ..ExplainOptions::default()
        };
        let pages = sides.map(|side| describe_language(side, &options));
        document.differs = text.is_some();
        add_sides(&mut document, pages);
    }
    Ok(document)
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
        counterparts: dfa.ids().map(|id| vec![id.index()]).collect(),
        ..labels.into_machine(Stage::Minimal, states, columns, |set, _| speller.label(set))
    }
}
