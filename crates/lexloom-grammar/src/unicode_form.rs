//! Which form of Unicode a file is in, judged by its first bytes.

/// Fewer letters than this, each ended by a zero, could as well be UTF-8.
const FEWEST_UNITS: usize = 4;

/// While more may come, a first word must be this long to be taken for UTF-16.
const FEWEST_UNITS_SO_FAR: usize = 8;

/// The byte-order marks. One that starts with another comes before it.
const MARKS: [(&[u8], UnicodeForm); 5] = [
    (b"\xFF\xFE\0\0", UnicodeForm::Utf32),
    (b"\0\0\xFE\xFF", UnicodeForm::Utf32),
    (b"\xEF\xBB\xBF", UnicodeForm::Utf8),
    (b"\xFF\xFE", UnicodeForm::Utf16(ByteOrder::Little)),
    (b"\xFE\xFF", UnicodeForm::Utf16(ByteOrder::Big)),
];

/// A way to save Unicode text as bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnicodeForm {
    /// What a file is taken for unless it shows otherwise.
    Utf8,
    /// Known by its mark, or guessed.
    Utf16(ByteOrder),
    /// Known by its mark, only so that it can be refused by name.
    Utf32,
}

/// Which byte of a UTF-16 code unit comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    /// The low one.
    Little,
    /// The high one.
    Big,
}

impl ByteOrder {
    const ALL: [Self; 2] = [Self::Little, Self::Big];

    /// The code units in these bytes, without an odd last byte.
    pub fn units(self, bytes: &[u8]) -> impl ExactSizeIterator<Item = u16> {
        bytes.chunks_exact(2).map(move |pair| match self {
            Self::Little => u16::from_le_bytes([pair[0], pair[1]]),
            Self::Big => u16::from_be_bytes([pair[0], pair[1]]),
        })
    }
}

impl UnicodeForm {
    /// How much of a file is judged.
    pub const HEAD_BYTES: usize = 1024;

    /// The form that a byte-order mark at the start declares, and the length of the mark.
    pub fn from_mark(bytes: &[u8]) -> Option<(Self, usize)> {
        let found = MARKS.iter().find(|(mark, _)| bytes.starts_with(mark));
        found.map(|&(mark, form)| (form, mark.len()))
    }

    /// Whether further bytes could make these a byte-order mark, or another one.
    pub fn is_partial_mark(bytes: &[u8]) -> bool {
        let continues = |mark: &[u8]| mark.len() > bytes.len() && mark.starts_with(bytes);
        MARKS.iter().any(|(mark, _)| continues(mark))
    }

    /// The form of a grammar or a table without a mark. None starts with a NUL, so a zero beside
    /// its first letter is enough, in whatever script it goes on.
    pub fn guess_for_grammar(bytes: &[u8]) -> Self {
        match (order_where_most(bytes, is_ascii), bytes) {
            (Some(order), _) => Self::Utf16(order),
            (None, [1..=0xFF, 0, ..]) => Self::Utf16(ByteOrder::Little),
            (None, [0, 1..=0xFF, ..]) => Self::Utf16(ByteOrder::Big),
            (None, _) => Self::Utf8,
        }
    }

    /// The form of text to lex without a mark; `None` while it is in doubt and more may come.
    /// UTF-16 shows itself by mostly being ASCII with a zero beside each byte.
    pub fn guess_for_input(bytes: &[u8], is_whole: bool) -> Option<Self> {
        let order = order_where_most(bytes, is_ascii);
        let is_sure = match order {
            _ if is_whole || bytes.len() >= Self::HEAD_BYTES => true,
            Some(order) => {
                let is_space = |unit| u8::try_from(unit).is_ok_and(|it| it.is_ascii_whitespace());
                order.units(bytes).len() >= FEWEST_UNITS_SO_FAR || order.units(bytes).any(is_space)
            }
            None => !may_start_utf16(bytes),
        };
        is_sure.then_some(order.map_or(Self::Utf8, Self::Utf16))
    }

    /// The UTF-16 that these bytes resemble: enough for a warning, though maybe not for a guess.
    pub fn suspected(bytes: &[u8]) -> Option<Self> {
        order_where_most(bytes, has_control_high_byte).map(Self::Utf16)
    }
}

/// The order in which the head is text in UTF-16 with some ASCII, and most units pass `test`.
fn order_where_most(bytes: &[u8], test: fn(u16) -> bool) -> Option<ByteOrder> {
    let head = &bytes[..bytes.len().min(UnicodeForm::HEAD_BYTES)];
    ByteOrder::ALL.into_iter().find(|order| {
        let units = || order.units(head);
        let is_whole = units().len() * 2 == head.len();
        let is_long = units().len() >= FEWEST_UNITS || units().any(is_line_feed);
        let is_text = units().any(is_ascii) && units().all(|it| it != 0);
        is_whole && is_long && is_text && units().filter(|&it| test(it)).count() * 2 > units().len()
    })
}

/// Whether the bytes open or end a line as UTF-16 does, or break UTF-8 as UTF-16 would.
fn may_start_utf16(bytes: &[u8]) -> bool {
    let fits = |order: ByteOrder| {
        let mut opening = order.units(bytes).take(FEWEST_UNITS);
        opening.all(|it| it != 0 && has_control_high_byte(it))
            || order.units(bytes).any(is_line_feed)
    };
    let fault = std::str::from_utf8(bytes).err();
    ByteOrder::ALL.into_iter().any(fits)
        || fault.is_some_and(|it| {
            it.error_len().is_some() && (it.valid_up_to() < 2 || bytes.contains(&0))
        })
}

fn is_ascii(unit: u16) -> bool {
    matches!(unit, 0x09..=0x0D | 0x20..=0x7E)
}

fn is_line_feed(unit: u16) -> bool {
    unit == b'\n'.into()
}

/// True of ASCII and most alphabets, whose high byte is one that text in UTF-8 seldom holds.
fn has_control_high_byte(unit: u16) -> bool {
    unit >> 8 < 0x20 && !is_ascii(unit >> 8)
}

#[cfg(test)]
mod tests {
    use super::ByteOrder::{Big, Little};
    use super::UnicodeForm::{self, Utf8, Utf16};

    #[test]
    fn a_stream_is_judged_as_soon_as_it_is_out_of_doubt() {
        for (bytes, expected) in [
            (&b"a "[..], Some(Utf8)),
            (b"a\xC3", Some(Utf8)),
            (b"caf\xE9\n", Some(Utf8)),
            (b"one\0", Some(Utf8)),
            (b"a\0bc", Some(Utf8)),
            (b"a\0\n\0", Some(Utf16(Little))),
            (b"\0a\0b\0c\0 ", Some(Utf16(Big))),
            (b"[\0a\0,\0b\0,\0c\0,\0d\0", Some(Utf16(Little))),
            (b"a", None),
            (b"a\0b\0c\0d\0", None),
            (b"a\0\n\0b", None),
            (b"\x9E\x8A", None),
            (b"a\tb\t", Some(Utf8)),
            (b"\x1F\x04\x40\x04", None),
            (b"\x04\x1F\x04\x40", None),
            (b"\x2D\x4E\n\0", None),
            (b"\x4E\x2D\0\n", None),
        ] {
            assert_eq!(
                UnicodeForm::guess_for_input(bytes, false),
                expected,
                "{bytes:?}"
            );
        }
    }

    #[test]
    fn a_grammar_in_utf16_may_start_with_any_script_or_go_on_in_it() {
        for text in ["# Русские слова", "語 = \"a\""] {
            let saved = |bytes_of: fn(u16) -> [u8; 2]| -> Vec<u8> {
                text.encode_utf16().flat_map(bytes_of).collect()
            };
            let guess = UnicodeForm::guess_for_grammar;
            assert_eq!(guess(&saved(u16::to_le_bytes)), Utf16(Little));
            assert_eq!(guess(&saved(u16::to_be_bytes)), Utf16(Big));
            assert_eq!(guess(text.as_bytes()), Utf8);
        }
    }
}
