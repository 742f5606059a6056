//! A scanner's rules as a spec's, with those that flex adds by itself.

mod ends;
mod tokens;

use super::comments;
use super::names::Names;
use crate::budget::Budget;
use crate::byte_set::ByteSet;
use crate::c::{Action, Value};
use crate::diagnostic::{Diagnostic, Result};
use crate::draft::{Matcher, Remark, Rule, Yield};
use crate::file::{self, Scanner};
use crate::pattern::{Class, Pattern, RulePattern};

/// Longer code goes above its rule, not beside it.
const LONGEST_NOTE: usize = 60;

pub struct Rules<'s> {
    scanner: &'s Scanner<'s>,
    names: Names,
    budget: Budget,
    rules: Vec<Rule>,
    warnings: Vec<Diagnostic>,
    /// For each mode, the bytes that some rule so far matches alone, wherever they stand.
    covered: Vec<ByteSet>,
    /// The modes that have had their `<<EOF>>`, and those in which it became a rule.
    ended: ByteSet,
    with_end_rule: ByteSet,
    /// For each `<<EOF>>` that changes the mode, a warning that holds if another gives a token.
    going_on: Vec<(usize, Diagnostic)>,
}

impl<'s> Rules<'s> {
    pub fn new(scanner: &'s Scanner<'s>, names: Names) -> Self {
        Self {
            scanner,
            names,
            budget: Budget::for_text(scanner.text()),
            rules: Vec::new(),
            warnings: Vec::new(),
            covered: vec![ByteSet::EMPTY; scanner.conditions.len()],
            ended: ByteSet::EMPTY,
            with_end_rule: ByteSet::EMPTY,
            going_on: Vec::new(),
        }
    }

    pub fn add(
        &mut self,
        written: &file::Rule,
        action: &Action,
        above: Vec<Remark>,
        follows_bar: bool,
    ) -> Result<()> {
        let modes = written.conditions.unwrap_or(self.scanner.inclusive);
        let both_vary =
            |it: &RulePattern| it.head.varies && it.tail.as_ref().is_some_and(|tail| tail.varies);
        let mut rule = Rule {
            above,
            searches_for_tail: follows_bar
                || self.scanner.definitions.dialect.is_lex
                || written.pattern.as_ref().is_some_and(both_vary),
            ..Rule::new(Matcher::LeftOut, modes, written.span.clone())
        };
        // Rules that share an action have its warnings once, above the first.
        if !follows_bar {
            self.warn_of_action(&mut rule, action);
        }
        match &written.pattern {
            Some(pattern) => rule.matcher = self.matcher(pattern, &mut rule, action)?,
            None => self.fill_in_end(&mut rule, written.conditions, action),
        }
        self.keep_code(&mut rule, written, action);
        self.push(rule, action);
        Ok(())
    }

    /// Adds what flex does where no rule applies, and gives the rules and the comments after them.
    pub fn finish(
        mut self,
        mut ending: Vec<Remark>,
        echo: &Action,
        terminate: &Action,
        warnings: &mut Vec<Diagnostic>,
    ) -> (Vec<Rule>, Vec<Remark>) {
        let first_added = self.rules.len();
        self.add_default_rule(echo);
        self.add_default_end(terminate);
        self.warn_of_second_ends();
        if let Some(first) = self.rules.get_mut(first_added) {
            first.above.splice(..0, ending.drain(..));
        }
        warnings.extend(self.warnings);
        (self.rules, ending)
    }

    fn warn(&mut self, rule: &mut Rule, warning: Diagnostic) {
        rule.above.push(Remark::to_do(&warning));
        self.warnings.push(warning);
    }

    fn warn_of_action(&mut self, rule: &mut Rule, action: &Action) {
        for warning in &action.warnings {
            self.warn(rule, warning.clone());
        }
    }

    /// For a rule that takes text: one for the end of input is meant to stop.
    fn warn_of_stop(&mut self, rule: &mut Rule, action: &Action) {
        let (span, message, help) = match (&action.value, &action.fatal) {
            (Some((Value::End, span)), _) => (
                span,
                "flex ends the input here, and a lexer goes on",
                "stop at the token that the rule now gives, or make it a `fail` rule",
            ),
            (_, Some(span)) => (
                span,
                "the scanner stops here, and the spec skips the text",
                "make it an error, with `fail pattern \"message\"`",
            ),
            _ => return,
        };
        self.warn(rule, Diagnostic::new(span.clone(), message).help(help));
    }

    fn matcher(
        &mut self,
        whole: &RulePattern,
        rule: &mut Rule,
        action: &Action,
    ) -> Result<Matcher> {
        let span = rule.origin.clone();
        let Some(head) = whole.head.without_empty(&mut self.budget) else {
            let message = "this pattern is too large to rewrite without its empty match";
            return Err(Diagnostic::new(span, message).help("make it match at least one byte"));
        };
        let is_tail_void = whole.tail.as_ref().map(Pattern::matches_nothing);
        if whole.head.matches_empty && is_tail_void == Some(false) {
            let message = "flex also runs this rule on the empty text before its trailing context";
            let help = match action.changes.is_empty() {
                true => "a rule of a spec takes at least one byte; check that this is enough",
                false => "only a rule that pops may be empty, as in `skip /(?=…)/ -> pop`",
            };
            self.warn(rule, Diagnostic::new(span, message).help(help));
        } else if !head.has_text() || is_tail_void == Some(true) {
            let warning = Diagnostic::new(span, "this rule matches nothing, and is left out");
            self.warn(rule, warning.help("correct its pattern, or remove it"));
            return Ok(Matcher::LeftOut);
        }
        Ok(match head.has_text() {
            true => Matcher::with_head(whole, head),
            false => Matcher::LeftOut,
        })
    }

    /// Keeps as a comment all that the rule does not say.
    fn keep_code(&self, rule: &mut Rule, written: &file::Rule, action: &Action) {
        let text = self.scanner.text();
        let is_exact = action.warnings.is_empty() && !written.shares_action;
        let mut lines = match rule.matcher {
            Matcher::LeftOut => {
                let code = comments::of_action(text, &written.action, &[]);
                let start = text[..written.span.start]
                    .rfind('\n')
                    .map_or(0, |at| at + 1);
                let mut lines = comments::dedented(&text[start..written.span.end]);
                match (&mut lines[..], &code[..]) {
                    ([line], [code]) => *line = format!("{line} {code}"),
                    _ => lines.extend(code.iter().map(|line| format!("    {line}"))),
                }
                return rule.above.extend(comments::remarks(lines));
            }
            Matcher::Text(_) if is_exact => {
                comments::of_action(text, &written.action, &action.understood)
            }
            // A change of mode is not carried over here, so it stays in the code.
            Matcher::End if is_exact && action.changes.is_empty() => {
                comments::of_action(text, &written.action, &action.understood)
            }
            _ => comments::of_action(text, &written.action, &[]),
        };
        match &lines[..] {
            [line] if line.len() <= LONGEST_NOTE => rule.note = lines.pop(),
            [] => {}
            // A paragraph of its own shows which rule the code belongs to.
            _ => {
                rule.above.insert(0, Remark::Blank);
                rule.above.extend(comments::remarks(lines));
            }
        }
    }

    /// A rule that is not written in the scanner.
    fn own_rule(&self, modes: ByteSet, comment: &str) -> Rule {
        Rule {
            above: vec![Remark::Blank, Remark::Comment(comment.to_owned())],
            ..Rule::new(Matcher::LeftOut, modes, self.scanner.separator.clone())
        }
    }

    /// flex takes one unmatched byte and goes on, where a lexer's error would cover more. Under
    /// `nodefault` it stops, so there an error will do, and only a mode without rules needs one.
    fn add_default_rule(&mut self, echo: &Action) {
        let all = self.scanner.all_conditions();
        let any_byte = Matcher::Text(Box::new(RulePattern {
            starts_line: false,
            head: Pattern::class(Class::dot(true)),
            tail: None,
        }));
        if self.scanner.has_default_rule {
            let is_open = |mode: &u8| self.covered[usize::from(*mode)] != ByteSet::ALL;
            let comment = "flex's default rule, which echoes a byte that no other rule takes.";
            let mut rule = self.own_rule(all.iter().filter(is_open).collect(), comment);
            rule.matcher = any_byte;
            if !rule.modes.is_empty() {
                self.warn_of_action(&mut rule, echo);
                self.push(rule, echo);
            }
            return;
        }
        let with_text = self.rules.iter().filter(|rule| rule.pattern().is_some());
        let empty = with_text.fold(all, |empty, rule| empty - rule.modes);
        self.rules.extend((!empty.is_empty()).then(|| Rule {
            matcher: any_byte,
            yields: Yield::Fail("no rule matches".to_owned()),
            ..self.own_rule(empty, "A mode must have a rule.")
        }));
    }
}
