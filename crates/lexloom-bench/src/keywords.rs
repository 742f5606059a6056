//! Grammars of any number of keywords.

use std::collections::HashSet;

use crate::derived::Random;
use crate::grammars::{Pattern, Rule};

/// Letters about as often as English has them, so that the words share prefixes as real ones do.
const LETTERS: &[u8] = b"eeeeeeettttttaaaaaoooooiiiinnnnsssshhrrrrdddlllcccuummwffggyppbvkjxqz";

/// Distinct words of three to ten letters, the same on every run.
pub fn words(count: usize) -> Vec<String> {
    let mut random = Random::default();
    let mut word = || -> String {
        let length = 3 + random.below(8);
        (0..length)
            .map(|_| char::from(LETTERS[random.below(LETTERS.len())]))
            .collect()
    };
    let mut seen = HashSet::new();
    std::iter::repeat_with(&mut word)
        .filter(|word| seen.insert(word.clone()))
        .take(count)
        .collect()
}

/// Keywords, a Unicode identifier, and a skip for white space.
pub fn grammar(count: usize, pattern: impl Fn(String) -> Pattern) -> Vec<Rule> {
    let keyword = |(index, word)| Rule::new(format!("Kw{index}"), pattern(word));
    let others = [
        Rule::regex("Ident", r"[\p{XID_Start}_]\p{XID_Continue}*"),
        Rule::skip(r"[ \t\r\n]+"),
    ];
    words(count)
        .into_iter()
        .enumerate()
        .map(keyword)
        .chain(others)
        .collect()
}
