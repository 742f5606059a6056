//! Patterns, names and input stay plain text in every format.

use lexloom_inspect::{ExplainOptions, InspectOptions, explain, inspect};
use lexloom_render::{Format, Stage};

use crate::{compiled, difference, regex, table};

const AWKWARD: &str = "=</script><script>\"'|\\`&lt;\u{1B}[0m\n";

/// One state with an awkward name, and a column for each awkward symbol.
const TABLE: &str =
    "state,=,\"\"\"\",|,\\,<\n->*<script>,<script>,<script>,<script>,<script>,<script>";

fn nfa(format: Format) -> String {
    let options = ExplainOptions {
        format,
        stage: Some(Stage::Nfa),
        ..Default::default()
    };
    explain(&table(TABLE), &options).unwrap()
}

#[test]
fn no_format_lets_a_tag_or_a_control_character_through() {
    let language = regex("=</script><script>\"'\\|\\\\`&lt;\u{1B}.*\n");
    let (grammar, stages) = compiled("Tag = \"</script><script>\"\nAny = /(?s:.)/");
    for format in Format::ALL {
        let input = Some(AWKWARD);
        let outputs = [
            explain(
                &language,
                &ExplainOptions {
                    format,
                    input,
                    ..Default::default()
                },
            )
            .unwrap(),
            inspect(
                &grammar,
                &stages,
                &InspectOptions {
                    format,
                    ..Default::default()
                },
            )
            .unwrap()
            .text,
            inspect(
                &grammar,
                &stages,
                &InspectOptions {
                    format,
                    input: input.map(str::as_bytes),
                    ..Default::default()
                },
            )
            .unwrap()
            .text,
        ];
        for output in outputs {
            assert!(!output.contains('\u{1B}'), "{format:?}");
            let own_tags = match format {
                Format::Text | Format::Csv | Format::Json => continue,
                Format::Markdown | Format::Dot | Format::Mermaid | Format::Latex => 0,
                Format::Html => 2,
            };
            assert_eq!(
                [
                    output.matches("<script").count(),
                    output.matches("</script").count()
                ],
                [own_tags; 2],
                "{format:?}"
            );
        }
    }
}

#[test]
fn a_name_cannot_hide_or_reorder_text() {
    let marks = ['\u{061C}', '\u{200B}', '\u{200F}', '\u{202E}', '\u{FEFF}'];
    let name = String::from_iter(marks);
    let language = table(&format!("state,a\n->*p{name}q,p{name}q"));
    for format in [
        Format::Text,
        Format::Markdown,
        Format::Csv,
        Format::Dot,
        Format::Mermaid,
    ] {
        let options = ExplainOptions {
            format,
            ..Default::default()
        };
        let output = explain(&language, &options).unwrap();
        assert!(
            output.contains("u{200b}") && !output.contains(marks),
            "{output}"
        );
    }
}

#[test]
fn csv_quotes_cells_and_starts_no_formula() {
    assert_eq!(
        nfa(Format::Csv).lines().next(),
        Some(r#"state,'=,"""",|,\,<"#)
    );
    assert_eq!(difference(&table(&nfa(Format::Csv)), &table(TABLE)), None);
}

#[test]
fn markdown_keeps_its_cells_apart() {
    assert_eq!(
        nfa(Format::Markdown).lines().nth(2),
        Some(r#"| state | = | " | \| | \\ | &lt; |"#)
    );
    assert_eq!(
        difference(&table(&nfa(Format::Markdown)), &table(TABLE)),
        None
    );
}

#[test]
fn diagram_labels_are_escaped() {
    let (dot, mermaid) = (nfa(Format::Dot), nfa(Format::Mermaid));
    assert!(
        dot.contains(r#"s0 [label="&lt;script&gt;", shape=doublecircle];"#),
        "{dot}"
    );
    assert!(
        dot.contains(r#"s0 -> s0 [label="[\"&lt;=\\\\|]"];"#),
        "{dot}"
    );
    assert!(
        mermaid.contains(r##"s0((("#60;script#62;")))"##),
        "{mermaid}"
    );
    assert!(
        mermaid.contains(r#"s0 -->|"[#34;#60;#61;#92;#92;#124;]"| s0"#),
        "{mermaid}"
    );
}
