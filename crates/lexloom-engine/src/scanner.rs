//! The choice of scanner, which tests and the benchmark can force.

/// The fastest way that a [`Cursor`](crate::Cursor) may scan. It still falls back as it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scanner {
    /// The minimal DFA alone, remembering failures from the first byte on.
    Careful,
    /// The minimal DFA alone.
    Exact,
    /// The fused table, without lanes.
    Direct,
    /// Windows filled in one plain pass: the fastest without optimization.
    Serial,
    /// Lanes, without vector instructions of our own.
    Portable,
    /// Lanes with SSE2.
    Sse2,
    /// Lanes with AVX2.
    Avx2,
}

impl Scanner {
    const ALL: [Self; 7] = [
        Self::Careful,
        Self::Exact,
        Self::Direct,
        Self::Serial,
        Self::Portable,
        Self::Sse2,
        Self::Avx2,
    ];

    /// What a cursor starts with. Debug assertions stand in for a build without optimization.
    pub(crate) const DEFAULT: Self = if cfg!(debug_assertions) {
        Self::Serial
    } else {
        Self::Avx2
    };

    /// Every scanner that this build can run on this CPU, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL
            .into_iter()
            .filter(|&scanner| scanner <= Self::best())
    }

    /// The fastest scanner that this build can run on this CPU.
    pub fn best() -> Self {
        let x86 = cfg!(all(target_arch = "x86_64", target_feature = "sse2"));
        if !cfg!(feature = "alloc") {
            Self::Direct
        } else if !x86 || cfg!(feature = "forbid_unsafe") {
            Self::Portable
        } else if has_avx2() {
            Self::Avx2
        } else {
            Self::Sse2
        }
    }
}

/// Whether the CPU has everything that the AVX2 path is compiled with.
pub(crate) fn has_avx2() -> bool {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    return std::is_x86_feature_detected!("avx2")
        && std::is_x86_feature_detected!("bmi1")
        && std::is_x86_feature_detected!("popcnt");
    #[cfg(not(all(feature = "std", target_arch = "x86_64")))]
    cfg!(all(
        target_feature = "avx2",
        target_feature = "bmi1",
        target_feature = "popcnt"
    ))
}
