//! Reads text a letter at a time, so that letters which differ only in case can compare as equal.
//!
//! Two such letters may differ in length. If case matters, or is ignored only for ASCII, a
//! letter is one byte.

use super::find::find_any;
use crate::tables::Folds;

/// A byte that starts no character is this much above its value, and so equals none.
const INVALID: u32 = 0x11_0000;

#[derive(Clone, Copy)]
pub(super) struct Letters<'t>(pub Option<Folds<'t>>);

impl Letters<'_> {
    /// The first letter of `text` and its length, unless the text ends before the letter does.
    #[inline]
    pub fn first(self, text: &[u8]) -> Option<(u32, usize)> {
        let &byte = text.first()?;
        match self.0 {
            None => Some((byte.into(), 1)),
            Some(folds) if byte.is_ascii() || folds.is_empty() => {
                Some((byte.to_ascii_uppercase().into(), 1))
            }
            Some(folds) => first_character(folds, text),
        }
    }

    /// The last letter of `text` and its length.
    #[inline]
    pub fn last(self, text: &[u8]) -> Option<(u32, usize)> {
        let mut tails = (1..=text.len().min(4)).map(|length| &text[text.len() - length..]);
        tails.find_map(|tail| {
            let (letter, length) = self.first(tail)?;
            (letter < INVALID && length == tail.len()).then_some((letter, length))
        })
    }

    /// How many bytes at the start of `text` cannot begin `letter`.
    #[inline]
    pub fn pass_others(self, text: &[u8], letter: u32) -> usize {
        let byte = letter as u8;
        let found = match self.0 {
            None => find_any(text, &[byte]),
            Some(folds) if folds.is_empty() => find_any(text, &[byte, byte.to_ascii_lowercase()]),
            Some(_) => {
                (text.iter()).position(|it| !it.is_ascii() || it.to_ascii_uppercase() == byte)
            }
        };
        found.unwrap_or(text.len())
    }
}

fn first_character(folds: Folds<'_>, text: &[u8]) -> Option<(u32, usize)> {
    let length = (text[0].leading_ones() as usize).clamp(1, 4);
    match core::str::from_utf8(&text[..length.min(text.len())]) {
        Ok(character) => Some((folds.least(character.chars().next()?), length)),
        Err(error) => error.error_len().map(|_| (INVALID + u32::from(text[0]), 1)),
    }
}
