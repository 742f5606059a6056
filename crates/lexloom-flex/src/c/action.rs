//! What an action comes to: a token or none, changes of mode, and what is beyond a spec.

use lexloom_diagnostic::{Diagnostic, Span};
use lexloom_grammar::ModeChange;

use super::flow::{Flow, Statement};
use super::names::Names;
use super::primitives::Primitive;
use super::tokens::{Kind, Token, calls, enclosed, span_of, until};
use super::value::{LONGEST_TEXT, Value, is_capitals, unwrapped};
use crate::outcome::Result;

/// More than this many tokens do not name a start condition.
const MOST_TARGET_TOKENS: usize = 12;

const CALLBACK_HELP: &str = "split the rule so that its patterns or modes decide, decide in the \
                             parser, or use a callback of the derive";

/// A change of mode, with the number of its start condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Switch(u8),
    Push(u8),
    Pop,
}

/// The names in `a` or in `a->b.c`.
pub type Variable = Vec<String>;

/// An action, as far as a spec can follow it.
#[derive(Debug, Default)]
pub struct Action {
    /// What it returns, and where.
    pub value: Option<(Value, Span)>,
    pub changes: Vec<Change>,
    /// The statements that `value` and `changes` say all about.
    pub understood: Vec<Span>,
    /// The `todo` for a skip, if it stops the program or may report an error.
    pub lost_error: Option<Diagnostic>,
    /// The text of its first string, unless the program then ends in success.
    pub message: Option<String>,
    /// Whether it surely calls `yyerror`.
    pub reports_error: bool,
    /// Whether it does anything but return and change the mode.
    pub does_more: bool,
    /// Where it keeps `YY_START` before its only change, which is a `BEGIN`.
    pub saves: Option<Variable>,
    /// What its only change gives to `BEGIN`, with the `todo` for when that is no `pop`.
    pub restores: Option<(Variable, Diagnostic)>,
    /// If it surely calls `yyless(0)`, the `todo` for when that is no empty match.
    pub rewinds: Option<Diagnostic>,
    pub todos: Vec<Diagnostic>,
}

impl Action {
    /// Reads code whose macros have been expanded.
    pub(super) fn read(code: &[Token<'_>], names: &Names<'_>) -> Result<Self> {
        let (flow, mut action) = (Flow::of(code)?, Self::default());
        action.read_value(&flow, names);
        action.read_changes(&flow, names);
        action.read_saved_condition(code, &flow);
        let mut seen = Vec::new();
        for (primitive, token) in Primitive::all_in(code) {
            if !primitive.changes_mode() && !seen.contains(&primitive) {
                seen.push(primitive);
                action.todos.push(primitive.todo(token));
            }
        }
        let is_rewind = |it: &[Token<'_>]| {
            it.iter()
                .map(|token| &token.text)
                .eq(["yyless", "(", "0", ")", ";"])
        };
        let is_less_once = code.iter().filter(|token| token.is("yyless")).count() == 1;
        if seen == [Primitive::Less] && is_less_once && flow.certain().any(is_rewind) {
            action.rewinds = action.todos.pop();
        }
        let assigns = code.iter().any(|token| token.is("="));
        action.does_more = assigns || flow.statements.len() > 1 + action.changes.len();
        action.reports_error = flow.certain().any(|it| it[0].text.ends_with("yyerror"));
        let fatal = fatal_call(&flow, names);
        if action.value.is_none() {
            action.look_for_hidden_return(&flow, names);
        }
        if action.value.is_none() && !action.reports_error {
            let stop = fatal.map(|call| (&call[0], "the scanner stops here"));
            let report = || error_report(code).map(|it| (it, "this may report an error"));
            action.lost_error = stop.or_else(report).map(|(token, what)| {
                Diagnostic::error(
                    token.span.clone(),
                    format!("{what}, and the spec skips the text"),
                )
                .help("if it is an error, write `fail pattern \"message\"`")
            });
        }
        let strings = code.iter().filter(|token| token.kind == Kind::String);
        let succeeds = fatal.is_some_and(|call| {
            matches!(call, [_, _, status, ..] if status.is("0") || status.is("EXIT_SUCCESS"))
        });
        let mut messages = strings.filter_map(|token| message_in(&token.text));
        action.message = messages.next().filter(|_| !succeeds);
        Ok(action)
    }

    pub(super) fn todo(&mut self, span: Span, message: impl Into<String>, help: &str) {
        (self.todos).push(Diagnostic::error(span, message).help(help));
    }

    /// Takes the last `return`, as those before it tend to be the special cases.
    fn read_value(&mut self, flow: &Flow<'_, '_>, names: &Names<'_>) {
        let exits = flow.statements.iter().filter(|statement| statement.exits);
        let exits: Vec<_> = exits.map(|exit| (returned(exit, names), exit)).collect();
        let Some((Some(value), last)) = exits.iter().rfind(|(value, _)| value.is_some()) else {
            return;
        };
        let other = exits.iter().find(|it| it.0.as_ref() != Some(value));
        let span = span_of(last.tokens);
        if other.is_some() || !flow.always_exits {
            let doubtful = span_of(other.map_or(last, |it| &it.1).tokens);
            self.todo(doubtful, "the token depends on a condition", CALLBACK_HELP);
        } else if let Value::Computed = value {
            self.todo(span.clone(), "the token is computed", CALLBACK_HELP);
        } else if let [_] = exits[..] {
            let has_side_effects = last.tokens.iter().any(|token| token.is(","))
                || last
                    .tokens
                    .iter()
                    .any(|token| token.text.starts_with("make_"));
            if !has_side_effects {
                self.understand(last);
            }
        }
        self.value = Some((value.clone(), span));
    }

    fn read_changes(&mut self, flow: &Flow<'_, '_>, names: &Names<'_>) {
        let (mut may_have_exited, mut first_conditional) = (false, None);
        for statement in &flow.statements {
            let (tokens, mut is_conditional) = (statement.tokens, statement.is_conditional);
            for (index, token) in tokens.iter().enumerate() {
                is_conditional |= may_have_exited || ["?", "&&", "||"].contains(&&*token.text);
                let Some(change) = self.change_at(tokens, index, names) else {
                    continue;
                };
                if is_conditional {
                    first_conditional.get_or_insert((change, token.span.clone()));
                } else if self.changes.len() == ModeChange::MOST_IN_A_ROW {
                    let message = "the action changes the start condition too many times";
                    return self.todo(token.span.clone(), message, Primitive::Begin.help());
                } else {
                    self.changes.push(change);
                    if index == 0 && until(tokens, &[","]).len() == tokens.len() {
                        self.understand(statement);
                    }
                }
            }
            may_have_exited |= statement.exits;
        }
        if let Some((change, span)) = first_conditional {
            // Without it, a mode might never be entered or left.
            self.changes
                .extend(self.changes.is_empty().then_some(change));
            let help = "split the rule so that its patterns decide; in place of a counter, nest \
                        with `push` and `pop`";
            self.todo(span, "the change of mode depends on a condition", help);
        }
    }

    /// Looks for `a = YY_START; BEGIN(A);` and for `BEGIN(a);`.
    fn read_saved_condition(&mut self, code: &[Token<'_>], flow: &Flow<'_, '_>) {
        if Primitive::all_in(code)
            .filter(|it| it.0.changes_mode())
            .count()
            != 1
        {
            return;
        }
        let mut saved = None;
        for statement in flow.certain() {
            match until(statement, &[";"]) {
                [target @ .., equals, value]
                    if equals.is("=") && (value.is("YY_START") || value.is("YYSTATE")) =>
                {
                    saved = variable(target);
                }
                [begin, ..] if begin.is("BEGIN") && !self.changes.is_empty() => {
                    self.saves = saved.take();
                }
                // The last `todo` is the one that this `BEGIN` has just been given.
                [begin, target @ ..] if begin.is("BEGIN") => {
                    let restored = variable(unwrapped(target));
                    self.restores = restored.and_then(|it| Some((it, self.todos.pop()?)));
                }
                _ => {}
            }
        }
    }

    fn change_at(&mut self, tokens: &[Token<'_>], at: usize, names: &Names<'_>) -> Option<Change> {
        let after = &tokens[at + 1..tokens.len().min(at + MOST_TARGET_TOKENS)];
        let (change, target): (fn(u8) -> Change, _) = match Primitive::at(tokens, at)? {
            Primitive::Begin => (Change::Switch, after),
            Primitive::Push => (Change::Push, enclosed(after, "(")?.0),
            Primitive::Pop => return Some(Change::Pop),
            _ => return None,
        };
        let number = match unwrapped(until(target, &[",", ";", ":"])) {
            [name] => {
                let position = names.conditions.iter().position(|known| name.is(known));
                position.or_else(|| name.text.parse().ok())
            }
            _ => None,
        };
        let number = number.filter(|&number| number < names.conditions.len());
        if number.is_none() {
            let message = "the start condition is computed, or not declared";
            let help = "to come back to a mode, leave it with `-> push(Mode)` and return with \
                        `-> pop`";
            self.todo(tokens[at].span.clone(), message, help);
        }
        number.map(|number| change(number as u8))
    }

    fn understand(&mut self, statement: &Statement<'_, '_>) {
        if !statement.tokens.iter().any(|token| token.is_from_macro) {
            self.understood.push(span_of(statement.tokens));
        }
    }

    fn look_for_hidden_return(&mut self, flow: &Flow<'_, '_>, names: &Names<'_>) {
        let is_foreign_macro = |tokens: &&[Token<'_>]| {
            let (first, rest) = (&tokens[0], &tokens[1..]);
            // Before a word in lower case, it is a type.
            let is_statement = match (enclosed(rest, "("), rest.first()) {
                (Some((_, after)), _) => after
                    .first()
                    .is_none_or(|it| it.is(";") || it.kind == Kind::Word),
                (None, Some(next)) => {
                    next.is(";")
                        || next.kind == Kind::Word && !next.text.contains(char::is_lowercase)
                        || next.kind == Kind::Character
                }
                (None, None) => true,
            };
            let is_known = ["ECHO", "YY_BREAK"].contains(&&*first.text)
                || first.is_from_macro
                || names.fatal.contains(&*first.text)
                || Primitive::at(tokens, 0).is_some();
            is_capitals(first) && is_statement && !is_known
        };
        let statements = flow.statements.iter().filter(|it| !it.is_condition);
        if let Some([name, ..]) = statements.map(|it| it.tokens).find(is_foreign_macro) {
            let message = format!("`{}` may be a macro that returns a token", name.text);
            let help = "the rule is a skip; if it should not be, copy the `#define` into the \
                        scanner and import it again";
            self.todo(name.span.clone(), message, help);
        }
    }
}

/// The statement at which the code is sure to end the program.
pub(super) fn fatal_call<'a, 't>(
    flow: &Flow<'a, 't>,
    names: &Names<'_>,
) -> Option<&'a [Token<'t>]> {
    flow.certain()
        .find(|tokens| names.fatal.contains(&*tokens[0].text))
}

/// A call that is named for errors, or a use of standard error.
fn error_report<'a, 't>(code: &'a [Token<'t>]) -> Option<&'a Token<'t>> {
    let named = calls(code).find(|name| name.text.to_lowercase().contains("error"));
    named.or_else(|| {
        code.iter()
            .find(|token| token.is("stderr") || token.is("cerr"))
    })
}

fn variable(tokens: &[Token<'_>]) -> Option<Variable> {
    let parts = tokens.split(|token| token.is(".") || token.is("->"));
    let names = parts.map(|part| match part {
        [name] if name.kind == Kind::Word => Some(name.text.to_string()),
        _ => None,
    });
    names.collect()
}

/// `None` for a `break`.
fn returned(exit: &Statement<'_, '_>, names: &Names<'_>) -> Option<Value> {
    let Some(at) = exit.tokens.iter().position(|token| token.is("return")) else {
        let terminates = exit.tokens.iter().any(|token| token.is("yyterminate"));
        return terminates.then_some(Value::End);
    };
    Some(match Value::of(until(&exit.tokens[at + 1..], &[";"])) {
        Value::Name(name) if names.zeros.contains(&name) => Value::End,
        Value::Name(name) if names.variables.contains(&name) => Value::Computed,
        value => value,
    })
}

/// The words of a C string, unless it has none or needs `printf` to fill it in.
fn message_in(literal: &str) -> Option<String> {
    let text = literal.trim_matches('"').trim_end_matches(r"\n").trim();
    let is_plain = text.contains(char::is_alphabetic) && !text.contains(['%', '\\']);
    (is_plain && text.len() <= LONGEST_TEXT).then(|| text.to_owned())
}
