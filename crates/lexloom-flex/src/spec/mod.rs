//! A draft as the text of a spec, and what `check` would say of that.

mod page;

use lexloom_compiler::compile_file;
use lexloom_diagnostic::{Diagnostic, LineIndex, Span, quote_text};
use lexloom_grammar::{Limit, Limits, read_spec};

use crate::byte_set::ByteSet;
use crate::c::Change;
use crate::draft::{Draft, Matcher, Remark, Rule, Yield};
use crate::outcome::{Import, Result};
use page::{Item, Page, todo_line};

pub fn write(draft: &Draft, limits: &Limits) -> Result<Import> {
    let mut page = Page::default();
    page.remarks(&draft.title);
    page.blank();
    page.line("bytes");
    if draft.ignores_case {
        page.line("ignore case");
    }
    for limit in Limit::ALL {
        if limits.get(limit) != Limits::default().get(limit) {
            page.line(&format!(
                "limit {} = {}",
                limit.name(),
                limits.get(limit).max(1)
            ));
        }
    }
    page.blank();
    for named in &draft.lets {
        page.remarks(&named.above);
        page.item(Item {
            name: Some(format!("let {}", named.name)),
            rest: named.pattern.clone(),
            note: None,
            origin: named.origin.clone(),
        });
    }
    page.remarks(&draft.after_lets);
    page.blank();
    write_rules(draft, &mut page, limits.get(Limit::FileBytes))?;
    page.remarks(&draft.ending);
    let (mut imported, origins) = page.finish();
    check(&mut imported, &origins);
    Ok(imported)
}

/// An imported spec with an empty line in place of each `todo`.
pub fn without_todos(spec: &str) -> String {
    let is_todo = |line: &str| line.trim_start().starts_with("todo \"");
    let lines = spec.split_inclusive('\n');
    lines
        .map(|line| if is_todo(line) { "\n" } else { line })
        .collect()
}

fn write_rules(draft: &Draft, page: &mut Page, most_bytes: usize) -> Result<()> {
    let all: ByteSet = (0..draft.modes.len() as u8).collect();
    // `None` is the top level, where a rule for text is `Main`'s and one for the end is general.
    let block_of = |rule: &Rule| match rule.matcher {
        Matcher::Text(_) => Some((rule.modes != ByteSet::of(0)).then_some(rule.modes)),
        Matcher::End => Some((rule.modes != all).then_some(rule.modes)),
        Matcher::LeftOut => None,
    };
    // A mode exists once a block names it, which `*` does not.
    let blocks = draft.rules.iter().filter_map(|rule| block_of(rule)?);
    let mut named = (blocks.filter(|&modes| modes != all)).fold(ByteSet::of(0), |a, b| a | b);
    let mut open = None;
    for rule in &draft.rules {
        let (block, mut above) = (block_of(rule).unwrap_or(open), &rule.above[..]);
        if block != open {
            let outside = above.iter().rposition(|remark| *remark == Remark::Blank);
            page.close_block();
            page.remarks(&above[..outside.map_or(0, |last| last + 1)]);
            above = &above[outside.unwrap_or(0)..];
            if let Some(modes) = block {
                let names = modes.iter().map(|mode| &*draft.modes[usize::from(mode)]);
                let names = match modes == all && named == all {
                    true => "*".to_owned(),
                    false => names.collect::<Vec<_>>().join(", "),
                };
                page.open_block(&names, rule.origin.clone());
                named = named | modes;
            }
            open = block;
        }
        page.remarks(above);
        if let Some(item) = item(draft, rule) {
            page.item(item);
        }
        if page.len() > most_bytes {
            let message = format!("the spec passes the `file_bytes` limit of {most_bytes} here");
            return Err(Diagnostic::error(rule.origin.clone(), message)
                .help("to allow more, pass `--limit file_bytes=N`"));
        }
    }
    page.close_block();
    Ok(())
}

fn item(draft: &Draft, rule: &Rule) -> Option<Item> {
    let pattern = match &rule.matcher {
        Matcher::Text(pattern) => draft.speller().rule(pattern, &rule.unless),
        Matcher::End => "eof".to_owned(),
        Matcher::LeftOut => return None,
    };
    let (name, mut rest) = match &rule.yields {
        Yield::Token(name) => (Some(name.clone()), pattern),
        Yield::Skip => (None, format!("skip {pattern}")),
        Yield::Fail(why) => (
            None,
            format!("fail {pattern} {}", quote_text(why.as_bytes())),
        ),
    };
    for (index, &change) in rule.changes.iter().enumerate() {
        rest.push_str(if index == 0 { " -> " } else { ", " });
        rest.push_str(&match change {
            Change::Switch(mode) => format!("switch({})", draft.modes[usize::from(mode)]),
            Change::Push(mode) => format!("push({})", draft.modes[usize::from(mode)]),
            Change::Pop => "pop".to_owned(),
        });
    }
    Some(Item {
        name,
        rest,
        note: rule.note.clone(),
        origin: rule.origin.clone(),
    })
}

/// Adds the spec's own warnings and errors, at their causes in the scanner.
fn check(imported: &mut Import, origins: &[Span]) {
    let text = without_todos(&imported.spec);
    let (reading, lines) = (read_spec(&text), LineIndex::new(&text));
    let origin = |span: Span| {
        origins
            .get(lines.line_of(span.start))
            .cloned()
            .unwrap_or_default()
    };
    for found in compile_file(&reading).0 {
        let mut located = found.map_places(origin);
        if located.is_error() {
            (located.message).insert_str(0, "the spec does not pass `check`: ");
            imported.spec += &(todo_line(&located) + "\n");
            imported.todos.push(located);
        } else {
            imported.warnings.push(located);
        }
    }
}
