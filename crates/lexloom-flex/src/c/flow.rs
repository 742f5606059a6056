//! An action's simple statements, and which of them may not be run.

use lexloom_diagnostic::Diagnostic;

use super::tokens::{Kind, Token, enclosed, span_of, until};
use crate::outcome::Result;

/// Statements are read by recursion.
const MOST_LEVELS: usize = 100;

/// A statement that holds no other, or the condition of one that does.
pub struct Statement<'a, 't> {
    /// With the `;`, if there is one. Never empty.
    pub tokens: &'a [Token<'t>],
    pub is_conditional: bool,
    pub is_condition: bool,
    /// Whether it ends the action.
    pub exits: bool,
}

/// The statements that can be reached, in order.
pub struct Flow<'a, 't> {
    pub statements: Vec<Statement<'a, 't>>,
    /// Whether no way through the action reaches its end.
    pub always_exits: bool,
    rest: &'a [Token<'t>],
}

#[derive(Clone, Copy, Default)]
struct Place {
    depth: usize,
    is_conditional: bool,
    /// Whether a `break` here stays within the action.
    is_in_loop: bool,
}

impl<'a, 't> Flow<'a, 't> {
    pub fn of(code: &'a [Token<'t>]) -> Result<Self> {
        let mut flow = Self {
            statements: Vec::new(),
            always_exits: false,
            rest: code,
        };
        while !flow.rest.is_empty() && !flow.always_exits {
            flow.always_exits = flow.block(Place::default())?;
        }
        Ok(flow)
    }

    /// The statements that are sure to run, up to the first that may end the action.
    pub fn certain(&self) -> impl Iterator<Item = &'a [Token<'t>]> {
        let before_exit = self.statements.iter().take_while(|it| !it.exits);
        before_exit
            .filter(|it| !it.is_conditional)
            .map(|it| it.tokens)
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest.first().is_some_and(|token| token.is(text));
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }

    /// Reads up to a closing brace. Like the others, it tells whether that code always exits.
    fn block(&mut self, place: Place) -> Result<bool> {
        let mut reached = None;
        while !self.rest.is_empty() && !self.eat("}") {
            // In a `switch`, a label may lead to the code after an exit.
            if self.statement(place)? && !place.is_in_loop {
                reached.get_or_insert(self.statements.len());
            }
        }
        self.statements.truncate(reached.unwrap_or(usize::MAX));
        Ok(reached.is_some())
    }

    fn statement(&mut self, mut place: Place) -> Result<bool> {
        place.depth += 1;
        if place.depth > MOST_LEVELS && !self.rest.is_empty() {
            let message = format!("the action nests more than {MOST_LEVELS} levels deep here");
            return Err(Diagnostic::error(span_of(&self.rest[..1]), message));
        }
        self.skip_labels();
        let in_loop = Place {
            is_conditional: true,
            is_in_loop: true,
            ..place
        };
        if self.eat("{") {
            self.block(place)
        } else if self.eat("if") {
            self.branches(place)
        } else if self.eat("while") || self.eat("for") || self.eat("switch") {
            self.condition(in_loop);
            self.statement(in_loop).map(|_| false)
        } else if self.eat("do") {
            let is_once = self.is_run_once();
            let exits = self.statement(if is_once { place } else { in_loop })?;
            self.eat("while");
            self.condition(in_loop);
            self.eat(";");
            Ok(exits && is_once)
        } else {
            Ok(self.simple(place))
        }
    }

    fn skip_labels(&mut self) {
        loop {
            let length = match self.rest {
                [first, ..] if first.is("case") => until(self.rest, &[":", ";"]).len(),
                [name, colon, ..] if name.kind == Kind::Word && colon.is(":") => 1,
                _ => return,
            };
            self.rest = &self.rest[length..];
            self.eat(":");
        }
    }

    /// Whether a `do` is the one that macros are wrapped in: `do { … } while (0)`.
    fn is_run_once(&self) -> bool {
        enclosed(self.rest, "{").is_some_and(|(body, after)| {
            let is_jump = |token: &Token<'_>| token.is("break") || token.is("continue");
            after.get(2).is_some_and(|it| it.is("0") || it.is("false")) && !body.iter().any(is_jump)
        })
    }

    /// Reads on from `if`, through every `else if`.
    fn branches(&mut self, place: Place) -> Result<bool> {
        let place = Place {
            is_conditional: true,
            ..place
        };
        let mut all_exit = true;
        loop {
            self.condition(place);
            all_exit &= self.statement(place)?;
            if !self.eat("else") {
                return Ok(false);
            }
            if !self.eat("if") {
                return Ok(self.statement(place)? && all_exit);
            }
        }
    }

    fn condition(&mut self, place: Place) {
        if let Some((tokens, after)) = enclosed(self.rest, "(") {
            self.rest = after;
            self.statements
                .extend((!tokens.is_empty()).then_some(Statement {
                    tokens,
                    is_conditional: place.is_conditional,
                    is_condition: true,
                    exits: false,
                }));
        }
    }

    fn simple(&mut self, place: Place) -> bool {
        let Some(first) = self.rest.first().filter(|first| !first.is("}")) else {
            return false;
        };
        let length = until(self.rest, &[";"]).len();
        let has_semicolon = self.rest.get(length).is_some_and(|token| token.is(";"));
        let tokens;
        (tokens, self.rest) = (self.rest).split_at((length + usize::from(has_semicolon)).max(1));
        let is_exit = |token: &Token<'_>| token.is("return") || token.is("yyterminate");
        let leaves = !place.is_in_loop && ["break", "continue", "YY_BREAK"].contains(&&*first.text);
        let exits = leaves || tokens.iter().any(is_exit);
        // What comes before such an exit is a macro or C++, and may be a condition.
        let is_unsure = first.is_conditional || exits && !leaves && !is_exit(first);
        self.statements.push(Statement {
            tokens,
            is_conditional: place.is_conditional || is_unsure,
            is_condition: false,
            exits,
        });
        exits && !is_unsure
    }
}
