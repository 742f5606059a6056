//! The reader of enums that derive `Lexloom`.

mod arguments;
mod exits;
mod generics;
mod lengths;
mod options;
mod rule;
mod settings;
mod values;

use lexloom_grammar::builder::{Builder, Name};
use lexloom_grammar::{Diagnostic, Field, KindId, Notation, Rule, Site, Yield};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Meta, Type};

use crate::{EnumReading, Origin, Shape, TokenEnum, Variant};
use arguments::Arguments;
use options::{Choices, Form};

/// The attributes that belong on a variant.
pub(crate) const VARIANT_ATTRIBUTES: [&str; 5] = ["token", "regex", "nested", "eof", "unmatched"];

/// Reads an enum with its attributes, and with all its faults.
///
/// # Errors
///
/// Only when the tokens are not a Rust item that a derive can be put on.
pub fn read_enum(tokens: TokenStream) -> Result<EnumReading, syn::Error> {
    let input: DeriveInput = syn::parse2(lengths::hidden_in_variants(tokens))?;
    let mut reader = Reader {
        builder: Builder::new(&input.ident.unraw().to_string(), Site(0), Notation::Enum),
        origins: Vec::new(),
        item: TokenEnum::default(),
        choices: Choices::default(),
        layout: Vec::new(),
        trivia: Vec::new(),
    };
    let site = reader.site(input.ident.span());
    reader.item.visibility = input.vis.to_token_stream();
    for attribute in &input.attrs {
        reader.attempt(|reader| reader.enum_attribute(attribute));
    }
    match &input.data {
        Data::Enum(data) => data.variants.iter().for_each(|each| reader.variant(each)),
        _ => {
            let error = Diagnostic::error(site, "`Lexloom` can only be derived for an enum")
                .help("each variant of the enum is a kind of token");
            reader.builder.report(error);
        }
    }
    reader.settle_kinds();
    reader.settle_generics(&input);
    let (grammar, diagnostics) = reader.builder.finish();
    Ok(EnumReading {
        grammar,
        diagnostics,
        item: reader.item,
        origins: reader.origins,
    })
}

struct Reader {
    builder: Builder,
    origins: Vec<Origin>,
    item: TokenEnum,
    choices: Choices,
    /// The variants that `layout` names.
    layout: Vec<Name>,
    /// Each variant that is marked as trivia, and where.
    trivia: Vec<(KindId, Site)>,
}

impl Reader {
    fn enum_attribute(&mut self, attribute: &Attribute) -> Result<(), Diagnostic> {
        let Some(name) = attribute.path().get_ident() else {
            return Ok(());
        };
        match name.to_string().as_str() {
            "lexloom" => {
                let mut arguments = self.arguments(attribute, "#[lexloom(skip \" +\")]")?;
                self.each_argument(&mut arguments, Self::setting);
            }
            "allow" => attribute.to_tokens(&mut self.item.allows),
            "logos" => {
                let error = self.error(name.span(), "`#[logos]` means nothing to this derive");
                return Err(error.help("rename it to `#[lexloom]`"));
            }
            other if VARIANT_ATTRIBUTES.contains(&other) => {
                let message = format!("`#[{other}]` belongs on a variant, not on the enum");
                return Err(self.error(name.span(), message));
            }
            _ => {}
        }
        Ok(())
    }

    fn variant(&mut self, variant: &syn::Variant) {
        let name = self.name(&variant.ident);
        let kind = self.builder.add_kind(name);
        let shape = match &variant.fields {
            Fields::Unit => Shape::Unit,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Shape::Field,
            Fields::Unnamed(_) => Shape::Other,
            Fields::Named(_) => Shape::Named,
        };
        let mut fields = Vec::new();
        for (ident, field) in
            (variant.fields.iter()).filter_map(|it| Some((it.ident.as_ref()?, it)))
        {
            let Name { text: name, site } = self.name(ident);
            let is_optional = is_option(&field.ty);
            self.builder.grammar.kinds[kind.0].fields.push(Field {
                name,
                site,
                is_optional,
            });
            fields.push(ident.clone());
        }
        let span = variant.ident.span();
        self.item.variants.push(Variant {
            span,
            shape,
            fields,
            owned_fields: None,
            callback: None,
        });
        for attribute in &variant.attrs {
            self.attempt(|reader| reader.variant_attribute(kind, attribute));
        }
        self.check_special_callback(kind);
        let is_special =
            |it: &Attribute| it.path().is_ident("eof") || it.path().is_ident("unmatched");
        let misfit = match shape {
            Shape::Other if variant.attrs.iter().any(is_rule) => Some((
                "a variant with a rule cannot have several unnamed fields",
                "name the fields after groups of the pattern, or have a callback return one tuple",
            )),
            Shape::Named if variant.attrs.iter().any(is_special) => Some((
                "named fields take groups, and `#[eof]` and `#[unmatched]` have none",
                "use one unnamed field, and return its value from a callback",
            )),
            _ => None,
        };
        if let Some((message, help)) = misfit {
            let error = self.error(variant.fields.span(), message).help(help);
            self.builder.report(error);
        }
        let on_fields = variant.fields.iter().flat_map(|field| &field.attrs);
        for attribute in on_fields.filter(|&a| is_rule(a) || a.path().is_ident("lexloom")) {
            let message = "this attribute does not belong on a field";
            let error = self.error(attribute.path().span(), message);
            self.builder
                .report(error.help("move it before the variant"));
        }
    }

    fn variant_attribute(&mut self, kind: KindId, attribute: &Attribute) -> Result<(), Diagnostic> {
        let Some(name) = attribute.path().get_ident() else {
            return Ok(());
        };
        let (form, example) = match name.to_string().as_str() {
            "token" => (Form::Token, "#[token(\"let\")]"),
            "regex" => (Form::Regex, "#[regex(\"[0-9]+\")]"),
            "nested" => (Form::Nested, "#[nested(\"/*\", \"*/\")]"),
            "eof" => return self.eof(kind, name, attribute),
            "unmatched" => return self.unmatched(kind, name, attribute),
            "lexloom" => {
                let mut arguments =
                    self.arguments(attribute, "#[lexloom(label = \"a number\")]")?;
                self.each_argument(&mut arguments, |reader, it| {
                    reader.variant_setting(kind, it)
                });
                return Ok(());
            }
            _ => return Ok(()),
        };
        let arguments = self.arguments(attribute, example)?;
        self.rule(Yield::Token(kind), form, arguments);
        Ok(())
    }

    fn eof(&mut self, kind: KindId, name: &Ident, attribute: &Attribute) -> Result<(), Diagnostic> {
        let site = self.site(name.span());
        let arguments = match attribute.meta {
            Meta::Path(_) => Arguments::new(TokenStream::new(), name.span()),
            _ => self.arguments(attribute, "#[eof(callback)]")?,
        };
        let is_again = self.builder.grammar.eof_kinds().any(|other| other == kind);
        let callback = self.eof_rule(Yield::Token(kind), site, arguments);
        let own = &mut self.item.variants[kind.0].callback;
        if is_again && (own.is_some() || callback.is_some()) {
            let error = Diagnostic::error(site, "with a callback, a variant has only one `#[eof]`");
            return Err(error.help("list its modes together: `mode = [A, B]`"));
        }
        *own = callback.or(own.take());
        Ok(())
    }

    fn unmatched(
        &mut self,
        kind: KindId,
        name: &Ident,
        attribute: &Attribute,
    ) -> Result<(), Diagnostic> {
        let site = self.site(name.span());
        self.builder.set_unmatched(kind, site);
        if matches!(attribute.meta, Meta::Path(_)) {
            return Ok(());
        }
        let arguments = self.arguments(attribute, "#[unmatched(callback)]")?;
        self.item.variants[kind.0].callback = self.sole_callback(arguments);
        Ok(())
    }

    /// Rules without a callback share the kind's action with `#[eof]` and `#[unmatched]`.
    fn check_special_callback(&mut self, kind: KindId) {
        let (grammar, Some(callback)) =
            (&self.builder.grammar, &self.item.variants[kind.0].callback)
        else {
            return;
        };
        let is_plain = |rule: &Rule| rule.yields == Yield::Token(kind) && !rule.has_callback;
        let is_both = grammar.unmatched == Some(kind) && grammar.eof_kinds().any(|it| it == kind);
        if is_both || grammar.rules.iter().any(is_plain) {
            let message = "with this callback, the variant can only have rules with callbacks";
            let error = self.error(callback.first, message);
            self.builder
                .report(error.help("move the others to a variant of their own"));
        }
    }

    fn arguments(&mut self, attribute: &Attribute, example: &str) -> Result<Arguments, Diagnostic> {
        let Meta::List(list) = &attribute.meta else {
            let message = format!("expected arguments in parentheses, as in `{example}`");
            return Err(self.error(attribute.path().span(), message));
        };
        let close = list.delimiter.span().close();
        Ok(Arguments::new(list.tokens.clone(), close))
    }

    /// Runs a step and reports its fault, if it has one.
    fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Result<T, Diagnostic>) -> Option<T> {
        let outcome = step(self);
        outcome.map_err(|fault| self.builder.report(fault)).ok()
    }

    fn name(&mut self, ident: &Ident) -> Name {
        Name {
            text: ident.unraw().to_string(),
            site: self.site(ident.span()),
        }
    }

    fn error(&mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.site(span), message)
    }

    fn site(&mut self, span: Span) -> Site {
        self.site_between(span, span)
    }

    fn site_between(&mut self, first: Span, last: Span) -> Site {
        let string = None;
        self.origins.push(Origin {
            first,
            last,
            string,
        });
        Site(self.origins.len() - 1)
    }
}

/// Whether a type is written as an `Option`, by whatever path.
fn is_option(written: &Type) -> bool {
    match written {
        Type::Group(inner) => is_option(&inner.elem),
        Type::Paren(inner) => is_option(&inner.elem),
        Type::Path(it) => it
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident == "Option"),
        _ => false,
    }
}

fn is_rule(attribute: &Attribute) -> bool {
    let path = attribute.path();
    VARIANT_ATTRIBUTES.iter().any(|name| path.is_ident(name))
}
