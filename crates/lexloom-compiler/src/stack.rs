//! A stack that is large enough for any grammar.

use std::{panic, thread};

/// Patterns are walked by recursion. The deepest that any limit allows takes an eighth of this in a
/// debug build.
const STACK_BYTES: usize = 16 << 20;

/// Does the work on a thread of its own, or where there can be none, on this one.
pub fn on_large_stack<R: Send>(work: impl Fn() -> R + Sync) -> R {
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        match builder.spawn_scoped(scope, &work) {
            Ok(worker) => worker.join().unwrap_or_else(|it| panic::resume_unwind(it)),
            Err(_) => work(),
        }
    })
}
