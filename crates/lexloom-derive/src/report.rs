//! Diagnostics as errors and warnings of the Rust compiler.

use lexloom_diagnostic::Severity;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

/// Code that makes the compiler show `text` from the `first` token to the `last`.
///
/// Stable Rust gives macros no warnings, so a warning is the use of a deprecated constant.
/// `allows` lets `#[allow(deprecated)]` on the enum silence it.
pub(crate) fn tokens(
    severity: Severity,
    text: &str,
    first: Span,
    last: Span,
    allows: &TokenStream,
) -> TokenStream {
    if severity == Severity::Error {
        let message = quote_spanned!(last=> { #text });
        return quote_spanned!(first=> ::core::compile_error! #message);
    }
    let name = quote_spanned!(first=> LEXLOOM_WARNING);
    quote! {
        #allows
        const _: () = {
            #[deprecated(note = #text)]
            const #name: () = ();
            #name
        };
    }
}
