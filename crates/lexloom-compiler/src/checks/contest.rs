//! How each rule fares against the others, read off the DFA's accepting states.

use std::collections::BTreeSet;
use std::collections::hash_map::Entry;

use lexloom_dfa::{Accept, Before, Dfa, Satisfied, ShortestTexts, Start, Subsets, Tests};
use lexloom_grammar::{Input, RuleId};
use lexloom_nfa::{Context, NumberMap, PartId};
use lexloom_syntax::effort::Spent;

use crate::subsets::Rules;

/// How one rule fared.
#[derive(Default)]
pub(super) struct Standing {
    pub matches_empty: bool,
    /// A shortest text that it matches, if any. Left empty once the rule has won.
    pub example: Option<Vec<u8>>,
    pub wins: bool,
    pub beaten_by: BTreeSet<RuleId>,
    pub tie: Option<Tie>,
}

/// A text on which nothing ranks two rules.
pub(super) struct Tie {
    pub other: RuleId,
    pub text: Vec<u8>,
    /// What must follow for both to match.
    pub following: Vec<u8>,
}

pub(super) struct Contest<'a> {
    rules: Rules<'a>,
    /// The DFA that has the entries of the conditions.
    dfa: &'a Dfa,
    answers: NumberMap<(Vec<(Accept, bool)>, Before), Satisfied>,
    standings: Vec<Option<Standing>>,
}

impl<'a> Contest<'a> {
    /// Gives a standing for each rule that is in the automaton.
    pub fn standings(
        rules: Rules<'a>,
        subsets: &'a Subsets,
    ) -> Result<Vec<Option<Standing>>, Spent> {
        let (
            Rules {
                grammar, automaton, ..
            },
            dfa,
        ) = (rules, &subsets.dfa);
        let mut standings: Vec<Option<Standing>> = grammar.rules.iter().map(|_| None).collect();
        let modes = 0..grammar.modes.len();
        let parts = BTreeSet::from_iter(automaton.entries[modes.clone()].iter().flatten().copied());
        for &part in &parts {
            standings[automaton.role(part).rule().0] = Some(Standing::default());
        }
        let mut contest = Self {
            rules,
            dfa,
            answers: NumberMap::default(),
            standings,
        };
        for &start in &dfa.starts[modes.clone()] {
            for accept in start.0.iter().flat_map(|&state| &dfa.state(state).accepts) {
                let rule = &grammar.rules[contest.rule(accept.part).0];
                contest.standing(accept.part).matches_empty = !rule.may_be_empty();
            }
        }
        contest.judge_all(dfa, &dfa.starts[modes])?;
        if subsets.is_merged() {
            let losers = Vec::from_iter(parts.into_iter().filter(|&it| !contest.standing(it).wins));
            rules.with_losers(dfa, &losers, |own| contest.judge_all(own, &own.starts))?;
        }
        Ok(contest.standings)
    }

    fn judge_all(&mut self, dfa: &Dfa, starts: &[Start]) -> Result<(), Spent> {
        let meter = self.rules.meter;
        let (alphabet, endings) = (&self.rules.automaton.nfa.alphabet, endings(dfa));
        let mut is_judged = vec![false; dfa.states.len()];
        let cost = ShortestTexts::cost(dfa);
        for &start in starts {
            meter.spend(cost)?;
            let texts = ShortestTexts::new(dfa, start);
            for &state in texts.reached() {
                if std::mem::replace(&mut is_judged[state.index()], true) {
                    continue;
                }
                let text = || {
                    let symbols = texts.to(state);
                    meter.spend(16 * symbols.len())?;
                    Ok(alphabet.spell(symbols))
                };
                self.judge(
                    dfa.state(state).accepts.clone(),
                    &endings[state.index()],
                    &text,
                )?;
            }
        }
        Ok(())
    }

    /// Judges the accepts of one state. A text that leads there has one of these `endings`.
    fn judge(
        &mut self,
        mut accepts: Vec<Accept>,
        endings: &[Before],
        text: &dyn Fn() -> Result<Vec<u8>, Spent>,
    ) -> Result<(), Spent> {
        // A rule that matches the empty text is an error already, and would only cause more errors.
        accepts.retain(|accept| !self.standing(accept.part).matches_empty);
        let first_certain = accepts.iter().position(Accept::is_certain);
        for (place, accept) in accepts.iter().enumerate() {
            // Nothing after the first certain accept has a say in this one's fate.
            let above = &accepts[..first_certain.map_or(place, |first| place.min(first + 1))];
            self.rules.meter.spend(16 + 64 * above.len())?;
            if !self.standing(accept.part).wins
                && self.can_hold(endings, &[*accept], &[])? != Satisfied::Never
            {
                let wins = self.can_hold(endings, &[*accept], above)? != Satisfied::Never;
                let beaten_by: Vec<RuleId> =
                    above.iter().map(|other| self.rule(other.part)).collect();
                let standing = self.standing(accept.part);
                standing.wins = wins;
                if standing.example.is_none() {
                    standing.example = Some(if wins { Vec::new() } else { text()? });
                }
                standing.beaten_by.extend(beaten_by);
            }
            for (rank, other) in above.iter().enumerate() {
                let is_settled = self.standing(accept.part).tie.is_some();
                if is_settled || !self.conflict(other.part, accept.part) {
                    continue;
                }
                let both = self.can_hold(endings, &[*other, *accept], &above[..rank])?;
                if let Satisfied::By(following) = both {
                    self.standing(accept.part).tie = Some(Tie {
                        other: self.rule(other.part),
                        text: text()?,
                        following,
                    });
                }
            }
        }
        Ok(())
    }

    fn conflict(&self, first: PartId, second: PartId) -> bool {
        let Rules {
            grammar, ranking, ..
        } = self.rules;
        ranking.conflict(grammar, self.rule(first), self.rule(second))
    }

    /// Whether, after one of these `endings`, all of `holding` can hold while none of `failing` does.
    fn can_hold(
        &mut self,
        endings: &[Before],
        holding: &[Accept],
        failing: &[Accept],
    ) -> Result<Satisfied, Spent> {
        if failing.iter().any(Accept::is_certain) {
            return Ok(Satisfied::Never);
        }
        let doubtful = holding.iter().filter(|accept| !accept.is_certain());
        let wanted: Vec<(Accept, bool)> = doubtful
            .map(|&accept| (accept, true))
            .chain(failing.iter().map(|&accept| (accept, false)))
            .collect();
        if wanted.is_empty() {
            return Ok(Satisfied::By(Vec::new()));
        }
        let Rules {
            grammar, automaton, ..
        } = self.rules;
        let tests = Tests {
            dfa: self.dfa,
            start_of: &|part| self.dfa.starts[automaton.entry_of(part)],
            alphabet: &automaton.nfa.alphabet,
            is_text: grammar.input == Input::Text,
        };
        let mut best = Satisfied::Never;
        for &before in endings {
            let answer = match self.answers.entry((wanted.clone(), before)) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    new.insert(tests.satisfy(&wanted, before, self.rules.meter)?)
                }
            };
            match answer {
                Satisfied::By(_) => return Ok(answer.clone()),
                Satisfied::Unknown => best = Satisfied::Unknown,
                Satisfied::Never => {}
            }
        }
        Ok(best)
    }

    fn rule(&self, part: PartId) -> RuleId {
        self.rules.automaton.role(part).rule()
    }

    fn standing(&mut self, part: PartId) -> &mut Standing {
        let rule = self.rule(part);
        self.standings[rule.0].get_or_insert_default()
    }
}

/// For each state with conditions, the kinds of last character that a text leading to it can have.
///
/// A character beyond ASCII may or may not be a word character, so it counts as both. The target of
/// a cut has no endings and needs none: the state before the cut has the same accepts.
fn endings(dfa: &Dfa) -> Vec<Vec<Before>> {
    let doubtful: Vec<bool> = dfa
        .states
        .iter()
        .map(|state| !state.accepts.iter().all(Accept::is_certain))
        .collect();
    let mut endings = vec![Vec::new(); dfa.states.len()];
    for (start, context) in dfa
        .starts
        .iter()
        .flat_map(|start| start.0.into_iter().zip(Context::ALL))
    {
        let (word, known) = (context == Context::Word, &mut endings[start.index()]);
        if doubtful[start.index()] && !known.contains(&Before { context, word }) {
            known.push(Before { context, word });
        }
    }
    let edges = dfa.states.iter().flat_map(|state| state.input_edges());
    for edge in edges.filter(|edge| doubtful[edge.target.index()]) {
        for byte in edge.first.min(0x80)..=edge.last.min(0x80) {
            let context = Context::of(Some(byte as u8));
            for word in [
                context == Context::Word,
                context == Context::Word || byte == 0x80,
            ] {
                let known = &mut endings[edge.target.index()];
                if !known.contains(&Before { context, word }) {
                    known.push(Before { context, word });
                }
            }
        }
    }
    endings
}
