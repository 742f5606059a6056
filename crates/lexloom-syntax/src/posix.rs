//! POSIX's bracket forms, where the `regex` crate would take them for a set of their own letters.

use regex_syntax::ast::{self, Ast, ClassBracketed, ClassSet, ClassSetItem, LiteralKind};

use crate::ErrorKind;
use crate::error::Fault;
use crate::span::span_of;

/// Refuses `[:digit:]` outside a class, and `[:letter:]`, `[=e=]` or `[.e.]` within one.
pub(crate) fn check(ast: &Ast) -> Result<(), Fault> {
    let Ast::ClassBracketed(class) = ast else {
        return Ok(());
    };
    let written = text_of(class);
    let Some((name, _)) =
        (written.strip_prefix(':').and_then(|it| it.split_once(':'))).filter(|it| is_name(it.0))
    else {
        return ast::visit(ast, InnerClasses);
    };
    let kind = match ast::ClassAsciiKind::from_name(name.trim_start_matches('^')) {
        Some(_) if class.negated => ErrorKind::BarePosixClass(format!("^{name}")),
        Some(_) => ErrorKind::BarePosixClass(name.to_owned()),
        None => ErrorKind::UnknownPosixClass(name.to_owned()),
    };
    Err((kind, span_of(&class.span)))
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
        let written = text_of(class);
        let between = |mark| {
            written
                .strip_prefix(mark)?
                .strip_suffix(mark)
                .filter(|it| !it.is_empty())
        };
        let unclosed = written
            .strip_prefix(':')
            .filter(|it| ast::ClassAsciiKind::from_name(it).is_some());
        let kind = match (between(':'), unclosed, between('=').or(between('.'))) {
            (Some(name), ..) => ErrorKind::UnknownPosixClass(name.to_owned()),
            (_, Some(name), _) => {
                ErrorKind::Syntax(format!("this POSIX class lacks the colon after `{name}`"))
            }
            (.., Some(_)) => ErrorKind::PosixCollation,
            _ => return Ok(()),
        };
        Err((kind, span_of(&class.span)))
    }
}

fn is_name(text: &str) -> bool {
    let word = text.strip_prefix('^').unwrap_or(text);
    word.starts_with(char::is_alphabetic)
        && word.chars().all(|it| it.is_alphanumeric() || it == '_')
}

/// The text of a class, with a backslash for each escape or inner class.
fn text_of(class: &ClassBracketed) -> String {
    let items = match &class.kind {
        ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
        ClassSet::Item(item) => std::slice::from_ref(item),
        ClassSet::BinaryOp(_) => &[],
    };
    let spell = |it: &ast::Literal| match it.kind {
        LiteralKind::Verbatim => it.c,
        _ => '\\',
    };
    let written = items.iter().map(|item| match item {
        ClassSetItem::Literal(it) => spell(it).to_string(),
        ClassSetItem::Range(it) => format!("{}-{}", spell(&it.start), spell(&it.end)),
        _ => "\\".to_owned(),
    });
    written.collect()
}
