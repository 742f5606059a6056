//! Groups in the places that random grammars seldom reach.

use lexloom_engine::Scanner;

use crate::scanners::check;
use crate::support::built::Built;
use crate::support::oracle::Oracle;
use crate::support::random::pick;
use crate::support::rounds;
use crate::support::spec::{Matcher, Rule, Spec};

/// Loops within loops, and empty rounds, are where it is hardest to say what a group took.
#[test]
fn groups_in_deep_loops_take_what_they_do_in_the_regex_crate() {
    fn loops(rng: &mut fastrand::Rng, depth: u32) -> String {
        let inner = |rng: &mut fastrand::Rng| loops(rng, depth - 1);
        match if depth == 0 { 0 } else { rng.u32(0..9) } {
            0 => pick(rng, &["a", "b", "[ab]", "[abé]", "[^a]", ""]).to_owned(),
            1 | 2 => inner(rng) + &inner(rng),
            3 => format!("(?:({})|({}))", inner(rng), inner(rng)),
            4 | 5 => format!("(?<g{}>{})", rng.u32(..), inner(rng)),
            _ => format!(
                "(?:{}){}",
                inner(rng),
                pick(rng, &["*", "*", "+", "?", "{2,}", "{0,2}"])
            ),
        }
    }
    rounds(300, |rng| {
        let regex = format!("x(?<all>{}){}", loops(rng, 4), loops(rng, 2));
        let spec = Spec {
            rules: vec![Rule::new("Rule", Matcher::regex(&regex))],
            ..Spec::default()
        };
        let (built, mut oracle) = (Built::new(&spec), Oracle::new(&spec));
        let input: String = (0..100)
            .map(|_| pick(rng, &['x', 'a', 'a', 'b', 'b', 'é']))
            .collect();
        assert!(check(&built, &mut oracle, input.as_bytes()).judged);
    });
}

#[test]
fn a_group_may_end_a_long_way_back() {
    let built = Built::new("Rule = /(?<front>[ab]*)[ab]{300}/");
    let details = built.run(&[b'a'; 1000], Scanner::Lanes).details;
    assert_eq!(details[0].groups["front"], Some(0..700));
}

#[test]
fn a_group_does_not_make_a_final_word_edge_dear() {
    for regex in [r"(?m:^)(?<line>.{1,100})\b", r"(?<line>.{1,100}\b)"] {
        let built = Built::new(format!("limit dfa_states = 5000\nRule = /{regex}/"));
        let details = built.run("é é ".as_bytes(), Scanner::Lanes).details;
        assert_eq!(details[0].groups["line"], Some(0..5));
    }
}

#[test]
fn a_name_that_comes_twice_gives_the_last_that_took_part() {
    let built = Built::new("let part = /(?<part>[a-z]+)/\nRule = /(?&part)(,(?&part))?;/");
    let details = built.run(b"ab;c,de;", Scanner::Lanes).details;
    let parts: Vec<_> = details.iter().map(|it| it.groups["part"].clone()).collect();
    assert_eq!(parts, [Some(0..2), Some(2..4)]);
}

/// Its text is known to match, so it need not tell one letter from another, or read a free tail.
#[test]
fn the_automaton_for_groups_is_small_beside_unicode_classes() {
    let built = Built::new(r"Rule = /(?<key>\w+)=(?<value>\w+) (?<rest>\p{L}.*)/");
    let groups = built
        .stages
        .automaton
        .groups(lexloom_grammar::RuleId(0))
        .unwrap();
    assert_eq!(groups.tagged.states.len(), 6);
    let details = built.run("é語=𐀀a éx".as_bytes(), Scanner::Lanes).details;
    assert_eq!(
        Vec::from_iter(details[0].groups.values().flatten()),
        [&(0..5), &(12..15), &(6..11)]
    );
}
