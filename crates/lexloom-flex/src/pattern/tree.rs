//! The pattern tree.

use std::rc::Rc;

use super::class::Class;
use crate::budget::Budget;
use crate::byte_set::ByteSet;

/// A whole pattern of a rule: `^head/tail`.
#[derive(Clone, Debug)]
pub struct RulePattern {
    pub starts_line: bool,
    pub head: Pattern,
    /// Trailing context, which is a newline for `$`.
    pub tail: Option<Pattern>,
}

/// One step of a [`Pattern`].
#[derive(Debug)]
pub enum Node {
    Text {
        bytes: Vec<u8>,
        ignores_case: bool,
    },
    Class(Class),
    Concat(Vec<Pattern>),
    Alternation(Vec<Pattern>),
    Repeat {
        body: Pattern,
        min: u32,
        max: Option<u32>,
    },
    /// A group that changes the flag `i`.
    Case {
        body: Pattern,
        ignores_case: bool,
    },
    /// `{name}`, with the index of its expansion.
    Name {
        body: Pattern,
        expansion: usize,
    },
}

/// A regular expression. Cloning shares the tree.
///
/// Definitions are shared too, so a walk could take exponential time. What is to be known of a
/// pattern is therefore kept at every node.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub node: Rc<Node>,
    pub height: usize,
    /// About the length of its spelling.
    pub size: usize,
    pub matches_empty: bool,
    /// Whether it matches a text of more than one byte.
    pub matches_longer: bool,
    /// The texts of one byte that it matches.
    pub single_bytes: ByteSet,
    /// The bytes that its texts start with.
    pub first_bytes: ByteSet,
    /// Whether flex takes its length to vary, as it does at any alternative or repetition.
    pub varies: bool,
}

impl Pattern {
    pub fn text(bytes: Vec<u8>, ignores_case: bool) -> Self {
        let first: ByteSet = bytes.first().copied().into_iter().collect();
        let first = if ignores_case {
            first.in_any_case()
        } else {
            first
        };
        let length = bytes.len();
        let node = Node::Text {
            bytes,
            ignores_case,
        };
        Self::leaf(node, first, length)
    }

    pub fn class(class: Class) -> Self {
        let (set, size) = (class.set, class.regex.len());
        Self {
            size,
            ..Self::leaf(Node::Class(class), set, 1)
        }
    }

    fn leaf(node: Node, first_bytes: ByteSet, length: usize) -> Self {
        Self {
            node: Rc::new(node),
            height: 0,
            size: length + 1,
            matches_empty: length == 0,
            matches_longer: length > 1,
            single_bytes: only_if(length == 1, first_bytes),
            first_bytes,
            varies: false,
        }
    }

    fn empty() -> Self {
        Self::text(Vec::new(), false)
    }

    fn nothing() -> Self {
        Self::class(Class::of_set(ByteSet::EMPTY, false))
    }

    pub fn concat(parts: Vec<Self>) -> Self {
        let mut parts = join_texts(parts);
        if parts.len() < 2 {
            return parts.pop().unwrap_or_else(Self::empty);
        }
        let mut whole = Self::empty();
        for part in &parts {
            whole.matches_longer |= part.matches_longer || whole.has_text() && part.has_text();
            whole.single_bytes = only_if(part.matches_empty, whole.single_bytes)
                | only_if(whole.matches_empty, part.single_bytes);
            whole.first_bytes = whole.first_bytes | only_if(whole.matches_empty, part.first_bytes);
            whole.matches_empty &= part.matches_empty;
            whole.hold(part);
        }
        if parts.iter().any(Self::matches_nothing) {
            (whole.first_bytes, whole.matches_longer) = (ByteSet::EMPTY, false);
        }
        whole.node = Rc::new(Node::Concat(parts));
        whole
    }

    pub fn alternation(mut branches: Vec<Self>) -> Self {
        if branches.len() == 1 {
            return branches.remove(0);
        }
        let mut whole = Self::nothing();
        for branch in &branches {
            whole.matches_empty |= branch.matches_empty;
            whole.matches_longer |= branch.matches_longer;
            whole.single_bytes = whole.single_bytes | branch.single_bytes;
            whole.first_bytes = whole.first_bytes | branch.first_bytes;
            whole.hold(branch);
        }
        if !branches.is_empty() {
            (whole.node, whole.varies) = (Rc::new(Node::Alternation(branches)), true);
        }
        whole
    }

    /// `max` is not 0.
    pub fn repeated(&self, min: u32, max: Option<u32>) -> Self {
        let body = self.clone();
        Self {
            matches_empty: self.matches_empty || min == 0,
            matches_longer: self.matches_longer || self.has_text() && max != Some(1),
            single_bytes: only_if(min <= 1 || self.matches_empty, self.single_bytes),
            varies: true,
            ..self.within(Node::Repeat { body, min, max })
        }
    }

    pub fn with_case(&self, ignores_case: bool) -> Self {
        let body = self.clone();
        self.within(Node::Case { body, ignores_case })
    }

    pub fn named(&self, expansion: usize) -> Self {
        let body = self.clone();
        Self {
            size: 1,
            ..self.within(Node::Name { body, expansion })
        }
    }

    fn within(&self, node: Node) -> Self {
        Self {
            node: Rc::new(node),
            height: self.height + 1,
            size: self.size.saturating_add(1),
            ..*self
        }
    }

    fn hold(&mut self, child: &Self) {
        self.height = self.height.max(child.height + 1);
        self.size = self.size.saturating_add(child.size);
        self.varies |= child.varies;
    }

    /// Whether it matches any text but the empty one.
    pub fn has_text(&self) -> bool {
        !self.first_bytes.is_empty()
    }

    pub fn matches_nothing(&self) -> bool {
        !self.matches_empty && !self.has_text()
    }

    /// The same texts but for the empty one, which flex never takes and a spec refuses.
    pub fn without_empty(&self, budget: &mut Budget) -> Option<Self> {
        if !self.matches_empty {
            return Some(self.clone());
        }
        budget.spend(self.size)?;
        Some(match &*self.node {
            _ if !self.has_text() => Self::nothing(),
            Node::Text { .. } | Node::Class(_) => self.clone(),
            Node::Name { body, .. } => body.without_empty(budget)?,
            Node::Case { body, ignores_case } => {
                body.without_empty(budget)?.with_case(*ignores_case)
            }
            Node::Repeat { body, max, .. } if *max == Some(1) => body.without_empty(budget)?,
            Node::Repeat { body, max, .. } => body.without_empty(budget)?.repeated(1, *max),
            Node::Alternation(branches) => {
                let branches = branches.iter().filter(|branch| branch.has_text());
                let branches = branches.map(|branch| branch.without_empty(budget));
                Self::alternation(branches.collect::<Option<_>>()?)
            }
            // A branch for each part that may be the first to take text.
            Node::Concat(parts) => {
                let mut branches = Vec::new();
                for (index, part) in parts.iter().enumerate().filter(|it| it.1.has_text()) {
                    let first = part.without_empty(budget)?;
                    let branch = Self::concat([&[first], &parts[index + 1..]].concat());
                    budget.spend(branch.size)?;
                    branches.push(branch);
                }
                Self::alternation(branches)
            }
        })
    }
}

fn only_if(condition: bool, set: ByteSet) -> ByteSet {
    if condition { set } else { ByteSet::EMPTY }
}

/// Makes one text of each run of texts, which share their case flag as they stand side by side.
fn join_texts(parts: Vec<Pattern>) -> Vec<Pattern> {
    let (mut joined, mut run, mut run_ignores_case) = (Vec::new(), Vec::new(), false);
    for part in parts.into_iter().map(Some).chain([None]) {
        if let Some(Node::Text {
            bytes,
            ignores_case,
        }) = part.as_ref().map(|part| &*part.node)
        {
            run.extend_from_slice(bytes);
            run_ignores_case = *ignores_case;
            continue;
        }
        if !run.is_empty() {
            joined.push(Pattern::text(std::mem::take(&mut run), run_ignores_case));
        }
        joined.extend(part);
    }
    joined
}
