//! What the columns of the fused table stand for, before equal ones are merged.

use lexloom_engine::tables::{Field, NONE, Section};
use lexloom_grammar::Input;
use lexloom_nfa::Context;

use super::chars::CharGroups;
use super::{Output, Source};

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
}

impl Column {
    pub fn context(&self) -> Context {
        match self {
            Self::Byte(byte) => Context::of(Some(*byte)),
            _ => Context::Other,
        }
    }
}

pub(super) struct Columns {
    /// Bytes ascending, then for text the characters, and `Following` last.
    pub list: Vec<Column>,
    of_byte: Vec<usize>,
    groups: Option<CharGroups>,
}

impl Columns {
    pub fn new(source: Source<'_>) -> Self {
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
            list.extend([Column::Chars(shared.to_vec()), Column::Following]);
        }
        Self {
            list,
            of_byte,
            groups,
        }
    }

    /// Writes the way from input to columns, given what each column was merged into.
    pub fn write(&self, merged: &[u8], output: &mut Output) {
        let mut map: Vec<u8> = self.of_byte.iter().map(|&column| merged[column]).collect();
        output.set(Field::LookupColumn, NONE);
        if let Some(Column::Following) = self.list.last() {
            let (&following, rest) = merged
                .split_last()
                .expect("there is a column for each in the list");
            let of_chars = &rest[self.of_byte[0x7F] + 1..];
            let mut first = of_chars[0];
            if let Some(groups) = &self.groups
                && of_chars.iter().any(|&column| column != first)
            {
                first = u8::MAX;
                output.set(Field::LookupColumn, first.into());
                *output.section(Section::Chars) =
                    groups.trie(&|group| of_chars[group.min(of_chars.len() - 1)]);
            }
            map.resize(0xC0, following);
            map.resize(0x100, first);
        }
        *output.section(Section::ByteColumns) = map;
    }
}
