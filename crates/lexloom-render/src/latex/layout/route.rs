//! The ways in which TikZ can draw an edge and its label, and where on the page each ends up.

use super::geometry::{Curve, Ellipse, Point, Rect, Size};

/// TikZ puts a control point this far from its end, as a part of the distance between the ends.
const CONTROL_DISTANCE: f64 = 0.3915;

/// The values in TikZ's styles for loops.
const LOOP_LOOSENESS: f64 = 8.0;
const LOOP_HALF_ANGLE: f64 = 15.0;
const LOOP_LEAST_DISTANCE: f64 = 0.5;

/// `auto` takes a direction for level or upright if it is off by less than this.
const LEAST_SLOPE: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Route {
    pub shape: Shape,
    /// The two inner control points that the shape gives.
    pub controls: [Point; 2],
    pub label: LabelPlace,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Straight,
    /// To the left, if `degrees` is positive.
    Bent {
        degrees: f64,
        looseness: f64,
    },
    Loop(Side),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Right,
    Above,
    Left,
    Below,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LabelPlace {
    /// From 0 at the edge's start to 1 at its end.
    pub along: f64,
    /// As seen when following the edge.
    pub on_the_right: bool,
}

impl Side {
    pub fn name(self) -> &'static str {
        ["right", "above", "left", "below"][self as usize]
    }

    fn degrees(self) -> f64 {
        90.0 * f64::from(self as u8)
    }
}

impl Shape {
    pub fn curve(self, from: Ellipse, to: Ellipse) -> Curve {
        let ahead = (to.centre - from.centre).unit();
        let (out, back, looseness, least_distance) = match self {
            Self::Straight => return Curve::straight(from.border(ahead), to.border(ahead * -1.0)),
            Self::Bent { degrees, looseness } => (
                ahead.turned(Point::towards(degrees)),
                ahead.turned(Point::towards(180.0 - degrees)),
                looseness,
                0.0,
            ),
            Self::Loop(side) => (
                Point::towards(side.degrees() + LOOP_HALF_ANGLE),
                Point::towards(side.degrees() - LOOP_HALF_ANGLE),
                LOOP_LOOSENESS,
                LOOP_LEAST_DISTANCE,
            ),
        };
        let (start, end) = (from.border(out), to.border(back));
        let distance = (CONTROL_DISTANCE * looseness * (end - start).length()).max(least_distance);
        Curve::new([start, start + out * distance, end + back * distance, end])
    }
}

impl LabelPlace {
    /// The label touches the curve with a corner, or with the middle of a side.
    pub fn rect(self, curve: &Curve, size: Size) -> Rect {
        let (point, direction) = curve.tangent(self.along);
        let away = direction.turned(Point::new(0.0, if self.on_the_right { -1.0 } else { 1.0 }));
        let half = |part: f64| f64::from(part.abs() > LEAST_SLOPE) * part.signum() / 2.0;
        let offset = Point::new(half(away.x) * size.width, half(away.y) * size.height);
        Rect::around(point + offset, size)
    }
}
