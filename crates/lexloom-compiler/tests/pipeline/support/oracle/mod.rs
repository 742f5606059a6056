//! What a grammar means, worked out rule by rule with regex-automata.

mod regex;

use super::built::{ERROR, Lexeme, SKIP, TOO_DEEP};
use super::spec::{Ending, Matcher, Rule, Spec, Then};
use regex::Regex;

pub struct Oracle<'a> {
    spec: &'a Spec,
    /// For each rule, its alternatives.
    rules: Vec<Vec<Branch>>,
    /// Bytes read for the current input.
    cost: usize,
}

struct Branch {
    body: Regex,
    condition: Option<Condition>,
}

enum Condition {
    Lookahead(Box<Regex>, bool),
    WordEdge(&'static str),
}

impl<'a> Oracle<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self {
            spec,
            rules: spec.rules.iter().map(branches).collect(),
            cost: 0,
        }
    }

    /// Tokens, skips and errors. `None` where going back makes this plain method too slow.
    pub fn lex(&mut self, input: &[u8]) -> Option<Vec<Lexeme<'a>>> {
        let spec = self.spec;
        let error = if spec.unmatched { "Unknown" } else { ERROR };
        let (mut lexemes, mut at) = (Vec::new(), 0);
        let (mut mode, mut stack) = ("Main", Vec::new());
        let room = if crate::HAS_ALLOCATOR { usize::MAX } else { 64 };
        self.cost = 0;
        while at < input.len() {
            if self.cost > 20_000 + (20 + 4 * spec.rules.len()) * input.len() {
                return None;
            }
            let found = self.longest_match(mode, input, at);
            let (name, end) = match found.map(|(rule, end)| (&spec.rules[rule], end)) {
                None => (error, self.end_of_error(mode, input, at)),
                Some((rule, end)) => match end_of_token(rule, input, end) {
                    None => (error, input.len()),
                    Some(end)
                        if stack.len() == room && matches!(rule.then, Some(Then::Push(_))) =>
                    {
                        (TOO_DEEP, end)
                    }
                    Some(end) => {
                        match &rule.then {
                            Some(Then::Push(next)) => {
                                stack.push(std::mem::replace(&mut mode, next))
                            }
                            Some(Then::Switch(next)) => mode = next,
                            Some(Then::Pop) => mode = stack.pop().unwrap_or(mode),
                            None => {}
                        }
                        (rule.kind.as_deref().unwrap_or(SKIP), end)
                    }
                },
            };
            lexemes.push((name, at..end));
            at = end;
        }
        lexemes.extend(spec.eof.then_some(("End", at..at)));
        Some(lexemes)
    }

    /// The winning rule at `start`, and the end of its match.
    pub fn longest_match(
        &mut self,
        mode: &str,
        input: &[u8],
        start: usize,
    ) -> Option<(usize, usize)> {
        let ends =
            active(self.spec, mode).filter_map(|rule| Some((rule, self.end(rule, input, start)?)));
        ends.min_by_key(|&(_, end)| std::cmp::Reverse(end))
    }

    /// The end of one rule's match.
    pub fn end(&mut self, rule: usize, input: &[u8], start: usize) -> Option<usize> {
        let lazy = matches!(
            self.spec.rules[rule].matcher,
            Matcher::Regex { lazy: true, .. }
        );
        let cost = &mut self.cost;
        let mut ends = self.rules[rule]
            .iter_mut()
            .filter_map(|Branch { body, condition }| {
                let mut ahead = 0;
                let mut holds = |end: usize| match condition {
                    None => true,
                    Some(Condition::WordEdge(edge)) => is_word_edge(edge, input, end),
                    Some(Condition::Lookahead(regex, negated)) => {
                        regex.matches(input, end, &mut ahead) != *negated
                    }
                };
                let end = if lazy {
                    body.preferred_end(input, start, cost, holds)
                } else {
                    body.ends(input, start, cost)
                        .into_iter()
                        .rfind(|&end| holds(end))
                };
                *cost += ahead;
                end
            });
        if lazy { ends.next() } else { ends.max() }
    }

    fn end_of_error(&mut self, mode: &str, input: &[u8], start: usize) -> usize {
        let mut end = start + 1;
        for rule in active(self.spec, mode) {
            for branch in &mut self.rules[rule] {
                end = end.max(branch.body.end_of_beginning(input, start));
            }
        }
        while !self.spec.bytes
            && input
                .get(end)
                .is_some_and(|byte| (0x80..0xC0).contains(byte))
        {
            end += 1;
        }
        end
    }
}

fn active(spec: &Spec, mode: &str) -> impl Iterator<Item = usize> {
    (0..spec.rules.len()).filter(move |&rule| spec.rules[rule].modes.iter().any(|own| own == mode))
}

fn branches(rule: &Rule) -> Vec<Branch> {
    let regex = |text: &str| Regex::new(text, rule.ignore_case);
    let condition = |ending: &Ending| match ending {
        Ending::Lookahead { body, negated } => Condition::Lookahead(regex(body).into(), *negated),
        Ending::WordEdge(edge) => Condition::WordEdge(edge),
    };
    match &rule.matcher {
        Matcher::Literal(text) | Matcher::Nested { open: text, .. } => {
            let escaped: String = text
                .chars()
                .map(|c| format!("\\{}", &c.escape_unicode().to_string()[1..]))
                .collect();
            vec![Branch {
                body: regex(&escaped),
                condition: None,
            }]
        }
        Matcher::Regex { branches, .. } => branches
            .iter()
            .map(|branch| Branch {
                body: regex(&branch.body),
                condition: branch.ending.as_ref().map(condition),
            })
            .collect(),
    }
}

/// Follows a nested rule to its closer. Where both delimiters match, the longer wins, then the closer.
fn end_of_token(rule: &Rule, input: &[u8], mut at: usize) -> Option<usize> {
    let Matcher::Nested { open, close } = &rule.matcher else {
        return Some(at);
    };
    let mut depth = 1;
    while depth > 0 {
        let rest = input.get(at..).filter(|rest| !rest.is_empty())?;
        let length = |text: &str| {
            if rest.starts_with(text.as_bytes()) {
                text.len()
            } else {
                0
            }
        };
        (depth, at) = match (length(open), length(close)) {
            (0, 0) => (depth, at + 1),
            (open, close) if open > close => (depth + 1, at + open),
            (_, close) => (depth - 1, at + close),
        };
    }
    Some(at)
}

/// A byte that is no part of a valid character is no word character.
fn is_word_edge(edge: &str, input: &[u8], at: usize) -> bool {
    let looks = regex_automata::util::look::LookMatcher::new();
    let is_word = |bytes: &[u8]| {
        str::from_utf8(bytes).is_ok_and(|text| text.chars().count() == 1)
            && looks.is_word_start_unicode(bytes, 0).unwrap()
    };
    let before = (at.saturating_sub(4)..at).any(|start| is_word(&input[start..at]));
    let after = (at..=input.len().min(at + 4)).any(|end| is_word(&input[at..end]));
    match edge {
        r"\b" => before != after,
        r"\B" => before == after,
        r"\b{start}" => !before && after,
        r"\b{end}" => before && !after,
        r"\b{start-half}" => !before,
        r"\b{end-half}" => !after,
        _ => panic!("{edge} is no word edge"),
    }
}
