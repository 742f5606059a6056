//! `yyless(0)` with a `pop`, as an empty match.

use super::Rules;
use crate::c::{Action, Change, Value};
use crate::draft::{Matcher, Rule};
use crate::pattern::{Pattern, RulePattern};

impl Rules<'_> {
    /// Moves the pattern of a rule that gives all of its match back into a lookahead, and tells
    /// whether that is exact. An empty match loses to every other, and in flex so does a match of
    /// one byte, but for a tie with a later rule.
    pub(super) fn make_empty(&mut self, rule: &mut Rule, action: &Action) -> bool {
        let is_one_byte =
            |it: &&RulePattern| it.tail.is_none() && it.head.has_text() && !it.head.matches_longer;
        let Some(head) = rule.pattern().filter(is_one_byte).map(|it| it.head.clone()) else {
            return false;
        };
        let needs_text =
            action.reports_error || matches!(action.value, Some((Value::FirstByte, _)));
        // After `yyless`, flex is wrong about where a line starts.
        if action.changes != [Change::Pop] || self.has_line_starts || needs_text {
            return false;
        }
        for mode in rule.modes.iter().map(usize::from) {
            let taken = head.single_bytes - self.covered[mode];
            self.given_back[mode] = self.given_back[mode] | taken;
            self.covered[mode] = self.covered[mode] | taken;
        }
        rule.searches_for_tail = false;
        rule.matcher = Matcher::Text(Box::new(RulePattern {
            starts_line: false,
            head: Pattern::text(Vec::new(), false),
            tail: Some(head),
        }));
        true
    }
}
