//! What a closure's ways out say about its return type, as far as its tokens show.
//!
//! `|_| Err(fault)` leaves the type of its value open, and `|_| Ok(1)` that of its error. Only
//! such a type may be given a default: any other may yet be settled by the fallback of a number to
//! `i32`, as the error of `u8::try_from(count)` is.

use proc_macro2::{Delimiter, TokenTree};

/// The parts of a `Result`, `Filter` or `FilterResult` whose type no way out gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Open {
    pub value: bool,
    pub error: bool,
}

pub(super) fn open_types(body: &[TokenTree]) -> Open {
    let mut exits = Exits(Vec::new());
    exits.returns(body);
    exits.block(body);
    let common = exits.0.into_iter().reduce(|all, next| Open {
        value: all.value && next.value,
        error: all.error && next.error,
    });
    common.unwrap_or_default()
}

struct Exits(Vec<Open>);

impl Exits {
    fn returns(&mut self, tokens: &[TokenTree]) {
        for (at, tree) in tokens.iter().enumerate() {
            if is_word(tree, &["return"]) {
                self.block(before_separator(&tokens[at + 1..]));
            }
            self.returns(&inside(tree));
        }
    }

    /// Notes the last expression, with each branch of an `if`.
    fn block(&mut self, tokens: &[TokenTree]) {
        let tail = tokens.rsplit(|tree| is_punct(tree, ';')).next();
        for piece in tail.unwrap_or_default().split_inclusive(is_braces).rev() {
            self.expression(piece);
            if !is_word(&piece[0], &["else"]) {
                break;
            }
        }
    }

    fn expression(&mut self, tokens: &[TokenTree]) {
        const PANICS: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];
        match tokens {
            [first, ..] if is_word(first, &["return"]) => {}
            [name, bang, _] if is_word(name, &PANICS) && is_punct(bang, '!') => {}
            [group @ TokenTree::Group(_)] => self.block(&inside(group)),
            [first, .., last] if is_word(first, &["if", "else"]) => self.block(&inside(last)),
            [first, .., last] if is_word(first, &["match"]) => self.arms(&inside(last)),
            _ => self.0.push(left_open_by(tokens)),
        }
    }

    fn arms(&mut self, tokens: &[TokenTree]) {
        for (at, arrow) in tokens.windows(2).enumerate() {
            if is_punct(&arrow[0], '=') && is_punct(&arrow[1], '>') {
                self.block(match &tokens[at + 2..] {
                    // No comma need follow a block.
                    [block, ..] if is_braces(block) => std::slice::from_ref(block),
                    rest => before_separator(rest),
                });
            }
        }
    }
}

/// Anything but a variant's constructor is taken to have a type of its own.
fn left_open_by(expression: &[TokenTree]) -> Open {
    let in_path = |tree: &&TokenTree| matches!(tree, TokenTree::Ident(_)) || is_punct(tree, ':');
    let (path, rest) = expression.split_at(expression.iter().take_while(in_path).count());
    let (value, error) = match (path.last(), rest) {
        (Some(name), []) if is_word(name, &["Skip"]) => (true, true),
        (Some(name), [_]) if is_word(name, &["Ok", "Emit"]) => (false, true),
        (Some(name), [argument]) if is_word(name, &["Err", "Error"]) => {
            let converts = matches!(&inside(argument)[..], [.., method, _] if is_word(method, &["into", "default"]));
            (true, converts)
        }
        _ => (false, false),
    };
    Open { value, error }
}

fn before_separator(tokens: &[TokenTree]) -> &[TokenTree] {
    let mut parts = tokens.split(|tree| is_punct(tree, ',') || is_punct(tree, ';'));
    parts.next().unwrap_or_default()
}

fn inside(tree: &TokenTree) -> Vec<TokenTree> {
    match tree {
        TokenTree::Group(group) => group.stream().into_iter().collect(),
        _ => Vec::new(),
    }
}

fn is_word(tree: &TokenTree, words: &[&str]) -> bool {
    matches!(tree, TokenTree::Ident(word) if words.iter().any(|known| word == known))
}

fn is_punct(tree: &TokenTree, symbol: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

fn is_braces(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}
