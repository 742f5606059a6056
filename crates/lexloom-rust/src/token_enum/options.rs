//! What the attributes have said, before it is checked.

use lexloom_grammar::builder::{Name, Then};
use lexloom_grammar::{Closer, Site};
use proc_macro2::{Ident, TokenStream};

use crate::Callback;

/// How a rule's strings are to be taken.
#[derive(Clone, Copy)]
pub(super) enum Form {
    Token,
    Regex,
    Nested,
}

/// The options after a pattern.
#[derive(Default)]
pub(super) struct Options {
    pub given: Vec<(&'static str, Site)>,
    pub callback: Option<Callback>,
    pub priority: Option<usize>,
    pub ignore_case: bool,
    pub modes: Vec<Name>,
    pub then: Vec<Then>,
    pub until: Option<Closer>,
    pub attempted: Option<Name>,
}

impl Options {
    pub fn site_of(&self, option: &str) -> Option<Site> {
        let found = self.given.iter().find(|(given, _)| *given == option);
        found.map(|&(_, site)| site)
    }

    /// Where the first of the options for a closer is.
    pub fn closer_site(&self) -> Option<Site> {
        let found = self.given.iter().find(|(it, _)| it.starts_with("until"));
        found.map(|&(_, site)| site)
    }
}

/// What `lifetime = …` and `type T = …` have said.
#[derive(Default)]
pub(super) struct Choices {
    pub lifetime: Choice,
    /// A type is `None` if it has been reported as faulty.
    pub types: Vec<(Name, Option<TokenStream>)>,
}

#[derive(Default)]
pub(super) enum Choice {
    /// The enum's only lifetime, if it has one. Attributes may call it `'s` either way.
    #[default]
    Implicit,
    /// `none`: the tokens do not borrow from the input.
    Fresh,
    Named(Ident, Site),
}
