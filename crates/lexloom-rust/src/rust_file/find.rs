//! The search for enums among a file's tokens.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::prepare::MAX_DEPTH;
use crate::token_tree::{is_any_word, is_word};

pub(super) struct Found {
    /// With the modules and functions that it lies in.
    pub(super) path: String,
    pub(super) tokens: Vec<TokenTree>,
}

/// Every enum that derives `Lexloom`, in the order written.
pub(super) fn find_enums(tokens: TokenStream) -> Vec<Found> {
    let mut found = Vec::new();
    let mut scopes = vec![(String::new(), tokens, 0)];
    while let Some((scope, tokens, depth)) = scopes.pop() {
        // The tokens since the last `;` or `}`: an item's attributes and header.
        let mut item: Vec<TokenTree> = Vec::new();
        for tree in tokens {
            let TokenTree::Group(group) = &tree else {
                match &tree {
                    TokenTree::Punct(punct) if punct.as_char() == ';' => item.clear(),
                    _ => item.push(tree),
                }
                continue;
            };
            let mut inner_scope = scope.clone();
            let (inside, is_block) = (group.stream(), group.delimiter() == Delimiter::Brace);
            item.push(tree);
            if is_block {
                let header = without_inner_attributes(std::mem::take(&mut item));
                if let Some(name) = word_after(&header, &["enum"]) {
                    let path = format!("{scope}{name}");
                    let tokens = header;
                    found.extend(derives_lexloom(&tokens).then_some(Found { path, tokens }));
                    continue;
                } else if header.iter().any(|tree| is_word(tree, "macro_rules")) {
                    continue;
                } else if let Some(name) = word_after(&header, &["mod", "fn"]) {
                    inner_scope = format!("{scope}{name}::");
                }
            }
            if depth < MAX_DEPTH {
                scopes.push((inner_scope, inside, depth + 1));
            }
        }
    }
    found.sort_by_key(|each| each.tokens[0].span().byte_range().start);
    found
}

fn without_inner_attributes(mut item: Vec<TokenTree>) -> Vec<TokenTree> {
    let is_inner = |three: &&[TokenTree]| match three {
        [TokenTree::Punct(hash), TokenTree::Punct(bang), _] => {
            (hash.as_char(), bang.as_char()) == ('#', '!')
        }
        _ => false,
    };
    item.split_off(3 * item.chunks(3).take_while(is_inner).count())
}

fn word_after(tokens: &[TokenTree], keywords: &[&str]) -> Option<String> {
    tokens.windows(2).find_map(|pair| match &pair[1] {
        TokenTree::Ident(name) if is_any_word(&pair[0], keywords) => {
            Some(name.to_string().trim_start_matches("r#").to_owned())
        }
        _ => None,
    })
}

/// Whether `Lexloom` is named in an attribute, which covers paths and `cfg_attr` alike.
fn derives_lexloom(item: &[TokenTree]) -> bool {
    let header = item.iter().take_while(|tree| !is_word(tree, "enum"));
    let mut pending: Vec<TokenTree> = header.cloned().collect();
    while let Some(tree) = pending.pop() {
        match tree {
            TokenTree::Group(group) => pending.extend(group.stream()),
            _ if is_word(&tree, "Lexloom") => return true,
            _ => {}
        }
    }
    false
}
