//! Bytes that put a text in the context that an assertion needs.

use lexloom_nfa::Context;

/// A byte of each context but the edge.
pub(super) const NEIGHBOURS: &[u8] = b"\n\r a";

/// The text, with a byte more if that is needed to make it end in this context.
pub(super) fn ending_in(context: Context, text: &[u8]) -> Option<Vec<u8>> {
    let gives = |byte: Option<&u8>| Context::of(byte.copied()) == context;
    match gives(text.last()) {
        true => Some(text.to_vec()),
        false => Some([text, &[*NEIGHBOURS.iter().find(|&byte| gives(Some(byte)))?]].concat()),
    }
}
