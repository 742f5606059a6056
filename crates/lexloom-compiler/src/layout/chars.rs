//! Writes the trie from a character to its class.

use lexloom_engine::tables::{Alphabet, Field, Section};
use lexloom_nfa::{FIRST_WIDE, NumberMap, Partition, Symbol};

use super::output::Output;

/// The children of each node but the root.
const WIDTH: u32 = 64;
const ROOT_WIDTH: u32 = 272;

pub(super) fn write(partition: &Partition, output: &mut Output) {
    let classes = partition.classes().len() as u32;
    output.set(Field::CharClasses, classes);
    if classes == 1 {
        return;
    }
    let bits = Alphabet::class_bits(classes) as usize;
    let mut trie = Trie {
        runs: partition.runs(),
        bits,
        bytes: vec![0; (2 * ROOT_WIDTH as usize).next_multiple_of(8 * bits)],
        known: NumberMap::default(),
        uniform: NumberMap::default(),
    };
    for index in 0..ROOT_WIDTH {
        let place = trie.node(index * WIDTH * WIDTH, WIDTH * WIDTH);
        trie.bytes[2 * index as usize..][..2].copy_from_slice(&place.to_le_bytes());
    }
    trie.bytes.push(0);
    *output.section(Section::Chars) = trie.bytes;
}

struct Trie<'a> {
    /// The partition's runs, from the run of the last code looked up. Codes are looked up in order.
    runs: &'a [(u32, Symbol)],
    bits: usize,
    bytes: Vec<u8>,
    known: NumberMap<Vec<u8>, u16>,
    /// The nodes whose codes are all in one class, as most are, keyed by that class and their size.
    uniform: NumberMap<(u32, u32), u16>,
}

impl Trie<'_> {
    /// The number of the node for `count` codes from `first` on.
    fn node(&mut self, first: u32, count: u32) -> u16 {
        let class = self.class(first);
        let is_uniform = self.runs.get(1).is_none_or(|next| next.0 >= first + count);
        if let Some(&known) = self.uniform.get(&(class, count)).filter(|_| is_uniform) {
            return known;
        }
        let node = match count {
            WIDTH => self.leaf(first),
            _ => (0..WIDTH)
                .flat_map(|at| self.node(first + WIDTH * at, WIDTH).to_le_bytes())
                .collect(),
        };
        let number = *self.known.entry(node).or_insert_with_key(|node| {
            self.bytes.extend_from_slice(node);
            ((self.bytes.len() - node.len()) / (8 * self.bits)) as u16
        });
        self.uniform
            .extend(is_uniform.then_some(((class, count), number)));
        number
    }

    fn leaf(&mut self, first: u32) -> Vec<u8> {
        let mut leaf = vec![0; 8 * self.bits + 1];
        for at in 0..WIDTH {
            let bit = at as usize * self.bits;
            let shifted = self.class(first + at) << (bit % 8);
            leaf[bit / 8] |= shifted as u8;
            leaf[bit / 8 + 1] |= (shifted >> 8) as u8;
        }
        leaf.pop();
        leaf
    }

    fn class(&mut self, code: u32) -> u32 {
        while self.runs.len() > 1 && self.runs[1].0 <= code {
            self.runs = &self.runs[1..];
        }
        self.runs[0].1 - FIRST_WIDE
    }
}
