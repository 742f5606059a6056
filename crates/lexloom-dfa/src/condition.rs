//! Searches for a text after a match that makes some accepts hold and others fail.

use std::collections::VecDeque;

use lexloom_nfa::effort::{Meter, Spent};
use lexloom_nfa::{Alphabet, Context, NumberMap, PartId, Symbol, Utf8Progress};

use crate::{Accept, Dfa, DfaStateId, Start};

/// What a condition can see of the text before the end of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Before {
    /// The context of its last byte.
    pub context: Context,
    /// Whether its last character is a Unicode word character.
    pub word: bool,
}

/// What [`Tests::satisfy`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Satisfied {
    /// A shortest rest of the input on which every accept holds or fails as wanted.
    By(Vec<u8>),
    /// There is no such text.
    Never,
    /// The search grew too large.
    Unknown,
}

const MOST_STEPS: usize = 4_096;

/// How far one lookahead has got.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    At(DfaStateId),
    Decided(bool),
}

/// The first symbol of each range that example texts are drawn from, the most readable range first.
const READABLE: [Symbol; 4] = [b'a' as Symbol, b' ' as Symbol, 0, 0x7F];

/// The automata that conditions run.
pub struct Tests<'a> {
    /// The DFA that has an entry point for each condition.
    pub dfa: &'a Dfa,
    /// The entry point of a condition's part.
    pub start_of: &'a dyn Fn(PartId) -> Start,
    /// The DFA's alphabet.
    pub alphabet: &'a Alphabet,
    /// Whether only valid UTF-8 counts.
    pub is_text: bool,
}

/// Where a text has led the search.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Point {
    /// One for each accept.
    runs: Vec<Progress>,
    character: Utf8Progress,
    /// The context of the text's first symbol.
    next: Context,
}

impl Tests<'_> {
    /// Searches for a rest of the input on which each accept holds, or fails, as wanted.
    pub fn satisfy(
        &self,
        wanted: &[(Accept, bool)],
        before: Before,
        meter: Meter<'_>,
    ) -> Result<Satisfied, Spent> {
        let begin = |(accept, _): &(Accept, bool)| match accept.condition {
            Some(it) => Progress::At((self.start_of)(it.part()).after(before.context)),
            None => Progress::Decided(true),
        };
        // A run that is still open may yet come out either way.
        let may_be_as_wanted = |&(accept, want): &(Accept, bool), run: Progress, next: Context| {
            let Progress::Decided(matched) = run else {
                return !want || accept.after.contains(next);
            };
            let met = (accept.condition).is_none_or(|it| it.is_met(before.word, matched));
            (met && accept.after.contains(next)) == want
        };
        let after = |point: &Point, symbol: Option<Symbol>| {
            let next = match point.next {
                Context::Edge => Context::of_symbol(symbol),
                known => known,
            };
            let runs = wanted.iter().zip(&point.runs).map(|(wish, &run)| {
                Some(self.step(run, symbol)).filter(|&run| may_be_as_wanted(wish, run, next))
            });
            Some(Point {
                character: match symbol.filter(|_| self.is_text) {
                    Some(symbol) => self.alphabet.progress(point.character, symbol)?,
                    None => point.character,
                },
                runs: runs.collect::<Option<_>>()?,
                next,
            })
        };
        let start = Point {
            runs: wanted.iter().map(begin).collect(),
            character: Utf8Progress::default(),
            next: Context::Edge,
        };
        let (mut seen, mut pending) = (NumberMap::default(), VecDeque::from([(start, Vec::new())]));
        while let Some((point, text)) = pending.pop_front() {
            if point.character.is_complete() && after(&point, None).is_some() {
                return Ok(Satisfied::By(self.alphabet.spell(text)));
            }
            if seen.len() > MOST_STEPS {
                return Ok(Satisfied::Unknown);
            }
            let symbols = self.representative_symbols(&point.runs);
            meter.spend(symbols.len() * (32 + 4 * wanted.len()))?;
            for symbol in symbols {
                if let Some(next) =
                    after(&point, Some(symbol)).filter(|it| seen.insert(it.clone(), ()).is_none())
                {
                    pending.push_back((next, [text.as_slice(), &[symbol]].concat()));
                }
            }
        }
        Ok(Satisfied::Never)
    }

    /// Where a symbol leads, or the end of the input.
    fn step(&self, progress: Progress, symbol: Option<Symbol>) -> Progress {
        let Progress::At(id) = progress else {
            return progress;
        };
        let (state, next) = (self.dfa.state(id), Context::of_symbol(symbol));
        if state.accepts.iter().any(|it| it.after.contains(next)) {
            return Progress::Decided(true);
        }
        (symbol.and_then(|symbol| state.next(symbol)))
            .map_or(Progress::Decided(false), Progress::At)
    }

    /// One symbol from each range that no run tells apart, the most readable first.
    fn representative_symbols(&self, runs: &[Progress]) -> Vec<Symbol> {
        let mut symbols = [&Context::BOUNDS[..], &READABLE].concat();
        symbols.extend(
            Utf8Progress::BOUNDS
                .iter()
                .filter(|_| self.alphabet.is_bytes()),
        );
        for run in runs {
            if let &Progress::At(id) = run {
                let edges = self.dfa.state(id).input_edges().iter();
                symbols.extend(edges.flat_map(|edge| [edge.first, edge.last + 1]));
            }
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols.retain(|&symbol| (symbol as usize) < self.alphabet.symbol_count());
        let stretch = |symbol| (0..READABLE.len()).filter(move |&at| READABLE[at] <= symbol);
        symbols.sort_by_key(|&symbol| stretch(symbol).max_by_key(|&at| READABLE[at]));
        symbols
    }
}
