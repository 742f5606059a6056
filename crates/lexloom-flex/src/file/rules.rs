//! The second section: rules, and the scopes of start conditions around them.

use lexloom_diagnostic::{Diagnostic, Span, nearest};

use super::lines::{Lines, is_separator};
use super::scanner::{Aside, Rule, Scanner};
use crate::byte_set::ByteSet;
use crate::outcome::Result;
use crate::pattern::{BLANKS, read_rule_pattern};

const END_OF_FILE: &str = "<<EOF>>";

/// An open `<…>{`.
struct Scope {
    /// With those of the scopes around it.
    conditions: ByteSet,
    brace: Span,
}

/// Reads through the second line `%%`, if there is one.
pub fn read(
    lines: &mut Lines<'_>,
    scanner: &mut Scanner<'_>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<()> {
    let (mut scopes, mut asides) = (Vec::<Scope>::new(), Vec::new());
    let mut is_above_rules = true;
    while !lines.rest().is_empty() && !is_separator(lines.rest()) {
        if lines.eat_empty_line() {
            asides.push(Aside::Blank);
            continue;
        }
        // Above the rules, any indented line is code. Among them, only a comment is.
        let is_indented = lines.skip_blanks();
        let is_comment = lines.rest().starts_with("/*") || lines.rest().starts_with("//");
        if let Some(open) = is_above_rules.then(|| lines.eat("%{")).flatten() {
            add_code(lines.block(open)?, scanner, &mut asides);
            add_code(lines.code_line()?, scanner, &mut asides);
            continue;
        }
        if is_indented && (is_above_rules || is_comment) || lines.rest().starts_with("%{") {
            add_code(lines.action()?, scanner, &mut asides);
            continue;
        }
        is_above_rules = false;
        if !scopes.is_empty() && lines.eat("}").is_some() {
            scopes.pop();
            add_code(after_brace(lines)?, scanner, &mut asides);
            continue;
        }
        let (own, outer) = (conditions(lines, scanner)?, scopes.last());
        let conditions = own.into_iter().chain(outer.map(|scope| scope.conditions));
        let conditions = conditions.reduce(|own, outer| own | outer);
        match own.and(conditions).and_then(|it| open_scope(lines, it)) {
            Some(scope) => {
                scopes.push(scope);
                add_code(after_brace(lines)?, scanner, &mut asides);
            }
            None => {
                let mut rule = rule(lines, scanner, warnings)?;
                (rule.conditions, rule.asides) = (conditions, std::mem::take(&mut asides));
                scanner.rules.push(rule);
            }
        }
    }
    scanner.last_asides = asides;
    lines.skip_line();
    match scopes.pop() {
        Some(scope) => Err(Diagnostic::error(scope.brace, "this `{` is never closed")),
        None => Ok(()),
    }
}

fn add_code(code: Span, scanner: &mut Scanner<'_>, asides: &mut Vec<Aside>) {
    scanner.code.push(code.clone());
    asides.push(Aside::Code(code));
}

/// The code after a scope's brace. There is none if a rule touches the brace.
fn after_brace(lines: &mut Lines<'_>) -> Result<Span> {
    let is_code = [" ", "\t", "\n", "/*", "//"]
        .iter()
        .any(|it| lines.rest().starts_with(it));
    if is_code {
        lines.code_line()
    } else {
        Ok(lines.take(0))
    }
}

/// Reads `<A,B>` or `<*>`, if that comes next.
fn conditions(lines: &mut Lines<'_>, scanner: &Scanner<'_>) -> Result<Option<ByteSet>> {
    if lines.rest().starts_with(END_OF_FILE) {
        return Ok(None);
    }
    let Some(open) = lines.eat("<") else {
        return Ok(None);
    };
    let malformed = || {
        Diagnostic::error(open.clone(), "expected start conditions, as in `<A,B>`")
            .help("for the character, put it in quotes")
    };
    let mut conditions = ByteSet::EMPTY;
    loop {
        lines.take_while(|c| c.is_whitespace() || c == '\\');
        let span = (lines.eat("*").or_else(|| lines.eat("0"))).unwrap_or_else(|| lines.name());
        conditions = conditions
            | match &lines.text[span.clone()] {
                "" => return Err(malformed()),
                "*" => scanner.all_conditions(),
                "0" => ByteSet::of(0),
                name => ByteSet::of(number_of(name, span, scanner)?),
            };
        lines.skip_blanks();
        if lines.eat(">").is_some() {
            return Ok(Some(conditions));
        }
        lines.eat(",").ok_or_else(malformed)?;
    }
}

fn number_of(name: &str, span: Span, scanner: &Scanner<'_>) -> Result<u8> {
    let mut known = scanner.conditions.iter().copied();
    let position = known.position(|known| known == name);
    position.map(|number| number as u8).ok_or_else(|| {
        let help = match nearest(name, scanner.conditions.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("declare it above the first `%%`, with `%x {name}` or `%s {name}`"),
        };
        Diagnostic::error(
            span,
            format!("the start condition `{name}` is not declared"),
        )
        .help(help)
    })
}

/// Reads a `{` that starts no `{name}`, on this line or a later one.
fn open_scope(lines: &mut Lines<'_>, conditions: ByteSet) -> Option<Scope> {
    let after = lines.rest().trim_start().strip_prefix('{')?;
    if after.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
        return None;
    }
    lines.take_while(char::is_whitespace);
    let brace = lines.take(1);
    Some(Scope { conditions, brace })
}

fn rule(
    lines: &mut Lines<'_>,
    scanner: &mut Scanner<'_>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Rule> {
    let (start, mut pattern) = (lines.at, None);
    if lines.eat(END_OF_FILE).is_none() {
        let (read, end) = read_rule_pattern(&mut scanner.definitions, start, warnings)?;
        (pattern, lines.at) = (Some(read), end);
    }
    let span = start..lines.at;
    if !lines.rest().starts_with(BLANKS) && !lines.rest_of_line().is_empty() {
        let message = "`<<EOF>>` must be the whole pattern";
        return Err(Diagnostic::error(span, message));
    }
    lines.skip_blanks();
    let shares_action = lines.eat("|").is_some();
    Ok(Rule {
        asides: Vec::new(),
        conditions: None,
        pattern,
        span,
        action: lines.action()?,
        shares_action,
    })
}
