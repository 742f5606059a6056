//! Turns a block's masks into lists of its lexemes, with the best instructions that the CPU has.
//!
//! Unlike the loops in `vectors`, this one gains from instructions that only some x86-64 CPUs
//! have. So with `std` they are detected at run time.

#[cfg(not(feature = "forbid_unsafe"))]
#[allow(dead_code, reason = "not every CPU has a shuffle")]
mod eights;
mod packer;
#[cfg_attr(not(test), allow(dead_code, reason = "some builds have a faster form"))]
mod portable;
#[cfg(test)]
mod tests;

pub(crate) use packer::{Lexemes, Packer, Room, Work};

crate::vectors::choose! {
    x86 if all(target_arch = "x86_64", target_feature = "sse2", target_pointer_width = "64", not(miri));
    neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little");
    simd128 if all(target_arch = "wasm32", target_feature = "simd128");
}

pub(crate) use native::with_packer;
