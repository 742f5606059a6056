//! Lays a graph out from left to right, with only what one would write by hand in TikZ: nodes on a
//! grid, and edges that are straight, bent or loops.
//!
//! Several placements of the nodes are tried, the edges of each are routed, and the clearest wins.

mod columns;
mod geometry;
mod graph;
mod route;
mod router;
mod rows;
mod spacing;
mod untangle;

pub(super) use geometry::{Point, Size};
pub(super) use graph::{Edge, Graph, Node};
pub(super) use route::{Route, Shape};
pub(super) use router::Layout;

use super::page;
use graph::Cell;

/// A larger graph keeps its nodes in layers.
const MOST_NODES_UNTANGLED: usize = 16;
const MOST_EDGES_UNTANGLED: usize = 50;

/// With more nodes, a single row is too wide to be worth trying.
const MOST_NODES_IN_A_ROW: usize = 8;

/// Layers by longest path read best, as edges then point right. Other layers, and placements without
/// any, must be better by these factors.
const OTHER_LAYERS_PENALTY: f64 = 1.1;
const UNTANGLING_PENALTY: f64 = 1.4;

/// Stretches that are tried in turn while anything overlaps.
const SPREADS: [f64; 2] = [1.3, 1.7];

/// How often the edges with flaws are routed again.
const REDRAWINGS: usize = 2;

/// With more edges, placements of a DFA are compared without redrawing, which saves most of the time.
const MOST_EDGES_COMPARED_IN_FULL: usize = 24;

pub(super) fn arrange(graph: &Graph) -> Layout {
    let cells = best_placement(graph);
    let mut best = draw(graph, &cells, 1.0, REDRAWINGS);
    for spread in SPREADS {
        if best.flaws.overlaps > 0 {
            let layout = draw(graph, &cells, spread, REDRAWINGS);
            if layout.flaws.overlaps < best.flaws.overlaps {
                best = layout;
            }
        }
    }
    best
}

fn draw(graph: &Graph, cells: &[Cell], spread: f64, redrawings: usize) -> Layout {
    router::route(graph, spacing::centres(graph, cells, spread), redrawings)
}

fn best_placement(graph: &Graph) -> Vec<Cell> {
    let in_full = graph.has_silent_edges() || graph.edges.len() <= MOST_EDGES_COMPARED_IN_FULL;
    let trial = |cells: &[Cell]| draw(graph, cells, 1.0, if in_full { REDRAWINGS } else { 0 });
    let mut best = rows::place(graph, &columns::by_longest_path(graph));
    let layout = trial(&best);
    // The layers of an ε-NFA show how it was built, so they stay unless something is wrong with them.
    if graph.has_silent_edges() && layout.flaws.overlaps + layout.flaws.crossings == 0 {
        return best;
    }
    let mut least = cost_on_page(&layout);
    for (cells, penalty) in alternatives(graph, &best) {
        let cost = cost_on_page(&trial(&cells)) * penalty;
        if cost < least {
            (least, best) = (cost, cells);
        }
    }
    best
}

/// Shrinking a picture makes it harder to read. The nodes count too, or one arc would outweigh all
/// else in a small picture.
fn cost_on_page(layout: &Layout) -> f64 {
    let excess = (layout.size.width / page::WIDTH).max(layout.size.height / page::HEIGHT);
    (layout.cost + layout.centres.len() as f64) * excess.max(1.0).sqrt()
}

/// Placements other than `first`, each with the factor on its cost.
fn alternatives(graph: &Graph, first: &[Cell]) -> Vec<(Vec<Cell>, f64)> {
    let mut layered = vec![
        first.to_vec(),
        rows::place(graph, &columns::by_shortest_path(graph)),
    ];
    if graph.nodes.len() <= MOST_NODES_IN_A_ROW {
        let row = columns::one_each(graph).into_iter();
        layered.push(row.map(|column| Cell { column, row: 0 }).collect());
    }
    let is_small =
        graph.nodes.len() <= MOST_NODES_UNTANGLED && graph.edges.len() <= MOST_EDGES_UNTANGLED;
    let untangled = layered.iter().filter(|_| is_small).map(|cells| {
        let untangled = untangle::untangle(graph, cells.clone());
        (untangled, UNTANGLING_PENALTY)
    });
    let mut placements: Vec<(Vec<Cell>, f64)> = Vec::new();
    for placement in layered
        .iter()
        .map(|it| (it.clone(), OTHER_LAYERS_PENALTY))
        .chain(untangled)
    {
        if placement.0 != first && placements.iter().all(|(cells, _)| *cells != placement.0) {
            placements.push(placement);
        }
    }
    placements
}
