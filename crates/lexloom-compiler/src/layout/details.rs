//! Writes what only some rules have: groups, a message, a closer, or several changes of mode.

use std::collections::hash_map::{Entry, HashMap};

use lexloom_engine::tables::{self, NONE, Section};
use lexloom_grammar::{Closer, CloserPiece, Extent, Grammar, ModeChange, RuleId, Yield};
use lexloom_syntax::effort::Spent;

use super::output::Output;
use super::source::{Source, then_of};
use super::tagged;
use crate::{Automaton, Folding, Record};

const _: () = assert!(
    Closer::MOST_GROUPS <= tables::Closer::MOST_GROUPS
        && ModeChange::MOST_IN_A_ROW <= lexloom_engine::MOST_CHANGES
);

/// Whether the tables have details.
fn has_details(grammar: &Grammar, automaton: &Automaton) -> bool {
    let mut rules = grammar.rules.iter().zip((0..).map(RuleId));
    !grammar.failures.is_empty()
        || rules.any(|(rule, id)| {
            rule.until.is_some() || rule.then.len() > 1 || automaton.groups(id).is_some()
        })
}

pub(super) fn write(source: Source<'_>, output: &mut Output) -> Result<(), Spent> {
    let grammar = source.grammar;
    if !has_details(grammar, source.automaton) {
        return Ok(());
    }
    let messages: Vec<u32> = grammar
        .failures
        .iter()
        .map(|it| output.string(it.message.as_bytes()))
        .collect();
    let message = |yields| match yields {
        Some(Yield::Fail(message)) => messages[message.0],
        _ => NONE,
    };
    let (mut of_rules, mut foldings) = (HashMap::new(), HashMap::new());
    for &record in &source.records.list {
        let words = match record {
            Record::End(yields) => [NONE, 0, message(yields), NONE, NONE],
            Record::Match(id, way) => {
                let [groups, closer, changes] = match of_rules.entry(id) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => *new.insert(rule(source, id, &mut foldings, output)?),
                };
                [
                    groups,
                    way as u32,
                    message(Some(grammar.rules[id.0].yields)),
                    closer,
                    changes,
                ]
            }
        };
        output.words(Section::Details, &words);
    }
    Ok(())
}

/// Writes a rule's groups, closer and changes of mode, and gives their offsets. `foldings` has the
/// offsets of the case foldings that are already written.
fn rule<'a>(
    source: Source<'a>,
    id: RuleId,
    foldings: &mut HashMap<&'a Folding, u32>,
    output: &mut Output,
) -> Result<[u32; 3], Spent> {
    let (rule, groups) = (&source.grammar.rules[id.0], source.automaton.groups(id));
    let closer = rule.until.as_ref().map_or(NONE, |closer| {
        let case = source.automaton.folding(id).map_or(0, |folding| {
            let words = folding
                .beyond_ascii
                .iter()
                .flat_map(|&(code, least)| [code, least]);
            1 + *foldings
                .entry(folding)
                .or_insert_with(|| output.string_of_words(words))
        });
        let extent = match closer.extent {
            Extent::Anywhere => tables::Extent::Anywhere,
            Extent::Line => tables::Extent::Line,
            Extent::IndentedLine => tables::Extent::IndentedLine,
        };
        let (mut head, mut texts) = (vec![case, extent as u32], vec![&[][..]]);
        for piece in &closer.pieces {
            match piece {
                CloserPiece::Text(text) => texts[head.len() - 2] = text,
                CloserPiece::Group(name) => {
                    let index = groups.and_then(|groups| groups.index_of(name));
                    head.push(index.expect("a closer's groups have been checked") as u32);
                    texts.push(&[]);
                }
            }
        }
        let offset = output.string_of_words(head);
        texts.into_iter().for_each(|text| _ = output.string(text));
        offset
    });
    let changes = match rule.then.len() {
        ..2 => NONE,
        _ => output.string_of_words(rule.then.iter().map(|&it| then_of(it).encode())),
    };
    let groups = groups.map_or(Ok(NONE), |it| {
        tagged::write(it, source.alphabet(), source.meter, output)
    })?;
    Ok([groups, closer, changes])
}
