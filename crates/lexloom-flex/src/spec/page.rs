//! Lines as a person sets them: indented in blocks, in paragraphs, and with `=` aligned.

use lexloom_diagnostic::{Diagnostic, Span, printable, quote_text};

use crate::draft::Remark;
use crate::outcome::Import;

/// One long name or pattern does not push the columns of its whole paragraph beyond these.
const WIDEST_NAME: usize = 28;
const WIDEST_ITEM: usize = 52;

/// A `let` or a rule.
pub struct Item {
    /// What stands before its `=`, if it has one.
    pub name: Option<String>,
    pub rest: String,
    pub note: Option<String>,
    pub origin: Span,
}

#[derive(Default)]
pub struct Page {
    text: String,
    origins: Vec<Span>,
    todos: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    /// The lines that are not set yet, since their columns depend on those to come.
    paragraph: Vec<Item>,
    is_in_block: bool,
    /// Whether an empty line is to come before the next.
    owes_blank: bool,
    starts_block: bool,
}

impl Page {
    /// The bytes that have been set.
    pub fn len(&self) -> usize {
        self.text.len()
    }

    pub fn item(&mut self, item: Item) {
        self.paragraph.push(item);
    }

    pub fn line(&mut self, line: &str) {
        self.item(Item {
            name: None,
            rest: line.to_owned(),
            note: None,
            origin: 0..0,
        });
    }

    pub fn remarks(&mut self, remarks: &[Remark]) {
        for remark in remarks {
            match remark {
                Remark::Blank => self.blank(),
                Remark::Comment(text) => self.line(format!("# {text}").trim_end()),
                Remark::Warning(warning) => {
                    self.line(&format!("# Warning: {}", printable(&warning.message)));
                    self.warnings.push(warning.clone());
                }
                Remark::Todo(todo) => {
                    self.line(&todo_line(todo));
                    self.todos.push(todo.clone());
                }
            }
        }
    }

    /// Ends the paragraph.
    pub fn blank(&mut self) {
        let paragraph = std::mem::take(&mut self.paragraph);
        let names = paragraph.iter().filter_map(|item| item.name.as_deref());
        let width = widest(names, WIDEST_NAME);
        let lines = paragraph.iter().map(|item| match &item.name {
            Some(name) => format!("{name:width$} = {}", item.rest),
            None => item.rest.clone(),
        });
        let lines: Vec<_> = lines.zip(&paragraph).collect();
        let noted = lines.iter().filter(|(_, item)| item.note.is_some());
        let width = widest(noted.map(|(line, _)| line.as_str()), WIDEST_ITEM);
        for (line, item) in lines {
            match &item.note {
                Some(note) => self.set(&format!("{line:width$}  # {note}"), &item.origin),
                None => self.set(&line, &item.origin),
            }
        }
        self.owes_blank = !self.text.is_empty() && !self.starts_block;
    }

    fn set(&mut self, line: &str, origin: &Span) {
        if std::mem::take(&mut self.owes_blank) {
            self.text.push('\n');
            self.origins.push(0..0);
        }
        let indent = if self.is_in_block { "    " } else { "" };
        self.text.extend([indent, line, "\n"]);
        self.origins.push(origin.clone());
        self.starts_block = false;
    }

    pub fn open_block(&mut self, modes: &str, origin: Span) {
        self.blank();
        self.set(&format!("mode {modes} {{"), &origin);
        (self.is_in_block, self.starts_block) = (true, true);
    }

    /// Ends the block, if there is one, and the paragraph.
    pub fn close_block(&mut self) {
        self.blank();
        if std::mem::take(&mut self.is_in_block) {
            self.owes_blank = false;
            self.set("}", &(0..0));
            self.blank();
        }
    }

    /// The spec, and for each line the place in the scanner that it comes from.
    pub fn finish(mut self) -> (Import, Vec<Span>) {
        self.blank();
        let imported = Import {
            spec: self.text,
            todos: self.todos,
            warnings: self.warnings,
        };
        (imported, self.origins)
    }
}

pub fn todo_line(todo: &Diagnostic) -> String {
    let parts = [&todo.message].into_iter().chain(todo.help.first());
    let text = parts.map(String::as_str).collect::<Vec<_>>().join("; ");
    format!("todo {}", quote_text(text.as_bytes()))
}

fn widest<'a>(texts: impl Iterator<Item = &'a str>, most: usize) -> usize {
    let widths = texts.map(|text| text.chars().count());
    widths.filter(|&width| width <= most).max().unwrap_or(0)
}
