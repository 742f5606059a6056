//! Memory that is not written until it is needed. Without `unsafe`, it starts as zeros.

#[cfg(not(feature = "forbid_unsafe"))]
pub(crate) use lazy::*;
#[cfg(feature = "forbid_unsafe")]
pub(crate) use plain::*;

#[cfg(not(feature = "forbid_unsafe"))]
mod lazy {
    pub use core::mem::MaybeUninit as Slot;

    #[inline(always)]
    pub fn slot<T>(value: T) -> Slot<T> {
        Slot::new(value)
    }

    /// An array of slots, written as one of zeros. A function would copy it, in a debug build.
    macro_rules! empty {
        [[0; 2]; $count:expr] => {
            [const { [$crate::slots::Slot::uninit(); 2] }; $count]
        };
        [0; $count:expr] => {
            [const { $crate::slots::Slot::uninit() }; $count]
        };
    }
    pub(crate) use empty;

    /// The values of slots that have all been written.
    macro_rules! values {
        (&mut $slots:expr) => {{
            let pointer = $crate::slots::as_values_mut(&mut $slots);
            // SAFETY: each use says why they have been written.
            unsafe { &mut *pointer }
        }};
        ($slots:expr) => {{
            let pointer = $crate::slots::as_values($slots);
            // SAFETY: the same.
            unsafe { &*pointer }
        }};
    }
    pub(crate) use values;

    /// A slot or a pair of them, which is laid out as its value is.
    pub trait Slots {
        type Value;
    }

    impl<T> Slots for Slot<T> {
        type Value = T;
    }

    impl<T> Slots for [Slot<T>; 2] {
        type Value = [T; 2];
    }

    #[inline(always)]
    pub fn as_values<S: Slots>(slots: &[S]) -> *const [S::Value] {
        slots as *const [S] as *const [S::Value]
    }

    #[inline(always)]
    pub fn as_values_mut<S: Slots>(slots: &mut [S]) -> *mut [S::Value] {
        slots as *mut [S] as *mut [S::Value]
    }

    /// The value of a slot that has been written.
    macro_rules! value {
        ($slot:expr) => {{
            let slot = $slot;
            // SAFETY: each use says why it has been written.
            unsafe { slot.assume_init() }
        }};
    }
    pub(crate) use value;
}

#[cfg(feature = "forbid_unsafe")]
mod plain {
    pub use core::convert::identity as slot;

    pub type Slot<T> = T;

    macro_rules! empty {
        [$zero:expr; $count:expr] => {
            [$zero; $count]
        };
    }
    pub(crate) use empty;

    macro_rules! values {
        ($slots:expr) => {
            $slots
        };
    }
    pub(crate) use {values, values as value};
}

/// Writes `value` to each of the slots.
#[inline(always)]
pub(crate) fn filled<T: Copy>(slots: &mut [Slot<T>], value: T) -> &mut [T] {
    slots.fill(slot(value));
    // SAFETY: they have just been written.
    values!(&mut *slots)
}
