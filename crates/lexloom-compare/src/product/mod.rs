//! Runs two lexers' DFAs side by side, shortest texts first, through every pair of modes.
//!
//! If every pair of states agrees, the lexers are the same. A pair that disagrees only raises a
//! doubt, since a longer match or the token before may keep any input from showing it; the
//! engines have the last word.

mod agreement;
mod doubts;
mod neighbours;

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use lexloom_compiler::{Compiled, Record};
use lexloom_dfa::{Accept, DfaStateId, readable_symbol};
use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::{Limit, ModeChange, ModeId};
use lexloom_nfa::{Context, Symbol, Utf8Progress};
use lexloom_symbols::Set;

use crate::conditions::Conditions;
use crate::probes::{differ, probe, take_text};
use neighbours::NEIGHBOURS;

const MOST_DOUBTS: usize = 2_000;

/// The doubts that are probed further when none shows on its own text.
const PROBED_DOUBTS: usize = 8;

/// What a comparison of two lexers has found.
pub enum Verdict {
    /// Every input gives the same tokens, skips and errors.
    Same,
    /// They lex a text differently.
    Differ {
        /// That text.
        text: Vec<u8>,
        /// Whether no shorter text tells them apart.
        shortest: bool,
    },
    /// They may differ for this reason, but no text was found that shows it.
    Undecided(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    modes: [ModeId; 2],
    /// `None` for a side that has no move.
    states: [Option<DfaStateId>; 2],
    last: Context,
    /// Over bytes, text must stay UTF-8.
    character: Utf8Progress,
}

/// A pair, and the text that leads to it.
struct Node {
    pair: Pair,
    parent: Option<usize>,
    added: Vec<u8>,
    /// Whether a token starts after that.
    is_start: bool,
    /// In characters or bytes.
    length: usize,
}

struct Search<'a> {
    lexers: &'a [Compiled<'a>; 2],
    conditions: Conditions<'a>,
    /// Whether anything depends on the byte before.
    sees_context: bool,
    /// Whether all the texts that lead to one pair fare alike. They do not where the byte before,
    /// groups, or the modes that are remembered at the end of input count.
    states_tell_all: bool,
    /// The matches whose groups and closers have been compared.
    compared: HashSet<([ModeId; 2], [Accept; 2])>,
    nodes: Vec<Node>,
    pending: BinaryHeap<Reverse<(usize, usize)>>,
    doubts: Vec<(Vec<u8>, &'static str)>,
    /// No text shorter than this is matched differently.
    lower_bound: usize,
    found: Option<(usize, Vec<u8>)>,
    /// The first node where only one side has a move.
    lone: Option<usize>,
}

/// Decides whether two lexers are the same. They must be compiled over one alphabet.
pub fn compare_lexers(lexers: &[Compiled<'_>; 2]) -> Result<Verdict, Diagnostic> {
    if differ(lexers, b"") {
        return Ok(Verdict::Differ {
            text: Vec::new(),
            shortest: true,
        });
    }
    let mut search = Search::new(lexers);
    search.run()?;
    if let Some((length, text)) = search.found {
        return Ok(Verdict::Differ {
            text,
            shortest: length <= search.lower_bound,
        });
    }
    let lone = search.lone.map(|index| {
        (
            search.text(index),
            "one side reads further before it gives up",
        )
    });
    let mut doubts = search.doubts;
    doubts.extend(lone);
    let [left, right] = lexers.each_ref().map(|lexer| lexer.grammar);
    let [left_kind, right_kind] =
        [left, right].map(|grammar| grammar.unmatched.map(|kind| &grammar.kinds[kind.0].name));
    let pushes = left
        .rules
        .iter()
        .flat_map(|rule| &rule.then)
        .any(|change| matches!(change, ModeChange::Push(_)));
    let [left_layout, right_layout] = [left, right].map(|grammar| {
        (grammar.layout).map(|layout| layout.kinds().map(|kind| &grammar.kinds[kind.0].name))
    });
    let settings = [
        (left_layout != right_layout, "their layouts differ"),
        (
            left_kind != right_kind,
            "they give unmatched text different kinds",
        ),
        (
            left.input != right.input,
            "one reads text and the other bytes",
        ),
        (
            pushes && left.limits.get(Limit::ModeDepth) != right.limits.get(Limit::ModeDepth),
            "their limits on the mode stack differ",
        ),
    ];
    doubts.extend(
        settings
            .into_iter()
            .filter(|&(differs, _)| differs)
            .map(|(_, cause)| (Vec::new(), cause)),
    );
    let Some(&(_, cause)) = doubts.first() else {
        return Ok(Verdict::Same);
    };
    let suspects: Vec<Vec<u8>> = doubts
        .into_iter()
        .take(PROBED_DOUBTS)
        .map(|(text, _)| text)
        // A mode below the last of several pushes is reached by other tokens than a doubt's own.
        .chain([Vec::new()])
        .collect();
    Ok(
        probe(lexers, &suspects).map_or(Verdict::Undecided(cause), |text| Verdict::Differ {
            text,
            shortest: false,
        }),
    )
}

impl<'a> Search<'a> {
    fn new(lexers: &'a [Compiled<'a>; 2]) -> Self {
        let mut nfas = lexers.iter().map(|lexer| &lexer.stages.automaton.nfa);
        let sees_context = nfas.any(|nfa| {
            nfa.states.iter().any(|state| state.guard.is_some())
                || nfa.exits.iter().any(|exit| exit.condition.is_some())
        });
        let mut records = lexers
            .iter()
            .flat_map(|lexer| lexer.stages.records.list.iter().map(move |it| (lexer, it)));
        let has_details = records.any(|(lexer, record)| match *record {
            Record::Match(rule, _) => lexer.stages.automaton.groups(rule).is_some(),
            Record::End(_) => true,
        });
        Self {
            lexers,
            conditions: Conditions::new(lexers),
            sees_context,
            states_tell_all: !sees_context && !has_details,
            compared: HashSet::new(),
            nodes: Vec::new(),
            pending: BinaryHeap::new(),
            doubts: Vec::new(),
            lower_bound: usize::MAX,
            found: None,
            lone: None,
        }
    }

    fn run(&mut self) -> Result<(), Diagnostic> {
        let states: usize = self
            .lexers
            .iter()
            .map(|lexer| lexer.stages.minimal.dfa.states.len())
            .sum();
        let limits = self
            .lexers
            .iter()
            .map(|lexer| lexer.grammar.limits.dfa_states(Context::ALL.len() * states));
        let limit = limits.max().unwrap_or(0);
        let (mut seen, mut entered) = (HashSet::new(), HashSet::new());
        self.enter([ModeId::MAIN; 2], None, Vec::new(), Context::Edge);
        while let Some(Reverse((length, index))) = self.pending.pop() {
            if self
                .found
                .as_ref()
                .is_some_and(|&(found, _)| found <= length)
                || self.doubts.len() > MOST_DOUBTS
            {
                break;
            }
            if !seen.insert(self.nodes[index].pair) {
                continue;
            }
            if seen.len() > limit {
                let fault = Diagnostic::new(format!(
                    "comparing the two takes more than the limit of {limit} pairs of states"
                ));
                return Err(fault.help(Limit::DfaStates.flag_help(limit)));
            }
            if entered.insert(self.nodes[index].pair.modes) {
                self.compare_ends(index);
            }
            if self.nodes[index].pair.character.is_complete() {
                self.compare_accepts(index);
                self.compare_cuts(index);
            }
            self.advance(index, &seen);
        }
        Ok(())
    }

    /// Queues the start of a token in `modes`: here, and after each other kind of byte, as an
    /// error or a `pop` may leave one.
    fn enter(&mut self, modes: [ModeId; 2], parent: Option<usize>, added: Vec<u8>, last: Context) {
        let others = NEIGHBOURS.iter().filter(|_| self.sees_context);
        let others = others.map(|&byte| {
            (
                [added.as_slice(), &[byte]].concat(),
                Context::of(Some(byte)),
            )
        });
        for (added, last) in [(added.clone(), last)]
            .into_iter()
            .chain(others)
            .collect::<Vec<_>>()
        {
            let states = [0, 1].map(|side| {
                Some(self.lexers[side].stages.minimal.dfa.starts[modes[side].0].after(last))
            });
            self.push(
                Pair {
                    modes,
                    states,
                    last,
                    character: Utf8Progress::default(),
                },
                parent,
                added,
            )
            .is_start = true;
        }
    }

    fn push(&mut self, mut pair: Pair, parent: Option<usize>, added: Vec<u8>) -> &mut Node {
        if !self.sees_context {
            pair.last = Context::Other;
        }
        let length = parent.map_or(0, |parent| self.nodes[parent].length) + self.length_of(&added);
        self.pending.push(Reverse((length, self.nodes.len())));
        self.nodes.push(Node {
            pair,
            parent,
            added,
            is_start: false,
            length,
        });
        self.nodes.last_mut().expect("one has just been added")
    }

    fn advance(&mut self, index: usize, seen: &HashSet<Pair>) {
        let pair = self.nodes[index].pair;
        let (lexers, alphabet) = (self.lexers, self.lexers[0].alphabet());
        let states =
            [0, 1].map(|side| Some(lexers[side].stages.minimal.dfa.state(pair.states[side]?)));
        let edges = states
            .iter()
            .flatten()
            .flat_map(|state| state.input_edges());
        let mut bounds: Vec<Symbol> = edges.flat_map(|it| [it.first, it.last + 1]).collect();
        bounds.extend(Context::BOUNDS.into_iter().chain(Utf8Progress::BOUNDS));
        bounds.sort();
        bounds.dedup();
        let mut symbols = Vec::from_iter(
            bounds
                .windows(2)
                .map(|run| readable_symbol(run[0], run[1] - 1)),
        );
        symbols.sort_by_key(|&symbol| Set::awkwardness(symbol));
        let mut reached = HashSet::new();
        for symbol in symbols {
            let character = match take_text(lexers) {
                true => alphabet.progress(pair.character, symbol),
                false => Some(pair.character),
            };
            let Some(character) = character else { continue };
            let next = Pair {
                states: states.map(|state| state?.next(symbol)),
                last: match self.sees_context {
                    true => Context::of_symbol(Some(symbol)),
                    false => Context::Other,
                },
                character,
                ..pair
            };
            if next.states != [None; 2] && !seen.contains(&next) && reached.insert(next) {
                self.push(next, Some(index), alphabet.spell([symbol]));
            }
        }
    }

    fn text(&self, index: usize) -> Vec<u8> {
        let path: Vec<usize> =
            std::iter::successors(Some(index), |&node| self.nodes[node].parent).collect();
        path.iter()
            .rev()
            .flat_map(|&node| &self.nodes[node].added)
            .copied()
            .collect()
    }

    /// Where in the node's text its last token starts.
    fn token_start(&self, index: usize) -> usize {
        let mut path = std::iter::successors(Some(index), |&node| self.nodes[node].parent);
        let start = path.find(|&node| self.nodes[node].is_start);
        start.map_or(0, |start| self.text(start).len())
    }

    fn length_of(&self, text: &[u8]) -> usize {
        text.iter()
            .filter(|&&byte| !take_text(self.lexers) || byte & 0xC0 != 0x80)
            .count()
    }
}
