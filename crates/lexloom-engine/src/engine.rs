//! A grammar's tables, with the code that runs them.

use crate::exact::{self, Closing, Exact, Lexeme, Memo, Until};
use crate::lanes::{self, Lanes, List, Outlook};
use crate::modes::Modes;
use crate::tables::{Field, Rule, Section, Tables};
use crate::vectors::{Native, Portable};

/// The fastest way that an [`Engine`] may scan. Tests and the benchmark hold it back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scanner {
    /// The exact scanner alone, using its memo from the first byte on.
    Memoized,
    /// The exact scanner alone.
    Exact,
    /// The lanes, without vector instructions of our own, as in a debug build.
    PortableLanes,
    /// The lanes.
    Lanes,
}

impl Scanner {
    /// All of them, slowest first.
    pub const ALL: [Self; 4] = [
        Self::Memoized,
        Self::Exact,
        Self::PortableLanes,
        Self::Lanes,
    ];
}

type ScanExactly = fn(&mut Exact, &exact::Request<'_>, &mut dyn Memo) -> Option<Lexeme>;
type ChangeModes = fn(&mut Modes, Rule, &Tables<'_>) -> bool;
type ListLexemes = fn(&mut Lanes, &lanes::Request<'_>, &mut List) -> Outlook;

/// Tables, and the form of each scanner and step that fits them.
///
/// In a `static` the forms are picked at compile time, so the linker drops the others.
pub struct Engine<'t> {
    tables: Tables<'t>,
    pub(crate) scan_exactly: ScanExactly,
    pub(crate) list_lexemes: Option<ListLexemes>,
    pub(crate) until: Option<Until>,
    pub(crate) change_modes: ChangeModes,
    pub(crate) always_memoizes: bool,
}

impl<'t> Engine<'t> {
    /// Reads tables.
    ///
    /// # Panics
    ///
    /// As [`Tables::new`] does.
    pub const fn new(bytes: &'t [u8]) -> Self {
        // Without optimization, each vector instruction is a call.
        let scanner = if cfg!(debug_assertions) {
            Scanner::PortableLanes
        } else {
            Scanner::Lanes
        };
        Self::restricted(bytes, scanner)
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
            list_lexemes: match tables.fused() {
                None => None,
                Some(fused) if fused.has_char_columns() || fused.has_second_endings() => {
                    lanes_of::<true>(scanner)
                }
                Some(_) => lanes_of::<false>(scanner),
            },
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
            tables,
        }
    }

    /// The tables.
    #[inline(always)]
    pub const fn tables(&self) -> &Tables<'t> {
        &self.tables
    }
}

const fn lanes_of<const RICH: bool>(scanner: Scanner) -> Option<ListLexemes> {
    match scanner {
        Scanner::Memoized | Scanner::Exact => None,
        Scanner::PortableLanes => Some(Lanes::list::<Portable, RICH>),
        Scanner::Lanes => Some(Lanes::list::<Native, RICH>),
    }
}
