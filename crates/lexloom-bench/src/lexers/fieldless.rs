//! Consumers of an enum without fields, whose code is its discriminant. Only a macro can cast it.

/// The function that gives a token's code.
macro_rules! code {
    ($token:ty) => {
        |token: &Result<$token, ()>| match token {
            Ok(kind) => *kind as u64,
            Err(()) => $crate::grammars::ERROR,
        }
    };
}

/// The [`Consumer`](crate::grammars::Consumer) that takes every token, of text or of bytes.
macro_rules! plain {
    ($token:ty) => {
        |text: &str| {
            let code = $crate::lexers::fieldless::code!($token);
            let mut sum = $crate::grammars::Checksum::default();
            let mut lexer = lexloom::Lexer::<$token>::new(text.as_ref());
            while let Some(token) = lexer.next() {
                sum.add(code(&token), lexer.span());
            }
            sum.0
        }
    };
}

pub(crate) use {code, plain};
