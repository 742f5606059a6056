//! A place in the file, and where the code that starts there ends.

use lexloom_diagnostic::{Diagnostic, Span};

use crate::c::{Kind, Tokens, is_all_comments};
use crate::outcome::Result;
use crate::pattern::{BLANKS, name_length};

/// Whether a line ends a section.
pub fn is_separator(line: &str) -> bool {
    line.starts_with("%%")
}

pub struct Lines<'t> {
    pub text: &'t str,
    pub at: usize,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        let at = text.len() - text.trim_start_matches('\u{FEFF}').len();
        Self { text, at }
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn take(&mut self, length: usize) -> Span {
        self.at += length;
        self.at - length..self.at
    }

    pub fn eat(&mut self, prefix: &str) -> Option<Span> {
        (self.rest().starts_with(prefix)).then(|| self.take(prefix.len()))
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> Span {
        self.take(self.rest().len() - self.rest().trim_start_matches(test).len())
    }

    /// Tells whether there were any.
    pub fn skip_blanks(&mut self) -> bool {
        !self.take_while(|c| BLANKS.contains(&c)).is_empty()
    }

    /// Empty if there is none.
    pub fn name(&mut self) -> Span {
        self.take(name_length(self.rest()))
    }

    /// Without blanks at its end.
    pub fn rest_of_line(&self) -> Span {
        let line = self.rest().split('\n').next().unwrap_or_default();
        self.at..self.at + line.trim_end_matches(BLANKS).len()
    }

    pub fn skip_line(&mut self) {
        self.take_while(|c| c != '\n');
        self.eat("\n");
    }

    /// Passes over a line that shows nothing, such as a page break or the end mark of DOS.
    pub fn eat_empty_line(&mut self) -> bool {
        let is_invisible = |c: char| c.is_whitespace() || c == '\x1A';
        let is_empty = self.text[self.rest_of_line()].chars().all(is_invisible);
        if is_empty {
            self.skip_line();
        }
        is_empty
    }

    /// The code up to the end of the line, which comments may put off.
    pub fn code_line(&mut self) -> Result<Span> {
        self.code_until(|token, _| token == "\n")
    }

    /// The code up to the end of a line on which all braces are closed.
    pub fn action(&mut self) -> Result<Span> {
        match self.eat("%{") {
            // flex drops what follows the `%}` on its line.
            Some(open) => self.block(open).inspect(|_| self.skip_line()),
            None => self.code_until(|token, braces| token == "\n" && braces == 0),
        }
    }

    /// The code from the `%{` at `open` to its `%}`.
    pub fn block(&mut self, open: Span) -> Result<Span> {
        let code = self.code_until(|token, _| token == "%}")?;
        if code.end == self.text.len() {
            return Err(Diagnostic::error(open, "this `%{` has no `%}`"));
        }
        Ok(code)
    }

    /// Passes over the rest of the line, where anything but comments is an error.
    pub fn end_line(&mut self, message: &str) -> Result<()> {
        let rest = self.rest_of_line();
        match is_all_comments(&self.text[self.code_line()?]) {
            true => Ok(()),
            false => Err(Diagnostic::error(rest, message)),
        }
    }

    /// Reads through the token that is the end, given the braces that are open.
    fn code_until(&mut self, is_end: impl Fn(&str, usize) -> bool) -> Result<Span> {
        let (start, mut braces) = (self.at, Vec::new());
        for token in Tokens::new(self.text, start..self.text.len()) {
            if is_end(&token.text, braces.len()) {
                self.at = token.span.end;
                return Ok(start..token.span.start);
            }
            match &*token.text {
                "{" => braces.push(token.span),
                "}" => _ = braces.pop(),
                text if token.kind == Kind::Comment && is_unclosed_comment(text) => {
                    let opener = token.span.start..token.span.start + 2;
                    return Err(Diagnostic::error(opener, "this comment is never closed"));
                }
                _ => {}
            }
        }
        self.at = self.text.len();
        match braces.into_iter().next().filter(|_| is_end("\n", 0)) {
            Some(brace) => Err(Diagnostic::error(brace, "this `{` is never closed")),
            None => Ok(start..self.at),
        }
    }
}

fn is_unclosed_comment(comment: &str) -> bool {
    (comment.strip_prefix("/*")).is_some_and(|rest| !rest.ends_with("*/"))
}
