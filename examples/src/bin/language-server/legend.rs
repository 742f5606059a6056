//! Chooses one of the protocol's types of token for each kind of a spec.

use lexloom::runtime::{Grammar, Kind};
use lsp_types::{SemanticTokenType, SemanticTokensLegend};

/// Each type, and the endings of the names of the kinds that have it.
const TYPES: [(&str, &[&str]); 7] = [
    ("keyword", &["keyword"]),
    ("operator", &["operator", "op", "punct"]),
    ("comment", &["comment"]),
    ("string", &["string", "str", "char", "text"]),
    ("number", &["number", "int", "integer", "float"]),
    ("regexp", &["regex"]),
    ("variable", &["name", "ident", "identifier", "word"]),
];

/// For each kind, its index in [`TYPES`] if it has one.
pub struct Legend(Vec<Option<u32>>);

impl Legend {
    pub fn of(grammar: &Grammar) -> Self {
        let type_of = |kind: Kind| {
            // The label of a kind with a fixed text is that text in backticks.
            let name = match grammar.label(kind).strip_prefix('`') {
                Some(text) if text.starts_with(char::is_alphabetic) => "keyword".to_owned(),
                Some(_) => "operator".to_owned(),
                None => grammar.name(kind).to_lowercase(),
            };
            let fits = |(_, endings): &(&str, &[&str])| endings.iter().any(|it| name.ends_with(it));
            TYPES.iter().position(fits).map(|index| index as u32)
        };
        Self(grammar.kinds().map(type_of).collect())
    }

    pub fn announced() -> SemanticTokensLegend {
        SemanticTokensLegend {
            token_types: TYPES.map(|(name, _)| SemanticTokenType::new(name)).to_vec(),
            token_modifiers: Vec::new(),
        }
    }

    pub fn type_of(&self, kind: Kind) -> Option<u32> {
        self.0[kind.index()]
    }
}
