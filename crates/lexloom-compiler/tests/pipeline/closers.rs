//! The search for a closer that is made from its opener.

use lexloom_engine::Scanner;

use crate::chunks::stream;
use crate::linear::assert_linear;
use crate::support::built::{Built, ERROR};
use crate::support::random::pick;
use crate::support::rounds;

const ECHO: &str = "Echo = /(?<word>[abB]*):/ until \"{word}\"";

/// Over so few letters, closers repeat themselves and nearly occur in every way.
#[test]
fn the_first_closer_is_found_whatever_its_period() {
    let lexers = [Built::new(ECHO), Built::new(ECHO.replace(":/", ":/i"))];
    rounds(4_000, |rng| {
        let (ignores_case, unit) = (rng.bool(), rng.usize(1..5));
        let letters = &b"abB"[..if ignores_case { 3 } else { 2 }];
        let unit: Vec<u8> = (0..unit).map(|_| pick(rng, letters)).collect();
        let mut word = |length| -> Vec<u8> {
            let cycle = unit.iter().cycle().take(rng.usize(..length));
            cycle
                .map(|&it| {
                    if rng.u32(0..9) == 0 {
                        pick(rng, letters)
                    } else {
                        it
                    }
                })
                .collect()
        };
        let (closer, rest) = (word(12), [word(12), word(25), word(25)].concat());
        let input = [&closer[..], b":", &rest].concat();
        let is_closer = |&end: &usize| input[end - closer.len()..end].eq_ignore_ascii_case(&closer);
        let end = (2 * closer.len() + 1..=input.len()).find(is_closer);
        let expected = end.map_or((ERROR, 0..input.len()), |end| ("Echo", 0..end));
        let built = &lexers[usize::from(ignores_case)];
        let about = String::from_utf8_lossy(&input);
        assert_eq!(
            built.run(&input, Scanner::Lanes).tokens[0],
            expected,
            "{about}"
        );
        assert_eq!(
            stream(built, &input, Scanner::Lanes, || 1).tokens[0],
            expected,
            "{about}"
        );
    });
}

#[test]
fn a_long_opener_before_near_closers_takes_linear_time() {
    type Input = fn(usize) -> String;
    let shapes: [(&str, Input); 5] = [
        (r#"Raw = /r(?<hashes>#*)"/ until "\"{hashes}""#, |n| {
            format!("r{}\"", "#".repeat(n / 8)) + &format!("\"{}", "#".repeat(n / 8 - 1)).repeat(7)
        }),
        (r#"Long = /\[(?<level>=*)\[/ until "]{level}]""#, |n| {
            format!("[{}[", "=".repeat(n / 4)) + &"=".repeat(3 * n / 4)
        }),
        (ECHO, |n| "a".repeat(n / 4) + "b:" + &"a".repeat(3 * n / 4)),
        (ECHO, |n| {
            format!("b{}:", "a".repeat(n / 4)) + &"a".repeat(3 * n / 4)
        }),
        (ECHO, |n| {
            "ab".repeat(n / 8) + ":" + &("ab".repeat(n / 8 - 1) + "b").repeat(3)
        }),
    ];
    for (rule, input) in shapes {
        let built = Built::new(rule);
        let whole = |length| built.run(input(length).as_bytes(), Scanner::Lanes).steps;
        let by_bytes =
            |length| stream(&built, input(length).as_bytes(), Scanner::Lanes, || 1).steps;
        assert_eq!(
            built.run(input(80).as_bytes(), Scanner::Lanes).tokens.len(),
            1
        );
        assert!(assert_linear(whole, || rule.to_owned()) <= 6);
        assert!(assert_linear(by_bytes, || rule.to_owned()) <= 6);
    }
}
