//! Has `rust-sugiyama` find room for every node, and lanes for the edges that need them.
//!
//! Layers of nodes alternate with layers of labels. The library reports no path for an edge, so a
//! lane is a chain of vertices, one in each layer that it crosses. One of them holds the label.

use std::cmp::Ordering;
use std::iter::once;
use std::ops::Range;

use rust_sugiyama::configure::{Config, RankingType};

use super::geometry::{Point, Rect, Size};
use super::graph::{Edge, Graph};

/// How far a loop reaches out of its node, as a part of the node's height.
pub const LOOP_HEIGHT: f64 = 0.62;

/// The length of the arrow into a start.
const START_ARROW: f64 = 0.5;

/// Left and right of a node, for the heads of arrows.
const HEAD_ROOM: f64 = 0.15;

/// The least gaps between layers and within one. An ε-NFA has many states and few edges at each.
const SPARSE_GAP: Point = Point { x: 0.1, y: 0.3 };
const GAP: Point = Point { x: 0.4, y: 0.5 };

/// The most that an edge rises or falls between two layers, against its run. A straight edge in a
/// fan must pass the nodes beside its own, but a lane climbs where nothing stands.
const STEEPEST_EDGE: f64 = 3.0;
const STEEPEST_LANE: f64 = 12.0;

pub struct Placement {
    /// The box around each node's ellipse.
    pub nodes: Vec<Rect>,
    /// The room that is kept for each node and its loop. It is as wide as the node's layer.
    pub node_rooms: Vec<Rect>,
    /// The box around each arrow into a start, with its text.
    pub starts: Vec<Rect>,
    /// One for each edge.
    pub lanes: Vec<Option<Lane>>,
}

/// The room that is kept for an edge.
pub struct Lane {
    /// A box in each layer that the edge crosses, from its source on. Each is as wide as the layer.
    pub boxes: Vec<Rect>,
    /// The index of the box with room for the label.
    pub labelled: usize,
}

impl Placement {
    /// From the centre of an edge's source to that of its target.
    pub fn span(&self, edge: &Edge) -> Point {
        self.nodes[edge.to].centre() - self.nodes[edge.from].centre()
    }
}

struct Vertex {
    layer: usize,
    size: Size,
}

/// Joins the vertices of two neighbouring layers.
struct Link {
    /// The left one first.
    ends: [usize; 2],
    steepest: f64,
}

pub fn place(graph: &Graph, columns: &[usize], needs_lane: &[bool]) -> Placement {
    let nodes = columns.iter().enumerate().map(|(node, column)| Vertex {
        layer: 2 * column,
        size: room_for_node(graph, node),
    });
    let mut vertices: Vec<Vertex> = nodes.collect();
    let mut links = Vec::new();
    let mut chains = vec![None; graph.edges.len()];
    for (index, edge) in graph.edges.iter().enumerate() {
        let (from, to) = (columns[edge.from], columns[edge.to]);
        // Every edge to the next column is linked, so that the library finds the same layers.
        let is_next = to == from + 1;
        if edge.from == edge.to || !(needs_lane[index] || is_next) {
            continue;
        }
        let (chain, labelled) = chain(edge, 2 * from, 2 * to);
        let range = vertices.len()..vertices.len() + chain.len();
        vertices.extend(chain);
        let steepest = if is_next {
            STEEPEST_EDGE
        } else {
            STEEPEST_LANE
        };
        let sources = once(edge.from).chain(range.clone());
        let targets = range.clone().chain(once(edge.to));
        links.extend(sources.zip(targets).map(|ends| {
            let mut ends = <[usize; 2]>::from(ends);
            ends.sort_by_key(|&vertex| vertices[vertex].layer);
            Link { ends, steepest }
        }));
        chains[index] = needs_lane[index].then_some((range, labelled));
    }
    let gap = if graph.has_silent_edges() {
        SPARSE_GAP
    } else {
        GAP
    };
    let ys = heights(&vertices, &links, gap.y);
    let boxes = boxes(&vertices, &links, &ys, gap.x);
    let nodes = graph.nodes.iter().zip(&boxes);
    let nodes = Vec::from_iter(nodes.map(|(node, it)| Rect::around(it.centre(), node.size)));
    let starts = graph.nodes.iter().zip(&nodes);
    let starts = starts.filter_map(|(node, &it)| Some(start_arrow(it, node.start_label?)));
    let lane = |(chain, labelled): (Range<usize>, usize)| Lane {
        boxes: boxes[chain].to_vec(),
        labelled,
    };
    Placement {
        starts: starts.collect(),
        nodes,
        node_rooms: boxes[..columns.len()].to_vec(),
        lanes: chains.into_iter().map(|chain| chain.map(lane)).collect(),
    }
}

fn start_arrow(node: Rect, text: Size) -> Rect {
    let width = text.width + START_ARROW;
    let centre = Point::new(node.low.x - width / 2.0, node.centre().y);
    Rect::around(centre, Size { width, ..text })
}

/// A loop and its label get room both above and below, so that either side can be chosen later.
fn room_for_node(graph: &Graph, node: usize) -> Size {
    let mut size = graph.nodes[node].size;
    if let Some(edge) = graph.edges.iter().find(|it| [it.from, it.to] == [node; 2]) {
        size.width = size.width.max(edge.label.width);
        size.height += 2.0 * (size.height * LOOP_HEIGHT + edge.label.height);
    }
    size.width += 2.0 * HEAD_ROOM;
    size
}

/// The vertices of an edge between two layers, and the index of the one with its label.
fn chain(edge: &Edge, from: usize, to: usize) -> (Vec<Vertex>, usize) {
    let layers: Vec<usize> = match from.cmp(&to) {
        Ordering::Less => (from + 1..to).collect(),
        Ordering::Greater => (to + 1..from).rev().collect(),
        // The edge turns round in the next layer.
        Ordering::Equal => vec![from + 1],
    };
    // Every second layer is one of labels.
    let labelled = layers.len() / 4 * 2;
    // The lane runs through the middle, and the label stands on it.
    let label = Size {
        height: 2.0 * edge.label.height,
        ..edge.label
    };
    let vertices = layers.into_iter().enumerate().map(|(index, layer)| Vertex {
        layer,
        size: if index == labelled {
            label
        } else {
            Size::default()
        },
    });
    (vertices.collect(), labelled)
}

/// The `y` of each vertex, in whole millimetres from the first. The library draws from the top
/// down, so its width is our height.
fn heights(vertices: &[Vertex], links: &[Link], gap: f64) -> Vec<f64> {
    // A root before the first layer joins the graph's components into one picture.
    let root = vertices.len();
    let firsts = (0..root).filter(|&vertex| vertices[vertex].layer == 0);
    let links = links.iter().map(|link| link.ends);
    let links = links.chain(firsts.map(|first| [root, first]));
    let links: Vec<_> = links.map(|[from, to]| (from as u32, to as u32)).collect();
    let sizes = vertices.iter().map(|it| (it.size.height, 0.0));
    let sizes: Vec<_> = (0..).zip(sizes.chain([(0.0, 0.0)])).collect();
    let config = Config {
        vertex_spacing: gap,
        ranking_type: RankingType::Up,
        ..Config::default()
    };
    let mut ys = vec![0.0; root + 1];
    for (positions, ..) in rust_sugiyama::from_vertices_and_edges(&sizes, &links, &config) {
        for (vertex, (y, _)) in positions {
            ys[vertex] = y;
        }
    }
    ys.iter().map(|y| in_millimetres(y - ys[0])).collect()
}

/// The box of each vertex, as wide as its layer. Layers stand further apart where edges are steep.
fn boxes(vertices: &[Vertex], links: &[Link], ys: &[f64], gap: f64) -> Vec<Rect> {
    let layers = vertices.iter().map(|it| it.layer + 1).max().unwrap_or(0);
    let (mut widths, mut gaps) = (vec![0.0_f64; layers], vec![gap; layers]);
    for vertex in vertices {
        widths[vertex.layer] = widths[vertex.layer].max(vertex.size.width);
    }
    for link in links {
        let [left, right] = link.ends;
        let gap = &mut gaps[vertices[left].layer];
        *gap = gap.max((ys[left] - ys[right]).abs() / link.steepest);
    }
    let mut xs = vec![0.0];
    for (layer, pair) in widths.windows(2).enumerate() {
        xs.push(xs[layer] + in_millimetres((pair[0] + pair[1]) / 2.0 + gaps[layer]));
    }
    let boxes = vertices.iter().zip(ys).map(|(vertex, &y)| {
        let (width, height) = (widths[vertex.layer], vertex.size.height);
        Rect::around(Point::new(xs[vertex.layer], y), Size { width, height })
    });
    boxes.collect()
}

fn in_millimetres(length: f64) -> f64 {
    (length * 10.0).round() / 10.0
}
