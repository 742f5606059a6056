//! Runs a grammar's own tests.

use lexloom_diagnostic::{Severity, quote_text};
use lexloom_grammar::builder::AN_ERROR;
use lexloom_grammar::{Diagnostic, Grammar, Test, Yield};
use lexloom_syntax::effort::{Meter, Spent};

use crate::limits::most_moves;
use crate::{Compiled, Lexeme, Stages};

/// The most kinds that a message lists.
const MOST_LISTED: usize = 40;

/// Reports each test whose text gives other kinds than it states. Callbacks do not run.
pub(crate) fn tests(
    grammar: &Grammar,
    stages: &Stages,
    meter: Meter<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(), Spent> {
    let severity = match grammar.tests_must_pass {
        true => Severity::Error,
        false => Severity::Warning,
    };
    for test in &grammar.tests {
        let text = test.text.as_bytes();
        meter.spend((text.len() + 1).saturating_mul(most_moves(&grammar.limits).unwrap_or(0)))?;
        let mut found = Compiled { grammar, stages }.lex(text);
        found.retain(|lexeme| !lexeme.is_dropped());
        diagnostics.extend(difference(grammar, test, &found).map(|it| it.with_severity(severity)));
    }
    Ok(())
}

/// Points at the first kind that is wrong.
fn difference(grammar: &Grammar, test: &Test, found: &[Lexeme<'_>]) -> Option<Diagnostic> {
    let wanted = |index: usize| {
        let (kind, _) = test.expected.get(index)?;
        Some(kind.map(|kind| grammar.kinds[kind.0].name.as_str()))
    };
    let mut indices = 0..found.len().max(test.expected.len());
    let index = indices.find(|&index| wanted(index) != found.get(index).map(|it| it.kind))?;
    let wanted = match wanted(index) {
        Some(Some(name)) => format!("`{name}`"),
        Some(None) => "an error".to_owned(),
        None => "no more tokens".to_owned(),
    };
    let instead = found
        .get(index)
        .map_or("there are no more".to_owned(), |lexeme| {
            let text = quote_text(&test.text.as_bytes()[lexeme.span.clone()]);
            match lexeme.cause {
                Some(cause) => format!("{text} is an error: {cause}"),
                None => format!("{text} is `{}`", lexeme.kind.unwrap_or_default()),
            }
        });
    let named = test.expected.get(index).or(test.expected.last());
    let site = named.map_or(test.site, |&(_, site)| site);
    let names = found.iter().map(|it| it.kind.unwrap_or(AN_ERROR));
    let names = names
        .take(MOST_LISTED)
        .chain((found.len() > MOST_LISTED).then_some("…"));
    let help = match found.is_empty() {
        true => "the text gives no tokens".to_owned(),
        false => format!("the text gives `{}`", Vec::from_iter(names).join(" ")),
    };
    let error = Diagnostic::error(site, format!("this test expects {wanted}, but {instead}"));
    let trivia = named.and_then(|&(kind, _)| kind).map(Yield::Trivia);
    Some(
        match grammar.rules.iter().any(|it| Some(it.yields) == trivia) {
            true => error.help(help).help("a test does not list trivia"),
            false => error.help(help),
        },
    )
}
