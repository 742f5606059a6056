//! Generated tokens that an error shows at the user's own.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use crate::TokenEnum;

/// The path of what generated code uses.
pub(super) fn v1(item: &TokenEnum, span: Span) -> TokenStream {
    match &item.crate_path {
        Some(path) => quote_spanned!(span=> #path::__private::v1),
        None => quote_spanned!(span=> ::lexloom::__private::v1),
    }
}

/// Shown at the user's text, but resolved and linted as generated code.
pub(super) fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}
