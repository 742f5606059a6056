//! A spec before it is laid out.

use lexloom_diagnostic::{Diagnostic, Span};

use crate::byte_set::ByteSet;
use crate::c::Change;
use crate::pattern::{Pattern, RulePattern, Speller};

pub struct Draft {
    pub ignores_case: bool,
    /// By the numbers of their start conditions.
    pub modes: Vec<String>,
    /// The comments at the top of the file.
    pub title: Vec<Remark>,
    pub lets: Vec<Let>,
    /// The name of each expansion of a definition.
    pub names: Vec<String>,
    /// The comments between the definitions and the rules.
    pub after_lets: Vec<Remark>,
    pub rules: Vec<Rule>,
    /// The comments after the rules.
    pub ending: Vec<Remark>,
}

/// A line that is no `let` and no rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    Blank,
    Comment(String),
    /// A likely slip in the scanner, which the spec follows. It is written as a comment.
    Warning(Diagnostic),
    /// A place where the spec may give other tokens than flex.
    Todo(Diagnostic),
}

pub struct Let {
    pub above: Vec<Remark>,
    pub name: String,
    /// As the spec writes it.
    pub pattern: String,
    /// As a regex of bytes, without slashes.
    pub regex: String,
    pub origin: Span,
}

#[derive(Clone)]
pub struct Rule {
    pub above: Vec<Remark>,
    pub modes: ByteSet,
    pub yields: Yield,
    pub matcher: Matcher,
    /// Patterns that must not match where it starts.
    pub unless: Vec<RulePattern>,
    pub changes: Vec<Change>,
    /// A comment for its own line.
    pub note: Option<String>,
    pub origin: Span,
    /// Whether flex finds the start of its trailing context by searching back for an end of its
    /// head, and not by a fixed length.
    pub searches_for_tail: bool,
}

#[derive(Clone)]
pub enum Yield {
    Token(String),
    Skip,
    Fail(String),
}

#[derive(Clone)]
pub enum Matcher {
    Text(Box<RulePattern>),
    End,
    /// Only the rule's comments are written.
    LeftOut,
}

impl Draft {
    /// For the patterns of rules.
    pub fn speller(&self) -> Speller<'_> {
        Speller {
            names: &self.names,
            ignores_case: self.ignores_case,
            may_ignore_case: self.ignores_case,
        }
    }
}

impl Matcher {
    /// `whole`, with another head.
    pub fn with_head(whole: &RulePattern, head: Pattern) -> Self {
        Self::Text(Box::new(RulePattern {
            head,
            ..whole.clone()
        }))
    }
}

impl Rule {
    /// A skip.
    pub fn new(matcher: Matcher, modes: ByteSet, origin: Span) -> Self {
        Self {
            above: Vec::new(),
            modes,
            yields: Yield::Skip,
            matcher,
            unless: Vec::new(),
            changes: Vec::new(),
            note: None,
            origin,
            searches_for_tail: false,
        }
    }

    pub fn todo(&mut self, todo: Diagnostic) {
        self.above.push(Remark::Todo(todo));
    }

    pub fn pattern(&self) -> Option<&RulePattern> {
        match &self.matcher {
            Matcher::Text(pattern) => Some(pattern),
            Matcher::End | Matcher::LeftOut => None,
        }
    }

    /// A copy that takes the comments along, so that they stand only at the first.
    pub fn split_off(&mut self) -> Self {
        let (above, note) = (std::mem::take(&mut self.above), self.note.take());
        Self {
            above,
            note,
            ..self.clone()
        }
    }
}
