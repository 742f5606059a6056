//! Lays a minimal DFA out as tables. `lexloom_engine::tables` describes the format.

mod bets;
mod chars;
mod closers;
mod columns;
mod details;
mod endings;
mod exact;
mod fence;
mod fused;
mod guesses;
mod keywords;
mod moves;
mod nodes;
mod output;
mod source;
mod steps;
mod strings;
mod tagged;

use lexloom_dfa::Dfa;
use lexloom_engine::tables::{Field, NONE, Rule, Section};
use lexloom_grammar::{Limit, Yield};
use lexloom_nfa::{Context, PartId};
use lexloom_syntax::effort::Spent;

use crate::backtracking::tracked;
use crate::{Record, RecordId, Role};
use output::Output;
pub(crate) use source::Source;
pub use source::action_of;

/// All the tables. `subsets` is the source's DFA before minimization.
pub(crate) fn tables(source: Source<'_>, subsets: &Dfa) -> Result<Vec<u8>, Spent> {
    let mut output = exact_part(source)?;
    output.words(Section::Tracked, &tracked(source.automaton, source.dfa));
    fused::write(source, subsets, &mut output)?;
    Ok(output.finish())
}

/// Tables for `lexloom_engine::watch` alone.
pub(crate) fn exact_tables(source: Source<'_>) -> Result<Vec<u8>, Spent> {
    Ok(exact_part(source)?.finish())
}

fn exact_part(source: Source<'_>) -> Result<Output, Spent> {
    let (grammar, mut output) = (source.grammar, Output::default());
    output.set(Field::IsText, source.is_text().into());
    let rules = || grammar.rules.iter();
    output.set(
        Field::KeepsMode,
        rules().all(|rule| rule.then.is_empty()).into(),
    );
    output.set(
        Field::HasClosers,
        rules().any(|rule| rule.until.is_some()).into(),
    );
    output.set(Field::Kinds, grammar.kinds.len() as u32);
    let has_trivia = rules().any(|rule| matches!(rule.yields, Yield::Trivia(_)));
    output.set(Field::HasTrivia, has_trivia.into());
    if let Some(layout) = grammar.layout {
        output.words(Section::Layout, &layout.kinds().map(|kind| kind.0 as u32));
    }
    output.set(Field::UnmatchedAction, source.unmatched_action().encode());
    output.set(
        Field::ModeDepth,
        grammar.limits.get(Limit::ModeDepth) as u32,
    );
    if let Some(partition) = source.alphabet().partition() {
        chars::write(partition, &mut output);
    }
    write_rules(source, &mut output);
    write_ends(source, &mut output);
    details::write(source, &mut output)?;
    exact::write(source, &mut output)?;
    Ok(output)
}

fn write_ends(
    Source {
        grammar, records, ..
    }: Source<'_>,
    output: &mut Output,
) {
    let Some(first) = records
        .list
        .iter()
        .position(|it| matches!(it, Record::End(_)))
    else {
        let kind = grammar.eof.and_then(Yield::kind);
        return output.set(Field::EofAction, kind.map_or(NONE, |kind| kind.0 as u32));
    };
    output.set(Field::EofAction, NONE);
    for (mode, record) in grammar.modes.iter().zip(first as u32..) {
        output.words(Section::Ends, &[record, mode.eof.is_some().into()]);
    }
}

fn write_rules(source: Source<'_>, output: &mut Output) {
    let Source {
        automaton,
        records,
        dfa,
        ..
    } = source;
    let has_until = |record| {
        records
            .rule(record)
            .is_some_and(|rule| source.grammar.rules[rule.0].until.is_some())
    };
    let closers = (0..records.list.len()).map(|it| {
        if has_until(RecordId(it)) {
            Rule::UNTIL
        } else {
            NONE
        }
    });
    let mut closers: Vec<u32> = closers.collect();
    for (part, &role) in automaton.roles.iter().enumerate() {
        let Role::Closer(rule) = role else { continue };
        let entry = automaton.entry_of(PartId(part as u32));
        let start = dfa.state(dfa.starts[entry].after(Context::Edge));
        let symbols = start.edges.iter().flat_map(|edge| edge.first..=edge.last);
        let first_bytes = symbols.flat_map(|symbol| source.alphabet().first_bytes(symbol));
        let first_bytes = first_bytes.cycle().take(8);
        closers[rule.0] = output.section(Section::Nests).len() as u32;
        output.words(Section::Nests, &[entry as u32]);
        output.section(Section::Nests).extend(first_bytes);
    }
    for (&record, closer) in records.list.iter().zip(closers) {
        let (action, then) = (source.action(record), source.then(record));
        output.words(
            Section::Rules,
            &[
                action.encode(),
                then.encode(),
                closer,
                source.role_and_kind(record),
            ],
        );
    }
}
