//! Names for the states that the construction makes. They differ from the user's names.

use std::collections::HashSet;

pub(super) struct NewNames<'l> {
    taken: HashSet<&'l str>,
}

impl<'l> NewNames<'l> {
    pub fn avoiding(taken: &'l [String]) -> Self {
        Self {
            taken: taken.iter().map(String::as_str).collect(),
        }
    }

    /// A, B… Z, AA, AB…, without the names that are taken.
    pub fn letters(&self) -> impl Iterator<Item = String> {
        (0..)
            .map(letters)
            .filter(|name| !self.taken.contains(name.as_str()))
    }

    /// `∅`, with enough primes to make it a new name.
    pub fn sink(&self) -> String {
        let mut name = "∅".to_owned();
        while self.taken.contains(name.as_str()) {
            name.push('\'');
        }
        name
    }
}

fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    match index / 26 {
        0 => last.to_string(),
        rest => format!("{}{last}", letters(rest - 1)),
    }
}
