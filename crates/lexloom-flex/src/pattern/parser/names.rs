//! `{name}`, which flex expands as text.

use lexloom_diagnostic::{Diagnostic, Span};

use super::{MOST_LEVELS, Parser, too_deep};
use crate::outcome::Result;
use crate::pattern::cursor::name_length;
use crate::pattern::definitions::Expansion;
use crate::pattern::tree::{Node, Pattern};

impl<'t> Parser<'_, 't> {
    /// The name of a `{name}` that comes next.
    pub(super) fn peek_name(&self) -> Option<&'t str> {
        let inside = self.cursor.rest().strip_prefix('{')?;
        let (name, after) = inside.split_at(name_length(inside));
        (!name.is_empty() && after.starts_with('}')).then_some(name)
    }

    /// Reads `{name}`. Where flex expands it without parentheses and that may matter, its text is
    /// spliced in and there is no pattern yet.
    pub(super) fn reference(&mut self, name: &str, starts_series: bool) -> Result<Option<Pattern>> {
        let ends_tail = self.is_in_tail && self.depth == 0 && self.is_last(name.len() + 2);
        let span = self.cursor.advance(name.len() + 2);
        let Some(definition) = self.definitions.index_of(name) else {
            return Err(self.definitions.undefined(name, span));
        };
        let body = self.definitions.body(definition);
        if body.starts_with('^') {
            let message = format!("`{name}` starts with `^`, so it can only start a rule");
            return Err(Diagnostic::error(span, message));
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

    pub(super) fn splice(&mut self, definition: usize, span: &Span) -> Result<()> {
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
            .ok_or_else(|| Diagnostic::error(span.clone(), message))
    }

    /// The index of a definition's expansion under the present flags, for a use at `span`.
    pub(super) fn expand(&mut self, definition: usize, span: &Span) -> Result<usize> {
        let key = (definition, self.flags);
        if let Some(&known) = self.definitions.expanded.get(&key) {
            let name = self.definitions.written[definition].name;
            let message = || format!("`{name}` is defined in terms of itself");
            return known.ok_or_else(|| Diagnostic::error(span.clone(), message()));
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
