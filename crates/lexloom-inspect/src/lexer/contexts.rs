//! Words for a [`Context`], which is the kind of byte before or after a place in the text.

use std::collections::BTreeSet;

use lexloom_nfa::Context;

/// A byte of each context, in the order of `Context::ALL`.
pub(super) const CONTEXT_BYTES: [Option<u8>; 5] =
    [None, Some(b'\n'), Some(b'\r'), Some(b'a'), Some(b' ')];

/// The contexts that `wanted` picks, as in "anything but a word byte".
pub(super) fn describe_contexts(wanted: impl Fn(Context) -> bool) -> String {
    let names = [
        "the edge of input",
        r"\n",
        r"\r",
        "a word byte",
        "another byte",
    ];
    let picked = |pick: bool| {
        let chosen = Context::ALL
            .into_iter()
            .filter(|&context| wanted(context) == pick);
        chosen
            .map(|context| names[context as usize])
            .collect::<Vec<_>>()
            .join(" or ")
    };
    if wanted(Context::Other) {
        format!("anything but {}", picked(false))
    } else {
        picked(true)
    }
}

/// Given a start state for each context, the distinct ones, with names such as "Main after \n".
pub(super) fn distinct_starts(
    name: &str,
    states: [usize; Context::ALL.len()],
) -> Vec<(usize, String)> {
    let distinct = BTreeSet::from(states).into_iter();
    let named = distinct.map(|id| match id == states[Context::Other as usize] {
        true => (id, name.to_owned()),
        false => {
            let before = describe_contexts(|before| states[before as usize] == id);
            (id, format!("{name} after {before}"))
        }
    });
    named.collect()
}
