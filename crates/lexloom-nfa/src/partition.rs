//! The characters beyond ASCII, in classes that no pattern tells apart.

use std::ops::Range;

use lexloom_syntax::effort::{Meter, Spent};

use crate::{NumberMap, Symbol};

/// The first code beyond ASCII, and the symbol of the first class.
pub const FIRST_WIDE: Symbol = 0x80;

const END: u32 = char::MAX as u32 + 1;
const SURROGATES: Range<u32> = 0xD800..0xE000;

/// Classes that hold each character beyond ASCII once. Their symbols are in the order of their
/// lowest members, so a range of characters is at most one range of symbols.
#[derive(Debug, PartialEq, Eq)]
pub struct Partition {
    /// Ascending: the first code of each run of one class, and the symbol of that.
    runs: Vec<(u32, Symbol)>,
    /// The inclusive ranges of each class, ascending and without surrogates.
    members: Vec<Vec<(u32, u32)>>,
}

impl Partition {
    /// The fewest classes such that each of `sets` is a union of classes. A set is a list of
    /// inclusive ranges.
    pub(crate) fn new<'s>(
        sets: impl Iterator<Item = &'s [(u32, u32)]> + Clone,
        meter: Meter<'_>,
    ) -> Result<Self, Spent> {
        let bounds = sets
            .clone()
            .flatten()
            .flat_map(|&(first, last)| [first, last + 1]);
        // Surrogates never occur, so they go with the run before them.
        let bounds = bounds.map(|at| {
            if SURROGATES.contains(&at) {
                SURROGATES.end
            } else {
                at
            }
        });
        let mut starts: Vec<u32> = bounds.chain([FIRST_WIDE]).collect();
        starts.retain(|start| (FIRST_WIDE..END).contains(start));
        starts.sort();
        starts.dedup();
        // Runs with equal labels are in one class. Each set splits every class that it overlaps, by
        // giving the overlap a new label.
        let (mut labels, mut shares) = (vec![0; starts.len()], vec![0]);
        for set in sets {
            let first_new = shares.len();
            for &(first, last) in set {
                let runs = starts.partition_point(|&start| start < first)
                    ..starts.partition_point(|&start| start <= last);
                meter.spend(32 + 8 * runs.len())?;
                for label in &mut labels[runs] {
                    if shares[*label] < first_new {
                        shares[*label] = shares.len();
                        shares.push(0);
                    }
                    *label = shares[*label];
                }
            }
        }
        let mut partition = Self {
            runs: Vec::with_capacity(starts.len()),
            members: Vec::new(),
        };
        let mut classes = NumberMap::default();
        for (run, (&start, label)) in starts.iter().zip(labels).enumerate() {
            let class = *classes.entry(label).or_insert(partition.members.len());
            partition.add(start..starts.get(run + 1).map_or(END, |&next| next), class);
        }
        Ok(partition)
    }

    fn add(&mut self, codes: Range<u32>, class: usize) {
        self.runs.push((codes.start, FIRST_WIDE + class as Symbol));
        if class == self.members.len() {
            self.members.push(Vec::new());
        }
        let below = codes.start..codes.end.min(SURROGATES.start);
        let above = codes.start.max(SURROGATES.end)..codes.end;
        for part in [below, above].into_iter().filter(|part| !part.is_empty()) {
            self.members[class].push((part.start, part.end - 1));
        }
    }

    /// The inclusive ranges of each class.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = &[(u32, u32)]> + Clone {
        self.members.iter().map(Vec::as_slice)
    }

    /// The inclusive ranges of the class with this symbol.
    pub fn members(&self, symbol: Symbol) -> &[(u32, u32)] {
        &self.members[(symbol - FIRST_WIDE) as usize]
    }

    /// Ascending: the first code of each run of one class, and the symbol of that.
    pub fn runs(&self) -> &[(u32, Symbol)] {
        &self.runs
    }

    pub(crate) fn symbol_of(&self, character: char) -> Symbol {
        self.runs[self.runs.partition_point(|run| run.0 <= character.into()) - 1].1
    }

    pub(crate) fn lowest(&self, symbol: Symbol) -> u32 {
        match symbol {
            ..FIRST_WIDE => symbol,
            _ => self.members(symbol)[0].0,
        }
    }

    /// The symbols of a union of classes and of characters of ASCII.
    pub(crate) fn symbols_of(&self, set: &[(u32, u32)]) -> Vec<(Symbol, Symbol)> {
        let symbols_below = |code: u32| match code {
            ..=FIRST_WIDE => code,
            _ => FIRST_WIDE + self.members.partition_point(|it| it[0].0 < code) as Symbol,
        };
        let mut symbols: Vec<(Symbol, Symbol)> = Vec::new();
        let last_lowest = self.members[self.members.len() - 1][0].0;
        for &(first, last) in set.iter().take_while(|range| range.0 <= last_lowest) {
            let (start, end) = (symbols_below(first), symbols_below(last + 1));
            match symbols.last_mut() {
                _ if start == end => {}
                Some(before) if before.1 + 1 == start => before.1 = end - 1,
                _ => symbols.push((start, end - 1)),
            }
        }
        symbols
    }
}
