//! The page of `lexloom play`: an editor beside the views that the written pages have.

use lexloom_render::Page;

/// The page that edits a grammar. It holds no text from a user.
pub struct PlayPage {
    pub html: String,
    /// Its content security policy: it runs only its own script, and asks only its own server.
    pub policy: String,
}

impl PlayPage {
    /// `nonce` tells the page's own script and style from any other, so it must be random.
    pub fn new(nonce: u128) -> Self {
        let nonce = format!("{nonce:032x}");
        let policy = format!(
            "default-src 'none'; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'; \
             img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'"
        );
        let page = Page {
            title: "Lexloom",
            policy: &policy,
            nonce: Some(&nonce),
            style: include_str!("../page/src/style.css"),
            body: include_str!("../page/src/body.html"),
            script: include_str!("../page/bundle.js"),
        };
        let html = page.html();
        Self { html, policy }
    }
}
