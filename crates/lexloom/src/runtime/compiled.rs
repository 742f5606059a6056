//! What a grammar and its lexers share.

use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;

use lexloom_grammar::Grammar as Model;

use super::diagnostic::Diagnostic;
use crate::generated::Tables;

self_cell::self_cell!(
    struct OwnedTables {
        owner: Vec<u8>,
        #[covariant]
        dependent: Tables,
    }
);

/// A grammar without errors, and its tables.
pub(super) struct Compiled {
    pub model: Model,
    pub warnings: Vec<Diagnostic>,
    /// The index of each kind.
    pub kinds: HashMap<String, usize>,
    pub labels: Vec<String>,
    tables: OwnedTables,
}

impl Compiled {
    pub fn new(model: Model, tables: Vec<u8>, warnings: Vec<Diagnostic>) -> Self {
        let names = model.kinds.iter().map(|kind| kind.name.clone());
        Self {
            kinds: names.zip(0..).collect(),
            labels: model.labels(),
            model,
            warnings,
            tables: OwnedTables::new(tables, |bytes| Tables::new(bytes)),
        }
    }

    #[inline(always)]
    pub fn tables(&self) -> &Tables<'_> {
        self.tables.borrow_dependent()
    }

    pub fn table_bytes(&self) -> &[u8] {
        self.tables.borrow_owner()
    }

    #[inline]
    pub fn is_text(&self) -> bool {
        self.tables().0.tables().is_text()
    }
}
