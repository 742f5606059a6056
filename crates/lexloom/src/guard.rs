//! Stops a stream's callback from using what would depend on where the input is cut.

#![cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "there are no streams")
)]

use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

/// How much of the input a callback may use.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Reach {
    /// Its own match.
    Match,
    /// The text after that too, as the option `reads_ahead` allows.
    Ahead,
    /// All of it, as outside a stream.
    Anywhere,
}

macro_rules! methods {
    ($($method:ident $name:literal $reach:ident,)+) => {
        /// A method of the lexer that looks beyond the match.
        #[derive(Clone, Copy)]
        pub(crate) enum Method { $($method),+ }

        const METHODS: &[(Method, &str, Reach)] = &[$((Method::$method, $name, Reach::$reach)),+];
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
    pub fn reach(self) -> Reach {
        METHODS[self as usize].2
    }
}

const NONE_REFUSED: u8 = u8::MAX;

pub(crate) struct Guard {
    pub reach: Reach,
    /// The first method that was refused. Some take `&self`, and a `Cell` would not be `Sync`.
    refused: AtomicU8,
}

impl Guard {
    #[inline(always)]
    pub fn new(reach: Reach) -> Self {
        let refused = AtomicU8::new(NONE_REFUSED);
        Self { reach, refused }
    }

    /// Refuses a method that is out of reach.
    #[inline(always)]
    pub fn check(&self, method: Method) {
        if cfg!(feature = "alloc") && self.reach < method.reach() {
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
        leave_callback();
    }
}

/// Ends a stream's callback at once, if the build can unwind. That prints nothing.
///
/// The rest of the callback could panic on the part of the input that it gets, as `source()[span()]` does.
pub(crate) fn leave_callback() {
    #[cfg(all(feature = "std", panic = "unwind"))]
    std::panic::resume_unwind(alloc::boxed::Box::new(Left));
}

#[cfg(feature = "std")]
struct Left;

/// What `callback` gives, or `None` if it has called [`leave_callback`].
#[inline(always)]
pub(crate) fn until_left<R>(callback: impl FnOnce() -> R) -> Option<R> {
    #[cfg(feature = "std")]
    match std::panic::catch_unwind(core::panic::AssertUnwindSafe(callback)) {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Left>() => None,
        Err(payload) => std::panic::resume_unwind(payload),
    }
    #[cfg(not(feature = "std"))]
    Some(callback())
}
