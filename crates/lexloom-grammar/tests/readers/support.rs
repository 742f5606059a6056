//! A reading as lines of text, for the tests of each reader.

use lexloom_grammar::{Literal, Matcher, ModeChange, ModeId, Reading, RuleId, Yield};

/// One line for each rule.
pub fn rules(reading: &Reading) -> Vec<String> {
    let grammar = &reading.grammar;
    let mode = |id: &ModeId| grammar.modes[id.0].name.as_str();
    let literal = |literal: &Literal| match literal {
        Literal::Text(text) => format!("{text:?}"),
        Literal::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
    };
    let lines = grammar.rules.iter().enumerate().map(|(id, rule)| {
        let pattern = match &rule.matcher {
            Matcher::Literal(text) => literal(text),
            Matcher::Regex(regex) if regex.unicode => format!("/{}/", regex.text),
            Matcher::Regex(regex) => format!("b/{}/", regex.text),
            Matcher::Nested { open, close } => format!("{}..{}", literal(open), literal(close)),
        };
        let modes: Vec<&str> = rule.modes.iter().map(mode).collect();
        let parts = [
            Some(format!("{} {pattern}", grammar.rule_name(RuleId(id)))),
            rule.ignore_case.then(|| "i".to_owned()),
            rule.priority.map(|priority| format!("p{priority}")),
            rule.has_callback.then(|| "callback".to_owned()),
            (modes != ["Main"]).then(|| format!("in {}", modes.join("+"))),
            (rule.until.as_ref()).map(|closer| format!("until {}", literal(&closer.written))),
            match rule.yields {
                Yield::Fail(message) => {
                    Some(format!("saying {}", grammar.failures[message.0].message))
                }
                _ => None,
            },
        ];
        let changes = rule.then.iter().map(|then| match then {
            ModeChange::Push(id) => format!("push {}", mode(id)),
            ModeChange::Switch(id) => format!("switch {}", mode(id)),
            ModeChange::Pop => "pop".to_owned(),
        });
        parts
            .into_iter()
            .flatten()
            .chain(changes)
            .collect::<Vec<_>>()
            .join(" ")
    });
    lines.collect()
}

/// One line for each fault: the text that it points at, its message and its help.
pub fn faults(text: &str, reading: &Reading) -> Vec<String> {
    let lines = reading.diagnostics.iter().map(|fault| {
        let place = &text[reading.locate(fault.cause())];
        let help: String = fault.help.iter().map(|help| format!(" | {help}")).collect();
        format!("[{place}] {}{help}", fault.message)
    });
    lines.collect()
}

/// Requires one fault for each expected beginning, in order.
#[track_caller]
pub fn assert_faults(text: &str, reading: &Reading, expected: &[&str]) {
    let found = faults(text, reading);
    let agree = found.len() == expected.len()
        && (found.iter().zip(expected)).all(|(found, expected)| found.starts_with(expected));
    assert!(agree, "{text}\nfound {found:#?}\nexpected {expected:#?}");
}
