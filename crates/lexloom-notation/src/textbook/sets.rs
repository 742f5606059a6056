//! Sets such as `{0, 1}` and `{a, …, z}`, rewritten as unions in parentheses.

use lexloom_diagnostic::Diagnostic;

use super::tokens::{Kind, Token};
use crate::list;

/// The tokens, with brackets that match and without an `Ellipsis`.
pub(super) fn expand(written: &str, tokens: &[Token]) -> Result<Vec<Token>, Diagnostic> {
    let mut expanded: Vec<Token> = Vec::new();
    let mut open: Vec<(char, &Token)> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let text = &written[token.span.clone()];
        let fault = |message: String| Diagnostic::new(message).at(token.span.clone());
        let bracket = open.last().map(|&(bracket, _)| bracket);
        let between = || members_between(&tokens[..index], &tokens[index + 1..]);
        let kinds = match (&token.kind, bracket) {
            (&Kind::Open(bracket), _) => {
                open.push((bracket, token));
                vec![token.kind.clone()]
            }
            (Kind::Close('}'), Some('{')) if tokens[index - 1].kind == Kind::Open('{') => {
                open.pop();
                vec![Kind::EmptySet, token.kind.clone()]
            }
            (Kind::Close(')'), Some('('))
            | (Kind::Close(']'), Some('['))
            | (Kind::Close('}'), Some('{')) => {
                open.pop();
                vec![token.kind.clone()]
            }
            (Kind::Close(_), _) => {
                let help = format!("for the symbol, write `\\{text}`");
                return Err(
                    fault(format!("this `{text}` closes no bracket of its kind")).help(help),
                );
            }
            (Kind::Symbol(','), Some('{' | '[')) => vec![Kind::Union],
            (Kind::Union | Kind::Symbol(':'), Some('{'))
                if ["|", "∣", ":", r"\mid"].contains(&text) =>
            {
                let help = "list its members, as in `{a, bb}`, or write a regex for it";
                return Err(fault(
                    "a set that is described by a condition cannot be read".to_owned(),
                )
                .help(help));
            }
            (Kind::Ellipsis | Kind::Symbol('-'), Some('{' | '('))
                if between().is_some()
                    && (bracket == Some('{') || token.kind == Kind::Ellipsis) =>
            {
                between().unwrap_or_default()
            }
            (Kind::Ellipsis, _) => {
                let help =
                    "write a range of symbols as `{a, …, z}` or `[a-z]`, and a repetition with `*`";
                return Err(fault("what these dots leave out cannot be told".to_owned()).help(help));
            }
            (&Kind::Symbol(symbol @ (',' | '-')), _) => {
                let help = match symbol {
                    ',' => "for union, write `+`, or a set in braces",
                    _ => "a regex has no difference; for a range, write `[a-z]`",
                };
                return Err(super::doubts::symbol_or_sign(symbol, token, help));
            }
            _ => vec![token.kind.clone()],
        };
        for kind in kinds {
            // The dots of `a, …, z` bring unions of their own.
            let last = expanded.last().map(|last| &last.kind);
            let touches_dots = token.kind == Kind::Ellipsis
                || index > 0 && tokens[index - 1].kind == Kind::Ellipsis;
            if !(touches_dots && kind == Kind::Union && last == Some(&Kind::Union)) {
                expanded.push(Token {
                    kind,
                    span: token.span.clone(),
                });
            }
        }
    }
    match open.pop() {
        Some((bracket, token)) => {
            Err(Diagnostic::new(format!("this `{bracket}` is never closed")).at(token.span.clone()))
        }
        None => Ok(expanded),
    }
}

/// The unions and symbols that the dots of `a, …, z` stand for, given the tokens on each side.
fn members_between(before: &[Token], after: &[Token]) -> Option<Vec<Kind>> {
    let mut earlier = before.iter().rev();
    let (first, last) = (lone_symbol(&mut earlier)?, lone_symbol(&mut after.iter())?);
    let first_of_all = matches!(before[earlier.len()].kind, Kind::Open(_));
    let previous = (!first_of_all).then(|| lone_symbol(&mut earlier)).flatten();
    let (previous, first, last) = (
        previous.map(String::from),
        first.to_string(),
        last.to_string(),
    );
    let members = list::between(previous.as_deref(), &first, &last)?;
    let members = members.iter().flat_map(|member| member.chars());
    let unions = members.flat_map(|member| [Kind::Union, Kind::Symbol(member)]);
    Some(unions.chain([Kind::Union]).collect())
}

/// Takes the nearest member and the token beyond it, and gives the member if it is one symbol.
fn lone_symbol<'t>(tokens: &mut impl Iterator<Item = &'t Token>) -> Option<char> {
    let is_separator = |kind: &&Kind| matches!(kind, Kind::Union | Kind::Symbol(','));
    let mut kinds = tokens.map(|token| &token.kind).peekable();
    kinds.next_if(is_separator);
    match (kinds.next()?, kinds.next()?) {
        (
            &Kind::Symbol(symbol),
            Kind::Open(_) | Kind::Close(_) | Kind::Union | Kind::Symbol(','),
        ) => Some(symbol),
        _ => None,
    }
}
