//! Whether the CPU and the system allow AVX2. The standard library can tell too, but it links a
//! test for every other feature as well.

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

const UNKNOWN: u8 = 2;
static ANSWER: AtomicU8 = AtomicU8::new(UNKNOWN);

/// Whether it is worth asking. Without `std` this may be a kernel or an enclave, where only the
/// compiler's flags can tell.
pub(super) const MAY_HAVE_AVX2: bool = IS_ENABLED || CAN_ASK;
const IS_ENABLED: bool = cfg!(all(target_feature = "avx2", target_feature = "popcnt"));
const CAN_ASK: bool = cfg!(all(feature = "std", not(any(miri, target_env = "sgx"))));

/// Whether there are AVX2 and `popcnt`.
#[inline(always)]
pub(super) fn has_avx2() -> bool {
    if IS_ENABLED || !CAN_ASK {
        return IS_ENABLED;
    }
    ANSWER.load(Relaxed) == true as u8 || remember()
}

#[cold]
#[inline(never)]
fn remember() -> bool {
    if ANSWER.load(Relaxed) == UNKNOWN {
        ANSWER.store(ask() as u8, Relaxed);
    }
    ANSWER.load(Relaxed) == true as u8
}

#[allow(unused_unsafe, reason = "`__cpuid` is safe only in later Rust")]
fn ask() -> bool {
    const POPCNT_OSXSAVE_AND_AVX: u32 = 1 << 23 | 1 << 27 | 1 << 28;
    const SAVES_XMM_AND_YMM: u64 = 0b110;
    const AVX2: u32 = 1 << 5;
    // SAFETY: every x86-64 CPU has `cpuid`, and OSXSAVE shows that `xgetbv` is allowed.
    unsafe {
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & POPCNT_OSXSAVE_AND_AVX == POPCNT_OSXSAVE_AND_AVX
            && _xgetbv(0) & SAVES_XMM_AND_YMM == SAVES_XMM_AND_YMM
            && __cpuid_count(7, 0).ebx & AVX2 != 0
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use std::is_x86_feature_detected as has;

    #[test]
    fn the_standard_library_agrees() {
        assert_eq!(super::has_avx2(), has!("avx2") && has!("popcnt"));
    }
}
