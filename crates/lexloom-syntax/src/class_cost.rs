//! Estimates the [work](crate::effort) of translating a class. `regex-syntax` cannot be
//! interrupted, so the meter is charged an upper bound beforehand.

use regex_syntax::ast::{Ast, ClassBracketed, ClassSet, ClassSetItem};

/// Folding case visits each character of a set.
const ALL_CHARS: usize = 0x11_0000;
const WORD_CHARS: usize = 150_000;

/// The cost of looking up `\w`, and of looking up the slowest Unicode property.
const PERL_COST: usize = 8_000;
const PROPERTY_COST: usize = 50_000;

/// The most ranges that one such lookup adds to a set.
const TABLE_RANGES: usize = 1_000;

pub(crate) fn of_class(ast: &Ast, folds_case: bool) -> usize {
    let mut cost = ClassCost::default();
    match ast {
        Ast::ClassPerl(_) => cost.lookups = PERL_COST,
        Ast::ClassUnicode(_) => _ = cost.property(),
        Ast::ClassBracketed(class) => _ = cost.bracketed(class),
        _ => return 0,
    }
    // Each item that is added takes a pass over the ranges so far.
    let merging = cost
        .items
        .saturating_mul(cost.items / 2 + cost.table_ranges);
    let folding = if folds_case { cost.folded } else { 0 };
    cost.lookups.saturating_add(merging).saturating_add(folding)
}

/// Counts what a class costs. Each method returns the most characters that its part can hold.
#[derive(Default)]
struct ClassCost {
    items: usize,
    table_ranges: usize,
    lookups: usize,
    folded: usize,
}

impl ClassCost {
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
