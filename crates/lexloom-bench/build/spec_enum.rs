//! A spec's grammar as the enum that a user of the derive would write.

use lexloom_grammar::{
    Definition, Failure, FailureId, Grammar, Input, Literal, Matcher, ModeChange, ModeId, Regex,
    Rule, Yield,
};

pub fn source(grammar: &Grammar) -> String {
    let mut attributes = Attributes {
        grammar,
        settings: grammar.definitions.iter().filter_map(subpattern).collect(),
        variants: vec![String::new(); grammar.kinds.len()],
    };
    if grammar.input == Input::Bytes {
        attributes.settings.push("utf8 = false".to_owned());
    }
    // In a spec the earlier rule wins, so it gets the higher priority.
    for (rule, priority) in grammar.rules.iter().zip((1..=grammar.rules.len()).rev()) {
        attributes.add_rule(rule, priority);
    }
    if let Some(yields) = grammar.eof {
        attributes.add_eof(yields, "*");
    }
    for mode in &grammar.modes {
        if let Some(yields) = mode.eof {
            attributes.add_eof(yields, &mode.name);
        }
    }
    if let Some(layout) = grammar.layout {
        let names = layout
            .kinds()
            .map(|kind| grammar.kinds[kind.0].name.as_str());
        attributes
            .settings
            .push(format!("layout({})", names.join(", ")));
    }
    if let Some(kind) = grammar.unmatched {
        attributes.variants[kind.0] += "#[unmatched] ";
    }

    let mut source = "#[derive(lexloom::Lexloom, Clone, Copy)]\n".to_owned();
    for setting in &attributes.settings {
        source += &format!("#[lexloom({setting})]\n");
    }
    source += &format!("pub enum {} {{\n", grammar.name);
    for (kind, attributes) in grammar.kinds.iter().zip(&attributes.variants) {
        source += &format!("    {attributes}{},\n", kind.name);
    }
    source + "}\n"
}

struct Attributes<'g> {
    grammar: &'g Grammar,
    /// What stands in each `#[lexloom(…)]`.
    settings: Vec<String>,
    /// The attributes of each kind.
    variants: Vec<String>,
}

impl Attributes<'_> {
    fn add_rule(&mut self, rule: &Rule, priority: usize) {
        let options = self.options(rule, priority);
        let pattern = as_regex(&rule.matcher, "");
        match rule.yields {
            Yield::Token(kind) | Yield::Trivia(kind) => {
                if rule.yields.is_dropped() {
                    self.variants[kind.0] += "#[lexloom(trivia)] ";
                }
                self.variants[kind.0] += &match &rule.matcher {
                    Matcher::Literal(text) => format!("#[token({}, {options})] ", literal(text)),
                    Matcher::Regex(_) => format!("#[regex({pattern}, {options})] "),
                    Matcher::Nested { open, close } => {
                        let (open, close) = (literal(open), literal(close));
                        format!("#[nested({open}, {close}, {options})] ")
                    }
                }
            }
            Yield::Skip => self.settings.push(format!("skip({pattern}, {options})")),
            Yield::Fail(message) => {
                let setting = format!("fail({pattern}, {}, {options})", self.failure(message));
                self.settings.push(setting);
            }
        }
    }

    fn add_eof(&mut self, yields: Yield, mode: &str) {
        match yields {
            Yield::Token(kind) => self.variants[kind.0] += &format!("#[eof(mode = {mode})] "),
            Yield::Fail(message) => {
                let setting = format!("fail(eof, {}, mode = {mode})", self.failure(message));
                self.settings.push(setting);
            }
            Yield::Skip | Yield::Trivia(_) => unreachable!("a spec cannot skip the end of input"),
        }
    }

    /// The message of a `fail` rule, and any `as`.
    fn failure(&self, failure: FailureId) -> String {
        let Failure { message, attempted } = &self.grammar.failures[failure.0];
        match attempted {
            Some(kind) => format!("{message:?}, as = {}", self.grammar.kinds[kind.0].name),
            None => format!("{message:?}"),
        }
    }

    fn options(&self, rule: &Rule, priority: usize) -> String {
        let name = |mode: &ModeId| self.grammar.modes[mode.0].name.as_str();
        let change = |change: &ModeChange| match change {
            ModeChange::Push(mode) => format!("push({})", name(mode)),
            ModeChange::Switch(mode) => format!("switch({})", name(mode)),
            ModeChange::Pop => "pop".to_owned(),
        };
        let modes: Vec<_> = rule.modes.iter().map(name).collect();
        let mut options = format!("priority = {priority}, mode = [{}]", modes.join(", "));
        if !rule.then.is_empty() {
            let changes: Vec<_> = rule.then.iter().map(change).collect();
            options += &format!(", then = [{}]", changes.join(", "));
        }
        if let Some(closer) = &rule.until {
            let option = format!("until {}", closer.extent.words())
                .trim()
                .replace(' ', "_");
            options += &format!(", {option} = {}", literal(&closer.written));
        }
        if rule.ignore_case {
            options += ", ignore(case)";
        }
        options
    }
}

fn subpattern(definition: &Definition) -> Option<String> {
    let flags = if definition.ignore_case { "(?i)" } else { "" };
    let pattern = as_regex(definition.matcher.as_ref()?, flags);
    Some(format!("subpattern {} = {pattern}", definition.name))
}

/// The matcher as a setting takes it. There a string is always a regex.
fn as_regex(matcher: &Matcher, flags: &str) -> String {
    let (text, unicode) = match matcher {
        Matcher::Regex(Regex { text, unicode }) => (text.clone(), *unicode),
        Matcher::Literal(Literal::Text(text)) => (regex_syntax::escape(text), true),
        Matcher::Literal(Literal::Bytes(bytes)) => {
            let escapes: Vec<_> = bytes.iter().map(|byte| format!(r"\x{byte:02X}")).collect();
            (escapes.concat(), false)
        }
        Matcher::Nested { open, close } => {
            return format!("nested({}, {})", literal(open), literal(close));
        }
    };
    let text = format!("{flags}{text}");
    literal(&match unicode {
        true => Literal::Text(text),
        false => Literal::Bytes(text.into_bytes()),
    })
}

fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Text(text) => format!("{text:?}"),
        Literal::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
