//! Sets of symbols.

use lexloom_nfa::{NumberMap, Symbol};
use lexloom_syntax::merge_ranges;

/// Symbols from here on are words such as `digit`, which a table may have for columns.
pub const FIRST_WORD: Symbol = 0x11_0000;

/// Inclusive ranges, ascending and apart.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Set(Vec<(Symbol, Symbol)>);

impl FromIterator<(Symbol, Symbol)> for Set {
    fn from_iter<T: IntoIterator<Item = (Symbol, Symbol)>>(ranges: T) -> Self {
        Self(merge_ranges(ranges))
    }
}

impl Set {
    /// The symbols from `first` through `last`.
    pub fn range(first: Symbol, last: Symbol) -> Self {
        Self(vec![(first, last)])
    }

    /// Every character: all codes but the surrogates.
    pub fn chars() -> Self {
        Self(vec![(0, 0xD7FF), (0xE000, 0x10_FFFF)])
    }

    /// Its ranges, in ascending order.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    /// Its least symbol.
    pub fn first(&self) -> Option<Symbol> {
        self.0.first().map(|range| range.0)
    }

    /// How many symbols it has.
    pub fn len(&self) -> usize {
        self.0
            .iter()
            .map(|&(first, last)| (last - first + 1) as usize)
            .sum()
    }

    /// Whether it has no symbol.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether it has this symbol.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let range = self.0.get(self.0.partition_point(|range| range.1 < symbol));
        range.is_some_and(|range| range.0 <= symbol)
    }

    /// The member that reads best in an example.
    pub fn example(&self) -> Option<Symbol> {
        let candidates = self
            .0
            .iter()
            .map(|&(first, last)| lexloom_dfa::readable_symbol(first, last));
        candidates.min_by_key(|&symbol| Self::awkwardness(symbol))
    }

    /// Sorts symbols that read well before those that do not.
    pub fn awkwardness(symbol: Symbol) -> (u8, Symbol) {
        let tier = match char::from_u32(symbol) {
            Some('a'..='z') => 0,
            Some('0'..='9' | 'A'..='Z') => 1,
            Some(' '..='~') => 2,
            _ => 3,
        };
        (tier, symbol)
    }

    /// Its symbols that `other` lacks.
    pub fn minus(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        for &(mut first, last) in &self.0 {
            let holes = &other.0[other.0.partition_point(|hole| hole.1 < first)..];
            for hole in holes.iter().take_while(|hole| hole.0 <= last) {
                if hole.0 > first {
                    kept.push((first, hole.0 - 1));
                }
                first = hole.1 + 1;
            }
            if first <= last {
                kept.push((first, last));
            }
        }
        Self(kept)
    }

    /// Its symbols that `other` has too.
    pub fn and(&self, other: &Self) -> Self {
        self.minus(&self.minus(other))
    }
}

/// The classes of symbols that no set tells apart, by lowest member, without symbols in no set.
pub fn partition<'s>(sets: impl Iterator<Item = &'s Set> + Clone) -> Vec<Set> {
    let ranges = sets.clone().flat_map(Set::ranges);
    let mut bounds: Vec<Symbol> = ranges
        .flat_map(|&(first, last)| [first, last + 1])
        .collect();
    bounds.sort_unstable();
    bounds.dedup();
    // For each run between two bounds; 0 is the class of symbols in no set.
    let mut class_of = vec![0; bounds.len()];
    let mut split_into = vec![0];
    for set in sets {
        let first_new = split_into.len();
        for &(first, last) in set.ranges() {
            let runs = bounds.partition_point(|&bound| bound < first)
                ..bounds.partition_point(|&bound| bound <= last);
            for class in &mut class_of[runs] {
                if split_into[*class] < first_new {
                    split_into[*class] = split_into.len();
                    split_into.push(0);
                }
                *class = split_into[*class];
            }
        }
    }
    let mut classes: Vec<Set> = Vec::new();
    let mut places = NumberMap::default();
    for (run, class) in bounds
        .windows(2)
        .zip(class_of)
        .filter(|&(_, class)| class != 0)
    {
        let place = *places.entry(class).or_insert(classes.len());
        classes.resize_with(classes.len().max(place + 1), Set::default);
        classes[place].0.push((run[0], run[1] - 1));
    }
    classes
}

#[cfg(test)]
mod tests {
    use super::{Set, partition};

    #[test]
    fn subtraction_leaves_the_pieces_between_holes() {
        let holes: Set = [(0, 2), (5, 5), (9, 22)].into_iter().collect();
        let set: Set = [(20, 30), (1, 7), (8, 10)].into_iter().collect();
        assert_eq!(set.minus(&holes).ranges(), [(3, 4), (6, 8), (23, 30)]);
        assert_eq!(
            set.and(&holes).ranges(),
            [(1, 2), (5, 5), (9, 10), (20, 22)]
        );
    }

    #[test]
    fn a_partition_has_a_class_for_each_combination() {
        let sets = [
            Set::range(1, 9),
            Set::range(4, 4),
            Set::range(8, 12),
            Set::range(20, 20),
        ];
        let classes = partition(sets.iter());
        let ranges: Vec<_> = classes.iter().map(Set::ranges).collect();
        assert_eq!(
            ranges,
            [
                &[(1, 3), (5, 7)][..],
                &[(4, 4)],
                &[(8, 9)],
                &[(10, 12)],
                &[(20, 20)]
            ]
        );
    }
}
