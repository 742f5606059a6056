//! The header, and the sections that follow it.

/// How tables start: three letters and the format's number.
pub const MAGIC: [u8; 4] = *b"LXL\x03";

/// Stands for a missing state, entry, action or offset.
pub const NONE: u32 = u32::MAX;

/// The numbers in the header, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// 1 if the input is UTF-8 text, 0 if it is bytes.
    IsText,
    /// The action for the end of input, or [`NONE`]. [`UNLISTED`](crate::action::UNLISTED) leaves
    /// that to the exact scanner and [`Section::Ends`].
    EofAction,
    /// The action for unmatched text.
    UnmatchedAction,
    /// The most modes that the stack may hold.
    ModeDepth,
    /// The columns of the fused table that bytes and characters have; 0 if there is no table.
    Columns,
    /// The first row that is not for bailing.
    BailsEnd,
    /// 1 if no rule changes the mode.
    KeepsMode,
    /// 1 if a rule has a [`Closer`](super::Closer).
    HasClosers,
    /// The first row that means "a lexeme just ended".
    AfterEndingStart,
    /// The first of the rows that mean "a lexeme just ended, in its second way".
    AfterSecondEndingStart,
    /// The first row after those.
    AfterSecondEndingEnd,
}

impl Field {
    /// How many there are.
    pub const COUNT: usize = Self::AfterSecondEndingEnd as usize + 1;
}

/// The sections, in order. [`Dfa`](super::Dfa) and [`Fused`](super::Fused) describe theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// Per rule, then per further [way](super::Details::way) of one, then per rule for the end of
    /// input: its action, its [`Then`](super::Then) as operation × 256 + mode, and an offset
    /// into [`Self::Nests`] or [`NONE`].
    Rules,
    /// Per nested rule: the entry that matches its closer (value 0) or opener (value 1), then
    /// 256 bits for the bytes that can begin either.
    Nests,
    /// The DFA's start states.
    Entries,
    /// The DFA's states.
    States,
    /// The DFA's moves.
    Moves,
    /// The DFA's conditional accepts.
    Choices,
    /// Ascending: the states from which a scan can run on without bound and find nothing.
    Tracked,
    /// The column of each byte.
    ByteColumns,
    /// The column of each byte for a guess.
    GuessColumns,
    /// The column of each character beyond ASCII.
    Chars,
    /// The fused table's start rows.
    Starts,
    /// What each row of the fused table means.
    RowInfo,
    /// The fused table.
    Cells,
    /// Empty, or for each record of [`Self::Rules`], its [`Details`](super::Details).
    Details,
    /// Empty, or per mode: the rule for the end of input, and 1 if that is the mode's own.
    Ends,
    /// Each [`Tagged`](super::Tagged) DFA.
    Groups,
    /// Strings of bytes, each after its length.
    Strings,
}

impl Section {
    /// Every section.
    pub const ALL: [Self; 17] = [
        Self::Rules,
        Self::Nests,
        Self::Entries,
        Self::States,
        Self::Moves,
        Self::Choices,
        Self::Tracked,
        Self::ByteColumns,
        Self::GuessColumns,
        Self::Chars,
        Self::Starts,
        Self::RowInfo,
        Self::Cells,
        Self::Details,
        Self::Ends,
        Self::Groups,
        Self::Strings,
    ];
}

/// How many fields and sections a format has, and how many of the first are as they are today.
struct Layout {
    fields: (usize, usize),
    sections: (usize, usize),
    /// Fields among those that meant something else.
    void: &'static [Field],
}

impl Layout {
    const fn of(magic: &[u8]) -> Self {
        match magic {
            // Its fused table is of another kind, and is passed over.
            [b'L', b'X', b'L', 1, ..] => Self {
                fields: (10, Field::Columns as usize),
                sections: (12, Section::ByteColumns as usize),
                void: &[],
            },
            [b'L', b'X', b'L', 2, ..] => Self {
                fields: (11, 11),
                sections: (13, 13),
                void: &[Field::KeepsMode, Field::HasClosers],
            },
            [b'L', b'X', b'L', 3, ..] => Self {
                fields: (Field::COUNT, Field::COUNT),
                sections: (Section::ALL.len(), Section::ALL.len()),
                void: &[],
            },
            _ => panic!("these are not Lexloom tables of format 1 to 3; generate the lexer again"),
        }
    }
}

/// Tables cut into their parts. A part that their format lacks is 0 or empty.
pub(super) struct Parts<'t> {
    pub fields: [u32; Field::COUNT],
    pub sections: [&'t [u8]; Section::ALL.len()],
}

impl<'t> Parts<'t> {
    pub const fn read(bytes: &'t [u8]) -> Self {
        const fn cut(bytes: &[u8], length: usize) -> (&[u8], &[u8]) {
            bytes
                .split_at_checked(length)
                .expect("these Lexloom tables are cut short; generate the lexer again")
        }
        let Layout {
            fields: (all_fields, known_fields),
            sections: (all_sections, known_sections),
            mut void,
        } = Layout::of(bytes);
        let (header, mut rest) = cut(bytes, 4 * (1 + all_fields + all_sections));
        let mut parts = Self {
            fields: [0; Field::COUNT],
            sections: [&[]; Section::ALL.len()],
        };
        let mut index = 0;
        while index < known_fields {
            parts.fields[index] = word(header, 1 + index);
            index += 1;
        }
        while let [field, later @ ..] = void {
            (parts.fields[*field as usize], void) = (0, later);
        }
        index = 0;
        while index < all_sections {
            let section;
            (section, rest) = cut(rest, word(header, 1 + all_fields + index) as usize);
            // A pointer to an empty one would add a relocation to the binary.
            if index < known_sections && !section.is_empty() {
                parts.sections[index] = section;
            }
            index += 1;
        }
        parts
    }

    #[inline(always)]
    pub const fn field(&self, field: Field) -> u32 {
        self.fields[field as usize]
    }

    #[inline(always)]
    pub const fn section(&self, section: Section) -> &'t [u8] {
        self.sections[section as usize]
    }
}

/// The one way that made-up tables are reported.
#[cold]
#[inline(never)]
pub(crate) const fn damaged() -> ! {
    panic!("these Lexloom tables are damaged; generate the lexer again")
}

/// The `N` bytes at an offset.
#[inline(always)]
pub(super) const fn bytes_at<const N: usize>(bytes: &[u8], offset: usize) -> &[u8; N] {
    let Some((front, _)) = bytes.split_at_checked(offset.wrapping_add(N)) else {
        damaged()
    };
    let Some(found) = front.last_chunk() else {
        damaged()
    };
    found
}

/// One of a list of 32-bit numbers.
#[inline]
pub(super) const fn word(bytes: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(*bytes_at(bytes, 4 * index))
}

/// The first of some [strings](Section::Strings), and those after it.
pub(super) fn first_string(strings: &[u8]) -> (&[u8], &[u8]) {
    let length = word(strings, 0) as usize;
    (strings[4..].split_at_checked(length)).unwrap_or_else(|| damaged())
}

/// The first `count` of them.
pub(super) fn strings(mut rest: &[u8], count: usize) -> impl Iterator<Item = &[u8]> {
    (0..count).map(move |_| {
        let string;
        (string, rest) = first_string(rest);
        string
    })
}

/// One of a list of 16-bit numbers.
#[inline]
pub(super) const fn cell(bytes: &[u8], index: usize) -> u16 {
    u16::from_le_bytes(*bytes_at(bytes, 2 * index))
}
