//! Whether two languages, or two lexers, are the same.

mod conditions;
mod grammars;
mod groups;
mod languages;
mod probes;
mod product;

use serde_json::json;

pub use grammars::compare_grammars;
pub use languages::compare_languages;

use crate::document::{Document, Prose};

/// A document whose JSON has every key, as for two sides that are the same.
fn document(names: [&str; 2]) -> Document {
    Document {
        title: Prose::new("§ against §", &names),
        data: json!({"same": true, "text": null, "shortest": null, "left": null, "right": null, "undecided": null}),
        ..Document::default()
    }
}
