//! From cells to coordinates, with room for what stands in and between the columns.

use super::geometry::Point;
use super::graph::{Cell, Graph};

/// The least steps between columns and rows. An ε-NFA has many states and few edges at each.
const SPARSE_STEP: Point = Point { x: 1.4, y: 0.8 };
const STEP: Point = Point { x: 2.2, y: 1.0 };

/// Beside a label, and between two nodes.
const MARGIN: f64 = 0.4;

/// The most that an edge between neighbouring columns rises or falls, against its run.
const STEEPEST: f64 = 1.6;

/// The first start is level with the origin. `spread` stretches the whole.
pub fn centres(graph: &Graph, cells: &[Cell], spread: f64) -> Vec<Point> {
    let step = if graph.has_silent_edges() {
        SPARSE_STEP
    } else {
        STEP
    };
    let heights = graph.nodes.iter().map(|node| node.size.height);
    let row_height = step.y.max(heights.fold(0.0, f64::max) / 2.0 + MARGIN);
    let column = |node: usize| cells[node].column as usize;
    let columns = (0..cells.len()).map(|node| column(node) + 1).max();
    let mut radii = vec![0.0_f64; columns.unwrap_or(0)];
    for (index, node) in graph.nodes.iter().enumerate() {
        radii[column(index)] = radii[column(index)].max(node.size.width / 2.0);
    }
    // Each is the step to the next column.
    let steps = radii.windows(2).map(|pair| pair[0] + pair[1] + MARGIN);
    let mut steps: Vec<f64> = steps.map(|least| least.max(step.x)).collect();
    for edge in &graph.edges {
        let (from, to) = (column(edge.from), column(edge.to));
        let left = from.min(to);
        if from.abs_diff(to) == 1 {
            let labelled = radii[from] + radii[to] + edge.label.width + MARGIN / 2.0;
            // An edge in a fan must pass the nodes and labels above and below its own.
            let rows = f64::from((cells[edge.from].row - cells[edge.to].row).abs());
            let steep = radii[to] + rows * row_height / STEEPEST;
            steps[left] = steps[left].max(labelled).max(steep);
        } else if from == to {
            for step in steps.iter_mut().take(left + 1).skip(left.saturating_sub(1)) {
                *step = step.max(edge.label.width + MARGIN);
            }
        }
    }
    let mut xs = vec![0.0];
    for (index, step) in steps.into_iter().enumerate() {
        xs.push(xs[index] + rounded_up(step * spread));
    }
    let row_height = rounded_up(row_height * spread);
    let start = (0..cells.len()).find(|&node| graph.is_start(node));
    let origin = start.map_or(0, |start| cells[start].row);
    let centre = |cell: &Cell| {
        Point::new(
            xs[cell.column as usize],
            f64::from(cell.row - origin) * row_height,
        )
    };
    cells.iter().map(centre).collect()
}

/// To two millimetres.
fn rounded_up(length: f64) -> f64 {
    (length * 5.0 - 1e-6).ceil() / 5.0
}
