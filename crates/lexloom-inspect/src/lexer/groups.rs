//! The tagged DFAs that find the rules' groups, shown side by side as one machine.

use std::iter::successors;

use lexloom_dfa::{Register, Tagged, TaggedMove, TaggedState};
use lexloom_grammar::RuleId;
use lexloom_nfa::{Alphabet, Context, Tag};
use lexloom_render::{Arrow, Document, Labels, Machine, Stage, State, Trigger, by_target};

use super::LexerView;
use super::contexts::distinct_starts;
use super::view::{describe_condition, unit};

/// A rule's tagged DFA, and the number that its first state has in the machine.
#[derive(Clone, Copy)]
pub(super) struct NumberedDfa<'a> {
    pub rule: RuleId,
    pub tagged: &'a Tagged,
    pub first: usize,
}

impl NumberedDfa<'_> {
    /// The numbers of the states that a match passes through, after a byte of that context.
    pub fn path(self, alphabet: &Alphabet, before: Context, text: &[u8]) -> Vec<usize> {
        let mut state = self.tagged.starts[before as usize];
        let mut path = vec![self.first + state];
        for (symbol, _) in successors(alphabet.read(text, 0), |&(_, at)| alphabet.read(text, at)) {
            state = (self.tagged.states[state].next(symbol)).map_or(state, |step| step.target);
            path.push(self.first + state);
        }
        path
    }
}

/// Says how to read the registers of a tagged DFA.
pub(super) fn explain_registers(alphabet: &Alphabet, document: &mut Document) {
    let unit = unit(alphabet);
    document.say(
        &format!("It reads the {unit}s of a text that its rule is known to match, and stays where it is on a {unit} without a move. \
        A move marked § puts the offset of its {unit} in a register. The state where the text ends says which registers \
        hold each group; § then stands for the end."),
        &["r2←here", "here"],
    );
}

impl<'a> LexerView<'a> {
    /// The tagged DFA of each rule that has groups, in the order of the rules.
    pub(super) fn tagged_dfas(&self) -> Vec<NumberedDfa<'a>> {
        let mut next = 0;
        let numbered = (0..self.grammar.rules.len())
            .map(RuleId)
            .filter_map(|rule| {
                let (tagged, first) = (&self.stages.automaton.groups(rule)?.tagged, next);
                next += tagged.states.len();
                Some(NumberedDfa {
                    rule,
                    tagged,
                    first,
                })
            });
        numbered.collect()
    }

    pub(super) fn groups_starts(&self) -> Vec<(usize, String)> {
        let dfas = self.tagged_dfas().into_iter();
        let shown = dfas.filter(|dfa| self.shows_groups_of(dfa.rule));
        let starts = shown.flat_map(|dfa| {
            let states = dfa.tagged.starts.map(|start| dfa.first + start);
            distinct_starts(self.grammar.rule_name(dfa.rule), states)
        });
        starts.collect()
    }

    /// `None` if no rule that is shown has groups.
    pub(super) fn groups_machine(&self) -> Option<Machine> {
        let dfas = self.tagged_dfas();
        let total = dfas.iter().map(|dfa| dfa.tagged.states.len()).sum();
        let (machine, places) = self.explore(Stage::Groups, self.groups_starts(), |id, labels| {
            let dfa = dfas[dfas.partition_point(|dfa| dfa.first <= id) - 1];
            let state = &dfa.tagged.states[id - dfa.first];
            let results = self.results(dfa, state);
            State {
                accepts: (!results.is_empty()).then(|| self.grammar.rule_name(dfa.rule).to_owned()),
                notes: Some(results),
                arrows: arrows(state, dfa.first, labels),
                ..State::default()
            }
        });
        (!places.is_empty()).then(|| Machine {
            omitted: total - places.len(),
            counterparts: (0..total)
                .map(|id| places.get(&id).copied().into_iter().collect())
                .collect(),
            ..machine
        })
    }

    pub(super) fn shows_groups_of(&self, rule: RuleId) -> bool {
        self.is_shown(rule) && self.compiled().group_names(rule).next().is_some()
    }

    /// Where the groups are if the text ends in `state`, for each way in which the rule can match.
    fn results(&self, dfa: NumberedDfa<'_>, state: &TaggedState) -> Vec<String> {
        let ways = &dfa.tagged.ways;
        let results = state
            .results
            .iter()
            .zip(ways)
            .filter_map(|(registers, &way)| {
                let registers = registers.as_ref()?;
                let groups = self.compiled().group_names(dfa.rule).map(|(group, name)| {
                    match Tag::both(group).map(|Tag(tag)| registers[tag as usize]) {
                        [Register::ABSENT, _] => format!("{name} absent"),
                        [start, end] => format!("{name} = {}..{}", register(start), register(end)),
                    }
                });
                let groups = groups.collect::<Vec<_>>().join(", ");
                Some(match way.filter(|_| ways.len() > 1) {
                    Some(condition) => format!("{groups} ({})", describe_condition(condition)),
                    None => groups,
                })
            });
        results.collect()
    }
}

/// One arrow for each distinct move.
fn arrows(state: &TaggedState, first: usize, labels: &mut Labels) -> Vec<Arrow> {
    let mut distinct: Vec<&TaggedMove> = Vec::new();
    let moves = state.edges.iter().map(|edge| {
        let known = distinct.iter().position(|&known| *known == edge.target);
        let place = known.unwrap_or(distinct.len());
        distinct.extend(known.is_none().then_some(&edge.target));
        (edge.first, edge.last, place)
    });
    let arrows = by_target(moves).into_iter().map(|(set, place)| {
        let TaggedMove { target, copies } = distinct[place];
        let copies = copies
            .iter()
            .map(|&(to, from)| format!("{}←{}", register(to), register(from)));
        let effect = copies.reduce(|first, second| format!("{first} {second}"));
        labels.arrow_with(Trigger::Symbols(set), effect, first + target)
    });
    arrows.collect()
}

fn register(register: Register) -> String {
    match register {
        Register::HERE => "here".to_owned(),
        Register::ABSENT => "absent".to_owned(),
        Register(number) => format!("r{number}"),
    }
}
