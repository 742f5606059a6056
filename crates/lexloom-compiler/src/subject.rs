//! How a message names the part of a grammar that it is about.

use lexloom_grammar::{Grammar, RuleId, Site, Yield};

/// What a message is about.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    Grammar,
    Rule(RuleId),
    /// The named pattern with this index.
    Definition(usize),
}

impl Subject {
    /// Where it is written.
    pub fn site(self, grammar: &Grammar) -> Site {
        match self {
            Self::Grammar => grammar.site,
            Self::Rule(rule) => grammar.rules[rule.0].site,
            Self::Definition(index) => grammar.definitions[index].site,
        }
    }

    /// What a message calls it.
    pub fn name(self, grammar: &Grammar) -> String {
        match self {
            Self::Grammar => "the grammar".to_owned(),
            Self::Rule(rule) => describe(grammar, rule),
            Self::Definition(index) => format!("the pattern `{}`", grammar.definitions[index].name),
        }
    }
}

/// The most characters of a rule's name in a message.
const LONGEST_NAME: usize = 100;

/// A rule as a message names it.
pub(crate) fn describe(grammar: &Grammar, rule: RuleId) -> String {
    match grammar.rules[rule.0].yields {
        Yield::Token(_) | Yield::Trivia(_) => {
            // One name may stand in a great many messages.
            let name = grammar.rule_name(rule);
            match name.char_indices().nth(LONGEST_NAME) {
                Some((end, _)) => format!("`{}…`", &name[..end]),
                None => format!("`{name}`"),
            }
        }
        Yield::Skip => "a skip rule".to_owned(),
        Yield::Fail(_) => "a `fail` rule".to_owned(),
    }
}
