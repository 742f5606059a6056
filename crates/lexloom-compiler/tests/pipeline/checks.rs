//! What the compiler says of a grammar is true of the way it lexes.

use lexloom_compiler::compile;
use lexloom_engine::Scanner;
use lexloom_grammar::{Diagnostic, Grammar, TieBreak, read_spec};

use crate::support::built::Built;
use crate::support::oracle::Oracle;
use crate::support::random::{Features, RandomGrammar};
use crate::support::{assert_same, rounds, show};

#[test]
fn a_rule_said_to_match_nothing_or_never_to_win_does_neither() {
    let (mut total, mut blamed) = (0, 0);
    rounds(40, |rng| {
        let features = Features {
            word_edges: rng.u32(0..20) == 0,
            ..Features::any(rng)
        };
        let draft = RandomGrammar::draft(rng, features);
        let (text, input) = (draft.text(), draft.input(rng, 200));
        let (grammar, mut oracle) = (read_spec(&text).grammar, Oracle::new(&draft.spec));
        total += 1;
        for diagnostic in compile(&grammar)
            .diagnostics
            .iter()
            .filter(|found| !found.message.contains("limit"))
        {
            let rule = grammar
                .rules
                .iter()
                .position(|rule| rule.site == diagnostic.primary.site)
                .unwrap();
            blamed += 1;
            for at in (0..200).filter(|&at| features.bytes || input[at] & 0xC0 != 0x80) {
                let wins = |mode: &String| {
                    oracle
                        .longest_match(mode, &input, at)
                        .is_some_and(|(winner, _)| winner == rule)
                };
                let refuted = draft.spec.rules[rule].modes.iter().any(wins)
                    || diagnostic.is_error() && oracle.end(rule, &input, at).is_some();
                assert!(
                    !refuted,
                    "{} at {at} of {}\n{text}",
                    diagnostic.message,
                    show(&input)
                );
            }
        }
    });
    assert!(blamed >= total / 10, "only {blamed} rules were blamed");
}

#[test]
fn where_priorities_leave_no_tie_the_order_of_rules_does_not_matter() {
    let (mut total, mut tied) = (0, 0);
    rounds(30, |rng| {
        let features = Features {
            word_edges: false,
            ..Features::any(rng)
        };
        let (random, built) = RandomGrammar::new(rng, features);
        let forward = Grammar {
            tie_break: TieBreak::Priority,
            ..built.grammar
        };
        let mut backward = forward.clone();
        backward.rules.reverse();
        let builds = [forward, backward].map(|grammar| {
            let compilation = compile(&grammar);
            let mut errors = compilation
                .diagnostics
                .iter()
                .filter(|found| Diagnostic::is_error(found));
            assert!(
                errors.all(|error| !error.related.is_empty()),
                "a tie names the other rule"
            );
            Some(Built {
                text: built.text.clone(),
                stages: compilation.stages?,
                grammar,
            })
        });
        total += 1;
        match &builds {
            [None, None] => tied += 1,
            [Some(forward), Some(backward)] => {
                let input = random.input(rng, 500);
                let [left, right] =
                    [forward, backward].map(|built| built.run_lossless(&input, Scanner::Lanes));
                assert_same(&left, &right, || {
                    format!("{}\n{}", show(&input), built.text)
                });
            }
            _ => panic!("only one order ties:\n{}", built.text),
        }
    });
    assert!(
        (total / 10..=total - total / 10).contains(&tied),
        "{tied} of {total} grammars tied"
    );
}
