//! Whether two rules find the same groups in every text that both match.
//!
//! Their tagged DFAs are run side by side. It is enough to know which registers hold the same
//! offset, and there are only so many ways for that to be, so the search ends.

use std::collections::{BTreeMap, HashMap, VecDeque};

use lexloom_compiler::Compiled;
use lexloom_dfa::{Accept, Dfa, DfaStateId, Register, Tagged, readable_symbol};
use lexloom_grammar::ModeId;
use lexloom_nfa::{Alphabet, Context, Symbol, Tag};
use lexloom_symbols::Set;

const MOST_POINTS: usize = 50_000;

/// How many texts of each sort are kept.
pub(super) const MOST_SAMPLES: usize = 16;

/// One side's way to match.
pub(super) struct Side<'a> {
    /// A tagged DFA takes it for granted that its text matches. This one knows.
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    mode: ModeId,
    accept: Accept,
    tagged: &'a Tagged,
    way: usize,
    /// The index of each group, by its name.
    groups: BTreeMap<&'a str, usize>,
}

/// A text that both sides match, after a byte of this context.
pub(super) type Sample = (Context, Vec<u8>);

/// What the search came across, shortest first.
#[derive(Default)]
pub(super) struct Samples {
    pub differing: Vec<Sample>,
    pub is_cut_short: bool,
    /// The text that first reached each pair of points.
    texts: Vec<Sample>,
    /// The moves into each pair.
    sources: Vec<Vec<Source>>,
    /// The pairs where both sides match with the same groups.
    ends: Vec<usize>,
}

/// The pair that a move leaves, and the text that it reads. A cut has none.
type Source = (usize, Vec<u8>);

impl Samples {
    /// For each move, a shortest text that takes it and has the same groups on both sides. So each
    /// group in turn gets other bytes and other lengths, while the rest stay as they are.
    pub fn agreeing(&self) -> Vec<Sample> {
        let mut rests = vec![None; self.texts.len()];
        let mut pending = VecDeque::from_iter(self.ends.iter().map(|&end| (end, Vec::new())));
        while let Some((pair, rest)) = pending.pop_front() {
            rests[pair].get_or_insert_with(|| {
                let sources = self.sources[pair].iter();
                pending
                    .extend(sources.map(|(from, read)| (*from, [read.as_slice(), &rest].concat())));
                rest
            });
        }
        let mut samples = Vec::new();
        for (sources, rest) in self.sources.iter().zip(&rests) {
            let Some(rest) = rest else { continue };
            samples.extend(sources.iter().map(|(from, read)| {
                let (before, text) = &self.texts[*from];
                (*before, [text, read.as_slice(), rest].concat())
            }));
        }
        samples.sort_by_key(|(_, text)| text.len());
        samples
    }
}

/// Stands for an offset. Equal ones stand for the same.
type Offset = usize;

const ABSENT: Offset = 0;

/// Beyond every offset that a register holds.
const HERE: Offset = Offset::MAX;

/// Where a text has led one side.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Point {
    state: DfaStateId,
    tagged: usize,
    registers: Vec<Offset>,
}

impl<'a> Side<'a> {
    /// `None` if the rule of `accept` has no groups.
    pub fn new(lexer: &Compiled<'a>, mode: ModeId, accept: Accept) -> Option<Self> {
        let rule = lexer.rule_of(accept.part);
        Some(Self {
            dfa: &lexer.stages.minimal.dfa,
            alphabet: lexer.alphabet(),
            mode,
            accept,
            tagged: &lexer.stages.automaton.groups(rule)?.tagged,
            way: lexer.way_of(&accept),
            groups: lexer
                .group_names(rule)
                .map(|(group, name)| (name, group))
                .collect(),
        })
    }

    /// Whether both are one automaton, which spares the search.
    pub fn is_copy_of(&self, other: &Self) -> bool {
        let states = |side: &Self| side.tagged.states.iter().map(|it| (&it.edges, &it.results));
        (self.way, &self.groups, self.tagged.starts)
            == (other.way, &other.groups, other.tagged.starts)
            && states(self).eq(states(other))
    }

    fn start(&self, before: Context) -> Point {
        let mut registers = vec![ABSENT; self.tagged.registers];
        registers[Register::HERE.0 as usize] = HERE;
        Point {
            state: self.dfa.starts[self.mode.0].after(before),
            tagged: self.tagged.starts[before as usize],
            registers,
        }
    }

    fn after(&self, point: &Point, symbol: Symbol) -> Option<Point> {
        let mut next = Point {
            state: self.dfa.state(point.state).next(symbol)?,
            ..point.clone()
        };
        if let Some(step) = self.tagged.states[point.tagged].next(symbol) {
            next.tagged = step.target;
            for &(to, from) in &step.copies {
                next.registers[to.0 as usize] = next.registers[from.0 as usize];
            }
        }
        Some(next)
    }

    /// Where the cuts of lazy rules may lead.
    fn cuts(&self, point: &Point) -> impl Iterator<Item = Point> {
        let state = self.dfa.state(point.state);
        let targets = state.accepts.iter().filter_map(|it| state.next(it.cut?));
        targets.map(|state| Point {
            state,
            ..point.clone()
        })
    }

    /// The symbols at which the moves change.
    fn bounds(&self, point: &Point) -> impl Iterator<Item = Symbol> {
        let own = self.dfa.state(point.state).input_edges().iter();
        let tagged = self.tagged.states[point.tagged].edges.iter();
        let own = own.flat_map(|edge| [edge.first, edge.last + 1]);
        own.chain(tagged.flat_map(|edge| [edge.first, edge.last + 1]))
    }

    /// The ends of each group, in the order of their names, if the match may end here.
    fn result(&self, point: &Point) -> Option<Vec<Option<[Offset; 2]>>> {
        let registers = self.tagged.states[point.tagged].results[self.way].as_ref()?;
        let spans = self.groups.values().map(|&group| {
            let ends = Tag::both(group)
                .map(|Tag(tag)| point.registers[registers[tag as usize].0 as usize]);
            (ends[0] != ABSENT).then_some(ends)
        });
        (self.dfa.state(point.state).accepts.contains(&self.accept)).then(|| spans.collect())
    }

    /// For each state of the DFA, whether the match can still come.
    fn hopeful_states(&self) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.dfa.states.len()];
        for id in self.dfa.ids() {
            for edge in &self.dfa.state(id).edges {
                sources[edge.target.index()].push(id);
            }
        }
        let accepts = |id: &DfaStateId| self.dfa.state(*id).accepts.contains(&self.accept);
        let mut pending: Vec<DfaStateId> = self.dfa.ids().filter(accepts).collect();
        let mut is_hopeful = vec![false; sources.len()];
        while let Some(id) = pending.pop() {
            is_hopeful[id.index()] = true;
            pending.append(&mut sources[id.index()]);
        }
        is_hopeful
    }
}

/// Goes through the texts that both sides match. Their groups must have the same names.
pub(super) fn sample(sides: &[Side<'_>; 2]) -> Samples {
    let is_hopeful = sides.each_ref().map(Side::hopeful_states);
    let starts = Context::ALL.map(|before| {
        (
            sides.each_ref().map(|side| side.start(before)),
            (before, Vec::new()),
            None,
        )
    });
    let (mut pending, mut seen) = (VecDeque::from(starts), HashMap::new());
    let mut samples = Samples::default();
    while let Some((points, (before, text), source)) = pending.pop_front() {
        if (0..2).any(|side| !is_hopeful[side][points[side].state.index()]) {
            continue;
        }
        // Each context has its own search, since the caller may be able to bring about only some.
        let fresh = seen.len();
        let pair = *seen.entry((before, points.clone())).or_insert(fresh);
        if pair != fresh {
            samples.sources[pair].extend(source);
            continue;
        }
        if seen.len() > MOST_POINTS {
            samples.is_cut_short = true;
            break;
        }
        samples.texts.push((before, text.clone()));
        samples.sources.push(Vec::from_iter(source));
        if let [Some(left), Some(right)] = [0, 1].map(|side| sides[side].result(&points[side])) {
            let kept = samples.differing.iter().filter(|(it, _)| *it == before);
            if left == right {
                samples.ends.push(pair);
            } else if kept.count() < MOST_SAMPLES {
                samples.differing.push((before, text.clone()));
            }
        }
        for side in 0..2 {
            for cut in sides[side].cuts(&points[side]) {
                let mut next = points.clone();
                next[side] = cut;
                pending.push_front((next, (before, text.clone()), Some((pair, Vec::new()))));
            }
        }
        for (symbol, read) in telling_symbols(sides, &points) {
            if let [Some(left), Some(right)] =
                [0, 1].map(|side| sides[side].after(&points[side], symbol))
            {
                let longer = [text.as_slice(), &read].concat();
                pending.push_back((
                    renumbered([left, right]),
                    (before, longer),
                    Some((pair, read)),
                ));
            }
        }
    }
    samples
}

/// Two symbols of each run that neither side tells apart, as a closer may; the most readable first.
/// Each comes with its text, and a class with two of those.
fn telling_symbols(sides: &[Side<'_>; 2], points: &[Point; 2]) -> Vec<(Symbol, Vec<u8>)> {
    let mut bounds: Vec<Symbol> = (0..2)
        .flat_map(|side| sides[side].bounds(&points[side]))
        .collect();
    bounds.sort_unstable();
    bounds.dedup();
    let runs = bounds.windows(2);
    let mut symbols: Vec<Symbol> = runs
        .flat_map(|run| {
            let (first, last) = (run[0], run[1] - 1);
            let best = readable_symbol(first, last);
            let other = if best < last { best + 1 } else { first };
            [best, other]
        })
        .collect();
    symbols.dedup();
    symbols.sort_by_key(|&symbol| Set::awkwardness(symbol));
    let alphabet = sides[0].alphabet;
    let texts = |symbol| {
        let codes = alphabet
            .members((symbol, symbol))
            .into_iter()
            .flat_map(|(first, last)| first..=last);
        let second = codes
            .filter_map(char::from_u32)
            .nth(1)
            .map(|it| it.to_string().into_bytes());
        [alphabet.spell([symbol])]
            .into_iter()
            .chain(second)
            .map(move |text| (symbol, text))
    };
    symbols.into_iter().flat_map(texts).collect()
}

/// Numbers the offsets in the order met, so that points which differ in nothing else are equal.
/// What was `HERE` on the last move becomes an offset like any other.
fn renumbered(mut points: [Point; 2]) -> [Point; 2] {
    let mut met = vec![ABSENT];
    for point in &mut points {
        for offset in &mut point.registers[Register::FIRST.0 as usize..] {
            *offset = met
                .iter()
                .position(|known| known == offset)
                .unwrap_or_else(|| {
                    met.push(*offset);
                    met.len() - 1
                });
        }
    }
    points
}
