//! What the optimizer cannot work out by itself.

/// Keeps a branch out of the straight path, without making what it calls small and slow.
#[cold]
#[inline]
pub fn unlikely() {}

/// The value, but the optimizer cannot tell where it came from. Unlike `black_box`, this costs nothing.
#[inline(always)]
#[allow(unused_mut, reason = "not every build can hide it")]
pub(crate) fn opaque(mut value: u64) -> u64 {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    #[cfg(not(feature = "forbid_unsafe"))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

/// Keeps the arms of a match just before this from being merged with what follows, so that the
/// optimizer can still turn the match into a sum or a look-up.
#[inline(always)]
pub fn join_paths() {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    #[cfg(not(feature = "forbid_unsafe"))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("", options(nomem, nostack, preserves_flags));
    }
}

/// Reads an element without a bounds check, for the innermost loops. With `=>`, it writes two numbers of
/// 16 bits, at the index and after it. The caller must show that the indices are in bounds.
///
/// Debug builds check it anyway, which without optimization is also faster.
#[cfg(any(feature = "forbid_unsafe", debug_assertions))]
macro_rules! in_bounds {
    ($slice:expr, $index:expr) => {
        $slice[$index]
    };
    ($slice:expr, $index:expr => $first:expr, $second:expr) => {
        $slice[$index] = $first as u16;
        $slice[$index + 1] = $second as u16;
    };
}

#[cfg(not(any(feature = "forbid_unsafe", debug_assertions)))]
macro_rules! in_bounds {
    ($slice:expr, $index:expr) => {{
        let index = $index;
        // SAFETY: each use says why the index is in bounds.
        unsafe { *$slice.get_unchecked(index) }
    }};
    ($slice:expr, $index:expr => $first:expr, $second:expr) => {{
        let (index, first, second) = ($index, $first as u32, $second as u32);
        // One store in place of two makes the lanes a sixth faster.
        let pair = match cfg!(target_endian = "little") {
            true => first | second << 16,
            false => first << 16 | second,
        };
        let cells: *mut u16 = $slice.as_mut_ptr();
        // SAFETY: each use says why the index and the next are in bounds.
        unsafe { cells.add(index).cast::<u32>().write_unaligned(pair) }
    }};
}

pub(crate) use in_bounds;
