//! What the compiler says of a grammar is true of the way it lexes.

use fastrand::Rng;
use lexloom_compiler::compile;
use lexloom_engine::Scanner;
use lexloom_grammar::{Diagnostic, Grammar, ModeId, Notation, read_spec};
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::support::built::Built;
use crate::support::oracle::Oracle;
use crate::support::random::{Features, RandomGrammar, pick};
use crate::support::{assert_same, rounds, show};

fn is_about_laziness(diagnostic: &Diagnostic) -> bool {
    diagnostic.message.contains("lazy repetition")
}

fn is_about_an_alternative(diagnostic: &Diagnostic) -> bool {
    diagnostic
        .message
        .starts_with("this alternative is never taken")
}

/// A pattern over `a` and `b`, thick with repetitions and with parts that can be empty.
fn repetitive_pattern(rng: &mut Rng, depth: u32) -> String {
    let part = |rng: &mut Rng| repetitive_pattern(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.u32(0..8) } {
        0 => pick(rng, &["a", "a", "b", "b", "[ab]", "", "$", r"(?-u:\B)"]).to_owned(),
        1 | 2 => part(rng) + &part(rng),
        3 => format!("(?:{}|{})", part(rng), part(rng)),
        _ => {
            let count = pick(
                rng,
                &["{0,}", "{0,}", "{1,}", "{2,}", "{0,1}", "{1,3}", "{2,2}"],
            );
            format!("(?:{}){count}{}", part(rng), pick(rng, &["", "?"]))
        }
    }
}

/// Where the `regex` crate's match ends, in `x` and each short text over `a` and `b`.
fn ends(regex: &str) -> Vec<Option<usize>> {
    let spell = |number: u32| {
        let letters = (0..number.ilog2()).map(move |bit| ['a', 'b'][(number >> bit & 1) as usize]);
        format!("x{}", letters.collect::<String>())
    };
    let matcher = PikeVM::new(regex).unwrap();
    let mut cache = matcher.create_cache();
    let end = |input: String| matcher.find(&mut cache, &input).map(|found| found.end());
    (1..64).map(spell).map(end).collect()
}

#[test]
fn a_lazy_repetition_said_to_be_idle_can_be_held_to_its_minimum() {
    let (mut total, mut blamed) = (0, 0);
    rounds(1_000, |rng| {
        let depth = rng.u32(2..5);
        let regex = format!(
            "x(?:{}){}",
            repetitive_pattern(rng, depth),
            pick(rng, &["", "*"])
        );
        let grammar = read_spec(&format!("Rule = /{regex}/")).grammar;
        total += 1;
        for warning in compile(&grammar)
            .diagnostics
            .into_iter()
            .filter(is_about_laziness)
        {
            let operator = warning.cause().within.clone().unwrap();
            let (min, _) = regex[operator.clone()].split_once(',').unwrap();
            let mut held = regex.clone();
            held.replace_range(operator, &format!("{min}}}"));
            assert_eq!(ends(&regex), ends(&held), "{regex} is not {held}");
            blamed += 1;
        }
    });
    assert!(blamed >= total / 4, "only {blamed} were blamed");
}

/// The alternatives that are said to be never taken.
fn cut_off(spec: &str) -> Vec<std::ops::Range<usize>> {
    let found = compile(&read_spec(spec).grammar).diagnostics.into_iter();
    let found = found.filter(is_about_an_alternative);
    found.map(|it| it.cause().within.clone().unwrap()).collect()
}

#[test]
fn an_alternative_that_a_lazy_rule_never_takes_is_reported() {
    for marked in [
        r"#.*?;|\r|\n|«\r\n»",
        r"<.*?>(\r|«\r\n»)x?",
        "<.*?>|a+b|«a+bc»",
        "<.*?>|«<a>b»",
        "<.*?>|a|b|«[ab]c»",
        "<.*?>(a|«ab»)*",
        "<.*?>(a?|«b»)",
        "<.*?>(a|b?|c)*",
        r"#.*?;|\r\n|\r|\n",
        r"\r|\n|\r\n",
        r"<.*?>(\r|\r\n)x",
        "<.*?>|a|[ab]c",
        "<.*?>|a$|ab",
        "<.*?>|a(?!b)|ab",
        r"<.*?>|\w|a",
    ] {
        let expected = marked.find('«').zip(marked.find('»'));
        let expected = expected.map(|(start, end)| start..end - '«'.len_utf8());
        let spec = format!("A = /{}/", marked.replace(['«', '»'], ""));
        assert_eq!(cut_off(&spec), Vec::from_iter(expected), "{marked}");
    }
    let named = "let line = /\\r|\\r\\n/\nA = /#.*?(?&line)/\nB = /;(?&line)/";
    assert_eq!(cut_off(named), Vec::from_iter(Some(3..7)));
}

#[test]
fn an_alternative_said_to_be_never_taken_can_be_left_out() {
    let (mut total, mut blamed) = (0, 0);
    rounds(1_000, |rng| {
        let [first, second, rest] = [2, 2, 1].map(|depth| repetitive_pattern(rng, depth));
        let count = pick(rng, &["", "*"]);
        let regex = format!("xa*?(?:{first}|{second}){count}{rest}");
        total += 1;
        for alternative in cut_off(&format!("Rule = /{regex}/")) {
            let mut without = regex.clone();
            without.insert(alternative.start, 'c');
            assert_eq!(ends(&regex), ends(&without), "{regex} is not {without}");
            blamed += 1;
        }
    });
    assert!(blamed >= total / 100, "only {blamed} were blamed");
}

#[test]
fn a_rule_that_fails_for_an_escaped_angle_is_told_so() {
    let cases = [
        (r"A = /\</", "only after one", "write `<`"),
        (r"A = /-\>/", "no text", "write `>`"),
        (r"A = b/\<=/", "no text", "write `<`"),
        ("let gt = /\\>/\nA = /=(?&gt)/", "no text", "write `>`"),
        (
            "let lt = /\\</\nA = /(?&lt)=/",
            "only after one",
            "write `<`",
        ),
        (
            r"A = /-\b{end}/",
            "no text",
            "an assertion that cannot hold",
        ),
    ];
    for (spec, message, help) in cases {
        let found = compile(&read_spec(spec).grammar).diagnostics;
        assert!(
            matches!(&found[..], [error] if error.message.contains(message) && error.help[0].contains(help)),
            "{spec}\n{found:#?}"
        );
    }
}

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
        for diagnostic in compile(&grammar).diagnostics.iter().filter(|found| {
            !["limit", "closer", "offsets", "layout never sees"]
                .iter()
                .any(|it| found.message.contains(it))
                && !is_about_laziness(found)
                && !is_about_an_alternative(found)
        }) {
            let rule = grammar
                .rules
                .iter()
                .position(|rule| rule.site == diagnostic.cause().site)
                .unwrap();
            blamed += 1;
            for at in (0..200).filter(|&at| features.bytes || input[at] & 0xC0 != 0x80) {
                let wins = |mode: &ModeId| {
                    oracle
                        .longest_match(&grammar.modes[mode.0].name, &input, at)
                        .is_some_and(|(winner, _)| winner == rule)
                };
                let refuted = grammar.rules[rule].modes.iter().any(wins)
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
            notation: Notation::Enum,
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
                errors.all(|error| error.labels.len() > 1),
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
