//! Which rule wins when several match the same text.

use std::cmp::Reverse;

use lexloom_grammar::{Grammar, Matcher, Notation, RuleId};

use crate::patterns::Parsed;

/// The order of a grammar's rules among matches of one length.
#[derive(Clone, Debug)]
pub struct Ranking {
    notation: Notation,
    priorities: Vec<usize>,
    is_literal: Vec<bool>,
    closer_ignores_case: Vec<bool>,
    places: Vec<usize>,
}

/// Why one rule is ranked before another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It is written earlier in a spec file.
    Earlier,
    /// It has the higher priority.
    Priority,
    /// At equal priority, it is a literal and the other is a regex.
    Literal,
    /// None: the two tie, which is an error unless they do the same.
    Tie,
}

impl Ranking {
    pub(crate) fn new(grammar: &Grammar, patterns: &[Option<Parsed>]) -> Self {
        let priorities = grammar.rules.iter().zip(patterns).map(|(rule, parsed)| {
            rule.priority.unwrap_or_else(|| match &rule.matcher {
                Matcher::Literal(literal) | Matcher::Nested { open: literal, .. } => {
                    2 * literal.as_bytes().len()
                }
                Matcher::Regex(_) => parsed.as_ref().map_or(0, |parsed| parsed.pattern.weight()),
            })
        });
        let priorities: Vec<usize> = priorities.collect();
        let is_literal: Vec<bool> = grammar
            .rules
            .iter()
            .map(|rule| !matches!(rule.matcher, Matcher::Regex(_)))
            .collect();
        let mut order: Vec<usize> = (0..grammar.rules.len()).collect();
        if grammar.notation == Notation::Enum {
            order.sort_by_key(|&rule| Reverse((priorities[rule], is_literal[rule])));
        }
        let mut places = vec![0; order.len()];
        for (place, rule) in order.into_iter().enumerate() {
            places[rule] = place;
        }
        Self {
            notation: grammar.notation,
            priorities,
            is_literal,
            closer_ignores_case: (patterns.iter())
                .map(|parsed| parsed.as_ref().is_some_and(|it| it.folding.is_some()))
                .collect(),
            places,
        }
    }

    /// A rule's priority, written or default. Only an enum ranks by it.
    pub fn priority(&self, rule: RuleId) -> usize {
        self.priorities[rule.0]
    }

    /// A rule's place in the order, from 0.
    pub fn place(&self, rule: RuleId) -> usize {
        self.places[rule.0]
    }

    /// Whether it is an error that both rules match one text.
    pub(crate) fn conflict(&self, grammar: &Grammar, first: RuleId, second: RuleId) -> bool {
        let effect = |id: RuleId| {
            let rule = &grammar.rules[id.0];
            let nest = matches!(rule.matcher, Matcher::Nested { .. }).then_some(&rule.matcher);
            let until = rule
                .until
                .as_ref()
                .map(|it| (&it.pieces, it.extent, self.closer_ignores_case[id.0]));
            (!rule.has_callback).then_some((rule.yields, &rule.then, nest, until))
        };
        let do_the_same = || effect(first).is_some() && effect(first) == effect(second);
        first != second && self.reason(first, second) == Reason::Tie && !do_the_same()
    }

    /// Why `winner` has an earlier [place](Self::place) than `loser`.
    pub fn reason(&self, winner: RuleId, loser: RuleId) -> Reason {
        if self.notation != Notation::Enum {
            Reason::Earlier
        } else if self.priority(winner) != self.priority(loser) {
            Reason::Priority
        } else if self.is_literal[winner.0] != self.is_literal[loser.0] {
            Reason::Literal
        } else {
            Reason::Tie
        }
    }
}
