//! Finds the lazy repetitions and the alternatives of a lazy rule that never take effect.
//!
//! A lazy repetition goes on only when the rest of its rule fails. If the rest can match the empty
//! string wherever it stands, or any character that the repetition could take, that never happens.
//! Likewise, a later alternative is tried only when the rest fails.

use std::collections::{HashMap, HashSet};

use crate::effort::{Meter, Spent};
use crate::pattern::EmptyMatch;
use crate::{Class, Node, Pattern, Warning, WarningKind};

/// An alternation.
pub struct Choice {
    /// Its alternatives.
    pub branches: Vec<Pattern>,
    /// The named pattern that holds it, counted in order of definition.
    pub definition: Option<usize>,
    /// Whether a loop around it may try later alternatives before one that matches the empty text.
    pub passes_over_empty: bool,
}

/// The alternations, and the lazy repetitions that have a choice of counts, each with its warning.
#[derive(Default)]
pub(crate) struct Choices {
    /// The pattern is kept so that no other node gets its address.
    by_node: HashMap<*const Node, (Pattern, Warning)>,
}

impl Choices {
    pub fn add(&mut self, choice: &Pattern, warning: Warning) {
        self.by_node
            .insert(choice.node(), (choice.clone(), warning));
    }

    /// Gives a warning for each lazy repetition of `rule` that never exceeds its minimum, in
    /// reading order. Also gives the alternations after which the rule may end.
    pub fn at_end_of(
        &self,
        rule: &Pattern,
        meter: Meter<'_>,
    ) -> Result<(Vec<Warning>, Vec<Choice>), Spent> {
        let (mut idle, mut choices) = (Vec::new(), Vec::new());
        // Named patterns are shared, so a plain walk could take exponential time.
        let (mut seen, mut seen_choices) = (HashSet::new(), HashSet::new());
        // Parts that nothing has to follow, last first.
        let mut pending = vec![(rule, RoundJustEnded::Never)];
        while let Some((pattern, ended)) = pending.pop() {
            meter.spend(cost_of_visit(pattern))?;
            let address: *const Node = pattern.node();
            if !rule.has_lazy() || !seen.insert((address, ended)) {
                continue;
            }
            match pattern.node() {
                Node::Alternation(branches) => {
                    let place = self
                        .warning_of(pattern)
                        .filter(|_| seen_choices.insert(address));
                    choices.extend(place.map(|Warning { definition, .. }| Choice {
                        branches: branches.clone(),
                        definition,
                        passes_over_empty: ended != RoundJustEnded::Never,
                    }));
                    let ended = ended.or_in_another_part_if(true);
                    pending.extend(branches.iter().rev().map(|branch| (branch, ended)));
                }
                Node::Concat(parts) => {
                    let first_filled = parts.iter().position(|part| part.weight() > 0);
                    for (index, part) in parts.iter().enumerate().rev() {
                        let ended = match first_filled {
                            Some(first) if first < index => RoundJustEnded::Never,
                            _ => ended.or_in_another_part_if(index + 1 < parts.len()),
                        };
                        pending.push((part, ended));
                        if part.empty_match() == EmptyMatch::Unsure {
                            let before = parts[..index].last();
                            if let Some((taken, warning)) =
                                before.and_then(|it| self.final_lazy_class(it))
                            {
                                let is_idle =
                                    taken.is_covered_by(&sufficient_classes(part, meter)?);
                                idle.extend(is_idle.then_some(warning));
                            }
                            break;
                        }
                    }
                }
                Node::Repeat(repeat) => {
                    if ended != RoundJustEnded::InAnyPart || pattern.weight() > 0 {
                        idle.extend(self.warning_of(pattern));
                    }
                    let body = repeat.body.empty_match();
                    let mut ended = ended.or_in_another_part_if(repeat.max != Some(1));
                    if repeat.greedy && repeat.max.is_none() && body != EmptyMatch::Preferred {
                        ended = ended.max(RoundJustEnded::InThisPart);
                    }
                    let needs_another_round = repeat.min > 1 && body == EmptyMatch::Unsure;
                    if repeat.max != Some(0) && !needs_another_round {
                        pending.push((&repeat.body, ended));
                    }
                }
                _ => {}
            }
        }
        Ok((idle, choices))
    }

    /// If `pattern` ends in a lazy repetition of a class: the class, and the warning to give if what
    /// follows the repetition matches every character of the class.
    fn final_lazy_class<'p>(&self, mut pattern: &'p Pattern) -> Option<(&'p Class, Warning)> {
        while let Node::Concat(parts) = pattern.node() {
            pattern = parts.last()?;
        }
        let Node::Repeat(repeat) = pattern.node() else {
            return None;
        };
        let mut warning = self.warning_of(pattern)?;
        if let WarningKind::IdleLazy { is_followed, .. } = &mut warning.kind {
            *is_followed = true;
        }
        let Node::Class(taken) = repeat.body.node() else {
            return None;
        };
        Some((taken, warning))
    }

    fn warning_of(&self, pattern: &Pattern) -> Option<Warning> {
        let (_, warning) = self.by_node.get(&std::ptr::from_ref(pattern.node()))?;
        Some(warning.clone())
    }
}

/// The units of work for looking at a pattern and its parts.
fn cost_of_visit(pattern: &Pattern) -> usize {
    match pattern.node() {
        Node::Concat(parts) => 32 + parts.len(),
        Node::Class(class) => 32 + 8 * class.ranges().len(),
        _ => 32,
    }
}

/// Classes of which any one character is a whole match of `pattern`, which cannot be empty.
fn sufficient_classes<'p>(pattern: &'p Pattern, meter: Meter<'_>) -> Result<Vec<&'p Class>, Spent> {
    let (mut classes, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![pattern]);
    while let Some(pattern) = pending.pop() {
        meter.spend(cost_of_visit(pattern))?;
        match pattern.node() {
            node if !seen.insert(std::ptr::from_ref(node)) => {}
            Node::Class(class) => classes.push(class),
            Node::Repeat(repeat) if repeat.min == 1 => pending.push(&repeat.body),
            Node::Alternation(branches) => pending.extend(branches),
            Node::Concat(parts) => {
                let is_needed = |part: &&Pattern| part.empty_match() == EmptyMatch::Unsure;
                let mut needed = parts.iter().filter(is_needed);
                pending.extend(needed.next().filter(|_| needed.next().is_none()));
            }
            _ => {}
        }
    }
    Ok(classes)
}

/// Where a round of an enclosing greedy loop may have ended, just before a part is entered.
///
/// A round that takes no text cannot leave its loop before all its other choices have been tried.
/// So in `(b|c*?)*`, the round after a `b` takes a `c`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum RoundJustEnded {
    /// The part is in no such loop, or comes after something that takes text.
    Never,
    /// As for `c*?` in `(c*?)*`.
    InThisPart,
    /// As for `c*?` in `(b|c*?)*`.
    InAnyPart,
}

impl RoundJustEnded {
    fn or_in_another_part_if(self, another_may_take_text: bool) -> Self {
        match self {
            Self::InThisPart if another_may_take_text => Self::InAnyPart,
            _ => self,
        }
    }
}
