//! `<<EOF>>`.

use lexloom_diagnostic::Diagnostic;

use super::{Rules, add_todos, failure};
use crate::byte_set::ByteSet;
use crate::c::{Action, Value};
use crate::draft::{Matcher, Remark, Rule, Yield};

impl Rules<'_> {
    /// Makes `rule` the one for the end of input, if that gives anything.
    pub(super) fn fill_in_end(
        &mut self,
        rule: &mut Rule,
        conditions: Option<ByteSet>,
        action: &Action,
    ) {
        let all = self.scanner.all_conditions();
        if conditions.is_some_and(|conditions| !(conditions & self.ended).is_empty()) {
            let message = "an earlier `<<EOF>>` already holds in a start condition of this one";
            let help = "flex takes the earlier, as the spec does; remove one of them";
            let warning = Diagnostic::error(rule.origin.clone(), message).help(help);
            rule.above.push(Remark::Warning(warning));
        }
        rule.modes = conditions.unwrap_or(all) - self.ended;
        self.ended = self.ended | rule.modes;
        if rule.modes.is_empty() {
            return;
        }
        let goes_on = !action.changes.is_empty();
        if goes_on && !matches!(action.value, Some((Value::End, _))) {
            let message = "flex goes on to the `<<EOF>>` of the new start condition";
            let todo = Diagnostic::error(rule.origin.clone(), message)
                .help("a spec gives one item at the end of input; add the other in the parser");
            self.going_on.push((self.rules.len(), todo));
        }
        rule.yields = match (&action.value, &action.message) {
            (None | Some((Value::End, _)), _) if action.reports_error => failure(action),
            (Some((Value::End, _)), _) => return,
            (Some((value, _)), _) => Yield::Token(self.token_name(value)),
            // flex would run such an action for ever, so what it calls must be fatal.
            (None, Some(message)) if !goes_on && action.todos.is_empty() => {
                Yield::Fail(message.clone())
            }
            (None, _) => return,
        };
        rule.matcher = Matcher::End;
        self.with_end_rule = self.with_end_rule | rule.modes;
        if conditions.is_none() && self.with_end_rule == all {
            rule.modes = all;
        }
    }

    /// Where there is no `<<EOF>>`, flex calls `yyterminate`.
    pub(super) fn add_default_end(&mut self, terminate: &Action) {
        let mut end = self.own_rule(ByteSet::EMPTY, "What `yyterminate` is defined to return.");
        self.fill_in_end(&mut end, None, terminate);
        let steers = !(terminate.todos.is_empty() && terminate.changes.is_empty());
        if matches!(end.matcher, Matcher::End) || steers && !end.modes.is_empty() {
            add_todos(&mut end, terminate);
            self.rules.push(end);
        }
    }

    /// Adds a `todo` where flex could give two tokens at the end.
    pub(super) fn mark_second_ends(&mut self) {
        let is_token = |rule: &Rule| {
            matches!(rule.matcher, Matcher::End) && matches!(rule.yields, Yield::Token(_))
        };
        let end_tokens = self.rules.iter().filter(|rule| is_token(rule)).count();
        for (index, todo) in std::mem::take(&mut self.going_on) {
            if end_tokens > usize::from(is_token(&self.rules[index])) {
                self.rules[index].todo(todo);
            }
        }
    }
}
