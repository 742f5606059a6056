//! A LaTeX document. It defines no commands, so a table or a picture can be pasted elsewhere.

mod diagram;
mod layout;
mod page;
mod table;
mod text;

use crate::document::{Block, Document, Prose};
use crate::machine::Machine;
use crate::table::Table;
use text::Breaks;

const PACKAGES: &str = r"\usepackage{array, graphicx, longtable, tikz}
\usetikzlibrary{automata, shapes.geometric}";

/// Latin Modern has better typewriter signs, but small installations lack it.
const FONTS: &str = r"\usepackage{iftex}
\ifPDFTeX\IfFileExists{lmodern.sty}{\usepackage[T1]{fontenc}\usepackage{lmodern}}{}\fi";

const OPENING: &str = r"\begin{document}
\raggedright\frenchspacing
\setlength{\parskip}{4pt}\setlength{\extrarowheight}{1pt}";

pub(super) fn render(document: &Document) -> String {
    let mut parts = vec![
        format!(
            "\\documentclass{{article}}\n\
             % The tables and pictures need only the next two lines.\n\
             {PACKAGES}\n{}\n{FONTS}",
            page::GEOMETRY
        ),
        OPENING.to_owned(),
        format!("\\section*{{{}}}", prose(&document.title)),
    ];
    let mut undrawn: Vec<&Machine> = document.machines.iter().collect();
    for block in &document.blocks {
        match block {
            Block::Heading(title) => parts.push(heading(title)),
            Block::Paragraph(paragraph) => parts.push(prose(paragraph)),
            Block::Table(table) => {
                if let Some(index) = undrawn.iter().position(|it| is_table_of(it, table)) {
                    parts.push(diagram::render(undrawn.remove(index)));
                }
                parts.push(table::render(table));
            }
        }
    }
    for machine in undrawn {
        parts.extend([heading(&machine.title), diagram::render(machine)]);
    }
    parts.join("\n\n") + "\n\n\\end{document}\n"
}

/// A table to paste into a document, under a comment that says what it needs.
pub(super) fn lone_table(table: &Table) -> String {
    let needs = r"% Needs \usepackage{array, graphicx, longtable}.";
    format!("{needs}\n{}\n", table::render(table))
}

fn is_table_of(machine: &Machine, table: &Table) -> bool {
    table.name == machine.title && table::lists_states(table)
}

fn heading(title: &str) -> String {
    let title = text::cell(title, Breaks::Allowed);
    format!("\\subsection*{{{}}}", title.source)
}

fn prose(prose: &Prose) -> String {
    prose.render(
        |words| text::words(words, Breaks::Allowed).source,
        |code| text::code(code, Breaks::Allowed).source,
    )
}
