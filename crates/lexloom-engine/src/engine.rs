//! A grammar's tables, with the code that runs them.

use crate::exact::{self, Closing, Exact, Lexeme, Memo, Until};
use crate::modes::Modes;
use crate::tables::{Field, Rule, Section, Tables};

/// The fastest way that an [`Engine`] may scan. Tests and the benchmark ask for the slower ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scanner {
    /// The exact scanner alone, using its memo from the first byte on.
    Memoized,
    /// The exact scanner alone.
    Exact,
    /// The lanes.
    Lanes,
}

impl Scanner {
    /// All of them, slowest first.
    pub const ALL: [Self; 3] = [Self::Memoized, Self::Exact, Self::Lanes];
}

type ScanExactly = fn(&mut Exact, &exact::Request<'_>, &mut dyn Memo) -> Option<Lexeme>;
type ChangeModes = fn(&mut Modes, &Rule, &Tables<'_>) -> bool;

/// Tables, with function pointers to the variants of the scanner that these tables need.
///
/// In a `static` the variants are picked at compile time, so the linker drops the others.
pub struct Engine<'t> {
    tables: Tables<'t>,
    pub(crate) scan_exactly: ScanExactly,
    needs: Needs,
    pub(crate) has_lanes: bool,
    pub(crate) until: Option<Until>,
    pub(crate) change_modes: ChangeModes,
    pub(crate) always_memoizes: bool,
    /// Whether the state where the DFA stops decides the match. A lazy rule can prevent that.
    pub(crate) scans_quickly: bool,
}

impl<'t> Engine<'t> {
    /// Reads tables.
    ///
    /// # Panics
    ///
    /// As [`Tables::new`] does.
    pub const fn new(bytes: &'t [u8]) -> Self {
        Self::restricted(bytes, Scanner::Lanes)
    }

    /// Like [`Self::new`], but using nothing faster than `scanner`.
    pub const fn restricted(bytes: &'t [u8], scanner: Scanner) -> Self {
        let tables = Tables::new(bytes);
        let is_plain = tables.section(Section::Choices).is_empty()
            && tables.section(Section::Tracked).is_empty()
            && tables.section(Section::Nests).is_empty()
            && tables.section(Section::Ends).is_empty()
            && tables.field(Field::HasClosers) == 0;
        Self {
            scan_exactly: match is_plain {
                true => Exact::scan::<true>,
                false => Exact::scan::<false>,
            },
            needs: Needs::of(&tables),
            has_lanes: matches!(scanner, Scanner::Lanes) && tables.fused().has_rows(),
            until: match tables.field(Field::HasClosers) {
                0 => None,
                _ => Some(Closing::until),
            },
            change_modes: match (
                tables.field(Field::KeepsMode),
                tables.section(Section::Details),
            ) {
                (1.., _) => |_, _, _| true,
                (0, []) => |modes, rule, tables| modes.follow(rule, tables, false),
                (0, _) => |modes, rule, tables| modes.follow(rule, tables, true),
            },
            always_memoizes: matches!(scanner, Scanner::Memoized),
            scans_quickly: !matches!(scanner, Scanner::Memoized)
                && tables.field(Field::HasCuts) == 0,
            tables,
        }
    }

    /// The features that the grammar uses.
    #[inline(always)]
    pub const fn needs(&self) -> Needs {
        self.needs
    }

    /// The tables.
    #[inline(always)]
    pub const fn tables(&self) -> &Tables<'t> {
        &self.tables
    }
}

/// The features that a grammar uses. Where this is a constant, the code for unused ones is compiled out.
#[derive(Clone, Copy)]
pub struct Needs {
    /// Whether the fused table [has second endings](crate::tables::Fused::has_second_endings).
    pub second_endings: bool,
    /// Whether a rule changes the mode.
    pub mode_changes: bool,
    /// Whether some [keywords](crate::tables::Keyword) are found by their hash. Without this, no
    /// [host](crate::tables::Ending::as_host) is ready with an action, which is slower but right.
    pub keywords: bool,
    /// Whether lines and their indentation give tokens.
    pub layout: bool,
}

impl Needs {
    /// The features that these tables use.
    pub const fn of(tables: &Tables<'_>) -> Self {
        Self {
            second_endings: tables.fused().has_second_endings(),
            mode_changes: tables.field(Field::KeepsMode) == 0,
            keywords: !tables.section(Section::Keywords).is_empty(),
            layout: !tables.section(Section::Layout).is_empty(),
        }
    }
}
