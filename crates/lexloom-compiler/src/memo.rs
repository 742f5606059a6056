//! Memory for running the exact scanner within the compiler.

use lexloom_engine::Memo;

/// The engine's own memo for `Vec` needs its feature `alloc`, which a macro's build leaves off.
#[derive(Default)]
pub(crate) struct VecMemo(Vec<u32>);

impl Memo for VecMemo {
    fn words(&mut self, count: usize) -> &mut [u32] {
        self.0.resize(count, 0);
        &mut self.0
    }
}
