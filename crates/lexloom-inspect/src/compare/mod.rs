//! The result of a comparison, as a document.

mod grammars;
mod languages;

use lexloom_render::{Document, Prose};
use serde_json::json;

pub use grammars::compare_grammars;
pub use languages::compare_languages;

/// A document whose JSON has every key, as for two sides that are the same.
fn document(names: [&str; 2]) -> Document {
    Document {
        title: Prose::new("§ against §", &names),
        data: json!({"same": true, "text": null, "shortest": null, "left": null, "right": null, "undecided": null}),
        ..Document::default()
    }
}
