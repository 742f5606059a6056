//! What the compiler would have done to an enum before the derive saw it.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

use crate::token_enum::VARIANT_ATTRIBUTES;
use crate::token_tree::is_word;

/// `syn` recurses once for each bracket, `<` or `&` of a type.
pub(super) const MAX_DEPTH: usize = 128;

/// A place where the enum may nest beyond [`MAX_DEPTH`].
pub(super) fn too_deep(item: &[TokenTree]) -> Option<Span> {
    let mut pending = vec![(item.iter().cloned().collect::<TokenStream>(), 0)];
    while let Some((tokens, outer)) = pending.pop() {
        // `angles` counts open `<`; `run` counts the operators since the last comma.
        let (mut angles, mut run) = (0_usize, 0);
        for tree in tokens {
            match &tree {
                TokenTree::Punct(punct) => match punct.as_char() {
                    '<' => angles += 1,
                    '>' => angles = angles.saturating_sub(1),
                    ',' | ';' => run = 0,
                    '&' | '*' | '-' | '!' => run += 1,
                    _ => {}
                },
                TokenTree::Group(group) => pending.push((group.stream(), outer + run + 1)),
                _ => {}
            }
            if outer + angles + run > MAX_DEPTH {
                return Some(tree.span());
            }
        }
    }
    None
}

/// Unwraps each `#[cfg_attr(…)]` of an enum, and notes the conditions on its variants.
pub(super) fn assume_cfg(
    tokens: TokenStream,
    in_body: bool,
    conditions: &mut Vec<Span>,
) -> TokenStream {
    let mut output = TokenStream::new();
    for tree in tokens {
        match tree {
            TokenTree::Group(body) if !in_body && body.delimiter() == Delimiter::Brace => {
                let variants = assume_cfg(body.stream(), true, conditions);
                output.extend([TokenTree::from(Group::new(Delimiter::Brace, variants))]);
            }
            TokenTree::Group(attribute) if attribute.delimiter() == Delimiter::Bracket => {
                let words: Vec<TokenTree> = attribute.stream().into_iter().collect();
                let held = match &words[..] {
                    [name, TokenTree::Group(list)] if is_word(name, "cfg_attr") => held_by(list),
                    _ => Vec::new(),
                };
                let is_condition = words.first().is_some_and(|name| {
                    is_word(name, "cfg") || is_word(name, "cfg_attr") && held.iter().any(is_rule)
                });
                conditions.extend((in_body && is_condition).then(|| attribute.span()));
                output.extend(match held.split_first() {
                    Some((first, more)) => quote!([#first] #(#[#more])*),
                    None => quote!(#attribute),
                });
            }
            other => output.extend([other]),
        }
    }
    output
}

/// The attributes after the condition of a `cfg_attr`.
fn held_by(list: &Group) -> Vec<TokenStream> {
    let tokens: Vec<TokenTree> = list.stream().into_iter().collect();
    let parts = tokens.split(|tree| matches!(tree, TokenTree::Punct(p) if p.as_char() == ','));
    let attributes = parts.skip(1).filter(|part| !part.is_empty());
    attributes.map(|part| quote!(#(#part)*)).collect()
}

fn is_rule(attribute: &TokenStream) -> bool {
    let name = attribute.clone().into_iter().next();
    name.is_some_and(|name| VARIANT_ATTRIBUTES.iter().any(|rule| is_word(&name, rule)))
}
