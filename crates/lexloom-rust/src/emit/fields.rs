//! The code that fills a variant's named fields from groups, placed so that a type error lands on
//! the field.

use lexloom_compiler::Groups;
use lexloom_grammar::KindId;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::Subject;
use super::spans::{at, v1};
use crate::TokenEnum;

/// The `Outcome` of a match with these groups. `called` makes it from `__token`, if the rule has a
/// callback.
pub(super) fn outcome(
    subject: &Subject<'_>,
    item: &TokenEnum,
    KindId(kind): KindId,
    groups: Option<&Groups>,
    called: Option<TokenStream>,
) -> TokenStream {
    let variant: TokenStream = subject.variant(kind).parse().unwrap_or_default();
    let (some, none) = (
        quote!(::core::option::Option::Some),
        quote!(::core::option::Option::None),
    );
    let other_variants = (item.variants.len() > 1).then(|| quote!(_ => #none,));
    let (mut indices, mut texts, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for (field, name) in subject.grammar.kinds[kind]
        .fields
        .iter()
        .zip(&item.variants[kind].fields)
    {
        let Some(index) = groups.and_then(|groups| groups.index_of(&field.name)) else {
            values.push(quote!(#name: #none));
            continue;
        };
        let (span, text) = (at(name.span()), format_ident!("__group{index}"));
        let v1 = v1(item, span);
        let typed = quote_spanned!(span=> #v1::Field::of(|__token: &Self| match __token {
            Self::#variant { #name: __field, .. } => #some(__field),
            #other_variants
        }));
        let value = match field.is_optional {
            true => {
                quote_spanned!(span=> #text.map_or(#some(#none), |__text| #typed.inner().fill(__text).map(#some)))
            }
            false => quote_spanned!(span=> #text.and_then(|__text| #typed.fill(__text))),
        };
        let group = u16::try_from(index).unwrap_or(u16::MAX);
        values.push(quote!(#name: match #value {
            #some(__value) => __value,
            #none => return #v1::Outcome::InvalidField(#group),
        }));
        indices.push(index);
        texts.push(text);
    }
    let v1 = v1(item, Span::call_site());
    let outcome = called.unwrap_or_else(|| quote!(#v1::Outcome::Token(__token)));
    quote!({
        let [#(#texts),*] = #v1::groups(__lexer, [#(#indices),*]);
        let __token = Self::#variant { #(#values),* };
        #outcome
    })
}
