//! Textbook notation, rewritten in the `regex` crate's syntax.

mod brackets;
mod doubts;
mod sets;
mod tokens;

use std::collections::BTreeSet;
use std::ops::Range;

use lexloom_diagnostic::Diagnostic;
use lexloom_symbols::{Set, class_of, sign};

use crate::Alphabet;
use crate::symbol::Meaning;
use crate::translation::Translation;
use tokens::{Kind, Token};

/// Each `Σ` is written out, so a pattern may hold this many bytes of those in all.
const MOST_SPELT_OUT: usize = 1 << 20;

/// The regex that `written` means, and whether it has a `Σ`.
pub(super) fn translate(
    written: &str,
    alphabet: &Alphabet,
    notes: &mut Vec<Diagnostic>,
) -> Result<(Translation, bool), Diagnostic> {
    let tokens = tokens::tokens(written)?;
    let tokens = doubts::settle(written, &tokens)?;
    let mut tokens = sets::expand(written, &tokens)?;
    // A sentence may end with the pattern.
    if written.trim_end().trim_end_matches('$').ends_with('.')
        && tokens
            .last()
            .is_some_and(|last| last.kind == Kind::Concatenation)
    {
        tokens.pop();
    }
    check_operands(&tokens)?;
    let sigmas: Vec<&Token> = tokens
        .iter()
        .filter(|token| token.kind == Kind::Sigma)
        .collect();
    let mut sigma = String::new();
    if let Some(first) = sigmas.first() {
        let members = members_of_sigma(&tokens, alphabet);
        sigma = if members.is_empty() {
            NOTHING.to_owned()
        } else {
            format!("(?:{})", members.join("|"))
        };
        if sigma.len().saturating_mul(sigmas.len()) > MOST_SPELT_OUT {
            let fault = Diagnostic::new("the pattern is too large with each `Σ` written out");
            return Err(fault
                .at(first.span.clone())
                .help("write a class instead, such as `[a-z]`"));
        }
        notes.extend(
            alphabet
                .note(members)
                .map(|note| note.at(first.span.clone())),
        );
    }
    let mut translation = Translation::verbatim("");
    for Token { kind, span } in &tokens {
        let text = match kind {
            &Kind::Symbol(symbol) => &literal(symbol),
            Kind::Class(regex) | Kind::Repetition(regex) => regex,
            Kind::EmptyText => "(?:)",
            Kind::EmptySet => NOTHING,
            Kind::Sigma => &sigma,
            Kind::Union => "|",
            Kind::Open(_) => "(",
            Kind::Close(_) => ")",
            Kind::Concatenation | Kind::Power(_) | Kind::Numbers(_) | Kind::Ellipsis => "",
        };
        translation.push(text, span.clone());
    }
    Ok((translation, !sigmas.is_empty()))
}

/// A class without members.
const NOTHING: &str = "[a&&b]";

fn literal(symbol: char) -> String {
    match r"\.+*?()|[]{}^$".contains(symbol) {
        true => format!("\\{symbol}"),
        false => symbol.to_string(),
    }
}

/// Each in the `regex` crate's syntax.
fn members_of_sigma(tokens: &[Token], alphabet: &Alphabet) -> Vec<String> {
    let spelt = |set: &Set, text: &str| match set.first().and_then(char::from_u32) {
        Some(only) if set.len() == 1 => literal(only),
        _ => text.to_owned(),
    };
    let others = alphabet
        .symbols
        .iter()
        .filter_map(|symbol| match &symbol.meaning {
            Meaning::Characters(set) => Some(spelt(set, &symbol.text)),
            _ => None,
        });
    let own = tokens.iter().filter_map(|token| match &token.kind {
        &Kind::Symbol(symbol) => Some(literal(symbol)),
        Kind::Class(text) => Some(spelt(&class_of(text)?, text)),
        _ => None,
    });
    let members: BTreeSet<String> = others.chain(own.filter(|_| !alphabet.is_given)).collect();
    members.into_iter().collect()
}

/// The `regex` crate would take a missing operand for the empty text.
fn check_operands(tokens: &[Token]) -> Result<(), Diagnostic> {
    for (index, token) in tokens.iter().enumerate() {
        let has_left = index > 0 && tokens[index - 1].kind.ends_operand();
        let has_right = tokens
            .get(index + 1)
            .is_some_and(|next| next.kind.starts_operand());
        match token.kind {
            Kind::Union if !(has_left && has_right) => {
                return Err(lopsided("union", token.span.clone())
                    .help("in textbook notation, `a^+` is one or more and `ε` is the empty text"));
            }
            Kind::Concatenation if !(has_left && has_right) => {
                return Err(lopsided("concatenation", token.span.clone())
                    .help(r"in textbook notation, `Σ` is any symbol and `\.` is a dot"));
            }
            _ => {}
        }
    }
    Ok(())
}

fn lopsided(operation: &str, span: Range<usize>) -> Diagnostic {
    Diagnostic::new(format!("a {operation} needs a pattern on each side")).at(span)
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
    // The look-alikes that are letters may well be meant as letters.
    let is_sign = |it: char| {
        "εϵΣ".contains(it) || !it.is_alphabetic() && !it.is_ascii() && "ε∅Σ∪*|".contains(sign(it))
    };
    if let Some(sign) = regex.chars().find(|&it| is_sign(it)) {
        Some(format!(
            "`{sign}` is an ordinary character here; for textbook notation, pass `--textbook`"
        ))
    } else {
        (between_operands && !regex.contains('|')).then(|| {
            "`+` means \"one or more\" here; if it is meant as union, pass `--textbook`".to_owned()
        })
    }
}
