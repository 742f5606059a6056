//! What the optimizer cannot work out by itself.

/// Keeps a branch out of the straight path, without making what it calls small and slow.
#[cold]
#[inline]
pub fn unlikely() {}

/// A loop that keeps some of its items writes each, and has the next overwrite one that is dropped.
/// That saves a mispredicted branch, but without optimization it costs more.
pub(crate) const STORES_ARE_DEAR: bool = cfg!(debug_assertions);

/// The value, but the optimizer cannot tell where it came from. Unlike `black_box`, this costs nothing.
#[inline(always)]
#[allow(unused_mut, reason = "not every build can hide it")]
pub(crate) fn untraceable(mut value: u32) -> u32 {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    #[cfg(not(any(feature = "forbid_unsafe", debug_assertions)))]
    #[allow(asm_sub_register)]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) value, options(nomem, nostack, preserves_flags));
    }
    value
}

/// Keeps the arms of a match just before this from being merged with what follows, so that the
/// optimizer can still turn the match into a sum or a look-up.
#[inline(always)]
pub fn join_paths() {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    #[cfg(not(any(feature = "forbid_unsafe", debug_assertions)))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("", options(nomem, nostack, preserves_flags));
    }
}

/// An element whose index has been shown to be in bounds, for the innermost loops.
///
/// Debug builds check it anyway, which without optimization is also faster.
#[cfg(any(feature = "forbid_unsafe", debug_assertions))]
macro_rules! in_bounds {
    (&$slice:expr, $range:expr) => {
        &$slice[$range]
    };
    ($slice:expr, $index:expr) => {
        $slice[$index]
    };
    ($slice:expr, $index:expr => $value:expr) => {
        $slice[$index] = $value
    };
}

#[cfg(not(any(feature = "forbid_unsafe", debug_assertions)))]
macro_rules! in_bounds {
    (&$slice:expr, $range:expr) => {{
        let range = $range;
        // SAFETY: each use says why the range is in bounds.
        unsafe { $slice.get_unchecked(range) }
    }};
    ($slice:expr, $index:expr) => {{
        let index = $index;
        // SAFETY: each use says why the index is in bounds.
        unsafe { *$slice.get_unchecked(index) }
    }};
    ($slice:expr, $index:expr => $value:expr) => {{
        let (index, value) = ($index, $value);
        // SAFETY: each use says why the index is in bounds.
        unsafe { *$slice.get_unchecked_mut(index) = value }
    }};
}

pub(crate) use in_bounds;
