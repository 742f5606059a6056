//! The JSON reader, the calculator, the templates, the CSV stream and the log reader.

use crate::example;

#[test]
fn json_prints_every_value() {
    let source =
        r#"{"a": [1.5e2, true, null, []], "b": {"c\n": "\u00e9\ud83e\udd80\/\"", "d": {}}}"#;
    let expected = r#"$.a[0] = 150
$.a[1] = true
$.a[2] = null
$.a[3] = []
$.b.c\n = "é🦀/\""
$.b.d = {}"#;
    assert_eq!(example!("json", [], source).unwrap(), expected);
}

#[test]
fn json_reads_the_sample_file() {
    fn leaves(value: &serde_json::Value) -> usize {
        match value {
            serde_json::Value::Array(items) => items.iter().map(leaves).sum::<usize>().max(1),
            serde_json::Value::Object(members) => {
                members.values().map(leaves).sum::<usize>().max(1)
            }
            _ => 1,
        }
    }
    let sample = serde_json::from_str(include_str!("../../data/sample.json")).unwrap();
    let printed = example!("json", ["data/sample.json"]).unwrap();
    assert_eq!(printed.lines().count(), leaves(&sample));
}

#[test]
fn a_byte_order_mark_is_skipped() {
    assert_eq!(example!("json", [], "\u{feff}1").unwrap(), "$ = 1");
    assert_eq!(
        example!("csv-check", [], "\u{feff}\"a\",b").unwrap(),
        "1 records of 2 fields in 8 bytes"
    );
    assert_eq!(
        example!("rust-tokens", [], "\u{feff}a").unwrap(),
        "1:2 Ident \"a\""
    );
}

#[test]
fn json_points_at_errors() {
    for (source, expected) in [
        ("", "1:1: expected a value"),
        ("[1,\n ]", "2:2: expected a value"),
        ("[1 2]", "1:4: expected `,` or a closing bracket"),
        ("{1: 2}", "1:2: expected a key"),
        ("{\"é\" 2}", "1:6: expected `:`"),
        ("[nul]", "1:2: \"nul\" is not JSON"),
        (r#" "\ud83e""#, "1:2: this string has a bad escape"),
        (r#" "\x""#, "1:2: this string has a bad escape"),
        (
            "[\"a\n",
            "1:2: this string is not closed, or holds a control character",
        ),
        ("01", "1:2: expected the end of input"),
        (&"[".repeat(100_000), "1:129: nested more than 128 deep"),
    ] {
        assert_eq!(
            example!("json", [], source),
            Err(format!("error at {expected}"))
        );
    }
    let missing = example!("json", ["missing.json"]).unwrap_err();
    assert!(
        missing.starts_with("error: cannot read missing.json: "),
        "{missing}"
    );
}

#[test]
fn the_calculator_knows_precedence() {
    for (source, expected) in [
        ("2 * (3 + sqrt(16)) ^ 2", "98"),
        ("10 - 3 - 2", "5"),
        ("2 ^ 3 ^ 2", "512"),
        ("-2 ^ 2 + 2 ^ -1", "-3.5"),
        ("1.5e1 / 2 * ln(1) + pi", "3.141592653589793"),
    ] {
        assert_eq!(example!("calculator", [source]).unwrap(), expected);
    }
}

#[test]
fn the_calculator_draws_its_errors() {
    let expected = "\
error: expected `)`, found end of input
  ┌─ input:1:11
  │
1 │ 2 * (3 + 4
  │     -     ^
  │     │
  │     opened here";
    let drawn = example!("calculator", ["2 * (3 + 4"]).unwrap_err();
    let lines: Vec<_> = drawn.lines().map(str::trim_end).collect();
    assert_eq!(lines.join("\n"), expected);

    for (source, message, column) in [
        ("1 + €", "expected a value, found `€`", 5),
        ("1 2", "expected end of input, found `2`", 3),
        ("sqrt 2", "expected `(`, found `2`", 6),
        ("1 + tau", "unknown name `tau`", 5),
        ("1 / (2 - 2)", "this has no finite value", 3),
        (&"(".repeat(10_000), "nested too deeply", 200),
    ] {
        let error = example!("calculator", [source]).unwrap_err();
        let heading = format!("error: {message}\n  ┌─ input:1:{column}\n");
        assert!(error.starts_with(&heading), "{error}");
    }
}

#[test]
fn templates_nest() {
    for (source, expected) in [
        (r#"Hi ${upper("dear ${name}")}!"#, "Hi DEAR ADA!"),
        (
            r#""$5" {a} \${name} ${ "} \" ${ "${name}" }" }"#,
            r#""$5" {a} ${name} } " Ada"#,
        ),
    ] {
        assert_eq!(
            example!("interpolation", [source, "name=Ada"]).unwrap(),
            expected
        );
    }
}

#[test]
fn templates_point_at_errors() {
    for (source, expected) in [
        ("a\n${b}", "2:3: `b` is not set; add the argument b=VALUE"),
        ("${\"a\"", "1:6: the input ends within `${…}`"),
        ("${\"a\" b}", "1:7: expected `}`"),
        ("${\"a}", "1:6: the input ends within a string"),
        ("${+}", "1:3: expected a name or a string"),
        ("a\\", "1:2: a backslash needs a character to escape"),
        (&"${\"".repeat(10_000), "1:603: nested too deeply"),
    ] {
        assert_eq!(
            example!("interpolation", [source]),
            Err(format!("error at {expected}"))
        );
    }
}

#[test]
fn csv_streams_more_than_its_cap() {
    let source = "1,\"é, \"\"b\"\"\nc\",,last\r\n".repeat(100_000);
    assert_eq!(
        example!("csv-check", [], source).unwrap(),
        "100000 records of 4 fields in 2300000 bytes"
    );
    assert_eq!(
        example!("csv-check", [], "a,b\n\n,").unwrap(),
        "2 records of 2 fields in 6 bytes"
    );
}

#[test]
fn csv_points_at_errors() {
    let stray_quote = format!("a\n\"{}", "b\n".repeat(1 << 20));
    for (source, expected) in [
        (&b"a,b\n\"c\nd\",e,f\n"[..], "3:7: 3 fields, not 2"),
        (b"a\"b\"", "1:2: a quote within a field"),
        (b"a\n\"b", "2:1: this quote is never closed"),
        (b"\"a\"\"b", "1:1: this quote is never closed"),
        (b"a\rb", "1:2: a carriage return needs a line feed after it"),
        (b"a\nb\xff", "invalid UTF-8 at byte 3"),
        (
            stray_quote.as_bytes(),
            "the token at byte 2 is still undecided after 1048576 bytes",
        ),
    ] {
        let error = example!("csv-check", [], source).unwrap_err();
        assert!(error.starts_with(&format!("error: {expected}")), "{error}");
    }
}

#[test]
fn the_log_reader_fills_fields_from_groups() {
    let expected = "\
/: 2 requests, 0 failed, 5120 bytes
/logo.png: 1 requests, 1 failed, 153 bytes
/search: 2 requests, 1 failed, 912 bytes
3 clients";
    assert_eq!(
        example!("access-log", ["data/access.log"]).unwrap(),
        expected
    );
}

#[test]
fn the_log_reader_points_at_errors() {
    let good = "::1 - - [1/Mar/2025:09:00:00 +0000] \"GET / HTTP/1.1\" 200 12";
    for (bad, expected) in [
        (
            good.replace("::1", "192.0.2.256"),
            "an address or a size is out of range",
        ),
        (
            format!("{good}{}", "0".repeat(20)),
            "an address or a size is out of range",
        ),
        (
            format!("{good} more"),
            "this line is not in the Common Log Format",
        ),
        (
            good.replace("200", "20"),
            "this line is not in the Common Log Format",
        ),
    ] {
        assert_eq!(
            example!("access-log", [], format!("{good}\r\n{bad}")),
            Err(format!("error at 2:1: {expected}"))
        );
    }
}

#[test]
fn highlight_colours_by_any_spec() {
    let shown = |spec, input: &str| {
        let output = example!("highlight", [spec], input);
        output.map(|text| text.replace("\x1B[0m", ">").replace("\x1B[", "<"))
    };
    assert_eq!(
        shown("specs/rust.loom", "struct name(1, \"é\"); // why").unwrap(),
        "<1;35mstruct> name(<36m1>, <32m\"é\">); <90m// why>"
    );
    assert_eq!(
        shown("specs/lua.loom", "if x @").unwrap(),
        "<1;35mif> x <41m@>"
    );
    let complaint = shown("data/sample.json", "").unwrap_err();
    assert!(complaint.contains("at line 1, column 1"), "{complaint}");
    assert!(example!("highlight", ["specs/json.loom"], b"\xFF").is_err());
}

#[test]
fn sql_keywords_changes_only_keywords() {
    let sql = "Select t.from, 'it''s in' from \"order\" -- and\nwhere ending /* or */ is null";
    assert_eq!(
        example!("sql-keywords", [], sql).unwrap(),
        "SELECT t.from, 'it''s in' FROM \"order\" -- and\nWHERE ending /* or */ IS NULL"
    );
    assert_eq!(
        example!("sql-keywords", [], "select 'a").unwrap_err(),
        "error at 1:8: this quote is never closed"
    );
}
