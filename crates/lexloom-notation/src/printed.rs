//! The words around the tables that `lexloom explain` prints. Users store those, and they must stay readable.

/// What a title starts with, before ` of `.
pub(crate) const TITLES: [&str; 4] = ["ε-NFA", "NFA", "DFA", "Minimal DFA"];

/// The heading over an NFA's column of closures.
pub(crate) const CLOSURE_HEADING: &str = "ε-closure";

/// The headings over a DFA's column of the states that each of its own stands for.
pub(crate) const SET_HEADINGS: [&str; 2] = ["NFA states", "DFA states"];
