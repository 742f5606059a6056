//! Turns the parser's errors and warnings into diagnostics.

use lexloom_diagnostic::nearest;
use lexloom_grammar::{Diagnostic, Grammar, Limit, Matcher, RuleId};
use lexloom_syntax::effort::{Meter, Spent};
use lexloom_syntax::{Error, ErrorKind, Parser, Warning};

use crate::limit_help;
use crate::subject::{Subject, describe};

/// The units of work for weighing one name as a suggestion.
const SUGGESTION_COST: usize = 100;

/// Reports the faults that were found while one pattern was parsed.
#[derive(Clone, Copy)]
pub(crate) struct Reporter<'a> {
    pub grammar: &'a Grammar,
    /// The rule that was parsed, or `None` if a named pattern was checked on its own.
    pub rule: Option<RuleId>,
    pub meter: Meter<'a>,
}

impl Reporter<'_> {
    /// Moves the parser's errors and warnings to `diagnostics`.
    pub fn drain(
        self,
        parser: &mut Parser<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<(), Spent> {
        for error in parser.take_errors() {
            self.error(&error, diagnostics)?;
        }
        let mut warnings = parser.take_warnings().into_iter();
        warnings.try_for_each(|warning| self.warning(warning, diagnostics))
    }

    pub fn warning(self, warning: Warning, diagnostics: &mut Vec<Diagnostic>) -> Result<(), Spent> {
        let (grammar, subject) = (self.grammar, self.subject(warning.definition));
        let site = subject.site(grammar).within(warning.span);
        let mut diagnostic =
            Diagnostic::warning(site, warning.kind.to_string()).help(warning.kind.help());
        if let (Some(_), Some(rule)) = (warning.definition, self.rule) {
            let (name, user) = (subject.name(grammar), describe(grammar, rule));
            diagnostic = diagnostic
                .related(
                    grammar.rules[rule.0].site,
                    format!("this holds where {user} uses it"),
                )
                .help(format!(
                    "if other rules need {name} as it is, give {user} its own"
                ));
        }
        diagnostics.push(diagnostic);
        self.meter.spend(self.cost_of_name(warning.definition))
    }

    fn error(self, error: &Error, diagnostics: &mut Vec<Diagnostic>) -> Result<(), Spent> {
        let (grammar, subject) = (self.grammar, self.subject(error.definition));
        let (kind, mut cost_of_help) = (&error.kind, 0);
        let over = |limit, current| {
            let message = format!("{kind}, in {}", subject.name(grammar));
            (message, Some(limit_help(grammar, limit, current)))
        };
        let (message, help) = match kind {
            ErrorKind::TooDeep(limit) => over(Limit::Nesting, *limit),
            ErrorKind::TooManyRepeats { limit, .. } => over(Limit::Repetition, *limit),
            ErrorKind::UnknownName(name) => {
                let each = SUGGESTION_COST + name.len().min(64).pow(2);
                cost_of_help = each.saturating_mul(grammar.definitions.len());
                let near = nearest(name, grammar.definitions.iter().map(|it| it.name.as_str()));
                (
                    kind.to_string(),
                    near.map(|near| format!("did you mean `{near}`?")),
                )
            }
            ErrorKind::Syntax(_) => {
                let help = regex_of(grammar, subject).and_then(|regex| {
                    cost_of_help = regex.len() / 8 + grammar.definitions.len();
                    braced_name_help(grammar, regex, error.span.start)
                });
                (kind.to_string(), help)
            }
            _ => (kind.to_string(), kind.help()),
        };
        let site = subject.site(grammar).within(error.span.clone());
        let mut diagnostic = Diagnostic::error(site, message);
        diagnostic.help.extend(help);
        diagnostics.push(diagnostic);
        self.meter.spend(self.cost_of_name(error.definition))?;
        self.meter.spend(cost_of_help)
    }

    /// The pattern whose text holds a fault: the named pattern `definition`, or else the rule.
    fn subject(self, definition: Option<usize>) -> Subject {
        match (definition, self.rule) {
            (Some(index), _) => Subject::Definition(index),
            (None, Some(rule)) => Subject::Rule(rule),
            (None, None) => Subject::Grammar,
        }
    }

    /// A message may repeat a named pattern's name in full, however long it is.
    fn cost_of_name(self, definition: Option<usize>) -> usize {
        definition.map_or(0, |index| 4 * self.grammar.definitions[index].name.len())
    }
}

fn regex_of(grammar: &Grammar, subject: Subject) -> Option<&str> {
    let matcher = match subject {
        Subject::Definition(index) => grammar.definitions[index].matcher.as_ref()?,
        Subject::Rule(rule) => &grammar.rules[rule.0].matcher,
        Subject::Grammar => return None,
    };
    match matcher {
        Matcher::Regex(regex) => Some(&regex.text),
        Matcher::Literal(_) | Matcher::Nested { .. } => None,
    }
}

/// Help for a fault at `{name}`, which is how flex inserts a named pattern.
fn braced_name_help(grammar: &Grammar, regex: &str, at: usize) -> Option<String> {
    let open = regex.get(..=at).unwrap_or(regex).rfind('{')?;
    let (name, _) = regex[open + 1..].split_once('}')?;
    let is_named = at <= open + 1 && grammar.definitions.iter().any(|named| named.name == name);
    is_named.then(|| format!("a named pattern is used as `(?&{name})`"))
}
