//! The input, which may be only the start of a longer one.

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub bytes: &'a [u8],
    /// Whether no more will come.
    pub complete: bool,
}

impl Input<'_> {
    #[inline(always)]
    pub fn before(self, at: usize) -> Option<u8> {
        self.bytes.get(at.wrapping_sub(1)).copied()
    }

    /// The byte at `at`, or `Some(None)` at the end, or `None` if that is not known yet.
    #[inline]
    pub fn next(self, at: usize) -> Option<Option<u8>> {
        let byte = self.bytes.get(at).copied();
        (byte.is_some() || self.complete).then_some(byte)
    }
}
