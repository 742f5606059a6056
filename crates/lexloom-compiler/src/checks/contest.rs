//! How each rule fares against the others, read off the DFA's accepting states.

use std::collections::{BTreeSet, HashMap};

use lexloom_dfa::{Accept, Before, Dfa, DfaStateId, Satisfied, ShortestTexts, satisfy};
use lexloom_grammar::{Grammar, Input, Matcher, RuleId};
use lexloom_nfa::{Context, effort};

use crate::{Automaton, Ranking, Reason};

/// How one rule fared.
#[derive(Default)]
pub(super) struct Record {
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
    grammar: &'a Grammar,
    ranking: &'a Ranking,
    automaton: &'a Automaton,
    dfa: &'a Dfa,
    /// For each state with conditions, what the end of a text that leads to it can look like.
    endings: Vec<Vec<Before>>,
    answers: HashMap<(Vec<(Accept, bool)>, Before), Satisfied>,
    records: Vec<Option<Record>>,
}

impl<'a> Contest<'a> {
    /// A record for each rule that is in the automaton.
    pub fn hold(
        grammar: &'a Grammar,
        ranking: &'a Ranking,
        automaton: &'a Automaton,
        dfa: &'a Dfa,
    ) -> Vec<Option<Record>> {
        let mut records: Vec<Option<Record>> = grammar.rules.iter().map(|_| None).collect();
        let modes = 0..grammar.modes.len();
        for &part in automaton.entries[modes.clone()].iter().flatten() {
            records[automaton.role(part).rule().0] = Some(Record::default());
        }
        let endings = endings(dfa);
        let mut contest = Self {
            grammar,
            ranking,
            automaton,
            dfa,
            endings,
            answers: HashMap::new(),
            records,
        };
        for &start in &dfa.starts[modes.clone()] {
            for accept in start.0.iter().flat_map(|&state| &dfa.state(state).accepts) {
                let rule = &grammar.rules[contest.rule(accept).0];
                contest.record(accept).matches_empty = !rule.may_be_empty();
            }
        }
        let mut is_judged = vec![false; dfa.states.len()];
        let size: usize = dfa.states.iter().map(|state| 4 + state.edges.len()).sum();
        for &start in dfa.starts[modes].iter().take_while(|_| effort::spend(size)) {
            let texts = ShortestTexts::new(dfa, start);
            for &state in texts.reached() {
                if std::mem::replace(&mut is_judged[state.index()], true) {
                    continue;
                }
                contest.judge(state, &|| {
                    let text = texts.to(state);
                    effort::spend(16 * text.len());
                    text.into_iter().map(|byte| byte as u8).collect()
                });
            }
        }
        contest.records
    }

    fn judge(&mut self, state: DfaStateId, text: &dyn Fn() -> Vec<u8>) {
        let mut accepts = self.dfa.state(state).accepts.clone();
        // Such a rule is an error already, and would only cause more.
        accepts.retain(|accept| !self.record(accept).matches_empty);
        let first_certain = accepts.iter().position(Accept::is_certain);
        for (place, accept) in accepts.iter().enumerate() {
            // Nothing after the first certain accept has a say in this one's fate.
            let above = &accepts[..first_certain.map_or(place, |first| place.min(first + 1))];
            if !effort::spend(16 + 64 * above.len()) {
                return;
            }
            if !self.record(accept).wins
                && self.can_hold(state, &[*accept], &[]) != Satisfied::Never
            {
                let wins = self.can_hold(state, &[*accept], above) != Satisfied::Never;
                let beaten_by: Vec<RuleId> = above.iter().map(|other| self.rule(other)).collect();
                let record = self.record(accept);
                record.wins = wins;
                record
                    .example
                    .get_or_insert_with(|| if wins { Vec::new() } else { text() });
                record.beaten_by.extend(beaten_by);
            }
            for (rank, other) in above.iter().enumerate() {
                let is_settled = self.record(accept).tie.is_some();
                if is_settled || !self.conflict(self.rule(other), self.rule(accept)) {
                    continue;
                }
                let both = self.can_hold(state, &[*other, *accept], &above[..rank]);
                if let Satisfied::By(following) = both {
                    self.record(accept).tie = Some(Tie {
                        other: self.rule(other),
                        text: text(),
                        following,
                    });
                }
            }
        }
    }

    fn conflict(&self, first: RuleId, second: RuleId) -> bool {
        let effect = |id: RuleId| {
            let rule = &self.grammar.rules[id.0];
            let nest = matches!(rule.matcher, Matcher::Nested { .. }).then_some(&rule.matcher);
            let until = rule.until.as_ref().map(|it| (&it.pieces, rule.ignore_case));
            (!rule.has_callback).then_some((rule.yields, &rule.then, nest, until))
        };
        let do_the_same = effect(first).is_some() && effect(first) == effect(second);
        first != second && !do_the_same && self.ranking.reason(first, second) == Reason::Tie
    }

    /// Whether, in `state`, all of `holding` can hold while none of `failing` does.
    fn can_hold(&mut self, state: DfaStateId, holding: &[Accept], failing: &[Accept]) -> Satisfied {
        if failing.iter().any(Accept::is_certain) {
            return Satisfied::Never;
        }
        let doubtful = holding.iter().filter(|accept| !accept.is_certain());
        let wanted: Vec<(Accept, bool)> = doubtful
            .map(|&accept| (accept, true))
            .chain(failing.iter().map(|&accept| (accept, false)))
            .collect();
        if wanted.is_empty() {
            return Satisfied::By(Vec::new());
        }
        let start_of = |part| self.dfa.starts[self.automaton.entry_of(part)];
        let mut best = Satisfied::Never;
        for &before in &self.endings[state.index()] {
            let answer = self
                .answers
                .entry((wanted.clone(), before))
                .or_insert_with(|| {
                    satisfy(
                        self.dfa,
                        &start_of,
                        &wanted,
                        before,
                        self.grammar.input == Input::Text,
                    )
                });
            match answer {
                Satisfied::By(_) => return answer.clone(),
                Satisfied::Unknown => best = Satisfied::Unknown,
                Satisfied::Never => {}
            }
        }
        best
    }

    fn rule(&self, accept: &Accept) -> RuleId {
        self.automaton.role(accept.part).rule()
    }

    fn record(&mut self, accept: &Accept) -> &mut Record {
        let rule = self.rule(accept);
        self.records[rule.0].get_or_insert_default()
    }
}

/// A character beyond ASCII is taken to be of either kind. A state that a cut leads to has no
/// endings, and needs none: the state before the cut has the same accepts.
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
