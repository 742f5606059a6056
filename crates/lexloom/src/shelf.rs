//! An error that a stream keeps between calls.
//!
//! A stream is `Send` and `Sync` whatever its error type is, so it may keep only errors that are.
//! Generic code cannot tell which those are. Generated code can: it calls `shelve` on a [`Shelf`],
//! and gets that of [`NoShelf`] wherever the shelf's own does not apply.

use core::marker::PhantomData;
use core::ops::Deref;

#[cfg(feature = "alloc")]
type Held<'s, E> =
    core::panic::AssertUnwindSafe<alloc::boxed::Box<dyn FnOnce() -> E + Send + Sync + 's>>;

#[cfg(not(feature = "alloc"))]
type Held<'s, E> = PhantomData<&'s E>;

/// An error that is known to be `Send` and `Sync`.
pub struct Shelved<'s, E>(Held<'s, E>);

#[cfg(feature = "alloc")]
impl<E> Shelved<'_, E> {
    pub(crate) fn take(self) -> E {
        (self.0.0)()
    }
}

/// Stands for the error type `E`.
pub struct Shelf<E>(PhantomData<E>);

impl<E> Shelf<E> {
    /// The shelf for this error's type.
    pub fn of(_: &E) -> Self {
        Self(PhantomData)
    }
}

#[cfg(feature = "alloc")]
impl<E: Send + Sync> Shelf<E> {
    /// Hides the error's type.
    pub fn shelve<'s>(&self, error: E) -> Option<Shelved<'s, E>>
    where
        E: 's,
    {
        let held = alloc::boxed::Box::new(|| error);
        Some(Shelved(core::panic::AssertUnwindSafe(held)))
    }
}

/// For the errors that a stream cannot keep.
pub struct NoShelf;

impl NoShelf {
    /// Drops the error.
    pub fn shelve<'s, E>(&self, _: E) -> Option<Shelved<'s, E>> {
        None
    }
}

impl<E> Deref for Shelf<E> {
    type Target = NoShelf;

    fn deref(&self) -> &NoShelf {
        &NoShelf
    }
}
