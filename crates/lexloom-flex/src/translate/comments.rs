//! C's comments and code as a spec's comments.

use lexloom_grammar::printable;

use crate::c::{Kind, Tokens};
use crate::diagnostic::Span;
use crate::draft::Remark;
use crate::file::Aside;

pub fn of_aside(text: &str, aside: &Aside) -> Vec<Remark> {
    match aside {
        Aside::Blank => vec![Remark::Blank],
        Aside::Code(span) => remarks(lines(&text[span.clone()])).collect(),
    }
}

pub fn remarks(lines: Vec<String>) -> impl Iterator<Item = Remark> {
    lines.into_iter().map(Remark::Comment)
}

/// The lines of an action, without its braces and the statements in `omitted`.
pub fn of_action(text: &str, action: &Span, omitted: &[Span]) -> Vec<String> {
    let mut omitted = [omitted, &outer_braces(text, action)].concat();
    omitted.sort_by_key(|span| span.start);
    let (mut kept, mut at) = (String::new(), action.start);
    omitted.push(action.end..action.end);
    for span in omitted {
        kept.push_str(text.get(at..span.start).unwrap_or_default());
        at = at.max(span.end);
        // A statement in the middle of a line leaves no gap.
        if !kept.ends_with(|c: char| !c.is_whitespace()) {
            at = action.end - text[at..action.end].trim_start_matches(' ').len();
        }
    }
    let mut lines = lines(&kept);
    lines.dedup_by(|next, kept| next.is_empty() && kept.is_empty());
    lines
}

fn outer_braces(text: &str, action: &Span) -> Vec<Span> {
    let mut tokens = Tokens::new(text, action.clone()).skip_while(|it| it.kind == Kind::Comment);
    let Some(open) = tokens.next().filter(|token| token.is("{")) else {
        return Vec::new();
    };
    let mut depth = 1;
    let close = tokens.find(|token| {
        depth += i32::from(token.is("{")) - i32::from(token.is("}"));
        depth == 0
    });
    close.map_or(Vec::new(), |close| vec![open.span, close.span])
}

/// The lines of some code, or their words alone if it is all comments.
pub fn lines(code: &str) -> Vec<String> {
    let tokens = || Tokens::new(code, 0..code.len());
    if tokens().any(|it| !matches!(it.kind, Kind::Comment | Kind::Newline) && !it.is(";")) {
        return dedented(code);
    }
    let comments = tokens().filter(|token| token.kind == Kind::Comment);
    comments.flat_map(|it| comment_lines(&it.text)).collect()
}

fn comment_lines(comment: &str) -> Vec<String> {
    let Some(inside) = comment.strip_prefix("/*") else {
        return dedented(comment.trim_start_matches('/'));
    };
    let inside = inside.trim_end_matches('/').trim_matches('*');
    let mut later = inside.lines().skip(1).map(str::trim_start);
    if !later.all(|line| line.is_empty() || line.starts_with('*')) {
        return dedented(inside);
    }
    let lines = inside
        .lines()
        .map(|line| line.trim_start().trim_start_matches('*'));
    dedented(&lines.collect::<Vec<_>>().join("\n"))
}

/// The lines without the indent that they share, and without empty ones at either end. The first
/// starts wherever its code did, so its indent says nothing.
pub fn dedented(text: &str) -> Vec<String> {
    // Only where tabs and spaces are mixed must a tab have its traditional width.
    let tab = " ".repeat(if text.contains("\t  ") { 8 } else { 4 });
    let lines = text
        .trim_end()
        .lines()
        .map(|line| line.trim_end().replace('\t', &tab));
    let lines: Vec<_> = lines.collect();
    let indent_of = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let later = lines.iter().skip(1).map(String::as_str);
    // A directive stands at the margin, however its code is indented.
    let code = later.filter(|line| !line.is_empty() && !line.starts_with('#'));
    let shared = code.map(indent_of).min().unwrap_or(0);
    let lines = lines.iter().enumerate().map(|(index, line)| match index {
        0 => printable(line.trim_start()),
        _ => printable(&line[shared.min(indent_of(line))..]),
    });
    lines.skip_while(String::is_empty).collect()
}
