//! Writes the DFA's moves for the exact scanner: dense for the first states, and as lists for the rest.

use lexloom_dfa::{Dfa, DfaState};
use lexloom_engine::tables::{Dfa as Stored, Field, NONE, Section};
use lexloom_nfa::{Alphabet, FIRST_WIDE, NumberMap, Symbol};
use lexloom_syntax::effort::{Meter, Spent};

use super::output::Output;

/// The most dense cells, which then fit the fastest cache. A column's start must fit 16 bits.
const MOST_CELLS: usize = 1 << 14;

/// Gives each state's offset in [`Section::Moves`].
pub(super) fn write(
    dfa: &Dfa,
    alphabet: &Alphabet,
    meter: Meter<'_>,
    output: &mut Output,
) -> Result<Vec<u32>, Spent> {
    let dense = write_dense(dfa, alphabet.symbol_count(), output);
    let mut first_bytes = FirstBytes::new(alphabet);
    let mut lists: NumberMap<Vec<u8>, u32> = NumberMap::default();
    let offsets = dfa.states.iter().enumerate().map(|(index, state)| {
        let mut bits = 0;
        for edge in state.input_edges() {
            bits |= first_bytes.of(edge.first, edge.last, meter)?;
        }
        let mut list = bits.to_le_bytes().to_vec();
        match index < dense {
            true => list.extend(u32::from(!state.input_edges().is_empty()).to_le_bytes()),
            false => add_runs(state, &mut list),
        }
        meter.spend(list.len())?;
        Ok(*lists.entry(list).or_insert_with_key(|list| {
            let moves = output.section(Section::Moves);
            moves.extend_from_slice(list);
            (moves.len() - list.len()) as u32
        }))
    });
    offsets.collect()
}

/// Ascending: the first symbol of each run that no state tells apart.
pub(super) fn run_starts(dfa: &Dfa, symbols: usize) -> Vec<Symbol> {
    let mut starts_run = vec![false; symbols + 1];
    for edge in dfa.states.iter().flat_map(DfaState::input_edges) {
        (
            starts_run[edge.first as usize],
            starts_run[edge.last as usize + 1],
        ) = (true, true);
    }
    (0..symbols as Symbol)
        .filter(|&it| it == 0 || starts_run[it as usize])
        .collect()
}

/// Expands one value for each run into one value for each symbol.
fn spread(starts: &[Symbol], of_runs: &[u16], symbols: usize) -> Vec<u16> {
    let mut spread = Vec::with_capacity(symbols);
    for (run, &value) in of_runs.iter().enumerate() {
        spread.resize(
            starts.get(run + 1).map_or(symbols, |&next| next as usize),
            value,
        );
    }
    spread
}

/// Writes dense columns for the first states, and returns how many states have them.
fn write_dense(dfa: &Dfa, symbols: usize, output: &mut Output) -> usize {
    let starts = run_starts(dfa, symbols);
    let fits = |state: &&DfaState| {
        state
            .edges
            .iter()
            .all(|it| it.target.0 < Stored::NO_MOVE.into())
    };
    let count = dfa
        .states
        .iter()
        .take(MOST_CELLS / starts.len())
        .take_while(fits)
        .count();
    let mut columns = vec![vec![Stored::NO_MOVE; count]; starts.len()];
    for (index, state) in dfa.states[..count].iter().enumerate() {
        for edge in state.input_edges() {
            let [first, end] =
                [edge.first, edge.last + 1].map(|at| starts.partition_point(|&it| it < at));
            for column in &mut columns[first..end] {
                column[index] = edge.target.0 as u16;
            }
        }
    }
    let mut known = NumberMap::default();
    let places = columns.into_iter().map(|column| {
        *known.entry(column).or_insert_with_key(|column| {
            let place = output.section(Section::Dense).len() / 2;
            output.cells(Section::Dense, column);
            place as u16
        })
    });
    let places: Vec<u16> = places.collect();
    output.cells(Section::DenseColumns, &spread(&starts, &places, symbols));
    output.set(Field::DenseStates, count as u32);
    count
}

/// The bytes that start characters beyond ASCII, where those are read whole.
struct FirstBytes {
    /// For each byte from `0xC0` on, the classes with a member that it starts, ascending.
    symbols: [Vec<Symbol>; 64],
    known: NumberMap<(Symbol, Symbol), u64>,
}

impl FirstBytes {
    fn new(alphabet: &Alphabet) -> Self {
        let mut symbols = [const { Vec::new() }; 64];
        let wide = FIRST_WIDE..alphabet.symbol_count() as Symbol;
        for symbol in wide.filter(|_| !alphabet.is_bytes()) {
            for byte in alphabet.first_bytes(symbol) {
                symbols[usize::from(byte - 0xC0)].push(symbol);
            }
        }
        let known = NumberMap::default();
        Self { symbols, known }
    }

    /// A bit for each of those bytes that starts a member of an inclusive range of symbols.
    fn of(&mut self, first: Symbol, last: Symbol, meter: Meter<'_>) -> Result<u64, Spent> {
        if last < FIRST_WIDE {
            return Ok(0);
        }
        if let Some(&known) = self.known.get(&(first, last)) {
            return Ok(known);
        }
        meter.spend(512)?;
        let bits = self.symbols.iter().rfold(0, |bits, symbols| {
            let next = symbols.get(symbols.partition_point(|&it| it < first));
            bits << 1 | u64::from(next.is_some_and(|&it| it <= last))
        });
        self.known.insert((first, last), bits);
        Ok(bits)
    }
}

/// Adds a state's moves, as runs that cover the symbols up to the last with a move.
fn add_runs(state: &DfaState, list: &mut Vec<u8>) {
    let (mut runs, mut uncovered) = (Vec::new(), 0);
    for edge in state.input_edges() {
        if edge.first > uncovered {
            runs.push((edge.first - 1, NONE));
        }
        runs.push((edge.last, edge.target.0));
        uncovered = edge.last + 1;
    }
    list.reserve(4 + 6 * runs.len());
    list.extend_from_slice(&(runs.len() as u32).to_le_bytes());
    for &(last, _) in &runs {
        list.extend_from_slice(&(last as u16).to_le_bytes());
    }
    for (_, target) in runs {
        list.extend_from_slice(&target.to_le_bytes());
    }
}
