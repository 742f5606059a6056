//! Builds a rowan syntax tree of S-expressions, such as `(add 1 (neg x)) ; why`.
//!
//! The tree holds every byte of the input, whatever its errors. `lossless` supplies them.

use lexloom::{Lexloom, Piece};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// One enum serves for tokens and nodes, as a variant needs no rule.
#[derive(Lexloom, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexloom(skip r"\s+")]
enum Kind {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r#"[^\s();"]+"#)]
    #[regex(r#""([^"\\]|\\.)*""#)]
    Atom,
    #[regex(";.*")]
    Comment,
    Space,
    Error,
    List,
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Lisp {}

impl Language for Lisp {
    type Kind = Kind;

    fn kind_from_raw(raw: SyntaxKind) -> Kind {
        use Kind::*;
        [Open, Close, Atom, Comment, Space, Error, List, Root][usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

/// rowan frees a tree by recursion, so a bracket that is nested deeper counts as an error.
const MAX_DEPTH: usize = 500;

fn parse(source: &str) -> SyntaxNode<Lisp> {
    let mut tree = GreenNodeBuilder::new();
    let mut open_lists = 0;
    tree.start_node(Lisp::kind_to_raw(Kind::Root));

    for (piece, span) in Kind::lexer(source).lossless() {
        let kind = match piece {
            Piece::Token(Kind::Open) if open_lists == MAX_DEPTH => Kind::Error,
            Piece::Token(Kind::Close) if open_lists == 0 => Kind::Error,
            Piece::Token(kind) => kind,
            Piece::Skipped => Kind::Space,
            Piece::Error(()) => Kind::Error,
        };
        if kind == Kind::Open {
            tree.start_node(Lisp::kind_to_raw(Kind::List));
            open_lists += 1;
        }
        tree.token(Lisp::kind_to_raw(kind), &source[span]);
        if kind == Kind::Close {
            tree.finish_node();
            open_lists -= 1;
        }
    }

    for _unclosed_list_or_root in 0..=open_lists {
        tree.finish_node();
    }
    SyntaxNode::new_root(tree.finish())
}

fn main() {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    print!("{:#?}", parse(&source));
}
