//! Groups the characters beyond ASCII that no pattern tells apart, and writes their trie.

use std::collections::HashMap;

use lexloom_nfa::{NumberMap, effort};
use lexloom_syntax::Class;

const FIRST: u32 = 0x80;
const END: u32 = 0x11_0000;
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

/// The characters beyond ASCII, in groups that behave alike.
pub(super) struct CharGroups {
    /// The first code of each run, ascending, and its group.
    runs: Vec<(u32, usize)>,
    /// A member of each group; the groups with most members come first.
    pub examples: Vec<char>,
}

impl CharGroups {
    pub fn new(classes: &[Class]) -> Self {
        let ranges = classes.iter().flat_map(|class| class.ranges());
        let mut starts: Vec<u32> = ranges
            .flat_map(|&(first, last)| [first, last + 1])
            .collect();
        // Surrogates never occur, so they go with the run before them.
        for start in starts.iter_mut().filter(|start| SURROGATES.contains(start)) {
            *start = SURROGATES.end;
        }
        starts.push(FIRST);
        starts.retain(|start| (FIRST..END).contains(start));
        starts.sort();
        starts.dedup();
        let mut labels = vec![0; starts.len()];
        let mut label_count = 1;
        for class in classes.iter().take_while(|_| !effort::is_spent()) {
            let mut inside: HashMap<usize, usize> = HashMap::new();
            for &(first, last) in class.ranges() {
                let runs =
                    starts.partition_point(|&s| s < first)..starts.partition_point(|&s| s <= last);
                effort::spend(8 * runs.len());
                for label in &mut labels[runs] {
                    let fresh = label_count + inside.len();
                    *label = *inside.entry(*label).or_insert(fresh);
                }
            }
            label_count += inside.len();
        }
        // Each label's size and first code.
        let mut groups: HashMap<usize, (u32, u32)> = HashMap::new();
        for (run, (&start, &label)) in starts.iter().zip(&labels).enumerate() {
            groups.entry(label).or_insert((0, start)).0 +=
                starts.get(run + 1).unwrap_or(&END) - start;
        }
        let mut order: Vec<_> = groups
            .into_iter()
            .map(|(label, (size, first))| (END - size, first, label))
            .collect();
        order.sort();
        let group_of: HashMap<usize, usize> = order
            .iter()
            .enumerate()
            .map(|(group, &(.., label))| (label, group))
            .collect();
        Self {
            runs: starts
                .into_iter()
                .zip(labels.iter().map(|label| group_of[label]))
                .collect(),
            examples: order
                .iter()
                .filter_map(|&(_, first, _)| char::from_u32(first))
                .collect(),
        }
    }

    /// The section that gives each character's column.
    pub fn trie(&self, column_of_group: &dyn Fn(usize) -> u8) -> Vec<u8> {
        const UNIT: usize = 32;
        let mut columns = vec![column_of_group(0); END as usize];
        for (run, &(start, group)) in self.runs.iter().enumerate() {
            let end = self.runs.get(run + 1).map_or(END, |next| next.0);
            columns[start as usize..end as usize].fill(column_of_group(group));
        }
        let blocks = columns.chunks(64 * 64);
        let mut trie = vec![0; (2 * blocks.len()).next_multiple_of(UNIT)];
        let mut known: NumberMap<Vec<u8>, [u8; 2]> = NumberMap::default();
        let mut place = |trie: &mut Vec<u8>, node: &[u8]| {
            known.get(node).copied().unwrap_or_else(|| {
                let place = ((trie.len() / UNIT) as u16).to_le_bytes();
                trie.extend_from_slice(node);
                known.insert(node.to_vec(), place);
                place
            })
        };
        let mut previous: (&[u8], [u8; 2]) = (&[], [0; 2]);
        for (index, block) in blocks.enumerate() {
            // Most blocks repeat the one before, and comparing is far cheaper than hashing.
            if block != previous.0 {
                let middle: Vec<u8> = block
                    .chunks(64)
                    .flat_map(|leaf| place(&mut trie, leaf))
                    .collect();
                previous = (block, place(&mut trie, &middle));
            }
            trie[2 * index..][..2].copy_from_slice(&previous.1);
        }
        trie
    }
}
