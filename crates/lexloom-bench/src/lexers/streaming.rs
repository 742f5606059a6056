//! Consumers that take their text as a stream.

use anyhow::Result;
use lexloom::{Lexloom, Reader, Stream, Streamed};

use crate::grammars::Checksum;

const CHUNK_BYTES: usize = 64 << 10;

/// Streams a text and gives the checksum of its tokens.
pub type Streaming = fn(&str) -> Result<u64>;

pub fn read<T>(mut reader: Reader<T, &[u8]>, code: impl Fn(&Result<T, ()>) -> u64) -> Result<u64>
where
    T: Lexloom<'static, Extras = (), Error = ()> + for<'b> Streamed<'b>,
{
    let mut sum = Checksum::default();
    while let Some(token) = reader.next() {
        let span = reader.span();
        sum.add(code(&token?), span.start as usize..span.end as usize);
    }
    Ok(sum.0)
}

pub fn push<T>(text: &str, code: impl Fn(&Result<T, ()>) -> u64) -> Result<u64>
where
    T: Lexloom<'static, Extras = (), Error = ()> + for<'b> Streamed<'b, Token = T>,
{
    let mut sum = Checksum::default();
    let mut stream = Stream::<T>::new();
    for chunk in text.as_bytes().chunks(CHUNK_BYTES).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        while let Some(lexeme) = stream.next_token()? {
            let span = lexeme.span;
            sum.add(code(&lexeme.token), span.start as usize..span.end as usize);
        }
    }
    Ok(sum.0)
}
