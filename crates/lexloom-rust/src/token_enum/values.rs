//! The pieces that attribute arguments are made of.

use lexloom_grammar::builder::{Name, unknown};
use lexloom_grammar::escape::RustString;
use lexloom_grammar::{Diagnostic, Site};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::Reader;
use super::arguments::{Arguments, Syntax};
use super::exits::ends_in_result;
use crate::token_tree::is_punct;
use crate::{Callback, OpenTypes};

const EXPECTED_CALLBACK: &str = "expected a callback: a function or a closure";

impl Reader {
    /// Reads arguments to the end, going on after a faulty one. Tells whether all were sound.
    pub(super) fn each_argument(
        &mut self,
        arguments: &mut Arguments,
        mut read: impl FnMut(&mut Self, &mut Arguments) -> Result<(), Diagnostic>,
    ) -> bool {
        let mut sound = true;
        while !arguments.is_empty() {
            arguments.open_fragment();
            let outcome = self.attempt(|reader| {
                read(reader, arguments)?;
                // logos wants no comma after `ignore(case)`, so its users have left it out.
                match arguments.follows_group() && !arguments.is_punct(0, ',') {
                    true => Ok(()),
                    false => reader.comma(arguments),
                }
            });
            if outcome.is_none() {
                sound = false;
                arguments.value(Syntax::Expression);
                arguments.eat(',');
            }
        }
        sound
    }

    /// Passes a comma, unless the arguments end here.
    pub(super) fn comma(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        if arguments.is_empty() || arguments.eat(',') {
            return Ok(());
        }
        Err(self.expected(arguments, "`,`"))
    }

    /// Requires that nothing but a trailing comma is left.
    pub(super) fn end(&mut self, mut arguments: Arguments) -> Result<(), Diagnostic> {
        arguments.eat(',');
        match arguments.is_empty() {
            true => Ok(()),
            false => Err(self.expected(&arguments, "`)`")),
        }
    }

    pub(super) fn expected(&mut self, arguments: &Arguments, what: &str) -> Diagnostic {
        self.error(arguments.span(), format!("expected {what}"))
    }

    pub(super) fn word(
        &mut self,
        arguments: &mut Arguments,
        what: &str,
    ) -> Result<Name, Diagnostic> {
        match arguments.ident() {
            Some(ident) => Ok(self.name(&ident)),
            None => Err(self.expected(arguments, what)),
        }
    }

    pub(super) fn equals(
        &mut self,
        arguments: &mut Arguments,
        example: &str,
    ) -> Result<(), Diagnostic> {
        match arguments.eat('=') {
            true => Ok(()),
            false => Err(self.expected(arguments, &format!("`=`, as in `{example}`"))),
        }
    }

    pub(super) fn parentheses(
        &mut self,
        arguments: &mut Arguments,
        example: &str,
    ) -> Result<Arguments, Diagnostic> {
        let inner = arguments.group(Delimiter::Parenthesis);
        inner.ok_or_else(|| self.expected(arguments, &format!("`(`, as in `{example}`")))
    }

    pub(super) fn string(
        &mut self,
        arguments: &mut Arguments,
    ) -> Result<(RustString, Site), Diagnostic> {
        let written = arguments.peek(0).map(ToString::to_string);
        let is_literal = matches!(arguments.peek(0), Some(TokenTree::Literal(_)));
        let written = written.unwrap_or_default();
        if let Some(string) = RustString::parse(&written).filter(|_| is_literal) {
            let site = self.site(arguments.span());
            self.origins[site.0].string = Some(written);
            arguments.bump();
            return Ok((string, site));
        }
        let error = self.expected(arguments, "a string or a byte string");
        Err(match arguments.peek(0) {
            Some(TokenTree::Literal(_)) if written.ends_with('\'') => {
                error.help("write it in double quotes, even for one character")
            }
            Some(TokenTree::Ident(_)) => {
                error.help("the lexer is built before constants and macros have their values")
            }
            _ => error,
        })
    }

    /// Reads a literal token as it is written, for the caller to make a number of.
    pub(super) fn number(&mut self, arguments: &mut Arguments) -> Result<Name, Diagnostic> {
        let Some(TokenTree::Literal(literal)) = arguments.peek(0) else {
            return Err(self.expected(arguments, "a whole number"));
        };
        let (text, site) = (literal.to_string(), self.site(literal.span()));
        arguments.bump();
        Ok(Name { text, site })
    }

    pub(super) fn boolean(&mut self, arguments: &mut Arguments) -> Result<bool, Diagnostic> {
        let Name { text, site } = self.word(arguments, "`true` or `false`")?;
        let error = |_| Diagnostic::error(site, "expected `true` or `false`");
        text.parse().map_err(error)
    }

    /// Reads the `(case)` of `ignore(case)`.
    pub(super) fn case_flag(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        let mut flags = self.parentheses(arguments, "ignore(case)")?;
        let flag = self.word(&mut flags, "`case`")?;
        match flag.text.as_str() {
            "case" => self.end(flags),
            "ascii_case" => Err(Diagnostic::error(flag.site, "unknown flag `ascii_case`")
                .help("use `ignore(case)`; on a byte string, it folds ASCII letters only")),
            _ => Err(unknown("flag", &flag, &["case"])),
        }
    }

    /// Reads a value that must parse as a `T`, such as a type.
    pub(super) fn rust<T: syn::parse::Parse>(
        &mut self,
        arguments: &mut Arguments,
        what: &str,
    ) -> Result<TokenStream, Diagnostic> {
        let span = arguments.span();
        let tokens: TokenStream = arguments.value(Syntax::Type).iter().cloned().collect();
        match syn::parse2::<T>(super::lengths::hidden(tokens.clone())) {
            Ok(_) => Ok(tokens),
            Err(_) => Err(self.error(span, format!("expected {what}"))),
        }
    }

    pub(super) fn callback(&mut self, arguments: &mut Arguments) -> Result<Callback, Diagnostic> {
        arguments.open_fragment();
        let first = arguments.span();
        let takes_nothing = arguments.is_punct(0, '|') && arguments.is_punct(1, '|');
        let head = arguments.closure_head().to_vec();
        let rest = &arguments.value(Syntax::Expression).to_vec()[..];
        let is_closure = !head.is_empty();
        if is_closure && is_comma_within_statement(arguments.rest()) {
            let error = self.error(arguments.span(), "this `,` ends the callback");
            arguments.pass_rest();
            let help = "put braces around the closure's statements: `|lex| { … }`";
            return Err(error.help(help));
        }
        let last = match (head.last(), rest) {
            (None, []) => return Err(self.error(first, EXPECTED_CALLBACK)),
            (None, [TokenTree::Literal(_), ..]) => {
                let error = self.error(first, EXPECTED_CALLBACK);
                return Err(error.help("for several patterns, repeat the attribute"));
            }
            (Some(end), []) => {
                return Err(self.error(end.span(), "this closure has no body"));
            }
            (_, [.., last]) => last.span(),
        };
        if takes_nothing {
            let error = self.error(first, "a callback takes the lexer as its one parameter");
            return Err(error.help("write `|_|` if it is not needed"));
        }
        let body = match rest.iter().find(|tree| is_punct(tree, ';')) {
            None => rest.to_vec(),
            Some(_) if is_closure => vec![self.block_of(rest)?],
            Some(semicolon) => {
                let error = self.error(semicolon.span(), "expected `,` after the callback");
                return Err(error.help("remove the `;`"));
            }
        };
        let tokens: TokenStream = head.into_iter().chain(body).collect();
        Ok(Callback {
            open_types: open_types(Arguments::new(tokens.clone(), last)),
            tokens,
            is_closure,
            reads_ahead: false,
            first,
            last,
        })
    }

    /// A closure's body of bare statements, which logos allows, as one expression.
    fn block_of(&mut self, statements: &[TokenTree]) -> Result<TokenTree, Diagnostic> {
        match statements {
            // There, a `;` after a lone block does not discard its value. A fragment of
            // `macro_rules!` is a group too, but no block.
            [TokenTree::Group(block), _] if block.delimiter() != Delimiter::None => {
                Ok(block.clone().into())
            }
            [before @ .., end] if is_punct(end, ';') && ends_in_result(before) => {
                let error = self.error(end.span(), "this `;` discards the closure's result");
                Err(error.help("remove the `;`"))
            }
            _ => {
                let mut block = Group::new(Delimiter::Brace, statements.iter().cloned().collect());
                block.set_span(statements[0].span());
                Ok(block.into())
            }
        }
    }
}

/// Whether `tokens` start with a comma that is followed by no option, but by a statement's end.
fn is_comma_within_statement(tokens: &[TokenTree]) -> bool {
    match tokens {
        [_, TokenTree::Ident(_), TokenTree::Group(_), ..] => false,
        [_, TokenTree::Ident(_), equals, ..] if is_punct(equals, '=') => false,
        _ => tokens.iter().any(|tree| is_punct(tree, ';')),
    }
}

/// What a callback leaves open, if it is a closure, bare or in parentheses.
fn open_types(mut callback: Arguments) -> OpenTypes {
    if !callback.closure_head().is_empty() {
        return OpenTypes::of_closure(callback.rest());
    }
    let inner = callback.group(Delimiter::Parenthesis);
    let inner = inner.filter(|_| callback.is_empty());
    inner.map(open_types).unwrap_or_default()
}
