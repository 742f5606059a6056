//! The file's code as a whole: the macros, functions and variables that its actions use.

use std::collections::{HashMap, HashSet};

use lexloom_diagnostic::{Diagnostic, Span};

use super::action::{Action, Variable, fatal_call};
use super::flow::Flow;
use super::macros::Macros;
use super::names::Names;
use super::primitives::{Primitive, steers};
use super::tokens::{Kind, Token, calls, enclosed, mentioned};
use crate::outcome::Result;

/// The macros that flex itself runs, what each may do, and whether it must steer to do that.
const HOOKS: [(&str, &str, bool); 4] = [
    (
        "YY_USER_INIT",
        "steers the scanner before the first token",
        true,
    ),
    (
        "YY_USER_ACTION",
        "steers the scanner before every action",
        true,
    ),
    ("YY_BREAK", "decides what follows every action", false),
    ("YY_INPUT", "may change the text that the rules see", false),
];

const OUTSIDE_HELP: &str =
    "if that changes the tokens, do the same in the code that calls the lexer";

pub struct Program<'t> {
    macros: Macros<'t>,
    names: Names<'t>,
    /// What each function that steers the scanner does, itself or through others.
    steering: HashMap<String, Primitive>,
    /// The functions that change the start condition and that no action has called yet.
    uncalled: HashMap<String, Span>,
}

impl<'t> Program<'t> {
    /// Reads the code outside the rules, and looks through the actions.
    pub fn read(
        text: &'t str,
        conditions: &'t [&'t str],
        outside: &[Span],
        actions: impl Iterator<Item = Span>,
    ) -> Result<Self> {
        let mut macros = Macros::new(text);
        let outside = outside.iter().flat_map(|span| macros.read(span.clone()));
        let outside: Vec<_> = outside.collect();
        let actions: Vec<_> = actions.flat_map(|span| macros.read(span)).collect();
        let mut names = Names::new(conditions);
        names.read_assignments(&actions);
        names.read_declarations(&actions);
        names.read_declarations(&outside);
        names.zeros.extend(macros.zeros());
        let mut program = Self {
            macros,
            names,
            steering: HashMap::new(),
            uncalled: HashMap::new(),
        };
        program.read_functions(&outside)?;
        Ok(program)
    }

    fn read_functions(&mut self, code: &[Token<'t>]) -> Result<()> {
        let (mut callers, mut pending) = (HashMap::<_, Vec<_>>::new(), Vec::new());
        for (name, body) in functions(code) {
            let body = self.macros.expand(body, &mut Vec::new())?;
            self.names.read_assignments(&body);
            (self.names.mentioned).extend(mentioned(&body).map(|name| name.text.to_string()));
            if Flow::of(&body).is_ok_and(|flow| fatal_call(&flow, &self.names).is_some()) {
                self.names.fatal.insert(name.text.to_string());
            }
            for called in calls(&body) {
                let callers = callers.entry(called.text.to_string()).or_default();
                callers.push(&*name.text);
            }
            let used = Primitive::all_in(&body).map(|(primitive, _)| primitive);
            let used: Vec<_> = used.filter(|&it| it != Primitive::Goto).collect();
            pending.extend(used.first().map(|&primitive| (&*name.text, primitive)));
            // One that also changes the input starts a new scan, as a new lexer does.
            if used.iter().any(|it| it.changes_mode()) && !used.contains(&Primitive::SwitchInput) {
                (self.uncalled).insert(name.text.to_string(), name.span.clone());
            }
        }
        while let Some((name, primitive)) = pending.pop() {
            self.steering.entry(name.to_owned()).or_insert(primitive);
            let callers = callers.remove(name).unwrap_or_default();
            pending.extend(callers.into_iter().map(|caller| (caller, primitive)));
        }
        Ok(())
    }

    /// What the action at `span` does.
    pub fn action(&mut self, span: Span) -> Result<Action> {
        let code = self.macros.read(span);
        self.run(&code)
    }

    /// What `ECHO` or `yyterminate()` does, where flex supplies it as an action. The file may have
    /// given it a meaning of its own.
    pub fn default_action(&mut self, name: &str) -> Result<Action> {
        let Some(name) = self.macros.name(name) else {
            return Ok(Action::default());
        };
        let punctuation = ["(", ")"].map(|text| Token {
            kind: Kind::Punctuation,
            text: text.into(),
            ..name.clone()
        });
        let call = if name.is("ECHO") {
            &[][..]
        } else {
            &punctuation
        };
        self.run(&[&[name], call].concat())
    }

    fn run(&mut self, code: &[Token<'t>]) -> Result<Action> {
        let mut todos = Vec::new();
        let mut code = self.macros.expand(code, &mut todos)?;
        // A macro that is still there has been looked into, and is harmless.
        for token in &mut code {
            token.is_from_macro |= self.macros.name(&token.text).is_some();
        }
        let mut action = Action::read(&code, &self.names)?;
        action.todos.extend(todos);
        // Any use of a variable but to save or restore the condition may change it.
        let mut saved = action.saves.as_ref().and_then(|path| path.last());
        let mut restored = action.restores.as_ref().and_then(|(path, _)| path.last());
        for name in mentioned(&code) {
            let take = |own: &mut Option<&String>| own.take_if(|own| name.is(own)).is_some();
            if !take(&mut saved) && !take(&mut restored) {
                self.names.mentioned.insert(name.text.to_string());
            }
        }
        let mut seen = HashSet::new();
        for called in calls(&code).filter(|called| seen.insert(&called.text)) {
            self.uncalled.remove(&*called.text);
            if let Some(primitive) = self.steering.get(&*called.text) {
                action.todos.push(primitive.todo(called));
            }
        }
        let is_new = |called: &&Token<'_>| action.todos.iter().all(|it| *it.cause() != called.span);
        if let Some(called) = self.foreign_change_of_mode(&code).filter(is_new) {
            let message = format!("`{}` may change the start condition", called.text);
            action.todo(called.span.clone(), message, Primitive::Begin.help());
        }
        Ok(action)
    }

    /// Whether only the rules that save their start condition change a variable, once all actions
    /// are read.
    pub fn is_only_saved_to(&self, variable: &Variable) -> bool {
        !variable
            .iter()
            .any(|name| self.names.mentioned.contains(name))
    }

    /// A function or macro from elsewhere that is given a start condition, or is named for them.
    fn foreign_change_of_mode<'a>(&self, code: &'a [Token<'t>]) -> Option<&'a Token<'t>> {
        const SIGNS: [&str; 2] = ["PUSH_STATE", "POP_STATE"];
        let is_suspect = |&at: &usize| {
            let (name, is_call) = (&code[at], code.get(at + 1).is_some_and(|it| it.is("(")));
            let takes_condition = matches!(code.get(at + 2..at + 4), Some([first, after])
                if self.names.conditions.contains(&&*first.text) && (after.is(")") || after.is(",")));
            name.kind == Kind::Word
                && is_call
                && Primitive::at(code, at).is_none()
                && !name.is("return")
                && (takes_condition
                    || SIGNS
                        .iter()
                        .any(|sign| name.text.to_uppercase().ends_with(sign)))
        };
        (0..code.len()).find(is_suspect).map(|at| &code[at])
    }

    /// A `todo` for code among the rules that belongs to none, if it could change the tokens.
    pub fn loose_code(&mut self, span: Span) -> Result<Option<Diagnostic>> {
        let code = self.macros.read(span);
        let code = self.macros.expand(&code, &mut Vec::new())?;
        let message = "this code belongs to no rule, but may steer the scanner";
        Ok(steers(&code).then(|| {
            Diagnostic::error(code[0].span.clone(), message)
                .help("above the first rule, flex runs it for each token: do so in the parser")
        }))
    }

    /// A `todo` for whatever steers the scanner from outside the rules, once all actions are read.
    pub fn outside_todos(mut self) -> Result<Vec<Diagnostic>> {
        let mut todos = Vec::new();
        for (hook, effect, must_steer) in HOOKS {
            let Some(name) = self.macros.name(hook) else {
                continue;
            };
            let span = name.span.clone();
            let code = self.macros.expand(&[name], &mut Vec::new())?;
            if !must_steer || steers(&code) {
                let message = format!("`{hook}` {effect}");
                todos.push(Diagnostic::error(span, message).help(OUTSIDE_HELP));
            }
        }
        todos.extend(self.uncalled.into_iter().map(|(name, span)| {
            let message = format!("`{name}` changes the start condition from outside the rules");
            Diagnostic::error(span, message).help("call `switch_mode` on the lexer")
        }));
        Ok(todos)
    }
}

/// The name and the body of each function.
fn functions<'a, 't>(mut code: &'a [Token<'t>]) -> Vec<(&'a Token<'t>, &'a [Token<'t>])> {
    let (mut functions, mut name) = (Vec::new(), None);
    while let Some((first, rest)) = code.split_first() {
        let parameters = (first.kind == Kind::Word).then(|| enclosed(rest, "("));
        code = match (parameters.flatten(), name) {
            (Some((_, after)), _) => {
                name = Some(first);
                after
            }
            (_, Some(function)) if first.is("{") => {
                let (body, after) = enclosed(code, "{").unwrap_or_default();
                functions.push((function, body));
                name = None;
                after
            }
            _ => {
                // Other braces, such as a namespace's, may hold functions.
                name = name.filter(|_| !["=", "namespace", "extern"].contains(&&*first.text));
                rest
            }
        };
    }
    functions
}
