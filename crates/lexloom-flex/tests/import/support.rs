//! Importing a scanner, and lexing with its spec.

use std::ops::Range;

use lexloom_compiler::compile;
use lexloom_diagnostic::Diagnostic;
use lexloom_engine::{Action, Cursor, Engine, Scanner};
use lexloom_flex::{Options, import, without_todos};
use lexloom_grammar::{Grammar, read_spec};

/// A kind's name, or `error`, and its bytes.
pub type Token = (String, Range<usize>);

/// A scanner whose spec has compiled, but for its `todo` lines.
pub struct Imported {
    pub spec: String,
    pub grammar: Grammar,
    /// Each as the text that it points at, a colon and its message.
    pub todos: Vec<String>,
    pub warnings: Vec<String>,
    tables: Vec<u8>,
}

impl Imported {
    #[track_caller]
    pub fn new(scanner: &str) -> Self {
        let imported = import(scanner, &Options::default());
        let imported = imported.unwrap_or_else(|error| panic!("{error:?} in\n{scanner}"));
        let show = |it: &Diagnostic| format!("{}: {}", &scanner[it.cause().clone()], it.message);
        let todos: Vec<_> = imported.todos.iter().map(show).collect();
        let warnings = imported.warnings.iter().map(show).collect();
        let spec = imported.spec;
        let is_refused = read_spec(&spec).diagnostics.iter().any(|it| it.is_error());
        assert_eq!(is_refused, !todos.is_empty(), "{spec}");
        let grammar = read_spec(&without_todos(&spec)).grammar;
        let Some(stages) = compile(&grammar).stages else {
            panic!("{todos:?} in\n{spec}\nfrom\n{scanner}");
        };
        Self {
            spec,
            grammar,
            todos,
            warnings,
            tables: stages.tables,
        }
    }

    /// A scanner that must get no `todo` and no warning.
    #[track_caller]
    pub fn exact(scanner: &str) -> Self {
        let imported = Self::new(scanner);
        assert_eq!(imported.todos, [""; 0], "{scanner}");
        assert_eq!(imported.warnings, [""; 0], "{scanner}");
        imported
    }

    pub fn tokens(&self, input: &[u8]) -> Vec<Token> {
        let engine = Engine::restricted(&self.tables, Scanner::Exact);
        let (mut cursor, mut memo) = (Cursor::new(input.len(), false), Vec::new());
        let next = || match cursor.next(&engine, input, &mut memo) {
            Action::End => None,
            Action::Own(kind) => Some((
                self.grammar.kinds[kind as usize].name.clone(),
                cursor.span(),
            )),
            _ => Some(("error".into(), cursor.span())),
        };
        std::iter::from_fn(next).collect()
    }

    /// The tokens as `Kind:text`, with spaces between them.
    pub fn lex(&self, input: impl AsRef<[u8]>) -> String {
        let input = input.as_ref();
        let tokens = self.tokens(input).into_iter();
        let shown = tokens.map(|(kind, span)| format!("{kind}:{}", input[span].escape_ascii()));
        shown.collect::<Vec<_>>().join(" ")
    }

    /// The spec's lines for items, without `bytes` and flex's default rule.
    pub fn items(&self) -> String {
        let (own, _default_rule) = self.spec.rsplit_once("\n\n").unwrap();
        let lines = own.lines().map(str::trim).filter(|&line| line != "bytes");
        let items = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
        let words = items.map(|line| line.split("  #").next().unwrap().split_whitespace());
        let items: Vec<_> = words.map(|it| it.collect::<Vec<_>>().join(" ")).collect();
        items.join("; ")
    }
}
