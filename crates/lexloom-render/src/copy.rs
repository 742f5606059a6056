//! The formats in which the page copies one table.

use serde::{Deserialize, Serialize};

use crate::table::Table;
use crate::{csv, latex, text};

/// A `CopyFormat` of `page/src/types.d.ts`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum CopyFormat {
    /// Aligned columns.
    Text,
    /// For a spreadsheet.
    Csv,
    /// A `tabular`, or a `longtable`.
    Latex,
}

impl CopyFormat {
    pub(crate) const ALL: [Self; 3] = [Self::Text, Self::Csv, Self::Latex];

    /// The table as a document in this format has it.
    pub fn render(self, table: &Table) -> String {
        match self {
            Self::Text => text::aligned(table),
            Self::Csv => csv::records(table),
            Self::Latex => latex::lone_table(table),
        }
    }
}
