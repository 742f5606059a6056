//! The token types that a stream can give.

use crate::generated::Rebind;
use crate::lexer::Lexloom;

/// A token type that works in a [`Stream`](crate::Stream), whose buffer is borrowed for `'b`.
///
/// Every token type has this trait, unless its extras or its errors borrow from the input. In generic
/// code, write `T: for<'b> Streamed<'b>`. To make a `Reader`, write `T: for<'b> Streamed<'b, Token = T>`.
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
