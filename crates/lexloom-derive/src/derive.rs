//! `#[derive(Lexloom)]`: read, compile, write.

use lexloom_compiler::compile;
use lexloom_diagnostic::{Excerpt, plain_text};
use lexloom_grammar::Part;
use lexloom_rust::{EnumReading, Origin, emit, read_enum};
use proc_macro2::{Span, TokenStream};

use crate::report;

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let EnumReading {
        grammar,
        mut diagnostics,
        item,
        origins,
    } = match read_enum(input) {
        Ok(reading) => reading,
        Err(error) => return error.into_compile_error(),
    };
    let compilation = compile(&grammar);
    let mut output = emit::derived_tokens(&grammar, &item, compilation.stages.as_ref());
    diagnostics.extend(compilation.diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.cause().site);
    for diagnostic in &diagnostics {
        let origin = |label: &Part| &origins[label.site.0];
        let Origin { first, last, .. } = *origin(diagnostic.cause());
        let text = plain_text(diagnostic, |part, is_cause| {
            excerpt(origin(part), part, is_cause)
        });
        output.extend(report::tokens(
            diagnostic.severity,
            &text,
            first,
            last,
            &item.allows,
        ));
    }
    output
}

/// The compiler underlines only whole tokens, and one place for each message. The rest is shown
/// in the message itself.
fn excerpt<'a>(origin: &'a Origin, label: &Part, is_cause: bool) -> Option<Excerpt<'a>> {
    let part = label.within.as_ref().and_then(|part| origin.locate(part));
    if is_cause && part.is_none() {
        return None;
    }
    let line = line_of(origin.first).filter(|_| !is_cause);
    Some(Excerpt {
        place: line.map(|line| format!("line {line}")),
        text: origin.string.as_deref().unwrap_or_default(),
        part,
    })
}

#[cfg(spans_have_lines)]
#[allow(
    clippy::incompatible_msrv,
    reason = "the build script checks the version"
)]
fn line_of(span: Span) -> Option<usize> {
    Some(span.unwrap().line())
}

#[cfg(not(spans_have_lines))]
fn line_of(_: Span) -> Option<usize> {
    None
}
