//! Every scanner, and the lexer that is loaded at run time, against the oracle, on random grammars.

use fastrand::Rng;
use lexloom_engine::Scanner;

use crate::check_loaded;
use crate::support::built::{Built, Skips, without_skips};
use crate::support::oracle::Oracle;
use crate::support::random::{Features, RandomGrammar};
use crate::support::{assert_same, rounds, show};

pub struct Outcome {
    /// Whether the oracle had its say. If not, the scanners were held to the plainest of them.
    pub judged: bool,
    /// The fewest tokens that any scanner with lanes took from them.
    pub from_lanes: usize,
}

#[track_caller]
pub fn check(built: &Built, oracle: &mut Oracle<'_>, input: &[u8]) -> Outcome {
    let plain = built.run_with(input, Scanner::Exact, Skips::Kept);
    let verdict = oracle.lex(input, &plain.tokens);
    let judged = verdict.is_some();
    let (lexemes, details) = match verdict {
        Some(lexemes) => (lexemes, std::mem::take(&mut oracle.details)),
        None => (plain.tokens, plain.details),
    };
    let tokens = without_skips(&lexemes);
    let mut from_lanes = Vec::new();
    for scanner in Scanner::ALL {
        let about = || format!("{scanner:?} on {}\n{}", show(input), built.text);
        let run = built.run(input, scanner);
        assert_same(&run.tokens, &tokens, about);
        assert_same(&run.details, &details, about);
        if scanner > Scanner::Exact {
            from_lanes.push(run.from_lanes);
            let about = || format!("with skips, {}", about());
            assert_same(&built.run_lossless(input, scanner), &lexemes, about);
        } else {
            assert_eq!(run.unready, tokens.len(), "this is no sign of the lanes");
        }
    }
    check_loaded(built, input, &lexemes, &details);
    Outcome {
        judged,
        from_lanes: from_lanes.into_iter().min().unwrap_or(0),
    }
}

#[track_caller]
pub fn assert_lanes_ran(count: usize, least: usize) {
    assert!(count >= least, "the lanes served {count}, not {least}");
}

fn check_random_grammars(count: u64, features: fn(&mut Rng) -> Features) {
    let (mut total, mut judged, mut reached) = (0, 0, 0);
    rounds(count, |rng| {
        let features = features(rng);
        let (grammar, built) = RandomGrammar::new(rng, features);
        let mut oracle = Oracle::new(&grammar.spec);
        for length in 0..20 {
            check(&built, &mut oracle, &grammar.input(rng, length));
        }
        let length = if rng.u32(0..4) == 0 {
            rng.usize(8_000..20_000)
        } else {
            rng.usize(2_000..4_000)
        };
        let outcome = check(&built, &mut oracle, &grammar.input(rng, length));
        total += 1;
        judged += usize::from(outcome.judged);
        reached += usize::from(outcome.from_lanes > 0);
    });
    assert!(
        judged >= total * 3 / 4,
        "the oracle judged {judged} long inputs of {total}"
    );
    assert_lanes_ran(reached, total / 8);
}

#[test]
fn plain_grammars_agree_with_the_oracle() {
    check_random_grammars(40, Features::plain);
}

#[test]
fn grammars_with_any_feature_agree_with_the_oracle() {
    check_random_grammars(50, Features::any);
}

#[test]
fn lookaheads_anywhere_agree_with_the_oracle() {
    check_random_grammars(25, |rng| Features {
        inner_lookahead: true,
        word_edges: rng.u32(0..8) == 0,
        ..Features::any(rng)
    });
}

#[test]
fn groups_and_closers_agree_with_the_oracle() {
    check_random_grammars(25, |rng| Features {
        groups: true,
        closers: rng.bool(),
        word_edges: rng.u32(0..4) == 0,
        ..Features::any(rng)
    });
}

#[test]
fn lazy_rules_with_lookahead_agree_with_the_oracle() {
    check_random_grammars(15, |rng| Features {
        lazy: true,
        lookahead: true,
        anchors: rng.bool(),
        ..Features::default()
    });
}

#[test]
fn layout_and_trivia_agree_with_the_oracle() {
    check_random_grammars(25, |rng| Features {
        layout: true,
        trivia: rng.bool(),
        ..Features::any(rng)
    });
}
