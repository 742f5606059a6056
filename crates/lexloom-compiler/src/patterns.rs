//! Parses every rule's pattern.

use lexloom_diagnostic::nearest;
use lexloom_grammar::{Diagnostic, Grammar, Limit, Literal, Matcher, RuleId, Site};
use lexloom_syntax::{Choice, Error, ErrorKind, Parser, Pattern, Source, Text, Warning, effort};

use crate::limits::too_much_work;
use crate::subject::describe;
use crate::{Folding, bounds, limit_help};

/// The [effort] for a rule, in all the stages, and for weighing one name as a suggestion.
const RULE_COST: usize = 2_000;
const SUGGESTION_COST: usize = 100;

/// What a rule matches.
pub(crate) struct Parsed {
    /// For a nested rule, its opener.
    pub pattern: Pattern,
    pub closer: Option<Pattern>,
    /// That of its closer after `until`.
    pub folding: Option<Folding>,
    pub last_choices: Vec<Choice>,
}

/// One entry for each rule; `None` where a fault has been reported. There are none if the effort
/// is spent.
pub(crate) fn parse(
    grammar: &Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<Option<Parsed>>> {
    let mut parser = Parser::new(bounds(&grammar.limits));
    for definition in &grammar.definitions {
        let source = definition
            .matcher
            .as_ref()
            .map(|matcher| source(matcher, definition.ignore_case));
        if let Some(first) = parser.define(&definition.name, source) {
            let message = format!("the name `{}` is given to two patterns", definition.name);
            let error = Diagnostic::error(definition.site, message);
            diagnostics.push(error.related(grammar.definitions[first].site, "first given here"));
        }
    }
    for index in 0..grammar.definitions.len() {
        parser.check_definition(index);
        take_diagnostics(&mut parser, grammar, None, diagnostics);
        check_effort(grammar, (Some(index), None), diagnostics)?;
    }
    let rules = (0..grammar.rules.len()).map(RuleId).map(|rule| {
        effort::spend(RULE_COST + 64 * grammar.rules[rule.0].modes.len());
        let parsed = parse_rule(&mut parser, grammar, rule, diagnostics);
        check_effort(grammar, (None, Some(rule)), diagnostics).map(|()| parsed)
    });
    rules.collect()
}

fn parse_rule(
    parser: &mut Parser<'_>,
    grammar: &Grammar,
    id: RuleId,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Parsed> {
    let rule = &grammar.rules[id.0];
    let pattern = parser.parse(source(&rule.matcher, rule.ignore_case));
    take_diagnostics(parser, grammar, Some(id), diagnostics);
    let closer = match &rule.matcher {
        Matcher::Nested { close, .. } if close.as_bytes().is_empty() => {
            let message = format!("the closer of {} is empty", describe(grammar, id));
            diagnostics.push(Diagnostic::error(rule.site, message));
            return None;
        }
        Matcher::Nested { close, .. } => parser.parse(Source {
            text: text(close),
            ignore_case: rule.ignore_case,
        }),
        _ => None,
    };
    let pattern = pattern?;
    Some(Parsed {
        folding: Folding::of(rule, &pattern),
        last_choices: parser.take_last_choices(),
        pattern,
        closer,
    })
}

fn check_effort(
    grammar: &Grammar,
    (definition, rule): (Option<usize>, Option<RuleId>),
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<()> {
    if effort::is_spent() {
        let (site, owner) = owner(grammar, definition, rule);
        diagnostics.push(too_much_work(grammar, site, &owner));
        return None;
    }
    Some(())
}

fn source(matcher: &Matcher, ignore_case: bool) -> Source<'_> {
    let text = match matcher {
        Matcher::Regex(regex) => Text::Regex {
            text: &regex.text,
            unicode: regex.unicode,
        },
        Matcher::Literal(literal) | Matcher::Nested { open: literal, .. } => text(literal),
    };
    Source { text, ignore_case }
}

fn text(literal: &Literal) -> Text<'_> {
    match literal {
        Literal::Text(text) => Text::Chars(text),
        Literal::Bytes(bytes) => Text::Bytes(bytes),
    }
}

/// Reports what the parser found in `rule`, or else in the named patterns alone.
fn take_diagnostics(
    parser: &mut Parser<'_>,
    grammar: &Grammar,
    rule: Option<RuleId>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for error in parser
        .take_errors()
        .into_iter()
        .take_while(|_| !effort::is_spent())
    {
        diagnostics.push(report(grammar, rule, &error));
    }
    for warning in parser
        .take_warnings()
        .into_iter()
        .take_while(|_| !effort::is_spent())
    {
        diagnostics.push(warn(grammar, rule, warning));
    }
}

/// The text that a span lies in, and what a message calls it.
fn owner(grammar: &Grammar, definition: Option<usize>, rule: Option<RuleId>) -> (Site, String) {
    match (definition, rule) {
        (Some(index), _) => {
            let definition = &grammar.definitions[index];
            effort::spend(4 * definition.name.len());
            (
                definition.site,
                format!("the pattern `{}`", definition.name),
            )
        }
        (None, Some(rule)) => (grammar.rules[rule.0].site, describe(grammar, rule)),
        (None, None) => (grammar.site, "the grammar".to_owned()),
    }
}

pub(crate) fn warn(grammar: &Grammar, rule: Option<RuleId>, warning: Warning) -> Diagnostic {
    let (site, owner) = owner(grammar, warning.definition, rule);
    let diagnostic = Diagnostic::warning(site.within(warning.span), warning.kind.to_string())
        .help(warning.kind.help());
    let (Some(_), Some(rule)) = (warning.definition, rule) else {
        return diagnostic;
    };
    let user = describe(grammar, rule);
    diagnostic
        .related(
            grammar.rules[rule.0].site,
            format!("this holds where {user} uses it"),
        )
        .help(format!(
            "if other rules need {owner} as it is, give {user} its own"
        ))
}

fn report(grammar: &Grammar, rule: Option<RuleId>, error: &Error) -> Diagnostic {
    let (site, owner) = owner(grammar, error.definition, rule);
    let kind = &error.kind;
    let over = |limit, current| {
        (
            format!("{kind}, in {owner}"),
            Some(limit_help(grammar, limit, current)),
        )
    };
    let (message, help) = match kind {
        ErrorKind::TooDeep(limit) => over(Limit::Nesting, *limit),
        ErrorKind::TooManyRepeats { limit, .. } => over(Limit::Repetition, *limit),
        ErrorKind::UnknownName(name) => {
            let each = SUGGESTION_COST + name.len().min(64).pow(2);
            effort::spend(each.saturating_mul(grammar.definitions.len()));
            let names = grammar
                .definitions
                .iter()
                .map(|definition| definition.name.as_str());
            (
                kind.to_string(),
                nearest(name, names).map(|near| format!("did you mean `{near}`?")),
            )
        }
        ErrorKind::Syntax(_) => {
            let matcher = match error.definition {
                Some(index) => grammar.definitions[index].matcher.as_ref(),
                None => rule.map(|rule| &grammar.rules[rule.0].matcher),
            };
            (
                kind.to_string(),
                matcher.and_then(|matcher| braced_name(grammar, matcher, error.span.start)),
            )
        }
        _ => (kind.to_string(), kind.help()),
    };
    let diagnostic = Diagnostic::error(site.within(error.span.clone()), message);
    Diagnostic {
        help: help.into_iter().collect(),
        ..diagnostic
    }
}

/// Help for a fault at `{name}`, which is how flex inserts a named pattern.
fn braced_name(grammar: &Grammar, matcher: &Matcher, at: usize) -> Option<String> {
    let Matcher::Regex(regex) = matcher else {
        return None;
    };
    effort::spend(regex.text.len() / 8 + grammar.definitions.len());
    let open = regex.text.get(..=at).unwrap_or(&regex.text).rfind('{')?;
    let (name, _) = regex.text[open + 1..].split_once('}')?;
    let is_named = at <= open + 1 && grammar.definitions.iter().any(|named| named.name == name);
    is_named.then(|| format!("a named pattern is used as `(?&{name})`"))
}
