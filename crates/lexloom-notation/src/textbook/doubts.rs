//! Spellings that mean one thing in one course and another in the next.
//!
//! Each is settled by the rest of the pattern, or is an error that shows how to write each meaning.

use std::collections::BTreeSet;

use lexloom_diagnostic::Diagnostic;

use super::tokens::{Kind, Token};

/// Names that a course gives a regex, as in `r = a*`.
const NAMES: [char; 3] = ['L', 'R', 'r'];

struct Pattern<'p> {
    written: &'p str,
    /// The characters that are symbols beyond doubt.
    symbols: BTreeSet<char>,
    /// Whether it has braces that can only be a set.
    has_set: bool,
    has_plus: bool,
    /// Whether it has `∪` or the like, beside which a `+` may be a superscript that was lost.
    has_other_union: bool,
}

/// The tokens, without a `Power` or `Numbers`.
pub(super) fn settle(written: &str, tokens: &[Token]) -> Result<Vec<Token>, Diagnostic> {
    let tokens = without_name(written, tokens)?;
    let mut pattern = Pattern {
        written,
        symbols: BTreeSet::new(),
        has_set: false,
        has_plus: false,
        has_other_union: false,
    };
    let before = |index: usize| Some(&tokens[index.checked_sub(1)?].kind);
    for (index, token) in tokens.iter().enumerate() {
        match &token.kind {
            &Kind::Symbol(symbol) => _ = pattern.symbols.insert(symbol),
            Kind::Open('{') => pattern.has_set = true,
            Kind::Union if pattern.is_plus(token) => pattern.has_plus = true,
            Kind::Union => pattern.has_other_union = true,
            Kind::Numbers(numbers) if !may_be_count(numbers, before(index)) => {
                pattern
                    .symbols
                    .extend(numbers.chars().filter(|&c| c != ','));
                pattern.has_set = true;
            }
            _ => {}
        }
    }
    let mut settled = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let around = [before(index), tokens.get(index + 1).map(|next| &next.kind)];
        let kinds = match &token.kind {
            Kind::Numbers(numbers) => pattern.numbers(token, numbers, around)?,
            Kind::Power(digits) => vec![pattern.power(token, digits)?],
            &Kind::Symbol(symbol) => vec![pattern.symbol(token, symbol, around)?],
            Kind::Union if pattern.may_be_superscript(token) => {
                let help = "for union, write the same sign everywhere; for one or more, `^+`";
                return Err(pattern.doubt(token, "union or a repetition", help));
            }
            other => vec![other.clone()],
        };
        let span = || token.span.clone();
        settled.extend(kinds.into_iter().map(|kind| Token { kind, span: span() }));
    }
    Ok(settled)
}

fn without_name<'t>(written: &str, tokens: &'t [Token]) -> Result<&'t [Token], Diagnostic> {
    let mut symbols = tokens.iter().map_while(|token| match token.kind {
        Kind::Symbol(symbol) => Some(symbol),
        _ => None,
    });
    let name: String = symbols
        .by_ref()
        .take(4)
        .take_while(|&symbol| symbol != '=' && symbol != ':')
        .collect();
    let length = name.chars().count();
    let is_name =
        name.starts_with(NAMES) && name.chars().skip(1).all(|c| c.is_ascii_digit() || c == 'E');
    match tokens.get(length) {
        Some(equals) if is_name && matches!(equals.kind, Kind::Symbol('=' | ':')) => {
            Ok(&tokens[length + 1..])
        }
        Some(stop)
            if stop.kind == Kind::Concatenation
                && length == 1
                && written[stop.span.start..].starts_with(". ")
                && name.starts_with(char::is_numeric) =>
        {
            let fault = Diagnostic::new(format!(
                "`{name}.` could be a symbol or the exercise's number"
            ));
            Err(fault
                .at(tokens[0].span.clone())
                .help("for the symbol, leave out the dot; leave out a number altogether"))
        }
        _ => Ok(tokens),
    }
}

/// The error for a symbol that may be a sign, which `help` says how to write.
pub(super) fn symbol_or_sign(symbol: char, token: &Token, help: &str) -> Diagnostic {
    Diagnostic::new(format!(
        "`{symbol}` could be a symbol or part of the notation"
    ))
    .at(token.span.clone())
    .help(format!("{help}; for the symbol, write `[{symbol}]`"))
}

/// Whether `{numbers}` after a token of this kind is a count in the `regex` crate's syntax.
fn may_be_count(numbers: &str, before: Option<&Kind>) -> bool {
    // With a zero before them, binary digits are a text.
    let is_text = |text: &str| {
        text.len() > 1 && text.starts_with('0') && text.chars().all(|c| "01".contains(c))
    };
    let number = |text: &str| text.parse::<u128>().ok().filter(|_| !is_text(text));
    let is_count = match numbers.split_once(',') {
        None => number(numbers).is_some(),
        Some((least, "")) => number(least).is_some(),
        Some((least, most)) => number(least).is_some_and(|least| Some(least) <= number(most)),
    };
    is_count && before.is_some_and(Kind::ends_operand)
}

impl Pattern<'_> {
    fn doubt(&self, token: &Token, meanings: &str, help: impl Into<String>) -> Diagnostic {
        let text = &self.written[token.span.clone()];
        Diagnostic::new(format!("`{text}` could be {meanings}"))
            .at(token.span.clone())
            .help(help)
    }

    fn may_be_superscript(&self, union: &Token) -> bool {
        let is_apart = self.written[..union.span.start].ends_with(char::is_whitespace);
        self.is_plus(union) && self.has_other_union && !is_apart
    }

    fn is_plus(&self, union: &Token) -> bool {
        &self.written[union.span.clone()] == "+"
    }

    fn has_digits(&self) -> bool {
        self.symbols.iter().any(char::is_ascii_digit)
    }

    /// `1{0,1}` is an optional 1 to a programmer, and `10` or `11` to a student.
    fn numbers(
        &self,
        token: &Token,
        numbers: &str,
        [before, after]: [Option<&Kind>; 2],
    ) -> Result<Vec<Kind>, Diagnostic> {
        let is_star = |kind: Option<&Kind>| matches!(kind, Some(Kind::Repetition(sign)) if sign == "*" || sign == "+");
        let is_known = |c| ",01".contains(c) || self.symbols.contains(&c);
        let has_symbols = numbers.chars().all(is_known) && (self.has_digits() || self.has_set);
        // Nobody counts a star, or stars what is counted once at most.
        let is_no_use = is_star(before) || ["0", "1", "0,1"].contains(&numbers) && is_star(after);
        let is_doubtful = !numbers.ends_with(',') && (has_symbols || is_no_use);
        let is_small = numbers.contains(',') || ["0", "1"].contains(&numbers);
        let is_like_others = self.has_set && is_small && numbers.split(',').all(|it| it.len() == 1);
        let is_sure_set =
            !may_be_count(numbers, before) || self.written[token.span.clone()].starts_with('\\');
        if !is_sure_set && !(is_doubtful && (is_no_use || is_like_others)) {
            if is_doubtful {
                let set = numbers.replace(',', "+");
                let help = format!(
                    "for the set, write `({set})`; for a count, `?` or powers such as `^{{2}}`"
                );
                return Err(self.doubt(token, "a set or a count", help));
            }
            return Ok(vec![Kind::Repetition(format!("{{{numbers}}}"))]);
        }
        let members = numbers.chars().map(Kind::Symbol);
        Ok([Kind::Open('{')]
            .into_iter()
            .chain(members)
            .chain([Kind::Close('}')])
            .collect())
    }

    /// `0^21` is 21 zeros on a calculator, and `001` in LaTeX.
    fn power(&self, token: &Token, digits: &str) -> Result<Kind, Diagnostic> {
        let (first, rest) = digits.split_at(1);
        if rest.is_empty() || !self.has_digits() {
            return Ok(Kind::Repetition(format!("{{{digits}}}")));
        }
        let help = format!("write `^{{{digits}}}` or `^{{{first}}}{rest}`");
        Err(self.doubt(token, "one count, or a count and symbols", help))
    }

    fn symbol(
        &self,
        token: &Token,
        symbol: char,
        [before, after]: [Option<&Kind>; 2],
    ) -> Result<Kind, Diagnostic> {
        let has_left = before.is_some_and(Kind::ends_operand);
        let has_right = after.is_some_and(Kind::starts_operand);
        let is_spaced = self.written[..token.span.start].ends_with(char::is_whitespace)
            && self.written[token.span.end..].starts_with(char::is_whitespace);
        let is_only_capital = !self.symbols.range('A'..='Z').any(|&other| other != symbol);
        let lacks = |others: &str| !others.chars().any(|other| self.symbols.contains(&other));
        let help = match symbol {
            'U' if has_left
                && has_right
                && is_only_capital
                && (is_spaced || !self.has_plus && !self.has_other_union) =>
            {
                if is_spaced {
                    return Ok(Kind::Union);
                }
                "for union, write `+`"
            }
            '∨' if has_left && has_right => return Ok(Kind::Union),
            'U' | 'u' | 'v' | 'V' if has_left && has_right && is_spaced => "for union, write `+`",
            'o' | 'x' | '×' if has_left && has_right && is_spaced => {
                "for concatenation, write `.` or nothing"
            }
            'E' if !has_left && !has_right && lacks("DFe") => "for the empty text, write `ε`",
            'e' if !has_left && !has_right && lacks("dfE") => "for the empty text, write `ε`",
            '€' | '∧' | 'ξ' | 'Ε' => "for the empty text, write `ε`",
            'L' if before.is_none() && after == Some(&Kind::Open('(')) => {
                "for the language of a pattern, write only the pattern"
            }
            // Text out of a PDF has lost its superscripts.
            '2'..='9'
                if before == Some(&Kind::Close(')'))
                    && self.written.find(symbol) == self.written.rfind(symbol) =>
            {
                "for a count, put `^` before it"
            }
            '/' => "for union, write `+`",
            '&' | '~' | '!' | '¬' => "a regex has no intersection or complement",
            // Within a set these are punctuation, so they are settled with the brackets.
            ',' | '-' => return Ok(Kind::Symbol(symbol)),
            '"' | '\'' | '`' | '_' | ';' => "leave out punctuation",
            _ if !symbol.is_ascii() && !symbol.is_alphanumeric() => {
                "if it is an operator, write `+`, `.` or `*`"
            }
            _ if !symbol.is_ascii()
                && self.symbols.range('\u{80}'..).nth(1).is_none()
                && !has_left
                && !has_right
                && before.or(after).is_some() =>
            {
                "for the empty text, write `ε`; for the empty language, `∅`"
            }
            _ => return Ok(Kind::Symbol(symbol)),
        };
        Err(symbol_or_sign(symbol, token, help))
    }
}
