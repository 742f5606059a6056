//! Automata and regexes as courses write them: each is read as meant, or is refused.

mod cases;

use lexloom_grammar::Limits;
use lexloom_inspect::{ExplainOptions, explain};
use lexloom_notation::{Alphabet, Language, Notation, Written};
use serde_json::{Value, json};

use crate::{difference, explained, regex, table};
use cases::{
    BAD_AUTOMATA, BAD_REGEXES, Case, DOUBTFUL_AUTOMATA, DOUBTFUL_REGEXES, LISTS, REGEXES, TABLES,
};

#[track_caller]
fn check((source, meant, notes): Case, language: &Language) -> Option<String> {
    let said: Vec<&str> = language
        .notes()
        .iter()
        .map(|note| note.message.as_str())
        .collect();
    let has_notes = said.len() == notes.len()
        && notes
            .iter()
            .all(|note| said.iter().any(|it| it.contains(note)));
    let differs = difference(language, &regex(meant));
    (differs.is_some() || !has_notes)
        .then(|| format!("{source}\ndiffers on {differs:?}, and says {said:?}\n"))
}

fn read(written: Written<'_>) -> Result<Language, lexloom_diagnostic::Diagnostic> {
    Language::read(written, &Alphabet::default(), &Limits::default())
}

fn automaton(text: &str) -> Written<'_> {
    Written::Automaton {
        name: "table",
        text,
    }
}

fn in_textbook(text: &str) -> Written<'_> {
    Written::Regex(text, Notation::Textbook)
}

#[track_caller]
fn check_all(cases: &[Case], written: fn(&str) -> Written<'_>) {
    let wrong = cases
        .iter()
        .filter_map(|&case| match read(written(case.0)) {
            Ok(language) => check(case, &language),
            Err(fault) => Some(format!("{}\nis refused: {fault}\n", case.0)),
        });
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_shared_case_is_read_as_meant_or_refused() {
    let files = [
        include_str!("../notation.json"),
        include_str!("../course-files.json"),
    ];
    let cases = files
        .map(|text| serde_json::from_str::<Vec<Value>>(text).unwrap())
        .concat();
    assert_eq!(cases.len(), 35);
    for case in cases {
        let source = case["table"].as_str().map(automaton);
        let found = read(
            source
                .or(case["textbook"].as_str().map(in_textbook))
                .unwrap(),
        );
        let cause = match case["about"].as_str().unwrap() {
            "E for the ε column" | "a column that may be ε" => "`E` could be one symbol or ε",
            "a regex on a line under a table, which is no caption" => "is no plain caption",
            "a JFLAP label that JFLAP cuts to one range" => "is not one range",
            _ => {
                let language = found.unwrap_or_else(|fault| panic!("{fault} in {case}"));
                let meant = regex(case["means"].as_str().unwrap());
                assert_eq!(difference(&language, &meant), None, "{case}");
                continue;
            }
        };
        let fault = found.err().unwrap();
        assert!(
            fault.message.contains(cause) && !fault.help.is_empty(),
            "{fault:?}"
        );
    }
}

#[test]
fn tables_are_read_as_meant() {
    check_all(TABLES, automaton);
}

#[test]
fn lists_of_moves_are_read_as_meant() {
    check_all(LISTS, automaton);
}

#[test]
fn regexes_are_read_as_meant() {
    check_all(REGEXES, in_textbook);
}

#[test]
fn several_starts_make_the_first_subset() {
    let language = table("state a\nr -\n->p r\n->*q q");
    let found = explained(&language, ExplainOptions::default());
    assert_eq!(found["starts"], json!(["p", "q"]));
    assert_eq!(found["dfa"][0]["set"], json!(["p", "q"]));
    assert_eq!(crate::field(&found["dfa"], "name"), ["A", "B", "C"]);
    let working = explain(&language, &ExplainOptions::default()).unwrap();
    for line in ["\n→p ", "\n→*q ", "The start is A = {p,q}."] {
        assert!(working.contains(line), "{working}");
    }
}

fn jflap(labels: &[&str]) -> String {
    let transition = |label| {
        format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>&#13;\n")
    };
    let transitions: String = labels.iter().map(transition).collect();
    let states =
        r#"<state id="1" name="q"><final/></state><state id="0" name="q"><initial/></state>"#;
    format!(
        "\n<?xml version=\"1.0\"?><!--JFLAP 7.1.--><structure><type>fa</type><automaton>{transitions}{states}</automaton></structure>"
    )
}

#[test]
fn jflaps_labels_mean_what_they_do_there() {
    let cases: [(&[&str], _, &[_]); 3] = [
        (&["", "ab", "abc"], "(abc?)?", &[]),
        (&["[0-9]", "&lt;", " "], "[0-9< ]", &[]),
        (&["E", "a"], "E|a", &[]),
    ];
    for (labels, meant, notes) in cases {
        assert_eq!(check(("", meant, notes), &table(&jflap(labels))), None);
    }
    for label in ["0,1", "λ", "eps", "[", "a[0-9]", "[ab]", "[^-a]"] {
        let fault = read(automaton(&jflap(&[label]))).err().unwrap();
        assert!(fault.message.starts_with(&format!("`{label}` ")), "{fault}");
    }
    let found = explained(&table(&jflap(&["ab"])), ExplainOptions::default());
    assert_eq!(crate::field(&found["nfa"], "name"), ["q.1", "q", "q.1.2"]);
}

#[test]
fn what_cannot_be_read_is_refused_at_its_cause() {
    let automata = BAD_AUTOMATA
        .iter()
        .chain(DOUBTFUL_AUTOMATA)
        .map(|case| (case, automaton(case.0)));
    let regexes = BAD_REGEXES
        .iter()
        .chain(DOUBTFUL_REGEXES)
        .map(|case| (case, in_textbook(case.0)));
    let wrong = automata
        .chain(regexes)
        .filter_map(|(&(source, message, culprit), written)| {
            let fault = read(written).err();
            let is_right = |fault: &lexloom_diagnostic::Diagnostic| {
                let is_doubt = DOUBTFUL_AUTOMATA
                    .iter()
                    .chain(DOUBTFUL_REGEXES)
                    .any(|case| case.0 == source);
                fault.message.contains(message)
                    && !(is_doubt && fault.help.is_empty())
                    && fault.span().map(|span| &source[span]) == Some(culprit)
            };
            (!fault.as_ref().is_some_and(is_right)).then(|| format!("{source}\ngives {fault:?}\n"))
        });
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_given_alphabet_is_sigma_and_bounds_the_symbols() {
    let over = |written, symbols| {
        Language::read(
            written,
            &Alphabet::parse(symbols).unwrap(),
            &Limits::default(),
        )
    };
    for symbols in ["012", "0,1,2", "{0, 1, 2}", "0 1 2", "0-2", "[0-2]"] {
        let language = over(in_textbook("Σ*1"), symbols).unwrap();
        assert_eq!(check(("", "[012]*1", &[]), &language), None, "{symbols}");
        let language = over(automaton("->p -Σ-> *q"), symbols).unwrap();
        assert_eq!(check(("", "[012]", &[]), &language), None, "{symbols}");
    }
    for written in [
        Written::Regex("[^a].", Notation::Regex),
        automaton("->p -[^a]-> q -Σ-> *r"),
    ] {
        assert_eq!(
            check(("", "[bc][abc]", &[]), &over(written, "abc").unwrap()),
            None
        );
    }
    let symbols =
        |language: Language| explained(&language, ExplainOptions::default())["symbols"].clone();
    assert_eq!(
        symbols(over(in_textbook("b"), "abc").unwrap()),
        json!(["a", "b", "c"])
    );
    assert_eq!(
        symbols(over(automaton("δ no\n*p p"), "yes,no").unwrap()),
        json!(["no", "yes"])
    );
    for (written, span) in [
        (in_textbook("a + c"), 4..5),
        (automaton("δ a c\n*p p p"), 5..6),
    ] {
        let fault = over(written, "ab").err().unwrap();
        assert_eq!(
            (fault.message.as_str(), fault.span()),
            ("`c` is not in the alphabet {a,b}", Some(span))
        );
    }
    assert!(
        ["", "a,ε", "[b-a]"]
            .into_iter()
            .all(|symbols| Alphabet::parse(symbols).is_err())
    );
}

#[test]
fn a_damaged_source_is_worked_or_gets_a_fault_within_its_text() {
    let jflap = jflap(&["ab", ""]);
    let automata = TABLES
        .iter()
        .chain(LISTS)
        .map(|case| case.0)
        .chain(DOUBTFUL_AUTOMATA.iter().map(|case| case.0))
        .chain([jflap.as_str()]);
    let automata = automata.map(|text| (text, automaton as fn(&str) -> Written<'_>));
    let regexes = REGEXES
        .iter()
        .map(|case| case.0)
        .chain(DOUBTFUL_REGEXES.iter().map(|case| case.0));
    for (source, written) in automata.chain(regexes.map(|text| (text, in_textbook as _))) {
        for (at, removed) in source.char_indices().step_by(3) {
            let inserted = ["", "\n", "|", "é", "{", "\\", "→", ","][at % 8];
            let text = format!(
                "{}{inserted}{}",
                &source[..at],
                &source[at + removed.len_utf8()..]
            );
            let options = ExplainOptions::default();
            let faults = match read(written(&text)) {
                Ok(language) => language
                    .notes()
                    .iter()
                    .cloned()
                    .chain(explain(&language, &options).err())
                    .collect(),
                Err(fault) => vec![fault],
            };
            for span in faults.into_iter().filter_map(|fault| fault.span()) {
                assert!(text.get(span).is_some(), "{text}");
            }
        }
    }
}
