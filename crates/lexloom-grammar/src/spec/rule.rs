//! The items of a spec that hold a pattern: rules, skips and `let`.

use std::ops::Range;

use super::Reader;
use crate::builder::{Fault, Name, Special, Then, reserved, unknown};
use crate::names::is_reserved;
use crate::{Definition, Diagnostic, KindId, Matcher, ModeId, Regex, Rule, Site, nearest};

/// A pattern with its flag.
struct Pattern {
    matcher: Matcher,
    site: Site,
    ignore_case: bool,
}

impl Reader<'_> {
    /// Reads what follows `Name =`.
    pub(super) fn token_rule(&mut self, name: Name) -> Result<(), Fault> {
        if name.text == "skip" {
            let error = Diagnostic::error(name.site, "a skip takes no `=`")
                .help("write `skip /…/`, or give the token another name, such as `Skip`");
            return Err(error.into());
        }
        let kind = self.kind(name);
        let special = match self.line.peek_word() {
            "eof" => Special::Eof,
            "unmatched" => Special::Unmatched,
            _ => return self.rule(kind),
        };
        let word = self.line.name("a word")?;
        self.require_top_level(&word.text, word.site);
        if let Some(kind) = kind {
            self.builder.set_special(special, kind, word.site);
        }
        Ok(())
    }

    /// The kind of this name, new or not; `None`, after an error, if Rust cannot have it.
    pub(super) fn kind(&mut self, name: Name) -> Option<KindId> {
        let Name { text, site } = &name;
        if let Some(&kind) = self.kinds.get(text) {
            return Some(kind);
        }
        if is_reserved(text) {
            self.builder.report(reserved(text, *site, "a token"));
            return None;
        }
        if matches!(text.as_str(), "lexer" | "lexer_with_extras") {
            let message = format!("a token called `{text}` would hide the function of that name");
            let help = "choose another name; the enum is named by `lexer Name`, without `=`";
            let error = Diagnostic::error(*site, message).help(help);
            self.builder.report(error);
            return None;
        }
        let kind = self.builder.add_kind(name.clone());
        self.kinds.insert(name.text, kind);
        Some(kind)
    }

    /// Reads a pattern and what it does to the mode.
    pub(super) fn rule(&mut self, kind: Option<KindId>) -> Result<(), Fault> {
        let pattern = self.pattern()?;
        // A regex that ends at a stray slash is not what the user meant, so it is not checked.
        let is_whole = self.line.is_done() || self.line.rest().starts_with(['-', '}']);
        if !is_whole {
            let error = self.line.expected("`->` or the end of the line");
            let is_cut = matches!(pattern.matcher, Matcher::Regex(_))
                && error.help.is_empty()
                && self.line.rest().contains('/');
            return Err(Box::new(match is_cut {
                true => error.help("a slash inside a regex is written `\\/`"),
                false => error,
            }));
        }
        let rule = Rule {
            kind,
            matcher: pattern.matcher,
            site: pattern.site,
            ignore_case: pattern.ignore_case,
            priority: None,
            has_callback: false,
            modes: match self.blocks.last() {
                Some(block) => block.modes.clone(),
                None => vec![ModeId::MAIN],
            },
            then: None,
        };
        let (then, outcome) = match self.mode_change() {
            Ok(then) => (then, Ok(())),
            Err(fault) => (None, Err(fault)),
        };
        self.builder.add_rule(Some(rule), then);
        outcome
    }

    fn mode_change(&mut self) -> Result<Option<Then>, Fault> {
        if !self.line.eat("->") {
            return Ok(None);
        }
        let verb = self.line.name("`push(Mode)`, `switch(Mode)` or `pop`")?;
        let change = match verb.text.as_str() {
            "push" => Then::Push,
            "switch" => Then::Switch,
            "pop" => return Ok(Some(Then::Pop)),
            _ => return Err(unknown("mode change", &verb, &["push", "switch", "pop"]).into()),
        };
        self.line.expect("(")?;
        let mode = self.line.name("a mode's name")?;
        self.line.expect(")")?;
        Ok(Some(change(mode)))
    }

    /// Reads what follows `let`.
    pub(super) fn definition(&mut self) -> Result<(), Fault> {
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

    fn define(&mut self, definition: &mut Definition) -> Result<(), Fault> {
        self.line.expect("=")?;
        let pattern = self.pattern()?;
        if matches!(pattern.matcher, Matcher::Nested { .. }) {
            let error = Diagnostic::error(pattern.site, "a nested pattern cannot be named")
                .help("it can only be a whole rule: `Name = nested \"…\" \"…\"`");
            return Err(error.into());
        }
        definition.site = pattern.site;
        definition.ignore_case = pattern.ignore_case;
        if self.line.is_done() || self.line.rest().starts_with('}') {
            definition.matcher = Some(pattern.matcher);
        }
        Ok(())
    }

    fn pattern(&mut self) -> Result<Pattern, Fault> {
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
            return Err(self.not_a_pattern().into());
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
                    site,
                    "this escape is a character of two bytes, not one byte",
                )
                .within(escape)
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
