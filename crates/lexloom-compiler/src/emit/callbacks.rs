//! The code around the user's callbacks, placed so that a type error lands on the callback.

use lexloom_grammar::{Callback, KindId, RuleId, Shape, TokenEnum, Variant};
use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use super::{Code, Subject};
use crate::action_of;

/// A closure that is only a call is the natural way to write some callbacks.
const CLOSURE_LINTS: &str =
    "#[allow(clippy::redundant_closure, clippy::redundant_closure_for_method_calls)]";

pub(super) fn has_any(item: &TokenEnum) -> bool {
    item.error_callback.is_some()
        || item.callbacks.iter().any(Option::is_some)
        || item.variants.iter().any(|it| it.callback.is_some())
}

/// `__callback`, `__error` and what serves them, where the trait's defaults will not do.
pub(super) fn methods(code: &mut Code, subject: &Subject<'_>, item: &TokenEnum) {
    let Subject { root, lifetime, .. } = subject;
    let lexer = format!("__lexer: &mut {root}::Lexer<{lifetime}, Self>");
    let of_rules = item
        .callbacks
        .iter()
        .enumerate()
        .filter_map(|(rule, callback)| {
            let action = action_of(subject.grammar, RuleId(rule));
            Some((action, subject.grammar.rules[rule].kind, callback.as_ref()?))
        });
    let of_kinds = item
        .variants
        .iter()
        .enumerate()
        .filter_map(|(kind, variant)| {
            Some((kind as u32, Some(KindId(kind)), variant.callback.as_ref()?))
        });
    let arms: Vec<_> = of_rules.chain(of_kinds).collect();
    let skips = arms.iter().filter(|(_, kind, _)| kind.is_none());
    let skips: Vec<_> = skips.map(|(action, ..)| action).collect();
    if !skips.is_empty() {
        code.line("#[inline] fn __is_skip(__action: ::core::primitive::u32)");
        code.line(format!(
            "-> ::core::primitive::bool {{ {skips:?}.contains(&__action) }}"
        ));
    }
    let error = format!("<Self as {root}::Lexloom<{lifetime}>>::Error");
    let v1 = format!("{root}::__private::v1");
    code.line(format!(
        "fn __shelve(__error: {error}) -> ::core::option::Option<{v1}::Shelved<{lifetime}, {error}>>"
    ));
    code.line(format!("{{ {v1}::Shelf::of(&__error).shelve(__error) }}"));
    if !arms.is_empty() {
        let outcome = format!("{root}::__private::v1::Outcome");
        code.line(format!("#[inline] {CLOSURE_LINTS}"));
        code.line(format!(
            "fn __callback(__action: ::core::primitive::u32, {lexer})"
        ));
        code.line(format!(
            "-> {outcome}<{lifetime}, Self> {{ match __action {{"
        ));
        for (action, kind, callback) in arms {
            let arm = code.splice(outcome_of(subject, item, kind, callback));
            code.line(format!("{action} => {arm},"));
        }
        code.line(format!("_ => {outcome}::Refused, }} }}"));
    }
    if let Some(callback) = &item.error_callback {
        let made = code.splice(call(item, callback));
        code.line(format!("{CLOSURE_LINTS} fn __error({lexer}) -> {error} {{"));
        code.line(format!("::core::convert::Into::into({made}) }}"));
    }
}

/// The matched text as a variant's field.
pub(super) fn slice_field(item: &TokenEnum, variant: &Variant) -> TokenStream {
    let span = at(variant.span);
    let v1 = v1(item, span);
    quote_spanned!(span=> #v1::SliceField::from_slice(__slice))
}

fn outcome_of(
    subject: &Subject<'_>,
    item: &TokenEnum,
    kind: Option<KindId>,
    callback: &Callback,
) -> TokenStream {
    let span = at(callback.first);
    let (v1, call) = (v1(item, span), call(item, callback));
    let open = callback.open_types;
    if !open.any() {
        return convert(subject, &v1, kind, call, span);
    }
    let arguments = quote_spanned!(at(callback.last)=> (#call));
    let call = quote_spanned!(span=> __type.of #arguments);
    let outcome = convert(subject, &v1, kind, call, span);
    let value = open
        .value
        .then(|| quote_spanned!(span=> __type.default_value();));
    let error = open
        .error
        .then(|| quote_spanned!(span=> __type.default_error();));
    // The defaults come last, so that they fill only what the variant's field leaves open.
    quote_spanned!(span=> {
        let __type = #v1::ReturnType::new(__lexer);
        let __outcome = #outcome;
        #value #error
        __outcome
    })
}

/// Makes an `Outcome` of what `call` returns.
fn convert(
    subject: &Subject<'_>,
    v1: &TokenStream,
    kind: Option<KindId>,
    call: TokenStream,
    span: Span,
) -> TokenStream {
    let outcome = quote_spanned!(span=> #v1::Outcome::<Self>);
    let Some(KindId(kind)) = kind else {
        return quote_spanned!(span=> #outcome::of_skip(#call));
    };
    let variant: TokenStream = subject.variant(kind).parse().unwrap_or_default();
    match subject.shape(kind) {
        Shape::Unit => quote_spanned!(span=> #outcome::of_unit(|()| Self::#variant, #call)),
        _ => quote_spanned!(span=> #outcome::of_field(Self::#variant, #call)),
    }
}

/// A function is called directly, so that it may also take the lexer by shared reference.
fn call(item: &TokenEnum, callback: &Callback) -> TokenStream {
    let (tokens, end) = (&callback.tokens, at(callback.last));
    if callback.is_closure {
        let start = at(callback.first);
        let v1 = v1(item, start);
        let arguments = quote_spanned!(end=> (__lexer, #tokens));
        quote_spanned!(start=> #v1::call #arguments)
    } else {
        quote_spanned!(end=> #tokens(__lexer))
    }
}

fn v1(item: &TokenEnum, span: Span) -> TokenStream {
    match &item.crate_path {
        Some(path) => quote_spanned!(span=> #path::__private::v1),
        None => quote_spanned!(span=> ::lexloom::__private::v1),
    }
}

/// Shown at the user's text, but resolved and linted as generated code.
fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}
