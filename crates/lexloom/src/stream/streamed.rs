//! The token types that a stream can give.

use crate::generated::Rebind;
use crate::lexer::Lexloom;

/// A token type that a [`Stream`](crate::Stream) can lend for `'b`: any whose extras and errors do not borrow
/// from the input. Generic code needs the bound `T: for<'b> Streamed<'b>`.
pub trait Streamed<'b>: Lexloom<'static> {
    /// This token type, borrowing from the stream's buffer.
    type Token: Lexloom<'b, Source = Self::Source, Extras = Self::Extras, Error = Self::Error>
        + Rebind<'static, Token = Self>;

    #[doc(hidden)]
    fn __lend(self) -> Option<Self::Token>;
}

impl<'b, T> Streamed<'b> for T
where
    T: Lexloom<'static> + Rebind<'b>,
    <T as Rebind<'b>>::Token: Lexloom<'b, Source = T::Source, Extras = T::Extras, Error = T::Error>
        + Rebind<'static, Token = T>,
{
    type Token = <T as Rebind<'b>>::Token;

    fn __lend(self) -> Option<<Self as Streamed<'b>>::Token> {
        self.rebind()
    }
}
