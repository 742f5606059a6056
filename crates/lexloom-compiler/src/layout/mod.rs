//! Lays a minimal DFA out as tables. `lexloom_engine::tables` describes the format.

mod chars;
mod columns;
mod exact;
mod fused;
mod places;
mod steps;
mod strings;
mod tracked;

use lexloom_dfa::Dfa;
use lexloom_engine::action;
use lexloom_engine::tables::{Field, MAGIC, NONE, Section, Then};
use lexloom_grammar::{Grammar, Input, Limit, ModeChange, RuleId};
use lexloom_nfa::{Context, PartId};

use crate::{Automaton, Role};

/// What the engine reports when a rule matches.
pub fn action_of(grammar: &Grammar, id: RuleId) -> u32 {
    let rule = &grammar.rules[id.0];
    match rule.kind {
        _ if rule.has_callback => (grammar.kinds.len() + id.0) as u32,
        Some(kind) => kind.0 as u32,
        None => action::SKIPPED,
    }
}

/// What the tables are made from.
#[derive(Clone, Copy)]
struct Source<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    dfa: &'a Dfa,
}

/// The tables, and the words of memo that they need.
pub(crate) fn tables(grammar: &Grammar, automaton: &Automaton, dfa: &Dfa) -> (Vec<u8>, usize) {
    let source = Source {
        grammar,
        automaton,
        dfa,
    };
    let mut output = Output::default();
    output.set(Field::IsText, u32::from(grammar.input == Input::Text));
    output.set(
        Field::EofAction,
        grammar.eof.map_or(NONE, |kind| kind.0 as u32),
    );
    output.set(Field::UnmatchedAction, unmatched_action(grammar));
    output.set(
        Field::ModeDepth,
        grammar.limits.get(Limit::ModeDepth) as u32,
    );
    write_rules(source, &mut output);
    exact::write(source, &mut output);
    let tracked = tracked::states(source);
    output.words(Section::Tracked, &tracked);
    fused::write(source, &mut output);
    (output.finish(), lexloom_engine::memo_words(tracked.len()))
}

fn unmatched_action(grammar: &Grammar) -> u32 {
    grammar
        .unmatched
        .map_or(action::UNMATCHED, |kind| kind.0 as u32)
}

fn write_rules(
    Source {
        grammar,
        automaton,
        dfa,
    }: Source<'_>,
    output: &mut Output,
) {
    let mut nests = vec![NONE; grammar.rules.len()];
    for (part, &role) in automaton.roles.iter().enumerate() {
        let Role::Closer(rule) = role else { continue };
        let entry = automaton.entry_of(PartId(part as u32));
        let mut first_bytes = [0_u8; 32];
        let start = dfa.state(dfa.starts[entry].after(Context::Edge));
        for byte in start.edges.iter().flat_map(|edge| edge.first..=edge.last) {
            first_bytes[byte as usize / 8] |= 1 << (byte % 8);
        }
        nests[rule.0] = output.section(Section::Nests).len() as u32;
        output.words(Section::Nests, &[entry as u32]);
        output.section(Section::Nests).extend(first_bytes);
    }
    for (index, rule) in grammar.rules.iter().enumerate() {
        let then = match rule.then {
            None => Then::Stay,
            Some(ModeChange::Push(mode)) => Then::Push(mode.0 as u8),
            Some(ModeChange::Switch(mode)) => Then::Switch(mode.0 as u8),
            Some(ModeChange::Pop) => Then::Pop,
        };
        output.words(
            Section::Rules,
            &[
                action_of(grammar, RuleId(index)),
                then.encode(),
                nests[index],
            ],
        );
    }
}

#[derive(Default)]
struct Output {
    fields: [u32; Field::COUNT],
    sections: [Vec<u8>; Section::ALL.len()],
}

impl Output {
    fn set(&mut self, field: Field, value: u32) {
        self.fields[field as usize] = value;
    }

    fn section(&mut self, section: Section) -> &mut Vec<u8> {
        &mut self.sections[section as usize]
    }

    fn words(&mut self, section: Section, words: &[u32]) {
        for word in words {
            self.section(section).extend_from_slice(&word.to_le_bytes());
        }
    }

    fn cells(&mut self, section: Section, cells: &[u16]) {
        let bytes = self.section(section);
        for &cell in cells {
            bytes.push(cell as u8);
            bytes.push((cell >> 8) as u8);
        }
    }

    fn finish(self) -> Vec<u8> {
        let lengths = self.sections.iter().map(|section| section.len() as u32);
        let mut bytes = MAGIC.to_vec();
        bytes.extend(
            self.fields
                .into_iter()
                .chain(lengths)
                .flat_map(u32::to_le_bytes),
        );
        for section in &self.sections {
            bytes.extend_from_slice(section);
        }
        bytes
    }
}
