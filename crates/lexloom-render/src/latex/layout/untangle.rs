//! Moves the nodes of a small graph about the grid while that makes its edges shorter and clearer.
//!
//! Edges count as straight here, which is far cheaper than routing them.

use super::columns;
use super::geometry::{Point, Segment};
use super::graph::{Cell, Graph};

/// Costs, against that of an edge one column long.
const CROSSING: f64 = 3.0;
const NODE_IN_THE_WAY: f64 = 2.0;
const SLOPE: f64 = 0.1;

/// For each column by which an edge that leads away from the start fails to point right.
const BACKWARDS: f64 = 0.6;

/// In columns.
const CLEARANCE: f64 = 0.3;

const MOST_SWEEPS: usize = 6;
const HIGHEST_ROW: i32 = 4;

/// Two nodes with an edge between them, either way.
#[derive(Clone, Copy)]
struct Link {
    ends: [usize; 2],
    /// Whether the second end is farther from the start.
    leads_away: bool,
}

impl Link {
    fn touches(self, node: usize) -> bool {
        self.ends[0] == node || self.ends[1] == node
    }
}

/// The starts stay in the first column.
pub fn untangle(graph: &Graph, mut cells: Vec<Cell>) -> Vec<Cell> {
    let links = links(graph);
    for _ in 0..MOST_SWEEPS {
        let before = cells.clone();
        for node in 0..cells.len() {
            move_to_best_cell(graph, &links, &mut cells, node);
        }
        close_empty_columns(&mut cells);
        if cells == before {
            break;
        }
    }
    cells
}

fn links(graph: &Graph) -> Vec<Link> {
    let depths = columns::by_shortest_path(graph);
    let edges = graph.edges.iter().filter(|edge| edge.from != edge.to);
    let links = edges.map(|edge| {
        let mut ends = [edge.from, edge.to];
        ends.sort_by_key(|&end| (depths[end], end));
        Link {
            ends,
            leads_away: depths[edge.from] < depths[edge.to],
        }
    });
    let mut links: Vec<Link> = links.collect();
    links.sort_by_key(|link| (link.ends, !link.leads_away));
    links.dedup_by_key(|link| link.ends);
    links
}

fn close_empty_columns(cells: &mut [Cell]) {
    let mut used: Vec<i32> = cells.iter().map(|cell| cell.column).collect();
    used.sort_unstable();
    used.dedup();
    for cell in cells {
        cell.column = used.partition_point(|&column| column < cell.column) as i32;
    }
}

/// A node that is there already changes places with it.
fn move_to_best_cell(graph: &Graph, links: &[Link], cells: &mut Vec<Cell>, node: usize) {
    let farthest = cells.iter().map(|cell| cell.column + 1).max();
    let farthest = farthest.filter(|_| !graph.is_start(node)).unwrap_or(0);
    let mut cost_now = cost(links, cells, &[node]);
    for column in 0..=farthest {
        for row in -HIGHEST_ROW..=HIGHEST_ROW {
            let cell = Cell { column, row };
            let in_the_way = (0..cells.len()).filter(|&it| it != node && cells[it].overlaps(cell));
            let moved: Vec<usize> = [node].into_iter().chain(in_the_way).collect();
            let mut tried = cells.clone();
            let cost_before = match moved[1..] {
                [] => {
                    tried[node] = cell;
                    cost_now
                }
                [other] if cells[other] == cell && !graph.is_start(other) => {
                    tried.swap(node, other);
                    cost(links, cells, &moved)
                }
                _ => continue,
            };
            if cost(links, &tried, &moved) < cost_before - 1e-6 {
                *cells = tried;
                cost_now = cost(links, cells, &[node]);
            }
        }
    }
}

/// The part of the whole cost that depends on where these nodes are.
fn cost(links: &[Link], cells: &[Cell], nodes: &[usize]) -> f64 {
    let point = |cell: &Cell| Point::new(cell.column.into(), f64::from(cell.row) / 2.0);
    let points: Vec<Point> = cells.iter().map(point).collect();
    let segment = |link: Link| Segment(points[link.ends[0]], points[link.ends[1]]);
    let in_the_way = |node: usize, link: Link| {
        let is_near = !link.touches(node) && segment(link).distance_to(points[node]) < CLEARANCE;
        NODE_IN_THE_WAY * f64::from(is_near)
    };
    let (moving, fixed): (Vec<Link>, Vec<_>) = links
        .iter()
        .partition(|link| nodes.iter().any(|&node| link.touches(node)));
    let mut cost = 0.0;
    for (index, &link) in moving.iter().enumerate() {
        let ([from, to], line) = (link.ends, segment(link));
        cost += line.length() + SLOPE * f64::from(cells[from].row != cells[to].row);
        if link.leads_away {
            cost += BACKWARDS * f64::from((cells[from].column + 1 - cells[to].column).max(0));
        }
        for node in 0..cells.len() {
            cost += in_the_way(node, link);
        }
        for &other in moving[..index].iter().chain(&fixed) {
            let is_apart = !other.touches(from) && !other.touches(to);
            cost += CROSSING * f64::from(is_apart && line.crosses(segment(other)));
        }
    }
    for link in fixed {
        cost += nodes.iter().map(|&it| in_the_way(it, link)).sum::<f64>();
    }
    cost
}
