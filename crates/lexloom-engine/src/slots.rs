//! Memory that is not written until it is needed. Without `unsafe` it starts as zeros, as it does in
//! a debug build, where that is quicker.

#[cfg(not(any(feature = "forbid_unsafe", debug_assertions)))]
pub(crate) use lazy::*;
#[cfg(any(feature = "forbid_unsafe", debug_assertions))]
pub(crate) use plain::*;

#[cfg(not(any(feature = "forbid_unsafe", debug_assertions)))]
mod lazy {
    pub use core::mem::MaybeUninit as Slot;

    pub const STARTS_AS_ZEROS: bool = false;

    /// A slot that holds a value.
    macro_rules! slot {
        ($value:expr) => {
            $crate::slots::Slot::new($value)
        };
    }
    pub(crate) use slot;

    /// An array of slots, written as one of zeros.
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

    /// Slots that are as [`empty`] made them, as zeros.
    #[inline(always)]
    pub fn zeros(slots: &mut [Slot<u16>]) -> &mut [u16] {
        slots.fill(slot!(0));
        // SAFETY: they have just been written.
        values!(&mut *slots)
    }
}

#[cfg(any(feature = "forbid_unsafe", debug_assertions))]
mod plain {
    pub use core::convert::identity as zeros;

    pub type Slot<T> = T;

    pub const STARTS_AS_ZEROS: bool = true;

    macro_rules! empty {
        [[0; 2]; $count:expr] => {
            const { [[0; 2]; $count] }
        };
        [0; $count:expr] => {
            [0; $count]
        };
    }
    pub(crate) use empty;

    macro_rules! values {
        ($slots:expr) => {
            $slots
        };
    }
    pub(crate) use {values, values as slot, values as value};
}
