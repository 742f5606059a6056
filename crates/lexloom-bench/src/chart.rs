//! A bar chart as SVG.

use crate::sections::throughput::Comparison;

const WIDTH: f64 = 720.0;
const LABEL_WIDTH: f64 = 140.0;
const LONGEST_BAR: f64 = 470.0;
const BAR_HEIGHT: f64 = 16.0;
const ROW_HEIGHT: f64 = 48.0;
const TOP: f64 = 64.0;

// The chart paints its own background, as a page's theme may differ from the system's.
const STYLE: &str = "\
text{font:13px system-ui,sans-serif;fill:#1f2328}.strong{font-weight:600}\
.paper{fill:#fff}.lexloom{fill:#0969da}.logos{fill:#8c959f}\
@media(prefers-color-scheme:dark){text{fill:#e6edf3}\
.paper{fill:#0d1117}.lexloom{fill:#4493f8}.logos{fill:#6e7681}}";

/// Lexloom's and logos's MB/s on each input, on one scale from zero.
pub fn svg(rows: &[Comparison], cpu: &str) -> String {
    let height = TOP + ROW_HEIGHT * rows.len() as f64;
    let fastest = rows
        .iter()
        .flat_map(|row| [row.lexloom, row.logos])
        .fold(0.0, f64::max);
    let title = escape(&format!(
        "Throughput in MB/s, one large buffer, one core of {cpu}"
    ));
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img">"#
        ),
        format!("<title>{title}</title><style>{STYLE}</style>"),
        r#"<rect class="paper" width="100%" height="100%" rx="6"/>"#.to_owned(),
        format!(r#"<text class="strong" x="16" y="24">{title}</text>"#),
    ];
    for (name, x) in [("Lexloom", LABEL_WIDTH), ("logos", LABEL_WIDTH + 96.0)] {
        lines.push(bar(&name.to_lowercase(), x, 36.0, BAR_HEIGHT, name));
    }
    for (index, row) in rows.iter().enumerate() {
        let y = TOP + ROW_HEIGHT * index as f64;
        let length = |speed: f64| speed / fastest * LONGEST_BAR;
        let ours = format!(
            r#"{:.0} <tspan class="strong">({:.1}×)</tspan>"#,
            row.lexloom,
            row.ratio()
        );
        lines.extend([
            format!(
                r#"<text x="{}" y="{}" text-anchor="end">{}</text>"#,
                LABEL_WIDTH - 10.0,
                y + BAR_HEIGHT + 5.0,
                escape(&row.input)
            ),
            bar("lexloom", LABEL_WIDTH, y, length(row.lexloom), &ours),
            bar(
                "logos",
                LABEL_WIDTH,
                y + BAR_HEIGHT + 2.0,
                length(row.logos),
                &format!("{:.0}", row.logos),
            ),
        ]);
    }
    lines.join("\n") + "\n</svg>\n"
}

fn bar(class: &str, x: f64, y: f64, length: f64, label: &str) -> String {
    let (label_x, label_y) = (x + length + 6.0, y + BAR_HEIGHT - 3.0);
    format!(
        r#"<rect class="{class}" x="{x}" y="{y}" width="{length:.1}" height="{BAR_HEIGHT}" rx="2"/><text x="{label_x:.1}" y="{label_y}">{label}</text>"#
    )
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
