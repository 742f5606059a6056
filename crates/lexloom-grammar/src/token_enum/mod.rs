//! The reader of enums that derive `Lexloom`.

mod arguments;
mod exits;
mod generics;
mod item;
mod rule;
mod settings;
mod values;

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Meta};

use crate::builder::{Builder, Fault, Name, Special};
use crate::{Diagnostic, KindId, Rule, Site, TieBreak};
use arguments::Arguments;
pub use exits::OpenTypes;
use generics::Choices;
pub use item::{Callback, EnumReading, Header, Origin, Rebinding, Shape, TokenEnum, Variant};
use rule::Form;

/// The attributes that belong on a variant.
pub(crate) const VARIANT_ATTRIBUTES: [&str; 5] = ["token", "regex", "nested", "eof", "unmatched"];

/// Reads an enum with its attributes, and with all its faults.
///
/// # Errors
///
/// Only when the tokens are not a Rust item that a derive can be put on.
pub fn read_enum(tokens: TokenStream) -> Result<EnumReading, syn::Error> {
    let input: DeriveInput = syn::parse2(tokens)?;
    let mut reader = Reader {
        builder: Builder::new(
            &input.ident.unraw().to_string(),
            Site(0),
            TieBreak::Priority,
        ),
        origins: Vec::new(),
        item: TokenEnum::default(),
        choices: Choices::default(),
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
}

impl Reader {
    fn enum_attribute(&mut self, attribute: &Attribute) -> Result<(), Fault> {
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
                return Err(error.help("rename it to `#[lexloom]`").into());
            }
            other if VARIANT_ATTRIBUTES.contains(&other) => {
                let message = format!("`#[{other}]` belongs on a variant, not on the enum");
                return Err(self.error(name.span(), message).into());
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
            _ => Shape::Other,
        };
        let span = variant.ident.span();
        self.item.variants.push(Variant {
            span,
            shape,
            owned_fields: None,
            callback: None,
        });
        for attribute in &variant.attrs {
            self.attempt(|reader| reader.variant_attribute(kind, attribute));
        }
        self.check_special_callback(kind);
        if shape == Shape::Other && variant.attrs.iter().any(is_rule) {
            let message = "a variant with a rule holds nothing, or one unnamed field";
            let help = "put several values in one tuple or struct, and return it from a callback";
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

    fn variant_attribute(&mut self, kind: KindId, attribute: &Attribute) -> Result<(), Fault> {
        let Some(name) = attribute.path().get_ident() else {
            return Ok(());
        };
        let (form, example) = match name.to_string().as_str() {
            "token" => (Form::Token, "#[token(\"let\")]"),
            "regex" => (Form::Regex, "#[regex(\"[0-9]+\")]"),
            "nested" => (Form::Nested, "#[nested(\"/*\", \"*/\")]"),
            "eof" => return self.special(Special::Eof, kind, name, attribute),
            "unmatched" => return self.special(Special::Unmatched, kind, name, attribute),
            "lexloom" => {
                let message = "`#[lexloom]` belongs on the enum, not on a variant";
                let help = "a rule's options follow its pattern: `#[token(\"a\", priority = 3)]`";
                return Err(self.error(name.span(), message).help(help).into());
            }
            _ => return Ok(()),
        };
        let arguments = self.arguments(attribute, example)?;
        self.rule(Some(kind), form, arguments);
        Ok(())
    }

    fn special(
        &mut self,
        special: Special,
        kind: KindId,
        name: &Ident,
        attribute: &Attribute,
    ) -> Result<(), Fault> {
        let site = self.site(name.span());
        self.builder.set_special(special, kind, site);
        if matches!(attribute.meta, Meta::Path(_)) {
            return Ok(());
        }
        let mut arguments = self.arguments(attribute, &format!("#[{name}(callback)]"))?;
        self.item.variants[kind.0].callback = self.sole_callback(&mut arguments)?;
        self.end(arguments)
    }

    /// Rules without a callback share the kind's action with `#[eof]` and `#[unmatched]`.
    fn check_special_callback(&mut self, kind: KindId) {
        let (grammar, Some(callback)) =
            (&self.builder.grammar, &self.item.variants[kind.0].callback)
        else {
            return;
        };
        let is_plain = |rule: &Rule| rule.kind == Some(kind) && !rule.has_callback;
        if grammar.eof == grammar.unmatched || grammar.rules.iter().any(is_plain) {
            let message = "with this callback, the variant can only have rules with callbacks";
            let error = self.error(callback.first, message);
            self.builder
                .report(error.help("move the others to a variant of their own"));
        }
    }

    fn arguments(&mut self, attribute: &Attribute, example: &str) -> Result<Arguments, Fault> {
        let Meta::List(list) = &attribute.meta else {
            let message = format!("expected arguments in parentheses, as in `{example}`");
            return Err(self.error(attribute.path().span(), message).into());
        };
        let close = list.delimiter.span().close();
        Ok(Arguments::new(list.tokens.clone(), close))
    }

    /// Runs a step and reports its fault, if it has one.
    fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Option<T> {
        let outcome = step(self);
        outcome.map_err(|fault| self.builder.report(*fault)).ok()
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

fn is_rule(attribute: &Attribute) -> bool {
    let path = attribute.path();
    VARIANT_ATTRIBUTES.iter().any(|name| path.is_ident(name))
}
