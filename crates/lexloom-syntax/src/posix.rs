//! POSIX's bracket forms, where the `regex` crate would take them for a set of their own letters.

use regex_syntax::ast::{self, Ast, ClassBracketed, ClassSet, ClassSetItem, LiteralKind};

use crate::extensions::span_of;
use crate::{ErrorKind, Span};

type Fault = (ErrorKind, Span);

/// Refuses `[:digit:]` outside a class, and `[:letter:]`, `[=e=]` or `[.e.]` within one.
pub(crate) fn check(ast: &Ast) -> Result<(), Fault> {
    let Ast::ClassBracketed(class) = ast else {
        return Ok(());
    };
    match enclosed_name(class) {
        Some((':', name)) => {
            let name = if class.negated {
                format!("^{name}")
            } else {
                name
            };
            Err((ErrorKind::BarePosixClass(name), span_of(&class.span)))
        }
        _ => ast::visit(ast, InnerClasses),
    }
}

struct InnerClasses;

impl ast::Visitor for InnerClasses {
    type Output = ();
    type Err = Fault;

    fn finish(self) -> Result<(), Fault> {
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Fault> {
        let ClassSetItem::Bracketed(class) = item else {
            return Ok(());
        };
        let kind = match enclosed_name(class) {
            None => return Ok(()),
            Some((':', name)) => ErrorKind::UnknownPosixClass(name),
            Some(_) => ErrorKind::PosixCollation,
        };
        Err((kind, span_of(&class.span)))
    }
}

/// The mark and the name, if the class is written as a name between two like marks.
fn enclosed_name(class: &ClassBracketed) -> Option<(char, String)> {
    let ClassSet::Item(ClassSetItem::Union(union)) = &class.kind else {
        return None;
    };
    let written = union.items.iter().map(|item| match item {
        ClassSetItem::Literal(it) if it.kind == LiteralKind::Verbatim => Some(it.c),
        _ => None,
    });
    let written: String = written.collect::<Option<_>>()?;
    let mark = written.chars().next().filter(|&it| ":=.".contains(it))?;
    let name = written[1..].strip_suffix(mark)?;
    let word = name.strip_prefix('^').unwrap_or(name);
    let is_word = !word.is_empty() && word.chars().all(|it| it.is_alphabetic() || it == '_');
    is_word.then(|| (mark, name.to_owned()))
}
