//! The stages before the tables, against the oracle and against each other.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use lexloom_dfa::{
    Accept, CUT_SYMBOLS, Dfa, DfaState, DfaStateId, Minimal, Start, minimize,
    rounds as refinement_rounds,
};
use lexloom_engine::Scanner;
use lexloom_grammar::RuleId;
use lexloom_nfa::{ContextSet, Edge, PartId};

use crate::support::built::Built;
use crate::support::oracle::Oracle;
use crate::support::random::{Features, RandomGrammar, pick};
use crate::support::spec::{Matcher, Rule, Spec};
use crate::support::{rounds, show};

#[test]
fn the_nfa_the_dfa_and_the_minimal_dfa_match_what_the_oracle_does() {
    rounds(40, |rng| {
        let features = Features::any(rng);
        let (grammar, built) = RandomGrammar::new(rng, features);
        let mut oracle = Oracle::new(&grammar.spec);
        let (automaton, nfa) = (&built.stages.automaton, &built.stages.automaton.nfa);
        let input = grammar.input(rng, 80);
        let begins_character = |&at: &usize| features.bytes || input[at] & 0xC0 != 0x80;
        for start in (0..80).filter(begins_character) {
            for (entry, mode) in built.grammar.modes.iter().enumerate() {
                let about = || {
                    format!(
                        "in {} at {start} of {}\n{}",
                        mode.name,
                        show(&input),
                        built.text
                    )
                };
                for &part in &automaton.entries[entry] {
                    let RuleId(rule) = automaton.role(part).rule();
                    let expected = oracle.end(rule, &input, start);
                    assert_eq!(
                        nfa.simulate(part, &input, start),
                        expected,
                        "rule {rule} {}",
                        about()
                    );
                }
                let expected = oracle.longest_match(&mode.name, &input, start);
                for dfa in [&built.stages.subsets.dfa, &built.stages.minimal.dfa] {
                    let holds = |condition, at| nfa.holds(condition, &input, at);
                    let found =
                        dfa.longest_match(&nfa.alphabet, dfa.starts[entry], &input, start, holds);
                    let found = found.map(|(part, end)| (automaton.role(part).rule().0, end));
                    assert_eq!(found, expected, "{}", about());
                }
            }
        }
    });
}

/// Loops within loops are where the order of ε-moves is hardest to get right.
#[test]
fn deep_lazy_patterns_end_where_the_regex_crate_does() {
    rounds(400, |rng| {
        let spec = Spec {
            rules: vec![Rule::new(
                "Rule",
                Matcher::regex(&format!("x{}b??c?", loops(rng, 4))),
            )],
            ..Spec::default()
        };
        let (built, mut oracle) = (Built::new(&spec), Oracle::new(&spec));
        for _ in 0..20 {
            let input: Vec<u8> = b"x"
                .iter()
                .copied()
                .chain((0..6).map(|_| pick(rng, b"aabbc")))
                .collect();
            let expected = oracle.end(0, &input, 0);
            let (name, span) = built.run(&input, Scanner::Exact).tokens.remove(0);
            assert_eq!(
                (name == "Rule").then_some(span.end),
                expected,
                "{}\n{spec}",
                show(&input)
            );
        }
    });
}

fn loops(rng: &mut Rng, depth: u32) -> String {
    let inner = |rng: &mut Rng| loops(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.u32(0..7) } {
        0 => pick(rng, &["a", "b", "c", "[ab]", "[abc]", ""]).to_owned(),
        1 | 2 => inner(rng) + &inner(rng),
        // A group keeps regex-syntax from factoring out a common prefix, which reorders paths.
        3 => format!("(?:({})|({}))", inner(rng), inner(rng)),
        _ => {
            let count = pick(rng, &["*", "*", "+", "?", "{2,}", "{0,2}"]);
            format!("(?:{}){count}{}", inner(rng), pick(rng, &["", "?"]))
        }
    }
}

#[test]
fn no_two_states_of_a_minimal_dfa_are_equivalent() {
    let (mut grammars, mut shrunk) = (0, 0);
    rounds(30, |rng| {
        let features = Features {
            word_edges: false,
            ..Features::any(rng)
        };
        let (_, built) = RandomGrammar::new(rng, features);
        let (dfa, minimal) = (&built.stages.subsets.dfa, &built.stages.minimal.dfa);
        assert_eq!(
            count_distinct(minimal),
            minimal.states.len(),
            "{}",
            built.text
        );
        grammars += 1;
        shrunk += usize::from(count_distinct(dfa) < dfa.states.len());
    });
    assert!(
        shrunk >= grammars / 2,
        "only {shrunk} DFAs had states to merge"
    );
}

#[test]
fn hopcroft_finds_the_partition_that_refinement_by_rounds_ends_in() {
    rounds(40, |rng| {
        let features = Features::any(rng);
        let (_, built) = RandomGrammar::new(rng, features);
        let (dfa, minimal) = (&built.stages.subsets.dfa, &built.stages.minimal);
        assert_eq!(
            refinement_rounds(dfa).last().unwrap().blocks,
            blocks(dfa, minimal),
            "{}",
            built.text
        );
    });
}

/// Unlike a grammar's DFA, these start as two large blocks that take many splits.
#[test]
fn hopcroft_agrees_with_rounds_on_random_tables() {
    rounds(1_500, |rng| {
        let (count, symbols) = (rng.u32(2..24), rng.u32(1..4));
        let accept = Accept {
            part: PartId(0),
            after: ContextSet::ANY,
            condition: None,
            cut: None,
        };
        let state = |_| {
            let accepts = Vec::from_iter(rng.bool().then_some(accept));
            let edge = |symbol| {
                let target = DfaStateId(rng.u32(..count));
                (rng.u32(..12) != 0).then_some(Edge {
                    first: 2 * symbol,
                    last: 2 * symbol,
                    target,
                })
            };
            DfaState {
                edges: (0..symbols).filter_map(edge).collect(),
                accepts,
            }
        };
        let dfa = Dfa {
            states: (0..count).map(state).collect(),
            starts: vec![Start([DfaStateId(0); 5])],
        };
        let minimal = minimize(&dfa);
        assert_eq!(
            refinement_rounds(&dfa).last().unwrap().blocks,
            blocks(&dfa, &minimal)
        );
        assert_eq!(count_distinct(&minimal.dfa), minimal.dfa.states.len());
    });
}

/// For each minimal state, the states that were merged into it.
fn blocks(dfa: &Dfa, minimal: &Minimal) -> Vec<Vec<DfaStateId>> {
    let mut blocks = vec![Vec::new(); minimal.dfa.states.len()];
    for id in dfa.ids() {
        if let Some(merged) = minimal.merged_into[id.index()] {
            blocks[merged.index()].push(id);
        }
    }
    blocks
}

/// The states that some text tells apart, by Moore's method on a table with a column per symbol.
fn count_distinct(dfa: &Dfa) -> usize {
    let edges = dfa.states.iter().flat_map(|state| &state.edges);
    let bounds = edges.flat_map(|edge| [edge.first, edge.last + 1]);
    let symbols: BTreeSet<u32> = bounds.chain([0, CUT_SYMBOLS]).collect();
    let mut classes = number(dfa.states.iter().map(|state| state.contenders()));
    loop {
        let class = |id: DfaStateId| classes[id.index()];
        let refined = number(dfa.ids().map(|id| {
            let moves = symbols
                .iter()
                .map(|&symbol| dfa.state(id).next(symbol).map(class));
            (class(id), moves.collect::<Vec<_>>())
        }));
        if refined == classes {
            return classes.into_iter().max().map_or(0, |last| last + 1);
        }
        classes = refined;
    }
}

/// Gives equal keys one number.
fn number<K: Eq + std::hash::Hash>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    keys.map(|key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    })
    .collect()
}
