//! A scanner's named patterns. flex expands them as text, so each is read where it is used.

use std::collections::HashMap;

use lexloom_diagnostic::{Diagnostic, Span, nearest};

use super::cursor::Encode;
use super::tree::Pattern;
use crate::budget::Budget;
use crate::outcome::Result;

/// The options that change what a pattern means.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    pub ignores_case: bool,
    /// `lex-compat`: definitions get no parentheses, and counts are as in POSIX.
    pub is_lex: bool,
    /// `posix-compat`: a count repeats all that comes before it.
    pub is_posix: bool,
}

/// The flags of `(?isx:…)`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags {
    pub ignores_case: bool,
    pub dot_takes_newline: bool,
    pub ignores_space: bool,
}

pub struct Definition<'t> {
    pub name: &'t str,
    pub name_span: Span,
    pub body: Span,
}

/// A definition, as read under the flags of some place that uses it.
pub struct Expansion {
    pub definition: usize,
    pub flags: Flags,
    pub pattern: Pattern,
}

/// What the patterns of one scanner share.
pub struct Definitions<'t> {
    pub text: &'t str,
    pub dialect: Dialect,
    pub written: Vec<Definition<'t>>,
    /// Each comes after those that it uses.
    pub expansions: Vec<Expansion>,
    pub(super) encode: Encode<'t>,
    pub(super) budget: Budget,
    /// The index of each expansion; `None` while it is being read.
    pub(super) expanded: HashMap<(usize, Flags), Option<usize>>,
    by_name: HashMap<&'t str, usize>,
}

impl<'t> Definitions<'t> {
    pub fn new(text: &'t str, dialect: Dialect, encode: Encode<'t>) -> Self {
        Self {
            text,
            dialect,
            written: Vec::new(),
            expansions: Vec::new(),
            encode,
            budget: Budget::for_text(text),
            expanded: HashMap::new(),
            by_name: HashMap::new(),
        }
    }

    /// Adds a definition, and gives its index.
    pub fn define(&mut self, name_span: Span, body: Span) -> Result<usize> {
        let (name, index) = (&self.text[name_span.clone()], self.written.len());
        if let Some(first) = self.by_name.insert(name, index) {
            let error = Diagnostic::error(name_span, format!("`{name}` is defined twice"));
            return Err(error.related(self.written[first].name_span.clone(), "first defined here"));
        }
        self.written.push(Definition {
            name,
            name_span,
            body,
        });
        Ok(index)
    }

    pub(super) fn index_of(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    pub(super) fn undefined(&mut self, name: &str, span: Span) -> Diagnostic {
        let error = Diagnostic::error(span, format!("`{name}` is not defined"));
        // Every unused definition may come here.
        let spent = self.budget.spend(self.written.len() * name.len().min(256));
        match spent.and_then(|()| nearest(name, self.written.iter().map(|it| it.name))) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None => error,
        }
    }

    /// The text that a definition stands for.
    pub fn body(&self, definition: usize) -> &'t str {
        &self.text[self.written[definition].body.clone()]
    }

    /// flex puts no parentheses around such a definition, so that its `^` or `$` can work.
    pub(super) fn is_anchored(&self, definition: usize) -> bool {
        let body = self.body(definition);
        body.starts_with('^') || body.ends_with('$')
    }

    /// The flags that a rule starts with.
    pub(super) fn flags(&self) -> Flags {
        Flags {
            ignores_case: self.dialect.ignores_case,
            ..Flags::default()
        }
    }
}
