//! What the columns of the fused table stand for, before equal ones are merged.

use std::ops::Range;

use lexloom_engine::tables::Section;
use lexloom_grammar::Input;
use lexloom_nfa::Context;

use super::chars::CharGroups;
use super::output::Output;
use super::source::Source;

/// The most columns for characters beyond ASCII. The smallest groups share the last.
const MOST_CHAR_COLUMNS: usize = 96;

pub(super) enum Column {
    /// A run of bytes that no state tells apart, by its first.
    Byte(u8),
    /// The first byte of a character beyond ASCII, standing for the whole character. The column
    /// can be followed where these examples agree; with none, it never can.
    Chars(Vec<char>),
    /// Any later byte of such a character.
    Following,
    /// The end of the input.
    End,
}

impl Column {
    pub fn context(&self) -> Context {
        match self {
            Self::Byte(byte) => Context::of(Some(*byte)),
            Self::End => Context::Edge,
            Self::Chars(_) | Self::Following => Context::Other,
        }
    }
}

pub(super) struct Columns {
    /// Bytes ascending, then for text each group of characters, all of them together and
    /// `Following`, and `End` last.
    pub list: Vec<Column>,
    of_byte: Vec<usize>,
    groups: Option<CharGroups>,
}

impl Columns {
    /// Each of `singled_out` gets a column to itself.
    pub fn new(source: Source<'_>, singled_out: impl Iterator<Item = u8>) -> Self {
        let is_text = source.grammar.input == Input::Text;
        let mut starts_run = [false; 257];
        for edge in source
            .dfa
            .states
            .iter()
            .flat_map(|state| state.input_edges())
        {
            starts_run[edge.first as usize] = true;
            starts_run[edge.last as usize + 1] = true;
        }
        for byte in singled_out.map(usize::from) {
            (starts_run[byte], starts_run[byte + 1]) = (true, true);
        }
        let (mut list, mut of_byte): (Vec<Column>, _) = (Vec::new(), Vec::new());
        for byte in 0..=if is_text { 0x7F } else { 0xFF } {
            let same_context = list
                .last()
                .is_some_and(|last| last.context() == Context::of(Some(byte)));
            if starts_run[usize::from(byte)] || !same_context {
                list.push(Column::Byte(byte));
            }
            of_byte.push(list.len() - 1);
        }
        let groups = source
            .automaton
            .wide_classes
            .as_deref()
            .filter(|_| is_text)
            .map(CharGroups::new);
        if is_text {
            let examples = groups.as_ref().map_or(&[][..], |groups| &groups.examples);
            let (own, shared) =
                examples.split_at(examples.len().min(MOST_CHAR_COLUMNS).saturating_sub(1));
            list.extend(own.iter().map(|&example| Column::Chars(vec![example])));
            list.extend([shared, examples].map(|examples| Column::Chars(examples.to_vec())));
            list.push(Column::Following);
        }
        list.push(Column::End);
        Self {
            list,
            of_byte,
            groups,
        }
    }

    /// The place in the list of a byte that has a column of its own, as all of ASCII does.
    pub fn of_byte(&self, byte: u8) -> usize {
        self.of_byte[usize::from(byte)]
    }

    /// The places in the list of the columns that a byte can have.
    pub fn all_of_byte(&self, byte: u8) -> Range<usize> {
        match self.of_byte.get(usize::from(byte)) {
            Some(&column) => column..column + 1,
            None => self.of_chars(),
        }
    }

    /// The places of the [`Column::Chars`]. In text, `Following` comes next.
    pub fn of_chars(&self) -> Range<usize> {
        let first = self.of_byte[self.of_byte.len() - 1] + 1;
        first..(self.list.len() - 2).max(first)
    }

    /// Writes the way from input to columns, given what each column was merged into.
    pub fn write(&self, merged: &[u8], output: &mut Output) {
        let mut map: Vec<u8> = self.of_byte.iter().map(|&column| merged[column]).collect();
        if let [of_chars @ .., of_all] = &merged[self.of_chars()] {
            let differ = of_chars.iter().any(|column| column != of_all);
            if let Some(groups) = self.groups.as_ref().filter(|_| differ) {
                *output.section(Section::Chars) =
                    groups.trie(&|group| of_chars[group.min(of_chars.len() - 1)]);
            }
            map.resize(0xC0, merged[self.of_chars().end]);
            map.resize(0x100, *of_all);
        }
        *output.section(Section::ByteColumns) = map;
    }
}
