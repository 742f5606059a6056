//! What code is written from: an enum, and its tables.

use lexloom_compiler::{Automaton, Stages};
use lexloom_engine::Needs;
use lexloom_grammar::Grammar;
use proc_macro2::Literal;

use super::code::Code;
use crate::{Shape, TokenEnum, rust_identifier};

/// The enum that code is written for. Each string is Rust text or a [splice](Code::splice).
pub(super) struct Subject<'a> {
    pub grammar: &'a Grammar,
    /// `None` for a spec, whose variants hold nothing and have no callbacks.
    pub item: Option<&'a TokenEnum>,
    /// The path of the `lexloom` crate.
    pub root: String,
    /// Goes on every item.
    pub attributes: String,
    pub visibility: String,
    pub parameters: String,
    /// The input's lifetime.
    pub lifetime: String,
    pub self_type: String,
    pub where_clause: String,
}

impl<'a> Subject<'a> {
    pub fn of_spec(grammar: &'a Grammar, root: String, attributes: String) -> Self {
        Self {
            grammar,
            item: None,
            root,
            attributes,
            visibility: "pub".to_owned(),
            parameters: "'s".to_owned(),
            lifetime: "'s".to_owned(),
            self_type: rust_identifier(&grammar.name),
            where_clause: String::new(),
        }
    }

    /// Starts `impl<parameters> root::interface for …`, up to its brace.
    pub fn open_impl(&self, code: &mut Code, parameters: &str, interface: &str, target: &str) {
        let Self {
            attributes, root, ..
        } = self;
        code.line(format!("\n{attributes}\n#[automatically_derived]"));
        code.line(format!(
            "impl{parameters} {root}::{interface} for {target} {{"
        ));
    }

    pub fn shape(&self, kind: usize) -> Shape {
        self.item
            .map_or(Shape::Unit, |item| item.variants[kind].shape)
    }

    /// Whether a kind has this shape, and no callback stands in for its own action.
    pub fn is_plain(&self, kind: usize, shape: Shape) -> bool {
        self.shape(kind) == shape
            && self
                .item
                .is_none_or(|item| item.variants[kind].callback.is_none())
    }

    pub fn variant(&self, kind: usize) -> String {
        rust_identifier(&self.grammar.kinds[kind].name)
    }

    pub fn mode_type(&self) -> String {
        match self.grammar.modes.len() {
            1 => format!("{}::SingleMode", self.root),
            _ => format!("{}Mode", self.grammar.name),
        }
    }
}

pub(super) struct Tables<'a> {
    /// One byte string, which costs the compiler far less than a token for each cell.
    pub literal: String,
    pub memo_words: usize,
    pub needs: Needs,
    /// For the fields of an enum.
    pub automaton: Option<&'a Automaton>,
}

impl<'a> Tables<'a> {
    pub fn new(bytes: &[u8], literal: String, automaton: Option<&'a Automaton>) -> Self {
        let tables = lexloom_engine::Tables::new(bytes);
        Self {
            literal,
            memo_words: lexloom_engine::memo_words(&tables),
            needs: Needs::of(&tables),
            automaton,
        }
    }

    pub fn spliced(code: &mut Code, stages: &'a Stages) -> Self {
        let literal = proc_macro2::TokenTree::from(Literal::byte_string(&stages.tables));
        let literal = code.splice(literal.into());
        Self::new(&stages.tables, literal, Some(&stages.automaton))
    }
}
