//! The most [effort](crate::effort) that translating a class takes, which must be known beforehand.

use regex_syntax::ast::{Ast, ClassBracketed, ClassSet, ClassSetItem};

/// Folding case visits each character of a set.
const ALL_CHARS: usize = 0x11_0000;
const WORD_CHARS: usize = 150_000;

/// Looking up `\w`, and the slowest Unicode property.
const PERL_COST: usize = 8_000;
const PROPERTY_COST: usize = 50_000;

/// The ranges that either can add to a set.
const TABLE_RANGES: usize = 1_000;

pub(crate) fn of_class(ast: &Ast, folds_case: bool) -> usize {
    let mut tally = Tally::default();
    match ast {
        Ast::ClassPerl(_) => tally.lookups = PERL_COST,
        Ast::ClassUnicode(_) => _ = tally.property(),
        Ast::ClassBracketed(class) => _ = tally.bracketed(class),
        _ => return 0,
    }
    // Each item that is added takes a pass over the ranges so far.
    let merging = tally
        .items
        .saturating_mul(tally.items / 2 + tally.table_ranges);
    let folding = if folds_case { tally.folded } else { 0 };
    tally
        .lookups
        .saturating_add(merging)
        .saturating_add(folding)
}

/// Its methods give the most characters that a part can hold.
#[derive(Default)]
struct Tally {
    items: usize,
    table_ranges: usize,
    lookups: usize,
    folded: usize,
}

impl Tally {
    fn bracketed(&mut self, class: &ClassBracketed) -> usize {
        let width = self.set(&class.kind);
        self.fold(width);
        if class.negated { ALL_CHARS } else { width }
    }

    fn set(&mut self, set: &ClassSet) -> usize {
        match set {
            ClassSet::Item(item) => self.item(item),
            ClassSet::BinaryOp(op) => {
                let width = self.set(&op.lhs) + self.set(&op.rhs);
                self.fold(width)
            }
        }
    }

    fn item(&mut self, item: &ClassSetItem) -> usize {
        self.items += 1;
        match item {
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) => 1,
            ClassSetItem::Range(range) => range.end.c as usize - range.start.c as usize + 1,
            ClassSetItem::Ascii(class) if !class.negated => 128,
            ClassSetItem::Ascii(_) => ALL_CHARS,
            ClassSetItem::Perl(class) => {
                self.look_up(PERL_COST);
                if class.negated { ALL_CHARS } else { WORD_CHARS }
            }
            ClassSetItem::Unicode(_) => self.property(),
            ClassSetItem::Bracketed(class) => self.bracketed(class),
            ClassSetItem::Union(union) => {
                let items = union.items.iter();
                items.fold(0, |width, item| ALL_CHARS.min(width + self.item(item)))
            }
        }
    }

    fn property(&mut self) -> usize {
        self.look_up(PROPERTY_COST);
        self.fold(ALL_CHARS)
    }

    fn look_up(&mut self, cost: usize) {
        self.lookups = self.lookups.saturating_add(cost);
        self.table_ranges = TABLE_RANGES;
    }

    fn fold(&mut self, width: usize) -> usize {
        self.folded = self.folded.saturating_add(width);
        width.min(ALL_CHARS)
    }
}
