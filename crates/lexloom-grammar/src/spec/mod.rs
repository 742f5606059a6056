//! The reader of `.loom` files: an item a line, so a fault costs only its own line.

mod line;
mod regex_end;
mod rule;

use lexloom_diagnostic::{nearest, printable};

use crate::builder::{AN_ERROR, Builder, EVERY_MODE, Name, reserved, unknown};
use crate::names::is_reserved;
use crate::{Diagnostic, Input, Limit, Limits, Literal, ModeId, Notation, Reading, Site, Yield};
use line::Line;

/// The words that begin an item other than a rule.
const DIRECTIVES: [&str; 13] = [
    "lexer", "let", "skip", "fail", "mode", "bytes", "ignore", "limit", "todo", "label", "layout",
    "trivia", "test",
];

/// Reads a spec, with all its faults. Lines may end in LF, CRLF or CR.
pub fn read_spec(text: &str) -> Reading {
    read_spec_with_limits(text, Limits::default())
}

/// Like [`read_spec`], under limits that may be [imposed](Limits::impose).
pub fn read_spec_with_limits(text: &str, limits: Limits) -> Reading {
    let mut line = Line::new(text);
    let start = text.len() - text.trim_start_matches('\u{FEFF}').len();
    let mut builder = Builder::new("Token", line.site(start..start), Notation::Spec);
    builder.grammar.limits = limits;
    let mut reader = Reader {
        line,
        builder,
        blocks: Vec::new(),
        brace_is_owed: false,
        is_cut_short: false,
    };
    if reader.lines() {
        reader.check_whole();
    }
    let (grammar, mut diagnostics) = reader.builder.finish();
    let places = reader.line.places;
    diagnostics.sort_by_key(|diagnostic| places[diagnostic.cause().site.0].range.start);
    Reading {
        grammar,
        diagnostics,
        is_cut_short: reader.is_cut_short,
        places,
    }
}

struct Reader<'t> {
    line: Line<'t>,
    builder: Builder,
    /// The open `mode` blocks. More than one is a fault, reported already.
    blocks: Vec<Block>,
    /// The last item was a `mode` without its `{`.
    brace_is_owed: bool,
    is_cut_short: bool,
}

struct Block {
    /// None for `*`.
    modes: Vec<ModeId>,
    site: Site,
    /// A fault has been reported that accounts for a missing `}`.
    excused: bool,
}

impl Reader<'_> {
    /// Reads line after line, and tells whether it reached the end.
    fn lines(&mut self) -> bool {
        while self.line.advance() {
            let limits = &self.builder.grammar.limits;
            let allowed = limits.get(Limit::FileBytes);
            self.line.stay_within(allowed);
            if self.line.end() > allowed {
                let message = format!("the spec passes the `file_bytes` limit of {allowed} here");
                let help = limits.way_around(Limit::FileBytes).unwrap_or_else(|| {
                    "raise it with a line `limit file_bytes = N` at the top".to_owned()
                });
                let error = Diagnostic::error(self.line.here(), message).help(help);
                self.builder.report(error);
                self.builder.forget_references();
                self.is_cut_short = true;
                return false;
            }
            if let Err(fault) = self.items() {
                self.builder.report(self.line.with_long_regex(fault));
                if let Some(block) = self.blocks.last_mut() {
                    block.excused |= self.line.rest().trim_end().ends_with('}');
                }
            }
            if self.builder.has_given_up() {
                return false;
            }
        }
        true
    }

    /// Reads a line: one item, which a block's braces may enclose.
    fn items(&mut self) -> Result<(), Diagnostic> {
        if !self.line.is_done() && std::mem::take(&mut self.brace_is_owed) {
            self.line.eat("{");
        }
        let mut may_start_item = true;
        while !self.line.is_done() {
            if !self.blocks.is_empty() && self.line.eat("}") {
                self.blocks.pop();
                may_start_item = false;
            } else if may_start_item && !self.builder.has_given_up() {
                let depth = self.blocks.len();
                self.item()?;
                may_start_item = self.blocks.len() > depth;
            } else {
                return Err(self.line.expected("the end of the line"));
            }
        }
        Ok(())
    }

    fn item(&mut self) -> Result<(), Diagnostic> {
        let word = self.line.name("a rule such as `Name = \"text\"`")?;
        if self.line.eat("=") {
            return self.token_rule(word);
        }
        let directive = match nearest(&word.text, DIRECTIVES) {
            Some(directive) if directive == word.text => directive,
            Some(directive) if self.could_be(directive) => {
                self.builder.report(unknown("item", &word, &DIRECTIVES));
                directive
            }
            _ => {
                let error = self.line.expected("`=`");
                // The kind exists all the same, so that code which names it still compiles.
                self.kind(word);
                return Err(error);
            }
        };
        match directive {
            "let" => self.definition(),
            "skip" => self.rule(Yield::Skip),
            "fail" => self.fail_rule(),
            "mode" => self.open_block(word.site),
            "todo" => self.todo(word.site),
            "label" => self.label(),
            "trivia" => self.trivia_rule(),
            "test" => self.test(word.site),
            setting => self.setting(setting, word.site),
        }
    }

    /// Tells a misspelt directive from a rule that lacks its `=`, as in `Let "let"`.
    fn could_be(&mut self, directive: &str) -> bool {
        match directive {
            "skip" => !self.line.is_done(),
            // `Tail "x"` has a pattern, but no message.
            "fail" => {
                self.line.peek_word() == "eof"
                    || self.line.rest().contains("\" \"")
                    || self.line.rest().contains("/ \"")
            }
            "bytes" => self.line.is_done(),
            // `Todo "TODO"` is as likely to be a rule.
            "todo" => false,
            "test" => self.line.rest().contains("=>"),
            _ => !self.line.peek_word().is_empty(),
        }
    }

    /// Reads what follows `label`.
    fn label(&mut self) -> Result<(), Diagnostic> {
        let kind = self.line.name("`=`, or the name of a token")?;
        if !self.line.opens("\"") {
            return Err(self
                .line
                .expected("the label in quotes, such as \"a number\""));
        }
        let (label, site) = self.line.literal()?;
        self.builder.set_label(kind, label, site)
    }

    /// Reads what follows `test`.
    fn test(&mut self, word: Site) -> Result<(), Diagnostic> {
        self.require_top_level("test", word);
        if !self.line.opens("\"") {
            return Err(self.line.expected("`=`, or the test's text in quotes"));
        }
        let ((text, site), mut expected) = (self.line.literal()?, Vec::new());
        let help = "write the kinds after the text, as in `test \"1..2\" => Int Dots Int`";
        self.line.expect("=>").map_err(|error| error.help(help))?;
        while !self.line.is_done() {
            expected.push(match self.line.rest().starts_with(AN_ERROR) {
                true => self.line.take(AN_ERROR),
                false => self.line.name("a token's name, or `!` for an error")?,
            });
        }
        self.builder.add_test(text, site, expected);
        Ok(())
    }

    /// Reads the rest of `todo "…"`, which is always an error.
    fn todo(&mut self, word: Site) -> Result<(), Diagnostic> {
        if !self.line.opens("\"") {
            return Err(self.line.expected("`=`, or what is left to do in quotes"));
        }
        let (Literal::Text(text), site) = self.line.literal()? else {
            return Err(Diagnostic::error(
                word,
                "what is left to do is text, not bytes",
            ));
        };
        let message = format!("left to do: {}", printable(&text));
        let error = Diagnostic::error(self.line.join(word, site), message);
        self.builder
            .report(error.help("do that, and then remove this line"));
        Ok(())
    }

    fn setting(&mut self, setting: &str, site: Site) -> Result<(), Diagnostic> {
        self.require_top_level(setting, site);
        match setting {
            "lexer" => {
                let name = self.line.name("the enum's name")?;
                self.builder.once(setting, site)?;
                if is_reserved(&name.text) {
                    return Err(reserved(&name.text, name.site, "the lexer"));
                }
                self.builder.grammar.name = name.text;
                self.builder.grammar.site = name.site;
            }
            "layout" => {
                let roles = ["ends a line", "opens a block", "closes a block"];
                let [newline, indent, dedent] = roles.map(|role| {
                    let name = self.line.name(&format!("the token that {role}"));
                    let name =
                        name.map_err(|it| it.help("write `layout Newline Indent Dedent`"))?;
                    self.kind(name.clone());
                    Ok::<_, Diagnostic>(name)
                });
                self.builder.set_layout([newline?, indent?, dedent?])?;
            }
            "bytes" => self.builder.grammar.input = Input::Bytes,
            "ignore" => {
                let flag = self.line.name("`case`")?;
                if flag.text != "case" {
                    return Err(unknown("flag", &flag, &["case"]));
                }
                self.builder.ignore_case = true;
            }
            "limit" => {
                let name = self.line.name("a limit's name")?;
                self.line.expect("=")?;
                self.builder.set_limit(&name, &self.line.number()?)?;
            }
            _ => unreachable!("`{setting}` is among the directives, but nothing reads it"),
        }
        Ok(())
    }

    fn require_top_level(&mut self, what: &str, site: Site) {
        if !self.blocks.is_empty() {
            let message = format!("`{what}` holds for the whole lexer, not for a mode");
            let error = Diagnostic::error(site, message).help("move it out of the `mode` block");
            self.builder.report(error);
        }
    }

    fn open_block(&mut self, site: Site) -> Result<(), Diagnostic> {
        if let Some(outer) = self.blocks.last_mut() {
            outer.excused = true;
            let error = Diagnostic::error(site, "a `mode` block cannot hold another")
                .related(outer.site, "this block is still open")
                .help("close it with `}` first");
            self.builder.report(error);
        }
        let mut names = Vec::new();
        let header = self.block_header(&mut names);
        self.brace_is_owed = header.is_err();
        self.blocks.push(Block {
            modes: self.builder.modes(names),
            site,
            excused: header.is_err(),
        });
        header
    }

    fn block_header(&mut self, names: &mut Vec<Name>) -> Result<(), Diagnostic> {
        loop {
            names.push(match self.line.rest().starts_with(EVERY_MODE) {
                true => self.line.take(EVERY_MODE),
                false => self.line.name("a mode's name or `*`")?,
            });
            if !self.line.eat(",") {
                return self.line.expect("{");
            }
        }
    }

    /// The checks that need the whole file.
    fn check_whole(&mut self) {
        for block in self.blocks.iter().filter(|block| !block.excused) {
            let error = Diagnostic::error(block.site, "this `mode` block is never closed");
            self.builder.report(error.help("add a line with `}`"));
        }
        if self.builder.grammar.input == Input::Bytes {
            self.warn_of_characters_meant_as_bytes();
        }
    }
}
