//! C's comments and code as a spec's comments.

use lexloom_diagnostic::{Span, printable};

use crate::c::{Kind, Tokens, is_all_comments};
use crate::draft::Remark;
use crate::file::Aside;
use crate::pattern::BLANKS;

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
        // What is taken out leaves no gap in its line, and no empty line.
        let (before, after) = (
            kept.trim_end_matches(BLANKS),
            text[at..action.end].trim_start_matches(BLANKS),
        );
        if before.len() < kept.len() || before.ends_with('\n') {
            at = action.end - after.len();
        }
        if before.ends_with('\n') && after.starts_with('\n') {
            kept.truncate(before.len() - 1);
        }
    }
    lines(&kept)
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
fn lines(code: &str) -> Vec<String> {
    if !is_all_comments(code) {
        return dedented(code);
    }
    let comments = Tokens::new(code, 0..code.len()).filter(|token| token.kind == Kind::Comment);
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
    // Only where tabs and spaces stand for each other must a tab have its traditional width.
    let is_mixed = text.contains("\n  ") || text.contains("\t    ");
    let lines = text.trim_end().lines().map(str::trim_end);
    let lines: Vec<_> = lines
        .map(|line| without_tabs(line, if is_mixed { 8 } else { 4 }))
        .collect();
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

fn without_tabs(line: &str, width: usize) -> String {
    let mut pieces = line.split('\t');
    let mut spaced = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        spaced.extend([&" ".repeat(width - spaced.len() % width), piece]);
    }
    spaced
}
