//! flex's grammar of patterns.

use super::class::Class;
use super::cursor::{Cursor, name_length};
use super::definitions::{Definitions, Expansion, Flags};
use super::tree::{Node, Pattern, RulePattern};
use crate::diagnostic::{Diagnostic, Result, Span};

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
        let error = |message| Diagnostic::new(self.cursor.here(), message);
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
                let error = Diagnostic::new(start, "there is nothing to repeat here");
                return Err(error.help("for the character, put it in quotes"));
            };
            parts.push(self.within_depth(body.repeated(min, max))?);
        }
        if parts.is_empty() {
            let error = Diagnostic::new(self.cursor.here(), "a pattern is missing here");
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
            _ => Err(Diagnostic::new(span, "this is not a valid count")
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
            return Err(Diagnostic::new(self.cursor.here(), message).help(help));
        } else {
            let lone = Diagnostic::new(self.cursor.here(), "this backslash escapes nothing");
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
            return Err(Diagnostic::new(open, "this `(` is never closed")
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
                    return Err(Diagnostic::new(self.cursor.here(), message));
                }
            }
            self.cursor.advance(1);
        }
        Ok(())
    }

    /// A class, with any that `{-}` and `{+}` join to it.
    fn classes(&mut self) -> Result<Class> {
        let ignores_case = self.flags.ignores_case;
        let (mut class, mut is_negated) = self.class()?;
        loop {
            self.cursor.skip_comments(self.flags.ignores_space)?;
            if self.cursor.eat("{-}").is_some() {
                class = class.without(&self.class()?.0, ignores_case);
            } else if let Some(span) = self.cursor.eat("{+}") {
                let (other, is_other_negated) = self.class()?;
                if is_negated || is_other_negated {
                    let message = "flex ignores the `^` of a class beside `{+}`, as the spec does";
                    let help = "if the `^` was meant, correct the class in the spec";
                    (self.warnings).push(Diagnostic::new(span, message).help(help));
                }
                let listed = |class: &Class, is_negated| match is_negated {
                    true => !class.set,
                    false => class.set,
                };
                let set = listed(&class, is_negated) | listed(&other, is_other_negated);
                class = Class::of_set(set, ignores_case);
            } else {
                return Ok(class);
            }
            is_negated = false;
        }
    }

    /// A class in brackets, and whether it is negated.
    fn class(&mut self) -> Result<(Class, bool)> {
        self.cursor.skip_comments(self.flags.ignores_space)?;
        let missing = Diagnostic::new(self.cursor.here(), "expected a class in brackets");
        let open = self.cursor.eat("[").ok_or(missing)?;
        let is_negated = self.cursor.eat("^").is_some();
        let members = self.cursor.members(open)?;
        let class = Class::bracketed(&members, is_negated, self.flags.ignores_case);
        Ok((class, is_negated))
    }

    /// The name of a `{name}` that comes next.
    fn peek_name(&self) -> Option<&'t str> {
        let inside = self.cursor.rest().strip_prefix('{')?;
        let (name, after) = inside.split_at(name_length(inside));
        (!name.is_empty() && after.starts_with('}')).then_some(name)
    }

    /// Reads `{name}`. Where flex expands it without parentheses and that may matter, its text is
    /// spliced in and there is no pattern yet.
    fn reference(&mut self, name: &str, starts_series: bool) -> Result<Option<Pattern>> {
        let ends_tail = self.is_in_tail && self.depth == 0 && self.is_last(name.len() + 2);
        let span = self.cursor.advance(name.len() + 2);
        let Some(definition) = self.definitions.index_of(name) else {
            return Err(self.definitions.undefined(name, span));
        };
        let body = self.definitions.body(definition);
        if body.starts_with('^') {
            let message = format!("`{name}` starts with `^`, so it can only start a rule");
            return Err(Diagnostic::new(span, message));
        }
        if self.definitions.is_anchored(definition) {
            return self.splice(definition, &span).map(|()| None);
        }
        let is_lex = self.definitions.dialect.is_lex;
        let expansion = match self.expand(definition, &span) {
            // It may be sound in its place, as one with trailing context is.
            Err(_) if is_lex => return self.splice(definition, &span).map(|()| None),
            expansion => expansion?,
        };
        let pattern = &self.definitions.expansions[expansion].pattern;
        let is_class = matches!(*pattern.node, Node::Class(_));
        let has_branches = matches!(*pattern.node, Node::Alternation(_));
        let falls_apart = body.ends_with('}') || has_branches && !starts_series;
        let pattern = pattern.named(expansion);
        match !is_class && (is_lex || ends_tail && falls_apart) {
            true => self.splice(definition, &span).map(|()| None),
            false => Ok(Some(pattern)),
        }
    }

    fn splice(&mut self, definition: usize, span: &Span) -> Result<()> {
        let body = self.body_to_read(definition, span)?;
        self.cursor.splice(body);
        Ok(())
    }

    fn body_to_read(&mut self, definition: usize, span: &Span) -> Result<Span> {
        let body = self.definitions.written[definition].body.clone();
        let message = "this definition expands without end, or to too much text";
        let spent = self.definitions.budget.spend(body.len());
        spent
            .map(|()| body)
            .ok_or_else(|| Diagnostic::new(span.clone(), message))
    }

    /// The index of a definition's expansion under the present flags, for a use at `span`.
    fn expand(&mut self, definition: usize, span: &Span) -> Result<usize> {
        let key = (definition, self.flags);
        if let Some(&known) = self.definitions.expanded.get(&key) {
            let name = self.definitions.written[definition].name;
            let message = || format!("`{name}` is defined in terms of itself");
            return known.ok_or_else(|| Diagnostic::new(span.clone(), message()));
        }
        if self.depth >= MOST_LEVELS {
            return Err(too_deep(span.clone()));
        }
        let (body, depth) = (self.body_to_read(definition, span)?, self.depth + 1);
        self.definitions.expanded.insert(key, None);
        let mut inner = Parser::new(self.definitions, body, self.flags, depth, self.warnings);
        let pattern = inner.alternation().and_then(|pattern| {
            let is_whole = inner.cursor.rest().is_empty();
            is_whole
                .then_some(pattern)
                .ok_or_else(|| inner.unexpected())
        });
        self.definitions.expanded.remove(&key);
        let index = self.definitions.expansions.len();
        self.definitions.expansions.push(Expansion {
            definition,
            flags: self.flags,
            pattern: pattern?,
        });
        self.definitions.expanded.insert(key, Some(index));
        Ok(index)
    }
}

fn ends_pattern(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with([' ', '\t', '\n'])
}

fn too_deep(span: Span) -> Diagnostic {
    let message = format!("the pattern nests more than {MOST_LEVELS} levels deep here");
    Diagnostic::new(span, message)
}
