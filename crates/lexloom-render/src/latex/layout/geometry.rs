//! Points, boxes and curves. As in TikZ, `y` grows upwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// Turned anticlockwise about the origin.
    pub fn turned(self, degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self::new(self.x * cos - self.y * sin, self.x * sin + self.y * cos)
    }

    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn unit(self) -> Self {
        self * self.length().recip()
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
    fn has_on_its_left(self, point: Point) -> bool {
        let (ahead, aside) = (self.1 - self.0, point - self.0);
        ahead.x * aside.y > ahead.y * aside.x
    }

    pub fn crosses(self, other: Self) -> bool {
        self.separates(other) && other.separates(self)
    }

    pub fn meets(self, rect: Rect) -> bool {
        let Rect { low, high } = rect;
        let falling = Self(Point::new(low.x, high.y), Point::new(high.x, low.y));
        rect.meets(Rect::at(self.0).join(Rect::at(self.1)))
            && (self.separates(Self(low, high)) || self.separates(falling))
    }

    fn separates(self, ends: Self) -> bool {
        self.has_on_its_left(ends.0) != self.has_on_its_left(ends.1)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Rect {
    pub low: Point,
    pub high: Point,
}

impl Rect {
    pub fn at(point: Point) -> Self {
        Self::around(point, Size::default())
    }

    pub fn around(centre: Point, size: Size) -> Self {
        let half = Point::new(size.width, size.height) * 0.5;
        Self {
            low: centre - half,
            high: centre + half,
        }
    }

    pub fn centre(self) -> Point {
        (self.low + self.high) * 0.5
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

    /// Where a ray from the centre leaves the ellipse that fills this box.
    pub fn on_ellipse(self, direction: Point) -> Point {
        let Size { width, height } = self.size();
        let in_diameters = Point::new(direction.x / width, direction.y / height);
        self.centre() + direction * (0.5 / in_diameters.length())
    }
}

/// A cubic Bézier curve: its start, its two control points and its end.
#[derive(Clone, Copy)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    /// The point at `along`, from 0 to 1, and the direction there, by De Casteljau's algorithm.
    pub fn tangent(self, along: f64) -> (Point, Point) {
        let Self([start, first, second, end]) = self;
        let between = |from: Point, to: Point| from + (to - from) * along;
        let middle = between(first, second);
        let before = between(between(start, first), middle);
        let after = between(middle, between(second, end));
        (between(before, after), after - before)
    }

    /// Short segments that follow it closely.
    pub fn segments(self) -> impl Iterator<Item = Segment> {
        const STEPS: u8 = 12;
        let point = move |step| self.tangent(f64::from(step) / f64::from(STEPS)).0;
        (0..STEPS).map(move |step| Segment(point(step), point(step + 1)))
    }
}
