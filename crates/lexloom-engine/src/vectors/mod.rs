//! The loops that have a vector form: one file for each kind of CPU, and a portable one.
//!
//! The build chooses the file. `marks` and `unusual_bytes` need only what every CPU of the build has.
//! A long loop goes through `with_best_cpu`, which on x86-64 also detects AVX2 and AVX-512.

mod cpu;
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(dead_code, reason = "not every CPU has a shuffle")]
mod eights;
mod marks;
#[cfg_attr(not(test), allow(dead_code, reason = "most builds have a faster form"))]
mod portable;
#[cfg(test)]
mod tests;

pub(crate) use cpu::{Cpu, Lexemes, Room, Work};
pub(crate) use marks::{BLOCK, Marks};

/// Makes `native` the first module of the line whose condition holds, or else the portable one. At most
/// one may hold.
macro_rules! choose {
    ($($condition:meta => $module:ident $(, $helper:ident)?;)*) => {
        $(
            #[cfg(all($condition, not(feature = "forbid_unsafe")))]
            mod $module;
            $(
                #[cfg(all($condition, not(feature = "forbid_unsafe")))]
                mod $helper;
            )?
            #[cfg(all($condition, not(feature = "forbid_unsafe")))]
            use $module as native;
        )*
        #[cfg(any(feature = "forbid_unsafe", not(any($($condition),*))))]
        use portable as native;
    };
}

choose! {
    all(target_arch = "x86_64", target_feature = "sse2", target_pointer_width = "64", not(miri)) => sse2, avx;
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") => neon;
    all(target_arch = "wasm32", target_feature = "simd128") => simd128;
}

pub(crate) use native::{marks, unusual_bytes, with_best_cpu};
