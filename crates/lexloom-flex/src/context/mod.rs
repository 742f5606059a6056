//! flex counts trailing context in a match's length, and a spec does not.
//!
//! It is enough to settle each pair of rules. Where the rule that flex takes would only tie, it
//! moves up. Where it would lose, its rival gets a lookahead that forbids it, which is exact if
//! the rival never wins against it in flex. What is left gets a `todo`.

mod automata;
mod contest;

use std::collections::BTreeMap;
use std::rc::Rc;

use lexloom_diagnostic::{Diagnostic, Label, quote_text};
use lexloom_grammar::Limits;

use crate::budget::Budget;
use crate::byte_set::ByteSet;
use crate::draft::{Draft, Matcher, Remark, Rule};
use automata::{Automata, Automaton};
use contest::{Contest, first_matches_alone, overlap};

/// Steps for all contests together, since there may be one for every pair of rules.
const MOST_STEPS: usize = 2_000_000;

/// The most rivals that one `todo` points at.
const MOST_SHOWN: usize = 3;

const MOVED: &str = "Moved up, as flex counts the lookahead in this rule's length.";
const YIELDS: &str = "`(?!…)` gives way to a rule whose trailing context makes it longer in flex.";

pub fn make_up_for_lengths(draft: &mut Draft, limits: &Limits) {
    let count = draft.rules.len();
    let mut judge = Judge {
        written: &draft.rules,
        automata: Automata::new(draft, limits),
        budget: Budget::new(MOST_STEPS),
        contests: BTreeMap::new(),
        order: (0..count).collect(),
        remarks: vec![Vec::new(); count],
    };
    for (index, rule) in draft.rules.iter().enumerate() {
        if rule.pattern().is_some_and(|pattern| pattern.tail.is_some()) {
            match judge.hold_contests(index) {
                Some(()) => judge.move_up(index),
                None => judge.give_up(index),
            }
        }
    }
    let winners = judge.settle();
    let order = std::mem::take(&mut judge.order).into_iter();
    let rules = order.flat_map(|index| judge.giving_way(index, &winners[index]));
    draft.rules = rules.collect();
}

/// Rules go by their index in `written`.
struct Judge<'a> {
    written: &'a [Rule],
    automata: Automata<'a>,
    budget: Budget,
    /// By a rule and its rival.
    contests: BTreeMap<(usize, usize), Contest>,
    order: Vec<usize>,
    /// What is to be added above each rule.
    remarks: Vec<Vec<Remark>>,
}

impl Judge<'_> {
    fn todo(&mut self, index: usize, todo: Diagnostic) {
        self.remarks[index].push(Remark::Todo(todo));
    }

    fn automaton(&mut self, index: usize) -> Option<Rc<Automaton>> {
        self.automata
            .of(index, self.written[index].pattern()?, &mut self.budget)
    }

    /// Sets a rule with trailing context against each that it could meet.
    fn hold_contests(&mut self, index: usize) -> Option<()> {
        let rule = &self.written[index];
        let pattern = rule.pattern()?;
        self.budget.spend(self.written.len() / 8)?;
        for (other, rival) in self.written.iter().enumerate() {
            let first_bytes = rival
                .pattern()
                .map_or(ByteSet::EMPTY, |it| it.head.first_bytes);
            let can_meet = other != index
                && !(pattern.head.first_bytes & first_bytes).is_empty()
                && !(rule.modes & rival.modes).is_empty();
            if !can_meet || self.contests.contains_key(&(index, other)) {
                continue;
            }
            let (own, rival) = (self.automaton(index)?, self.automaton(other)?);
            let there = Contest::hold([&own, &rival], index < other, &mut self.budget)?;
            let back = Contest::hold([&rival, &own], other < index, &mut self.budget)?;
            (self.contests).extend([((index, other), there), ((other, index), back)]);
        }
        if rule.searches_for_tail {
            let own = self.automaton(index)?;
            if let Some(input) = overlap(&own, &mut self.budget)? {
                let input = quote_text(&input);
                let message =
                    format!("flex may let this token run into its trailing context, as on {input}");
                let help = "the spec takes the longest token that the context follows";
                self.todo(
                    index,
                    Diagnostic::error(rule.origin.clone(), message).help(help),
                );
            }
        }
        Some(())
    }

    fn give_up(&mut self, index: usize) {
        let message = "it would take too long to tell whether this trailing context decides \
                       which rule wins";
        let help = "flex counts it in the match's length; where it must win so, start its rivals \
                    with `(?!…)`";
        self.todo(
            index,
            Diagnostic::error(self.written[index].origin.clone(), message).help(help),
        );
    }

    /// Moves a rule above the rivals that it must beat in a tie, but above none that must beat it.
    /// No later rule has moved yet, so its index is still its place.
    fn move_up(&mut self, index: usize) {
        let mut target = index;
        for (place, &rival) in self.order[..index].iter().enumerate().rev() {
            let Some(own) = self.contests.get(&(index, rival)) else {
                continue;
            };
            if self.contests[&(rival, index)].level.is_some() {
                break;
            }
            if own.level.is_some() && own.behind.is_none() {
                target = place;
            }
        }
        if target < index {
            self.order[target..=index].rotate_right(1);
            self.remarks[index].push(Remark::Comment(MOVED.into()));
        }
    }

    /// For each rule, those that it can and must give way to. The other upsets get a `todo`.
    fn settle(&mut self) -> Vec<Vec<usize>> {
        let mut places = vec![0; self.order.len()];
        for (place, &index) in self.order.iter().enumerate() {
            places[index] = place;
        }
        let (mut winners, mut upsets) = (vec![Vec::new(); places.len()], BTreeMap::new());
        for (&(winner, loser), contest) in &self.contests {
            let lost_tie = (contest.level.as_ref()).filter(|_| places[loser] < places[winner]);
            let Some(input) = contest.behind.as_ref().or(lost_tie) else {
                continue;
            };
            let [own, rival] = [winner, loser].map(|index| &self.written[index]);
            let size = own.origin.len() * rival.modes.len() as usize;
            if !self.contests[&(loser, winner)].is_won && self.budget.spend(size).is_some() {
                winners[loser].push(winner);
                continue;
            }
            let todo = upsets.entry(winner).or_insert_with(|| {
                let message = "flex counts this trailing context in the match's length";
                Diagnostic::error(own.origin.clone(), message)
                    .help("keep the rules that beat it from such text, with a lookahead `(?!…)`")
            });
            if todo.labels.len() <= MOST_SHOWN {
                let label = format!("in the spec, this beats it on {}", quote_text(input));
                todo.labels.push(Label {
                    place: rival.origin.clone(),
                    message: label,
                });
            }
        }
        for (index, todo) in upsets {
            self.todo(index, todo);
        }
        winners
    }

    /// A rule, once for each set of its modes in which the same `winners` are active, unless they
    /// leave it nothing there.
    fn giving_way(&mut self, index: usize, winners: &[usize]) -> Vec<Rule> {
        let (written, mut rule) = (self.written, self.written[index].clone());
        let mut sets = vec![rule.modes];
        for modes in winners.iter().map(|&winner| written[winner].modes) {
            let halves = sets.iter().flat_map(|&set| [set & modes, set - modes]);
            sets = halves.filter(|set| !set.is_empty()).collect();
        }
        rule.above.append(&mut self.remarks[index]);
        let mut copies = Vec::new();
        for modes in sets {
            let is_active = |&winner: &usize| !(written[winner].modes & modes).is_empty();
            let active: Vec<_> = winners.iter().copied().filter(is_active).collect();
            if !active.is_empty() && self.is_hidden(index, &active) == Some(true) {
                continue;
            }
            let mut copy = Rule {
                modes,
                ..rule.split_off()
            };
            copy.above
                .extend((!active.is_empty()).then(|| Remark::Comment(YIELDS.into())));
            copy.unless = (active
                .iter()
                .filter_map(|&it| written[it].pattern().cloned()))
            .collect();
            copies.push(copy);
        }
        if copies.is_empty() {
            let warning = Diagnostic::error(
                rule.origin.clone(),
                "this rule can never win, and is left out",
            )
            .related(
                written[winners[0]].origin.clone(),
                "with its trailing context, this is longer",
            )
            .help("remove it, as flex never takes it either");
            rule.above.push(Remark::Warning(warning));
            copies.push(Rule {
                matcher: Matcher::LeftOut,
                ..rule
            });
        }
        copies
    }

    /// Whether one of `winners` matches wherever a rule does.
    fn is_hidden(&mut self, index: usize, winners: &[usize]) -> Option<bool> {
        let written = self.written;
        let starts_line = |index: usize| written[index].pattern().is_some_and(|it| it.starts_line);
        let winners = winners
            .iter()
            .filter(|&&it| starts_line(index) || !starts_line(it));
        let all = [&index].into_iter().chain(winners);
        let automata: Vec<_> = all.map(|&it| self.automaton(it)).collect::<Option<_>>()?;
        first_matches_alone(&automata, &mut self.budget).map(|is_alone| !is_alone)
    }
}
