//! Types that only generated code names.

use lexloom_engine::{Engine, Memo};

/// The same token type for input that lives for `'b`.
pub trait Rebind<'b> {
    /// That type.
    type Token;

    /// The same token, unless it borrows from the input.
    fn rebind(self) -> Option<Self::Token>;
}

/// Room for the scanner's memo where there is no allocator.
pub trait Words: Memo + Clone + Send + Sync + Unpin {
    const ZERO: Self;
}

impl<const COUNT: usize> Words for [u32; COUNT] {
    const ZERO: Self = [0; COUNT];
}

/// Hides the engine, whose interface may change.
pub struct Tables<'t>(pub(crate) Engine<'t>);

impl<'t> Tables<'t> {
    /// Reads tables of any format released so far.
    pub const fn new(bytes: &'t [u8]) -> Self {
        Self(Engine::new(bytes))
    }
}
