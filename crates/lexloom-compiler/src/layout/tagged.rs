//! Writes the DFA that finds a rule's groups.

use std::collections::HashMap;

use lexloom_dfa::{Register, TaggedMove, TaggedState};
use lexloom_engine::tables::{NONE, Section, Tagged as Stored};
use lexloom_nfa::{Alphabet, FIRST_WIDE, Numbering, Symbol};
use lexloom_syntax::effort::{Meter, Spent};

use super::output::Output;
use crate::Groups;

/// Writes a rule's tagged DFA, and returns its offset in [`Section::Groups`].
pub(super) fn write(
    Groups { names, tagged }: &Groups,
    alphabet: &Alphabet,
    meter: Meter<'_>,
    output: &mut Output,
) -> Result<u32, Spent> {
    let (columns, examples) = columns(&tagged.states, alphabet, meter)?;
    let row = |state: usize| (Stored::HEAD_WORDS + state * (1 + examples.len())) as u32;
    let names: Vec<u32> = names
        .iter()
        .map(|name| output.string(name.as_bytes()))
        .collect();
    let mut words = vec![names.len() as u32, tagged.registers as u32, names[0]];
    words.extend(tagged.starts.map(row));
    // Results and moves come after the rows, and each is written once.
    let (mut later, mut addresses) = (Vec::new(), HashMap::new());
    let mut address = |record: Vec<u32>| {
        *addresses.entry(record).or_insert_with_key(|record| {
            later.extend_from_slice(record);
            row(tagged.states.len()) + (later.len() - record.len()) as u32
        })
    };
    let shortcuts = shortcuts(&tagged.states, alphabet);
    let no_result = vec![Register::ABSENT; 2 * names.len()];
    for (index, state) in tagged.states.iter().enumerate() {
        let results = state
            .results
            .iter()
            .flat_map(|it| it.as_ref().unwrap_or(&no_result));
        words.push(address(results.map(|register| register.0).collect()));
        for &symbol in &examples {
            words.push(match state.next(symbol) {
                None => row(index),
                Some(step) => match (&shortcuts[step.target], step.copies.len()) {
                    (
                        Shortcut {
                            target, unread: 0, ..
                        },
                        0,
                    ) => row(*target),
                    (
                        Shortcut {
                            target,
                            unread,
                            copies,
                        },
                        own,
                    ) => {
                        let head = [row(*target), *unread, (own + copies.len()) as u32];
                        let record = head
                            .into_iter()
                            .chain(stored(step, 0))
                            .chain(copies.iter().copied());
                        Stored::COPIES + address(record.collect())
                    }
                },
            });
        }
    }
    let offset = output.section(Section::Groups).len() as u32;
    output.words(Section::Groups, &[2 * columns.len() as u32]);
    output.cells(Section::Groups, &columns);
    output.words(Section::Groups, &[words, later].concat());
    Ok(offset)
}

/// Where a state is sure to lead, whatever its next bytes are. So the fixed parts of a pattern
/// need not be read, and the groups among them are set by one move.
struct Shortcut {
    target: usize,
    unread: u32,
    copies: Vec<u32>,
}

fn shortcuts(states: &[TaggedState], alphabet: &Alphabet) -> Vec<Shortcut> {
    /// The most bytes and copies in one. This also ends the loops that lead to no match.
    const LONGEST: usize = 64;
    fn only_move(state: &TaggedState) -> Option<&TaggedMove> {
        let first = &state.edges.first()?.target;
        let may_end = state.results.iter().any(Option::is_some);
        (!may_end && state.edges.iter().all(|edge| edge.target == *first)).then_some(first)
    }
    let mut forced: Vec<Option<&TaggedMove>> = states.iter().map(only_move).collect();
    for (index, state) in states.iter().enumerate() {
        for edge in state.edges.iter().filter(|edge| edge.last >= FIRST_WIDE) {
            // The rest of a character may come before what the target reads.
            forced[edge.target.target] = None;
            // A class has no one length.
            forced[index] = forced[index].filter(|_| alphabet.is_bytes());
        }
    }
    let shortcut = |mut target: usize| {
        let (mut unread, mut copies) = (0, Vec::new());
        while let Some(step) = forced[target].filter(|_| unread as usize + copies.len() < LONGEST) {
            (target, unread) = (step.target, unread + 1);
            copies.extend(stored(step, unread));
        }
        let unread = if states[target].is_settled {
            NONE
        } else {
            unread
        };
        Shortcut {
            target,
            unread,
            copies,
        }
    };
    (0..states.len()).map(shortcut).collect()
}

/// The copies of a move that is made `early` bytes before its own.
fn stored(step: &TaggedMove, early: u32) -> impl Iterator<Item = u32> {
    step.copies.iter().map(move |&(to, from)| {
        Stored::copy(to.0, from.0, if from == Register::HERE { early } else { 0 })
    })
}

/// The map from symbols to columns in its stored form, and one example symbol for each column.
fn columns(
    states: &[TaggedState],
    alphabet: &Alphabet,
    meter: Meter<'_>,
) -> Result<(Vec<u16>, Vec<Symbol>), Spent> {
    let end = alphabet.symbol_count() as Symbol;
    let singles = if alphabet.is_bytes() { end } else { FIRST_WIDE };
    let edges = states.iter().flat_map(|state| &state.edges);
    let mut bounds = Vec::from_iter(edges.flat_map(|edge| [edge.first, edge.last + 1]));
    bounds.extend([0, singles, end]);
    bounds.sort_unstable();
    bounds.dedup();
    let (mut examples, mut known) = (Vec::new(), Numbering::default());
    let (mut cells, mut wide_columns) = (Vec::new(), Vec::new());
    for run in bounds.windows(2) {
        meter.spend(16 * states.len())?;
        let column = known.number(Vec::from_iter(
            states.iter().map(|state| state.next(run[0])),
        ));
        examples.extend((column == examples.len()).then_some(run[0]));
        if run[0] < singles {
            cells.resize(run[1] as usize, column as u16);
        } else {
            cells.push((run[1] - 1) as u16);
            wide_columns.push(column as u16);
        }
    }
    Ok(([cells, wide_columns].concat(), examples))
}
