//! flex's grammar of patterns.

mod classes;
mod names;

use lexloom_diagnostic::{Diagnostic, Span};

use super::class::Class;
use super::cursor::Cursor;
use super::definitions::{Definitions, Flags};
use super::tree::{Pattern, RulePattern};
use crate::outcome::Result;

/// Patterns are walked by recursion. A level here is at most two of a spec's, which allows 250.
const MOST_LEVELS: usize = 100;

/// Reads the pattern that starts at `start`, and tells where it ends.
pub fn read_rule_pattern(
    definitions: &mut Definitions<'_>,
    start: usize,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(RulePattern, usize)> {
    let (span, flags) = (start..definitions.text.len(), definitions.flags());
    let mut parser = Parser::new(definitions, span, flags, 0, warnings);
    Ok((parser.rule()?, parser.cursor.at()))
}

/// Expands the definitions that no rule has. flex never reads those, so they may be faulty.
pub fn read_unused_definitions(definitions: &mut Definitions<'_>) {
    let mut is_used = vec![false; definitions.written.len()];
    for expansion in &definitions.expansions {
        is_used[expansion.definition] = true;
    }
    let (flags, mut warnings) = (definitions.flags(), Vec::new());
    let mut parser = Parser::new(definitions, 0..0, flags, 0, &mut warnings);
    for (definition, is_used) in is_used.into_iter().enumerate() {
        if !is_used && !parser.definitions.is_anchored(definition) {
            _ = parser.expand(definition, &(0..0));
        }
    }
}

struct Parser<'p, 't> {
    definitions: &'p mut Definitions<'t>,
    warnings: &'p mut Vec<Diagnostic>,
    cursor: Cursor<'t>,
    flags: Flags,
    /// The groups and definitions that are open.
    depth: usize,
    is_in_tail: bool,
}

impl<'p, 't> Parser<'p, 't> {
    fn new(
        definitions: &'p mut Definitions<'t>,
        span: Span,
        flags: Flags,
        depth: usize,
        warnings: &'p mut Vec<Diagnostic>,
    ) -> Self {
        Self {
            cursor: Cursor::new(definitions.text, span, definitions.encode),
            definitions,
            warnings,
            flags,
            depth,
            is_in_tail: false,
        }
    }

    fn rule(&mut self) -> Result<RulePattern> {
        let anchored = self.peek_name().and_then(|name| {
            let definition = self.definitions.index_of(name)?;
            let starts_line = self.definitions.body(definition).starts_with('^');
            starts_line.then_some((definition, name.len()))
        });
        if let Some((definition, length)) = anchored {
            let span = self.cursor.advance(length + "{}".len());
            self.splice(definition, &span)?;
        }
        let starts_line = self.cursor.eat("^").is_some();
        let head = self.alternation()?;
        let tail = if self.cursor.eat("/").is_some() {
            self.is_in_tail = true;
            Some(self.alternation()?)
        } else {
            let newline = |_| Pattern::text(b"\n".to_vec(), self.flags.ignores_case);
            self.cursor.eat("$").map(newline)
        };
        if !ends_pattern(self.cursor.rest()) || self.cursor.is_in_splice() {
            return Err(self.unexpected());
        }
        Ok(RulePattern {
            starts_line,
            head,
            tail,
        })
    }

    /// The error for what has ended an alternation too early.
    fn unexpected(&self) -> Diagnostic {
        let error = |message| Diagnostic::error(self.cursor.here(), message);
        match self.cursor.rest().as_bytes() {
            [b')', ..] => error("this `)` closes nothing"),
            [b'/' | b'$', ..] if self.depth == 0 => {
                error("a rule can have only one trailing context")
                    .help("for a slash, write `\\/`; for the end of a line after one, `\\n`")
            }
            [b'/', ..] => error("trailing context cannot stand in parentheses or a definition")
                .help("for a slash, write `\\/`"),
            _ => error("a definition cannot hold a space")
                .help("put the space in quotes, or a comment on a line of its own"),
        }
    }

    fn alternation(&mut self) -> Result<Pattern> {
        let mut branches = vec![self.series()?];
        while self.cursor.eat("|").is_some() {
            branches.push(self.series()?);
        }
        self.within_depth(Pattern::alternation(branches))
    }

    fn series(&mut self) -> Result<Pattern> {
        let mut parts: Vec<Pattern> = Vec::new();
        loop {
            self.cursor.skip_comments(self.flags.ignores_space)?;
            if self.ends_series() {
                break;
            }
            let (start, dialect) = (self.cursor.here(), self.definitions.dialect);
            let is_count = self.cursor.rest().starts_with('{');
            let Some((min, max)) = self.repetition()? else {
                self.atom(&mut parts)?;
                continue;
            };
            if is_count && (dialect.is_lex || dialect.is_posix) && parts.len() > 1 {
                parts = vec![Pattern::concat(parts)];
            }
            let Some(body) = parts.pop() else {
                let error = Diagnostic::error(start, "there is nothing to repeat here");
                return Err(error.help("for the character, put it in quotes"));
            };
            parts.push(self.within_depth(body.repeated(min, max))?);
        }
        if parts.is_empty() {
            let error = Diagnostic::error(self.cursor.here(), "a pattern is missing here");
            return Err(match self.cursor.rest().as_bytes() {
                [b'/', b'*' | b'/', ..] => error.help("among rules, write an indented `/* … */`"),
                [b'/' | b'$' | b'|' | b')', ..] => {
                    error.help("for the character, put it in quotes")
                }
                _ => error,
            });
        }
        Ok(Pattern::concat(parts))
    }

    fn ends_series(&mut self) -> bool {
        let rest = self.cursor.rest();
        ends_pattern(rest)
            || rest.starts_with(['|', ')', '/'])
            || self.depth == 0 && rest.starts_with('$') && self.is_last(1)
    }

    /// Whether the pattern ends after this many more bytes.
    fn is_last(&self, length: usize) -> bool {
        ends_pattern(self.cursor.after(length))
    }

    fn within_depth(&self, pattern: Pattern) -> Result<Pattern> {
        match pattern.height > MOST_LEVELS {
            true => Err(too_deep(self.cursor.here())),
            false => Ok(pattern),
        }
    }

    fn repetition(&mut self) -> Result<Option<(u32, Option<u32>)>> {
        let bounds = match self.cursor.rest().as_bytes() {
            [b'*', ..] => (0, None),
            [b'+', ..] => (1, None),
            [b'?', ..] => (0, Some(1)),
            [b'{', b'0'..=b'9', ..] => return self.count().map(Some),
            _ => return Ok(None),
        };
        self.cursor.advance(1);
        Ok(Some(bounds))
    }

    fn count(&mut self) -> Result<(u32, Option<u32>)> {
        let inside = &self.cursor.rest()[1..];
        let after = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
        let (numbers, is_closed) = (
            &inside[..inside.len() - after.len()],
            after.starts_with('}'),
        );
        let span = (self.cursor).advance(1 + numbers.len() + usize::from(is_closed));
        let (min, max) = numbers.split_once(',').unwrap_or((numbers, numbers));
        let max = (!max.is_empty()).then(|| max.parse()).transpose();
        match (min.parse(), max) {
            (Ok(min), Ok(max)) if is_closed && max.is_none_or(|max| max >= 1.max(min)) => {
                Ok((min, max))
            }
            _ => Err(Diagnostic::error(span, "this is not a valid count")
                .help("write `{3}`, `{3,}` or `{3,5}`, with a largest count of at least 1")),
        }
    }

    /// Adds what comes next to `parts`, of which a repetition then takes the last.
    fn atom(&mut self, parts: &mut Vec<Pattern>) -> Result<()> {
        let ignores_case = self.flags.ignores_case;
        if let Some(open) = self.cursor.eat("(") {
            parts.push(self.group(open)?);
        } else if let Some(open) = self.cursor.eat("\"") {
            parts.push(Pattern::text(self.cursor.quoted(open)?, ignores_case));
        } else if self.cursor.eat(".").is_some() {
            parts.push(Pattern::class(Class::dot(self.flags.dot_takes_newline)));
        } else if self.cursor.rest().starts_with('[') {
            parts.push(Pattern::class(self.classes()?));
        } else if let Some(name) = self.peek_name() {
            let reference = self.reference(name, parts.is_empty())?;
            parts.extend(reference);
        } else if self.cursor.rest().starts_with(['{', '}']) {
            let help = match self.cursor.rest().as_bytes() {
                [b'{', b'-' | b'+', b'}', ..] => "`{-}` and `{+}` join two classes in brackets",
                _ => "for the character, put it in quotes; an action starts on its pattern's line",
            };
            let message = "this brace belongs to no name or count";
            return Err(Diagnostic::error(self.cursor.here(), message).help(help));
        } else {
            if self.cursor.rest().starts_with('\u{A0}') {
                let warning = Diagnostic::error(
                    self.cursor.here(),
                    "this no-break space is part of the pattern",
                );
                self.warnings
                    .push(warning.help("write a plain space, or put this one in quotes"));
            }
            let lone = Diagnostic::error(self.cursor.here(), "this backslash escapes nothing");
            let bytes = self.cursor.character().ok_or(lone)?.into_iter();
            parts.extend(bytes.map(|byte| Pattern::text(vec![byte], ignores_case)));
        }
        Ok(())
    }

    fn group(&mut self, open: Span) -> Result<Pattern> {
        if self.depth >= MOST_LEVELS {
            return Err(too_deep(open));
        }
        let outer = self.flags;
        if self.cursor.eat("?").is_some() {
            self.read_flags()?;
        }
        self.depth += 1;
        let body = self.alternation()?;
        if self.cursor.rest().starts_with('/') {
            return Err(self.unexpected());
        }
        if self.cursor.eat(")").is_none() {
            return Err(Diagnostic::error(open, "this `(` is never closed")
                .help("a space ends the pattern, unless it is in quotes or brackets"));
        }
        self.depth -= 1;
        let inner = std::mem::replace(&mut self.flags, outer);
        Ok(match inner.ignores_case == outer.ignores_case {
            true => body,
            false => body.with_case(inner.ignores_case),
        })
    }

    fn read_flags(&mut self) -> Result<()> {
        let mut is_on = true;
        while self.cursor.eat(":").is_none() {
            match self.cursor.rest().bytes().next() {
                Some(b'i' | b'I') => self.flags.ignores_case = is_on,
                Some(b's' | b'S') => self.flags.dot_takes_newline = is_on,
                Some(b'x' | b'X') => self.flags.ignores_space = is_on,
                Some(b'-') => is_on = false,
                _ => {
                    let message = "expected one of the flags `i`, `s` and `x`, or `:`";
                    return Err(Diagnostic::error(self.cursor.here(), message));
                }
            }
            self.cursor.advance(1);
        }
        Ok(())
    }
}

fn ends_pattern(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with([' ', '\t', '\n'])
}

fn too_deep(span: Span) -> Diagnostic {
    let message = format!("the pattern nests more than {MOST_LEVELS} levels deep here");
    Diagnostic::error(span, message)
}
