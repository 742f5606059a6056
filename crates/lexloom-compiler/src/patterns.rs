//! Parses every rule's pattern.

use lexloom_grammar::{Diagnostic, Grammar, Literal, Matcher, RuleId};
use lexloom_syntax::effort::{Meter, Spent};
use lexloom_syntax::{Choice, Failure, Parser, Pattern, Source, Text};

use crate::pattern_faults::Reporter;
use crate::stop::Stop;
use crate::subject::{Subject, describe};
use crate::{Folding, bounds};

/// The units of work for a rule, in all the stages.
const RULE_COST: usize = 2_000;

/// What a rule matches.
pub(crate) struct Parsed {
    /// For a nested rule, its opener.
    pub pattern: Pattern,
    pub closer: Option<Pattern>,
    /// The case folding of its closer after `until`.
    pub folding: Option<Folding>,
    pub last_choices: Vec<Choice>,
}

/// Gives one entry for each rule, which is `None` if a fault of the rule has been reported.
pub(crate) fn parse(
    grammar: &Grammar,
    meter: Meter<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Vec<Option<Parsed>>, Stop> {
    let mut parser = Parser::new(bounds(&grammar.limits), meter);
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
        let reporter = Reporter {
            grammar,
            rule: None,
            meter,
        };
        (parser.check_definition(index))
            .and_then(|()| reporter.drain(&mut parser, diagnostics))
            .map_err(|Spent| Stop::Spent(Subject::Definition(index)))?;
    }
    let rules = (0..grammar.rules.len()).map(RuleId).map(|rule| {
        parse_rule(&mut parser, grammar, rule, meter, diagnostics)
            .map_err(|Spent| Stop::Spent(Subject::Rule(rule)))
    });
    rules.collect()
}

fn parse_rule(
    parser: &mut Parser<'_>,
    grammar: &Grammar,
    id: RuleId,
    meter: Meter<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Option<Parsed>, Spent> {
    let rule = &grammar.rules[id.0];
    meter.spend(RULE_COST + 64 * rule.modes.len())?;
    let pattern = Failure::recover(parser.parse(source(&rule.matcher, rule.ignore_case)))?;
    let reporter = Reporter {
        grammar,
        rule: Some(id),
        meter,
    };
    reporter.drain(parser, diagnostics)?;
    let closer = match &rule.matcher {
        Matcher::Nested { close, .. } if close.as_bytes().is_empty() => {
            let message = format!("the closer of {} is empty", describe(grammar, id));
            diagnostics.push(Diagnostic::error(rule.site, message));
            return Ok(None);
        }
        Matcher::Nested { close, .. } => Failure::recover(parser.parse(Source {
            text: text(close),
            ignore_case: rule.ignore_case,
        }))?,
        _ => None,
    };
    let Some(pattern) = pattern else {
        return Ok(None);
    };
    Ok(Some(Parsed {
        folding: Folding::of(rule, &pattern, meter)?,
        last_choices: parser.take_last_choices(),
        pattern,
        closer,
    }))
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
