//! logos filling three vectors, as the front end of a compiler would.

use std::marker::PhantomData;

use logos::Lexer;

use super::consumers::{Lexed, code};
use super::enums;
use crate::grammars::{Checksum, ERROR, Language, TokenList};

struct Vectors<T> {
    kinds: Vec<u16>,
    starts: Vec<u32>,
    ends: Vec<u32>,
    token: PhantomData<T>,
}

/// Empty vectors for a language's tokens.
pub fn vectors(language: Language) -> Box<dyn TokenList> {
    fn empty<T: for<'s> Lexed<'s> + 'static>() -> Box<dyn TokenList> {
        Box::new(Vectors::<T> {
            kinds: Vec::new(),
            starts: Vec::new(),
            ends: Vec::new(),
            token: PhantomData,
        })
    }
    match language {
        Language::C => empty::<enums::C>(),
        Language::Rust => empty::<enums::Rust>(),
        Language::Python => empty::<enums::Python>(),
        Language::JavaScript => empty::<enums::JavaScript>(),
        Language::Json => empty::<enums::Json>(),
        Language::Sql => empty::<enums::Sql>(),
    }
}

impl<T: for<'s> Lexed<'s>> TokenList for Vectors<T> {
    fn fill(&mut self, text: &str) {
        self.kinds.clear();
        self.starts.clear();
        self.ends.clear();
        let mut lexer = Lexer::<T>::new(text);
        while let Some(token) = lexer.next() {
            self.kinds.push(code(&token) as u16);
            self.starts.push(lexer.span().start as u32);
            self.ends.push(lexer.span().end as u32);
        }
    }

    fn checksum(&self) -> u64 {
        let mut sum = Checksum::default();
        for ((&kind, &start), &end) in self.kinds.iter().zip(&self.starts).zip(&self.ends) {
            let code = if kind == ERROR as u16 {
                ERROR
            } else {
                kind.into()
            };
            sum.add(code, start as usize..end as usize);
        }
        sum.0
    }
}
