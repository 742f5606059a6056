//! Grammars that take the fused table to its special cases and past its bounds.

use std::collections::HashSet;

use fastrand::Rng;
use lexloom_compiler::{Method, Patience, compile_by};
use lexloom_engine::tables::{Field, Fused, Section};

use crate::scanners::{assert_lanes_ran, check};
use crate::support::built::Built;
use crate::support::oracle::Oracle;
use crate::support::random::pick;
use crate::support::rounds;
use crate::support::spec::{Matcher, Rule, Spec, Then};

fn spec(literals: &[String], regexes: &[(&str, &str)]) -> Spec {
    let literal = |(index, text): (usize, &String)| {
        Rule::new(&format!("K{index}"), Matcher::Literal(text.clone()))
    };
    let regex = |&(kind, text): &(&str, &str)| Rule::new(kind, Matcher::regex(text));
    let rules = literals
        .iter()
        .enumerate()
        .map(literal)
        .chain(regexes.iter().map(regex));
    Spec {
        rules: rules.collect(),
        ..Spec::default()
    }
}

fn word(rng: &mut Rng, letters: &[char], length: std::ops::Range<usize>) -> String {
    (0..rng.usize(length)).map(|_| pick(rng, letters)).collect()
}

/// Checks one input of `count` pieces, and gives the tokens that came from the lanes.
fn check_pieces(
    built: &Built,
    oracle: &mut Oracle<'_>,
    count: usize,
    mut piece: impl FnMut() -> String,
) -> usize {
    let input: String = (0..count).map(|_| piece()).collect();
    let outcome = check(built, oracle, input.as_bytes());
    assert!(outcome.judged);
    outcome.from_lanes
}

#[test]
fn lanes_that_guess_they_are_within_a_string_are_put_right() {
    let literals = ["{", "}", "[", "]", ":", ",", "true", "false", "null"].map(str::to_owned);
    let regexes = [
        (
            "String",
            r#""([^"\\\x00-\x1F]|\\["\\bfnrt]|\\u[0-9a-f]{4})*""#,
        ),
        ("Number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
        ("skip", r"[ \t\r\n]+"),
    ];
    let spec = spec(&literals, &regexes);
    let (built, mut oracle) = (Built::new(&spec), Oracle::new(&spec));
    assert!(
        !built.tables().section(Section::GuessColumns).is_empty(),
        "this grammar should make the lanes guess"
    );
    let inside = [
        "text",
        " ",
        ": ",
        ", ",
        "true",
        "12",
        "[",
        "\\\"",
        "\\\\",
        "\\u00e9",
        "é語🦀",
    ];
    let outside = [
        "{", "}", ", ", ": ", "\n    ", "true", "null", "-1.5e3,", "20,",
    ];
    let faults = [
        "\"", "tru", "1.", "1e+", "-", "é", "\\", "\"\\x\"", "\"a\n", "word",
    ];
    let (mut tokens, mut total) = (0, 0);
    rounds(12, |rng| {
        let (rarity, longest) = (pick(rng, &[10, 100, 100_000]), pick(rng, &[2, 6, 300]));
        total += 1;
        tokens += check_pieces(&built, &mut oracle, 6_000 / longest.min(20), || {
            match rng.u32(0..3) {
                _ if rng.u32(0..rarity) == 0 => pick(rng, &faults).to_owned(),
                0 => format!(
                    "\"{}\"",
                    (0..rng.usize(..longest))
                        .map(|_| pick(rng, &inside))
                        .collect::<String>()
                ),
                _ => pick(rng, &outside).to_owned(),
            }
        });
    });
    assert_lanes_ran(tokens, 200 * total);
}

#[test]
fn states_that_do_not_fit_the_fused_table_are_still_reached() {
    let letters: Vec<char> = ('a'..='z').chain('A'..='Z').chain('0'..='9').collect();
    rounds(1, |rng| {
        let keywords: Vec<String> = (0..250).map(|_| word(rng, &letters, 2..60)).collect();
        let spec = spec(
            &keywords,
            &[
                ("Name", "[a-z][a-zA-Z0-9]*"),
                ("Comma", ","),
                ("skip", " +"),
            ],
        );
        let built = Built::new(&spec);
        let tables = built.tables();
        let row_width =
            (tables.field(Field::Columns) as usize + 2).next_multiple_of(Fused::CELLS_PER_ID);
        let rows = (tables.section(Section::Cells).len() / 2 - Fused::REACH) / row_width;
        assert!(
            rows < built.stages.minimal.dfa.states.len(),
            "every state has a row"
        );
        let from_lanes = check_pieces(&built, &mut Oracle::new(&spec), 2_000, || {
            let keyword = &keywords[rng.usize(..keywords.len())];
            match rng.u32(0..400) {
                0..20 => format!("{keyword} "),
                20..24 => format!("{} ", &keyword[..rng.usize(..keyword.len())]),
                24..28 => format!("{keyword}x"),
                28..32 => ",".repeat(100),
                _ => pick(rng, &[",", ", ", "a,"]).to_owned(),
            }
        });
        assert_lanes_ran(from_lanes, 1);
    });
}

/// Some have a host and some have none, in one mode or in both.
#[test]
fn keywords_that_do_not_fit_are_found_by_their_hash() {
    let letters: Vec<char> = ('a'..='z').chain('A'..='Z').chain(['é', '語']).collect();
    rounds(1, |rng| {
        let keywords: Vec<String> = (0..700).map(|_| word(rng, &letters, 1..17)).collect();
        let mut spec = spec(
            &keywords,
            &[("Name", "[a-zA-Y][a-zA-Zé語]*"), ("skip", " +")],
        );
        spec.rules.push(Rule {
            then: vec![Then::Push("Inner".to_owned())],
            ..Rule::new("Open", Matcher::regex("[(]"))
        });
        for (index, rule) in spec.rules.iter_mut().enumerate() {
            let modes = match rng.u32(0..20) {
                0 if index < keywords.len() => &["Inner"][..],
                1 => &["Main", "Inner"],
                _ if index < keywords.len() => &["Main"],
                _ => &["Main", "Inner"],
            };
            rule.modes = modes.iter().map(|&mode| mode.to_owned()).collect();
            if index < keywords.len() && rng.u32(0..50) == 0 {
                rule.then = vec![Then::Pop];
            }
        }
        let built = Built::new(&spec);
        assert!(!built.tables().section(Section::Keywords).is_empty());
        let patience = Patience::None;
        let merged = compile_by(
            &built.grammar,
            &Method {
                patience,
                ..Method::default()
            },
        );
        assert!(merged.stages.unwrap().tables == built.stages.tables);
        let from_lanes = check_pieces(&built, &mut Oracle::new(&spec), 3_000, || {
            let keyword = &keywords[rng.usize(..keywords.len())];
            match rng.u32(0..200) {
                0 => "(".to_owned(),
                1..20 => format!("{keyword}x "),
                20..40 => format!("{} ", String::from_iter(keyword.chars().skip(1))),
                _ => format!("{keyword} "),
            }
        });
        assert_lanes_ran(from_lanes, 2_000);
    });
}

#[test]
fn more_kinds_of_character_than_columns() {
    let ranges = ['\u{A1}'..='\u{FF}', 'α'..='ω', '一'..='乀', '🦀'..='🦟'];
    let letters: Vec<char> = ranges.into_iter().flatten().collect();
    rounds(1, |rng| {
        let literals: Vec<String> = (0..150).map(|_| word(rng, &letters, 1..4)).collect();
        let spec = spec(
            &literals,
            &[("Greek", r"\p{Greek}+"), ("Comma", ","), ("skip", r"\s+")],
        );
        let built = Built::new(&spec);
        let tables = built.tables();
        let column = |letter: &char| tables.fused().column(letter.to_string().as_bytes(), 0);
        let told_apart: HashSet<char> = literals.iter().flat_map(|text| text.chars()).collect();
        let columns: HashSet<u8> = told_apart.iter().map(column).collect();
        assert!(
            (2..told_apart.len()).contains(&columns.len()),
            "{columns:?}"
        );
        let from_lanes = check_pieces(&built, &mut Oracle::new(&spec), 2_000, || {
            match rng.u32(0..40) {
                0..5 => literals[rng.usize(..literals.len())].clone(),
                5 => word(rng, &letters, 1..3),
                6 => ",\u{3000}".repeat(60),
                _ => pick(rng, &[",", ", ", ",\u{3000}"]).to_owned(),
            }
        });
        assert_lanes_ran(from_lanes, 1);
    });
}

#[test]
fn a_column_for_every_byte() {
    let rules: String = (0..=255)
        .map(|byte| format!("K{byte} = b\"\\x{byte:02X}\"\n"))
        .collect();
    let built = Built::new(format!("bytes\n{rules}"));
    let input: Vec<u8> = (0..8_000_u32).map(|at| (at * 7 + at / 256) as u8).collect();
    for scanner in lexloom_engine::Scanner::ALL {
        let tokens = built.run(&input, scanner).tokens;
        let bytes: Vec<u8> = tokens
            .iter()
            .map(|(name, _)| name[1..].parse().unwrap())
            .collect();
        assert!(bytes == input, "{scanner:?}");
    }
}

#[test]
fn as_many_modes_as_there_can_be() {
    let mode = |index: usize| {
        if index % 255 == 0 {
            "Main".to_owned()
        } else {
            format!("M{index}")
        }
    };
    let rules = (0..255).flat_map(|index| {
        let letter = char::from(b'a' + (index % 26) as u8);
        let rule = |text: &str, then| Rule {
            modes: vec![mode(index)],
            then,
            ..Rule::new(&format!("K{index}"), Matcher::regex(text))
        };
        [
            rule(&format!("{letter}+"), vec![]),
            rule("[a-z]", vec![]),
            rule(">", vec![Then::Switch(mode(index + 1))]),
        ]
    });
    let spec = Spec {
        rules: rules.collect(),
        ..Spec::default()
    };
    let (built, mut oracle) = (Built::new(&spec), Oracle::new(&spec));
    rounds(1, |rng| {
        check_pieces(&built, &mut oracle, 2_000, || {
            pick(rng, &[">", "aa", "zz", "b", "?"]).to_owned()
        });
    });
}
