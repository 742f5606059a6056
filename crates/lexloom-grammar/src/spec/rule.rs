//! The items of a spec that hold a pattern: rules of each sort, and `let`.

use std::ops::Range;

use lexloom_diagnostic::nearest;

use super::Reader;
use crate::builder::{
    EOF_KEEPS_MODE, NESTED_HAS_CLOSER, Name, Then, check_room, reserved, unknown,
};
use crate::names::{hides_function, is_reserved};
use crate::{
    Closer, Definition, Diagnostic, Extent, KindId, Matcher, ModeId, Regex, Rule, Site, Yield,
};

const MESSAGE: &str = "a \"message\" that says what is wrong";

/// A pattern with its flag.
struct Pattern {
    matcher: Matcher,
    site: Site,
    ignore_case: bool,
}

impl Reader<'_> {
    /// Reads what follows `Name =`.
    pub(super) fn token_rule(&mut self, name: Name) -> Result<(), Diagnostic> {
        if name.text == "skip" {
            let error = Diagnostic::error(name.site, "a skip takes no `=`")
                .help("write `skip /…/`, or give the token another name, such as `Skip`");
            return Err(error);
        }
        let kind = self.kind(name);
        if !matches!(self.line.peek_word(), "eof" | "unmatched") {
            return self.rule(kind.map_or(Yield::Skip, Yield::Token));
        }
        let word = self.line.name("a word")?;
        match (word.text.as_str(), kind) {
            (_, None) => {}
            ("eof", Some(kind)) => return self.eof_rule(Yield::Token(kind), word.site),
            (_, Some(kind)) => {
                self.require_top_level(&word.text, word.site);
                self.builder.set_unmatched(kind, word.site);
            }
        }
        Ok(())
    }

    /// Reads what follows `trivia`.
    pub(super) fn trivia_rule(&mut self) -> Result<(), Diagnostic> {
        let help = "write `trivia Comment = /#.*/`; text that needs no name is a `skip`";
        let name = (self.line.name("`=`, or the name of a token")).map_err(|it| it.help(help))?;
        let kind = self.kind(name);
        self.line.expect("=")?;
        self.rule(kind.map_or(Yield::Skip, Yield::Trivia))
    }

    /// Reads what follows `fail`.
    pub(super) fn fail_rule(&mut self) -> Result<(), Diagnostic> {
        if self.line.peek_word() == "eof" {
            let site = self.line.name("a word")?.site;
            let yields = self.message()?;
            return self.eof_rule(yields, site);
        }
        let (pattern, until) = self.pattern_and_closer()?;
        if !self.line.opens("\"") {
            return Err(self.after_pattern(&pattern, MESSAGE));
        }
        let yields = self.message()?;
        if self.line.peek_word() == "until" {
            let error = self.line.expected("`->` or the end of the line");
            return Err(error.help("`until` and its closer come before the message"));
        }
        self.finish_rule(yields, pattern, until)
    }

    fn message(&mut self) -> Result<Yield, Diagnostic> {
        if !self.line.opens("\"") {
            return Err(self.line.expected(MESSAGE));
        }
        let (message, site) = self.line.literal()?;
        let mut attempted = None;
        if self.line.peek_word() == "as" {
            self.line.eat("as");
            attempted = Some(self.line.name("the token that this was meant to be")?);
        }
        self.builder.failure(message, site, attempted)
    }

    fn eof_rule(&mut self, yields: Yield, site: Site) -> Result<(), Diagnostic> {
        let modes = self.blocks.last().map_or(&[][..], |block| &block.modes);
        self.builder.set_eof(yields, modes, site);
        match self.line.rest().starts_with("->") {
            true => Err(Diagnostic::error(self.line.take("->").site, EOF_KEEPS_MODE)),
            false => Ok(()),
        }
    }

    /// The kind of this name, new or not; `None`, after an error, if Rust cannot have it.
    pub(super) fn kind(&mut self, name: Name) -> Option<KindId> {
        let Name { text, site } = &name;
        if let Some(kind) = self.builder.kind(text) {
            return Some(kind);
        }
        if is_reserved(text) {
            self.builder.report(reserved(text, *site, "a token"));
            return None;
        }
        if hides_function(text) {
            let message = format!("a token called `{text}` would hide the function of that name");
            let help = "choose another name; the enum is named by `lexer Name`, without `=`";
            let error = Diagnostic::error(*site, message).help(help);
            self.builder.report(error);
            return None;
        }
        Some(self.builder.add_kind(name))
    }

    /// Reads a pattern and what it does to the mode.
    pub(super) fn rule(&mut self, yields: Yield) -> Result<(), Diagnostic> {
        let (pattern, until) = self.pattern_and_closer()?;
        // A regex that ends at a stray slash is not what the user meant, so it is not checked.
        if !(self.line.is_done() || self.line.rest().starts_with(['-', '}'])) {
            return Err(self.after_pattern(&pattern, "`->` or the end of the line"));
        }
        self.finish_rule(yields, pattern, until)
    }

    fn pattern_and_closer(&mut self) -> Result<(Pattern, Option<Closer>), Diagnostic> {
        let pattern = self.pattern()?;
        if self.line.peek_word() != "until" {
            return Ok((pattern, None));
        }
        let word = self.line.name("a word")?;
        if matches!(pattern.matcher, Matcher::Nested { .. }) {
            return Err(Diagnostic::error(word.site, NESTED_HAS_CLOSER));
        }
        let extent = self.extent()?;
        if !self.line.opens("\"") {
            let error = self.line.expected("the closer, as a \"literal\"");
            return Err(
                error.help("a closer is fixed text, in which `{name}` is a group of the opener")
            );
        }
        let (closer, site) = self.line.literal()?;
        if self.line.case_flag()? {
            let error = Diagnostic::error(site, "a closer has no flag of its own");
            return Err(error.help("put the `i` after the opener, and it holds for both"));
        }
        Ok((pattern, Some(Closer::read(closer, extent, site)?)))
    }

    /// Reads the words that may follow `until`.
    fn extent(&mut self) -> Result<Extent, Diagnostic> {
        let is_indented = self.line.peek_word() == "indented" && self.line.eat("indented");
        let is_line = self.line.peek_word() == "line" && self.line.eat("line");
        match (is_indented, is_line) {
            (false, false) => Ok(Extent::Anywhere),
            (false, true) => Ok(Extent::Line),
            (true, true) => Ok(Extent::IndentedLine),
            (true, false) => Err(self.line.expected("`line`")),
        }
    }

    /// The error for something else than `what` after a pattern.
    fn after_pattern(&mut self, pattern: &Pattern, what: &str) -> Diagnostic {
        let (word, error) = (self.line.peek_word(), self.line.expected(what));
        let is_cut = matches!(pattern.matcher, Matcher::Regex(_)) && self.line.rest().contains('/');
        match nearest(word, ["until"]) {
            _ if !error.help.is_empty() => error,
            Some(near) if near != word => error.help("did you mean `until`?"),
            _ if is_cut => error.help("a slash inside a regex is written `\\/`"),
            _ => error,
        }
    }

    fn finish_rule(
        &mut self,
        yields: Yield,
        pattern: Pattern,
        until: Option<Closer>,
    ) -> Result<(), Diagnostic> {
        let rule = Rule {
            yields,
            matcher: pattern.matcher,
            until,
            site: pattern.site,
            ignore_case: pattern.ignore_case,
            priority: None,
            has_callback: false,
            modes: match self.blocks.last() {
                Some(block) => block.modes.clone(),
                None => vec![ModeId::MAIN],
            },
            then: Vec::new(),
        };
        let mut changes = Vec::new();
        let outcome = self.mode_changes(&mut changes);
        self.builder.add_rule(Some(rule), changes);
        outcome
    }

    fn mode_changes(&mut self, changes: &mut Vec<Then>) -> Result<(), Diagnostic> {
        while self.line.eat(if changes.is_empty() { "->" } else { "," }) {
            let verb = self.line.name("`push(Mode)`, `switch(Mode)` or `pop`")?;
            check_room(changes, verb.site)?;
            changes.push(match verb.text.as_str() {
                "push" => Then::Push(self.mode_in_parentheses()?),
                "switch" => Then::Switch(self.mode_in_parentheses()?),
                "pop" => Then::Pop,
                _ => return Err(unknown("mode change", &verb, &["push", "switch", "pop"])),
            });
        }
        match self.line.peek_word() {
            "push" | "switch" | "pop" if !changes.is_empty() => Err(self.line.expected("`,`")),
            _ => Ok(()),
        }
    }

    fn mode_in_parentheses(&mut self) -> Result<Name, Diagnostic> {
        self.line.expect("(")?;
        let mode = self.line.name("a mode's name")?;
        self.line.expect(")").map(|()| mode)
    }

    /// Reads what follows `let`.
    pub(super) fn definition(&mut self) -> Result<(), Diagnostic> {
        let name = self.line.name("the pattern's name")?;
        let mut definition = Definition {
            name: name.text,
            matcher: None,
            ignore_case: false,
            site: name.site,
        };
        let outcome = self.define(&mut definition);
        self.builder.grammar.definitions.push(definition);
        outcome
    }

    fn define(&mut self, definition: &mut Definition) -> Result<(), Diagnostic> {
        self.line.expect("=")?;
        let pattern = self.pattern()?;
        if matches!(pattern.matcher, Matcher::Nested { .. }) {
            let error = Diagnostic::error(pattern.site, "a nested pattern cannot be named")
                .help("it can only be a whole rule: `Name = nested \"…\" \"…\"`");
            return Err(error);
        }
        if self.line.peek_word() == "until" {
            let error = Diagnostic::error(
                self.line.take("until").site,
                "a named pattern cannot have a closer",
            );
            return Err(error.help("put `until` after the rule that uses it"));
        }
        definition.site = pattern.site;
        definition.ignore_case = pattern.ignore_case;
        if self.line.is_done() || self.line.rest().starts_with('}') {
            definition.matcher = Some(pattern.matcher);
        }
        Ok(())
    }

    fn pattern(&mut self) -> Result<Pattern, Diagnostic> {
        let mut ignore_case = false;
        let (matcher, site) = if let Some(regex) = self.line.regex() {
            let (regex, site) = regex?;
            (Matcher::Regex(regex), site)
        } else if self.line.opens("\"") {
            let (literal, site) = self.line.literal()?;
            (Matcher::Literal(literal), site)
        } else if self.line.peek_word() == "nested" {
            self.line.eat("nested");
            let (open, first) = self.line.literal()?;
            ignore_case = self.line.case_flag()?;
            let (close, last) = self.line.literal()?;
            (Matcher::Nested { open, close }, self.line.join(first, last))
        } else {
            return Err(self.not_a_pattern());
        };
        ignore_case |= self.line.case_flag()?;
        Ok(Pattern {
            matcher,
            site,
            ignore_case,
        })
    }

    fn not_a_pattern(&mut self) -> Diagnostic {
        let word = self.line.peek_word();
        let error = self.line.expected("a \"literal\" or a /regex/");
        let definitions = &self.builder.grammar.definitions;
        if definitions.iter().any(|named| named.name == word) {
            return error.help(format!("a named pattern is used as `/(?&{word})/`"));
        }
        match nearest(word, ["eof", "unmatched", "nested"]) {
            Some(near) if near != word => error.help(format!("did you mean `{near}`?")),
            _ if self.line.rest().starts_with(['[', '(', '\\', '.']) => {
                error.help("a regex stands between slashes, as in `/[a-z]+/`")
            }
            _ => error,
        }
    }

    /// `/\xFF/` is the character U+00FF even in a `bytes` spec, which is seldom what is meant.
    pub(super) fn warn_of_characters_meant_as_bytes(&mut self) {
        let grammar = &self.builder.grammar;
        let rules = grammar.rules.iter().map(|r| (Some(&r.matcher), r.site));
        let named = grammar.definitions.iter();
        let warnings: Vec<Diagnostic> = rules
            .chain(named.map(|named| (named.matcher.as_ref(), named.site)))
            .filter_map(|(matcher, site)| match matcher? {
                Matcher::Regex(regex) => Some((site, high_escape(regex)?)),
                _ => None,
            })
            .map(|(site, escape)| {
                Diagnostic::warning(
                    site.within(escape),
                    "this escape is a character of two bytes, not one byte",
                )
                .help("for the byte, write the regex as `b/…/`; for the character, `\\u{…}`")
            })
            .collect();
        for warning in warnings {
            self.builder.report(warning);
        }
    }
}

/// The first `\x80` to `\xFF` of a regex that never turns Unicode off.
fn high_escape(regex: &Regex) -> Option<Range<usize>> {
    let turns_unicode_off = regex.text.split("(?").skip(1).any(|group| {
        let flags = group.split([':', ')']).next().unwrap_or_default();
        flags
            .split_once('-')
            .is_some_and(|(_, off)| off.contains('u'))
    });
    if !regex.unicode || turns_unicode_off {
        return None;
    }
    let mut at = 0;
    loop {
        at += match regex.text.as_bytes()[at..] {
            [] => return None,
            [
                b'\\',
                b'x',
                b'8' | b'9' | b'a'..=b'f' | b'A'..=b'F',
                low,
                ..,
            ] if low.is_ascii_hexdigit() => {
                return Some(at..at + 4);
            }
            [b'\\', _, ..] => 2,
            _ => 1,
        };
    }
}
