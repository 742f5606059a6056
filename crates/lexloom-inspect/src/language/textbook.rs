//! Textbook notation, rewritten in the `regex` crate's syntax.

use std::ops::Range;

use crate::Fault;

const UNION: [char; 3] = ['+', '|', '∪'];
const EMPTY_TEXT: [char; 5] = ['ε', 'ϵ', 'λ', 'Λ', '∈'];
const EMPTY_SET: [char; 5] = ['∅', 'φ', 'ϕ', 'Φ', 'Ø'];
const CONCATENATION: [char; 5] = ['.', '·', '⋅', '∘', '•'];

/// A regex, and the way back to what the user wrote.
pub(super) struct Translation {
    pub text: String,
    /// For each byte of `text`, the bytes it came from. Empty if nothing was rewritten.
    origins: Vec<Range<usize>>,
}

impl Translation {
    pub fn verbatim(text: &str) -> Self {
        Self {
            text: text.to_owned(),
            origins: Vec::new(),
        }
    }

    pub fn original(&self, span: Range<usize>) -> Range<usize> {
        let Some(last) = self.origins.last() else {
            return span;
        };
        let origin = |index: usize| self.origins.get(index).unwrap_or(last);
        origin(span.start).start..origin(span.end.max(span.start + 1) - 1).end
    }

    fn push(&mut self, text: &str, origin: Range<usize>) {
        self.text += text;
        self.origins.resize(self.text.len(), origin);
    }
}

pub(super) fn translate(written: &str) -> Result<Translation, Fault> {
    let mut translation = Translation::verbatim("");
    let mut has_operand = false;
    // A union that still lacks its right side.
    let mut open_union = None;
    let mut at = 0;
    while let Some(character) = written[at..].chars().next() {
        let span = at..at + piece_length(&written[at..]);
        let piece = &written[span.clone()];
        at = span.end;
        if character.is_whitespace() || CONCATENATION.contains(&character) {
            continue;
        }
        let is_union = UNION.contains(&character);
        if is_union && !has_operand {
            return Err(lopsided(span));
        }
        if let (Some(union), ')') = (open_union, character) {
            return Err(lopsided(union));
        }
        let text = match piece {
            _ if is_union => "|".to_owned(),
            _ if EMPTY_TEXT.contains(&character) => "(?:)".to_owned(),
            _ if EMPTY_SET.contains(&character) => "[a&&b]".to_owned(),
            "∗" | "^*" => "*".to_owned(),
            "⁺" | "^+" => "+".to_owned(),
            // After a repetition, a bare `?` would make it lazy.
            "?" => "{0,1}".to_owned(),
            "$" => r"\$".to_owned(),
            "^" => {
                let fault = Fault::new("`^` must be followed by `*` or `+` in textbook notation");
                return Err(fault
                    .at(span)
                    .help(r"write a power as `a{3}`, and the character as `\^`"));
            }
            _ => piece.to_owned(),
        };
        translation.push(&text, span.clone());
        has_operand = !is_union && character != '(';
        open_union = is_union.then_some(span);
    }
    open_union.map_or(Ok(translation), |union| Err(lopsided(union)))
}

/// The bytes that `text`'s first symbol, escape, class or operator takes.
fn piece_length(text: &str) -> usize {
    let chars = |count| text.chars().take(count).map(char::len_utf8).sum();
    match text.as_bytes() {
        [b'\\', ..] | [b'^', b'*' | b'+', ..] => chars(2),
        [b'[', ..] => text.find(']').map_or(text.len(), |close| close + 1),
        _ => chars(1),
    }
}

fn lopsided(union: Range<usize>) -> Fault {
    Fault::new("a union needs a pattern on each side")
        .at(union)
        .help("in textbook notation, `a^+` is one or more and `ε` is the empty text")
}

/// What to say of a regex that looks like textbook notation.
pub(super) fn hint(regex: &str) -> Option<String> {
    if regex.contains(['[', '\\']) {
        return None;
    }
    let is_symbol = |character: char| character.is_alphanumeric();
    let between_operands = regex.match_indices('+').any(|(at, _)| {
        regex[..at]
            .trim_end()
            .ends_with(|before| is_symbol(before) || "*)".contains(before))
            && regex[at + 1..]
                .trim_start()
                .starts_with(|after| is_symbol(after) || after == '(')
    });
    if let Some(sign) = regex.chars().find(|character| "εϵ∅∪".contains(*character)) {
        Some(format!(
            "`{sign}` is an ordinary character here; for textbook notation, pass `--textbook`"
        ))
    } else {
        (between_operands && !regex.contains('|')).then(|| {
            "`+` means \"one or more\" here; if it is meant as union, pass `--textbook`".to_owned()
        })
    }
}
