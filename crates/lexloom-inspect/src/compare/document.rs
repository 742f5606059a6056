//! The document that each comparison starts from.

use lexloom_render::{Document, Prose};
use serde_json::json;

/// A document whose JSON has every key, as for two sides that are the same.
pub(super) fn new_document(names: [&str; 2]) -> Document {
    Document {
        title: Prose::new("§ against §", &names),
        data: json!({"same": true, "text": null, "shortest": null, "left": null, "right": null, "undecided": null}),
        ..Document::default()
    }
}
