//! A Mermaid flowchart, with a subgraph for each machine if there are several.

use lexloom_diagnostic::Diagnostic;

use crate::document::Document;
use crate::escape::escape;
use crate::machine::Machine;

/// The default of Mermaid's `maxEdges`.
const MAX_EDGES: usize = 500;

/// The default of Mermaid's `maxTextSize`, in UTF-16 code units.
const MAX_TEXT_SIZE: usize = 50_000;

pub(super) fn render(document: &Document) -> String {
    let mut lines = vec!["flowchart LR".to_owned()];
    if let [only] = &document.machines[..] {
        lines.extend(statements(only, "s").map(|line| format!("  {line}")));
    } else {
        // Mermaid draws the last subgraph first.
        for (number, machine) in document.machines.iter().enumerate().rev() {
            lines.push(format!(
                "  subgraph m{number}[\"{}\"]",
                plain(&machine.title)
            ));
            lines.push("    direction LR".to_owned());
            lines.extend(
                statements(machine, &format!("m{number}_")).map(|line| format!("    {line}")),
            );
            lines.push("  end".to_owned());
        }
    }
    lines.push("  classDef entry fill:none,stroke:none".to_owned());
    if document
        .machines
        .iter()
        .flat_map(|machine| &machine.states)
        .any(|state| state.visited)
    {
        lines.push("  classDef visited fill:gold,color:black".to_owned());
    }
    lines.join("\n") + "\n"
}

/// Why Mermaid will refuse this flowchart, unless it is set up for larger ones.
pub(super) fn warning(flowchart: &str) -> Option<Diagnostic> {
    // Within a label `>` is escaped, so each of these is an edge.
    let edges = flowchart.matches("->").count();
    let size = flowchart.encode_utf16().count();
    let measures = [
        (edges, "edges", MAX_EDGES, "`maxEdges`"),
        (size, "characters", MAX_TEXT_SIZE, "`maxTextSize`"),
    ];
    let (excesses, settings): (Vec<_>, Vec<_>) = measures
        .into_iter()
        .filter(|&(count, _, limit, _)| count > limit)
        .map(|(count, unit, limit, setting)| {
            (format!("{count} {unit} (its limit is {limit})"), setting)
        })
        .unzip();
    if excesses.is_empty() {
        return None;
    }
    let (excesses, settings) = (excesses.join(" and "), settings.join(" and "));
    let warning = Diagnostic::new(format!("Mermaid will not draw a diagram of {excesses}"))
        .help("`--format dot` and `--format html` have no such limit")
        .help(format!(
            "or raise {settings} in the configuration of what draws it; \
             a diagram cannot do so itself"
        ));
    Some(warning)
}

fn statements(machine: &Machine, prefix: &str) -> impl Iterator<Item = String> {
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    for (index, state) in machine.states.iter().enumerate() {
        let caption: Vec<String> = state.caption().into_iter().map(plain).collect();
        let caption = caption.join("<br>");
        let shape = match state.accepts {
            None => format!("((\"{caption}\"))"),
            Some(_) => format!("(((\"{caption}\")))"),
        };
        let class = if state.visited { ":::visited" } else { "" };
        nodes.push(format!("{prefix}{index}{shape}{class}"));
        if let Some(start) = &state.start {
            let text = plain(if start.is_empty() { "start" } else { start });
            edges.push(format!(
                "{prefix}{index}_in[\"{text}\"]:::entry --> {prefix}{index}"
            ));
        }
        for arrow in &state.arrows {
            let label = &machine.labels[arrow.label];
            let line = if label.silent { "-.->" } else { "-->" };
            edges.push(format!(
                "{prefix}{index} {line}|\"{}\"| {prefix}{}",
                plain(&label.caption()),
                arrow.target
            ));
        }
    }
    nodes.into_iter().chain(edges)
}

/// Labels pass through Markdown and HTML, so most punctuation is written as an entity code.
fn plain(text: &str) -> String {
    let escaped = escape(text, |character| {
        let reserved = character.is_ascii_punctuation() && !"[],-^{}".contains(character);
        reserved.then(|| format!("#{};", u32::from(character)))
    });
    match escaped.strip_prefix('-') {
        Some(rest) => format!("#45;{rest}"),
        None => escaped,
    }
}
