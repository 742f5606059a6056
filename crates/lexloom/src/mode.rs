//! A grammar's modes.

use core::fmt::Debug;

/// The modes of a grammar that has only one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SingleMode {
    /// The mode that lexing starts in.
    #[default]
    Main,
}

/// A grammar's enum of modes: [`SingleMode`], or the one that the derive generates.
pub trait Mode: Copy + Debug + Eq {
    /// The mode's number in the tables.
    #[doc(hidden)]
    fn index(self) -> u8;

    /// The mode with this number.
    #[doc(hidden)]
    fn from_index(index: u8) -> Self;
}

impl Mode for SingleMode {
    fn index(self) -> u8 {
        0
    }

    fn from_index(_: u8) -> Self {
        Self::Main
    }
}
