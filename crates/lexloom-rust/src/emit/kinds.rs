//! A token's kind: its index, its name and its label.

use super::{Code, Subject, enums, spelling};
use crate::{Shape, rust_identifier};

const INDEX: &str = "::core::primitive::usize";
const TEXT: &str = "&'static ::core::primitive::str";

/// `kind_name` and `kind_label`, within the `impl` of `Lexloom`.
pub(super) fn token_methods(code: &mut Code, subject: &Subject<'_>) {
    describe(
        code,
        subject,
        ["kind_name", "kind_label"],
        patterns(subject),
    );
}

/// Makes the enum its own kind if it has no fields, or defines the enum of kinds that it asks for.
pub(super) fn kind_enum(code: &mut Code, subject: &Subject<'_>) {
    let count = subject.grammar.kinds.len();
    if let Some(name) = subject.item.and_then(|item| item.kind_enum.as_ref()) {
        separate_enum(code, subject, name);
    } else if count > 0 && (0..count).all(|kind| subject.shape(kind) == Shape::Unit) {
        open_token_kind(code, subject, &rust_identifier(&subject.grammar.name));
        for method in ["name", "label"] {
            let root = &subject.root;
            code.line(format!("    fn {method}(&self) -> {TEXT} {{"));
            code.line(format!(
                "        {root}::Lexloom::kind_{method}(self)\n    }}"
            ));
        }
        code.line("}");
    }
}

fn separate_enum(code: &mut Code, subject: &Subject<'_>, name: &proc_macro2::Ident) {
    let (grammar, root) = (subject.grammar, &subject.root);
    let name = code.splice(proc_macro2::TokenTree::from(name.clone()).into());
    let variants = grammar.kinds.iter().map(|kind| {
        let docs = format!("The kind of `{}::{}`.", grammar.name, kind.name);
        (kind.name.as_str(), docs)
    });
    let docs = format!("The kinds of `{}`, without their fields.", grammar.name);
    enums::define(code, subject, &name, &docs, variants.collect());
    open_token_kind(code, subject, &name);
    describe(code, subject, ["name", "label"], units(subject, "Self"));
    code.line("}");

    let parameters = format!("<{}>", subject.parameters);
    let target = format!("{}{}", subject.self_type, subject.where_clause);
    subject.open_impl(code, &parameters, "kind::HasKind", &target);
    code.line(format!("    type Kind = {name};\n\n    #[inline]"));
    code.line(format!("    fn kind(&self) -> {name} {{"));
    match_self(code, patterns(subject), units(subject, &name));
    code.line("    }\n}");

    // So that users need not import the trait.
    code.line(format!(
        "\n{}\nimpl{parameters} {target} {{",
        subject.attributes
    ));
    code.line("    /// This token's kind.\n    #[inline]");
    code.line(format!(
        "    {} fn kind(&self) -> {name} {{",
        subject.visibility
    ));
    code.line(format!(
        "        {root}::kind::HasKind::kind(self)\n    }}\n}}"
    ));
}

/// The `impl` of `TokenKind`, up to its methods `name` and `label`.
fn open_token_kind(code: &mut Code, subject: &Subject<'_>, target: &str) {
    let kinds = units(subject, "Self");
    subject.open_impl(code, "", "kind::TokenKind", target);
    code.line("    const ALL: &'static [Self] = &[");
    for kind in &kinds {
        code.line(format!("        {kind},"));
    }
    code.line(format!(
        "    ];\n\n    #[inline]\n    fn index(&self) -> {INDEX} {{"
    ));
    let indices = (0..kinds.len()).map(|index| index.to_string());
    match_self(code, kinds.clone(), indices.collect());
    code.line("    }\n\n    #[inline]");
    code.line(format!(
        "    fn from_index(__index: {INDEX}) -> ::core::option::Option<Self> {{"
    ));
    code.line("        match __index {");
    for (index, kind) in kinds.iter().enumerate() {
        code.line(format!(
            "            {index} => ::core::option::Option::Some({kind}),"
        ));
    }
    code.line("            _ => ::core::option::Option::None,\n        }\n    }\n");
}

/// Two methods, which give each kind's name and its label.
fn describe(code: &mut Code, subject: &Subject<'_>, methods: [&str; 2], patterns: Vec<String>) {
    let names = subject.grammar.kinds.iter().map(|kind| kind.name.clone());
    for (method, texts) in methods
        .into_iter()
        .zip([names.collect(), subject.grammar.labels()])
    {
        code.line(format!("    fn {method}(&self) -> {TEXT} {{"));
        let texts = texts.iter().map(|text: &String| spelling::string(text));
        match_self(code, patterns.clone(), texts.collect());
        code.line("    }\n");
    }
}

fn match_self(code: &mut Code, patterns: Vec<String>, values: Vec<String>) {
    // A struct gets here only in a stub, and has no variants to match.
    if patterns.is_empty() {
        return code.line("        ::core::unreachable!()");
    }
    code.line("        match *self {");
    for (pattern, value) in patterns.iter().zip(values) {
        code.line(format!("            {pattern} => {value},"));
    }
    code.line("        }");
}

/// A pattern for each variant of the token enum.
fn patterns(subject: &Subject<'_>) -> Vec<String> {
    let with_fields = |(kind, path): (usize, String)| match subject.shape(kind) {
        Shape::Unit => path,
        Shape::Field | Shape::Named | Shape::Other => path + " { .. }",
    };
    (units(subject, "Self").into_iter().enumerate())
        .map(with_fields)
        .collect()
}

/// The path of each variant in the enum `owner`.
fn units(subject: &Subject<'_>, owner: &str) -> Vec<String> {
    let kinds = 0..subject.grammar.kinds.len();
    kinds
        .map(|kind| format!("{owner}::{}", subject.variant(kind)))
        .collect()
}
