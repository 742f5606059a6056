//! Points, boxes, ellipses and curves. As in TikZ, `y` grows upwards.

use std::ops::{Add, Mul, Sub};

/// A curve is taken for this many straight segments.
const SEGMENTS: usize = 12;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// One unit in this direction.
    pub fn towards(degrees: f64) -> Self {
        let (y, x) = degrees.to_radians().sin_cos();
        Self { x, y }
    }

    /// Turned by the angle of `direction`, which is one unit long.
    pub fn turned(self, direction: Self) -> Self {
        Self {
            x: self.x * direction.x - self.y * direction.y,
            y: self.x * direction.y + self.y * direction.x,
        }
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::EPSILON))
    }

    fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy)]
pub struct Segment(pub Point, pub Point);

impl Segment {
    pub fn length(self) -> f64 {
        (self.1 - self.0).length()
    }

    pub fn distance_to(self, point: Point) -> f64 {
        let (span, offset) = (self.1 - self.0, point - self.0);
        let along = offset.dot(span) / span.dot(span).max(f64::EPSILON);
        (offset - span * along.clamp(0.0, 1.0)).length()
    }

    pub fn crosses(self, other: Self) -> bool {
        self.separates(other.0, other.1) && other.separates(self.0, self.1)
    }

    fn separates(self, first: Point, second: Point) -> bool {
        let Self(from, to) = self;
        let is_left =
            |at: Point| (to.x - from.x) * (at.y - from.y) > (to.y - from.y) * (at.x - from.x);
        is_left(first) != is_left(second)
    }

    fn bounds(self) -> Rect {
        Rect::at(self.0).join(Rect::at(self.1))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    low: Point,
    high: Point,
}

impl Rect {
    pub fn at(point: Point) -> Self {
        Self {
            low: point,
            high: point,
        }
    }

    pub fn around(centre: Point, size: Size) -> Self {
        let half = Point::new(size.width, size.height) * 0.5;
        Self {
            low: centre - half,
            high: centre + half,
        }
    }

    pub fn size(self) -> Size {
        Size {
            width: self.high.x - self.low.x,
            height: self.high.y - self.low.y,
        }
    }

    pub fn join(self, other: Self) -> Self {
        Self {
            low: Point::new(self.low.x.min(other.low.x), self.low.y.min(other.low.y)),
            high: Point::new(self.high.x.max(other.high.x), self.high.y.max(other.high.y)),
        }
    }

    pub fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self {
            low: self.low - margin,
            high: self.high + margin,
        }
    }

    pub fn meets(self, other: Self) -> bool {
        self.low.x <= other.high.x
            && other.low.x <= self.high.x
            && self.low.y <= other.high.y
            && other.low.y <= self.high.y
    }

    fn meets_segment(self, segment: Segment) -> bool {
        let Self { low, high } = self;
        self.meets(segment.bounds())
            && (segment.separates(low, high)
                || segment.separates(Point::new(low.x, high.y), Point::new(high.x, low.y)))
    }
}

#[derive(Clone, Copy)]
pub struct Ellipse {
    pub centre: Point,
    pub size: Size,
}

impl Ellipse {
    pub fn bounds(self) -> Rect {
        Rect::around(self.centre, self.size)
    }

    pub fn grown(self, margin: f64) -> Self {
        Self {
            size: self.bounds().grown(margin).size(),
            ..self
        }
    }

    /// Where a ray from the centre leaves it.
    pub fn border(self, direction: Point) -> Point {
        self.centre + direction * (1.0 / self.in_radii(self.centre + direction).length())
    }

    pub fn meets_rect(self, rect: Rect) -> bool {
        let nearest = Point::new(
            self.centre.x.max(rect.low.x).min(rect.high.x),
            self.centre.y.max(rect.low.y).min(rect.high.y),
        );
        self.in_radii(nearest).length() < 1.0
    }

    /// The point in the plane where this is the unit circle.
    fn in_radii(self, point: Point) -> Point {
        let Point { x, y } = (point - self.centre) * 2.0;
        Point::new(x / self.size.width, y / self.size.height)
    }
}

/// A cubic Bézier curve.
#[derive(Clone)]
pub struct Curve {
    controls: [Point; 4],
    segments: [(Segment, Rect); SEGMENTS],
    pub bounds: Rect,
}

impl Curve {
    pub fn new(controls: [Point; 4]) -> Self {
        let points: [Point; SEGMENTS + 1] =
            std::array::from_fn(|index| tangent(controls, index as f64 / SEGMENTS as f64).0);
        let segments = std::array::from_fn(|index| {
            let segment = Segment(points[index], points[index + 1]);
            (segment, segment.bounds())
        });
        let bounds = segments.iter().map(|&(_, bounds)| bounds);
        Self {
            controls,
            segments,
            bounds: bounds.fold(Rect::at(controls[0]), Rect::join),
        }
    }

    pub fn straight(from: Point, to: Point) -> Self {
        let third = (to - from) * (1.0 / 3.0);
        Self::new([from, from + third, to - third, to])
    }

    /// The point at `along`, from 0 to 1, and the direction there.
    pub fn tangent(&self, along: f64) -> (Point, Point) {
        let (point, direction) = tangent(self.controls, along);
        (point, direction.unit())
    }

    pub fn inner_controls(&self) -> [Point; 2] {
        [self.controls[1], self.controls[2]]
    }

    /// The box around its control points.
    pub fn hull(&self) -> Rect {
        let controls = self.controls.into_iter().map(Rect::at);
        controls.fold(self.bounds, Rect::join)
    }

    pub fn length(&self) -> f64 {
        self.segments.iter().map(|(it, _)| it.length()).sum()
    }

    pub fn meets_rect(&self, rect: Rect) -> bool {
        self.segments_in(rect).any(|it| rect.meets_segment(it))
    }

    pub fn meets_ellipse(&self, ellipse: Ellipse) -> bool {
        self.segments_in(ellipse.bounds()).any(|Segment(from, to)| {
            let segment = Segment(ellipse.in_radii(from), ellipse.in_radii(to));
            segment.distance_to(Point::default()) < 1.0
        })
    }

    pub fn crossings(&self, other: &Self) -> usize {
        let crossed = |segment: Segment| {
            let near = other.segments_in(segment.bounds());
            near.filter(|it| it.crosses(segment)).count()
        };
        self.segments_in(other.bounds).map(crossed).sum()
    }

    /// How many of its evenly spread points are within `distance` of `other`. Its start is not one
    /// of them: edges may leave a node together, but their heads must stay apart.
    pub fn points_near(&self, other: &Self, distance: f64) -> usize {
        if !self.bounds.grown(distance).meets(other.bounds) {
            return 0;
        }
        let is_near = |&point: &Point| {
            let mut near = other.segments_in(Rect::at(point).grown(distance));
            near.any(|segment| segment.distance_to(point) < distance)
        };
        let points = self.segments.iter().map(|(segment, _)| segment.1);
        points.filter(is_near).count()
    }

    fn segments_in(&self, area: Rect) -> impl Iterator<Item = Segment> {
        let count = if self.bounds.meets(area) { SEGMENTS } else { 0 };
        let segments = self.segments[..count].iter();
        segments.filter_map(move |&(segment, bounds)| bounds.meets(area).then_some(segment))
    }
}

/// De Casteljau's algorithm.
fn tangent([a, b, c, d]: [Point; 4], along: f64) -> (Point, Point) {
    let between = |from: Point, to: Point| from + (to - from) * along;
    let middle = between(b, c);
    let (before, after) = (
        between(between(a, b), middle),
        between(middle, between(c, d)),
    );
    (between(before, after), after - before)
}
