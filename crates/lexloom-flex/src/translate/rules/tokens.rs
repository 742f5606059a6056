//! The tokens that a rule's `return` gives.

use lexloom_diagnostic::{Diagnostic, Span};

use super::{Rules, failure};
use crate::byte_set::ByteSet;
use crate::c::{Action, Value};
use crate::draft::{Matcher, Rule, Yield};
use crate::pattern::{Class, Pattern, RulePattern};
use crate::translate::names::character_name;

/// A rule that returns more characters than this gets a token only for each that is typed as
/// punctuation or space.
const MOST_CHARACTERS: u32 = 26;

impl Rules<'_> {
    /// Gives a rule for text its token and its changes of mode, and adds any rule.
    pub(super) fn push(&mut self, mut rule: Rule, action: &Action) {
        let Some(pattern) = rule.pattern().cloned() else {
            return self.rules.push(rule);
        };
        mark_stop(&mut rule, action);
        let mut given_back = rule.modes.iter().map(|it| self.given_back[usize::from(it)]);
        if given_back.any(|bytes| !(bytes & pattern.head.single_bytes).is_empty()) {
            let message = "this rule takes a byte that an earlier rule gives back in flex";
            let help = "keep this rule from matching that byte alone";
            rule.todo(Diagnostic::error(rule.origin.clone(), message).help(help));
        }
        rule.changes.clone_from(&action.changes);
        let taken = (rule.modes.iter()).fold(ByteSet::ALL, |taken, mode| {
            taken & self.covered[usize::from(mode)]
        });
        let is_plain = !pattern.starts_line && pattern.tail.is_none();
        for mode in rule.modes.iter().filter(|_| is_plain) {
            let covered = &mut self.covered[usize::from(mode)];
            *covered = *covered | pattern.head.single_bytes;
        }
        match &action.value {
            Some((Value::FirstByte, span)) => {
                let taken = if is_plain { taken } else { ByteSet::EMPTY };
                return self.push_characters(rule, &pattern, taken, span);
            }
            Some((value, _)) => {
                rule.yields = Yield::Token(self.token_name(value));
            }
            None if action.reports_error => rule.yields = failure(action),
            None => {}
        }
        self.rules.push(rule);
    }

    /// Adds a token for each character that `return yytext[0]` can give, but for those `taken`.
    fn push_characters(&mut self, mut rule: Rule, whole: &RulePattern, taken: ByteSet, at: &Span) {
        let first_bytes = whole.head.first_bytes;
        let possible = first_bytes - taken;
        let mut name = "Char".to_owned();
        if first_bytes.len() == 1 {
            name = first_bytes.iter().map(character_name).collect();
        } else if whole.head.matches_longer {
            let todo = Diagnostic::error(at.clone(), "the token is the text's first byte")
                .help("give each first byte a rule and a token of its own");
            rule.todo(todo);
        } else if !possible.is_empty() {
            let named = match possible.len() <= MOST_CHARACTERS {
                true => possible,
                false => {
                    possible
                        & ByteSet::matching(|it| it.is_ascii_punctuation() || b" \t\n".contains(it))
                }
            };
            for byte in named.iter() {
                let class = Class::of_set(
                    ByteSet::of(byte),
                    self.scanner.definitions.dialect.ignores_case,
                );
                let head = Pattern::class(class);
                self.rules.push(Rule {
                    yields: Yield::Token(self.names.invented(&character_name(byte))),
                    matcher: Matcher::with_head(whole, head),
                    ..rule.split_off()
                });
            }
            if named == possible {
                return;
            }
            rule.note
                .get_or_insert_with(|| "any other; its text tells which".to_owned());
        }
        rule.yields = Yield::Token(self.names.invented(&name));
        self.rules.push(rule);
    }

    pub(super) fn token_name(&mut self, value: &Value) -> String {
        let name = match value {
            Value::Name(name) => return self.names.written(name),
            Value::Character(byte) => character_name(*byte),
            Value::Number(number @ 0..) => format!("Token{number}"),
            Value::Number(number) => format!("TokenMinus{}", number.unsigned_abs()),
            Value::End => "Stop".to_owned(),
            Value::Computed | Value::FirstByte => return self.names.fresh("Computed"),
        };
        self.names.invented(&name)
    }
}

/// For a rule that takes text: one for the end of input is meant to stop.
fn mark_stop(rule: &mut Rule, action: &Action) {
    if let Some((Value::End, span)) = &action.value {
        let message = "flex ends the input here, and a lexer goes on";
        let help = "stop at the token that the rule now gives, or make it a `fail` rule";
        rule.todo(Diagnostic::error(span.clone(), message).help(help));
    } else if let Some(todo) = &action.lost_error {
        rule.todo(todo.clone());
    }
}
