//! The first line is a regex and the rest is input. The regex gets a message that points into
//! it, or a DFA and tables that match what its NFA does.

#![no_main]

use lexloom_compiler::compile;
use lexloom_engine::{Action, Engine, Scanner};
use lexloom_fuzz::{check_short_input, limits, tokens};
use lexloom_grammar::{Matcher, Regex, read_spec_with_limits};

const SPEC: &str = "let digit = /[0-9]/\nlet pair = /ab|(?&digit)é/\nRule = /placeholder/";

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let (regex, input) = text.split_once('\n').unwrap_or((&text, &text));
    let mut grammar = read_spec_with_limits(SPEC, limits()).grammar;
    grammar.rules[0].matcher = Matcher::Regex(Regex {
        text: regex.to_owned(),
        unicode: true,
    });
    let compilation = compile(&grammar);
    let labels = compilation.diagnostics.iter().map(|found| found.cause());
    for label in labels.filter(|label| label.site == grammar.rules[0].site) {
        assert!(
            label
                .within
                .clone()
                .is_none_or(|part| regex.get(part).is_some()),
            "{label:?}"
        );
    }
    let Some(stages) = compilation.stages else {
        return assert!(!compilation.diagnostics.is_empty());
    };
    check_short_input(&stages, input);
    let (nfa, part) = (&stages.automaton.nfa, stages.automaton.entries[0][0]);
    for (action, span) in tokens(
        &Engine::restricted(&stages.tables, Scanner::Exact),
        input.as_bytes(),
    )
    .into_iter()
    .take(20)
    {
        assert_eq!(
            nfa.simulate(part, input.as_bytes(), span.start),
            (action == Action::Own(0)).then_some(span.end)
        );
    }
});
