//! Chooses between the two shapes of an automaton's table: a grid, or a list of moves.

use lexloom_render::{Format, Machine, Stage, Table};

/// With more columns than this, text and Markdown list a state's moves one to a line.
const WIDEST_GRID: usize = 14;

/// A machine's table, in the shape that suits the format.
pub(super) fn table_of(machine: &Machine, format: Format) -> Table {
    // A tagged DFA's register copies make every column wide.
    let is_narrow = machine.columns.len() <= WIDEST_GRID && machine.stage != Stage::Groups;
    if format == Format::Csv || is_narrow {
        machine.grid()
    } else {
        machine.list()
    }
}
