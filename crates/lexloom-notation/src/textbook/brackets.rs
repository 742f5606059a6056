//! Square brackets: a class in a regex, but in a course another pair of parentheses.

use lexloom_diagnostic::Diagnostic;
use lexloom_symbols::{class_of, signs};

use crate::list;

/// What a `[` opens.
pub(super) enum Opened {
    Group,
    /// With its length in bytes.
    Class(usize),
}

/// What the bracket that starts `text` opens. It is an error if it may open either.
pub(super) fn open(text: &str) -> Result<Opened, Diagnostic> {
    let has_operator = |text: &str| text.contains(['+', '*', '(', '|']);
    let nested = list::enclosed(text).filter(|&length| {
        !has_operator(&signs(&text[..length])) && class_of(&text[..length]).is_some()
    });
    let Some(length) = class_length(text).or(nested) else {
        return Ok(Opened::Group);
    };
    let class = &text[..length];
    let inside = signs(class[1..length - 1].trim());
    let doubt = || Diagnostic::new(format!("`{class}` could be a group or a class"));
    if is_pattern(&inside) {
        let is_clear = inside.contains(|c: char| !c.is_ascii() || c == '(' || c == ' ')
            && !inside.contains(',');
        let group = inside.replace(", ", ",").replace(',', "+");
        let help =
            format!(r"for the group, write `({group})`; in a class, escape an operator: `[a\+b]`");
        return is_clear
            .then_some(Opened::Group)
            .ok_or_else(|| doubt().help(help));
    }
    let is_symbol = |c: char| c.is_alphanumeric() || "∅ .,?()[]".contains(c);
    let is_letters = inside.contains(char::is_alphanumeric)
        && inside.chars().nth(1).is_some()
        && inside.chars().all(is_symbol);
    let is_doubtful = is_letters
        || ["ε", "∅", "Σ"].contains(&inside.as_str())
        || inside.starts_with('[') && !inside.contains(':');
    let help =
        "for a group, write parentheses: `(ab)`; for any one of the symbols, a set: `{a, b}`";
    match is_doubtful {
        true => Err(doubt().help(help)),
        false => Ok(Opened::Class(length)),
    }
}

/// The length of the class that starts `text`, unless other brackets within show it to be a group.
fn class_length(text: &str) -> Option<usize> {
    let mut at = 1;
    // A first `]` is a member.
    for start in ["^", "]"] {
        at += usize::from(text[at..].starts_with(start));
    }
    loop {
        at += text[at..].find(['[', ']', '\\'])?;
        let rest = &text[at..];
        at += match rest.as_bytes() {
            [b']', ..] => return Some(at + 1),
            [b'\\', ..] => rest.chars().take(2).map(char::len_utf8).sum(),
            [_, b':', ..] => rest.get(..12).unwrap_or(rest).find(":]")? + 2,
            _ => return None,
        };
    }
}

/// Whether the inside of brackets has an operator, an operand wherever one is needed, and no
/// punctuation that only a class would have.
fn is_pattern(inside: &str) -> bool {
    let mut characters = inside.chars().filter(|c| !c.is_whitespace()).peekable();
    let (mut has_operand, mut depth) = (false, 0);
    while let Some(character) = characters.next() {
        match character {
            '+' | '|' | '∪' | '·' | '.' | ',' if has_operand => has_operand = false,
            '(' | '{' => (has_operand, depth) = (false, depth + 1),
            ')' | '}' if has_operand => depth -= 1,
            '^' if has_operand => _ = characters.next_if_eq(&'+'),
            '*' | '?' | '⁺' if has_operand => {}
            _ if character.is_alphanumeric() || "∅#".contains(character) => has_operand = true,
            _ => return false,
        }
    }
    let is_operator = |c: char| "+|∪·,*^⁺²³⁴⁵⁶⁷⁸⁹".contains(c);
    has_operand && depth == 0 && (inside.contains(is_operator) || inside.contains(" U "))
}
