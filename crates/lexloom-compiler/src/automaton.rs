//! A grammar's ε-NFA, and the entry points that its DFA needs.

use lexloom_engine::tables::Keyword;
use lexloom_grammar::{Diagnostic, Grammar, Input, Limit, Notation, RuleId};
use lexloom_nfa::{Alphabet, Builder, Nfa, PartId, TooLarge};
use lexloom_syntax::effort::Meter;

use crate::groups::GroupBuilder;
use crate::patterns::Parsed;
use crate::stop::Stop;
use crate::subject::{Subject, describe};
use crate::{Folding, Groups, limit_help};

/// One NFA for a whole grammar.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// Its alphabet is that of every later stage.
    pub nfa: Nfa,
    /// What each part of the NFA is.
    pub roles: Vec<Role>,
    /// The parts that start together: one group for each mode, then one for each condition and
    /// for the delimiters of each nested rule. The DFA has an entry point for each.
    pub entries: Vec<Vec<PartId>>,
    /// For each part that is not a rule's own, its entry.
    entry_of: Vec<Option<usize>>,
    /// Indexed by rule.
    groups: Vec<Option<Groups>>,
    foldings: Vec<Option<Folding>>,
}

/// What a part of the NFA is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A rule's pattern; for a nested rule, the opener that it competes as.
    Rule(RuleId),
    /// A condition of this rule: a final lookahead, or what is left of inner lookaheads. The part
    /// for a Unicode `\b` is shared, and belongs to the first rule that needs it.
    Condition(RuleId),
    /// A nested rule's opener, as met within its token.
    Opener(RuleId),
    /// A nested rule's closer.
    Closer(RuleId),
}

impl Role {
    /// The rule that the part comes from.
    pub fn rule(self) -> RuleId {
        let (Self::Rule(rule) | Self::Condition(rule) | Self::Opener(rule) | Self::Closer(rule)) =
            self;
        rule
    }
}

impl Automaton {
    /// What a part is.
    pub fn role(&self, part: PartId) -> Role {
        self.roles[part.0 as usize]
    }

    /// A rule's named groups, if it has any.
    pub fn groups(&self, rule: RuleId) -> Option<&Groups> {
        self.groups[rule.0].as_ref()
    }

    /// How a rule's closer after `until` ignores case, if it does.
    pub fn folding(&self, rule: RuleId) -> Option<&Folding> {
        self.foldings[rule.0].as_ref()
    }

    /// The entry of a condition or a delimiter.
    ///
    /// # Panics
    ///
    /// If the part is a rule's own, which may be in several modes.
    pub fn entry_of(&self, part: PartId) -> usize {
        self.entry_of[part.0 as usize].expect("only a rule's own part has no entry of its own")
    }

    /// The text of a part that matches only one fixed text, if that is short enough for a keyword.
    pub(crate) fn keyword_text(&self, part: PartId) -> Option<Vec<u8>> {
        let nfa = &self.nfa;
        let (mut symbols, mut state) = (Vec::new(), nfa.state(nfa.part(part).start));
        while state.exit.is_none() && symbols.len() <= Keyword::LONGEST {
            let [edge] = state.edges[..] else { return None };
            let members = nfa.alphabet.members((edge.first, edge.last));
            matches!(members[..], [(first, last)] if first == last && state.epsilons.is_empty())
                .then_some(())?;
            symbols.push(edge.first);
            state = nfa.state(edge.target);
        }
        let text = nfa.alphabet.spell(symbols);
        (state.edges.is_empty() && state.epsilons.is_empty() && text.len() <= Keyword::LONGEST)
            .then_some(text)
    }

    pub(crate) fn build(
        grammar: &Grammar,
        patterns: &[Option<Parsed>],
        alphabet: Alphabet,
        meter: Meter<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Self, Stop> {
        let combinations = |states| grammar.limits.dfa_states(states);
        let limit = grammar.limits.get(Limit::NfaStates);
        let mut builder = Builder::new(alphabet, limit, &combinations, meter);
        let mut automaton = Self {
            nfa: Nfa::default(),
            roles: Vec::new(),
            entries: vec![Vec::new(); grammar.modes.len()],
            entry_of: Vec::new(),
            groups: vec![None; grammar.rules.len()],
            foldings: patterns
                .iter()
                .map(|it| it.as_ref()?.folding.clone())
                .collect(),
        };
        let mut group_builder = GroupBuilder::new(grammar, meter);
        let (mut largest, mut ranked) = ((0, RuleId(0)), Vec::new());
        for (index, parsed) in patterns.iter().enumerate() {
            let (rule, Some(parsed)) = (RuleId(index), parsed) else {
                continue;
            };
            let before = builder.nfa().states.len();
            let added = automaton.add(&mut builder, rule, parsed);
            largest = largest.max((builder.nfa().states.len() - before, rule));
            let parts = added.map_err(|too_large| match too_large {
                TooLarge::Combinations(limit) => too_many_combinations(grammar, rule, limit).into(),
                TooLarge::States(limit) => nfa_too_large(grammar, largest.1, limit).into(),
                TooLarge::Work => Stop::Spent(Subject::Rule(rule)),
            })?;
            if grammar.input == Input::Text && parts.iter().any(|&it| builder.breaks_utf8(it)) {
                diagnostics.push(invalid_utf8(grammar, rule));
                continue;
            }
            for mode in &grammar.rules[index].modes {
                automaton.entries[mode.0].push(parts[0]);
            }
            if parsed.pattern.has_groups() {
                let groups = group_builder
                    .build((rule, &parsed.pattern), (&builder, parts[0]))
                    .map_err(|stop| stop.blaming(Subject::Rule(rule)))?;
                ranked.extend((groups.tagged.ways.len() > 1).then_some(parts[0]));
                automaton.groups[index] = Some(groups);
            }
        }
        automaton.nfa = builder.finish();
        for part in ranked {
            automaton.nfa.parts[part.0 as usize].ranks_exits = true;
        }
        Ok(automaton)
    }

    /// Adds a rule's parts, and gives those that its token is made of, its own first.
    fn add(
        &mut self,
        builder: &mut Builder<'_>,
        rule: RuleId,
        parsed: &Parsed,
    ) -> Result<Vec<PartId>, TooLarge> {
        let mut parts = vec![builder.add(&parsed.pattern)?];
        self.roles.push(Role::Rule(rule));
        self.entry_of.push(None);
        while self.roles.len() < builder.nfa().parts.len() {
            self.add_entry(&[Role::Condition(rule)]);
        }
        if let Some(closer) = &parsed.closer {
            parts.extend([builder.add(closer)?, builder.add(&parsed.pattern)?]);
            self.add_entry(&[Role::Closer(rule), Role::Opener(rule)]);
        }
        Ok(parts)
    }

    /// Gives the next parts their roles and one entry.
    fn add_entry(&mut self, roles: &[Role]) {
        let first = self.roles.len();
        self.roles.extend(roles);
        self.entry_of
            .resize(self.roles.len(), Some(self.entries.len()));
        self.entries.push(
            (first..self.roles.len())
                .map(|part| PartId(part as u32))
                .collect(),
        );
    }
}

fn invalid_utf8(grammar: &Grammar, rule: RuleId) -> Diagnostic {
    let switch = match grammar.notation {
        Notation::Spec => "the line `bytes`",
        Notation::Enum => "`#[lexloom(utf8 = false)]`",
        Notation::Data => "`.bytes()`",
    };
    let message = format!(
        "{} can match invalid UTF-8, but the input is text",
        describe(grammar, rule)
    );
    Diagnostic::error(grammar.rules[rule.0].site, message).help(format!(
        "match whole characters, or add {switch} to lex bytes"
    ))
}

fn too_many_combinations(grammar: &Grammar, rule: RuleId, limit: usize) -> Diagnostic {
    let message = format!(
        "the lookaheads of {} take the DFA past its limit of {limit} states",
        describe(grammar, rule)
    );
    Diagnostic::error(grammar.rules[rule.0].site, message)
        .help("each combination of lookaheads that can be undecided at once is a state; let them look less far")
        .help(limit_help(grammar, Limit::DfaStates, limit))
}

fn nfa_too_large(grammar: &Grammar, rule: RuleId, limit: usize) -> Diagnostic {
    let message = format!(
        "{} takes the NFA past its limit of {limit} states",
        describe(grammar, rule)
    );
    Diagnostic::error(grammar.rules[rule.0].site, message)
        .help("a count copies what it repeats; use `+` or `*` and check the length afterwards")
        .help(limit_help(grammar, Limit::NfaStates, limit))
}
