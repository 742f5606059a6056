//! A bar chart as SVG.

use crate::comparison::Summary;

const WIDTH: f64 = 780.0;
const LABEL_WIDTH: f64 = 260.0;
const LONGEST_BAR: f64 = 460.0;
const BAR_HEIGHT: f64 = 16.0;
const ROW_HEIGHT: f64 = 22.0;
const TOP: f64 = 80.0;
const MARGIN: f64 = 16.0;

// The chart paints its own background, as a page's theme may differ from the system's.
const STYLE: &str = "\
text{font:13px system-ui,sans-serif;fill:#1f2328}.strong{font-weight:600}\
.paper{fill:#fff}.faster{fill:#0969da}.slower{fill:#bc4c00}line{stroke:#1f2328}\
@media(prefers-color-scheme:dark){text{fill:#e6edf3}\
.paper{fill:#0d1117}.faster{fill:#4493f8}.slower{fill:#f0883e}line{stroke:#e6edf3}}";

/// Each shape's ratio to logos, on one scale from zero, with a line where they are level.
pub fn svg(summaries: &[Summary], cpu: &str) -> String {
    let bottom = TOP + ROW_HEIGHT * summaries.len() as f64;
    let height = bottom + MARGIN;
    let highest = summaries.iter().map(|row| row.mean).fold(1.0, f64::max);
    let unit = LONGEST_BAR / highest;
    let (level, line_top) = (LABEL_WIDTH + unit, TOP - 6.0);
    let title = "Lexloom's throughput over logos's";
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img">"#
        ),
        format!("<title>{title}</title><style>{STYLE}</style>"),
        r#"<rect class="paper" width="100%" height="100%" rx="6"/>"#.to_owned(),
        format!(r#"<text class="strong" x="{MARGIN}" y="24">{title}</text>"#),
        format!(
            r#"<text x="{MARGIN}" y="42">One core of {}</text>"#,
            escape(cpu)
        ),
    ];
    for (index, summary) in summaries.iter().enumerate() {
        lines.push(row(summary, TOP + ROW_HEIGHT * index as f64, unit));
    }
    lines.extend([
        format!(r#"<line x1="{level:.1}" y1="{line_top}" x2="{level:.1}" y2="{bottom}"/>"#),
        format!(
            r#"<text x="{level:.1}" y="{}" text-anchor="middle">logos = 1.0</text>"#,
            line_top - 6.0
        ),
    ]);
    lines.join("\n") + "\n</svg>\n"
}

/// `unit` is the length of a bar for a ratio of one.
fn row(Summary { shape, mean, .. }: &Summary, y: f64, unit: f64) -> String {
    let name = escape(&shape.replace('`', ""));
    let class = if *mean < 1.0 { "slower" } else { "faster" };
    let length = mean * unit;
    let (name_x, baseline) = (LABEL_WIDTH - 10.0, y + BAR_HEIGHT - 3.0);
    // A short bar's figure stands past the line, which would otherwise cross it out.
    let figure_x = LABEL_WIDTH + length.max(unit) + 6.0;
    [
        format!(r#"<text x="{name_x}" y="{baseline}" text-anchor="end">{name}</text>"#),
        format!(r#"<rect class="{class}" x="{LABEL_WIDTH}" y="{y}" width="{length:.1}" height="{BAR_HEIGHT}" rx="2"/>"#),
        format!(r#"<text x="{figure_x:.1}" y="{baseline}">{mean:.2}</text>"#),
    ]
    .concat()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
