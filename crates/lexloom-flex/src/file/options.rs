//! `%option`.

use lexloom_diagnostic::{Diagnostic, nearest};

use super::lines::Lines;
use super::scanner::Scanner;
use crate::outcome::Result;

/// The options that change tokens.
const FOLLOWED: [&str; 7] = [
    "caseful",
    "case-sensitive",
    "caseless",
    "case-insensitive",
    "default",
    "lex-compat",
    "posix-compat",
];

/// The options that only shape the C code, besides those that start with `yy`.
const IGNORED: &str = "7bit 8bit align always-interactive ansi-definitions ansi-prototypes array \
    backup batch bison-bridge bison-locations c++ debug ecs extra-type fast full header \
    header-file input interactive line main meta-ecs never-interactive outfile perf-report \
    pointer prefix read reentrant reject stack stdinit stdout tables-file tables-verify unistd \
    unput verbose warn";

/// Reads the rest of a line of options.
pub fn read(lines: &mut Lines<'_>, scanner: &mut Scanner<'_>) -> Result<()> {
    loop {
        lines.skip_blanks();
        let span = lines.take_while(|c| c.is_ascii_alphanumeric() || "_-+".contains(c));
        if span.is_empty() {
            return Ok(());
        }
        let written = lines.text[span.clone()].to_ascii_lowercase();
        // Each `no` turns the option round.
        let name = written.trim_start_matches("no");
        let is_on = (written.len() - name.len()) / "no".len() % 2 != 1;
        let dialect = &mut scanner.definitions.dialect;
        match name {
            "caseful" | "case-sensitive" => dialect.ignores_case = !is_on,
            "caseless" | "case-insensitive" => dialect.ignores_case = is_on,
            "default" => scanner.has_default_rule = is_on,
            "lex-compat" => dialect.is_lex = is_on,
            "posix-compat" => dialect.is_posix = is_on,
            _ if name.starts_with("yy") || IGNORED.split(' ').any(|known| known == name) => {}
            _ => {
                let help = match nearest(name, FOLLOWED) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => "if it changes what patterns match, change the spec to suit".to_owned(),
                };
                let message = format!("`{written}` is no option of flex 2.6, and is ignored");
                scanner
                    .unknown_options
                    .push(Diagnostic::error(span, message).help(help));
            }
        }
        skip_value(lines)?;
    }
}

fn skip_value(lines: &mut Lines<'_>) -> Result<()> {
    lines.skip_blanks();
    if lines.eat("=").is_none() {
        return Ok(());
    }
    lines.skip_blanks();
    let Some(open) = lines.eat("\"") else {
        lines.take_while(|c| !c.is_whitespace());
        return Ok(());
    };
    lines.take_while(|c| c != '"' && c != '\n');
    let unclosed = Diagnostic::error(open, "this quote is never closed");
    lines.eat("\"").map(drop).ok_or(unclosed)
}
