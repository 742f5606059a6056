//! Classes of characters against bytes, and merging against subset construction.

use fastrand::Rng;
use lexloom_compiler::{Compilation, Method, Patience, compile_by};
use lexloom_dfa::Dfa;
use lexloom_engine::Scanner;
use lexloom_engine::tables::Field;
use lexloom_grammar::{Diagnostic, Grammar, Notation, read_spec};
use lexloom_nfa::{Alphabet, Numbering};

use crate::scanners::check;
use crate::support::built::{Built, ERROR};
use crate::support::oracle::Oracle;
use crate::support::random::{Features, RandomGrammar};
use crate::support::{assert_same, rounds, show};

fn compiled(grammar: &Grammar, alphabet: Option<Alphabet>, patience: Patience) -> Compilation {
    compile_by(grammar, &Method { alphabet, patience })
}

/// The starts and states of a DFA, numbered breadth first. Subset construction may find the targets of
/// a state's cuts in another order.
fn shape(dfa: &Dfa) -> String {
    let mut numbers = Numbering::default();
    let starts = dfa
        .starts
        .iter()
        .map(|start| start.0.map(|id| numbers.number(id)));
    let (mut shape, mut done) = (format!("{:?}", Vec::from_iter(starts)), 0);
    while done < numbers.count() {
        let state = dfa.state(*numbers.get(done));
        let moves = (state.edges.iter()).map(|it| (it.first, it.last, numbers.number(it.target)));
        shape += &format!("\n{:?} {:?}", Vec::from_iter(moves), state.accepts);
        done += 1;
    }
    shape
}

fn check_methods(count: u64, features: fn(&mut Rng) -> Features) {
    let (mut total, mut over_bytes) = (0, 0);
    rounds(count, |rng| {
        let features = features(rng);
        let (random, built) = RandomGrammar::new(rng, features);
        let merged = compiled(&built.grammar, None, Patience::None)
            .stages
            .unwrap();
        assert!(merged.subsets.is_merged());
        assert_eq!(
            shape(&merged.minimal.dfa),
            shape(&built.stages.minimal.dfa),
            "{}",
            built.text
        );

        // Over bytes, it may pass its limit.
        let stages = compiled(&built.grammar, Some(Alphabet::Bytes), Patience::Usual).stages;
        let other = stages.filter(|_| !features.bytes).map(|stages| Built {
            text: built.text.clone(),
            grammar: built.grammar.clone(),
            stages,
        });
        total += 1;
        over_bytes += usize::from(features.bytes || other.is_some());
        let mut oracle = Oracle::new(&random.spec);
        for length in [3, 12, 40, 300] {
            let input = random.input(rng, length);
            check(&built, &mut oracle, &input);
            let expected = built.run(&input, Scanner::Exact);
            for (other, scanner) in other
                .iter()
                .flat_map(|it| Scanner::ALL.map(|scanner| (it, scanner)))
            {
                let about = || {
                    format!(
                        "{scanner:?} over bytes, on {}\n{}",
                        show(&input),
                        built.text
                    )
                };
                let run = other.run(&input, scanner);
                assert_same(&run.tokens, &expected.tokens, about);
                assert_same(&run.details, &expected.details, about);
            }
        }
    });
    assert!(over_bytes >= total * 2 / 3, "{over_bytes} of {total}");
}

#[test]
fn every_method_gives_the_same_tokens_where_classes_overlap() {
    check_methods(10, |rng| Features {
        bytes: false,
        unicode: true,
        word_edges: rng.u32(0..4) == 0,
        ..Features::any(rng)
    });
}

#[test]
fn every_method_gives_the_same_tokens_with_any_feature() {
    check_methods(10, Features::any);
}

#[test]
fn merging_finds_the_faults_that_subset_construction_does() {
    let (mut warnings, mut errors) = (0, 0);
    rounds(60, |rng| {
        let features = Features::any(rng);
        let text = RandomGrammar::draft(rng, features).text();
        let mut grammar = read_spec(&text).grammar;
        if rng.bool() {
            grammar.notation = Notation::Enum;
        }
        let [plain, merged] =
            [Patience::Full, Patience::None].map(|it| compiled(&grammar, None, it).diagnostics);
        let with = |all: &[Diagnostic], words: &str| {
            Vec::from_iter(
                all.iter()
                    .filter(|it| it.message.contains(words))
                    .map(|it| it.cause().site),
            )
        };
        if !with(&plain, "past its limit").is_empty() {
            return;
        }
        // Of several ties on one text, merging shows the first.
        let ties = [&plain, &merged].map(|all| with(all, "both match"));
        assert_eq!(ties[0].is_empty(), ties[1].is_empty(), "{text}");
        assert!(ties[1].iter().all(|tie| ties[0].contains(tie)), "{text}");
        assert_eq!(with(&plain, "no text"), with(&merged, "no text"), "{text}");
        if ties[0].is_empty() {
            assert_eq!(
                with(&plain, "never win"),
                with(&merged, "never win"),
                "{text}"
            );
        }
        warnings += with(&merged, "never win").len();
        errors += ties[1].len();
    });
    assert!(warnings > 0 && errors > 0, "{warnings}, {errors}");
}

#[test]
fn a_merged_rule_that_never_wins_is_told_what_hides_it() {
    let grammar =
        read_spec("Low = /[a-m]+/\nHigh = /[n-z]+/\nTwo = /aa|zz/\nDigit = /[0-9]/").grammar;
    let found = compiled(&grammar, None, Patience::None).diagnostics;
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| it.message.as_str())),
        ["`Two` can never win: every text it matches, such as \"aa\", goes to `Low` or `High`"]
    );
}

#[test]
fn an_error_takes_a_character_whose_first_byte_could_have_gone_on() {
    let built = Built::new("Word = \"aé\"");
    for scanner in Scanner::ALL {
        let tokens = built.run("aèaЖ".as_bytes(), scanner).tokens;
        assert_eq!(tokens, [(ERROR, 0..3), (ERROR, 3..4), (ERROR, 4..6)]);
    }
}

/// The trie has 1, 2, 4, 8 or 16 bits for a class.
#[test]
fn any_number_of_classes_tells_its_characters_apart() {
    for count in [1, 3, 4, 15, 16, 255, 256, 700] {
        let letters: Vec<char> = ('\u{80}'..=char::MAX).step_by(1_500).take(count).collect();
        let rules = (letters.iter().enumerate())
            .map(|(at, it)| format!("L{at} = /{}/\n", it.escape_unicode()));
        let built = Built::new(rules.collect::<String>() + "Other = /./");
        assert_eq!(built.tables().field(Field::CharClasses) as usize, count + 1);
        let neighbour = |letter: char| (letter..).nth(1).unwrap();
        let input: String = letters.iter().flat_map(|&it| [it, neighbour(it)]).collect();
        let expected =
            Vec::from_iter((0..count).flat_map(|at| [format!("L{at}"), "Other".to_owned()]));
        for scanner in Scanner::ALL {
            let tokens = built.run(input.as_bytes(), scanner).tokens;
            assert_eq!(Vec::from_iter(tokens.iter().map(|it| it.0)), expected);
        }
    }
}

#[test]
fn a_grammar_of_text_that_names_bytes_reads_those() {
    let built = Built::new(r"Word = /(?-u:a\xC3[\xA8\xA9])+/");
    assert_eq!(built.tables().field(Field::CharClasses), 0);
    let input = "aéaè語aê".repeat(50);
    let expected = [("Word", 0..6), (ERROR, 6..9), (ERROR, 9..12)];
    let tokens = built.run(input.as_bytes(), Scanner::Lanes).tokens;
    assert_eq!(tokens[..3], expected);
    assert_eq!(tokens, built.run(input.as_bytes(), Scanner::Exact).tokens);
}
