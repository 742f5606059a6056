//! The document that each comparison starts from.

use lexloom_diagnostic::Diagnostic;
use lexloom_render::{Document, Format, Prose};
use serde_json::json;

use crate::Report;

/// A document whose JSON has every key, as for two sides that are the same.
pub(super) fn new_document(names: [&str; 2]) -> Document {
    Document {
        title: Prose::new("§ against §", &names),
        data: json!({"same": true, "text": null, "shortest": null, "left": null, "right": null, "undecided": null}),
        ..Document::default()
    }
}

/// Gives a comparison's page the page of each side, on which it runs texts. A side whose own page
/// cannot be made, as for a regex with an assertion, has only its minimal DFA.
pub(super) fn add_sides(document: &mut Document, pages: [Result<Document, Diagnostic>; 2]) {
    let machines = std::mem::take(&mut document.machines);
    for ((key, page), minimal) in ["left", "right"].into_iter().zip(pages).zip(machines) {
        let title = Prose::new("§", &[&minimal.title]);
        let (machines, program) = match page {
            Ok(page) => (page.machines, page.program),
            Err(_) => (vec![minimal], None),
        };
        let side = Document {
            title,
            machines,
            program,
            ..Document::default()
        };
        document.parts.push((key.to_owned(), side));
    }
}

pub(super) fn report(document: &Document, format: Format) -> Report {
    Report {
        text: format.render(document),
        clean: document.data["same"] == true,
    }
}
