//! A lexer for the test language, that follows the docs as plainly as it can.

use std::collections::VecDeque;
use std::rc::Rc;

use lexloom::Span;

use crate::language::{Seen, Token, TokenMode, seen};

pub type Item = Option<Result<Token, ()>>;

/// Where a lexer stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub span: Span,
    pub mode: TokenMode,
    pub stack: Vec<TokenMode>,
    pub has_ended: bool,
}

impl Place {
    pub fn push(&mut self, mode: TokenMode) {
        self.stack.push(std::mem::replace(&mut self.mode, mode));
    }
}

/// A peeked token with its place, or a queued one with none. The pointer tells it from equal ones.
type Entry = (Item, Option<Place>, Rc<()>);

#[derive(Clone)]
pub struct Model<'s> {
    text: &'s str,
    pub place: Place,
    ahead: VecDeque<Entry>,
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
        let (item, place, _) = self.ahead.pop_front().unwrap();
        self.place = place.unwrap_or(Place {
            span,
            ..self.place.clone()
        });
        item
    }

    pub fn peek_nth(&mut self, n: usize) -> Item {
        while self.ahead.len() <= n && self.ahead.back().is_none_or(|(item, ..)| item.is_some()) {
            let furthest = self
                .ahead
                .iter()
                .rev()
                .find_map(|(_, place, _)| place.as_ref());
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

    /// The next token, or an error if it needs a callback, and its text.
    pub fn peek_match(&self) -> Option<(Result<Token, ()>, &'s str)> {
        let mut place = self.place.clone();
        loop {
            let token = match self.match_after(&mut place)? {
                Ok(Token::Queued(_)) => continue,
                Ok(Token::Int(_) | Token::Raw | Token::Colon | Token::Look(_) | Token::End) => {
                    Err(())
                }
                token => token,
            };
            return Some((token, &self.text[place.span]));
        }
    }

    pub fn queue(&mut self, token: Token) {
        self.ahead
            .insert(self.queued(), (Some(Ok(token)), None, Rc::default()));
    }

    /// The place, for changing it, which drops peeked tokens but not queued ones.
    pub fn steer(&mut self) -> &mut Place {
        self.ahead.truncate(self.queued());
        &mut self.place
    }

    /// Goes back to a copy of itself, unless a token that was queued there is gone.
    pub fn rewind(&mut self, saved: &Self) -> bool {
        let pairs = self.ahead.iter().zip(&saved.ahead);
        let same = pairs
            .take_while(|(now, then)| Rc::ptr_eq(&now.2, &then.2))
            .count();
        if same < saved.queued() {
            return false;
        }
        let kept = if self.place == saved.place {
            same
        } else {
            saved.queued()
        };
        self.ahead.truncate(kept);
        self.place = saved.place.clone();
        true
    }

    fn queued(&self) -> usize {
        self.ahead
            .iter()
            .take_while(|(_, place, _)| place.is_none())
            .count()
    }

    /// Lexes one more token into `ahead`. Its callbacks see a lexer with nothing ahead.
    fn lex_after(&mut self, mut place: Place) {
        let token = self.match_after(&mut place);
        let mut inner = Self {
            place,
            callbacks: self.callbacks,
            ..Self::new(self.text)
        };
        let item = token.map(|token| inner.call(token));
        self.ahead
            .push_back((item, Some(inner.place), Rc::default()));
        self.ahead.extend(inner.ahead);
        self.callbacks = inner.callbacks;
    }

    /// Moves to the next match. A `#` is `Queued`, and `call` fills in the fields.
    fn match_after(&self, place: &mut Place) -> Item {
        let in_main = place.mode == TokenMode::Main;
        let rest = &self.text[place.span.end..];
        let rest = if in_main {
            rest.trim_start_matches(' ')
        } else {
            rest
        };
        let (item, length) = match rest.chars().next() {
            None => (
                (!std::mem::replace(&mut place.has_ended, true)).then_some(Ok(Token::End)),
                0,
            ),
            Some('(') => {
                place.push(TokenMode::Quoted);
                (Some(Ok(Token::Open)), 1)
            }
            Some(')') => {
                place.mode = place.stack.pop().unwrap_or(place.mode);
                (Some(Ok(Token::Close)), 1)
            }
            Some(_) if !in_main => (Some(Ok(Token::Text)), run(rest, |c| !"()".contains(c))),
            Some(first) => {
                let (token, length) = main_token(first, rest);
                (Some(token), length)
            }
        };
        let start = self.text.len() - rest.len();
        place.span = start..start + length;
        item
    }

    fn call(&mut self, token: Result<Token, ()>) -> Result<Token, ()> {
        let span = self.place.span.clone();
        let (slice, rest) = (&self.text[span.clone()], &self.text[span.end..]);
        let made = match token {
            Ok(Token::Int(_)) => slice.parse().map(Token::Int).map_err(drop),
            Ok(Token::Raw) => rest.find('`').ok_or(()).map(|inside| {
                self.place.span.end += inside + 1;
                Token::Raw
            }),
            Ok(Token::Colon | Token::Queued(_)) => {
                self.queue(Token::Queued(1));
                self.queue(Token::Queued(2));
                if slice == ":" {
                    token
                } else {
                    self.next().unwrap()
                }
            }
            Ok(Token::Look(_)) => Ok(Token::Look(self.look(slice))),
            Ok(Token::End) | Err(()) => token,
            plain => return plain,
        };
        self.callbacks += usize::from(token.is_ok()) + usize::from(made.is_err());
        if made.is_err() && (slice == "?" || slice.len() > 3) {
            self.place.span.end += run(rest, |c| c != '\n');
        }
        made
    }

    fn look(&mut self, way: &str) -> Seen {
        let item = match way {
            "%" => self.clone().next(),
            "&" => self.peek_match().map(|(token, _)| token),
            "~" => self.peek_nth(1),
            _ => self.peek_nth(0),
        };
        match way {
            "@" => _ = self.next(),
            "$" if item == Some(Ok(Token::Word)) => self.steer().push(TokenMode::Quoted),
            _ => {}
        }
        seen(item)
    }
}

fn main_token(first: char, rest: &str) -> (Result<Token, ()>, usize) {
    let is_letter = |c| matches!(c, 'a'..='z' | 'é' | '🦀');
    let digits = |text| run(text, |c| c.is_ascii_digit());
    match first {
        '\r' | '\n' => (Ok(Token::Break), 1),
        '`' => (Ok(Token::Raw), 1),
        ':' => (Ok(Token::Colon), 1),
        '#' => (Ok(Token::Queued(0)), 1),
        '$' | '%' | '&' | '@' | '^' | '~' => (Ok(Token::Look("")), 1),
        '0'..='9' => {
            let (whole, after) = rest.split_at(digits(rest));
            match after.strip_prefix('.').map_or(0, digits) {
                0 => (Ok(Token::Int(0)), whole.len()),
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
