//! Passing over the text between an opener and its closer.

/// The bytes that are compared at once.
const CHUNK: usize = 16;

/// The offset of the first byte that is one of `wanted`.
#[inline]
pub(super) fn find_any<const COUNT: usize>(text: &[u8], wanted: &[u8; COUNT]) -> Option<usize> {
    let mut passed = 0;
    while let Some(chunk) = text[passed..].first_chunk::<CHUNK>() {
        // Without an early exit, this compiles to what vectors there are.
        let has = |wanted: u8| {
            chunk
                .iter()
                .fold(false, |has, &byte| has | (byte == wanted))
        };
        if wanted.iter().fold(false, |any, &byte| any | has(byte)) {
            break;
        }
        passed += CHUNK;
    }
    let mut rest = text[passed..].iter();
    Some(passed + rest.position(|byte| wanted.contains(byte))?)
}
