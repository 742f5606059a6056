//! A lexer for the test language, that follows the docs as plainly as it can.

use std::collections::VecDeque;

use lexloom::Span;

use crate::language::{Token, TokenMode};

pub type Item = Option<Result<Token, ()>>;

/// What a checkpoint holds.
#[derive(Clone, Debug)]
pub struct Place {
    pub span: Span,
    pub mode: TokenMode,
    pub stack: Vec<TokenMode>,
    pub has_ended: bool,
}

#[derive(Clone)]
pub struct Model<'s> {
    text: &'s str,
    pub place: Place,
    /// Peeked tokens, each with its place, and queued ones, with none.
    ahead: VecDeque<(Item, Option<Place>)>,
    pub callbacks: usize,
}

impl<'s> Model<'s> {
    pub fn new(text: &'s str) -> Self {
        let place = Place {
            span: 0..0,
            mode: TokenMode::Main,
            stack: Vec::new(),
            has_ended: false,
        };
        Self {
            text,
            place,
            ahead: VecDeque::new(),
            callbacks: 0,
        }
    }

    /// Every token and its span.
    pub fn tokens(&mut self) -> Vec<(Result<Token, ()>, Span)> {
        std::iter::from_fn(|| Some((self.next()?, self.place.span.clone()))).collect()
    }

    pub fn next(&mut self) -> Item {
        let span = self.peek_span();
        let (item, place) = self.ahead.pop_front().unwrap();
        self.place = place.unwrap_or(Place {
            span,
            ..self.place.clone()
        });
        item
    }

    pub fn peek_nth(&mut self, n: usize) -> Item {
        while self.ahead.len() <= n && self.ahead.back().is_none_or(|(item, _)| item.is_some()) {
            let furthest = self
                .ahead
                .iter()
                .rev()
                .find_map(|(_, place)| place.as_ref());
            self.lex_after(furthest.unwrap_or(&self.place).clone());
        }
        self.ahead.get(n)?.0
    }

    pub fn peek_span(&mut self) -> Span {
        self.peek_nth(0);
        let end = self.place.span.end;
        self.ahead[0]
            .1
            .as_ref()
            .map_or(end..end, |place| place.span.clone())
    }

    pub fn queue(&mut self, token: Token) {
        self.ahead.insert(self.queued(), (Some(Ok(token)), None));
    }

    /// The place, for changing it, which drops peeked tokens but not queued ones.
    pub fn steer(&mut self) -> &mut Place {
        self.ahead.truncate(self.queued());
        &mut self.place
    }

    pub fn rewind(&mut self, place: Place) {
        self.ahead.clear();
        self.place = place;
    }

    fn queued(&self) -> usize {
        self.ahead
            .iter()
            .take_while(|(_, place)| place.is_none())
            .count()
    }

    fn lex_after(&mut self, mut place: Place) {
        let in_main = place.mode == TokenMode::Main;
        let rest = &self.text[place.span.end..];
        let rest = if in_main {
            rest.trim_start_matches(' ')
        } else {
            rest
        };
        let start = self.text.len() - rest.len();
        let mut queued: &[u8] = &[];
        let (item, length) = match rest.chars().next() {
            None => (
                (!std::mem::replace(&mut place.has_ended, true)).then_some(Ok(Token::End)),
                0,
            ),
            Some('(') => {
                place
                    .stack
                    .push(std::mem::replace(&mut place.mode, TokenMode::Quoted));
                (Some(Ok(Token::Open)), 1)
            }
            Some(')') => {
                place.mode = place.stack.pop().unwrap_or(place.mode);
                (Some(Ok(Token::Close)), 1)
            }
            Some(_) if !in_main => (Some(Ok(Token::Text)), run(rest, |c| !"()".contains(c))),
            Some(':') => {
                queued = &[1, 2];
                (Some(Ok(Token::Colon)), 1)
            }
            Some('#') => {
                queued = &[2];
                (Some(Ok(Token::Queued(1))), 1)
            }
            Some(first) => {
                let (token, length) = plain_token(first, rest);
                (Some(token), length)
            }
        };
        self.callbacks += usize::from(match item {
            Some(Err(())) => rest.starts_with(|c: char| c == '`' || c.is_ascii_digit()),
            Some(Ok(Token::Int(_) | Token::Raw | Token::Colon | Token::Queued(_) | Token::End)) => {
                true
            }
            _ => false,
        });
        let end = start + length;
        place.span = if item == Some(Ok(Token::Queued(1))) {
            end..end
        } else {
            start..end
        };
        self.ahead.push_back((item, Some(place)));
        self.ahead
            .extend(queued.iter().map(|&n| (Some(Ok(Token::Queued(n))), None)));
    }
}

fn plain_token(first: char, rest: &str) -> (Result<Token, ()>, usize) {
    let is_letter = |c| matches!(c, 'a'..='z' | 'é' | '🦀');
    let digits = |text| run(text, |c| c.is_ascii_digit());
    match first {
        '\r' | '\n' => (Ok(Token::Break), 1),
        '`' => rest[1..]
            .find('`')
            .map_or((Err(()), 1), |inside| (Ok(Token::Raw), inside + 2)),
        '0'..='9' => {
            let (whole, after) = rest.split_at(digits(rest));
            match after.strip_prefix('.').map_or(0, digits) {
                0 => (whole.parse().map(Token::Int).map_err(drop), whole.len()),
                fraction => (Ok(Token::Float), whole.len() + 1 + fraction),
            }
        }
        _ if is_letter(first) => (Ok(Token::Word), run(rest, is_letter)),
        _ => (Err(()), first.len_utf8()),
    }
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(belongs).len()
}
