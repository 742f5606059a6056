//! The preprocessor, for the macros that the file itself defines.

use std::collections::HashMap;
use std::rc::Rc;

use lexloom_diagnostic::{Diagnostic, Span};

use super::primitives::{Primitive, steers};
use super::tokens::{Kind, Token, Tokens, enclosed, span_of, split_at_commas};
use super::value::Value;
use crate::budget::Budget;
use crate::outcome::Result;

/// Expansion recurses.
const MOST_LEVELS: usize = 64;

struct Macro<'t> {
    name: Token<'t>,
    /// The index of each, for a macro that is called.
    parameters: Option<HashMap<String, usize>>,
    body: Vec<Token<'t>>,
    /// Whether an `#if` may leave it out, other than for having been defined before.
    is_doubtful: bool,
}

pub struct Macros<'t> {
    text: &'t str,
    defined: HashMap<String, Rc<Macro<'t>>>,
    /// Where a macro is given another meaning than the one in `defined`.
    redefined: HashMap<String, Span>,
    /// The macros that are being expanded.
    open: Vec<Rc<Macro<'t>>>,
    budget: Budget,
}

impl<'t> Macros<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            defined: HashMap::new(),
            redefined: HashMap::new(),
            open: Vec::new(),
            budget: Budget::for_text(text),
        }
    }

    /// The code of a stretch, without comments and directives. Its macros are known from now on.
    pub fn read(&mut self, span: Span) -> Vec<Token<'t>> {
        let tokens = Tokens::new(self.text, span).filter(|token| token.kind != Kind::Comment);
        let tokens: Vec<_> = tokens.collect();
        let (mut code, mut open_ifs) = (Vec::new(), Vec::new());
        for line in tokens.split(|token| token.kind == Kind::Newline) {
            match line {
                [hash, directive, rest @ ..] if hash.is("#") => match &*directive.text {
                    "if" | "ifdef" => open_ifs.push(None),
                    "ifndef" => open_ifs.push(rest.first().map(|name| &name.text)),
                    "endif" => _ = open_ifs.pop(),
                    "define" => {
                        let guard = rest.first().map(|name| &name.text);
                        self.define(rest, !(open_ifs.is_empty() || open_ifs == [guard]));
                    }
                    _ => {}
                },
                _ => code.extend(line.iter().map(|token| Token {
                    is_conditional: !open_ifs.is_empty(),
                    ..token.clone()
                })),
            }
        }
        code
    }

    fn define(&mut self, line: &[Token<'t>], is_doubtful: bool) {
        let Some((name, rest)) = line.split_first() else {
            return;
        };
        let list = enclosed(rest, "(").filter(|_| rest[0].span.start == name.span.end);
        let parameters = list.map(|(list, _)| {
            let names = split_at_commas(list).into_iter().filter_map(<[_]>::first);
            let names = names.map(|name| {
                if name.is(".") {
                    "__VA_ARGS__"
                } else {
                    &name.text
                }
            });
            names.map(str::to_owned).zip(0..).collect()
        });
        let mut new = Rc::new(Macro {
            name: name.clone(),
            parameters,
            body: list.map_or(rest, |(_, body)| body).to_vec(),
            is_doubtful,
        });
        let known = self.defined.entry(name.text.to_string());
        let known = known.or_insert_with(|| new.clone());
        let texts = |it: &Token<'t>| it.text.clone();
        if !(new.body.iter().map(texts)).eq(known.body.iter().map(texts)) {
            // The meaning that steers is kept, so that it gets its `todo`.
            if steers(&new.body) {
                std::mem::swap(known, &mut new);
            }
            (self.redefined).insert(name.text.to_string(), new.name.span.clone());
        }
    }

    /// The name of a macro, where it is defined.
    pub fn name(&self, name: &str) -> Option<Token<'t>> {
        Some(self.defined.get(name)?.name.clone())
    }

    /// The names of those that stand for 0.
    pub fn zeros(&self) -> impl Iterator<Item = String> {
        let constants = self
            .defined
            .iter()
            .filter(|(name, it)| it.parameters.is_none() && !self.redefined.contains_key(*name));
        let zeros = constants.filter(|(_, it)| Value::of(&it.body) == Value::End);
        zeros.map(|(name, _)| name.clone())
    }

    /// Expands all macros but those that may name a token.
    pub fn expand(
        &mut self,
        mut code: &[Token<'t>],
        todos: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Token<'t>>> {
        let mut expanded = Vec::new();
        while let Some((first, rest)) = code.split_first() {
            let replaced = self.replace(code, todos)?;
            let (tokens, after) = replaced.unwrap_or_else(|| (vec![first.clone()], rest));
            expanded.extend(tokens);
            code = after;
        }
        Ok(expanded)
    }

    /// The expansion of a macro that `code` starts with, and the code after its use.
    fn replace<'a>(
        &mut self,
        code: &'a [Token<'t>],
        todos: &mut Vec<Diagnostic>,
    ) -> Result<Option<(Vec<Token<'t>>, &'a [Token<'t>])>> {
        let name = &code[0];
        let Some(found) = self.defined.get(&*name.text).cloned() else {
            return Ok(None);
        };
        let is_open = self.open.iter().any(|open| Rc::ptr_eq(open, &found));
        if is_open || Primitive::at(code, 0).is_some() {
            return Ok(None);
        }
        let call = (found.parameters.as_ref()).map(|_| enclosed(&code[1..], "("));
        let Some((arguments, after)) = call.unwrap_or(Some((&[], &code[1..]))) else {
            return Ok(None);
        };
        // What it expands to may be the name of what those brackets call.
        let is_alias =
            call.is_none() && matches!(&found.body[..], [only] if only.kind == Kind::Word);
        let rest = enclosed(after, "(")
            .filter(|_| is_alias)
            .map_or(after, |(_, rest)| rest);
        let (brackets, after) = after.split_at(after.len() - rest.len());
        let span = span_of(&code[..code.len() - after.len()]);
        let body = self.substitute(&found, arguments);
        let body = body.filter(|_| self.budget.spend(brackets.len()).is_some());
        let Some(mut body) = body.filter(|_| self.open.len() < MOST_LEVELS) else {
            return Err(Diagnostic::error(
                span,
                "this macro expands to too much code",
            ));
        };
        body.extend_from_slice(brackets);
        for token in &mut body {
            (token.span, token.is_from_macro) = (span.clone(), true);
            token.is_conditional = name.is_conditional;
        }
        let is_doubtful = found.is_doubtful;
        self.open.push(found);
        let body = self.expand(&body, todos)?;
        self.open.pop();
        if !steers(&body) && call.is_none() && !body.iter().any(|token| token.is("yytext")) {
            return Ok(None);
        }
        if let Some(other) = self.redefined.get(&*name.text).filter(|_| steers(&body)) {
            let message = format!("`{}` is defined in more than one way", name.text);
            let todo = Diagnostic::error(span, message)
                .related(other.clone(), "the spec does not follow this one")
                .help("check that the spec follows the definition that your build uses");
            todos.push(todo);
        } else if is_doubtful && steers(&body) {
            let message = format!("`{}` is defined under an `#if`", name.text);
            let help = "the spec follows that definition; check that your build does";
            todos.push(Diagnostic::error(span, message).help(help));
        }
        Ok(Some((body, after)))
    }

    fn substitute(&mut self, called: &Macro<'t>, list: &[Token<'t>]) -> Option<Vec<Token<'t>>> {
        self.budget.spend(list.len())?;
        let arguments = split_at_commas(list);
        let (mut body, mut is_pasted) = (Vec::<Token<'t>>::new(), false);
        for token in &called.body {
            if token.is("##") {
                is_pasted = true;
                continue;
            }
            let index = (called.parameters.as_ref()).and_then(|it| it.get(&*token.text));
            let mut tokens = match index {
                Some(&index) if token.is("__VA_ARGS__") => {
                    let before: usize = arguments.iter().take(index).map(|it| it.len() + 1).sum();
                    list.get(before..).unwrap_or_default()
                }
                Some(&index) => arguments.get(index).copied().unwrap_or_default(),
                None => std::slice::from_ref(token),
            };
            let length: usize = tokens.iter().map(|token| token.text.len()).sum();
            self.budget.spend(1 + tokens.len() + length / 16)?;
            if let (true, Some(left), [right, rest @ ..]) = (is_pasted, body.last_mut(), tokens) {
                left.text.to_mut().push_str(&right.text);
                tokens = rest;
            }
            body.extend_from_slice(tokens);
            is_pasted = false;
        }
        Some(body)
    }
}
