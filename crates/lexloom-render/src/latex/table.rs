//! A table that stays on the page: long cells wrap, then the type shrinks, then the table is split.

use super::page::{self, POINT};
use super::text::{self, Breaks, Tex};
use crate::table::Table;

/// A table of more lines may break across pages.
const MOST_LINES_KEPT_TOGETHER: usize = 25;

/// A page cannot end within a row, so a taller cell goes on in further rows.
const MOST_LINES_IN_A_ROW: f64 = 16.0;

/// No column is wrapped to less than this, measured at the normal size.
const NARROWEST_WRAP: f64 = 3.2;

/// In points, for the rule and for error in the widths.
const SLACK: f64 = 6.0;

struct TypeSize {
    commands: &'static str,
    /// The width of its text against that of the normal size.
    scale: f64,
    /// In points, on each side of a cell.
    padding: f64,
}

const SIZES: [TypeSize; 3] = [
    TypeSize {
        commands: "",
        scale: 1.0,
        padding: 6.0,
    },
    TypeSize {
        commands: "\\small\\setlength{\\tabcolsep}{4pt}\n",
        scale: 0.93,
        padding: 4.0,
    },
    TypeSize {
        commands: "\\scriptsize\\setlength{\\tabcolsep}{2pt}\n",
        scale: 0.81,
        padding: 2.0,
    },
];

impl TypeSize {
    /// The room for the text of this many columns, measured at the normal size.
    fn room(&self, columns: usize) -> f64 {
        (page::WIDTH - (2.0 * self.padding * columns as f64 + SLACK) * POINT) / self.scale
    }

    /// The width to wrap columns at so that all of them fit; infinite if none has to wrap.
    fn wrap_width(&self, columns: &[Column]) -> f64 {
        let mut widths: Vec<f64> = columns.iter().map(|column| column.width).collect();
        widths.sort_by(f64::total_cmp);
        let mut room = self.room(widths.len());
        for (index, width) in widths.iter().enumerate() {
            let share = room / (widths.len() - index) as f64;
            if *width > share {
                return share;
            }
            room -= width;
        }
        f64::INFINITY
    }

    fn holds(&self, columns: &[Column]) -> bool {
        self.wrap_width(columns) >= NARROWEST_WRAP
    }
}

#[derive(Clone, Copy)]
struct Column {
    index: usize,
    /// Of its widest cell.
    width: f64,
    /// Whether its cells are states, with the marks for a start and for accepting.
    has_marks: bool,
}

impl Column {
    fn cell(self, text: &str, breaks: Breaks) -> Tex {
        let (mut marks, mut name) = (Tex::default(), text);
        for (mark, source, points) in [('→', r"$\to$ ", 13.4), ('*', "$*$ ", 8.4)] {
            if let Some(rest) = name.strip_prefix(mark).filter(|_| self.has_marks) {
                marks.source += source;
                marks.width += points * POINT;
                name = rest;
            }
        }
        let name = text::cell(name, breaks);
        Tex {
            source: marks.source + &name.source,
            width: marks.width + name.width,
        }
    }
}

/// Whether it is a machine's transition table.
pub(super) fn lists_states(table: &Table) -> bool {
    table.header.first().is_some_and(|first| first == "state")
}

pub(super) fn render(table: &Table) -> String {
    let parts = split(&measure(table));
    let parts: Vec<String> = parts.iter().map(|part| environment(table, part)).collect();
    parts.join("\n\nThe table goes on with more columns.\n\n")
}

fn measure(table: &Table) -> Vec<Column> {
    let columns = (0..table.header.len()).map(|index| Column {
        index,
        width: 0.0,
        has_marks: index == 0 && lists_states(table),
    });
    let mut columns: Vec<Column> = columns.collect();
    for row in [&table.header].into_iter().chain(&table.rows) {
        for (column, text) in columns.iter_mut().zip(row) {
            column.width = column.width.max(column.cell(text, Breaks::Never).width);
        }
    }
    columns
}

/// Runs of columns that each fit the page. Each starts with the first column.
fn split(columns: &[Column]) -> Vec<Vec<Column>> {
    let [_, small, smallest] = &SIZES;
    let Some((&first, others)) = columns.split_first().filter(|_| !smallest.holds(columns)) else {
        return vec![columns.to_vec()];
    };
    let (mut parts, mut part) = (Vec::new(), vec![first]);
    for &column in others {
        part.push(column);
        if !small.holds(&part) {
            part.pop();
            parts.push(std::mem::replace(&mut part, vec![first, column]));
        }
    }
    parts.push(part);
    parts
}

fn environment(table: &Table, columns: &[Column]) -> String {
    let [larger @ .., smallest] = &SIZES;
    let size = larger.iter().find(|size| size.holds(columns));
    let size = size.unwrap_or(smallest);
    let wrap_width = size.wrap_width(columns);
    let mut rows: Vec<Row> = [&table.header]
        .into_iter()
        .chain(&table.rows)
        .flat_map(|cells| rows(cells, columns, wrap_width))
        .collect();
    let is_long = rows.iter().map(|row| row.lines).sum::<usize>() > MOST_LINES_KEPT_TOGETHER;
    let (name, rule, open, close) = match is_long {
        true => ("longtable", r"\hline\endhead", r"\begingroup", r"\endgroup"),
        false => ("tabular", r"\hline", r"\begin{center}", r"\end{center}"),
    };
    if let Some(header) = rows.first_mut() {
        header.source += &format!("  {rule}\n");
    }
    let body: String = rows.into_iter().map(|row| row.source).collect();
    let specifiers = columns.iter().map(|column| {
        let side = if column.has_marks { 'r' } else { 'l' };
        let points = (column.width.min(wrap_width) * size.scale / POINT).floor();
        let alignment = if column.width > wrap_width {
            format!(r">{{\raggedright\arraybackslash}}p{{{points}pt}}")
        } else if is_long {
            // Left to measure its columns, `longtable` lines them up only on a later run.
            format!("w{{{side}}}{{{points}pt}}")
        } else {
            side.to_string()
        };
        format!("{alignment}{}", if column.has_marks { "|" } else { "" })
    });
    let (commands, specifiers) = (size.commands, specifiers.collect::<String>());
    format!("{open}\n{commands}\\begin{{{name}}}{{{specifiers}}}\n{body}\\end{{{name}}}\n{close}")
}

struct Row {
    source: String,
    /// How many it takes on the page, roughly.
    lines: usize,
}

/// One row, unless a cell is too tall for that.
fn rows(cells: &[String], columns: &[Column], wrap_width: f64) -> Vec<Row> {
    let pieces = columns.iter().map(|column| {
        let text = cells.get(column.index).map_or("", String::as_str);
        if column.width <= wrap_width {
            return vec![column.cell(text, Breaks::Never)];
        }
        let pieces = pieces(text, wrap_width * MOST_LINES_IN_A_ROW).into_iter();
        pieces
            .map(|piece| column.cell(piece, Breaks::Allowed))
            .collect()
    });
    let pieces: Vec<Vec<Tex>> = pieces.collect();
    let empty = Tex::default();
    let row = |index| {
        let cells = pieces.iter().map(|it| it.get(index).unwrap_or(&empty));
        let sources: Vec<&str> = cells.clone().map(|cell| cell.source.as_str()).collect();
        let widest = cells.map(|cell| cell.width).fold(0.0, f64::max);
        Row {
            source: format!("  {} \\\\\n", sources.join(" & ")),
            lines: 1 + (widest / wrap_width) as usize,
        }
    };
    (0..pieces.iter().map(Vec::len).max().unwrap_or(0))
        .map(row)
        .collect()
}

/// Cuts `text` into pieces of about `most_width`, after a comma or a space if one comes soon.
fn pieces(text: &str, most_width: f64) -> Vec<&str> {
    let (mut pieces, mut start, mut width) = (Vec::new(), 0, 0.0);
    for (at, character) in text.char_indices() {
        let is_good_place = text[..at].ends_with([',', ' ']);
        if width > most_width * if is_good_place { 1.0 } else { 1.1 } {
            pieces.push(&text[start..at]);
            (start, width) = (at, 0.0);
        }
        width += text::words(&text[at..at + character.len_utf8()], Breaks::Never).width;
    }
    pieces.push(&text[start..]);
    pieces
}
