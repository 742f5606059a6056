//! C's tokens.

use std::borrow::Cow;

use lexloom_diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Character,
    String,
    Punctuation,
    Comment,
    Newline,
}

#[derive(Clone, Debug)]
pub struct Token<'t> {
    pub kind: Kind,
    pub text: Cow<'t, str>,
    /// Where it is written, or the macro that it comes from is used.
    pub span: Span,
    pub is_from_macro: bool,
    /// Whether it stands within an `#if`.
    pub is_conditional: bool,
}

impl Token<'_> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    /// What it adds to the number of open brackets.
    fn nesting(&self) -> isize {
        match &*self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

/// The tokens of a stretch of the file. Any text has some: a quote ends with its line.
pub struct Tokens<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str, span: Span) -> Self {
        Self {
            text: &text[..span.end],
            at: span.start,
        }
    }

    fn skip_space(&mut self) {
        loop {
            let is_space = |c: char| c.is_whitespace() && c != '\n';
            let rest = self.text[self.at..].trim_start_matches(is_space);
            let continued = rest.strip_prefix('\\').and_then(after_line_end);
            self.at = self.text.len() - continued.unwrap_or(rest).len();
            if continued.is_none() {
                return;
            }
        }
    }
}

impl<'t> Iterator for Tokens<'t> {
    type Item = Token<'t>;

    fn next(&mut self) -> Option<Token<'t>> {
        self.skip_space();
        let rest = &self.text[self.at..];
        let first = rest.chars().next()?;
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        let word = || rest.len() - rest.trim_start_matches(is_in_word).len();
        let (kind, length) = match rest.as_bytes() {
            [b'\n', ..] => (Kind::Newline, 1),
            [b'/', b'/', ..] => (Kind::Comment, rest.find('\n').unwrap_or(rest.len())),
            [b'/', b'*', ..] => {
                let end = rest[2..].find("*/");
                (Kind::Comment, end.map_or(rest.len(), |end| end + 4))
            }
            [b'"', ..] => (Kind::String, quoted_length(rest, '"')),
            [b'\'', ..] => (Kind::Character, quoted_length(rest, '\'')),
            [b'0'..=b'9', ..] => (Kind::Number, word()),
            _ if is_in_word(first) => (Kind::Word, word()),
            _ if PAIRS.iter().any(|pair| rest.starts_with(pair)) => (Kind::Punctuation, 2),
            _ => (Kind::Punctuation, first.len_utf8()),
        };
        self.at += length;
        Some(Token {
            kind,
            text: Cow::Borrowed(&rest[..length]),
            span: self.at - length..self.at,
            is_from_macro: false,
            is_conditional: false,
        })
    }
}

/// The operators that must not be taken for their first character, and flex's own `%}`.
const PAIRS: [&str; 7] = ["::", "->", "==", "&&", "||", "##", "%}"];

fn after_line_end(text: &str) -> Option<&str> {
    text.trim_start_matches([' ', '\t']).strip_prefix('\n')
}

fn quoted_length(text: &str, quote: char) -> usize {
    let mut rest = text[1..].chars();
    loop {
        let before = rest.as_str();
        match rest.next() {
            None | Some('\n') => return text.len() - before.len(),
            Some('\\') => match after_line_end(rest.as_str()) {
                Some(next_line) => rest = next_line.chars(),
                None => _ = rest.next(),
            },
            Some(next) if next == quote => return text.len() - rest.as_str().len(),
            Some(_) => {}
        }
    }
}

/// Whether some code does nothing.
pub fn is_all_comments(code: &str) -> bool {
    Tokens::new(code, 0..code.len())
        .all(|it| matches!(it.kind, Kind::Comment | Kind::Newline) || it.is(";"))
}

/// The byte and the length of the escape after a backslash, unless it only quotes a character.
pub fn escape(text: &str) -> Option<(u8, usize)> {
    let number = |skip: usize, radix: u32, most: usize| {
        let digits = text.chars().skip(skip).take(most);
        let end = skip + digits.take_while(|digit| digit.is_digit(radix)).count();
        let value = u32::from_str_radix(&text[skip..end], radix).ok()?;
        Some((value as u8, end))
    };
    let byte = match text.bytes().next()? {
        b'0'..=b'7' => return number(0, 8, 3),
        b'x' => return number(1, 16, 2),
        b'a' => 0x07,
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 0x0B,
        _ => return None,
    };
    Some((byte, 1))
}

/// The tokens before the first of `stops` outside brackets, or before a bracket that closes none.
pub fn until<'a, 't>(tokens: &'a [Token<'t>], stops: &[&str]) -> &'a [Token<'t>] {
    let mut depth = 0;
    let end = tokens.iter().position(|token| {
        depth += token.nesting();
        depth < 0 || depth == 0 && stops.contains(&&*token.text)
    });
    &tokens[..end.unwrap_or(tokens.len())]
}

/// The tokens within the bracket `open` that `tokens` start with, and those after it.
pub fn enclosed<'a, 't>(
    tokens: &'a [Token<'t>],
    open: &str,
) -> Option<(&'a [Token<'t>], &'a [Token<'t>])> {
    let rest = tokens.split_first().filter(|it| it.0.is(open))?.1;
    let inside = until(rest, &[]);
    Some((inside, rest.get(inside.len() + 1..).unwrap_or_default()))
}

/// The pieces between commas outside brackets.
pub fn split_at_commas<'a, 't>(mut tokens: &'a [Token<'t>]) -> Vec<&'a [Token<'t>]> {
    let mut pieces = Vec::new();
    loop {
        let piece = until(tokens, &[","]);
        pieces.push(piece);
        match tokens.get(piece.len() + 1..) {
            Some(rest) => tokens = rest,
            None => return pieces,
        }
    }
}

/// From the start of the first token to the end of the last.
pub fn span_of(tokens: &[Token<'_>]) -> Span {
    let ends = tokens.first().zip(tokens.last());
    ends.map_or(0..0, |(first, last)| first.span.start..last.span.end)
}

/// Whether the token at `index` names a part of something else.
pub fn is_member(tokens: &[Token<'_>], index: usize) -> bool {
    (tokens[..index].last()).is_some_and(|before| [".", "->", "::"].contains(&&*before.text))
}

/// Each name in the code, unless only a member of it is meant.
pub fn mentioned<'a, 't>(code: &'a [Token<'t>]) -> impl Iterator<Item = &'a Token<'t>> {
    let is_whole = |&index: &usize| {
        code[index].kind == Kind::Word && !is_member(code, code.len().min(index + 2))
    };
    (0..code.len()).filter(is_whole).map(|index| &code[index])
}

/// The name of each function that is called.
pub fn calls<'a, 't>(code: &'a [Token<'t>]) -> impl Iterator<Item = &'a Token<'t>> {
    let is_call = |pair: &&[Token<'_>]| pair[0].kind == Kind::Word && pair[1].is("(");
    code.windows(2).filter(is_call).map(|pair| &pair[0])
}
