//! The search for a closer that is made from its opener.

use lexloom_engine::Scanner;

use crate::chunks::stream;
use crate::linear::assert_linear;
use crate::support::built::{Built, ERROR};
use crate::support::oracle::end_of_first;
use crate::support::random::pick;
use crate::support::rounds;

const ECHO: &str = "Echo = /(?<word>[^:]*):/ until \"{word}\"";

/// Over so few letters, closers repeat themselves and nearly occur in every way.
#[test]
fn the_first_closer_is_found_whatever_its_period() {
    let lexers = [Built::new(ECHO), Built::new(ECHO.replace(":/", ":/i"))];
    rounds(4_000, |rng| {
        let (ignores_case, unit) = (rng.bool(), rng.usize(1..5));
        // The Kelvin sign and the capital of `ß` differ in length from their other cases.
        let alphabets = [
            &["a", "b"][..],
            &["a", "b", "B"],
            &["k", "K", "\u{212A}", "ß", "ẞ"],
        ];
        let letters = pick(rng, &alphabets);
        let unit: Vec<&str> = (0..unit).map(|_| pick(rng, letters)).collect();
        let mut word = |length| -> Vec<u8> {
            let cycle = unit.iter().cycle().take(rng.usize(..length));
            let changed = cycle.map(|&it| match rng.u32(0..9) {
                0 => pick(rng, letters),
                _ => it,
            });
            changed.flat_map(str::bytes).collect()
        };
        let (closer, rest) = (word(12), [word(12), word(25), word(25)].concat());
        let input = [&closer[..], b":", &rest].concat();
        let end = end_of_first(&closer, ignores_case, &rest).map(|end| closer.len() + 1 + end);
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
    let shapes: [(&str, Input); 7] = [
        (r#"Raw = /r(?<hashes>#*)"/ until "\"{hashes}""#, |n| {
            format!("r{}\"", "#".repeat(n / 8)) + &format!("\"{}", "#".repeat(n / 8 - 1)).repeat(7)
        }),
        (r#"Long = /\[(?<level>=*)\[/ until "]{level}]""#, |n| {
            format!("[{}[", "=".repeat(n / 4)) + &"=".repeat(3 * n / 4)
        }),
        (r#"Echo = /(?<word>[^:]*):/i until "{word}""#, |n| {
            "é".repeat(n / 8) + "ü:" + &("É".repeat(n / 8 - 1) + "Ü").repeat(3)
        }),
        (ECHO, |n| {
            format!("c{}b:", "a".repeat(n / 4)) + &"ab".repeat(3 * n / 8)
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

#[test]
fn a_closer_ignores_case_as_its_opener_does() {
    // Each text has `|` where its first token ends.
    let cases = [
        (r#""début"i until "terminé""#, "DÉBUT a TERMINÉ| terminé"),
        (r#""<"i until "straße""#, "<STRASSE ſTRAẞE| straße"),
        (r#""<"i until "οδός""#, "<ΟΔΌΣ| οδός"),
        (r#""<"i until "i""#, "<ı İ I| i"),
        (
            r#"/<(?<tag>\w+)>/i until "</{tag}>""#,
            "<Été></ete></éTÉ>|</Été>",
        ),
        (
            r#"/(?i:<script>)/ until "</script>""#,
            "<SCRIPT>x</SCRIPT>|</script>",
        ),
        (r#"/<(?i:b)[^>]*>/ until "</b>""#, "<b x></B>|</b>"),
        (r#"/(?i:<(?<tag>\w+)>)/ until "</{tag}>""#, "<b></B>|</b>"),
        (r#"/(?i:r)'(?<tag>\w*)\(/ until "){tag}'""#, "R'a()A')a'|"),
        (r#"/(?i:<b)[^a-zA-Z]/ until "</b>""#, "<B></B>|</b>"),
        (r#"/(?i:a) \p{L}+;/ until "end""#, "A b; END| end"),
        (r#"/(?i-u)<s>/ until "</s>""#, "<s></ſ></S>|"),
        (r#"b"<"i until "s""#, "<ſS|"),
        (
            r#"/(?-i)<(?<tag>[A-Z]+);/i until "{tag}""#,
            "<EOF; eof EOF|",
        ),
        (r#"/(?i:u)R/ until "end""#, "UR END end|"),
        (r#"/<[^>]*>/ until "end""#, "<> END end|"),
        (r#""<"i until b"s\xC3\xA9""#, "<SÉ ſé Sé|"),
    ];
    for (rule, marked) in cases {
        let (built, input) = (Built::new(format!("A = {rule}")), marked.replace('|', ""));
        let expected = ("A", 0..marked.find('|').unwrap());
        let whole = built.run(input.as_bytes(), Scanner::Lanes);
        assert_eq!(whole.tokens[0], expected, "{rule}");
        let by_bytes = stream(&built, input.as_bytes(), Scanner::Lanes, || 1);
        assert_eq!(by_bytes.tokens[0], expected, "{rule}");
    }
}

#[test]
fn a_closer_in_any_case_is_found_among_bytes_that_are_no_text() {
    let built = Built::new("bytes\nA = \"<\"i until \"aéz\"");
    let input = b"<\xF0\x9Fa\xA9\xC3\xA9z\xE2A\xC3\x89Z\xC3";
    assert_eq!(built.run(input, Scanner::Lanes).tokens[0], ("A", 0..13));
    let by_bytes = stream(&built, input, Scanner::Lanes, || 1);
    assert_eq!(by_bytes.tokens[0], ("A", 0..13));
    let built = Built::new("bytes\nA = /<(?<tag>(?-u:[^>])+)>/i until \"{tag}\"");
    for input in ["<é>É".as_bytes(), b"<a\xC3>A\xC3"] {
        assert_eq!(built.run(input, Scanner::Lanes).tokens[0], ("A", 0..6));
    }
}
