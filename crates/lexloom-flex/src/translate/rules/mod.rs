//! A scanner's rules as a spec's, with those that flex adds by itself.

mod empty;
mod ends;
mod tokens;

use lexloom_diagnostic::Diagnostic;

use super::comments;
use super::names::Names;
use crate::budget::Budget;
use crate::byte_set::ByteSet;
use crate::c::Action;
use crate::draft::{Matcher, Remark, Rule, Yield};
use crate::file::{self, Scanner};
use crate::outcome::Result;
use crate::pattern::{Class, Pattern, RulePattern};

/// Longer code goes above its rule, not beside it.
const LONGEST_NOTE: usize = 60;

pub struct Rules<'s> {
    scanner: &'s Scanner<'s>,
    names: Names,
    budget: Budget,
    rules: Vec<Rule>,
    /// Whether any rule starts with `^`.
    has_line_starts: bool,
    /// For each mode, the bytes that some rule so far matches alone, wherever they stand.
    covered: Vec<ByteSet>,
    /// Those of them that an empty match leaves to the mode below.
    given_back: Vec<ByteSet>,
    /// The modes that have had their `<<EOF>>`, and those in which it became a rule.
    ended: ByteSet,
    with_end_rule: ByteSet,
    /// For each `<<EOF>>` that changes the mode, a `todo` that holds if another gives a token.
    going_on: Vec<(usize, Diagnostic)>,
}

impl<'s> Rules<'s> {
    pub fn new(scanner: &'s Scanner<'s>, names: Names) -> Self {
        Self {
            scanner,
            names,
            budget: Budget::for_text(scanner.text()),
            rules: Vec::new(),
            has_line_starts: scanner
                .rules
                .iter()
                .flat_map(|it| &it.pattern)
                .any(|it| it.starts_line),
            covered: vec![ByteSet::EMPTY; scanner.conditions.len()],
            given_back: vec![ByteSet::EMPTY; scanner.conditions.len()],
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
        // Rules that share an action have its `todo` lines once, above the first.
        if !follows_bar {
            add_todos(&mut rule, action);
        }
        match &written.pattern {
            Some(pattern) => rule.matcher = self.matcher(pattern, &mut rule, action)?,
            None => self.fill_in_end(&mut rule, written.conditions, action),
        }
        if let Some(todo) = action
            .rewinds
            .as_ref()
            .filter(|_| !self.make_empty(&mut rule, action))
        {
            rule.todo(todo.clone());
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
    ) -> (Vec<Rule>, Vec<Remark>) {
        let first_added = self.rules.len();
        self.add_default_rule(echo);
        self.add_default_end(terminate);
        self.mark_second_ends();
        if let Some(first) = self.rules.get_mut(first_added) {
            first.above.splice(..0, ending.drain(..));
        }
        (self.rules, ending)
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
            return Err(Diagnostic::error(span, message).help("make it match at least one byte"));
        };
        let is_tail_void = whole.tail.as_ref().map(Pattern::matches_nothing);
        if whole.head.matches_empty && is_tail_void == Some(false) {
            let message = "flex also runs this rule on the empty text before its trailing context";
            let help = match action.changes.is_empty() {
                true => "a rule of a spec takes at least one byte; check that this is enough",
                false => "only a rule that pops may be empty, as in `skip /(?=…)/ -> pop`",
            };
            rule.todo(Diagnostic::error(span, message).help(help));
        } else if !head.has_text() || is_tail_void == Some(true) {
            let warning = Diagnostic::error(span, "this rule matches nothing, and is left out");
            let help = "correct its pattern, or remove it";
            rule.above.push(Remark::Warning(warning.help(help)));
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
        let is_exact = action.todos.is_empty() && !written.shares_action;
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
        let ignores_case = self.scanner.definitions.dialect.ignores_case;
        let any_but = |bytes: ByteSet| {
            let class = match bytes.is_empty() {
                true => Class::dot(true),
                false => Class::of_set(!bytes, ignores_case),
            };
            Matcher::Text(Box::new(RulePattern {
                starts_line: false,
                head: Pattern::class(class),
                tail: None,
            }))
        };
        if self.scanner.has_default_rule {
            let is_open = |mode: &u8| self.covered[usize::from(*mode)] != ByteSet::ALL;
            let mut open: ByteSet = all.iter().filter(is_open).collect();
            while let Some(first) = open.iter().next() {
                let given_back = self.given_back[usize::from(first)];
                let is_alike = |mode: &u8| self.given_back[usize::from(*mode)] == given_back;
                let comment = "flex's default rule, which echoes a byte that no other rule takes.";
                let mut rule = self.own_rule(open.iter().filter(is_alike).collect(), comment);
                (rule.matcher, open) = (any_but(given_back), open - rule.modes);
                add_todos(&mut rule, echo);
                self.push(rule, echo);
            }
            return;
        }
        let with_text = self.rules.iter().filter(|rule| rule.pattern().is_some());
        let empty = with_text.fold(all, |empty, rule| empty - rule.modes);
        self.rules.extend((!empty.is_empty()).then(|| Rule {
            matcher: any_but(ByteSet::EMPTY),
            yields: Yield::Fail("no rule matches".to_owned()),
            ..self.own_rule(empty, "A mode must have a rule.")
        }));
    }
}

fn add_todos(rule: &mut Rule, action: &Action) {
    (rule.above).extend(action.todos.iter().cloned().map(Remark::Todo));
}

/// What an action that calls `yyerror` yields.
fn failure(action: &Action) -> Yield {
    let message = action.message.as_deref().unwrap_or("invalid input");
    Yield::Fail(message.to_owned())
}
