//! Thompson's construction.
//!
//! States are made in reading order, and concatenation shares a state: each step is given its
//! start, which has no moves yet, and returns its end, which has none either.

use std::collections::HashMap;
use std::rc::Rc;

use lexloom_syntax::effort::Meter;
use lexloom_syntax::{Class, Node, Pattern, Repeat, Span, Unit};

use crate::fragment::{Fragment, FragmentKind};
use crate::utf8_trie::Utf8Trie;
use crate::writer::{Built, NfaWriter, TooLarge};
use crate::{Alphabet, Edge, Exit, NfaStateId, PartId, Tag};

/// Builds one part at a time.
pub(crate) struct Thompson<'m> {
    pub out: NfaWriter<'m>,
    /// Each lookahead or word edge met so far, between the states before and after it. The caller
    /// connects those two states.
    pub deferred: Vec<(NfaStateId, Pattern, NfaStateId)>,
    tries: HashMap<Class, Rc<Utf8Trie>>,
    pub saw_raw_byte: bool,
    /// Kept only while a caller wants them.
    pub fragments: Option<Vec<Fragment>>,
    /// The index of each group that the current part captures.
    groups: HashMap<String, usize>,
    /// Whether the order of the current part's ε-moves must be that of the `regex` crate.
    prefers_as_regex: bool,
}

impl<'m> Thompson<'m> {
    pub fn new(alphabet: Alphabet, limit: usize, meter: Meter<'m>) -> Self {
        Self {
            out: NfaWriter::new(alphabet, limit, meter),
            deferred: Vec::new(),
            tries: HashMap::new(),
            saw_raw_byte: false,
            fragments: None,
            groups: HashMap::new(),
            prefers_as_regex: false,
        }
    }

    /// Whether a rule's groups are tagged. An NFA that is only shown, as in a textbook, has no
    /// tags.
    pub fn needs_tags(&self, pattern: &Pattern) -> bool {
        !self.is_textbook() && pattern.has_groups()
    }

    fn is_textbook(&self) -> bool {
        matches!(self.out.nfa.alphabet, Alphabet::Chars)
    }

    /// Adds the part of a rule.
    pub fn rule(&mut self, pattern: &Pattern) -> Result<PartId, TooLarge> {
        let names = match self.needs_tags(pattern) {
            true => pattern.group_names(self.out.meter)?,
            false => Vec::new(),
        };
        self.part(pattern, pattern.has_lazy(), names)
    }

    /// Adds the part that a condition runs. Only whether it matches counts, so it has no tags or
    /// order.
    pub fn condition(&mut self, pattern: &Pattern) -> Result<PartId, TooLarge> {
        self.part(pattern, false, Vec::new())
    }

    fn part(
        &mut self,
        pattern: &Pattern,
        ordered: bool,
        groups: Vec<String>,
    ) -> Result<PartId, TooLarge> {
        self.prefers_as_regex = ordered || !groups.is_empty();
        self.groups = groups.into_iter().zip(0..).collect();
        let start = self.out.fresh()?;
        let end = self.build(pattern, start)?;
        let part = self.out.close_part(start, start.0 as usize, ordered);
        let condition = None;
        self.out.accept(end, Exit { part, condition });
        Ok(part)
    }

    fn build(&mut self, pattern: &Pattern, mut at: NfaStateId) -> Built {
        if pattern.names().is_empty() {
            return self.node(pattern, at);
        }
        let costs = pattern.names().iter().map(|name| 16 + name.len());
        self.out.meter.spend(costs.sum())?;
        let groups = pattern
            .names()
            .iter()
            .filter_map(|name| self.groups.get(&**name));
        let tags: Vec<[Tag; 2]> = groups.map(|&group| Tag::both(group)).collect();
        for &[start, _] in &tags {
            at = self.out.mark(at, start)?;
        }
        at = self.node(pattern, at)?;
        tags.iter()
            .rev()
            .try_fold(at, |at, &[_, end]| self.out.mark(at, end))
    }

    fn node(&mut self, pattern: &Pattern, start: NfaStateId) -> Built {
        let end = match pattern.node() {
            Node::Empty => self.out.follow(start),
            Node::Class(class) => self.class(class, start),
            Node::Look(look) => {
                self.out.state(start).guard = Some(*look);
                self.out.follow(start)
            }
            Node::Concat(parts) => parts
                .iter()
                .try_fold(start, |at, part| self.build(part, at)),
            Node::Alternation(branches) => self.alternation(branches, pattern, start),
            Node::Repeat(repeat) => self.repeat(repeat, start),
            Node::Lookahead { .. } | Node::WordEdge(_) => {
                let end = self.out.fresh()?;
                self.deferred.push((start, pattern.clone(), end));
                Ok(end)
            }
        }?;
        if self.fragments.is_some() {
            self.record_fragment(FragmentKind::of(pattern.node()), pattern.span(), start, end);
        }
        Ok(end)
    }

    /// Skips a fragment with the same states as the previous one, as `a{1}` has after `a`. So there
    /// are at most two fragments for each state.
    fn record_fragment(
        &mut self,
        kind: FragmentKind,
        span: Span,
        start: NfaStateId,
        end: NfaStateId,
    ) {
        let Some(fragments) = &mut self.fragments else {
            return;
        };
        if fragments.last().map(|last| (last.start, last.end)) != Some((start, end)) {
            fragments.push(Fragment {
                kind,
                span,
                start,
                end,
            });
        }
    }

    fn class(&mut self, class: &Class, start: NfaStateId) -> Built {
        self.saw_raw_byte |= class.unit() == Unit::Byte;
        if self.out.nfa.alphabet.partition().is_some() {
            self.out.meter.spend(8 * class.ranges().len())?;
        }
        if let Some(symbols) = self.out.nfa.alphabet.symbols_of(class) {
            let target = self.out.fresh()?;
            let edges = symbols.into_iter().map(|(first, last)| Edge {
                first,
                last,
                target,
            });
            self.out.set_edges(start, edges.collect())?;
            return Ok(target);
        }
        let trie = match self.tries.get(class) {
            Some(trie) => trie.clone(),
            None => self
                .tries
                .entry(class.clone())
                .or_insert(Rc::new(Utf8Trie::new(class, self.out.meter)?))
                .clone(),
        };
        let base = self.out.nfa.states.len();
        let place = |edges: &[Edge<usize>]| {
            let moved = edges.iter().map(
                |&Edge {
                     first,
                     last,
                     target,
                 }| Edge {
                    first,
                    last,
                    target: NfaStateId((base + target) as u32),
                },
            );
            moved.collect()
        };
        self.out.set_edges(start, place(&trie.root))?;
        for node in &trie.nodes {
            let state = self.out.fresh()?;
            self.out.set_edges(state, place(node))?;
        }
        self.out.fresh()
    }

    fn alternation(&mut self, branches: &[Pattern], union: &Pattern, start: NfaStateId) -> Built {
        if self.is_textbook() && branches.len() > 2 {
            return self.alternation_in_pairs(branches, union, start);
        }
        let mut ends = Vec::with_capacity(branches.len());
        for branch in branches {
            ends.push(self.branch(branch, start)?);
        }
        self.out.join(&ends)
    }

    fn alternation_in_pairs(
        &mut self,
        branches: &[Pattern],
        union: &Pattern,
        start: NfaStateId,
    ) -> Built {
        let mut forks = vec![start];
        for outer in 0..branches.len() - 2 {
            forks.push(self.out.follow(forks[outer])?);
        }
        let mut end = self.branch(&branches[0], forks[forks.len() - 1])?;
        for (branch, &fork) in branches[1..].iter().zip(forks.iter().rev()) {
            let other = self.branch(branch, fork)?;
            end = self.out.join(&[end, other])?;
            if fork != start {
                let span = union.span().start..branch.span().end;
                self.record_fragment(FragmentKind::UnionSoFar, span, fork, end);
            }
        }
        Ok(end)
    }

    fn repeat(&mut self, repeat: &Repeat, start: NfaStateId) -> Built {
        let &Repeat {
            ref body,
            min,
            max,
            greedy,
        } = repeat;
        if max == Some(0) {
            return self.out.follow(start);
        }
        // Without a maximum, the loop is the last of the required copies.
        let copies = if max.is_some() {
            min
        } else {
            min.saturating_sub(1)
        };
        let mut at = (0..copies).try_fold(start, |at, _| self.build(body, at))?;
        // States that choose between the body, their first ε-move, and the end.
        let mut forks = Vec::new();
        let end = match max {
            Some(max) if max == min => return Ok(at),
            Some(max) => {
                for _ in min..max {
                    forks.push(at);
                    at = self.branch(body, at)?;
                }
                self.out.follow(at)?
            }
            // One fork for every round, as in the `regex` crate. With two, an outer loop could
            // enter the body again by the other, ahead of the ways out that come first.
            None if self.prefers_as_regex && min == 0 && body.weight() > 0 => {
                let again = self.branch(body, at)?;
                self.out.state(again).epsilons.push(at);
                forks.push(at);
                self.out.fresh()?
            }
            None => {
                let entry = self.out.follow(at)?;
                let again = self.build(body, entry)?;
                self.out.state(again).epsilons.push(entry);
                forks.push(again);
                forks.extend((min == 0).then_some(at));
                self.out.fresh()?
            }
        };
        for fork in forks {
            self.out
                .state(fork)
                .epsilons
                .insert(usize::from(greedy), end);
        }
        Ok(end)
    }

    /// Builds `pattern` behind an ε-move from `fork`.
    fn branch(&mut self, pattern: &Pattern, fork: NfaStateId) -> Built {
        let start = self.out.follow(fork)?;
        self.build(pattern, start)
    }
}
