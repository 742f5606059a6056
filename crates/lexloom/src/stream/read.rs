//! Filling a stream from a `std::io::Read`.

use std::io::{ErrorKind, Read};

use super::buffered::Stream;
use super::error::StreamError;
use crate::lexer::Lexable;

const CHUNK_BYTES: usize = 64 << 10;

impl<T: Lexable<'static>> Stream<T> {
    /// Reads one chunk from `reader` and pushes it. At the end of `reader`, finishes the stream.
    ///
    /// Returns `false` only if the stream was already finished or stopped before the call. So this loop
    /// sees every token:
    ///
    /// ```
    /// use lexloom::{Lexloom, Stream};
    ///
    /// #[derive(Lexloom)]
    /// #[lexloom(skip " +")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut file = "a long file".as_bytes();
    /// let mut stream = Stream::<Token>::new();
    /// let mut letters = 0;
    /// while stream.read_from(&mut file)? {
    ///     while let Some(lexeme) = stream.next_token()? {
    ///         if let Ok(Token::Word(word)) = lexeme.token {
    ///             letters += word.len();
    ///         }
    ///     }
    /// }
    /// assert_eq!(letters, 9);
    /// # Ok::<(), lexloom::StreamError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If reading fails. A read that is `Interrupted` is retried instead.
    pub fn read_from<R: Read + ?Sized>(&mut self, reader: &mut R) -> Result<bool, StreamError> {
        if self.buffer.is_closed() || self.lexer.has_refused() {
            return Ok(false);
        }
        // A callback that waits reads its text again for each chunk, so the chunks grow with that text.
        let waiting = self
            .lexer
            .halt
            .as_ref()
            .map_or(0, |_| self.buffer.bytes().len());
        self.chunk.resize(CHUNK_BYTES.max(waiting), 0);
        loop {
            match reader.read(&mut self.chunk) {
                Ok(0) => self.finish(),
                Ok(count) => self.lexer.push(&self.chunk[..count], &mut self.buffer),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => {
                    return Err(StreamError::Io {
                        offset: self.buffer.received(),
                        error,
                    });
                }
            }
            return Ok(true);
        }
    }
}

/// The input of a `Reader`, compiled or loaded at run time.
pub(crate) struct ReaderInput<R> {
    pub read: R,
    has_failed: bool,
}

impl<R: Read> ReaderInput<R> {
    pub fn new(read: R) -> Self {
        Self {
            read,
            has_failed: false,
        }
    }

    /// Reads into `stream` until `next` gives an item, the input ends, or there is an error.
    ///
    /// The error is large. It goes to `failure`, so that the item can be returned in registers.
    #[inline(never)]
    pub fn read_until_item<T: Lexable<'static>, I>(
        &mut self,
        stream: &mut Stream<T>,
        failure: &mut Option<StreamError>,
        mut next: impl FnMut(&mut Stream<T>) -> Result<Option<I>, StreamError>,
    ) -> Option<I> {
        while !self.has_failed {
            let more = match next(stream) {
                Ok(Some(item)) => return Some(item),
                Ok(None) => stream.read_from(&mut self.read),
                Err(error) => Err(error),
            };
            match more {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => {
                    self.has_failed = !matches!(&error, StreamError::Io { error, .. }
                        if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut));
                    *failure = Some(error);
                    break;
                }
            }
        }
        None
    }
}
