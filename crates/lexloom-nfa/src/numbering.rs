//! Numbers for values, in the order in which they are first seen.

use std::hash::Hash;
use std::rc::Rc;

/// A `HashMap` with a fast hash, for keys that are made of numbers. With the standard hash, hashing
/// is a third of all work. The seed is random, so a grammar cannot aim for collisions, and no output
/// may depend on the map's order.
pub type NumberMap<K, V> = foldhash::HashMap<K, V>;

/// Gives equal values one number.
pub struct Numbering<T> {
    values: Vec<Rc<T>>,
    numbers: NumberMap<Rc<T>, usize>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            numbers: NumberMap::default(),
        }
    }
}

impl<T: Eq + Hash> Numbering<T> {
    /// The value's number, which is the next one if it is new.
    pub fn number(&mut self, value: T) -> usize {
        let entry = self.numbers.entry(Rc::new(value));
        *entry.or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }

    /// The value with a number that has been given.
    pub fn get(&self, number: usize) -> Rc<T> {
        self.values[number].clone()
    }

    /// How many numbers have been given.
    pub fn count(&self) -> usize {
        self.values.len()
    }
}
