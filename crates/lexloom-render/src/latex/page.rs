//! The room on a page. Every length in this renderer is in centimetres.

pub(super) const GEOMETRY: &str = r"\usepackage[a4paper, margin=2cm]{geometry}";

pub(super) const WIDTH: f64 = 17.0;
pub(super) const HEIGHT: f64 = 25.7;

/// TeX's point.
pub(super) const POINT: f64 = 2.54 / 72.27;

/// From one line of text to the next.
pub(super) const LINE: f64 = 12.0 * POINT;
