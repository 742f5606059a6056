//! The table format, version 1.
//!
//! Users check generated tables in, so a released version is read for ever. Tables are one
//! byte string; numbers are little-endian, and 32 bits unless a section says otherwise. The
//! header holds [`MAGIC`], each [`Field`], and the length in bytes of each [`Section`]. The
//! sections follow in order.
//!
//! Nothing here is trusted. Made-up tables can give wrong tokens or a panic, but no unchecked
//! read uses them until every cell has been checked.

mod checked;
mod exact;
mod fused;

#[cfg(feature = "alloc")]
pub(crate) use checked::Checked;
pub(crate) use checked::Row;
pub use exact::{Choice, Dfa, Verdict, context_of};
pub use fused::{Fused, row_info};

/// How tables start: three letters and the format version.
pub const MAGIC: [u8; 4] = *b"LXL\x01";

/// Stands for a missing state, entry, action or offset.
pub const NONE: u32 = u32::MAX;

pub(crate) const DAMAGED: &str = "these Lexloom tables are damaged; generate the lexer again";

/// The numbers in the header, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// 1 if the input is UTF-8 text, 0 if it is bytes.
    IsText,
    /// The action for the end of input, or [`NONE`].
    EofAction,
    /// The action for unmatched text.
    UnmatchedAction,
    /// The most modes that the stack may hold.
    ModeDepth,
    /// The columns in use in a row of the fused table.
    Columns,
    /// The step from one row's id to the next.
    RowStep,
    /// The first row that means "a skip just ended".
    FirstAfterSkip,
    /// The first row that means "a token just ended".
    FirstAfterToken,
    /// The stand-in column of a character that [`Section::Chars`] must look up, or [`NONE`].
    LookupColumn,
    /// 1 if the row that a token starts in can depend on the byte before it.
    LooksBehind,
}

impl Field {
    /// How many there are.
    pub const COUNT: usize = Self::LooksBehind as usize + 1;
}

/// The sections, in order. [`Dfa`] and [`Fused`] describe theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// Per rule: its action, its [`Then`] as operation × 256 + mode, and an offset into
    /// [`Self::Nests`] or [`NONE`].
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
    /// The column of each character beyond ASCII.
    Chars,
    /// The fused table's start rows.
    Starts,
    /// What each row of the fused table means.
    RowInfo,
    /// The fused table.
    Cells,
}

impl Section {
    /// Every section.
    pub const ALL: [Self; 12] = [
        Self::Rules,
        Self::Nests,
        Self::Entries,
        Self::States,
        Self::Moves,
        Self::Choices,
        Self::Tracked,
        Self::ByteColumns,
        Self::Chars,
        Self::Starts,
        Self::RowInfo,
        Self::Cells,
    ];
}

/// What a rule does to the mode stack; the operations count from 0 in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    /// Nothing.
    Stay,
    /// Enters a mode, remembering the current one.
    Push(u8),
    /// Replaces the current mode.
    Switch(u8),
    /// Returns to the remembered mode.
    Pop,
}

impl Then {
    /// Its form in [`Section::Rules`].
    pub fn encode(self) -> u32 {
        match self {
            Self::Stay => 0,
            Self::Push(mode) => 0x100 | u32::from(mode),
            Self::Switch(mode) => 0x200 | u32::from(mode),
            Self::Pop => 0x300,
        }
    }

    fn decode(word: u32) -> Self {
        match word >> 8 {
            1 => Self::Push(word as u8),
            2 => Self::Switch(word as u8),
            3 => Self::Pop,
            _ => Self::Stay,
        }
    }
}

/// What follows from a rule's match.
#[derive(Clone, Copy, Debug)]
pub struct Rule<'t> {
    /// What to report.
    pub action: u32,
    /// What happens to the mode.
    pub then: Then,
    /// For a nested rule, how to find its end.
    pub nest: Option<Nest<'t>>,
}

/// The delimiters of a nested rule.
#[derive(Clone, Copy, Debug)]
pub struct Nest<'t> {
    /// The entry that accepts 0 for the closer and 1 for the opener.
    pub entry: u32,
    /// A bit for each byte that can begin either.
    pub first_bytes: &'t [u8],
}

/// A grammar's tables.
pub struct Tables<'t> {
    fields: [u32; Field::COUNT],
    sections: [&'t [u8]; Section::ALL.len()],
    dfa: Dfa<'t>,
    fused: Option<Fused<'t>>,
}

impl<'t> Tables<'t> {
    /// Reads the header. In a `static`, that happens at compile time.
    ///
    /// # Panics
    ///
    /// If `bytes` are not tables of this format.
    pub const fn new(bytes: &'t [u8]) -> Self {
        let header_bytes = 4 * (1 + Field::COUNT + Section::ALL.len());
        assert!(
            bytes.len() >= header_bytes && word(bytes, 0) == u32::from_le_bytes(MAGIC),
            "these are not Lexloom tables of format 1; generate the lexer again"
        );
        let mut fields = [0; Field::COUNT];
        let mut index = 0;
        while index < fields.len() {
            fields[index] = word(bytes, 1 + index);
            index += 1;
        }
        let mut rest = bytes.split_at(header_bytes).1;
        let mut sections = [rest; Section::ALL.len()];
        index = 0;
        while index < sections.len() {
            let length = word(bytes, 1 + Field::COUNT + index) as usize;
            assert!(
                length <= rest.len(),
                "these Lexloom tables are cut short; generate the lexer again"
            );
            (sections[index], rest) = rest.split_at(length);
            index += 1;
        }
        Self {
            fields,
            sections,
            dfa: Dfa::new(&sections),
            fused: Fused::new(&fields, &sections),
        }
    }

    /// One number of the header.
    #[inline]
    pub fn field(&self, field: Field) -> u32 {
        self.fields[field as usize]
    }

    /// One section's bytes.
    pub fn section(&self, section: Section) -> &'t [u8] {
        self.sections[section as usize]
    }

    /// Whether the input is UTF-8 text.
    #[inline]
    pub fn is_text(&self) -> bool {
        self.field(Field::IsText) != 0
    }

    /// The minimal DFA.
    #[inline]
    pub fn dfa(&self) -> &Dfa<'t> {
        &self.dfa
    }

    /// The fused table, unless the grammar has too many modes for one.
    #[inline]
    pub fn fused(&self) -> Option<&Fused<'t>> {
        self.fused.as_ref()
    }

    /// One rule.
    pub fn rule(&self, index: u32) -> Rule<'t> {
        let record = &self.section(Section::Rules)[12 * index as usize..];
        let nest = Some(word(record, 2))
            .filter(|&offset| offset != NONE)
            .map(|offset| {
                let nest = &self.section(Section::Nests)[offset as usize..];
                Nest {
                    entry: word(nest, 0),
                    first_bytes: &nest[4..36],
                }
            });
        Rule {
            action: word(record, 0),
            then: Then::decode(word(record, 1)),
            nest,
        }
    }
}

#[inline]
const fn word(bytes: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(bytes.as_chunks().0[index])
}
