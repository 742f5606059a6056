//! Columns that only spaces separate, where an empty cell shows by the places of the others.

use super::cells::{Cell, Row};

/// For each row, the header's cell above each of its moves, if every cell leaves no doubt.
pub(super) fn places(header: &[Cell], rows: &[Row<'_>]) -> Option<Vec<Vec<usize>>> {
    let of_row = |row: &Row<'_>| {
        let places = row.cells[1..].iter().map(|cell| place(cell, header));
        let places: Vec<usize> = places.collect::<Option<_>>()?;
        let is_name_apart = row.cells[0].columns.start < header.first()?.columns.start;
        (is_name_apart && places.is_sorted_by(|left, right| left < right)).then_some(places)
    };
    // Out of a PDF, single spaces stand between the cells wherever they were.
    let has_gap = |row: &Row<'_>| row.cells.windows(2).any(|pair| !pair[0].touches(&pair[1]));
    // Where tabs separate, a space is within a cell.
    let has_split_cell =
        rows[0].line.text.contains('\t') && header.windows(2).any(|pair| pair[0].touches(&pair[1]));
    let is_aligned = rows.iter().any(has_gap) && !has_split_cell;
    is_aligned.then(|| rows.iter().map(of_row).collect())?
}

/// How far two cells are from sharing a column.
pub(super) fn gap(one: &Cell, other: &Cell) -> usize {
    let (one, other) = (&one.columns, &other.columns);
    (one.start.max(other.start) + 1).saturating_sub(one.end.min(other.end))
}

/// The heading that a cell stands under, or is much nearer to than to any other.
fn place(cell: &Cell, header: &[Cell]) -> Option<usize> {
    const MARGIN: usize = 3;
    const FARTHEST: usize = 4;
    let next = header.partition_point(|heading| heading.columns.end <= cell.columns.start);
    let around = next.saturating_sub(2)..header.len().min(next + 2);
    let mut gaps: Vec<(usize, usize)> = around
        .map(|index| (gap(cell, &header[index]), index))
        .collect();
    gaps.sort_unstable();
    let &(nearest, index) = gaps.first()?;
    let is_clear = gaps
        .get(1)
        .is_none_or(|&(second, _)| second > 0 && second >= MARGIN * nearest);
    (is_clear && nearest <= FARTHEST).then_some(index)
}
