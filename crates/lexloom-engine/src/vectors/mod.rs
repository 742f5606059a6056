//! The two loops that have a vector form: one file for each CPU, and a portable one.
//!
//! Each form needs only what every CPU of its build has, so nothing is detected at run time.

mod marks;
#[cfg_attr(not(test), allow(dead_code, reason = "most builds have a faster form"))]
mod portable;
#[cfg(test)]
mod tests;

pub(crate) use marks::BLOCK;

/// Makes `native` the module whose condition holds, or else the portable one. At most one may hold.
macro_rules! choose {
    ($($module:ident if $condition:meta;)*) => {
        $(
            #[cfg(all($condition, not(feature = "forbid_unsafe")))]
            mod $module;
            #[cfg(all($condition, not(feature = "forbid_unsafe")))]
            use $module as native;
        )*
        #[cfg(any(feature = "forbid_unsafe", not(any($($condition),*))))]
        use portable as native;
    };
}

pub(crate) use choose;

choose! {
    sse2 if all(target_arch = "x86_64", target_feature = "sse2", target_pointer_width = "64", not(miri));
    neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little");
    simd128 if all(target_arch = "wasm32", target_feature = "simd128");
}

pub(crate) use native::{marks, unusual_bytes};
