//! A machine as a `tikzpicture`, written as one would by hand with the `automata` library.

use std::collections::{BTreeMap, HashSet};
use std::f64::consts::SQRT_2;

use lexloom_diagnostic::counted;

use super::layout::{self, Arc, Curve, Edge, Graph, Node, Point, Route, Shape, Size};
use super::page::{self, POINT};
use super::text::{self, Breaks, Tex};
use crate::machine::{Label, Machine, State};

/// More than this are past reading on a page. The two bounds also bound the time for the layout.
const MOST_STATES: usize = 150;

/// Beyond one arrow for each state. These are the ones that have to cross the picture.
const MOST_EXTRA_ARROWS: usize = 60;

/// A picture that would have to shrink further is left out. That keeps it well within TeX's
/// largest dimension.
const SMALLEST_SCALE: f64 = 0.25;

/// A picture that would have to shrink further is turned on its side, if that gains enough.
const SMALLEST_UPRIGHT_SCALE: f64 = 0.35;
const LEAST_GAIN_FROM_TURNING: f64 = 1.2;

/// A wider picture may not fit the notes that it is pasted into.
const NARROW_PAGE: f64 = 11.0;

/// The part of a page's height that a picture may take.
const TALLEST: f64 = 0.85;

/// In characters. A longer label ends in an ellipsis.
const LONGEST_LABEL: usize = 32;

/// The two lengths below repeat what these options tell TikZ.
const OPTIONS: &str = "auto, >=stealth, semithick, inner sep=2pt, initial text=,
    every state/.style={minimum size=7mm}";
const PADDING: f64 = 2.0 * POINT;
const SMALLEST_DIAMETER: f64 = 0.7;

const TEXT_HEIGHT: f64 = 8.0 * POINT;

/// A state with a wider name is an ellipse.
const WIDEST_IN_A_CIRCLE: f64 = 0.8;

const OTHER_FORMATS: &str = r"\texttt{-{}-format dot} or \texttt{-{}-format html}";

const FILLED_STATES: &str = r"\par\nopagebreak\smallskip\footnotesize
The text passes through the filled states.
";

pub(super) fn render(machine: &Machine) -> String {
    let arrows = arrows(machine);
    picture(machine, &arrows).unwrap_or_else(|| {
        let (states, arrows) = (counted(machine.states.len(), "state"), counted(arrows.len(), "arrow"));
        format!("The diagram of {states} and {arrows} is too large for a page. Draw it with {OTHER_FORMATS}.")
    })
}

fn picture(machine: &Machine, arrows: &Arrows<'_>) -> Option<String> {
    let states = machine.states.len();
    if states > MOST_STATES || arrows.len() > states + MOST_EXTRA_ARROWS {
        return None;
    }
    let (edges, labels): (_, Vec<String>) = arrows
        .iter()
        .map(|(&ends, labels)| edge(ends, labels))
        .unzip();
    let (nodes, looks): (_, Vec<Look>) = machine.states.iter().map(node).unzip();
    let graph = Graph { nodes, edges };
    let layout = layout::arrange(&graph);
    let names = node_names(machine);
    let mut lines = vec![format!("\\begin{{tikzpicture}}[{OPTIONS}]")];
    for ((look, name), at) in looks.iter().zip(&names).zip(&layout.centres) {
        let Look { options, caption } = look;
        let at = coordinate(*at);
        lines.push(format!(
            "  \\node[{options}] ({name}) at {at} {{{caption}}};"
        ));
    }
    for ((edge, label), route) in graph.edges.iter().zip(&labels).zip(&layout.routes) {
        lines.push(path(&names[edge.from], &names[edge.to], label, route));
    }
    lines.push(r"\end{tikzpicture}".to_owned());
    let picture = fitted(lines.join("\n"), layout.size)?;
    let has_run = machine.states.iter().any(|state| state.visited);
    let remark = if has_run { FILLED_STATES } else { "" };
    Some(format!(
        "\\begin{{center}}\n{picture}\n{remark}\\end{{center}}"
    ))
}

/// The labels of the arrows from each state to each other.
type Arrows<'m> = BTreeMap<(usize, usize), Vec<&'m Label>>;

fn arrows(machine: &Machine) -> Arrows<'_> {
    let mut arrows = Arrows::new();
    for (from, state) in machine.states.iter().enumerate() {
        for arrow in &state.arrows {
            let labels = arrows.entry((from, arrow.target)).or_default();
            labels.push(&machine.labels[arrow.label]);
        }
    }
    arrows
}

fn edge((from, to): (usize, usize), labels: &[&Label]) -> (Edge, String) {
    let captions: Vec<String> = labels.iter().map(|label| label.caption()).collect();
    let label = shortened(&captions.join(", "));
    let edge = Edge {
        from,
        to,
        label: padded(label.width, 1),
        silent: labels.iter().all(|label| label.silent),
    };
    (edge, label.source)
}

/// What TikZ is told of a state.
struct Look {
    options: String,
    caption: String,
}

fn node(state: &State) -> (Node, Look) {
    let lines: Vec<Tex> = state.caption().into_iter().map(shortened).collect();
    let width = lines.iter().map(|line| line.width).fold(0.0, f64::max);
    let text = padded(width, lines.len());
    let is_circle = lines.len() == 1 && width <= WIDEST_IN_A_CIRCLE;
    let diameter = |side: f64| match is_circle {
        true => text.width.hypot(text.height).max(SMALLEST_DIAMETER),
        false => (side * SQRT_2).max(SMALLEST_DIAMETER),
    };
    let start = state.start.as_deref().map(shortened);
    let start_text = start.as_ref().filter(|it| !it.source.is_empty());
    let start_text = start_text.map(|it| format!("initial text={{{}}}", it.source));
    let options = [
        Some("state"),
        start.as_ref().map(|_| "initial"),
        start_text.as_deref(),
        state.accepts.as_ref().map(|_| "accepting"),
        (!is_circle).then_some("ellipse"),
        (lines.len() > 1).then_some("align=center"),
        state.visited.then_some("fill=yellow!40"),
    ];
    let lines: Vec<String> = lines.into_iter().map(|line| line.source).collect();
    let look = Look {
        options: options.into_iter().flatten().collect::<Vec<_>>().join(", "),
        caption: lines.join(r"\\"),
    };
    let node = Node {
        size: Size {
            width: diameter(text.width),
            height: diameter(text.height),
        },
        start_label: start.map(|label| padded(label.width, 1)),
    };
    (node, look)
}

fn shortened(label: &str) -> Tex {
    let mut shown: String = label.chars().take(LONGEST_LABEL).collect();
    shown.extend((shown.len() < label.len()).then_some('…'));
    text::cell(&shown, Breaks::Never)
}

fn padded(width: f64, lines: usize) -> Size {
    Size {
        width: width + 2.0 * PADDING,
        height: TEXT_HEIGHT + (lines as f64 - 1.0) * page::LINE + 2.0 * PADDING,
    }
}

/// The states' own names where TikZ can take them, and numbers otherwise.
fn node_names(machine: &Machine) -> Vec<String> {
    let mut seen = HashSet::new();
    let names = machine.states.iter().enumerate().map(|(index, state)| {
        let is_simple = (1..=LONGEST_LABEL).contains(&state.name.len())
            && state.name.chars().all(|c| c.is_ascii_alphanumeric());
        if is_simple && seen.insert(&state.name) {
            state.name.clone()
        } else {
            format!("state-{index}")
        }
    });
    names.collect()
}

/// To a tenth of a millimetre, and never `-0`.
fn coordinate(point: Point) -> String {
    let [x, y] = [point.x, point.y].map(|length| (length * 100.0).round() / 100.0 + 0.0);
    format!("({x}, {y})")
}

/// The command that draws an arrow and its label.
fn path(from: &str, to: &str, label: &str, route: &Route) -> String {
    let (edge_options, label_options) = match &route.shape {
        Shape::Loop { above: true } => ("[loop above]".to_owned(), String::new()),
        Shape::Loop { above: false } => ("[loop below]".to_owned(), String::new()),
        Shape::Arc(arc) => (bend_options(arc.bend), label_options(arc)),
        Shape::Lane(curves) => {
            let (start, at) = (coordinate(curves[0].0[0]), coordinate(route.label.centre()));
            let curves: String = curves.iter().map(curve_to).collect();
            return format!(
                "  \\draw[->] ({from}) -- {start}{curves} -- ({to}) node at {at} {{{label}}};"
            );
        }
    };
    format!("  \\path[->] ({from}) edge{edge_options} node{label_options} {{{label}}} ({to});")
}

fn curve_to(&Curve(points): &Curve) -> String {
    let is_level = points.iter().all(|it| (it.y - points[0].y).abs() < 0.005);
    let [_, first, second, end] = points.map(coordinate);
    match is_level {
        true => format!(" -- {end}"),
        false => format!("\n    .. controls {first} and {second} .. {end}"),
    }
}

fn bend_options(degrees: f64) -> String {
    match degrees {
        0.0 => String::new(),
        ..0.0 => format!("[bend right={}]", -degrees),
        _ => format!("[bend left={degrees}]"),
    }
}

fn label_options(arc: &Arc) -> String {
    match (arc.label_on_the_left, arc.label_along) {
        (true, 0.5) => String::new(),
        (false, 0.5) => "[swap]".to_owned(),
        (true, along) => format!("[pos={along}]"),
        (false, along) => format!("[swap, pos={along}]"),
    }
}

/// The picture within what shrinks it to the page, unless it would be too small to read.
fn fitted(mut picture: String, mut size: Size) -> Option<String> {
    let room = page::HEIGHT * TALLEST;
    let scale = |size: Size| (page::WIDTH / size.width).min(room / size.height);
    let turned = Size {
        width: size.height,
        height: size.width,
    };
    let mut wrap = |command: &str| picture = format!("{command}{{%\n{picture}}}");
    let gains_enough = scale(turned) > scale(size) * LEAST_GAIN_FROM_TURNING;
    if scale(size) < SMALLEST_SCALE || scale(size) < SMALLEST_UPRIGHT_SCALE && gains_enough {
        wrap(r"\rotatebox{90}");
        size = turned;
    }
    if size.height > room {
        wrap(&format!(r"\resizebox*{{!}}{{{TALLEST}\textheight}}"));
    }
    if size.width > NARROW_PAGE {
        wrap(r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}");
    }
    (scale(size) >= SMALLEST_SCALE).then_some(picture)
}
