//! What the file's code says of the names in its actions.

use std::collections::HashSet;

use super::tokens::{Kind, Token, enclosed, is_member, split_at_commas};
use super::value::{Value, is_capitals};

/// What ends the program, or at least the scan.
const FATAL: [&str; 9] = [
    "exit",
    "_exit",
    "_Exit",
    "quick_exit",
    "abort",
    "errx",
    "throw",
    "longjmp",
    "YY_FATAL_ERROR",
];

/// The words before a name that do not declare it as a variable.
const NO_TYPES: [&str; 6] = ["return", "else", "goto", "case", "do", "throw"];

pub(super) struct Names<'t> {
    pub conditions: &'t [&'t str],
    /// These are no tokens.
    pub variables: HashSet<String>,
    /// What is used for anything but to save or restore a start condition.
    pub mentioned: HashSet<String>,
    /// The constants that are 0, and so end the input.
    pub zeros: HashSet<String>,
    /// The functions that never return.
    pub fatal: HashSet<String>,
}

impl<'t> Names<'t> {
    pub fn new(conditions: &'t [&'t str]) -> Self {
        Self {
            conditions,
            variables: HashSet::new(),
            mentioned: HashSet::new(),
            zeros: HashSet::from(["YYEOF".to_owned()]),
            fatal: FATAL.map(str::to_owned).into(),
        }
    }

    /// Notes the names before an `=`, but for members, which Bison names after tokens.
    pub fn read_assignments(&mut self, code: &[Token<'_>]) {
        let is_variable = |&at: &usize| code[at + 1].is("=") && !is_member(code, at);
        let variables = (0..code.len().saturating_sub(1)).filter(is_variable);
        (self.variables).extend(variables.map(|at| code[at].text.to_string()));
    }

    /// Notes the variables that are declared, and the members of enums that are 0.
    pub fn read_declarations(&mut self, code: &[Token<'_>]) {
        for (at, window) in code.windows(3).enumerate() {
            let [before, name, after] = window else {
                continue;
            };
            let is_word = |it: &Token<'_>| it.kind == Kind::Word && !is_capitals(it);
            let is_constant =
                (code[at.saturating_sub(2)..=at].iter()).any(|it| it.text.starts_with("const"));
            if before.is("enum") {
                let list = (1..=3).find(|&skip| code.get(at + skip).is_some_and(|it| it.is("{")));
                let members = list.and_then(|skip| enclosed(&code[at + skip..], "{"));
                self.read_enum(members.unwrap_or_default().0);
            } else if is_word(before)
                && is_word(name)
                && ["=", ";", ","].contains(&&*after.text)
                && !(is_constant || NO_TYPES.contains(&&*before.text))
            {
                self.variables.insert(name.text.to_string());
            }
        }
    }

    fn read_enum(&mut self, members: &[Token<'_>]) {
        for (index, member) in split_at_commas(members).into_iter().enumerate() {
            let is_zero = match member {
                [_] => index == 0,
                [_, _, value @ ..] => Value::of(value) == Value::End,
                [] => false,
            };
            (self.zeros).extend(is_zero.then(|| member[0].text.to_string()));
        }
    }
}
