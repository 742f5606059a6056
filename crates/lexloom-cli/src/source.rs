//! A whole text in memory: a grammar, an NFA table or a regex.

/// Text that diagnostics can point into.
#[derive(Debug)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// In UTF-8, without a byte-order mark; line ends are as they were saved.
    pub text: String,
}
