//! The pattern tree.

use std::sync::Arc;

use crate::{Angle, Class, Look, Span, WordEdge};

/// A parsed regular expression. Cloning shares the tree.
#[derive(Clone, Debug)]
pub struct Pattern {
    node: Arc<Node>,
    span: Span,
    // Kept at every node because named patterns are shared: a walk could take exponential time.
    weight: usize,
    height: usize,
    has_lazy: bool,
    empty_match: EmptyMatch,
    angle: Option<Angle>,
}

/// How readily a pattern matches the empty string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum EmptyMatch {
    /// Never, or only where an assertion holds.
    Unsure,
    /// Anywhere, but it may try to take text first.
    Sure,
    /// Anywhere, and before it tries anything else.
    Preferred,
}

impl EmptyMatch {
    fn of(node: &Node) -> Self {
        match node {
            Node::Empty => Self::Preferred,
            Node::Concat(parts) => {
                let each = parts.iter().map(Pattern::empty_match);
                each.min().unwrap_or(Self::Preferred)
            }
            Node::Alternation(branches) => {
                let mut each = branches.iter().map(Pattern::empty_match);
                let first = each.next().unwrap_or(Self::Unsure);
                each.fold(first, |best, later| best.max(later.min(Self::Sure)))
            }
            Node::Repeat(repeat) if repeat.min > 0 => repeat.body.empty_match,
            Node::Repeat(repeat) if !repeat.greedy || repeat.max == Some(0) => Self::Preferred,
            Node::Repeat(repeat) => repeat.body.empty_match.max(Self::Sure),
            Node::Lookahead {
                body,
                negated: false,
            } => body.empty_match.min(Self::Sure),
            Node::Class(_) | Node::Look(_) | Node::Lookahead { .. } | Node::WordEdge(_) => {
                Self::Unsure
            }
        }
    }
}

/// One step of a [`Pattern`].
#[derive(Debug)]
pub enum Node {
    /// The empty string.
    Empty,
    /// One character or byte out of a set. A literal is a set of one; `∅` is an empty set.
    Class(Class),
    /// An assertion about the neighbouring bytes.
    Look(Look),
    /// Each in turn.
    Concat(Vec<Pattern>),
    /// Any one.
    Alternation(Vec<Pattern>),
    /// `*`, `+`, `?` or `{m,n}`.
    Repeat(Repeat),
    /// `(?=…)` or `(?!…)`. Nothing follows it.
    Lookahead {
        /// What must, or must not, come next.
        body: Pattern,
        /// Whether it is `(?!…)`.
        negated: bool,
    },
    /// Unicode `\b` or one of its relatives. Nothing follows it.
    WordEdge(WordEdge),
}

/// A repetition.
#[derive(Debug)]
pub struct Repeat {
    /// What is repeated.
    pub body: Pattern,
    /// The fewest times.
    pub min: u32,
    /// The most times, if bounded.
    pub max: Option<u32>,
    /// Whether more is preferred to fewer.
    pub greedy: bool,
}

impl Pattern {
    /// A pattern written at `span`.
    pub fn new(node: Node, span: Span) -> Self {
        let children: &[Pattern] = match &node {
            Node::Concat(parts) | Node::Alternation(parts) => parts,
            Node::Repeat(Repeat { body, .. }) | Node::Lookahead { body, .. } => {
                std::slice::from_ref(body)
            }
            _ => &[],
        };
        let weights = children.iter().map(|child| child.weight);
        let weight = match &node {
            Node::Class(_) => 2,
            Node::Concat(_) => weights.fold(0, usize::saturating_add),
            Node::Alternation(_) => weights.min().unwrap_or(0),
            Node::Repeat(repeat) => repeat.body.weight.saturating_mul(repeat.min as usize),
            _ => 0,
        };
        let has_lazy = match &node {
            Node::Repeat(repeat) if !repeat.greedy => true,
            // Only whether a lookahead matches counts, not how far.
            Node::Lookahead { .. } => false,
            _ => children.iter().any(|child| child.has_lazy),
        };
        let height = children
            .iter()
            .map(|child| child.height + 1)
            .max()
            .unwrap_or(0);
        Self {
            empty_match: EmptyMatch::of(&node),
            angle: children.iter().find_map(Self::angle),
            node: Arc::new(node),
            span,
            weight,
            height,
            has_lazy,
        }
    }

    /// The outermost step.
    pub fn node(&self) -> &Node {
        &self.node
    }

    /// Where it is written. Within a named pattern, that is in the name's own text.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// Twice the fewest characters it can match: a regex's default priority.
    pub fn weight(&self) -> usize {
        self.weight
    }

    /// Whether it holds a lazy repetition, which makes the order of alternatives matter.
    pub fn has_lazy(&self) -> bool {
        self.has_lazy
    }

    /// Its first `\<` or `\>`, which may be why it does not match what was meant.
    pub fn angle(&self) -> Option<Angle> {
        self.angle
    }

    pub(crate) fn written_as(self, angle: Option<Angle>) -> Self {
        Self { angle, ..self }
    }

    pub(crate) fn empty_match(&self) -> EmptyMatch {
        self.empty_match
    }

    pub(crate) fn height(&self) -> usize {
        self.height
    }

    pub(crate) fn at(&self, span: Span) -> Self {
        Self {
            span,
            ..self.clone()
        }
    }
}
