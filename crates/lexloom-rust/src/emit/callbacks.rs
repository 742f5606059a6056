//! The code around the user's callbacks, placed so that a type error lands on the callback.

use lexloom_compiler::{Automaton, action_of};
use lexloom_grammar::{Grammar, KindId, RuleId, Yield};
use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use super::spans::{at, v1};
use super::{Code, Subject, fields, spelling};
use crate::{Callback, Shape, TokenEnum, Variant};

/// A closure that is only a call is the natural way to write some callbacks.
const CLOSURE_LINTS: &str =
    "#[allow(clippy::redundant_closure, clippy::redundant_closure_for_method_calls)]";

pub(super) fn has_any(grammar: &Grammar, item: &TokenEnum) -> bool {
    item.error_callback.is_some()
        || grammar.rules.iter().any(|rule| rule.has_callback)
        || item.variants.iter().any(|it| it.callback.is_some())
}

/// `__callback`, `__error` and what serves them, where the trait's defaults will not do.
pub(super) fn methods(
    code: &mut Code,
    subject: &Subject<'_>,
    item: &TokenEnum,
    automaton: &Automaton,
) {
    let Subject {
        grammar,
        root,
        lifetime,
        ..
    } = subject;
    let lexer = format!("__lexer: &mut {root}::Lexer<{lifetime}, Self>");
    let (mut arms, mut skips, mut named) = (Vec::new(), Vec::new(), Vec::new());
    for (rule, id) in grammar
        .rules
        .iter()
        .zip((0..).map(RuleId))
        .filter(|(it, _)| it.has_callback)
    {
        let (action, kind) = (action_of(grammar, id).encode(), rule.yields.kind());
        let called = item.callbacks[id.0]
            .as_ref()
            .map(|it| outcome_of(subject, item, kind, it));
        arms.push(
            match kind.filter(|kind| subject.shape(kind.0) == Shape::Named) {
                Some(kind) => (
                    action,
                    fields::outcome(subject, item, kind, automaton.groups(id), called),
                ),
                None => (action, called.unwrap_or_default()),
            },
        );
        let owner = kind.map_or("the skip".to_owned(), |it| {
            format!("`{}` for", grammar.kinds[it.0].name)
        });
        let name = format!("{owner} {}", spelling::markdown(rule));
        named.extend(
            item.callbacks[id.0]
                .as_ref()
                .map(|it| (action, name, it.reads_ahead)),
        );
        skips.extend((rule.yields == Yield::Skip).then_some(action));
    }
    for (variant, kind) in item.variants.iter().zip((0..).map(KindId)) {
        let called = variant
            .callback
            .as_ref()
            .map(|it| outcome_of(subject, item, Some(kind), it));
        arms.extend(called.map(|called| (kind.0 as u32, called)));
        let name = format!("`{}`", grammar.kinds[kind.0].name);
        named.extend(
            variant
                .callback
                .as_ref()
                .map(|it| (kind.0 as u32, name, it.reads_ahead)),
        );
    }
    rule_names(code, &named);
    if !skips.is_empty() {
        code.line("#[inline] fn __is_skip(__action: ::core::primitive::u32)");
        code.line(format!(
            "-> ::core::primitive::bool {{ {skips:?}.contains(&__action) }}"
        ));
    }
    let error = format!("<Self as {root}::Lexloom<{lifetime}>>::Error");
    if !arms.is_empty() {
        let outcome = format!("{root}::__private::v1::Outcome");
        code.line(format!("#[inline] {CLOSURE_LINTS}"));
        code.line(format!(
            "fn __callback(__action: ::core::primitive::u32, {lexer})"
        ));
        code.line(format!(
            "-> {outcome}<{lifetime}, Self> {{ match __action {{"
        ));
        for (action, arm) in arms {
            let arm = code.splice(arm);
            code.line(format!("{action} => {arm},"));
        }
        code.line(format!("_ => {outcome}::Refused, }} }}"));
    }
    if let Some(callback) = &item.error_callback {
        let reads_ahead = callback.reads_ahead;
        code.line(format!(
            "const __ERROR_READS_AHEAD: ::core::primitive::bool = {reads_ahead};"
        ));
        let made = code.splice(call(item, callback));
        code.line(format!("{CLOSURE_LINTS} fn __error({lexer}) -> {error} {{"));
        code.line(format!("::core::convert::Into::into({made}) }}"));
    }
}

/// `__rule`, from the action, the name and the option `reads_ahead` of each rule with a callback.
fn rule_names(code: &mut Code, rules: &[(u32, String, bool)]) {
    if rules.is_empty() {
        return;
    }
    code.line("#[inline] fn __rule(__action: ::core::primitive::u32)");
    code.line("-> (&'static ::core::primitive::str, ::core::primitive::bool) { match __action {");
    for (action, name, reads_ahead) in rules {
        code.line(format!(
            "{action} => ({}, {reads_ahead}),",
            spelling::string(name)
        ));
    }
    code.line("_ => (\"a rule\", false), } }");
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
        Shape::Named => quote_spanned!(span=> #outcome::of_unit(|()| __token, #call)),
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
