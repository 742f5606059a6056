//! Runs the construction on a language's own columns, and keeps every step.

use lexloom_dfa::{
    Accept, Dfa, DfaState, DfaStateId, Minimal, Round, Subsets, live_states, minimize, rounds,
};
use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::{Limit, Limits};
use lexloom_nfa::{Closure, ContextSet, Edge, Nfa, NfaStateId, PartId};
use lexloom_notation::Language;
use lexloom_render::Column;
use lexloom_symbols::{Set, partition};

use super::names::NewNames;

/// The output names each state many times. It may have this many names for each allowed DFA state.
const MENTIONS_PER_STATE: usize = 50;

pub(super) struct Construction<'l> {
    pub language: &'l Language,
    pub columns: Vec<Column>,
    /// Its symbols are indices of `columns`.
    pub nfa: Nfa,
    /// Whether the language is a table that is a DFA as it stands.
    pub is_deterministic: bool,
    pub closures: Vec<Vec<NfaStateId>>,
    pub subsets: Subsets,
    pub live: Vec<bool>,
    /// The first dead row of `dfa`, if minimization keeps dead states.
    pub trap: Option<usize>,
    pub rounds: Vec<Round>,
    /// The DFA's states, and the sink last if it is wanted and needed.
    pub dfa: Vec<DfaRow>,
    pub minimal: Vec<DfaRow>,
    /// For each row of `dfa`, the row of `minimal` that it became.
    pub merged_into: Vec<Option<usize>>,
}

/// A state of a DFA, as a row of a textbook's table.
pub(super) struct DfaRow {
    pub name: String,
    pub set: Vec<String>,
    pub accepting: bool,
    pub next: Vec<Option<usize>>,
}

/// A cell of the DFA, as the subset construction finds it.
pub(super) struct SubsetMove {
    pub from: usize,
    pub column: usize,
    /// Where the members go, before any ε-moves.
    pub moved: Vec<NfaStateId>,
    pub to: Option<usize>,
    /// Whether no earlier move has led to that set.
    pub is_new: bool,
}

impl<'l> Construction<'l> {
    pub fn new(
        language: &'l Language,
        complete: bool,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let limit = limits.get(Limit::DfaStates);
        let mut room = limit.saturating_mul(MENTIONS_PER_STATE);
        let mut spend = |mentions: usize| {
            room = room.checked_sub(mentions).ok_or_else(|| {
                let message = format!(
                    "the working for {} is too long for the limit of {limit} DFA states",
                    language.subject()
                );
                Diagnostic::new(message).help(Limit::DfaStates.flag_help(limit))
            })?;
            Ok::<_, Diagnostic>(())
        };
        // Naming the columns compares each with every other.
        spend(language.alphabet.len().saturating_pow(2) / MENTIONS_PER_STATE)?;
        let columns = columns(language);
        spend(language.nfa.states.len().saturating_mul(columns.len() + 1))?;
        let nfa = over_columns(&language.nfa, &columns);
        let subsets = language.determinize(&nfa, limits)?;
        for state in &subsets.dfa.states {
            let members = |edge: &Edge<DfaStateId>| {
                (edge.last - edge.first + 1) as usize * subsets.sets[edge.target.index()].len()
            };
            spend(columns.len() + state.edges.iter().map(members).sum::<usize>())?;
        }
        let mut closure = Closure::new(&nfa);
        let closures = (0..nfa.states.len() as u32).map(|state| {
            let mut members = closure.of(&[NfaStateId(state)], None);
            members.sort_unstable();
            spend(members.len()).map(|()| members)
        });
        let closures = closures.collect::<Result<_, _>>()?;

        let mut construction = Self {
            language,
            columns,
            is_deterministic: language.is_table && is_deterministic(&nfa),
            nfa,
            closures,
            live: live_states(&subsets.dfa),
            subsets,
            trap: None,
            rounds: Vec::new(),
            dfa: Vec::new(),
            minimal: Vec::new(),
            merged_into: Vec::new(),
        };
        construction.tabulate(complete);
        let total = construction.trap.map(|trap| construction.total_dfa(trap));
        let rounds = rounds(total.as_ref().unwrap_or(&construction.subsets.dfa));
        let rounds = rounds.map(|round| spend(construction.dfa.len()).map(|()| round));
        construction.rounds = rounds.collect::<Result<_, _>>()?;
        Ok(construction)
    }

    /// Whether no text leads from this row of `dfa` to acceptance.
    pub fn is_dead(&self, row: usize) -> bool {
        self.live.get(row) != Some(&true)
    }

    /// The DFA to partition when dead states are kept. Refinement drops a state that leads to no
    /// match, so here rejecting is a match too, of another pattern.
    fn total_dfa(&self, trap: usize) -> Dfa {
        let states = self.dfa.iter().map(|row| {
            let edges = row.next.iter().zip(0..).map(|(next, column)| Edge {
                first: column,
                last: column,
                target: DfaStateId(next.unwrap_or(trap) as u32),
            });
            let verdict = Accept {
                part: PartId(row.accepting.into()),
                after: ContextSet::ANY,
                condition: None,
                cut: None,
            };
            DfaState {
                edges: edges.collect(),
                accepts: vec![verdict],
            }
        });
        Dfa {
            states: states.collect(),
            starts: self.subsets.dfa.starts.clone(),
        }
    }

    /// In ascending order. Only an automaton that was read as one may have several.
    pub fn starts(&self) -> Vec<NfaStateId> {
        self.nfa.parts.iter().map(|part| part.start).collect()
    }

    pub fn nfa_names(&self, states: &[NfaStateId]) -> Vec<String> {
        let mut states = states.to_vec();
        states.sort_unstable();
        states
            .iter()
            .map(|id| self.language.state_names[id.0 as usize].clone())
            .collect()
    }

    /// In the order in which they are found.
    pub fn subset_moves(&self) -> impl Iterator<Item = SubsetMove> {
        let cells = (0..self.subsets.sets.len())
            .flat_map(|from| (0..self.columns.len()).map(move |column| (from, column)));
        let mut found = 1;
        cells.map(move |(from, column)| {
            let moved = self.moved(from, column as u32);
            let to = self.dfa[from].next[column];
            let is_new = to == Some(found) && !moved.is_empty();
            found += usize::from(is_new);
            SubsetMove {
                from,
                column,
                moved,
                to,
                is_new,
            }
        })
    }

    fn moved(&self, state: usize, column: u32) -> Vec<NfaStateId> {
        let lazy = self.nfa.part(PartId(0)).ordered;
        let members = self.subsets.sets[state]
            .iter()
            .map(|&id| self.nfa.state(id));
        let edges = members
            .take_while(|member| !lazy || member.exit.is_none())
            .flat_map(|member| &member.edges);
        let mut targets: Vec<_> = edges
            .filter(|edge| edge.first == column)
            .map(|edge| edge.target)
            .collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    fn tabulate(&mut self, complete: bool) {
        self.dfa = self.rows(&self.subsets.dfa);
        let names = NewNames::avoiding(&self.language.state_names);
        for ((index, set), letters) in self.subsets.sets.iter().enumerate().zip(names.letters()) {
            let set = self.nfa_names(set);
            self.dfa[index].name = match self.is_deterministic {
                true => set[0].clone(),
                false => letters,
            };
            self.dfa[index].set = set;
        }
        let Minimal { dfa, merged_into } = minimize(&self.subsets.dfa);
        self.minimal = self.rows(&dfa);
        self.merged_into = merged_into
            .iter()
            .map(|id| id.map(DfaStateId::index))
            .collect();
        let mut targets = self.dfa.iter().flat_map(|row| &row.next).flatten();
        let has_own_trap = self.is_deterministic && targets.any(|&next| self.is_dead(next));
        if complete {
            add_sink(&mut self.dfa, names.sink());
        }
        if complete || has_own_trap {
            self.trap = (0..self.dfa.len()).find(|&row| self.is_dead(row));
            // A start that accepts nothing is the sink already.
            let sink = if self.live[0] {
                add_sink(&mut self.minimal, names.sink())
            } else {
                Some(0)
            };
            self.minimal
                .iter_mut()
                .flat_map(|row| &mut row.next)
                .for_each(|next| *next = next.or(sink));
            self.merged_into.resize(self.dfa.len(), None);
            self.merged_into
                .iter_mut()
                .for_each(|merged| *merged = merged.or(sink));
        }
        for (member, merged) in self.dfa.iter().zip(&self.merged_into) {
            let Some(merged) = *merged else { continue };
            let row = &mut self.minimal[merged];
            row.set.push(member.name.clone());
            // A table's own dead state keeps its name when it becomes the sink.
            if row.name.is_empty() || self.is_deterministic && row.set.len() == 1 {
                row.name = member.name.clone();
            }
        }
    }

    /// Rows that still lack their names and sets.
    fn rows(&self, dfa: &Dfa) -> Vec<DfaRow> {
        let columns = 0..self.columns.len() as u32;
        let rows = dfa.states.iter().map(|state| DfaRow {
            name: String::new(),
            set: Vec::new(),
            accepting: !state.accepts.is_empty(),
            next: columns
                .clone()
                .map(|column| state.next(column).map(DfaStateId::index))
                .collect(),
        });
        rows.collect()
    }
}

/// Sends every missing move to a new state, if there is such a move.
fn add_sink(rows: &mut Vec<DfaRow>, name: String) -> Option<usize> {
    let sink = rows.len();
    let width = rows.iter().find(|row| row.next.contains(&None))?.next.len();
    rows.push(DfaRow {
        name,
        set: Vec::new(),
        accepting: false,
        next: vec![None; width],
    });
    rows.iter_mut()
        .flat_map(|row| &mut row.next)
        .for_each(|next| *next = next.or(Some(sink)));
    Some(sink)
}

/// Whether no state has an ε-move, or two targets for a column.
fn is_deterministic(nfa: &Nfa) -> bool {
    nfa.parts.len() == 1
        && nfa.states.iter().all(|state| {
            let agree = |pair: &[Edge<_>]| pair[0].first != pair[1].first || pair[0] == pair[1];
            state.epsilons.is_empty() && state.edges.windows(2).all(agree)
        })
}

fn columns(language: &Language) -> Vec<Column> {
    let mut classes = partition(language.alphabet.iter());
    if language.is_table {
        classes.sort_by_cached_key(|class| {
            language
                .alphabet
                .iter()
                .position(|written| includes(written, class))
        });
    }
    let column = |symbols| Column {
        label: language.speller.label(&symbols),
        symbols,
    };
    classes.into_iter().map(column).collect()
}

/// Whether a set includes a class that it does not split.
fn includes(set: &Set, class: &Set) -> bool {
    class.first().is_some_and(|member| set.contains(member))
}

fn over_columns(nfa: &Nfa, columns: &[Column]) -> Nfa {
    let mut firsts: Vec<(u32, u32)> = columns
        .iter()
        .filter_map(|column| column.symbols.first())
        .zip(0..)
        .collect();
    firsts.sort_unstable();
    let mut nfa = nfa.clone();
    for state in &mut nfa.states {
        let edges = state.edges.iter().flat_map(
            |&Edge {
                 first,
                 last,
                 target,
             }| {
                let from = &firsts[firsts.partition_point(|&(symbol, _)| symbol < first)..];
                let within = from.iter().take_while(move |&&(symbol, _)| symbol <= last);
                within.map(move |&(_, column)| Edge {
                    first: column,
                    last: column,
                    target,
                })
            },
        );
        state.edges = edges.collect();
        state.edges.sort_unstable();
    }
    nfa
}
