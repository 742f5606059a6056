//! The first section: definitions, start conditions, options and code.

use lexloom_diagnostic::{Diagnostic, Span};

use super::lines::{Lines, is_separator};
use super::options;
use super::scanner::{Aside, Declaration, Scanner};
use crate::byte_set::ByteSet;
use crate::c::{Kind, Tokens, is_all_comments};
use crate::outcome::Result;
use crate::pattern::BLANKS;

/// As many as a lexer may have modes.
const MOST_CONDITIONS: usize = 255;

/// Reads through the line `%%`.
pub fn read<'t>(lines: &mut Lines<'t>, scanner: &mut Scanner<'t>) -> Result<()> {
    while !is_separator(lines.rest()) {
        if lines.rest().is_empty() {
            let message = "the file ends before the rules, as each `%%` is in code or a comment";
            return Err(Diagnostic::error(lines.rest_of_line(), message));
        }
        if lines.eat_empty_line() {
            scanner.declarations.push(Declaration::Aside(Aside::Blank));
            continue;
        }
        let is_indented = lines.skip_blanks();
        if lines.rest().starts_with("%{") {
            add_block(scanner, lines.action()?);
        } else if is_indented || lines.rest().starts_with("/*") || lines.rest().starts_with("//") {
            let code = lines.code_line()?;
            match is_all_comments(&lines.text[code.clone()]) {
                true => keep(scanner, code),
                false => scanner.code.push(code),
            }
        } else if is_line_marker(lines.rest()) {
            lines.skip_line();
        } else if lines.rest().starts_with('%') {
            directive(lines, scanner)?;
        } else {
            definition(lines, scanner)?;
        }
    }
    scanner.separator = lines.rest_of_line();
    lines.skip_line();
    Ok(())
}

fn is_line_marker(line: &str) -> bool {
    (line.strip_prefix('#')).is_some_and(|rest| rest.trim_start_matches(BLANKS).starts_with("line"))
}

fn keep(scanner: &mut Scanner<'_>, comments: Span) {
    (scanner.declarations).push(Declaration::Aside(Aside::Code(comments)));
}

/// The comment that opens the file tends to be its title and licence, so that one is kept.
fn add_block(scanner: &mut Scanner<'_>, code: Span) {
    if scanner.code.is_empty() && scanner.declarations.is_empty() {
        let first = Tokens::new(scanner.text(), code.clone()).find(|it| it.kind != Kind::Newline);
        if let Some(comment) = first.filter(|first| first.text.starts_with("/*")) {
            keep(scanner, comment.span);
            scanner.declarations.push(Declaration::Aside(Aside::Blank));
        }
    }
    scanner.code.push(code);
}

fn directive<'t>(lines: &mut Lines<'t>, scanner: &mut Scanner<'t>) -> Result<()> {
    let span = lines.take(1).start..lines.take_while(|c| c.is_ascii_alphabetic()).end;
    let written = &lines.text[span.clone()];
    match written[1..].to_ascii_lowercase().as_str() {
        "top" => {
            lines.skip_blanks();
            let code = lines.action()?;
            let start = code.start + usize::from(lines.text[code.clone()].starts_with('{'));
            add_block(scanner, start..code.end);
            return Ok(());
        }
        "option" | "options" => options::read(lines, scanner)?,
        // The first two say how `yytext` is kept, and the letters are lex's: the language of
        // the actions, and the sizes of tables.
        "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {
            lines.skip_line();
            return Ok(());
        }
        word if word.starts_with(['s', 'x']) => conditions(lines, scanner, word.starts_with('s'))?,
        _ => {
            let error = Diagnostic::error(span, format!("`{written}` is no directive of flex"));
            return Err(error.help("expected `%option`, `%s`, `%x`, `%top{` or `%{`"));
        }
    }
    lines.end_line("expected names, with spaces between them")
}

fn conditions<'t>(lines: &mut Lines<'t>, scanner: &mut Scanner<'t>, inclusive: bool) -> Result<()> {
    loop {
        lines.skip_blanks();
        let span = lines.name();
        let (name, number) = (&lines.text[span.clone()], scanner.conditions.len());
        if name.is_empty() {
            return Ok(());
        }
        if scanner.conditions.contains(&name) {
            let message = format!("the start condition `{name}` is declared twice");
            return Err(Diagnostic::error(span, message));
        }
        if number == MOST_CONDITIONS {
            let message = format!("a spec can have at most {MOST_CONDITIONS} modes");
            return Err(Diagnostic::error(span, message));
        }
        scanner.conditions.push(name);
        if inclusive {
            scanner.inclusive = scanner.inclusive | ByteSet::of(number as u8);
        }
    }
}

fn definition(lines: &mut Lines<'_>, scanner: &mut Scanner<'_>) -> Result<()> {
    let name = lines.name();
    if name.is_empty() {
        let message = "expected a definition, such as `DIGIT [0-9]`";
        return Err(Diagnostic::error(lines.rest_of_line(), message)
            .help("C code goes between `%{` and `%}`, and rules below the line `%%`"));
    }
    lines.skip_blanks();
    let body = lines.rest_of_line();
    if body.is_empty() {
        return Err(Diagnostic::error(name, "this definition has no pattern"));
    }
    lines.skip_line();
    let index = scanner.definitions.define(name, body)?;
    scanner.declarations.push(Declaration::Definition(index));
    Ok(())
}
