//! The pattern tree.

use std::sync::Arc;

use crate::{Class, Look, Span, WordEdge};

/// A parsed regular expression. Cloning shares the tree.
#[derive(Clone, Debug)]
pub struct Pattern {
    node: Arc<Node>,
    span: Span,
    // Kept at every node because named patterns are shared: a walk could take exponential time.
    weight: usize,
    height: usize,
    has_lazy: bool,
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
