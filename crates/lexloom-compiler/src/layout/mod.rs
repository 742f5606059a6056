//! Lays a minimal DFA out as tables. `lexloom_engine::tables` describes the format.

mod bets;
mod chars;
mod columns;
mod exact;
mod fused;
mod nodes;
mod output;
mod source;
mod steps;
mod strings;
mod tracked;

use lexloom_dfa::Dfa;
use lexloom_engine::tables::{Field, NONE, Section};
use lexloom_grammar::{Grammar, Input, Limit, RuleId};
use lexloom_nfa::{Context, PartId};

use crate::{Automaton, Role};
use output::Output;
use source::Source;
pub use source::action_of;

/// The tables, and the words of memo that they need.
pub(crate) fn tables(grammar: &Grammar, automaton: &Automaton, dfa: &Dfa) -> (Vec<u8>, usize) {
    let source = Source {
        grammar,
        automaton,
        dfa,
    };
    let mut output = exact_part(source);
    let tracked = tracked::states(source);
    output.words(Section::Tracked, &tracked);
    fused::write(source, &mut output);
    (output.finish(), lexloom_engine::memo_words(tracked.len()))
}

/// Tables for `lexloom_engine::watch` alone.
pub(crate) fn exact_tables(grammar: &Grammar, automaton: &Automaton, dfa: &Dfa) -> Vec<u8> {
    let source = Source {
        grammar,
        automaton,
        dfa,
    };
    exact_part(source).finish()
}

fn exact_part(source: Source<'_>) -> Output {
    let (grammar, mut output) = (source.grammar, Output::default());
    output.set(Field::IsText, u32::from(grammar.input == Input::Text));
    output.set(
        Field::EofAction,
        grammar.eof.map_or(NONE, |kind| kind.0 as u32),
    );
    output.set(Field::UnmatchedAction, source.unmatched_action());
    output.set(
        Field::ModeDepth,
        grammar.limits.get(Limit::ModeDepth) as u32,
    );
    write_rules(source, &mut output);
    exact::write(source, &mut output);
    output
}

fn write_rules(source: Source<'_>, output: &mut Output) {
    let Source {
        grammar,
        automaton,
        dfa,
    } = source;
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
    for (index, then) in source.thens().into_iter().enumerate() {
        let action = action_of(grammar, RuleId(index));
        output.words(Section::Rules, &[action, then.encode(), nests[index]]);
    }
}
