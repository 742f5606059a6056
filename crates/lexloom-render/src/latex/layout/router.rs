//! Finds each edge a straight line or an arc that touches no other node and no label.

use super::geometry::Rect;
use super::graph::{Edge, Graph};
use super::placement::Placement;
use super::route::{Arc, Route};

/// In degrees, the best first.
const BENDS: [f64; 7] = [0.0, 20.0, 30.0, 45.0, 60.0, 75.0, 90.0];

/// Places for a label along its edge, the best first.
const LABEL_PLACES: [f64; 4] = [0.5, 0.7, 0.3, 0.85];

/// TikZ's `bend` stops with "Dimension too large" at 1024 points, which is 36 centimetres.
const LONGEST_ARC: f64 = 30.0;

/// Between an edge and a node or a label that is not its own.
const CLEARANCE: f64 = 0.1;

/// A line that touches another's arrowhead is as bad as this many crossings.
const HIDDEN_HEAD: usize = 2;

/// An edge that is routed again can make way for those that came after it.
const PASSES: usize = 2;

/// A route for each edge, unless it has no lane and no arc fits. Lanes and loops always have room.
pub fn routes(graph: &Graph, placement: &Placement) -> Vec<Option<Route>> {
    let lanes = graph.edges.iter().zip(&placement.lanes);
    let reserved = lanes.map(|(edge, lane)| match lane {
        Some(lane) => Some(Route::in_lane(edge, placement, lane)),
        None if edge.from == edge.to => loops(graph, placement, edge).into_iter().next(),
        None => None,
    });
    let mut routes: Vec<Option<Route>> = reserved.collect();
    let mut shortest_first: Vec<_> = graph.edges.iter().enumerate().collect();
    shortest_first.sort_by(|(_, one), (_, other)| {
        let [one, other] = [one, other].map(|edge| placement.span(edge).length());
        one.total_cmp(&other)
    });
    for (index, edge) in shortest_first.repeat(PASSES) {
        let current = routes[index].take();
        let others: Vec<&Route> = routes.iter().flatten().collect();
        let clear = candidates(graph, placement, edge)
            .into_iter()
            .filter(|route| misses_nodes(route, edge, placement) && misses_labels(route, &others));
        routes[index] = least_tangled(clear.chain(current), &others);
    }
    routes
}

/// Both loops of a node, first the one that points away from its neighbours.
fn loops(graph: &Graph, placement: &Placement, edge: &Edge) -> [Route; 2] {
    let rises =
        graph.edges.iter().map(
            |other| match (other.from == edge.from, other.to == edge.from) {
                (true, false) => placement.span(other).unit().y,
                (false, true) => -placement.span(other).unit().y,
                _ => 0.0,
            },
        );
    let is_emptier_above = rises.sum::<f64>() <= 0.0;
    [is_emptier_above, !is_emptier_above].map(|above| Route::self_loop(edge, placement, above))
}

/// The routes to try for an edge, the best first.
fn candidates(graph: &Graph, placement: &Placement, edge: &Edge) -> Vec<Route> {
    if edge.from == edge.to {
        return loops(graph, placement, edge).into();
    }
    let span = placement.span(edge);
    if span.length() > LONGEST_ARC {
        return Vec::new();
    }
    // Two edges between the same nodes bend apart.
    let has_reverse = graph.targets(edge.to).any(|target| target == edge.from);
    let mut routes = Vec::new();
    for degrees in BENDS.into_iter().filter(|&it| it > 0.0 || !has_reverse) {
        // A label goes outside an arc, and above a straight line if it can.
        let left_first = degrees > 0.0 || span.x >= 0.0;
        for label_along in LABEL_PLACES {
            for left in [left_first, !left_first] {
                let arc = Arc {
                    bend: if left { degrees } else { -degrees },
                    label_along,
                    label_on_the_left: left,
                };
                routes.push(Route::arc(edge, placement, arc));
            }
        }
    }
    routes
}

fn misses_nodes(route: &Route, edge: &Edge, placement: &Placement) -> bool {
    let mut obstacles = placement.nodes.iter().chain(&placement.starts).enumerate();
    obstacles.all(|(index, &rect)| {
        let is_end = index == edge.from || index == edge.to;
        !route.label.meets(rect) && (is_end || !passes(route, rect))
    })
}

fn misses_labels(route: &Route, others: &[&Route]) -> bool {
    others.iter().all(|other| {
        !route.label.grown(CLEARANCE).meets(other.label)
            && !passes(route, other.label)
            && !passes(other, route.label)
    })
}

fn passes(route: &Route, rect: Rect) -> bool {
    let rect = rect.grown(CLEARANCE);
    route.bounds.meets(rect) && route.line.iter().any(|segment| segment.meets(rect))
}

/// The first of the routes with the fewest tangles.
fn least_tangled(routes: impl Iterator<Item = Route>, others: &[&Route]) -> Option<Route> {
    let (mut best, mut fewest) = (None, usize::MAX);
    for route in routes {
        match tangles(&route, others) {
            0 => return Some(route),
            count if count < fewest => (best, fewest) = (Some(route), count),
            _ => {}
        }
    }
    best
}

/// How hard a route is to tell from the others, counted in crossings.
fn tangles(route: &Route, others: &[&Route]) -> usize {
    let head = |route: &Route| Rect::at(route.line[route.line.len() - 1].1);
    let near = others
        .iter()
        .filter(|it| it.bounds.grown(CLEARANCE).meets(route.bounds));
    near.map(|other| {
        let within = other.line.iter().filter(|it| it.meets(route.bounds));
        let crossings = within.flat_map(|one| route.line.iter().filter(|it| it.crosses(*one)));
        let hides_head = passes(route, head(other)) || passes(other, head(route));
        crossings.count() + HIDDEN_HEAD * usize::from(hides_head)
    })
    .sum()
}
