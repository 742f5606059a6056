//! JFlex's files, which have flex's three sections in another order: code, definitions, rules.

use lexloom_diagnostic::Diagnostic;

use super::lines::{Lines, is_separator};
use crate::outcome::Result;
use crate::pattern::name_length;

/// Those that nearly every JFlex file has one of.
const DIRECTIVES: &str = "%byaccj %char %class %column %cup %extends %final %function %implements \
    %int %integer %line %public %standalone %state %type %unicode %xstate";

/// An error at the first line that shows a text to be for JFlex.
pub fn refuse(text: &str) -> Result<()> {
    let (mut lines, mut separators, mut sign) = (Lines::new(text), 0, None);
    while !lines.rest().is_empty() {
        if lines.eat_empty_line() {
            continue;
        }
        let span = lines.rest_of_line();
        let line = &text[span.clone()];
        // A `%%` in code or in a comment ends no section.
        if ["%{", "%top", "/*"]
            .iter()
            .any(|it| line.trim_start().starts_with(it))
        {
            lines.skip_blanks();
            if lines.action().is_err() {
                break;
            }
            continue;
        }
        lines.skip_line();
        if is_separator(line) {
            separators += 1;
        } else if separators == 1 && is_declaration(line) {
            sign.get_or_insert(span);
        } else if separators >= 2 {
            let Some(sign) = sign.or(starts_rule(line.trim_start()).then_some(span)) else {
                break;
            };
            let help = "`import` reads flex only; in flex, definitions stand above the first \
                        `%%`, and rules below it";
            return Err(
                Diagnostic::error(sign, "this is a JFlex file, not a flex scanner").help(help),
            );
        }
    }
    Ok(())
}

/// Whether a line is a directive or a macro of JFlex, and no rule with an action in C.
fn is_declaration(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or_default();
    let is_macro = name_length(first) == first.len()
        && line.starts_with(first)
        && line[first.len()..].trim_start().starts_with("= ");
    (is_macro || DIRECTIVES.split(' ').any(|known| known == first))
        && !line.contains([';', '{', '|', '('])
}

/// Whether a line starts as a pattern can and C code cannot.
fn starts_rule(line: &str) -> bool {
    line.starts_with(['"', '[', '<', '{', '.', '\\']) && !line.starts_with("[[")
}
