//! Lines that hold moves: `δ(p, a) = {q}`, `p -a-> q`, `p, a -> q` and `(p, a, q)`.

use super::lines::Line;
use super::names::{self, Name, is_one_of};
use super::words::{is_delta, is_separator, words};
use crate::list;

/// What may stand before a move's symbol.
const BEFORE_SYMBOL: [&str; 2] = ["on", ":"];

/// In `δ(p, a) = δ(p, b) = q`, no more moves than this share their targets.
const LONGEST_CHAIN: usize = 16;

pub(super) struct Move<'t> {
    /// A name, with its marks.
    pub from: String,
    /// A symbol or a list of them.
    pub on: String,
    /// A name or a set of them.
    pub to: String,
    pub line: Line<'t>,
}

type Triple = [String; 3];

/// The moves of a line, if it says nothing else. `δ = {` is such a line, and has none.
pub(super) fn read(line: Line<'_>) -> Option<Vec<Move<'_>>> {
    let text = line
        .plain()
        .replace("|->", "→")
        .replace("->", "→")
        .replace("=>", "→");
    let text = without_label(&text);
    let triples = tuples(text).or_else(|| {
        let pieces = list::split_at(text, |c| c == ';').into_iter().map(arrows);
        Some(pieces.collect::<Option<Vec<_>>>()?.concat())
    })?;
    Some(Vec::from_iter(
        triples
            .into_iter()
            .map(|[from, on, to]| Move { from, on, to, line }),
    ))
}

/// `text` without a `δ =` or `transitions:` before it, and the braces of that set.
fn without_label(text: &str) -> &str {
    let is_label = |label: &str| is_delta(label) || is_one_of(label, &["transitions", "moves"]);
    let labelled = text
        .split_once(['=', ':'])
        .filter(|(label, _)| is_label(label.trim()));
    let text = labelled.map_or(text, |(_, rest)| rest.trim());
    let count = |brace: char| text.matches(brace).count();
    match list::inside(text, "{") {
        Some(inside) if labelled.is_some() || inside.starts_with('(') => inside,
        _ if count('{') > count('}') => text.strip_prefix('{').unwrap_or(text),
        _ if count('{') < count('}') => text.strip_suffix('}').unwrap_or(text),
        _ => text,
    }
}

/// The items in the parentheses of `δ(p, a)` or `(p, a, q)`.
fn arguments(word: &str) -> Option<Vec<&str>> {
    let function = word.find(['(', '⟨'])?;
    // `λ(p, a)` is the output of a Mealy machine.
    if !word[..function].is_ascii() && !is_delta(&word[..function]) {
        return None;
    }
    let inside = list::inside(&word[function..], "(⟨")?;
    Some(list::split_at(inside, |c| c == ',' || c == ';'))
}

/// Any number of `δ(p, a) = q`, `δ(p, a) = δ(p, b) = q`, `(p, a, q)` and `((p, a), q)`.
fn tuples(text: &str) -> Option<Vec<Triple>> {
    let mut words = words(text);
    // The name of the function may stand apart from its parenthesis.
    let is_apart: Vec<bool> = words
        .windows(2)
        .map(|pair| is_delta(pair[0]) && pair[1].starts_with('('))
        .collect();
    let mut is_apart = is_apart.into_iter();
    words.retain(|_| !is_apart.next().unwrap_or_default());
    let is_connector = |word: &&str| ["=", "→", ":", "∋"].contains(word);
    let (mut triples, mut waiting) = (Vec::new(), Vec::new());
    let mut rest = &words[..];
    while let [word, after @ ..] = rest {
        rest = after;
        if is_separator(word) {
            continue;
        }
        let mut items = arguments(word)?;
        if let ([pair, to], None) = (&items[..], rest.first().filter(|next| is_connector(next))) {
            items = [arguments(pair)?, vec![to]].concat();
        }
        match (&items[..], rest) {
            (&[from, on], [connector, after @ ..]) if is_connector(connector) => {
                waiting.push([from, on]);
                let is_move = |word: &&str| arguments(word).is_some_and(|items| items.len() > 1);
                let (targets, after) =
                    after.split_at(after.iter().take_while(|word| !is_move(word)).count());
                if !targets.is_empty() {
                    let to = union(targets).filter(|_| waiting.len() <= LONGEST_CHAIN)?;
                    let triple = |[from, on]: [&str; 2]| [from, on, &to].map(str::to_owned);
                    triples.extend(waiting.drain(..).map(triple));
                }
                rest = after;
            }
            (&[from, on, to], _)
                if word.starts_with(['(', '⟨']) && !rest.first().is_some_and(is_connector) =>
            {
                triples.push([from, on, to].map(str::to_owned));
            }
            _ => return None,
        }
    }
    waiting.is_empty().then_some(triples)
}

/// `q`, `q, r`, `q or r` or `{q} ∪ {r}` as one list. Words with nothing between them are a remark.
fn union(words: &[&str]) -> Option<String> {
    let pieces = words.split(|word| is_separator(word) || ["or", "∪"].contains(word));
    let pieces: Vec<&[&str]> = pieces.filter(|piece| !piece.is_empty()).collect();
    let members = pieces.iter().map(|piece| match **piece {
        [only] if pieces.len() == 1 => Some(vec![only]),
        [one] => Some(names::members(one)),
        _ => None,
    });
    Some(members.collect::<Option<Vec<_>>>()?.concat().join(","))
}

/// `p -a-> q -b-> r`, or one move with a plain arrow.
fn arrows(text: &str) -> Option<Vec<Triple>> {
    let text = text.trim_end_matches('.');
    let (mark, text) = match text.trim_start_matches(['-', '*', ' ']).strip_prefix('→') {
        Some(rest) => text.split_at(text.len() - rest.len()),
        None => ("", text),
    };
    let mark = mark.replace('-', "");
    let pieces: Vec<&str> = text.split('→').map(str::trim).collect();
    let (last, shafts) = pieces.split_last()?;
    let shafts: Option<Vec<_>> = shafts.iter().map(|piece| labelled_shaft(piece)).collect();
    let mut triples = match (shafts, &pieces[..]) {
        (Some(shafts), [_, _, ..]) => chain(&shafts, last)?,
        (_, [left, right]) => vec![plain_arrow(left.trim_end_matches('-'), right)?],
        _ => return None,
    };
    triples[0][0].insert_str(0, &mark);
    triples
        .iter()
        .flatten()
        .all(|part| !part.is_empty())
        .then_some(triples)
}

/// The `p` and the `a` of `p --a--`.
fn labelled_shaft(piece: &str) -> Option<(&str, &str)> {
    let piece = piece.trim_end_matches('-');
    let dash = piece
        .find(" -")
        .or(piece.find('-').filter(|_| !piece.contains([' ', ','])))?;
    let label = piece[dash..].trim_start().trim_start_matches('-').trim();
    Some((
        piece[..dash].trim(),
        list::inside(label, "(").unwrap_or(label),
    ))
}

/// Between two arrows stands one state, or the targets of one move and the source of the next.
fn chain(shafts: &[(&str, &str)], last: &str) -> Option<Vec<Triple>> {
    let mut triples: Vec<Triple> = Vec::new();
    for &(states, on) in shafts {
        let mut states = list::split(states);
        let from = states.pop()?;
        match triples.last_mut() {
            Some(before) if states.is_empty() => before[2] = from.to_owned(),
            Some(before) => before[2] = states.join(","),
            None if states.is_empty() => {}
            None => return None,
        }
        triples.push([from, on, ""].map(str::to_owned));
    }
    triples.last_mut()?[2] = targets(last)?;
    Some(triples)
}

/// `p, a → q` or `p → q on a`.
fn plain_arrow(left: &str, right: &str) -> Option<Triple> {
    let mut left = words(left);
    left.retain(|word| !BEFORE_SYMBOL.contains(word));
    let (from, symbols) = left.split_first()?;
    if !symbols.is_empty() {
        let pieces = symbols
            .split(|word| is_separator(word))
            .filter(|piece| !piece.is_empty());
        let symbols = pieces.map(|piece| (piece.len() == 1).then_some(piece[0]));
        let on = symbols.collect::<Option<Vec<_>>>()?.join(",");
        return Some([(*from).to_owned(), on, targets(right)?]);
    }
    let right = words(right);
    let label = right
        .iter()
        .position(|word| BEFORE_SYMBOL.contains(word) || word.starts_with('('))?;
    let symbols = right[label..]
        .iter()
        .skip_while(|word| BEFORE_SYMBOL.contains(word));
    let on = symbols.copied().collect::<Vec<_>>().join(" ");
    let on = list::inside(&on, "(").unwrap_or(&on);
    Some([
        (*from).to_owned(),
        on.to_owned(),
        targets(&right[..label].join(" "))?,
    ])
}

/// `text`, if it is a name, a set, or a list with commas: more words would be a remark.
fn targets(text: &str) -> Option<String> {
    let is_one_word = |name: &&str| list::split(Name::read(name).text).len() <= 1;
    list::split_at(text, |c| c == ',')
        .iter()
        .all(is_one_word)
        .then(|| text.to_owned())
}
