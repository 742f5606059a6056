//! Whether the two sides do the same in one pair of states.

use lexloom_dfa::{Accept, Satisfied};
use lexloom_grammar::{Matcher, ModeChange, ModeId, Rule};
use lexloom_nfa::Context;

use super::{Pair, Search};
use crate::compare::conditions::winning;
use crate::compare::probes::differ;

impl<'a> Search<'a> {
    fn accepts(&self, index: usize) -> [&'a [Accept]; 2] {
        let (lexers, states) = (self.lexers, self.nodes[index].pair.states);
        [0, 1].map(|side| {
            states[side].map_or(&[][..], |state| {
                &lexers[side].stages.minimal.dfa.state(state).accepts
            })
        })
    }

    pub(super) fn compare_accepts(&mut self, index: usize) {
        let (lexers, pair, accepts) = (self.lexers, self.nodes[index].pair, self.accepts(index));
        // An error covers whatever could have begun a match, so that must be the same too.
        if pair.states.contains(&None) {
            self.lone.get_or_insert(index);
        }
        for places in (0..=accepts[0].len())
            .flat_map(|left| (0..=accepts[1].len()).map(move |right| [left, right]))
        {
            let rules = [0, 1].map(|side| {
                accepts[side]
                    .get(places[side])
                    .map(|accept| lexers[side].rule_of(accept.part))
            });
            if rules == [None; 2] {
                continue;
            }
            let rests = self.conditions.satisfy(
                [0, 1].map(|side| winning(accepts[side], places[side])),
                pair.last,
            );
            if rests.iter().all(|rest| *rest == Satisfied::Never) {
                continue;
            }
            let [Some(left), Some(right)] = rules else {
                self.doubt(index, rests, "only one side matches some text");
                continue;
            };
            let names = [
                lexers[0].grammar.rule_name(left),
                lexers[1].grammar.rule_name(right),
            ];
            let rules = [
                &lexers[0].grammar.rules[left.0],
                &lexers[1].grammar.rules[right.0],
            ];
            let changes = rules.map(|rule| rule.then.as_ref().map(std::mem::discriminant));
            if names[0] != names[1] || rules[0].kind.is_some() != rules[1].kind.is_some() {
                self.doubt(index, rests, "they give some text different kinds");
            } else if nesting(rules[0]) != nesting(rules[1]) {
                self.doubt(index, rests, "their nested rules differ");
            } else {
                if changes[0] != changes[1] {
                    self.doubt(index, rests, "they change modes in different ways");
                }
                self.follow(index, rules);
            }
        }
    }

    /// Goes on to the token after one that both sides match.
    fn follow(&mut self, index: usize, rules: [&Rule; 2]) {
        let pair = self.nodes[index].pair;
        let modes = [0, 1].map(|side| match rules[side].then {
            Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) => mode,
            // A `pop` returns to modes that have been entered already.
            Some(ModeChange::Pop) | None => pair.modes[side],
        });
        if modes != pair.modes || self.sees_context {
            let closer = nesting(rules[0]).map_or(&[][..], |(_, close, _)| close);
            let last = closer
                .last()
                .map_or(pair.last, |&byte| Context::of(Some(byte)));
            self.enter(modes, Some(index), closer.to_vec(), last);
        }
    }

    /// Lazy rules must take their cuts together.
    pub(super) fn compare_cuts(&mut self, index: usize) {
        let pair = self.nodes[index].pair;
        let cuts = self.accepts(index).map(|accepts| {
            accepts
                .iter()
                .copied()
                .filter(|accept| accept.cut.is_some())
                .collect::<Vec<_>>()
        });
        let cause = "a lazy rule with a lookahead may stop at different places";
        if cuts[0].len() != cuts[1].len() {
            return self.doubt(index, vec![Satisfied::By(Vec::new())], cause);
        }
        for (&left, &right) in cuts[0].iter().zip(&cuts[1]) {
            for holds in [true, false] {
                let rests = self
                    .conditions
                    .satisfy([vec![(left, holds)], vec![(right, !holds)]], pair.last);
                self.doubt(index, rests, cause);
            }
            let states = [(0, left), (1, right)].map(|(side, accept)| {
                self.lexers[side]
                    .stages
                    .minimal
                    .dfa
                    .state(pair.states[side]?)
                    .next(accept.cut?)
            });
            self.push(Pair { states, ..pair }, Some(index), Vec::new());
        }
    }

    /// Notes that the sides may part ways at a node, before any of `rests`, and tries it.
    fn doubt(&mut self, index: usize, rests: Vec<Satisfied>, cause: &'static str) {
        for rest in rests {
            let (rest, cause) = match rest {
                Satisfied::Never => continue,
                Satisfied::By(rest) => (rest, cause),
                Satisfied::Unknown => (Vec::new(), "their lookaheads are too large to compare"),
            };
            let length = self.nodes[index].length + self.length_of(&rest);
            let text = [self.text(index), rest].concat();
            let shows = differ(self.lexers, &text);
            // Where only the text itself counts, what does not show on it needs a longer one.
            let unseen =
                !shows && self.nodes[index].pair.modes == [ModeId::MAIN; 2] && !self.sees_context;
            self.lower_bound = self.lower_bound.min(length + usize::from(unseen));
            if shows && self.found.as_ref().is_none_or(|&(found, _)| length < found) {
                self.found = Some((length, text.clone()));
            }
            self.doubts.push((text, cause));
        }
    }
}

/// A nested rule's opener and closer, and whether case is ignored where that matters.
fn nesting(rule: &Rule) -> Option<(&[u8], &[u8], bool)> {
    let Matcher::Nested { open, close } = &rule.matcher else {
        return None;
    };
    let (open, close) = (open.as_bytes(), close.as_bytes());
    let has_case = open
        .iter()
        .chain(close)
        .any(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii());
    Some((open, close, rule.ignore_case && has_case))
}
