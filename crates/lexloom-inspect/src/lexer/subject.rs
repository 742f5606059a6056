//! A compiled grammar, and the words for its parts.

use std::collections::BTreeSet;
use std::ops::Range;

use lexloom_compiler::{Reason, Role, Stages, quote_text};
use lexloom_dfa::Accept;
use lexloom_engine::{Cursor, Engine, action};
use lexloom_grammar::{Grammar, Matcher, ModeChange, ModeId, RuleId};
use lexloom_nfa::{Condition, Context, ContextSet, PartId};
use serde_json::{Value, json};

use crate::symbols::{Speller, class_of};

pub(crate) struct Lexer<'a> {
    pub grammar: &'a Grammar,
    pub stages: &'a Stages,
    /// The only mode to show.
    pub mode: Option<ModeId>,
    /// Whether moves are shown on whole characters rather than bytes.
    pub folded: bool,
}

/// A token, a skip or an error, as the engine found it.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Lexeme<'a> {
    /// `None` for a skip, and for an error that no kind stands for.
    pub kind: Option<&'a str>,
    pub span: Range<usize>,
    pub is_error: bool,
}

impl Lexeme<'_> {
    pub fn name(&self) -> &str {
        self.kind
            .unwrap_or(if self.is_error { "error" } else { "skip" })
    }

    pub fn place(&self) -> String {
        format!("{}..{}", self.span.start, self.span.end)
    }

    pub fn json(&self, text: &[u8]) -> Value {
        json!({
            "kind": self.kind,
            "skipped": self.kind.is_none() && !self.is_error,
            "start": self.span.start,
            "end": self.span.end,
            "text": String::from_utf8_lossy(&text[self.span.clone()]),
        })
    }
}

impl<'a> Lexer<'a> {
    /// What the engine makes of a text, each with the mode that it began in.
    pub fn lex(&self, text: &[u8]) -> Vec<(Lexeme<'a>, ModeId)> {
        let Grammar { kinds, rules, .. } = self.grammar;
        let engine = Engine::new(&self.stages.tables);
        let (mut cursor, mut memo) = (Cursor::new(text.len(), false), Vec::new());
        cursor.keep_skips();
        cursor.modes_mut().switch(self.first_mode().0 as u8);
        let lexemes = std::iter::from_fn(|| {
            let mode = ModeId(cursor.modes().current().into());
            let found = cursor.next(&engine, text, &mut memo);
            let kind = match found {
                action::END => return None,
                action::UNMATCHED | action::TOO_DEEP | action::SKIPPED => None,
                kind if (kind as usize) < kinds.len() => Some(kind as usize),
                callback => rules[callback as usize - kinds.len()]
                    .kind
                    .map(|kind| kind.0),
            };
            let is_error = matches!(found, action::UNMATCHED | action::TOO_DEEP);
            let kind = kind.map(|kind| kinds[kind].name.as_str());
            Some((
                Lexeme {
                    kind,
                    span: cursor.span(),
                    is_error,
                },
                mode,
            ))
        });
        lexemes.collect()
    }

    pub fn first_mode(&self) -> ModeId {
        self.mode.unwrap_or(ModeId::MAIN)
    }

    pub fn shown_modes(&self) -> impl Iterator<Item = ModeId> {
        (0..self.grammar.modes.len())
            .map(ModeId)
            .filter(|&mode| self.mode.is_none_or(|only| only == mode))
    }

    pub fn shown_rules(&self) -> impl Iterator<Item = RuleId> {
        let is_shown = |id: &RuleId| {
            self.mode
                .is_none_or(|mode| self.grammar.rules[id.0].modes.contains(&mode))
        };
        (0..self.grammar.rules.len()).map(RuleId).filter(is_shown)
    }

    /// The DFA's entry points for the shown modes, and for their lookaheads and nested rules.
    pub fn shown_entries(&self) -> BTreeSet<usize> {
        let automaton = &self.stages.automaton;
        let rules: BTreeSet<RuleId> = self.shown_rules().collect();
        let exits = automaton
            .nfa
            .exits
            .iter()
            .filter(|exit| rules.contains(&self.rule_of(exit.part)));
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

    pub fn rule_of(&self, part: PartId) -> RuleId {
        self.stages.automaton.role(part).rule()
    }

    pub fn part_name(&self, part: PartId) -> String {
        let name = self.grammar.rule_name(self.rule_of(part));
        match self.stages.automaton.role(part) {
            Role::Rule(_) => name.to_owned(),
            Role::Condition(_) => format!("lookahead of {name}"),
            Role::Opener(_) => format!("opener of {name}"),
            Role::Closer(_) => format!("closer of {name}"),
        }
    }

    /// What an accept demands of the text after it.
    pub fn demand(&self, accept: &Accept) -> Option<String> {
        let before = (accept.after != ContextSet::ANY)
            .then(|| format!("before {}", contexts(|c| accept.after.contains(c))));
        let condition = accept.condition.map(|condition| match condition {
            Condition::Lookahead { negated: false, .. } => "if its lookahead matches".to_owned(),
            Condition::Lookahead { negated: true, .. } => "unless its lookahead matches".to_owned(),
            Condition::WordEdge { edge, .. } => format!("at {}", edge.spelling()),
        });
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

    pub fn mode_change(&self, id: RuleId) -> Option<String> {
        let name = |mode: ModeId| &self.grammar.modes[mode.0].name;
        Some(match self.grammar.rules[id.0].then? {
            ModeChange::Push(mode) => format!("push({})", name(mode)),
            ModeChange::Switch(mode) => format!("switch({})", name(mode)),
            ModeChange::Pop => "pop".to_owned(),
        })
    }

    /// Spells sets of characters with the Unicode classes that the grammar names.
    pub fn speller(&self, bytes: bool) -> Speller {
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

/// The neighbours that `wanted` picks, in words.
pub(super) fn contexts(wanted: impl Fn(Context) -> bool) -> String {
    let names = [
        "the edge of input",
        r"\n",
        r"\r",
        "a word byte",
        "another byte",
    ];
    let picked = |pick: bool| {
        let chosen = Context::ALL
            .into_iter()
            .filter(|&context| wanted(context) == pick);
        chosen
            .map(|context| names[context as usize])
            .collect::<Vec<_>>()
            .join(" or ")
    };
    if wanted(Context::Other) {
        format!("anything but {}", picked(false))
    } else {
        picked(true)
    }
}
