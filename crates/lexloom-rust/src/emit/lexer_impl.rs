//! The traits that make an enum a lexer.

use lexloom_grammar::Input;
use proc_macro2::TokenStream;

use super::{Code, Subject, Tables, callbacks, kinds, plain};
use crate::rust_identifier;

pub(super) fn lexloom(code: &mut Code, subject: &Subject<'_>, tables: Option<&Tables<'_>>) {
    let Subject { root, lifetime, .. } = subject;
    let parameters = format!("<{}>", subject.parameters);
    let target = format!("{}{}", subject.self_type, subject.where_clause);
    subject.open_impl(code, &parameters, &format!("Lexloom<{lifetime}>"), &target);

    let source = match subject.grammar.input {
        Input::Text => "::core::primitive::str",
        Input::Bytes => "[::core::primitive::u8]",
    };
    let extras = code.splice_or(subject.item.and_then(|item| item.extras.as_ref()), "()");
    let error = code.splice_or(subject.item.and_then(|item| item.error.as_ref()), "()");
    let memo_words = tables.map_or(0, |tables| tables.memo_words);
    code.line(format!("    type Source = {source};"));
    code.line(format!("    type Extras = {extras};"));
    code.line(format!("    type Error = {error};"));
    code.line(format!("    type Mode = {};", subject.mode_type()));
    code.line(format!(
        "    type __Memo = [::core::primitive::u32; {memo_words}];\n"
    ));

    kinds::token_methods(code, subject);
    plain::method(code, subject, source, tables.is_some());

    let tables_type = format!("{root}::__private::v1::Tables");
    code.line(format!(
        "    fn __tables() -> &'static {tables_type}<'static> {{"
    ));
    match tables {
        Some(Tables { literal, .. }) => {
            code.line(format!("        static TABLES: {tables_type}<'static> ="));
            code.line(format!("            {tables_type}::new({literal});"));
            code.line("        &TABLES");
        }
        None => code.line("        ::core::unreachable!()"),
    }
    code.line("    }");
    if let Some(Tables { needs, .. }) = tables {
        code.line("");
        for (name, value) in [
            ("__HAS_SECOND_ENDINGS", needs.second_endings),
            ("__CHANGES_MODE", needs.mode_changes),
            ("__HAS_KEYWORDS", needs.keywords),
            ("__HAS_LAYOUT", needs.layout),
        ] {
            code.line(format!(
                "    const {name}: ::core::primitive::bool = {value};"
            ));
        }
    }
    let automaton = tables.and_then(|tables| tables.automaton);
    match (subject.item.zip(automaton))
        .filter(|(item, _)| callbacks::has_any(subject.grammar, item))
    {
        Some((item, automaton)) => callbacks::methods(code, subject, item, automaton),
        None => code.line("\n    const __HAS_CALLBACKS: ::core::primitive::bool = false;"),
    }
    code.line("}");
}

/// `Rebind` for an enum that does not borrow from its input.
pub(super) fn rebind_as_is(code: &mut Code, subject: &Subject<'_>) {
    open_rebind(code, subject, "Self");
    code.line("        ::core::option::Option::Some(self)");
    code.line("    }\n}");
}

/// `Rebind` for an enum that borrows: only the variants that do not can be carried over.
pub(super) fn rebind_to(code: &mut Code, subject: &Subject<'_>, other: &TokenStream) {
    let other = code.splice(other.clone());
    open_rebind(code, subject, &other);
    code.line("match self {");
    let name = rust_identifier(&subject.grammar.name);
    let variants = subject.item.iter().flat_map(|item| &item.variants);
    for (kind, variant) in variants.enumerate() {
        let path = subject.variant(kind);
        code.line(match &variant.owned_fields {
            None => format!("Self::{path} {{ .. }} => ::core::option::Option::None,"),
            Some(fields) => {
                let bind = |(index, field)| format!("{field}: __field{index},");
                let fields: String = fields.iter().enumerate().map(bind).collect();
                let token = format!("{path} {{ {fields} }}");
                format!("Self::{token} => ::core::option::Option::Some({name}::{token}),")
            }
        });
    }
    code.line("}\n}\n}");
}

fn open_rebind(code: &mut Code, subject: &Subject<'_>, token: &str) {
    let parameters = match subject.item {
        Some(_) => format!("<'__input, {}>", subject.parameters),
        None => "<'__input>".to_owned(),
    };
    let interface = "__private::v1::Rebind<'__input>";
    subject.open_impl(code, &parameters, interface, &subject.self_type);
    code.line(format!("    type Token = {token};\n\n    #[inline]"));
    code.line(format!(
        "    fn rebind(self) -> ::core::option::Option<{token}> {{"
    ));
}
