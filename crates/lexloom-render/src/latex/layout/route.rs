//! The ways in which TikZ can draw an edge and its label, and where on the page each ends up.

use super::geometry::{Curve, Point, Rect, Segment, Size};
use super::graph::Edge;
use super::placement::{LOOP_HEIGHT, Lane, Placement};

/// TikZ puts a control point this far from its end, as a part of the distance between the ends.
const CONTROL_DISTANCE: f64 = 0.3915;

/// `auto` takes a direction for level or upright if it is off by less than this.
const LEAST_SLOPE: f64 = 0.05;

/// Half the width and half the height of the turn in an edge that stays in its column.
const TURN: f64 = 0.15;

pub struct Route {
    pub shape: Shape,
    /// What is drawn, from the source's border to the target's.
    pub line: Vec<Segment>,
    pub label: Rect,
    /// Around the label and the line. TikZ counts the control points too.
    pub bounds: Rect,
}

pub enum Shape {
    Arc(Arc),
    Loop {
        above: bool,
    },
    /// Straight lines join the first and the last of these curves to the nodes.
    Lane(Vec<Curve>),
}

#[derive(Clone, Copy)]
pub struct Arc {
    /// In degrees to the left. An arc with none is straight.
    pub bend: f64,
    /// From 0 at the edge's start to 1 at its end.
    pub label_along: f64,
    /// As seen when following the edge.
    pub label_on_the_left: bool,
}

impl Route {
    pub fn arc(edge: &Edge, placement: &Placement, arc: Arc) -> Self {
        let [from, to] = [edge.from, edge.to].map(|node| placement.nodes[node]);
        let ahead = placement.span(edge).unit();
        let (out, back) = (ahead.turned(arc.bend), ahead.turned(180.0 - arc.bend));
        let (start, end) = (from.on_ellipse(out), to.on_ellipse(back));
        let share = if arc.bend == 0.0 {
            1.0 / 3.0
        } else {
            CONTROL_DISTANCE
        };
        let reach = share * (end - start).length();
        let curve = Curve([start, start + out * reach, end + back * reach, end]);
        let (point, direction) = curve.tangent(arc.label_along);
        let away = direction.turned(if arc.label_on_the_left { 90.0 } else { -90.0 });
        let label = beside(point, away.unit(), edge.label);
        Self::new(Shape::Arc(arc), &[curve], label)
    }

    /// The line is only the loop's axis, which is near enough to keep other edges off it.
    pub fn self_loop(edge: &Edge, placement: &Placement, above: bool) -> Self {
        let node = placement.nodes[edge.from];
        let away = Point::new(0.0, if above { 1.0 } else { -1.0 });
        let foot = node.on_ellipse(away);
        let tip = foot + away * (node.size().height * LOOP_HEIGHT);
        let label = beside(tip, away, edge.label);
        Self::new(Shape::Loop { above }, &[straight(foot, tip)], label)
    }

    /// The line is level within each layer and climbs only between layers, where nothing stands.
    pub fn in_lane(edge: &Edge, placement: &Placement, lane: &Lane) -> Self {
        let [from, to] = [edge.from, edge.to].map(|node| placement.nodes[node]);
        let (exit, out) = gate(from, placement.node_rooms[edge.from], lane.boxes[0]);
        let (entry, back) = gate(
            to,
            placement.node_rooms[edge.to],
            lane.boxes[lane.boxes.len() - 1],
        );
        let (ahead, labelled) = (Point::new(out.x, 0.0), lane.boxes[lane.labelled]);
        // Points on the line, each with the direction there.
        let mut knots = vec![(exit, out)];
        let label = if out.x == back.x {
            let turn = Point::new(labelled.low.x - TURN / 2.0, labelled.centre().y);
            let aside = Point::new(0.0, TURN.copysign(exit.y - entry.y));
            knots.extend([(turn + aside, ahead), (turn - aside, ahead * -1.0)]);
            beside(Point::new(labelled.low.x, turn.y), ahead, edge.label)
        } else {
            let is_level =
                |one: &Rect, next: &Rect| (one.centre().y - next.centre().y).abs() < 0.01;
            for run in lane.boxes.chunk_by(is_level) {
                let run = run[0].join(run[run.len() - 1]);
                let half = ahead * (run.size().width / 2.0);
                knots.extend([(run.centre() - half, ahead), (run.centre() + half, ahead)]);
            }
            beside(labelled.centre(), Point::new(0.0, 1.0), edge.label)
        };
        knots.push((entry, back * -1.0));
        let curves = knots.windows(2).map(|pair| {
            let ((start, out), (end, onward)) = (pair[0], pair[1]);
            let reach = (end.x - start.x).abs() / 2.0;
            let reach = if out.x == onward.x { reach } else { TURN };
            Curve([start, start + out * reach, end - onward * reach, end])
        });
        let curves: Vec<Curve> = curves.collect();
        let first = straight(from.on_ellipse(out), exit);
        let last = straight(entry, to.on_ellipse(back));
        let whole = [&[first], &curves[..], &[last]].concat();
        Self::new(Shape::Lane(curves), &whole, label)
    }

    fn new(shape: Shape, curves: &[Curve], label: Rect) -> Self {
        let points = curves.iter().flat_map(|curve| curve.0);
        Self {
            shape,
            line: curves.iter().flat_map(|curve| curve.segments()).collect(),
            label,
            bounds: points.map(Rect::at).fold(label, Rect::join),
        }
    }
}

fn straight(from: Point, to: Point) -> Curve {
    Curve([from, from, to, to])
}

/// Where an edge to `next` leaves its node's layer, and its direction there, one unit wide. Edges
/// fan out towards where they go, but stay within the node's height.
fn gate(node: Rect, room: Rect, next: Rect) -> (Point, Point) {
    let Point { x: run, y: rise } = next.centre() - node.centre();
    let offset = Point::new(
        (room.size().width / 2.0).copysign(run),
        node.size().height * 0.75 * rise / (rise.abs() + 1.0),
    );
    (node.centre() + offset, offset * offset.x.abs().recip())
}

/// As TikZ's `auto` has it, a label touches `point` with a corner or with the middle of a side.
fn beside(point: Point, away: Point, size: Size) -> Rect {
    let half = |part: f64| f64::from(part.abs() > LEAST_SLOPE) * part.signum() / 2.0;
    let offset = Point::new(half(away.x) * size.width, half(away.y) * size.height);
    Rect::around(point + offset, size)
}
