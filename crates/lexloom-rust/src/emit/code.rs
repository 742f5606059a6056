//! Rust text with the user's own tokens spliced in, so that those keep their spans.

use proc_macro2::{Group, TokenStream, TokenTree};

#[derive(Default)]
pub(super) struct Code {
    text: String,
    /// What `$0`, `$1` and so on stand for.
    splices: Vec<TokenStream>,
}

impl Code {
    pub(super) fn line(&mut self, line: impl AsRef<str>) {
        self.text.push_str(line.as_ref());
        self.text.push('\n');
    }

    /// Text that stands for these tokens.
    pub(super) fn splice(&mut self, tokens: TokenStream) -> String {
        self.splices.push(tokens);
        // The spaces keep the marker from joining its neighbours.
        format!(" ${} ", self.splices.len() - 1)
    }

    pub(super) fn splice_or(&mut self, tokens: Option<&TokenStream>, default: &str) -> String {
        tokens.map_or_else(|| default.to_owned(), |tokens| self.splice(tokens.clone()))
    }

    pub(super) fn into_text(self) -> String {
        debug_assert!(self.splices.is_empty(), "only tokens can hold splices");
        self.text
    }

    pub(super) fn into_tokens(self) -> TokenStream {
        self.fill(self.text.parse().expect("generated code is Rust"))
    }

    fn fill(&self, template: TokenStream) -> TokenStream {
        let mut filled = Vec::new();
        let mut after_marker = false;
        for tree in template {
            match tree {
                TokenTree::Punct(punct) if punct.as_char() == '$' => after_marker = true,
                _ if std::mem::take(&mut after_marker) => {
                    let index: usize = tree.to_string().parse().expect("a number follows `$`");
                    filled.extend(self.splices[index].clone());
                }
                TokenTree::Group(group) => {
                    filled.push(Group::new(group.delimiter(), self.fill(group.stream())).into());
                }
                other => filled.push(other),
            }
        }
        filled.into_iter().collect()
    }
}
