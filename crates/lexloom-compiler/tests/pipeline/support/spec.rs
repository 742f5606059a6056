//! A grammar as the tests see it. Lexloom gets its text, and the oracle its parts.

use std::fmt::{self, Display};

#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub bytes: bool,
    pub rules: Vec<Rule>,
    /// Whether there is `End = eof`.
    pub eof: bool,
    /// Whether there is `Unknown = unmatched`.
    pub unmatched: bool,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// `None` for a skip.
    pub kind: Option<String>,
    pub matcher: Matcher,
    pub ignore_case: bool,
    pub modes: Vec<String>,
    pub then: Option<Then>,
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
            ignore_case: false,
            modes: vec!["Main".to_owned()],
            then: None,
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
        for rule in &self.rules {
            if rule.modes == ["Main"] {
                writeln!(f, "{rule}")?;
            } else {
                writeln!(f, "mode {} {{\n    {rule}\n}}", rule.modes.join(", "))?;
            }
        }
        if self.eof {
            writeln!(f, "End = eof")?;
        }
        if self.unmatched {
            writeln!(f, "Unknown = unmatched")?;
        }
        Ok(())
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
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
        match &self.then {
            None => Ok(()),
            Some(Then::Push(mode)) => write!(f, " -> push({mode})"),
            Some(Then::Switch(mode)) => write!(f, " -> switch({mode})"),
            Some(Then::Pop) => write!(f, " -> pop"),
        }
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
