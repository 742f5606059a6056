//! Lays a graph out from left to right.
//!
//! `rust-sugiyama` places the nodes. Each edge is then a straight line or an arc, as one would draw
//! it by hand. If none fits, the nodes are placed again with a *lane* for that edge: a free path
//! with room for its label.

mod columns;
mod geometry;
mod graph;
mod placement;
mod route;
mod router;

pub(super) use geometry::{Curve, Point, Size};
pub(super) use graph::{Edge, Graph, Node};
pub(super) use route::{Arc, Route, Shape};

use geometry::Rect;
use placement::Placement;

/// After this many placements every edge gets a lane, which bounds the time.
const MOST_ATTEMPTS: usize = 6;

pub(super) struct Layout {
    /// One for each node.
    pub centres: Vec<Point>,
    /// One for each edge.
    pub routes: Vec<Route>,
    pub size: Size,
}

pub(super) fn arrange(graph: &Graph) -> Layout {
    let columns = columns::assign(graph);
    let mut needs_lane = vec![false; graph.edges.len()];
    let mut attempts = 0;
    loop {
        let placement = placement::place(graph, &columns, &needs_lane);
        let routes = router::routes(graph, &placement);
        if routes.iter().all(Option::is_some) {
            return Layout::new(&placement, routes.into_iter().flatten().collect());
        }
        attempts += 1;
        for (needs_lane, route) in needs_lane.iter_mut().zip(routes) {
            *needs_lane |= route.is_none() || attempts == MOST_ATTEMPTS;
        }
    }
}

impl Layout {
    fn new(placement: &Placement, routes: Vec<Route>) -> Self {
        let nodes = placement.nodes.iter().chain(&placement.starts).copied();
        let bounds = nodes.chain(routes.iter().map(|route| route.bounds));
        Self {
            centres: placement.nodes.iter().map(|it| it.centre()).collect(),
            size: bounds.reduce(Rect::join).unwrap_or_default().size(),
            routes,
        }
    }
}
