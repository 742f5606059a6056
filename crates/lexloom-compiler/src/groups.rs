//! A rule's named groups, and the automaton that finds them.

use lexloom_dfa::{Tagged, TaggedExplosion, TaggedLimits};
use lexloom_engine::tables::Tagged as Stored;
use lexloom_grammar::{Diagnostic, Grammar, Input, Limit, RuleId};
use lexloom_nfa::{Builder, PartId};
use lexloom_syntax::Pattern;
use lexloom_syntax::effort::{Meter, Spent};

use crate::limit_help;
use crate::stop::Stop;
use crate::subject::describe;

/// The named groups of one rule.
#[derive(Clone, Debug)]
pub struct Groups {
    /// In reading order.
    pub names: Vec<String>,
    /// The tagged DFA that finds the groups in a match.
    pub tagged: Tagged,
}

impl Groups {
    /// The index of the group with this name.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|own| own == name)
    }
}

/// Builds the groups of one rule after another, within one limit for them all.
pub(crate) struct GroupBuilder<'g> {
    grammar: &'g Grammar,
    meter: Meter<'g>,
    /// The tagged states that the rules so far have needed beyond the size of their NFAs.
    excess: usize,
}

/// A rule may have this many more tagged states than NFA states, whatever earlier rules have used.
const LEAST_EXCESS: usize = 100;

impl<'g> GroupBuilder<'g> {
    pub fn new(grammar: &'g Grammar, meter: Meter<'g>) -> Self {
        Self {
            grammar,
            meter,
            excess: 0,
        }
    }

    /// Builds the groups of a rule that has some, just after its part of the NFA.
    pub fn build(
        &mut self,
        (rule, pattern): (RuleId, &Pattern),
        (builder, part): (&Builder<'_>, PartId),
    ) -> Result<Groups, Stop> {
        let (grammar, names) = (self.grammar, pattern.group_names(self.meter)?);
        if grammar.input == Input::Text {
            if let Some(&group) = builder.groups_within_characters(part).first() {
                return Err(splits_character(grammar, rule, &names[group]).into());
            }
        }
        let size = builder.nfa().part(part).states.len();
        let limit = grammar.limits.dfa_states(size);
        let limits = TaggedLimits {
            states: (limit.saturating_sub(self.excess)).max(limit.min(size + LEAST_EXCESS)),
            registers: Stored::MOST_REGISTERS,
        };
        let built = Tagged::new(builder.nfa(), part, names.len(), limits, self.meter);
        let cost = built.as_ref().map_or(limits.states, |it| it.cost);
        self.excess += cost.saturating_sub(size);
        self.meter
            .spend(cost.saturating_mul(500 + 32 * names.len()))?;
        let tagged = built.map_err(|explosion| too_large(grammar, rule, explosion, limit))?;
        Ok(Groups { names, tagged })
    }
}

fn splits_character(grammar: &Grammar, rule: RuleId, name: &str) -> Diagnostic {
    let message = format!("the group `{name}` may split a character, but the input is text");
    Diagnostic::error(grammar.rules[rule.0].site, message)
        .help("let it take whole characters, or remove its name")
}

fn too_large(grammar: &Grammar, rule: RuleId, explosion: TaggedExplosion, limit: usize) -> Stop {
    let (excess, limit_advice) = match explosion {
        TaggedExplosion::States => (
            format!("take their DFA past its limit of {limit} states"),
            Some(limit_help(grammar, Limit::DfaStates, limit)),
        ),
        TaggedExplosion::Registers => (
            format!("need more than {} offsets at once", Stored::MOST_REGISTERS),
            None,
        ),
        TaggedExplosion::Work => return Spent.into(),
    };
    let message = format!("the groups of {} {excess}", describe(grammar, rule));
    let mut error = Diagnostic::error(grammar.rules[rule.0].site, message)
        .help(
            "a group's end may be in doubt for long; let what follows it differ from what it takes",
        )
        .help("a group that is not needed can be written without a name, as `(?:…)`");
    error.help.extend(limit_advice);
    error.into()
}
