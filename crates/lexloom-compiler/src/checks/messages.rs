//! The words for faults of the grammar as a whole.

use std::fmt::Write;

use lexloom_diagnostic::quote_text;
use lexloom_grammar::{Diagnostic, Grammar, Matcher, Mode, Notation, RuleId};
use lexloom_syntax::Angle;

use super::contest::{Standing, Tie};
use crate::Ranking;
use crate::subject::describe;

/// The most hiding rules that one warning names.
const MOST_NAMED: usize = 5;

pub(super) fn mode_without_rules(grammar: &Grammar, mode: &Mode) -> Diagnostic {
    let help = match grammar.notation {
        _ if mode.name == "Main" && !grammar.rules.is_empty() => {
            "lexing starts in `Main`, which holds the rules that name no mode"
        }
        Notation::Spec => "a rule looks like `Name = \"text\"` or `Name = /regex/`",
        Notation::Enum => "give a variant `#[token(\"text\")]` or `#[regex(\"pattern\")]`",
        Notation::Data => "add one, as with `.token(\"Name\", Rule::literal(\"text\"))`",
    };
    let message = match grammar.modes.len() {
        1 => "the grammar has no rules".to_owned(),
        _ => format!("the mode `{}` has no rules", mode.name),
    };
    Diagnostic::error(mode.site, message).help(help)
}

pub(super) fn matches_empty(grammar: &Grammar, rule: RuleId, angle: Option<Angle>) -> Diagnostic {
    let message = format!("{} can match the empty string", describe(grammar, rule));
    let help = match grammar.rules[rule.0].matcher {
        _ if grammar.rules[rule.0].has_closer() => "an opener takes at least one character",
        _ if !grammar.rules[rule.0].then.is_empty() => {
            "only a rule whose every change of mode is a `pop` may do so"
        }
        Matcher::Regex(_) => {
            "a token takes at least one character: write `+` for `*`, or make a part required"
        }
        _ => "a token takes at least one character",
    };
    Diagnostic::error(grammar.rules[rule.0].site, message)
        .help(angle.map_or(help.to_owned(), Angle::help))
}

pub(super) fn matches_nothing(grammar: &Grammar, rule: RuleId, angle: Option<Angle>) -> Diagnostic {
    let message = format!("{} matches no text at all", describe(grammar, rule));
    let help = r"look for an empty class, or a lookahead or an assertion that cannot hold; `\^` and `\$` are the characters";
    Diagnostic::error(grammar.rules[rule.0].site, message)
        .help(angle.map_or(help.to_owned(), Angle::help))
}

pub(super) fn tie(grammar: &Grammar, ranking: &Ranking, rule: RuleId, tie: &Tie) -> Diagnostic {
    let (first, second) = (describe(grammar, tie.other), describe(grammar, rule));
    let priority = ranking.priority(rule);
    let mut text = quote_text(&tie.text);
    if !tie.following.is_empty() {
        _ = write!(text, " before {}", quote_text(&tie.following));
    }
    let message =
        format!("{first} and {second} both match {text}, and both have priority {priority}");
    Diagnostic::error(grammar.rules[rule.0].site, message)
        .related(grammar.rules[tie.other.0].site, format!("{first} is here"))
        .help(format!(
            "give the rule that should win `priority = {}`",
            priority.saturating_add(1)
        ))
}

pub(super) fn never_wins(
    grammar: &Grammar,
    ranking: &Ranking,
    rule: RuleId,
    standing: &Standing,
) -> Diagnostic {
    let named: Vec<RuleId> = standing
        .beaten_by
        .iter()
        .copied()
        .take(MOST_NAMED)
        .collect();
    let mut names: Vec<String> = named
        .iter()
        .map(|&other| describe(grammar, other))
        .collect();
    names.dedup();
    if standing.beaten_by.len() > named.len() {
        names.push(format!("{} more", standing.beaten_by.len() - named.len()));
    }
    let message = format!(
        "{} can never win: every text it matches, such as {}, goes to {}",
        describe(grammar, rule),
        quote_text(standing.example.as_deref().unwrap_or_default()),
        names.join(" or "),
    );
    let highest = standing
        .beaten_by
        .iter()
        .map(|&other| ranking.priority(other))
        .max()
        .unwrap_or(0);
    let help = match grammar.notation {
        Notation::Spec | Notation::Data => {
            "the earlier rule wins a tie: move this one up, or remove it".to_owned()
        }
        Notation::Enum => format!(
            "give it `priority = {}`, or remove it",
            highest.saturating_add(1)
        ),
    };
    let warning = Diagnostic::warning(grammar.rules[rule.0].site, message).help(help);
    named.into_iter().fold(warning, |warning, other| {
        warning.related(
            grammar.rules[other.0].site,
            format!("{} hides it", describe(grammar, other)),
        )
    })
}
