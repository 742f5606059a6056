//! Stops a stream's callback from using a method whose result would depend on where chunks end.

#![cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "there are no streams")
)]

use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

/// How much of the input a callback may use.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Access {
    /// Its own match.
    Match,
    /// Its match and the text after it, as the option `reads_ahead` allows.
    Ahead,
    /// The whole input. Only callbacks outside a stream have this.
    Anywhere,
}

macro_rules! methods {
    ($($method:ident $name:literal $access:ident,)+) => {
        /// A method of the lexer that looks beyond the match.
        #[derive(Clone, Copy)]
        pub(crate) enum Method { $($method),+ }

        const METHODS: &[(Method, &str, Access)] = &[$((Method::$method, $name, Access::$access)),+];
    };
}

methods! {
    Remainder "remainder" Ahead,
    Bump "bump" Ahead,
    PeekMatch "peek_match" Ahead,
    WaitForInput "wait_for_input" Ahead,
    Source "source" Anywhere,
    Peek "peek" Anywhere,
    PeekSpan "peek_span" Anywhere,
    PeekSlice "peek_slice" Anywhere,
    PeekPosition "peek_position" Anywhere,
    PeekNth "peek_nth" Anywhere,
    Next "next" Anywhere,
    Clone "clone" Anywhere,
    Checkpoint "checkpoint" Anywhere,
    Rewind "rewind" Anywhere,
    Replace "mem::replace" Anywhere,
}

impl Method {
    pub fn name(self) -> &'static str {
        METHODS[self as usize].1
    }

    #[inline(always)]
    pub fn access(self) -> Access {
        METHODS[self as usize].2
    }
}

const NONE_REFUSED: u8 = u8::MAX;

pub(crate) struct Guard {
    pub access: Access,
    /// The first method that was refused. Some methods take `&self`, and a `Cell` would not be `Sync`.
    refused: AtomicU8,
}

impl Guard {
    #[inline(always)]
    pub fn new(access: Access) -> Self {
        let refused = AtomicU8::new(NONE_REFUSED);
        Self { access, refused }
    }

    /// Refuses a method that needs more access than the callback has.
    #[inline(always)]
    pub fn check(&self, method: Method) {
        if cfg!(feature = "alloc") && self.access < method.access() {
            self.refuse(method);
        }
    }

    pub fn refused(&self) -> Option<Method> {
        Some(METHODS.get(usize::from(self.refused.load(Relaxed)))?.0)
    }

    #[cold]
    #[inline(never)]
    fn refuse(&self, method: Method) {
        if self.refused().is_none() {
            self.refused.store(method as u8, Relaxed);
        }
        abort_callback();
    }
}

/// Ends a stream's callback at once, by unwinding without a panic message, if the build can unwind.
///
/// Otherwise the callback would go on with only part of the input, and `source()[span()]` could panic.
pub(crate) fn abort_callback() {
    #[cfg(all(feature = "std", panic = "unwind"))]
    std::panic::resume_unwind(alloc::boxed::Box::new(Aborted));
}

#[cfg(feature = "std")]
struct Aborted;

/// Runs `callback`. Returns `None` if it called [`abort_callback`].
#[inline(always)]
pub(crate) fn catch_abort<R>(callback: impl FnOnce() -> R) -> Option<R> {
    #[cfg(feature = "std")]
    match std::panic::catch_unwind(core::panic::AssertUnwindSafe(callback)) {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Aborted>() => None,
        Err(payload) => std::panic::resume_unwind(payload),
    }
    #[cfg(not(feature = "std"))]
    Some(callback())
}
