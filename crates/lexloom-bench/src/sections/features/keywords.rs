//! The grammar of words, spaces and punctuation, with a text's commonest words as keywords.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use anyhow::{Result, ensure};
use lexloom::Lexloom;
use lexloom::runtime::Grammar;

use super::compiled::Words;
use crate::grammars::{Checksum, ERROR, Pattern, Rule, spec};

/// The commonest first.
pub struct Keywords<'t>(Vec<&'t str>);

impl<'t> Keywords<'t> {
    pub fn commonest(text: &'t str, count: usize) -> Result<Self> {
        let mut uses = BTreeMap::<&str, usize>::new();
        for (token, span) in Words::lexer(text).spanned() {
            if token == Ok(Words::Word) {
                *uses.entry(&text[span]).or_default() += 1;
            }
        }
        ensure!(uses.len() >= count, "the text has under {count} words");
        let mut words: Vec<_> = uses.keys().copied().collect();
        words.sort_by_key(|word| Reverse(uses[word]));
        words.truncate(count);
        Ok(Self(words))
    }

    /// The keywords, each a kind of its own, and then the rules of [`Words`].
    pub fn grammar(&self, pattern: fn(String) -> Pattern) -> Result<Grammar> {
        let keyword =
            |(index, &word): (usize, &&str)| Rule::new(format!("Kw{index}"), pattern(word.into()));
        let others = [
            Rule::regex("Word", r"\w+"),
            Rule::regex("Punctuation", r"[^\w\s]"),
            Rule::skip(r"\s+"),
        ];
        let keywords = self.0.iter().enumerate().map(keyword);
        let rules: Vec<_> = keywords.chain(others).collect();
        Ok(Grammar::from_spec(&spec(&rules))?)
    }

    /// The checksum that the grammar must give, by looking up each token of [`Words`].
    pub fn expected(&self, text: &str) -> u64 {
        let codes: HashMap<&str, u64> = self.0.iter().copied().zip(0..).collect();
        let mut sum = Checksum::default();
        for (token, span) in Words::lexer(text).spanned() {
            let other = token.map_or(ERROR, |kind| self.0.len() as u64 + kind as u64);
            sum.add(*codes.get(&text[span.clone()]).unwrap_or(&other), span);
        }
        sum.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_commonest_words_come_first_and_ties_are_alphabetical() {
        let keywords = Keywords::commonest("d c, b, é é é, c b a", 3).unwrap();
        assert_eq!(keywords.0, ["é", "b", "c"]);
        assert!(Keywords::commonest("a a a", 2).is_err());
    }
}
