//! The lines of a text that hold something, without what only draws or lays out.

use std::ops::Range;

use lexloom_diagnostic::{Diagnostic, LineIndex};
use lexloom_symbols::{is_invisible, sign};

use crate::{latex, list};

/// Commands of LaTeX that print no cell. Each takes its arguments with it.
#[rustfmt::skip]
const LAYOUT: &[&str] = &[
    "begin", "end", "hline", "cline", "toprule", "midrule", "bottomrule", "cmidrule", "endhead",
    "endfirsthead", "endfoot", "centering", "label", "documentclass", "usepackage",
    "usetikzlibrary", "tikzset", "setlength", "renewcommand", "newcommand", "small",
    "footnotesize", "raggedright", "frenchspacing", "section", "subsection", "caption",
    "resizebox", "begingroup", "endgroup", "noindent", "maketitle", "newpage", "vspace", "bigskip",
    "rotatebox", "scriptsize", "par", "nopagebreak", "smallskip",
];

#[derive(Clone, Copy)]
pub(super) struct Line<'t> {
    /// From 1.
    pub number: usize,
    pub offset: usize,
    pub text: &'t str,
    /// Whether an empty line or a rule stands before it.
    pub is_detached: bool,
    /// Whether it is within a LaTeX source.
    pub is_latex: bool,
}

impl Line<'_> {
    /// Without the spaces around it.
    pub fn span(&self) -> Range<usize> {
        let end = self.offset + self.text.trim_end().len();
        end - self.text.trim().len()..end
    }

    pub fn fault(&self, message: impl AsRef<str>) -> Diagnostic {
        Diagnostic::new(format!("line {}: {}", self.number, message.as_ref())).at(self.span())
    }

    /// The line as a sentence or a formula: without markup, and with ASCII's punctuation.
    pub fn plain(&self) -> String {
        let is_latex = self.is_latex || latex::is_latex(self.text) || self.text.contains(r"\{");
        let printed = is_latex.then(|| latex::printed(self.text).ok()).flatten();
        let text = printed.unwrap_or_else(|| self.text.to_owned());
        let characters = text
            .chars()
            .filter(|&c| !is_invisible(c))
            .map(|c| match sign(c) {
                plain if "→←↔-…'\"(){},:=".contains(plain) => plain,
                _ => c,
            });
        let text = without_emphasis(&String::from_iter(characters));
        let mut text = if is_latex {
            text.replace("&=", "=")
        } else {
            text
        };
        // A spreadsheet quotes its cells, and pads a row with empty ones.
        if text.trim_start().starts_with('"') {
            text = text.replace('"', "");
        }
        without_bullet(text.trim_matches(|c: char| c.is_whitespace() || ",;|".contains(c)))
            .to_owned()
    }
}

/// Without Markdown's bold type and code.
pub(super) fn without_emphasis(text: &str) -> String {
    let without = |text: String, mark| match text.matches(mark).count() {
        0 | 1 => text,
        _ => text.replace(mark, ""),
    };
    ["**", "`"].into_iter().fold(text.to_owned(), without)
}

fn without_bullet(text: &str) -> &str {
    let Some((first, rest)) = text.split_once(char::is_whitespace) else {
        return text;
    };
    let number = first
        .strip_suffix(['.', ')'])
        .filter(|it| it.parse::<u8>().is_ok());
    let is_bullet = ["-", "*", "•", "◦", "●", "▪", "\u{F0B7}"].contains(&first);
    if is_bullet || number.is_some() {
        rest.trim_start()
    } else {
        text
    }
}

pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let index = LineIndex::new(text);
    let is_row = |line: &Range<usize>| {
        let line = &text[line.clone()];
        line.contains(" & ") && line.contains(r" \\")
    };
    let is_latex = text.contains(r"\begin{") || index.lines().filter(is_row).count() > 1;
    let (mut lines, mut is_detached, mut is_drawing) = (Vec::new(), false, false);
    let preamble = text
        .find(r"\begin{document}")
        .map_or(0, |at| index.line_of(at));
    for (line, number) in index.lines().zip(1..).skip(preamble) {
        let written = &text[line.clone()];
        is_drawing |= written.contains(r"\begin{tikzpicture}");
        let pieces = match is_latex {
            true if is_drawing => Vec::new(),
            true => latex_rows(written),
            false => Vec::from_iter(Some(0..written.len())),
        };
        is_drawing &= !written.contains(r"\end{tikzpicture}");
        let before = lines.len();
        for piece in pieces
            .into_iter()
            .filter(|piece| !is_decoration(&written[piece.clone()]))
        {
            lines.push(Line {
                number,
                offset: line.start + piece.start,
                text: &written[piece],
                is_detached: std::mem::take(&mut is_detached),
                is_latex,
            });
        }
        is_detached |= lines.len() == before;
    }
    lines
}

fn is_decoration(line: &str) -> bool {
    let is_rule_part =
        |c: char| c.is_whitespace() || "-=+|:_".contains(c) || ('─'..='╿').contains(&c);
    let is_rule = line.chars().all(is_rule_part)
        && ["--", "==", "__", ":-", "-:", "─", "═", "|-|"]
            .iter()
            .any(|stroke| line.contains(stroke));
    let is_blank = line.chars().all(|c| c.is_whitespace() || is_invisible(c));
    is_rule || is_blank || line.trim_start().starts_with("```")
}

/// The rows on a line of LaTeX, without its comment and its commands of layout.
fn latex_rows(line: &str) -> Vec<Range<usize>> {
    let (mut rows, mut start, mut at, mut length) = (Vec::new(), 0, 0, line.len());
    while let Some(found) = line[at..].find(['\\', '%']) {
        at += found;
        let Some(rest) = line[at..].strip_prefix('\\') else {
            length = at;
            break;
        };
        let name = latex::command(rest);
        let mut end = at + 1 + name.len();
        if name == "\\" || LAYOUT.contains(&name) {
            end += usize::from(name != "\\" && line[end..].starts_with('*'));
            let openers: &[char] = if name == "\\" { &[] } else { &['{', '['] };
            while let Some(argument) = line[end..]
                .starts_with(openers)
                .then(|| list::enclosed(&line[end..]))
                .flatten()
            {
                end += argument;
            }
            rows.push(start..at);
            start = end;
        }
        at = end;
    }
    rows.push(start..length);
    rows.retain(|row| !["$$", "$", "{", "}", r"\[", r"\]"].contains(&line[row.clone()].trim()));
    rows
}
