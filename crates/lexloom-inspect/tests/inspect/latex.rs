//! The LaTeX format: its text, and the geometry that its TikZ describes. `.ci/latex` runs TeX.

use std::collections::HashMap;

use lexloom_grammar::Limits;
use lexloom_inspect::{ExplainOptions, InspectOptions, compare_languages, explain, inspect};
use lexloom_notation::Language;
use lexloom_render::{Format, Stage};

use crate::{compiled, regex, stage, table, textbook, traced};

fn latex(language: &Language, stage: Option<Stage>, input: Option<&str>) -> String {
    let options = ExplainOptions {
        format: Format::Latex,
        stage,
        input,
        ..Default::default()
    };
    explain(language, &options).unwrap()
}

fn only(stage: Stage, language: &Language) -> String {
    latex(language, Some(stage), None)
}

fn of_lexer(spec: &str, options: InspectOptions<'_>) -> String {
    let (grammar, stages) = compiled(spec);
    let options = InspectOptions {
        format: Format::Latex,
        ..options
    };
    inspect(&grammar, &stages, &options).unwrap().text
}

#[track_caller]
fn assert_has(output: &str, part: &str) {
    assert!(output.contains(part), "no {part} in\n{output}");
}

fn between<'t>(text: &'t str, open: &str, close: &str) -> Option<&'t str> {
    Some(text.split_once(open)?.1.split_once(close)?.0)
}

fn environments(output: &str) -> Vec<&str> {
    let names = output.split(r"\begin{").skip(1);
    let names = names.filter_map(|rest| rest.split('}').next());
    names
        .filter(|name| !["document", "center"].contains(name))
        .collect()
}

fn table_rows(output: &str) -> impl Iterator<Item = Vec<&str>> {
    let rows = output.lines().filter_map(|line| line.strip_suffix(r" \\"));
    rows.map(|row| row.split(" & ").map(str::trim).collect())
}

#[test]
fn a_stage_is_a_picture_and_a_table_as_one_would_write_them() {
    let language = table("state a b\n->q0 {q0,q1} q0\nq1 - q2\n*q2 q0 -");
    let output = only(Stage::Nfa, &language);
    assert!(output.starts_with(r"\documentclass{article}"));
    assert_eq!(
        between(
            &output,
            "\\section*{NFA of \\texttt{table}}\n\n",
            "\n\n\\end{document}\n"
        )
        .unwrap(),
        r"\begin{center}
\begin{tikzpicture}[auto, >=stealth, semithick, inner sep=2pt, initial text=,
    every state/.style={minimum size=7mm}]
  \node[state, initial] (q0) at (0, 0) {$q_{0}$};
  \node[state] (q1) at (2.2, 0) {$q_{1}$};
  \node[state, accepting] (q2) at (4.4, 0) {$q_{2}$};
  \path[->] (q0) edge[loop above] node {a, b} (q0);
  \path[->] (q0) edge node {a} (q1);
  \path[->] (q1) edge node {b} (q2);
  \path[->] (q2) edge[bend left=20] node {a} (q0);
\end{tikzpicture}
\end{center}

\begin{center}
\begin{tabular}{r|ll}
  state & a & b \\
  \hline
  $\to$ $q_{0}$ & \{$q_{0}$,$q_{1}$\} & \{$q_{0}$\} \\
  $q_{1}$ & - & \{$q_{2}$\} \\
  $*$ $q_{2}$ & \{$q_{0}$\} & - \\
\end{tabular}
\end{center}"
    );
}

#[test]
fn each_diagram_stands_before_its_table() {
    let (picture, table) = ("tikzpicture", "tabular");
    assert_eq!(
        environments(&latex(&regex("(a|b)*abb"), None, None)),
        [picture, table, table, picture, table, table, picture, table]
    );
    let spec = "If = \"if\"\nName = /[a-z]+/";
    let output = of_lexer(spec, stage(Stage::Minimal));
    assert_eq!(environments(&output), [picture, table]);
    assert_has(&output, "initial, initial text={Main}");
    assert_has(&output, r"\\Name};");
}

#[test]
fn a_diagram_without_a_table_comes_last_under_its_name() {
    let sides = [&regex("a+"), &regex("a*")];
    let report = compare_languages(sides, Format::Latex, &Limits::default()).unwrap();
    assert_eq!(
        environments(&report.text),
        ["tabular", "tikzpicture", "tikzpicture"]
    );
    assert_has(&report.text, r"\subsection*{\texttt{a+}}");
}

#[test]
fn visited_states_are_filled() {
    let filled = |output: &str| -> Vec<String> {
        let nodes = output.lines().filter(|line| line.contains("fill="));
        nodes
            .filter_map(|node| Some(between(node, "(", ")")?.to_owned()))
            .collect()
    };
    let run = |input| latex(&regex("abc"), Some(Stage::Minimal), input);
    assert_eq!(filled(&run(Some("ab"))), ["A", "B", "C"]);
    assert_has(&run(Some("ab")), "passes through the filled states");
    assert!(!run(None).contains("fill"));
    let output = of_lexer("A = \"a\"\nB = \"b\"", traced("b"));
    assert_eq!(filled(&output), ["0", "2"]);
}

#[test]
fn every_character_is_printed_and_none_is_obeyed() {
    for (text, printed) in [
        (r"#$%&_{}", r"\#\$\%\&\_\{\}"),
        (r"\input", r"\textbackslash{}\textbackslash{}input"),
        (
            "^^M~",
            r"\textasciicircum{}\textasciicircum{}M\textasciitilde{}",
        ),
        ("---,,", "-{}-{}-,{},"),
        ("<<>", r"\textless{}\textless{}\textgreater{}"),
        (
            "!`''",
            r"!\textasciigrave{}\textquotesingle{}\textquotesingle{}",
        ),
        ("a   b", r"a \ \ b"),
        ("εΣ∅→", r"$\varepsilon$$\Sigma$$\emptyset$$\to$"),
        ("é中", r"é\textbackslash{}u\{4e2d\}"),
    ] {
        let output = latex(&regex("a"), Some(Stage::Nfa), Some(text));
        assert_has(
            &output,
            &format!(r"\texttt{{\symbol{{34}}{printed}\symbol{{34}}}}"),
        );
    }
    let output = latex(&textbook("a⁺ ∪ ε"), None, None);
    assert_has(&output, r"\texttt{a${}^+$ $\cup$ $\varepsilon$}");
    assert_has(&output, r"No symbol splits $\pi_{0}$.");
}

#[test]
fn a_name_becomes_neither_a_command_nor_part_of_a_path() {
    let name = "\\x);\u{202E}";
    let output = only(Stage::Nfa, &table(&format!("state,a\n->*{name},{name}")));
    assert_has(
        &output,
        r"(state-0) at (0, 0) {\texttt{\textbackslash{}x);\textbackslash{}u\{202e\}}};",
    );
    assert!(!output.contains(r"\x") && output.is_ascii(), "{output}");
}

#[test]
fn no_row_starts_with_what_the_row_before_would_swallow() {
    let output = latex(&regex(r"\* [a-c]"), None, Some("* b"));
    let firsts: Vec<&str> = table_rows(&output).map(|row| row[0]).collect();
    assert!(firsts.contains(&r"\texttt{*}") && firsts.contains(&r"\texttt{[ ]}"));
    assert!(!firsts.iter().any(|first| first.starts_with(['[', '*'])));
}

#[test]
fn a_long_table_breaks_across_pages_under_its_header() {
    let output = only(Stage::Nfa, &regex("a{30}"));
    assert_eq!(environments(&output), ["tikzpicture", "longtable"]);
    assert_has(&output, "state & a \\\\\n  \\hline\\endhead\n");
    assert_eq!(table_rows(&output).count(), 32);
}

#[test]
fn a_wide_table_shrinks_and_then_goes_on_below() {
    let with_columns = |count| {
        let header: String = (0..count).map(|index| format!(" w{index}")).collect();
        let text = format!("state{header}\n->*p{}", " p".repeat(count));
        only(Stage::Nfa, &table(&text))
    };
    let shrunk = with_columns(22);
    assert_eq!(environments(&shrunk), ["tikzpicture", "tabular"]);
    assert_has(&shrunk, r"\scriptsize");
    let split = with_columns(60);
    let headers: Vec<_> = table_rows(&split).step_by(2).collect();
    assert!(headers.iter().all(|it| it[0] == "state" && it.len() < 25));
    assert_eq!(headers.iter().map(|it| it.len() - 1).sum::<usize>(), 60);
}

#[test]
fn a_long_cell_wraps_and_a_tall_one_takes_several_rows() {
    let output = of_lexer(
        &format!("A = /{}/", ["z"; 1500].join("|")),
        InspectOptions::default(),
    );
    assert_has(&output, r">{\raggedright\arraybackslash}p{");
    assert_has(&output, r"z|\allowbreak{}z");
    let pieces = table_rows(&output).filter_map(|row| Some(row.get(2)?.matches('z').count()));
    let pieces: Vec<usize> = pieces.collect();
    assert_eq!(pieces.iter().sum::<usize>(), 1500);
    assert!(pieces.iter().all(|&piece| piece < 800), "{pieces:?}");
}

#[test]
fn no_line_outgrows_the_buffer_of_tex() {
    let output = latex(&regex("a"), None, Some(&"\\".repeat(10_000)));
    assert!(output.lines().all(|line| line.len() < 20_000));
}

#[test]
fn a_large_diagram_shrinks_then_turns_then_is_left_out() {
    let chain = |length| only(Stage::Minimal, &regex(&format!("a{{{length}}}")));
    let has =
        |output: &str| [r"\resizebox", r"\rotatebox", "tikzpicture}"].map(|it| output.contains(it));
    assert_eq!(has(&chain(3)), [false, false, true]);
    assert_eq!(has(&chain(10)), [true, false, true]);
    assert_eq!(has(&chain(30)), [true, true, true]);
    for length in [100, 400] {
        let output = chain(length);
        assert_eq!(environments(&output), ["longtable"]);
        assert_has(&output, &format!("{length} arrows is too large for a page"));
        assert_has(&output, "format dot");
    }
}

#[test]
fn an_arc_too_long_for_bend_has_its_control_points_written_out() {
    let output = only(Stage::Nfa, &regex("(a{28})*"));
    assert_eq!(output.matches(r"\draw").count(), 2, "{output}");
    assert!(!output.contains("bend"), "{output}");
}

type Point = [f64; 2];

/// The one `tikzpicture` of an output, whose states are all of the smallest size.
struct Picture<'t> {
    nodes: HashMap<&'t str, Point>,
    edges: Vec<&'t str>,
}

/// An edge as TikZ draws it.
struct Drawn {
    ends: [Point; 2],
    line: Vec<Point>,
    /// The middle of the label's nearest letter.
    label: Point,
}

const RADIUS: f64 = 0.35;

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn step([x, y]: Point, degrees: f64, length: f64) -> Point {
    let (sin, cos) = degrees.to_radians().sin_cos();
    [x + cos * length, y + sin * length]
}

fn direction(from: Point, to: Point) -> f64 {
    (to[1] - from[1]).atan2(to[0] - from[0]).to_degrees()
}

fn option(edge: &str, key: &str) -> Option<f64> {
    let value = edge.split_once(key)?.1.split([',', ']']).next()?;
    value.parse().ok()
}

fn point(text: &str) -> Option<Point> {
    let (x, y) = text.split_once(", ")?;
    Some([x.parse().ok()?, y.parse().ok()?])
}

fn on_curve([a, b, c, d]: [Point; 4], time: f64) -> Point {
    let mix = |from: f64, to: f64| from + (to - from) * time;
    let of_three = |a, b, c| mix(mix(a, b), mix(b, c));
    [0, 1].map(|i| mix(of_three(a[i], b[i], c[i]), of_three(b[i], c[i], d[i])))
}

fn samples(curve: [Point; 4]) -> impl Iterator<Item = Point> {
    (0..=100).map(move |time| on_curve(curve, f64::from(time) / 100.0))
}

impl<'t> Picture<'t> {
    fn read(output: &'t str) -> Self {
        let body = between(output, "7mm}]\n", r"\end{tikzpicture}").unwrap();
        let commands = body.split_terminator(";\n");
        let (nodes, edges): (Vec<_>, _) = commands.partition(|it| it.starts_with(r"  \node"));
        let node = |line| {
            Some((
                between(line, "(", ")")?,
                point(between(line, "at (", ")")?)?,
            ))
        };
        let nodes = nodes.into_iter().map(|it| node(it).unwrap()).collect();
        Self { nodes, edges }
    }

    fn draw(&self, edge: &str) -> Drawn {
        let places = edge.split('(').filter_map(|it| it.split_once(')'));
        let place = |text| point(text).unwrap_or_else(|| self.nodes[text]);
        let (places, joints): (Vec<_>, Vec<_>) = places.map(|(at, on)| (place(at), on)).unzip();
        if let [from, to] = places[..] {
            return arc(edge, from, to);
        }
        let (mut line, mut at) = (Vec::new(), 0);
        while !joints[at].contains("node at") {
            let steps = if joints[at].contains("controls") {
                [0, 1, 2, 3]
            } else {
                [0, 0, 1, 1]
            };
            line.extend(samples(steps.map(|step| places[at + step])));
            at += steps[3];
        }
        let (ends, label) = ([places[0], places[at]], places[at + 1]);
        Drawn { ends, line, label }
    }
}

/// What TikZ makes of an `edge` with its options.
fn arc(edge: &str, from: Point, to: Point) -> Drawn {
    let (out, back, looseness) = if from == to {
        let side = if edge.contains("above") { 90.0 } else { 270.0 };
        (side + 15.0, side - 15.0, 8.0)
    } else {
        let [left, right] = ["left=", "right="].map(|it| option(edge, it).unwrap_or(0.0));
        let (ahead, bend) = (direction(from, to), left - right);
        (ahead + bend, ahead + 180.0 - bend, 1.0)
    };
    let (start, end) = (step(from, out, RADIUS), step(to, back, RADIUS));
    let reach = 0.3915 * looseness * distance(start, end);
    let curve = [start, step(start, out, reach), step(end, back, reach), end];
    let time = option(edge, "pos=").unwrap_or(0.5);
    let (at, next) = (on_curve(curve, time), on_curve(curve, time + 1e-6));
    let side = if edge.contains("swap") { -90.0 } else { 90.0 };
    // `auto` anchors a label by a corner, unless the edge is level or upright there.
    let away = step([0.0; 2], direction(at, next) + side, 1.0);
    let [x, y] = away.map(|part| f64::from(part.abs() > 0.05) * part.signum());
    Drawn {
        ends: [from, to],
        line: samples(curve).collect(),
        label: [at[0] + 0.15 * x, at[1] + 0.2 * y],
    }
}

#[track_caller]
fn assert_clear(output: &str) {
    let picture = Picture::read(output);
    assert!(!picture.edges.is_empty(), "{output}");
    let edges = Vec::from_iter(picture.edges.iter().map(|&it| (it, picture.draw(it))));
    for (edge, Drawn { ends, line, label }) in &edges {
        let avoids = |point, room| line.iter().all(|&it| distance(it, point) > room);
        for &node in picture.nodes.values() {
            let is_passed = ends.contains(&node) || avoids(node, RADIUS);
            assert!(is_passed, "{edge} meets {node:?} in\n{output}");
            assert!(distance(*label, node) > RADIUS, "{edge} in\n{output}");
        }
        for (other, drawn) in edges.iter().filter(|(other, _)| other != edge) {
            let is_apart = distance(*label, drawn.label) > 0.25 && avoids(drawn.label, 0.2);
            assert!(is_apart, "{edge} and {other} in\n{output}");
        }
    }
}

#[test]
fn thompsons_nfa_runs_from_left_to_right_but_for_the_repetition() {
    let output = only(Stage::Nfa, &regex("(a|b)*abb"));
    let picture = Picture::read(&output);
    let leftwards = picture.edges.iter().filter_map(|edge| {
        let [from, to] = picture.draw(edge).ends;
        between(edge, "(", ")").filter(|_| to[0] <= from[0])
    });
    assert_eq!(leftwards.collect::<Vec<_>>(), ["7"]);
}

#[test]
fn the_same_automaton_gives_the_same_picture() {
    let picture = || only(Stage::Dfa, &regex("(a|b)*a(a|b)(a|b)(a|b)"));
    let first = picture();
    assert_clear(&first);
    assert!((0..8).all(|_| picture() == first));
}

#[test]
fn lone_states_and_several_starts_are_drawn() {
    let lone = only(Stage::Nfa, &table("state a\n->*p -"));
    assert_eq!(Picture::read(&lone).nodes["p"], [0.0, 0.0]);
    let output = only(
        Stage::Nfa,
        &table("state a b\n->p q p\n->*q p -\nr r s\ns - -\nt - -"),
    );
    assert_clear(&output);
    let nodes = Picture::read(&output).nodes;
    assert_eq!((nodes.len(), nodes["p"][0], nodes["q"][0]), (5, 0.0, 0.0));
}

#[test]
fn nothing_overlaps_in_the_usual_exercises() {
    for pattern in [
        "(a|b)*abb",
        "a*|b*",
        "((a*)*b?)+",
        "a|b|cde",
        "(0|1(01*0)*1)*",
        "(a|b|c)*abc",
        "(a|b)*a(a|b)(a|b)",
    ] {
        for stage in [Stage::Nfa, Stage::Dfa, Stage::Minimal] {
            assert_clear(&only(stage, &regex(pattern)));
        }
    }
}

#[test]
fn nothing_overlaps_in_random_automata() {
    let mut seed = 1_u64;
    let mut below = |bound: u64| {
        seed = seed * 48_271 % 0x7FFF_FFFF;
        seed % bound
    };
    let mut lanes = 0;
    for sample in 0..60 {
        let states = 1 + sample % 12;
        let mut text = format!("state a b {}\n", ["c", "ε"][below(2) as usize]);
        for state in 0..states {
            let start = if state == 0 || below(10) == 0 {
                "->*"
            } else {
                ""
            };
            let [a, b, c] = [(); 3].map(|()| below(states));
            text += &format!("{start}{state} {a} {b} {c}\n");
        }
        let output = only(Stage::Nfa, &table(&text));
        assert_clear(&output);
        lanes += output.matches(r"\draw").count();
    }
    assert!(lanes > 0, "no automaton was dense enough to need a lane");
}
