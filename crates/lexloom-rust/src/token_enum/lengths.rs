//! Hides the lengths of arrays from `syn`.
//!
//! A length may be any expression. `syn` reads those only with its feature `full`, which would slow
//! every user's first build.

use proc_macro2::{Delimiter, Literal, TokenStream, TokenTree};

use crate::token_tree::{is_punct, regroup};

/// An enum with the length 0 for each array in its variants, whose types are never written out again.
pub(super) fn hidden_in_variants(item: TokenStream) -> TokenStream {
    let mut head: Vec<TokenTree> = item.into_iter().collect();
    let body = hidden(head.pop().into_iter().collect());
    head.into_iter().chain(body).collect()
}

/// The same tokens with the length 0 for each array, except within attributes.
pub(super) fn hidden(tokens: TokenStream) -> TokenStream {
    let mut is_attribute = false;
    let trees = tokens.into_iter().map(|tree| {
        let is_attribute = std::mem::replace(&mut is_attribute, is_punct(&tree, '#'));
        let (TokenTree::Group(group), false) = (&tree, is_attribute) else {
            return tree;
        };
        let mut within: Vec<TokenTree> = hidden(group.stream()).into_iter().collect();
        let semicolon = within.iter().position(|it| is_punct(it, ';'));
        if let (Some(at), Delimiter::Bracket) = (semicolon, group.delimiter()) {
            within.splice(at + 1.., [Literal::usize_unsuffixed(0).into()]);
        }
        regroup(group, within.into_iter().collect())
    });
    trees.collect()
}
