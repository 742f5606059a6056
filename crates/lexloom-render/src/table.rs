//! A table of texts.

use serde::Deserialize;

/// A header and rows. Nothing in it is escaped.
#[derive(Deserialize)]
pub struct Table {
    /// Its caption in CSV, and its label for screen readers.
    pub name: String,
    /// The heading of each column.
    pub header: Vec<String>,
    /// The cells, row by row.
    pub rows: Vec<Vec<String>>,
}

impl Table {
    /// A table without rows.
    pub fn new(name: &str, header: &[&str]) -> Self {
        Self {
            name: name.to_owned(),
            header: header.iter().map(|&cell| cell.to_owned()).collect(),
            rows: Vec::new(),
        }
    }

    /// Adds a row.
    pub fn row<const CELLS: usize>(&mut self, cells: [String; CELLS]) {
        self.rows.push(cells.into());
    }

    /// Drops the columns in which every cell is empty.
    pub fn without_empty_columns(mut self) -> Self {
        let used: Vec<bool> = (0..self.header.len())
            .map(|column| self.rows.iter().any(|row| !row[column].is_empty()))
            .collect();
        if !self.rows.is_empty() {
            for row in self.rows.iter_mut().chain([&mut self.header]) {
                let mut used = used.iter();
                row.retain(|_| used.next() == Some(&true));
            }
        }
        self
    }
}
