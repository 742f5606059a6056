//! What a closure's ways out say about its return type, as far as its tokens show.
//!
//! `|_| Err(fault)` leaves the type of its value open, and `|_| Ok(1)` that of its error. Only
//! such a type may be given a default: any other may yet be settled by the fallback of a number to
//! `i32`, as the error of `u8::try_from(count)` is, or the value of `Ok(table[0])` can be.

use proc_macro2::TokenTree;

use crate::OpenTypes;
use crate::token_tree::{is_any_word, is_braces, is_punct, is_word};

const PANICS: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

impl OpenTypes {
    pub(super) fn of_closure(body: &[TokenTree]) -> Self {
        let (body, mut exits) = (without_turbofish(body), Exits(Vec::new()));
        exits.returns(&body);
        exits.block(&body);
        exits.common()
    }
}

/// Whether any branch of the last expression is written as `Ok`, `Err`, `Skip` or the like.
pub(super) fn ends_in_result(statements: &[TokenTree]) -> bool {
    let mut exits = Exits(Vec::new());
    exits.block(&without_turbofish(statements));
    exits.0.into_iter().any(OpenTypes::any)
}

struct Exits(Vec<OpenTypes>);

impl Exits {
    fn common(self) -> OpenTypes {
        let common = self.0.into_iter().reduce(|all, next| OpenTypes {
            value: all.value && next.value,
            error: all.error && next.error,
        });
        common.unwrap_or_default()
    }

    fn returns(&mut self, tokens: &[TokenTree]) {
        for (at, tree) in tokens.iter().enumerate() {
            if is_word(tree, "return") {
                self.block(before_separator(&tokens[at + 1..]));
            }
            self.returns(&inside(tree));
        }
    }

    /// Notes the last expression, with each branch of an `if`.
    fn block(&mut self, tokens: &[TokenTree]) {
        let tail = tokens.rsplit(|tree| is_punct(tree, ';')).next();
        for piece in split_after_blocks(tail.unwrap_or_default()).rev() {
            self.expression(piece);
            if !is_word(&piece[0], "else") {
                break;
            }
        }
    }

    fn expression(&mut self, tokens: &[TokenTree]) {
        match tokens {
            [first, ..] if is_word(first, "return") => {}
            [group @ TokenTree::Group(_)] => self.block(&inside(group)),
            [first, .., last] if is_any_word(first, &["if", "else", "unsafe"]) => {
                self.block(&inside(last));
            }
            [first, .., last] if is_word(first, "match") => self.arms(&inside(last)),
            _ => self.0.extend(left_open_by(tokens)),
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

/// `None` for a panic. All else but a variant's constructor is taken to have a type of its own.
fn left_open_by(expression: &[TokenTree]) -> Option<OpenTypes> {
    let in_path = |tree: &&TokenTree| matches!(tree, TokenTree::Ident(_)) || is_punct(tree, ':');
    let (path, rest) = expression.split_at(expression.iter().take_while(in_path).count());
    let name = path.iter().rfind(|tree| !is_punct(tree, ':'));
    let (value, error) = match (name, rest) {
        (Some(name), [bang, _]) if is_any_word(name, &PANICS) && is_punct(bang, '!') => {
            return None;
        }
        (Some(name), []) if is_word(name, "Skip") => (true, true),
        (Some(name), [_]) if is_any_word(name, &["Ok", "Emit"]) => (false, true),
        (Some(name), [argument]) if is_any_word(name, &["Err", "Error"]) => {
            let is_conversion = |method| is_any_word(method, &["into", "default"]);
            let argument = inside(argument);
            (true, argument.iter().nth_back(1).is_some_and(is_conversion))
        }
        _ => (false, false),
    };
    Some(OpenTypes { value, error })
}

/// Braces before `=` or `|` are no block, but part of the pattern of an `if let`.
fn split_after_blocks(tokens: &[TokenTree]) -> impl DoubleEndedIterator<Item = &[TokenTree]> {
    tokens.chunk_by(|tree, next| !is_braces(tree) || is_punct(next, '=') || is_punct(next, '|'))
}

fn before_separator(tokens: &[TokenTree]) -> &[TokenTree] {
    let mut parts = tokens.split(|tree| is_punct(tree, ',') || is_punct(tree, ';'));
    parts.next().unwrap_or_default()
}

fn inside(tree: &TokenTree) -> Vec<TokenTree> {
    match tree {
        TokenTree::Group(group) => without_turbofish(&Vec::from_iter(group.stream())),
        _ => Vec::new(),
    }
}

/// Drops the `<…>` of each `::<…>`. A type that it names is settled, and so takes no default.
fn without_turbofish(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let (mut kept, mut depth) = (Vec::new(), 0_usize);
    for (at, tree) in tokens.iter().enumerate() {
        let follows = |back, symbol| at >= back && is_punct(&tokens[at - back], symbol);
        if is_punct(tree, '<') && (depth > 0 || follows(1, ':') && follows(2, ':')) {
            depth += 1;
        } else if depth == 0 {
            kept.push(tree.clone());
        } else if is_punct(tree, '>') && !follows(1, '-') {
            depth -= 1;
        }
    }
    kept
}
