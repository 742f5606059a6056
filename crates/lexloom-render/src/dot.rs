//! Graphviz's DOT: one graph, with a cluster for each machine if there are several.

use crate::document::Document;
use crate::escape::{entity, escape};
use crate::machine::Machine;

/// Graphviz refuses a string of more than 16 KB.
const LONGEST_LABEL: usize = 500;

pub(super) fn render(document: &Document) -> String {
    let mut lines = vec![
        "digraph {".to_owned(),
        format!(
            "  graph [rankdir=LR, fontname=Helvetica, labelloc=t, label={}];",
            quoted(&[&document.title.plain()])
        ),
        "  node [shape=circle, fontname=Helvetica, fontsize=11];".to_owned(),
        "  edge [fontname=Courier, fontsize=11, arrowsize=0.7];".to_owned(),
    ];
    if let [only] = &document.machines[..] {
        lines.extend(statements(only, "s").map(|line| format!("  {line}")));
    } else {
        // Left to right, Graphviz stacks clusters from the bottom up.
        for (number, machine) in document.machines.iter().enumerate().rev() {
            lines.push(format!("  subgraph cluster_{number} {{"));
            lines.push(format!(
                "    graph [color=gray, label={}];",
                quoted(&[&machine.title])
            ));
            lines.extend(
                statements(machine, &format!("m{number}_")).map(|line| format!("    {line}")),
            );
            lines.push("  }".to_owned());
        }
    }
    lines.join("\n") + "\n}\n"
}

fn statements(machine: &Machine, prefix: &str) -> impl Iterator<Item = String> {
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    for (index, state) in machine.states.iter().enumerate() {
        let caption = state.caption();
        let label = quoted(&caption);
        let shape = match state.accepts.as_deref() {
            None if caption.len() > 1 => ", shape=ellipse",
            None => "",
            Some("") => ", shape=doublecircle",
            Some(_) => ", shape=ellipse, peripheries=2",
        };
        let fill = if state.visited {
            ", style=filled, fillcolor=gold"
        } else {
            ""
        };
        nodes.push(format!("{prefix}{index} [label={label}{shape}{fill}];"));
        if let Some(start) = &state.start {
            nodes.push(format!(
                "{prefix}{index}_in [shape=none, width=0, label={}];",
                quoted(&[start])
            ));
            edges.push(format!("{prefix}{index}_in -> {prefix}{index};"));
        }
        for arrow in &state.arrows {
            let label = &machine.labels[arrow.label];
            let style = if label.silent { ", style=dashed" } else { "" };
            let text = quoted(&[&label.caption()]);
            edges.push(format!(
                "{prefix}{index} -> {prefix}{} [label={text}{style}];",
                arrow.target
            ));
        }
    }
    nodes.into_iter().chain(edges)
}

fn quoted(lines: &[&str]) -> String {
    let escaped = lines.iter().map(|line| {
        let mut shown: String = line.chars().take(LONGEST_LABEL).collect();
        shown.extend((shown.len() < line.len()).then_some('…'));
        escape(&shown, |character| match character {
            '"' | '\\' => Some(format!("\\{character}")),
            _ => entity(character),
        })
    });
    format!("\"{}\"", escaped.collect::<Vec<_>>().join("\\n"))
}
