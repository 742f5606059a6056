//! The words, literals and regexes of one line of a spec.

use std::ops::Range;

use unicode_ident::{is_xid_continue, is_xid_start};

use super::regex_end::{closing_slash, closing_slash_over_lines, may_follow_regex, unescaped};
use crate::builder::Name;
use crate::reading::{Place, Spelling};
use crate::{Diagnostic, Literal, Regex, Site, escape};

/// A cursor that makes a site for whatever it reads. Only a regex takes it beyond its line.
pub(super) struct Line<'t> {
    text: &'t str,
    at: usize,
    end: usize,
    /// How far a regex may run.
    limit: usize,
    /// The start of a regex that has taken this item beyond its line.
    long_regex: Option<Site>,
    /// Indexed by [`Site`].
    pub(super) places: Vec<Place>,
}

impl<'t> Line<'t> {
    /// A cursor before the first line.
    pub(super) fn new(text: &'t str) -> Self {
        Self {
            text,
            at: 0,
            end: 0,
            limit: text.len(),
            long_regex: None,
            places: Vec::new(),
        }
    }

    /// Moves to the next line that is not empty, if there is one.
    pub(super) fn advance(&mut self) -> bool {
        let rest = self.text[self.end..].trim_start_matches(['\n', '\r', '\u{FEFF}']);
        self.at = self.text.len() - rest.len();
        (self.end, self.long_regex) = (self.end_of_line(self.at), None);
        !rest.is_empty()
    }

    fn end_of_line(&self, at: usize) -> usize {
        self.text[at..]
            .find(['\n', '\r'])
            .map_or(self.text.len(), |length| at + length)
    }

    /// Lets no regex run beyond this offset.
    pub(super) fn stay_within(&mut self, limit: usize) {
        self.limit = (0..=limit.min(self.text.len()))
            .rfind(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0);
    }

    /// A fault may come of a regex that has run over more lines than was meant.
    pub(super) fn with_long_regex(&self, fault: Diagnostic) -> Diagnostic {
        match self.long_regex {
            Some(site) => fault.related(site, "a regex of several lines starts here"),
            None => fault,
        }
    }

    /// The offset at which this line ends.
    pub(super) fn end(&self) -> usize {
        self.end
    }

    /// The rest of the line, after any spaces.
    pub(super) fn rest(&mut self) -> &'t str {
        let rest = self.text[self.at..self.end].trim_start();
        self.at = self.end - rest.len();
        rest
    }

    /// Whether at most a comment is left.
    pub(super) fn is_done(&mut self) -> bool {
        let rest = self.rest();
        rest.is_empty() || rest.starts_with('#')
    }

    pub(super) fn eat(&mut self, symbol: &str) -> bool {
        let found = self.rest().starts_with(symbol);
        self.at += if found { symbol.len() } else { 0 };
        found
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Result<(), Diagnostic> {
        if self.eat(symbol) {
            return Ok(());
        }
        Err(self.expected(&format!("`{symbol}`")))
    }

    /// The identifier that comes next, or nothing.
    pub(super) fn peek_word(&mut self) -> &'t str {
        let rest = self.rest();
        let starts = rest.starts_with(|c| c == '_' || is_xid_start(c));
        if starts { leading_word(rest) } else { "" }
    }

    pub(super) fn name(&mut self, what: &str) -> Result<Name, Diagnostic> {
        match self.peek_word() {
            "" => Err(self.expected(what)),
            word => Ok(self.take(word)),
        }
    }

    /// Everything up to a space or a comment.
    pub(super) fn number(&mut self) -> Result<Name, Diagnostic> {
        match self.rest().split([' ', '\t', '#']).next() {
            None | Some("") => Err(self.expected("a number")),
            Some(number) => Ok(self.take(number)),
        }
    }

    pub(super) fn take(&mut self, word: &str) -> Name {
        self.at += word.len();
        Name {
            text: word.to_owned(),
            site: self.site(self.at - word.len()..self.at),
        }
    }

    /// Reads `"…"` or `b"…"`.
    pub(super) fn literal(&mut self) -> Result<(Literal, Site), Diagnostic> {
        let Some((start, is_bytes)) = self.open("\"") else {
            return Err(self.expected("a \"literal\""));
        };
        let rest = &self.text[self.at..self.end];
        let Some((length, _)) = unescaped(rest).find(|&(_, byte)| byte == b'"') else {
            let help = match rest.contains(CURLY_QUOTES) {
                true => STRAIGHTEN,
                false => "end it with `\"`; a backslash is written `\\\\`",
            };
            return Err(self.unclosed(start, "literal", help));
        };
        let pieces = escape::pieces(&rest[..length], false);
        if let Some((range, Err(message))) = pieces.iter().find(|(_, unit)| unit.is_err()) {
            let site = self.site(self.at + range.start..self.at + range.end);
            let help = r#"a literal has Rust's escapes: \n \r \t \0 \\ \" \' \x7F \u{E9}"#;
            return Err(Diagnostic::error(site, *message).help(help));
        }
        self.at += length + 1;
        let site = self.site(start..self.at);
        Ok((escape::literal(&pieces, is_bytes), site))
    }

    /// Reads `/…/` or `b/…/`. `\/` is left as it is, since it means a slash in a regex too.
    pub(super) fn regex(&mut self) -> Option<Result<(Regex, Site), Diagnostic>> {
        let (start, is_bytes) = self.open("/")?;
        let (line, lines) = (
            &self.text[self.at..self.end],
            &self.text[self.at..self.limit],
        );
        let may_run_on = Regex::starts_with_flag(line, 'x');
        // On the first line, even a comment may end at the closing slash.
        let length = match closing_slash(line) {
            Some(length) if !may_run_on || may_follow_regex(&line[length + 1..]) => Some(length),
            _ if may_run_on => match closing_slash_over_lines(lines) {
                Some(Err(at)) => return Some(Err(self.slash_in_comment(self.at + at))),
                found => found.and_then(Result::ok),
            },
            _ => None,
        };
        let Some(length) = length else {
            return Some(Err(match may_run_on {
                true => self.unclosed_over_lines(start),
                false => self.unclosed(
                    start,
                    "regex",
                    "end it with `/`; to run over several lines, it must start with `(?x)`",
                ),
            }));
        };
        if length > line.len() {
            self.end = self.end_of_line(self.at + length);
            self.long_regex = Some(self.site(start..self.at));
        }
        let skip = self.at - start;
        self.at += length + 1;
        let site = self.site(start..self.at);
        let written = &lines[..length];
        let crlfs = written.match_indices("\r\n").enumerate();
        let crlfs = crlfs.map(|(earlier, (at, _))| at - earlier).collect();
        self.places[site.0].spelling = Spelling::Verbatim { skip, crlfs };
        let regex = Regex {
            text: written.replace("\r\n", "\n").replace('\r', "\n"),
            unicode: !is_bytes,
        };
        Some(Ok((regex, site)))
    }

    /// Reads the `i` that may touch the end of a pattern.
    pub(super) fn case_flag(&mut self) -> Result<bool, Diagnostic> {
        match leading_word(&self.text[self.at..self.end]) {
            "" => Ok(false),
            "i" => Ok(self.eat("i")),
            flags => {
                let site = self.take(flags).site;
                let error = Diagnostic::error(site, format!("unknown flag `{flags}`"))
                    .help("only `i` may follow a pattern; other flags go inside, as in `(?s)`")
                    .help("a slash inside a regex is written `\\/`");
                Err(error)
            }
        }
    }

    /// Whether a pattern opens here with this delimiter.
    pub(super) fn opens(&mut self, delimiter: &str) -> bool {
        let rest = self.rest();
        rest.strip_prefix('b')
            .unwrap_or(rest)
            .starts_with(delimiter)
    }

    /// Passes a pattern's opening, and tells where it began and whether with a `b`.
    fn open(&mut self, delimiter: &str) -> Option<(usize, bool)> {
        self.opens(delimiter).then(|| {
            let (start, is_bytes) = (self.at, self.eat("b"));
            self.at += delimiter.len();
            (start, is_bytes)
        })
    }

    fn unclosed(&mut self, start: usize, what: &str, help: &str) -> Diagnostic {
        let site = self.site(start..self.text[..self.end].trim_end().len());
        let message = format!("this {what} is not closed on its line");
        Diagnostic::error(site, message).help(help)
    }

    /// Were that slash passed over, the regex would swallow the next rule.
    fn slash_in_comment(&mut self, at: usize) -> Diagnostic {
        self.end = self.end_of_line(at);
        self.at = self.end;
        Diagnostic::error(
            self.site(at..at + 1),
            "a slash within a comment does not end its regex",
        )
        .help("put it on a line of its own; if it is part of the comment, write `\\/`")
    }

    /// Also passes the lines that follow and hold no `=`, which are most likely more of the regex.
    fn unclosed_over_lines(&mut self, start: usize) -> Diagnostic {
        let mut fault = self.unclosed(
            start,
            "regex",
            "end it with `/`; a `#` that starts no comment is written `\\#`",
        );
        fault.message = "this regex is never closed".to_owned();
        let rest = &self.text[self.end..self.limit];
        let next_item = rest.find(['=', '}']).unwrap_or(rest.len());
        self.end += rest[..next_item].rfind(['\n', '\r']).unwrap_or(0);
        self.at = self.end;
        fault
    }

    /// An error at whatever comes next, with a hint if it is a common slip.
    pub(super) fn expected(&mut self, what: &str) -> Diagnostic {
        if self.is_done() {
            let end = self.text[..self.at].trim_end_matches([' ', '\t']).len();
            let message = format!("expected {what} before the end of the line");
            return Diagnostic::error(self.site(end..end), message);
        }
        let rest = self.rest();
        let first = rest.chars().next().unwrap_or_default();
        let found = match leading_word(rest) {
            "" => &rest[..first.len_utf8()],
            word => word,
        };
        let shown = match first {
            '"' | '\'' | '\\' => found.to_owned(),
            _ => found
                .chars()
                .take(40)
                .flat_map(char::escape_debug)
                .collect(),
        };
        let site = self.site(self.at..self.at + found.len());
        let error = Diagnostic::error(site, format!("expected {what}, found `{shown}`"));
        match first {
            _ if CURLY_QUOTES.contains(&first) => error.help(STRAIGHTEN),
            '\'' => error.help("a literal takes double quotes"),
            '/' if rest.starts_with("//") => error.help("a comment starts with `#`"),
            '|' => error.help("for several patterns, repeat the name on a line for each"),
            ';' => error.help("a line holds one item, and needs no `;`"),
            '→' => error.help("write the arrow as `->`"),
            '=' if rest.starts_with("=>") => error.help("write the arrow as `->`"),
            _ => error,
        }
    }

    /// A site for the point that the cursor is at.
    pub(super) fn here(&mut self) -> Site {
        self.site(self.at..self.at)
    }

    pub(super) fn site(&mut self, range: Range<usize>) -> Site {
        let spelling = Spelling::Opaque;
        self.places.push(Place { range, spelling });
        Site(self.places.len() - 1)
    }

    /// A site from the start of one to the end of another.
    pub(super) fn join(&mut self, first: Site, last: Site) -> Site {
        self.site(self.places[first.0].range.start..self.places[last.0].range.end)
    }
}

const CURLY_QUOTES: [char; 7] = ['“', '”', '„', '‘', '’', '«', '»'];
const STRAIGHTEN: &str = "an editor has made the quotes curly; write straight ones: \"…\"";

fn leading_word(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_xid_continue).len()]
}
