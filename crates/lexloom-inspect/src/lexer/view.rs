//! A compiled grammar as it is shown, and the names of its parts.

use std::collections::BTreeSet;

use lexloom_compiler::{Compiled, Reason, Role, Stages};
use lexloom_dfa::Accept;
use lexloom_diagnostic::{printable, quote_text};
use lexloom_engine::Modes;
use lexloom_grammar::{Grammar, Matcher, ModeChange, ModeId, RuleId};
use lexloom_nfa::{Alphabet, Condition, ContextSet, PartId};
use lexloom_symbols::{Speller, class_of};

use super::SiteLines;
use super::contexts::describe_contexts;

/// A sentence shows this many characters of a rule's pattern.
const MAX_PATTERN: usize = 40;

pub(crate) struct LexerView<'a> {
    pub grammar: &'a Grammar,
    /// The stages that are shown.
    pub stages: &'a Stages,
    /// The stages that the lexer's tables are made from. They may have another alphabet.
    pub running_stages: &'a Stages,
    /// The only mode to show.
    pub mode: Option<ModeId>,
    pub lines: Option<&'a SiteLines>,
}

impl<'a> LexerView<'a> {
    /// The grammar with the stages that are shown.
    pub fn compiled(&self) -> Compiled<'a> {
        Compiled {
            grammar: self.grammar,
            stages: self.stages,
        }
    }

    pub fn with_running_stages(&self) -> Self {
        Self {
            stages: self.running_stages,
            ..*self
        }
    }

    pub fn first_mode(&self) -> ModeId {
        self.mode.unwrap_or(ModeId::MAIN)
    }

    /// The mode stack that a text starts with.
    pub(super) fn first_modes(&self) -> Modes {
        let mut modes = Modes::MAIN;
        modes.switch(self.first_mode().0 as u8);
        modes
    }

    pub fn shown_modes(&self) -> impl Iterator<Item = ModeId> {
        (0..self.grammar.modes.len())
            .map(ModeId)
            .filter(|&mode| self.mode.is_none_or(|only| only == mode))
    }

    pub fn is_shown(&self, rule: RuleId) -> bool {
        (self.mode).is_none_or(|mode| self.grammar.rules[rule.0].modes.contains(&mode))
    }

    pub fn shown_rules(&self) -> impl Iterator<Item = RuleId> {
        let rules = (0..self.grammar.rules.len()).map(RuleId);
        rules.filter(|&rule| self.is_shown(rule))
    }

    /// The DFA's entry points for the shown modes, and for their lookaheads and nested rules.
    pub fn shown_entries(&self) -> BTreeSet<usize> {
        let automaton = &self.stages.automaton;
        let rules: BTreeSet<RuleId> = self.shown_rules().collect();
        let exits = automaton
            .nfa
            .exits
            .iter()
            .filter(|exit| rules.contains(&self.compiled().rule_of(exit.part)));
        let helpers = exits.filter_map(|exit| match automaton.role(exit.part) {
            Role::Closer(_) => Some(exit.part),
            _ => exit.condition.map(Condition::part),
        });
        self.shown_modes()
            .map(|mode| mode.0)
            .chain(helpers.map(|part| automaton.entry_of(part)))
            .collect()
    }

    pub fn entry_name(&self, entry: usize) -> String {
        if let Some(mode) = self.grammar.modes.get(entry) {
            return mode.name.clone();
        }
        let part = self.stages.automaton.entries[entry][0];
        match self.stages.automaton.role(part) {
            Role::Condition(_) => self.part_name(part),
            role => format!("inside {}", self.grammar.rule_name(role.rule())),
        }
    }

    pub fn part_name(&self, part: PartId) -> String {
        let name = self.grammar.rule_name(self.compiled().rule_of(part));
        match self.stages.automaton.role(part) {
            Role::Rule(_) => name.to_owned(),
            Role::Condition(_) if self.is_negated(part) => format!("lookahead against {name}"),
            Role::Condition(_) => format!("lookahead of {name}"),
            Role::Opener(_) => format!("opener of {name}"),
            Role::Closer(_) => format!("closer of {name}"),
        }
    }

    /// Whether this part is the body of a negative lookahead.
    fn is_negated(&self, body: PartId) -> bool {
        let negated = Some(Condition::Lookahead {
            body,
            negated: true,
        });
        let exits = &self.stages.automaton.nfa.exits;
        exits.iter().any(|exit| exit.condition == negated)
    }

    /// What must follow a match for this accept to count, as in "if its lookahead holds".
    pub fn demand(&self, accept: &Accept) -> Option<String> {
        let before = (accept.after != ContextSet::ANY)
            .then(|| format!("before {}", describe_contexts(|c| accept.after.contains(c))));
        let condition = accept.condition.map(describe_condition);
        before
            .into_iter()
            .chain(condition)
            .reduce(|first, second| format!("{first}, {second}"))
    }

    /// Why `winner` takes a text that `loser` matches too, as in "it is written earlier".
    pub fn reason(&self, winner: RuleId, loser: RuleId) -> String {
        let ranking = &self.stages.ranking;
        match ranking.reason(winner, loser) {
            Reason::Earlier => "it is written earlier".to_owned(),
            Reason::Priority => format!(
                "its priority is {}, against {}",
                ranking.priority(winner),
                ranking.priority(loser)
            ),
            Reason::Literal => "a literal beats a regex of equal priority".to_owned(),
            Reason::Tie => "both give the same token".to_owned(),
        }
    }

    /// A rule's pattern, as a spec has it.
    pub fn pattern(&self, id: RuleId) -> String {
        let rule = &self.grammar.rules[id.0];
        let written = match &rule.matcher {
            Matcher::Literal(literal) => quote_text(literal.as_bytes()),
            Matcher::Regex(regex) => format!("/{}/", regex.text),
            Matcher::Nested { open, close } => format!(
                "nested {} {}",
                quote_text(open.as_bytes()),
                quote_text(close.as_bytes())
            ),
        };
        written + if rule.ignore_case { "i" } else { "" }
    }

    /// The first and the last line of a rule's pattern.
    pub fn lines_of(&self, id: RuleId) -> Option<[usize; 2]> {
        self.lines?.of(self.grammar.rules[id.0].site)
    }

    /// Tells a rule from others of its name, as in "Name (line 7, /[a-z]+/)".
    pub fn rule_title(&self, id: RuleId) -> String {
        let pattern = self.pattern(id);
        let pattern = Vec::from_iter(pattern.lines().map(str::trim)).join(" ");
        let pattern = match pattern.char_indices().nth(MAX_PATTERN) {
            Some((at, _)) => format!("{}…", &pattern[..at]),
            None => pattern,
        };
        let line = self
            .lines_of(id)
            .map(|[first, _]| format!("line {first}, "));
        let (name, line) = (self.grammar.rule_name(id), line.unwrap_or_default());
        format!("{name} ({line}{})", printable(&pattern))
    }

    /// The mode as a sentence names it, which it does only if there are several.
    pub fn mode_to_name(&self, mode: ModeId) -> Option<&str> {
        let modes = &self.grammar.modes;
        (modes.len() > 1).then(|| modes[mode.0].name.as_str())
    }

    pub fn mode_changes(&self, id: RuleId) -> Option<String> {
        let name = |mode: ModeId| &self.grammar.modes[mode.0].name;
        let changes = self.grammar.rules[id.0]
            .then
            .iter()
            .map(|&change| match change {
                ModeChange::Push(mode) => format!("push({})", name(mode)),
                ModeChange::Switch(mode) => format!("switch({})", name(mode)),
                ModeChange::Pop => "pop".to_owned(),
            });
        changes.reduce(|first, second| format!("{first}, {second}"))
    }

    /// Spells sets of characters with the Unicode classes that the grammar names.
    pub fn speller(&self) -> Speller {
        let bytes = self.compiled().alphabet().is_bytes();
        let rules = self.grammar.rules.iter().map(|rule| &rule.matcher);
        let definitions = self
            .grammar
            .definitions
            .iter()
            .filter_map(|definition| definition.matcher.as_ref());
        let mut names = BTreeSet::new();
        for matcher in rules.chain(definitions).filter(|_| !bytes) {
            let Matcher::Regex(regex) = matcher else {
                continue;
            };
            for (at, _) in regex.text.match_indices('\\') {
                let rest = &regex.text[at..];
                names.extend(match rest.as_bytes()[1..] {
                    [b'p' | b'P', b'{', ..] => rest.find('}').map(|close| &rest[..=close]),
                    [b'p' | b'P', ..] => rest.get(..3),
                    [b'w' | b'W' | b'd' | b'D' | b's' | b'S', ..] => rest.get(..2),
                    [b'b' | b'B', ..] => Some(r"\w"),
                    _ => None,
                });
            }
        }
        let written = names
            .into_iter()
            .filter_map(|name| Some((name.to_owned(), class_of(name)?)));
        Speller {
            bytes,
            written: written.collect(),
            words: Vec::new(),
        }
    }
}

/// Folding inner lookaheads can turn positive ones into a negated condition. So this says "holds",
/// which is true of both kinds, and never "matches" or "fails".
pub(super) fn describe_condition(condition: Condition) -> String {
    match condition {
        Condition::Lookahead { .. } => "if its lookahead holds".to_owned(),
        Condition::WordEdge { edge, .. } => format!("at {}", edge.spelling()),
    }
}

/// What an automaton reads in one move.
pub(super) fn unit(alphabet: &Alphabet) -> &'static str {
    if alphabet.is_bytes() {
        "byte"
    } else {
        "character"
    }
}
