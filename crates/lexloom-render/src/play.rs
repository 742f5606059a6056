//! The page of `lexloom play`: an editor beside the views that the written pages have.

use crate::html::Page;

/// Each after those that it imports.
const MODULES: &[&str] = &[
    include_str!("../page/src/play/kinds.js"),
    include_str!("../page/src/play/session.js"),
    include_str!("../page/src/play/server.js"),
    include_str!("../page/src/play/editor.js"),
    include_str!("../page/src/play/draft.js"),
    include_str!("../page/src/play/problems.js"),
    include_str!("../page/src/play/playground.js"),
    include_str!("../page/src/play/main.js"),
];

/// The page that edits a grammar. It holds no text of a user's.
#[derive(Clone, Debug)]
pub struct PlayPage {
    /// The whole page.
    pub html: String,
    /// Its content security policy: only its own script and style apply, and only its server is asked.
    pub policy: String,
}

impl PlayPage {
    /// `nonce` tells the page's own script and style from any other, so it must be random.
    pub fn new(nonce: u128) -> Self {
        let nonce = format!("{nonce:032x}");
        let policy = format!(
            "default-src 'none'; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'; \
             connect-src 'self'; base-uri 'none'; form-action 'none'"
        );
        let page = Page {
            title: "Lexloom",
            policy: &policy,
            style: include_str!("../page/src/play/style.css"),
            body: include_str!("../page/src/play/body.html"),
            modules: MODULES,
        };
        let tags = ["<style", "<script", r#"<script type="module""#];
        let html = tags.iter().fold(page.html(), |html, tag| {
            html.replace(&format!("{tag}>\n"), &format!("{tag} nonce=\"{nonce}\">\n"))
        });
        Self { html, policy }
    }
}
