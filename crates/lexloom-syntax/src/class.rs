//! Sets of characters or bytes.

use std::sync::LazyLock;

use regex_syntax::ast;
use regex_syntax::hir::{self, Hir, HirKind};

/// Sorts inclusive ranges, and joins those that touch or overlap.
pub fn merge_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Vec<(u32, u32)> {
    let mut ranges: Vec<_> = ranges.into_iter().collect();
    ranges.sort();
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1;
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    ranges
}

/// What the members of a [`Class`] are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    /// Unicode scalar values, matched as UTF-8.
    Char,
    /// Raw bytes, at least one of them outside ASCII.
    Byte,
}

/// A set of characters or bytes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    unit: Unit,
    ranges: Vec<(u32, u32)>,
}

impl Class {
    /// The set that matches nothing.
    pub fn empty() -> Self {
        Self {
            unit: Unit::Char,
            ranges: Vec::new(),
        }
    }

    /// One character.
    pub fn of_char(character: char) -> Self {
        Self {
            unit: Unit::Char,
            ranges: vec![(character.into(), character.into())],
        }
    }

    /// The characters of `\w`.
    pub fn word() -> &'static Self {
        static WORD: LazyLock<Class> = LazyLock::new(|| Class::of_escape(r"\w"));
        &WORD
    }

    pub(crate) fn of_escape(escape: &'static str) -> Self {
        let tree = ast::parse::Parser::new().parse(escape);
        let tree = tree.expect("the escape is a valid pattern");
        let hir = hir::translate::Translator::new().translate("", &tree);
        Self::of_hir(&hir.expect("the tables of Unicode are built in"))
    }

    pub(crate) fn contains(&self, code: u32) -> bool {
        let at = self.ranges.partition_point(|&(_, last)| last < code);
        self.ranges.get(at).is_some_and(|&(first, _)| first <= code)
    }

    /// Whether every member is in one of `others`. Classes with another [`Unit`] are ignored.
    pub(crate) fn is_covered_by(&self, others: &[&Self]) -> bool {
        let alike = others.iter().filter(|other| other.unit == self.unit);
        let ranges = merge_ranges(alike.flat_map(|other| other.ranges.iter().copied()));
        self.ranges.iter().all(|&(low, high)| {
            let at = ranges.partition_point(|&(_, end)| end < high);
            ranges.get(at).is_some_and(|&(start, _)| start <= low)
        })
    }

    /// Characters or bytes.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// Inclusive ranges, ascending and apart. A range of characters may span the surrogates.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// Whether every member is a single byte.
    pub fn is_single_byte(&self) -> bool {
        self.unit == Unit::Byte || self.ranges.last().is_none_or(|&(_, last)| last < 0x80)
    }

    pub(crate) fn of_literal_char(character: char, ignore_case: bool) -> Self {
        if !ignore_case {
            return Self::of_char(character);
        }
        let mut set = hir::ClassUnicode::new([hir::ClassUnicodeRange::new(character, character)]);
        set.case_fold_simple();
        Self::of_chars(&set)
    }

    pub(crate) fn of_literal_byte(byte: u8, ignore_case: bool) -> Self {
        let mut set = hir::ClassBytes::new([hir::ClassBytesRange::new(byte, byte)]);
        if ignore_case {
            set.case_fold_simple();
        }
        Self::of_bytes(&set)
    }

    /// The set that a translated literal, dot or class stands for.
    pub(crate) fn of_hir(hir: &Hir) -> Self {
        match hir.kind() {
            HirKind::Class(hir::Class::Unicode(set)) => Self::of_chars(set),
            HirKind::Class(hir::Class::Bytes(set)) => Self::of_bytes(set),
            HirKind::Literal(hir::Literal(bytes)) => {
                match std::str::from_utf8(bytes)
                    .ok()
                    .and_then(|text| text.chars().next())
                {
                    Some(character) => Self::of_char(character),
                    None => Self::of_literal_byte(bytes[0], false),
                }
            }
            other => unreachable!("a one-character pattern was translated to {other:?}"),
        }
    }

    fn of_chars(set: &hir::ClassUnicode) -> Self {
        let ranges = set
            .iter()
            .map(|range| (range.start().into(), range.end().into()))
            .collect();
        Self {
            unit: Unit::Char,
            ranges,
        }
    }

    fn of_bytes(set: &hir::ClassBytes) -> Self {
        let ranges = set
            .iter()
            .map(|range| (range.start().into(), range.end().into()))
            .collect();
        Self {
            unit: if set.is_ascii() {
                Unit::Char
            } else {
                Unit::Byte
            },
            ranges,
        }
    }
}
