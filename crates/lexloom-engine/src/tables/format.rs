//! The header, and the sections that follow it.

/// How tables start: three letters and the format's number.
pub const MAGIC: [u8; 4] = *b"LXL\x06";

/// Stands for a missing state, entry, action or offset.
pub const NONE: u32 = u32::MAX;

/// The numbers in the header, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// 1 if the input is UTF-8 text, 0 if it is bytes.
    IsText,
    /// The [action](crate::Action::encode) for the end of input, or [`NONE`] if there is none or
    /// [`Section::Ends`] has it.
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
    /// The classes of characters beyond ASCII, or 0 if the [symbols](super::Alphabet) are bytes.
    CharClasses,
    /// How many of the DFA's first states have their moves in [`Section::Dense`].
    DenseStates,
    /// 1 if a [`Choice`](super::Choice) has a cut.
    HasCuts,
    /// The number of kinds. The [number](crate::Action::Own) of a rule with a callback is its index plus this.
    Kinds,
    /// 1 if a rule is for [trivia](super::Role::Trivia).
    HasTrivia,
    /// 0, or the byte of the grammar's [`Fence`](super::Fence) plus 256 times the row within it.
    Fence,
    /// The first of the rows that mean "a lexeme just ended, in its second way". They come last.
    /// With none, it is `u16::MAX`.
    AfterSecondEnding,
}

impl Field {
    /// How many there are.
    pub const COUNT: usize = Self::AfterSecondEnding as usize + 1;
}

/// The sections, in order. [`Dfa`](super::Dfa) and [`Fused`](super::Fused) describe theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// Per rule, then per further [way](super::Details::way) of one, then per rule for the end of
    /// input: its action, its [`Then`](super::Then) as operation × 256 + mode, an offset
    /// into [`Self::Nests`], [`Rule::UNTIL`](super::Rule::UNTIL) or [`NONE`], and its
    /// [role and kind](super::Role::encode).
    Rules,
    /// Per nested rule: the entry that matches its closer (value 0) or opener (value 1), then
    /// eight bytes, which are those that can begin either, with repeats.
    Nests,
    /// The DFA's start states.
    Entries,
    /// The DFA's states.
    States,
    /// Where each symbol's column starts in the next section.
    DenseColumns,
    /// The moves of the DFA's first states.
    Dense,
    /// Those of its other states.
    Moves,
    /// The DFA's conditional accepts.
    Choices,
    /// Ascending: the states from which a scan can run on without bound and find nothing.
    Tracked,
    /// The column of each byte.
    ByteColumns,
    /// The column of each byte for a guess.
    GuessColumns,
    /// The column of each class of characters.
    CharColumns,
    /// The [class](super::Alphabet) of each character beyond ASCII.
    Chars,
    /// Empty, or a hash table of the [`Keyword`](super::Keyword)s that the fused table lacks.
    Keywords,
    /// The fused table's start rows.
    Starts,
    /// The [`Ending`](super::Ending)s of the fused table's rows.
    RowInfo,
    /// The fused table.
    Cells,
    /// Empty, or for each record of [`Self::Rules`], its [`Details`](super::Details).
    Details,
    /// Empty, or per mode: the rule for the end of input, and 1 if that is the mode's own.
    Ends,
    /// Each [`Tagged`](super::Tagged) DFA.
    Groups,
    /// Empty, or the kinds of a layout's `Newline`, `Indent` and `Dedent`.
    Layout,
    /// Strings of bytes, each after its length.
    Strings,
}

impl Section {
    /// Every section.
    pub const ALL: [Self; 22] = [
        Self::Rules,
        Self::Nests,
        Self::Entries,
        Self::States,
        Self::DenseColumns,
        Self::Dense,
        Self::Moves,
        Self::Choices,
        Self::Tracked,
        Self::ByteColumns,
        Self::GuessColumns,
        Self::CharColumns,
        Self::Chars,
        Self::Keywords,
        Self::Starts,
        Self::RowInfo,
        Self::Cells,
        Self::Details,
        Self::Ends,
        Self::Groups,
        Self::Layout,
        Self::Strings,
    ];
}

/// Tables cut into their parts.
pub(super) struct Parts<'t> {
    pub fields: [u32; Field::COUNT],
    pub sections: [&'t [u8]; Section::ALL.len()],
}

impl<'t> Parts<'t> {
    pub const fn read(bytes: &'t [u8]) -> Self {
        const fn cut(bytes: &[u8], length: usize) -> (&[u8], &[u8]) {
            bytes
                .split_at_checked(length)
                .expect("these Lexloom tables are cut short; run `lexloom generate` again")
        }
        assert!(
            bytes.len() >= MAGIC.len() && word(bytes, 0) == u32::from_le_bytes(MAGIC),
            "another version of Lexloom wrote these tables; run `lexloom generate` on the spec again"
        );
        let (header, mut rest) = cut(bytes, 4 * (1 + Field::COUNT + Section::ALL.len()));
        let mut parts = Self {
            fields: [0; Field::COUNT],
            sections: [&[]; Section::ALL.len()],
        };
        let mut index = 0;
        while index < Field::COUNT {
            parts.fields[index] = word(header, 1 + index);
            index += 1;
        }
        index = 0;
        while index < Section::ALL.len() {
            let section;
            (section, rest) = cut(rest, word(header, 1 + Field::COUNT + index) as usize);
            // A pointer to an empty one would add a relocation to the binary.
            if !section.is_empty() {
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
    panic!("these Lexloom tables are damaged; run `lexloom generate` again")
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

/// The index of the first of `count` ascending numbers of 16 bits that is not below `symbol`.
#[inline(always)]
pub(super) fn run_of(lasts: &[u8], count: usize, symbol: usize) -> Option<usize> {
    let ends_before = |run: usize| (cell(lasts, run) as usize) < symbol;
    let (mut run, mut left) = (0, count);
    while left > 1 {
        // A product, as a branch would be taken in no order.
        run += left / 2 * usize::from(ends_before(run + left / 2 - 1));
        left -= left / 2;
    }
    (count > 0 && !ends_before(run)).then_some(run)
}
