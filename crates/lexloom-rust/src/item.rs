//! The Rust of a token enum that its generated code repeats.

use std::ops::Range;

use lexloom_grammar::escape::locate_in_string;
use lexloom_grammar::{Diagnostic, Grammar};
use proc_macro2::{Ident, Span, TokenStream};

/// What an enum was found to say.
pub struct EnumReading {
    /// Every rule that could be read.
    pub grammar: Grammar,
    /// The reader's own errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// What generated code needs beyond the grammar.
    pub item: TokenEnum,
    /// Indexed by [`Site`](lexloom_grammar::Site).
    pub origins: Vec<Origin>,
}

/// The tokens that a site covers.
#[derive(Clone, Debug)]
pub struct Origin {
    /// The first of them.
    pub first: Span,
    /// The last of them.
    pub last: Span,
    /// The token as written, if it is a single string.
    pub string: Option<String>,
}

impl Origin {
    /// The bytes of [`Self::string`] that spell a [`Part::within`](lexloom_grammar::Part::within).
    pub fn locate(&self, within: &Range<usize>) -> Option<Range<usize>> {
        Some(locate_in_string(self.string.as_ref()?, within))
    }
}

/// An enum's types, paths and callbacks.
#[derive(Default)]
pub struct TokenEnum {
    /// The enum's visibility, which its enum of modes shares.
    pub visibility: TokenStream,
    /// The enum's `#[allow(…)]` attributes, which hold for its generated code too.
    pub allows: TokenStream,
    /// The lifetimes and the type of its `impl`.
    pub header: Header,
    /// `crate = …`.
    pub crate_path: Option<TokenStream>,
    /// `kind = …`.
    pub kind_enum: Option<Ident>,
    /// `extras = …`.
    pub extras: Option<TokenStream>,
    /// `error = …`.
    pub error: Option<TokenStream>,
    /// The callback of `error(…, callback)`.
    pub error_callback: Option<Callback>,
    /// Indexed by [`KindId`](lexloom_grammar::KindId).
    pub variants: Vec<Variant>,
    /// Indexed by [`RuleId`](lexloom_grammar::RuleId).
    pub callbacks: Vec<Option<Callback>>,
}

/// The parts of `impl<parameters> Lexloom<source> for self_type where_clause`.
#[derive(Default)]
pub struct Header {
    /// Lifetimes, the source's among them.
    pub parameters: TokenStream,
    /// The input's lifetime.
    pub source: TokenStream,
    /// The enum with its arguments.
    pub self_type: TokenStream,
    /// Empty unless an error has left a type parameter open.
    pub where_clause: TokenStream,
    /// What becomes of the type when the input's lifetime is replaced.
    pub rebinding: Rebinding,
}

/// The enum's type for an input of another lifetime, as streams need it.
#[derive(Default)]
pub enum Rebinding {
    /// The type does not mention the input's lifetime.
    Same,
    /// This type, in which the lifetime is `'__input`.
    To(TokenStream),
    /// Other lifetimes may be tied to the input's, so that it cannot be replaced.
    #[default]
    Impossible,
}

/// One variant.
pub struct Variant {
    /// Where its name is.
    pub span: Span,
    /// What it holds.
    pub shape: Shape,
    /// Its [named fields](lexloom_grammar::Kind::fields), as written.
    pub fields: Vec<Ident>,
    /// Its fields' names or indices; `None` if one of them may borrow from the input.
    pub owned_fields: Option<Vec<String>>,
    /// The callback of `#[eof(…)]` or `#[unmatched(…)]`, which takes over the kind's own action.
    pub callback: Option<Callback>,
}

/// What a variant holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Nothing.
    Unit,
    /// One unnamed field.
    Field,
    /// Named fields, which take groups.
    Named,
    /// Anything else, which no rule can yield.
    Other,
}

/// User code that runs on a match.
pub struct Callback {
    /// A closure or a path.
    pub tokens: TokenStream,
    /// Whether it is a bare closure, whose parameter needs to be told its type.
    pub is_closure: bool,
    /// What a closure leaves open in its return type.
    pub open_types: OpenTypes,
    /// Whether it has the option `reads_ahead`, which lets it use the text after its match in a stream.
    pub reads_ahead: bool,
    /// Its first token.
    pub first: Span,
    /// Its last token.
    pub last: Span,
}

/// The parts of a `Result`, `Filter` or `FilterResult` whose type no way out of a closure gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct OpenTypes {
    /// As in `Err(fault)`.
    pub value: bool,
    /// As in `Ok(1)`.
    pub error: bool,
}

impl OpenTypes {
    /// Whether either part is open.
    pub fn any(self) -> bool {
        self.value || self.error
    }
}
