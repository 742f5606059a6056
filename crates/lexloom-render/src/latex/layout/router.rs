//! Chooses a route for each edge between nodes that stand still.
//!
//! Edges are drawn one at a time, shortest first and loops last, each in the cheapest way given what
//! is drawn so far. Those that end up with flaws are drawn again, now that the others are known.

use std::iter::Sum;
use std::ops::Add;

use super::geometry::{Curve, Ellipse, Point, Rect, Size};
use super::graph::{Edge, Graph};
use super::route::{LabelPlace, Route, Shape, Side};

/// Degrees and looseness.
#[rustfmt::skip]
const BENDS: [(f64, f64); 13] = [
    (15.0, 1.0), (30.0, 1.0), (45.0, 1.0), (60.0, 1.0), (75.0, 1.0), (90.0, 1.0),
    (45.0, 0.6), (60.0, 0.7), (90.0, 0.7), (60.0, 1.3), (75.0, 1.3), (90.0, 1.3), (90.0, 1.7),
];

const LABEL_PLACES: [f64; 7] = [0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9];

/// What is nearer than this to a node, an edge or a label looks crowded.
const NODE_CLEARANCE: f64 = 0.18;
const EDGE_CLEARANCE: f64 = 0.12;
const LABEL_CLEARANCE: f64 = 0.1;

/// A label's box has padding, which a line may enter this far.
const LABEL_SLACK: f64 = 0.04;

/// The length of the arrow that TikZ draws into a start.
const START_ARROW: f64 = 0.46;

/// The cost of an edge that goes round to the left of the first column.
const BEHIND_THE_START: f64 = 5.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flaws {
    /// Edges through nodes or labels, and labels on nodes or on each other.
    pub overlaps: usize,
    pub crossings: usize,
    pub near_misses: usize,
}

impl Flaws {
    /// Against that of about four centimetres of edge.
    fn cost(self) -> f64 {
        (40 * self.overlaps + 3 * self.crossings + self.near_misses) as f64
    }

    /// Judges two things by whether they meet when one is grown by a margin.
    fn of_contact(meet: impl Fn(f64) -> bool, clearance: f64, least: f64) -> Self {
        let is_near = meet(clearance);
        Self {
            overlaps: usize::from(is_near && meet(least)),
            crossings: 0,
            near_misses: 2 * usize::from(is_near),
        }
    }

    fn of_curve_and_label(curve: &Curve, label: Rect) -> Self {
        let meet = |margin| curve.meets_rect(label.grown(margin));
        Self::of_contact(meet, LABEL_CLEARANCE, -LABEL_SLACK)
    }
}

impl Add for Flaws {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            overlaps: self.overlaps + other.overlaps,
            crossings: self.crossings + other.crossings,
            near_misses: self.near_misses + other.near_misses,
        }
    }
}

impl Sum for Flaws {
    fn sum<I: Iterator<Item = Self>>(flaws: I) -> Self {
        flaws.fold(Self::default(), Add::add)
    }
}

pub struct Layout {
    pub centres: Vec<Point>,
    pub routes: Vec<Route>,
    pub size: Size,
    /// One between two edges counts for each of them.
    pub flaws: Flaws,
    /// Lower for a clearer picture.
    pub cost: f64,
}

pub fn route(graph: &Graph, centres: Vec<Point>, redrawings: usize) -> Layout {
    let mut canvas = Canvas::new(graph, &centres);
    let span = |edge: &Edge| match edge.from == edge.to {
        true => f64::INFINITY,
        false => (centres[edge.to] - centres[edge.from]).length(),
    };
    let mut order: Vec<usize> = (0..graph.edges.len()).collect();
    order.sort_by(|&a, &b| span(&graph.edges[a]).total_cmp(&span(&graph.edges[b])));
    for _ in 0..=redrawings {
        for &index in &order {
            let edge = &graph.edges[index];
            let drawn = canvas.edges[index].take();
            let flawless = drawn.filter(|it| canvas.flaws(edge, &it.ink) == Flaws::default());
            canvas.edges[index] = flawless.or_else(|| canvas.cheapest(edge));
        }
    }
    let (mut routes, mut flaws, mut cost) = (Vec::new(), Flaws::default(), 0.0);
    for (index, edge) in graph.edges.iter().enumerate() {
        if let Some(drawn) = canvas.edges[index].take() {
            routes.push(drawn.route);
            flaws = flaws + canvas.flaws(edge, &drawn.ink);
            cost += drawn.own_cost;
            canvas.edges[index] = Some(drawn);
        }
    }
    Layout {
        size: canvas.size(),
        centres,
        routes,
        flaws,
        cost: cost + flaws.cost(),
    }
}

/// An arrow and its label.
struct Ink {
    curve: Curve,
    label: Rect,
}

struct Drawn {
    route: Route,
    ink: Ink,
    /// What it would cost with nothing around it.
    own_cost: f64,
}

struct Canvas<'g> {
    graph: &'g Graph,
    nodes: Vec<Ellipse>,
    starts: Vec<Ink>,
    edges: Vec<Option<Drawn>>,
}

impl<'g> Canvas<'g> {
    fn new(graph: &'g Graph, centres: &[Point]) -> Self {
        let (mut nodes, mut starts) = (Vec::new(), Vec::new());
        for (node, &centre) in graph.nodes.iter().zip(centres) {
            let size = node.size;
            nodes.push(Ellipse { centre, size });
            let before = |distance| centre - Point::new(size.width / 2.0 + distance, 0.0);
            starts.extend(node.start_label.map(|label| Ink {
                curve: Curve::straight(before(START_ARROW), before(0.0)),
                label: Rect::around(before(START_ARROW + label.width / 2.0), label),
            }));
        }
        Self {
            graph,
            nodes,
            starts,
            edges: graph.edges.iter().map(|_| None).collect(),
        }
    }

    fn inks(&self) -> impl Iterator<Item = &Ink> {
        let edges = self.edges.iter().flatten().map(|drawn| &drawn.ink);
        self.starts.iter().chain(edges)
    }

    /// As TeX will see it: TikZ counts control points as part of a picture.
    fn size(&self) -> Size {
        let inks = self.inks().map(|ink| ink.curve.hull().join(ink.label));
        let all = self.nodes.iter().map(|node| node.bounds()).chain(inks);
        all.reduce(Rect::join).map(Rect::size).unwrap_or_default()
    }

    fn cheapest(&self, edge: &Edge) -> Option<Drawn> {
        let (mut best, mut least) = (None, f64::INFINITY);
        for (shape, shape_cost) in self.shapes(edge) {
            if shape_cost >= least {
                break;
            }
            let curve = shape.curve(self.nodes[edge.from], self.nodes[edge.to]);
            let is_behind_start = curve.tangent(0.5).0.x < -START_ARROW && edge.from != edge.to;
            let curve_cost =
                shape_cost + curve.length() / 4.0 + BEHIND_THE_START * f64::from(is_behind_start);
            let Some(flaws) = total_below(least - curve_cost, self.curve_flaws(edge, &curve))
            else {
                continue;
            };
            for (place, place_cost) in label_places(shape, &curve) {
                let (own_cost, label) = (curve_cost + place_cost, place.rect(&curve, edge.label));
                let so_far = own_cost + flaws;
                if let Some(more) = total_below(least - so_far, self.label_flaws(&curve, label)) {
                    least = so_far + more;
                    best = Some(Drawn {
                        route: Route {
                            shape,
                            controls: curve.inner_controls(),
                            label: place,
                        },
                        ink: Ink {
                            curve: curve.clone(),
                            label,
                        },
                        own_cost,
                    });
                }
            }
        }
        best
    }

    /// With the cost of each for being unusual, cheapest first.
    fn shapes(&self, edge: &Edge) -> Vec<(Shape, f64)> {
        if edge.from == edge.to {
            let sides = [Side::Above, Side::Below, Side::Right, Side::Left].map(Shape::Loop);
            return sides.into_iter().zip([0.0, 0.2, 0.4, 0.6]).collect();
        }
        // Thompson's star goes back over the top and skips ahead below. Other edges that go both
        // ways each bend to their left.
        let ways_back = self.graph.edges.iter();
        let mut ways_back = ways_back.filter(|it| (it.from, it.to) == (edge.to, edge.from));
        let is_paired = ways_back.any(|back| back.silent == edge.silent);
        let is_repeat = edge.silent && self.graph.has_edge(edge.to, edge.from);
        let (usual_side, usual_degrees, other_side_cost) = match edge.silent {
            true => (-1.0, if is_repeat { 60.0 } else { 45.0 }, 1.5),
            false => (1.0, if is_paired { 15.0 } else { 30.0 }, 0.3),
        };
        let mut shapes = vec![(Shape::Straight, if is_paired { 1.0 } else { 0.0 })];
        for (degrees, looseness) in BENDS {
            let cost = 0.3 + (degrees - usual_degrees).abs() / 60.0 + (looseness - 1.0).abs();
            for (side, side_cost) in [(usual_side, 0.0), (-usual_side, other_side_cost)] {
                let degrees = side * degrees;
                shapes.push((Shape::Bent { degrees, looseness }, cost + side_cost));
            }
        }
        shapes.sort_by(|a, b| a.1.total_cmp(&b.1));
        shapes
    }

    fn flaws(&self, edge: &Edge, ink: &Ink) -> Flaws {
        let of_label = self.label_flaws(&ink.curve, ink.label);
        self.curve_flaws(edge, &ink.curve).chain(of_label).sum()
    }

    fn curve_flaws(&self, edge: &Edge, curve: &Curve) -> impl Iterator<Item = Flaws> {
        let area = curve.bounds.grown(NODE_CLEARANCE);
        let nodes = self.nodes.iter().enumerate();
        let nodes = nodes.filter(move |&(index, node)| {
            index != edge.from && index != edge.to && area.meets(node.bounds())
        });
        let with_nodes = nodes.map(|(_, node)| {
            let meet = |margin| curve.meets_ellipse(node.grown(margin));
            Flaws::of_contact(meet, NODE_CLEARANCE, NODE_CLEARANCE / 3.0)
        });
        let inks = self.inks();
        let inks = inks.filter(move |ink| area.meets(ink.curve.bounds) || area.meets(ink.label));
        let with_edges = inks.map(|ink| {
            let between_curves = Flaws {
                overlaps: 0,
                crossings: curve.crossings(&ink.curve),
                near_misses: curve.points_near(&ink.curve, EDGE_CLEARANCE),
            };
            between_curves + Flaws::of_curve_and_label(curve, ink.label)
        });
        with_nodes.chain(with_edges)
    }

    fn label_flaws(&self, own_curve: &Curve, label: Rect) -> impl Iterator<Item = Flaws> {
        let area = label.grown(LABEL_CLEARANCE);
        let with_own_curve = Flaws {
            overlaps: usize::from(own_curve.meets_rect(label.grown(-2.0 * LABEL_SLACK))),
            ..Flaws::default()
        };
        let nodes = self.nodes.iter().filter(move |it| area.meets(it.bounds()));
        let with_nodes = nodes.map(move |node| {
            Flaws::of_contact(|it| node.meets_rect(label.grown(it)), 0.0, -LABEL_SLACK)
        });
        let inks = self.inks();
        let inks = inks.filter(move |ink| area.meets(ink.curve.bounds) || area.meets(ink.label));
        let with_edges = inks.map(move |ink| {
            let meet = |margin| ink.label.meets(label.grown(margin));
            Flaws::of_contact(meet, LABEL_CLEARANCE, -LABEL_SLACK)
                + Flaws::of_curve_and_label(&ink.curve, label)
        });
        [with_own_curve]
            .into_iter()
            .chain(with_nodes)
            .chain(with_edges)
    }
}

/// The cost of these flaws, unless it reaches `bound`. The rest are then not looked for.
fn total_below(bound: f64, mut flaws: impl Iterator<Item = Flaws>) -> Option<f64> {
    let below = |total: f64| (total < bound).then_some(total);
    flaws.try_fold(below(0.0)?, |total, flaws| below(total + flaws.cost()))
}

/// With the cost of each for being unusual. A label belongs outside a bend and above a line.
fn label_places(shape: Shape, curve: &Curve) -> Vec<(LabelPlace, f64)> {
    let place = |along, on_the_right| LabelPlace {
        along,
        on_the_right,
    };
    let usual = match shape {
        Shape::Loop(_) => return vec![(place(0.5, false), 0.0)],
        Shape::Bent { degrees, .. } => degrees < 0.0,
        Shape::Straight => curve.tangent(0.5).1.x < 0.0,
    };
    let places = LABEL_PLACES.into_iter().flat_map(|along| {
        let cost = 2.0 * (along - 0.5).abs();
        [
            (place(along, usual), cost),
            (place(along, !usual), cost + 0.2),
        ]
    });
    places.collect()
}
