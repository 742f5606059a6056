//! The enums that are written for the user: a spec's tokens, and any grammar's modes.

use lexloom_grammar::KindId;

use super::{Code, Subject, spelling};
use crate::rust_identifier;

pub(super) fn token_enum(code: &mut Code, subject: &Subject<'_>) {
    let grammar = subject.grammar;
    let mut patterns = vec![Vec::new(); grammar.kinds.len()];
    for rule in &grammar.rules {
        if let Some(KindId(kind)) = rule.yields.kind() {
            let case = if rule.ignore_case { " in any case" } else { "" };
            let trivia = if rule.yields.is_dropped() {
                " as trivia"
            } else {
                ""
            };
            patterns[kind].push(spelling::markdown(rule) + case + trivia);
        }
    }
    let eofs = grammar.eof_kinds().map(|kind| (kind, "the end of input"));
    let blocks = grammar.layout.into_iter().flat_map(|layout| {
        [
            (layout.indent, "the start of an indented block"),
            (layout.dedent, "the end of an indented block"),
        ]
    });
    for (KindId(kind), meaning) in eofs.chain(blocks).chain(
        grammar
            .unmatched
            .map(|it| (it, "text that no rule matches")),
    ) {
        if patterns[kind].last().is_none_or(|last| last != meaning) {
            patterns[kind].push(meaning.to_owned());
        }
    }
    let variants = grammar.kinds.iter().zip(patterns).map(|(kind, patterns)| {
        let docs = format!("Stands for {}.", patterns.join(", or "));
        (kind.name.as_str(), docs)
    });
    let docs = "The kinds of token that this lexer yields.";
    define(code, subject, &grammar.name, docs, variants.collect());
}

pub(super) fn mode_enum(code: &mut Code, subject: &Subject<'_>) {
    let (grammar, name) = (subject.grammar, subject.mode_type());
    let variants = grammar.modes.iter().enumerate().map(|(index, mode)| {
        let docs = match index {
            0 => "The mode that lexing starts in.".to_owned(),
            _ => format!("The rules of `{}` are active.", mode.name),
        };
        (mode.name.as_str(), docs)
    });
    let docs = format!("The modes of the `{}` lexer.", grammar.name);
    define(code, subject, &name, &docs, variants.collect());

    subject.open_impl(code, "", "__private::v1::Mode", &name);
    code.line("    #[inline]");
    code.line("    fn index(self) -> ::core::primitive::u8 {");
    code.line("        self as ::core::primitive::u8");
    code.line("    }\n");
    code.line("    #[inline]");
    code.line("    fn from_index(__index: ::core::primitive::u8) -> Self {");
    code.line("        match __index {");
    for (index, mode) in grammar.modes.iter().enumerate().skip(1) {
        let variant = rust_identifier(&mode.name);
        code.line(format!("            {index} => Self::{variant},"));
    }
    code.line("            _ => Self::Main,");
    code.line("        }\n    }\n}");
}

pub(super) fn define(
    code: &mut Code,
    subject: &Subject<'_>,
    name: &str,
    docs: &str,
    variants: Vec<(&str, String)>,
) {
    code.line(format!("\n/// {docs}\n{}", subject.attributes));
    let mut names = variants.iter().map(|&(name, _)| name).chain([name]);
    if names.any(|name| name.contains('_') || name.starts_with(char::is_lowercase)) {
        code.line("#[allow(non_camel_case_types)]");
    }
    code.line("#[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]");
    code.line("#[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]");
    code.line("#[derive(::core::cmp::PartialOrd, ::core::cmp::Ord)]");
    let (visibility, name) = (&subject.visibility, rust_identifier(name));
    code.line(format!("{visibility} enum {name} {{"));
    for (variant, docs) in variants {
        code.line(format!("    /// {docs}\n    {},", rust_identifier(variant)));
    }
    code.line("}");
}
