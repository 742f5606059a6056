//! A bound on work that a small file could blow up, such as expanding names within names.

/// Steps that are left.
pub struct Budget(usize);

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self(steps)
    }

    /// Far more than a scanner of this text needs, yet linear in its length.
    pub fn for_text(text: &str) -> Self {
        Self(text.len().saturating_mul(16).saturating_add(500_000))
    }

    /// Takes some steps, or gives `None` from the first time on that there are too few.
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.0 = self.0.saturating_sub(steps);
        (self.0 > 0).then_some(())
    }
}
