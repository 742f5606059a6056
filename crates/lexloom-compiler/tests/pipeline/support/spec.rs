//! A grammar as the tests see it. Lexloom gets its text, and the oracle its parts.

use std::fmt::{self, Display};

use super::built::TRIVIA;

#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub bytes: bool,
    pub rules: Vec<Rule>,
    /// Whether there is `End = eof`.
    pub eof: bool,
    /// Whether there is `Unknown = unmatched`.
    pub unmatched: bool,
    /// Modes with their own rule for the end of input, and its kind.
    pub own_eofs: Vec<(String, String)>,
    /// The limit on remembered modes, if it is set.
    pub mode_depth: Option<usize>,
    /// Whether there is `layout Newline Indent Dedent`, at the end.
    pub layout: bool,
}

impl Spec {
    /// The kinds in the order in which the text first names them, as far as rules do.
    pub fn kind_index(&self, name: &str) -> Option<usize> {
        let mut kinds = Vec::new();
        for kind in self.rules.iter().filter_map(|rule| rule.kind.as_deref()) {
            kinds.extend((!kind.starts_with(FAIL) && !kinds.contains(&kind)).then_some(kind));
        }
        kinds.iter().position(|&kind| kind == name)
    }
}

/// A kind that starts so is the message of a `fail` rule.
pub const FAIL: &str = "fail ";

/// Stands for every mode.
pub const EVERY_MODE: &str = "*";

#[derive(Clone, Debug)]
pub struct Rule {
    /// `None` for a skip.
    pub kind: Option<String>,
    pub matcher: Matcher,
    /// The closer as it is written.
    pub until: Option<String>,
    /// What stands between `until` and the closer: nothing, `line ` or `indented line `.
    pub extent: &'static str,
    /// The kind after `as`.
    pub attempted: Option<String>,
    pub ignore_case: bool,
    pub modes: Vec<String>,
    pub then: Vec<Then>,
    /// Whether assertions or lookaheads may end an error before the pattern without them would.
    pub shortens_errors: bool,
}

#[derive(Clone, Debug)]
pub enum Matcher {
    Literal(String),
    Regex { branches: Vec<Branch>, lazy: bool },
    Nested { open: String, close: String },
}

/// One alternative of a rule.
#[derive(Clone, Debug)]
pub struct Branch {
    /// It may hold lookaheads too.
    pub body: String,
    pub ending: Option<Ending>,
}

#[derive(Clone, Debug)]
pub enum Ending {
    Lookahead {
        body: String,
        negated: bool,
    },
    /// Unicode `\b` or a relative.
    WordEdge(&'static str),
}

#[derive(Clone, Debug)]
pub enum Then {
    Push(String),
    Switch(String),
    Pop,
}

impl Rule {
    /// A rule of the main mode; the kind `skip` makes a skip.
    pub fn new(kind: &str, matcher: Matcher) -> Self {
        Self {
            kind: (kind != "skip").then(|| kind.to_owned()),
            matcher,
            until: None,
            extent: "",
            attempted: None,
            ignore_case: false,
            modes: vec!["Main".to_owned()],
            then: Vec::new(),
            shortens_errors: false,
        }
    }
}

impl Matcher {
    /// Takes apart a plainly written regex, with at most one lookahead.
    pub fn regex(text: &str) -> Self {
        let (body, ending) = match text.find("(?=").or(text.find("(?!")) {
            None => (text, None),
            Some(at) => {
                let body = text[at + 3..text.len() - 1].to_owned();
                let negated = text[at..].starts_with("(?!");
                (&text[..at], Some(Ending::Lookahead { body, negated }))
            }
        };
        let lazy = ["*?", "+?", "}?", "??"]
            .iter()
            .any(|mark| body.contains(mark));
        let body = body.to_owned();
        Self::Regex {
            branches: vec![Branch { body, ending }],
            lazy,
        }
    }
}

impl Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.bytes {
            writeln!(f, "bytes")?;
        }
        if let Some(depth) = self.mode_depth {
            writeln!(f, "limit mode_depth = {depth}")?;
        }
        for rule in &self.rules {
            if rule.modes == ["Main"] {
                writeln!(f, "{rule}")?;
            } else {
                writeln!(f, "mode {} {{\n    {rule}\n}}", rule.modes.join(", "))?;
            }
        }
        for (mode, kind) in &self.own_eofs {
            match kind.starts_with(FAIL) {
                true => writeln!(f, "mode {mode} {{ fail eof {kind:?} }}")?,
                false => writeln!(f, "mode {mode} {{ {kind} = eof }}")?,
            }
        }
        if self.eof {
            writeln!(f, "End = eof")?;
        }
        if self.layout {
            writeln!(f, "layout Newline Indent Dedent")?;
        }
        if self.unmatched {
            writeln!(f, "Unknown = unmatched")?;
        }
        Ok(())
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = self.kind.as_ref().filter(|kind| kind.starts_with(FAIL));
        match &self.kind {
            Some(_) if message.is_some() => write!(f, "fail ")?,
            Some(kind) if kind.starts_with(TRIVIA) => write!(f, "trivia {kind} = ")?,
            Some(kind) => write!(f, "{kind} = ")?,
            None => write!(f, "skip ")?,
        }
        match &self.matcher {
            Matcher::Literal(text) => write!(f, "{text:?}")?,
            Matcher::Nested { open, close } => write!(f, "nested {open:?} {close:?}")?,
            Matcher::Regex { branches, .. } => {
                let branches: Vec<_> = branches.iter().map(Branch::to_string).collect();
                write!(f, "/{}/", branches.join("|").replace('/', r"\/"))?;
            }
        }
        if self.ignore_case {
            write!(f, "i")?;
        }
        if let Some(closer) = &self.until {
            write!(f, " until {}{closer:?}", self.extent)?;
        }
        if let Some(message) = message {
            write!(f, " {message:?}")?;
        }
        if let Some(kind) = &self.attempted {
            write!(f, " as {kind}")?;
        }
        for (index, then) in self.then.iter().enumerate() {
            write!(f, "{}", if index == 0 { " -> " } else { ", " })?;
            match then {
                Then::Push(mode) => write!(f, "push({mode})")?,
                Then::Switch(mode) => write!(f, "switch({mode})")?,
                Then::Pop => write!(f, "pop")?,
            }
        }
        Ok(())
    }
}

impl Display for Branch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let own = &self.body;
        match &self.ending {
            None => write!(f, "{own}"),
            Some(Ending::WordEdge(edge)) => write!(f, "(?:{own}){edge}"),
            Some(Ending::Lookahead { body, negated }) => {
                write!(f, "(?:{own})(?{}{body})", if *negated { '!' } else { '=' })
            }
        }
    }
}
