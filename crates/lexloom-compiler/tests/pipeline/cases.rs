//! The cases in `data/`, on every scanner.

use lexloom_engine::Scanner;

use crate::check_loaded;
use crate::scanners::{assert_lanes_ran, check};
use crate::support::built::{Built, without_skips};
use crate::support::corpus::cases;
use crate::support::oracle::Oracle;
use crate::support::spec::{Matcher, Rule};

#[test]
fn every_case_gives_its_tokens_on_every_scanner_and_in_the_oracle() {
    assert_eq!(cases().len(), 41);
    for case in cases() {
        let (built, input) = (Built::new(&case.spec), case.input.as_bytes());
        let expected: Vec<_> = case
            .tokens
            .iter()
            .map(|(kind, span)| (kind.as_str(), span.clone()))
            .collect();
        for scanner in Scanner::ALL {
            assert_eq!(
                built.run(input, scanner).tokens,
                expected,
                "{} on {scanner:?}",
                case.about
            );
        }
        let mut oracle = Oracle::new(&case.spec);
        let lexemes = oracle.lex(input, &[]).unwrap();
        assert_eq!(without_skips(&lexemes), expected, "{}", case.about);
        check_loaded(&built, input, &lexemes, &oracle.details);
    }
}

/// Copies of the input lie between runs of a token that keeps the lanes worth using. The runs
/// differ in length, so that the seams fall on different bytes of each copy.
#[test]
fn every_case_holds_across_the_seams_of_the_lanes() {
    let (mut reached, mut total) = (0, 0);
    for mut case in cases() {
        case.spec.rules.insert(
            0,
            Rule::new("Padding", Matcher::Literal("\u{1}".to_owned())),
        );
        let copies =
            (0..50).map(|index| format!("{}\n{}", "\u{1}".repeat(200 + index), case.input));
        let input: String = copies.collect();
        let built = Built::new(&case.spec);
        let outcome = check(&built, &mut Oracle::new(&case.spec), input.as_bytes());
        reached += usize::from(outcome.from_lanes > 0);
        total += 1;
    }
    assert_lanes_ran(reached, total * 3 / 4);
}
