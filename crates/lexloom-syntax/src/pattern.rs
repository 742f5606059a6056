//! The pattern tree.

use std::collections::HashSet;
use std::sync::Arc;

use crate::effort::{Meter, Spent};
use crate::{Angle, Case, Class, Look, Span, Unit, WordEdge};

/// A parsed regular expression. Cloning shares the tree.
#[derive(Clone, Debug)]
pub struct Pattern {
    node: Arc<Node>,
    span: Span,
    /// The named groups that capture all of it, outermost first.
    names: Vec<Arc<str>>,
    // Kept at every node because named patterns are shared: a walk could take exponential time.
    weight: usize,
    height: usize,
    has_lazy: bool,
    has_groups: bool,
    /// For a class, the flags that it was written under.
    case: Case,
    asserts_within: bool,
    lookaheads: Lookaheads,
    empty_match: EmptyMatch,
    angle: Option<Angle>,
}

/// Where a pattern has lookaheads. A Unicode word edge counts as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lookaheads {
    /// Nowhere.
    None,
    /// Only where the match ends, and none within another.
    AtEnd,
    /// Elsewhere too.
    Within,
}

impl Lookaheads {
    fn of(node: &Node) -> Self {
        let (inner, last) = match node {
            Node::Concat(parts) => parts.split_at(parts.len().saturating_sub(1)),
            Node::Alternation(branches) => (&[][..], &branches[..]),
            other => (other.children(), &[][..]),
        };
        match node {
            _ if inner.iter().any(|part| part.lookaheads != Self::None) => Self::Within,
            Node::Lookahead { .. } | Node::WordEdge(_) => Self::AtEnd,
            _ => (last.iter().map(Pattern::lookaheads).max()).unwrap_or(Self::None),
        }
    }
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
    /// `(?=…)` or `(?!…)`.
    Lookahead {
        /// What must, or must not, come next.
        body: Pattern,
        /// Whether it is `(?!…)`.
        negated: bool,
    },
    /// Unicode `\b` or one of its relatives. A character of its rule comes before it.
    WordEdge(WordEdge),
}

impl Node {
    pub(crate) fn children(&self) -> &[Pattern] {
        match self {
            Self::Concat(parts) | Self::Alternation(parts) => parts,
            Self::Repeat(Repeat { body, .. }) | Self::Lookahead { body, .. } => {
                std::slice::from_ref(body)
            }
            _ => &[],
        }
    }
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
        let children = node.children();
        let weights = children.iter().map(|child| child.weight);
        let weight = match &node {
            Node::Class(_) => 2,
            Node::Concat(_) => weights.fold(0, usize::saturating_add),
            Node::Alternation(_) => weights.min().unwrap_or(0),
            Node::Repeat(repeat) => repeat.body.weight.saturating_mul(repeat.min as usize),
            _ => 0,
        };
        // Only whether a lookahead matches counts, not how.
        let any_in_match = |test: fn(&Self) -> bool| {
            !matches!(node, Node::Lookahead { .. }) && children.iter().any(test)
        };
        let height = children
            .iter()
            .map(|child| child.height + 1)
            .max()
            .unwrap_or(0);
        Self {
            empty_match: EmptyMatch::of(&node),
            has_lazy: matches!(&node, Node::Repeat(repeat) if !repeat.greedy)
                || any_in_match(Self::has_lazy),
            has_groups: any_in_match(Self::has_groups),
            asserts_within: matches!(node, Node::Look(_)) || any_in_match(Self::asserts_within),
            lookaheads: Lookaheads::of(&node),
            angle: children.iter().find_map(Self::angle),
            node: Arc::new(node),
            span,
            names: Vec::new(),
            case: Case::Sensitive,
            weight,
            height,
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

    /// Whether it has an assertion that cannot be left as a condition at the end of the rule: a
    /// [`Look`] outside its lookaheads, or a lookahead inside a group.
    pub fn asserts_within(&self) -> bool {
        self.asserts_within
    }

    /// Where it has lookaheads.
    pub fn lookaheads(&self) -> Lookaheads {
        self.lookaheads
    }

    /// Whether it is or holds a named group, outside its lookaheads.
    pub fn has_groups(&self) -> bool {
        self.has_groups
    }

    /// The named groups that capture all of it.
    pub fn names(&self) -> &[Arc<str>] {
        &self.names
    }

    /// The names of all its [groups](Self::has_groups), each once, in reading order.
    pub fn group_names(&self, meter: Meter<'_>) -> Result<Vec<String>, Spent> {
        let (mut names, mut pending) = (Vec::new(), vec![self]);
        let (mut seen_names, mut seen_nodes) = (HashSet::new(), HashSet::new());
        while let Some(pattern) = pending.pop() {
            let bytes: usize = pattern.names.iter().map(|name| name.len()).sum();
            meter.spend(16 + 8 * bytes)?;
            let new = pattern.names.iter().filter(|&name| seen_names.insert(name));
            names.extend(new.map(ToString::to_string));
            let is_lookahead = matches!(pattern.node(), Node::Lookahead { .. });
            if pattern.has_groups && !is_lookahead && seen_nodes.insert(Arc::as_ptr(&pattern.node))
            {
                pending.extend(pattern.node.children().iter().rev());
            }
        }
        Ok(names)
    }

    /// Each class of these patterns that goes beyond ASCII, once. A word edge has that of `\w`.
    pub fn wide_classes<'p>(patterns: impl IntoIterator<Item = &'p Self>) -> Vec<&'p Class> {
        let (mut classes, mut pending) = (Vec::new(), Vec::from_iter(patterns));
        let mut seen = HashSet::new();
        while let Some(pattern) = pending.pop() {
            match pattern.node() {
                Node::Class(class) if class.is_single_byte() && class.unit() == Unit::Char => {}
                _ if !seen.insert(Arc::as_ptr(&pattern.node)) => {}
                Node::Class(class) => classes.push(class),
                Node::WordEdge(_) => classes.push(Class::word()),
                node => pending.extend(node.children()),
            }
        }
        // Large classes mostly differ in length, or else are equal, which is quick to see.
        classes.sort_by_key(|class| (class.ranges().len(), class.ranges().first().copied()));
        classes.dedup();
        classes
    }

    /// Its first `\<` or `\>`. Messages point it out, since users often mean the character.
    pub fn angle(&self) -> Option<Angle> {
        self.angle
    }

    pub(crate) fn concat(mut parts: Vec<Self>, span: Span) -> Self {
        match parts.len() {
            0 => Self::new(Node::Empty, span),
            1 => parts.remove(0),
            _ => Self::new(Node::Concat(parts), span),
        }
    }

    pub(crate) fn captured_as(mut self, name: &str) -> Self {
        self.names.insert(0, name.into());
        self.has_groups = true;
        self.asserts_within |= self.lookaheads != Lookaheads::None;
        self
    }

    pub(crate) fn written_as(self, angle: Option<Angle>) -> Self {
        Self { angle, ..self }
    }

    pub(crate) fn in_case(self, case: Case) -> Self {
        Self { case, ..self }
    }

    pub(crate) fn own_case(&self) -> Case {
        self.case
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
