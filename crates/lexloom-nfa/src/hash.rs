//! A map for keys that are made of small numbers, on which the standard hash is a third of all work.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hasher, RandomState};

/// A `HashMap` with a quick hash. That is seeded at random, so no grammar can aim for collisions.
pub type NumberMap<K, V> = HashMap<K, V, Mixer>;

/// The hasher of a [`NumberMap`], and also what makes one: a copy of itself.
#[derive(Clone, Copy)]
pub struct Mixer {
    state: u64,
    factor: u64,
}

impl Default for Mixer {
    fn default() -> Self {
        thread_local! {
            static SEEDED: Mixer = {
                let [state, factor] = [0, 1].map(|it| RandomState::new().hash_one(it));
                Mixer { state, factor: factor | 1 << 63 | 1 }
            };
        }
        SEEDED.with(|seeded| *seeded)
    }
}

impl BuildHasher for Mixer {
    type Hasher = Self;

    #[inline]
    fn build_hasher(&self) -> Self {
        *self
    }
}

impl Hasher for Mixer {
    #[inline]
    fn write_u64(&mut self, number: u64) {
        let product = (self.state ^ number) as u128 * self.factor as u128;
        self.state = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn write_u8(&mut self, number: u8) {
        self.write_u64(number as u64);
    }

    #[inline]
    fn write_u32(&mut self, number: u32) {
        self.write_u64(number as u64);
    }

    #[inline]
    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    #[inline]
    fn write(&mut self, mut bytes: &[u8]) {
        while let Some((word, rest)) = bytes.split_first_chunk() {
            self.write_u64(u64::from_le_bytes(*word));
            bytes = rest;
        }
        let mut last = [0; 8];
        last[..bytes.len()].copy_from_slice(bytes);
        self.write_u64(u64::from_le_bytes(last));
    }

    /// One more round spreads the last number over the bits that pick a bucket.
    #[inline]
    fn finish(&self) -> u64 {
        let mut last = *self;
        last.write_u64(0);
        last.state
    }
}
