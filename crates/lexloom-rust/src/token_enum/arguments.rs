//! A cursor over the arguments of an attribute.
//!
//! Callbacks are passed on as tokens, unparsed. That allows any closure body without `syn`'s
//! `full` feature, which every user would have to compile.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use crate::token_tree::{is_braces, is_punct, is_word};

/// Which of Rust's grammars a value follows, which decides what `<` means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Type,
    Expression,
}

pub(super) struct Arguments {
    tokens: Vec<TokenTree>,
    at: usize,
    /// The closing delimiter, where a missing token is reported.
    close: Span,
}

impl Arguments {
    pub(super) fn new(tokens: TokenStream, close: Span) -> Self {
        Self {
            tokens: tokens.into_iter().map(unwrap_fragment).collect(),
            at: 0,
            close,
        }
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.at + ahead)
    }

    /// All that has not been passed.
    pub(super) fn rest(&self) -> &[TokenTree] {
        self.tokens.get(self.at..).unwrap_or_default()
    }

    pub(super) fn pass_rest(&mut self) {
        self.at = self.tokens.len();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.peek(0).is_none()
    }

    /// The span of what comes next.
    pub(super) fn span(&self) -> Span {
        self.peek(0).map_or(self.close, TokenTree::span)
    }

    pub(super) fn bump(&mut self) {
        self.at += 1;
    }

    pub(super) fn is_punct(&self, ahead: usize, symbol: char) -> bool {
        self.peek(ahead).is_some_and(|tree| is_punct(tree, symbol))
    }

    /// Whether the last token passed was a delimited group.
    pub(super) fn follows_group(&self) -> bool {
        matches!(self.tokens[..self.at].last(), Some(TokenTree::Group(_)))
    }

    pub(super) fn eat(&mut self, symbol: char) -> bool {
        let found = self.is_punct(0, symbol);
        self.at += usize::from(found);
        found
    }

    pub(super) fn ident(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(ident)) = self.peek(0).cloned() else {
            return None;
        };
        self.bump();
        Some(ident)
    }

    /// The arguments inside the group that comes next.
    pub(super) fn group(&mut self, delimiter: Delimiter) -> Option<Self> {
        let inner = match self.peek(0)? {
            TokenTree::Group(group) if group.delimiter() == delimiter => Self::inside(group),
            _ => return None,
        };
        self.bump();
        Some(inner)
    }

    fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    /// Replaces a `macro_rules!` fragment that comes next, such as `$then:expr`, by its tokens.
    pub(super) fn open_fragment(&mut self) {
        while let Some(inner) = self.group(Delimiter::None) {
            self.at -= 1;
            self.tokens.splice(self.at..=self.at, inner.tokens);
        }
    }

    /// Takes everything up to the comma that ends this argument.
    pub(super) fn value(&mut self, syntax: Syntax) -> &[TokenTree] {
        let start = self.at;
        if syntax == Syntax::Expression {
            self.closure_head();
        }
        let operand = self.at;
        let mut depth = 0_usize;
        while self.peek(0).is_some() && (depth > 0 || !self.is_punct(0, ',')) {
            if self.is_punct(0, '<') {
                // Elsewhere in an expression, `<` compares or shifts.
                let opens_path = self.at == operand || self.follows_joint(':');
                depth += usize::from(syntax == Syntax::Type || depth > 0 || opens_path);
            } else if self.is_punct(0, '>') && !self.follows_joint('-') {
                depth = depth.saturating_sub(1);
            }
            self.bump();
        }
        &self.tokens[start..self.at]
    }

    /// Takes a closure's `|parameters|` and any `-> Type`, whose commas end no argument.
    pub(super) fn closure_head(&mut self) -> &[TokenTree] {
        let start = self.at;
        if self.is_closure() {
            for _ in 0..2 {
                while !self.is_empty() && !self.eat('|') {
                    self.bump();
                }
            }
            if self.is_punct(0, '-') && self.is_punct(1, '>') {
                while self.peek(0).is_some_and(|tree| !is_braces(tree)) {
                    self.bump();
                }
            }
        }
        &self.tokens[start..self.at]
    }

    fn is_closure(&self) -> bool {
        let is_move = self.peek(0).is_some_and(|tree| is_word(tree, "move"));
        self.is_punct(usize::from(is_move), '|')
    }

    /// Whether the tokens just passed end in `::`, or in a `-` that touches what comes next.
    fn follows_joint(&self, symbol: char) -> bool {
        let back = if symbol == ':' { 2 } else { 1 };
        let token = self.at.checked_sub(back).map(|at| &self.tokens[at]);
        matches!(token, Some(TokenTree::Punct(punct))
            if punct.as_char() == symbol && punct.spacing() == Spacing::Joint)
    }
}

/// The token inside a `macro_rules!` fragment of one token, such as `$text:literal`.
fn unwrap_fragment(tree: TokenTree) -> TokenTree {
    let mut inner = match &tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter()
        }
        _ => return tree,
    };
    match (inner.next(), inner.next()) {
        (Some(only), None) => unwrap_fragment(only),
        _ => tree,
    }
}
