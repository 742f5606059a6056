//! Grammars that are not to be trusted.

use lexloom::runtime::{Grammar, Limits, Rule};

use crate::{load, refusal, tokens};

#[test]
fn a_spec_can_raise_no_limit_but_its_caller_can() {
    type Set = fn(Limits, usize) -> Limits;
    let deep = format!("A = /{}a{}/", "(".repeat(300), ")".repeat(300));
    let long = format!("#{}\nA = /a/", " ".repeat(17 << 20));
    let cases: [(&str, Set, usize, &str); 4] = [
        ("nesting", Limits::nesting, 400, &deep),
        ("repetition", Limits::repetition, 20_000, "A = /a{10001}/"),
        (
            "dfa_states",
            Limits::dfa_states,
            99_000,
            "A = /[ab]*a[ab]{14}/",
        ),
        ("file_bytes", Limits::file_bytes, 20 << 20, &long),
    ];
    for (name, set, enough, rule) in cases {
        let spec = format!("limit {name} = {enough}\n{rule}");
        let error = Grammar::from_spec_with_limits(&spec, &Limits::new()).unwrap_err();
        let help = format!("only the program that loads this can raise `{name}`");
        assert!(error.to_string().ends_with(&help), "{error}");
        let by_default = Grammar::from_spec(&spec).unwrap_err();
        assert_eq!(by_default.to_string(), error.to_string());
        assert!(Grammar::from_trusted_spec(&spec).is_ok(), "{name}");
        let lowered = format!("limit {name} = 1\n{rule}");
        assert!(Grammar::from_spec_with_limits(&lowered, &set(Limits::new(), enough)).is_ok());
    }
    let spec = "limit nfa_states = 9_000 \n A = /a{100}/";
    let message = refusal(Grammar::from_spec_with_limits(
        spec,
        &Limits::new().nfa_states(50),
    ));
    assert_eq!(message, "`A` takes the NFA past its limit of 50 states");
}

#[test]
fn a_spec_can_lower_a_limit_that_its_caller_has_not_set() {
    let spec = "limit mode_depth = 1 \n A = \"a\" -> push(Main)";
    let lexed = |limits| {
        tokens(
            &Grammar::from_spec_with_limits(spec, &limits).unwrap(),
            "aa",
        )
    };
    assert_eq!(lexed(Limits::new()), "A(a) <this is nested too deeply>(a)");
    assert_eq!(lexed(Limits::new().mode_depth(2)), "A(a) A(a)");
}

#[test]
fn the_deepest_patterns_load_on_a_small_stack() {
    let work = || {
        let limits = Limits::new().nesting(1_000);
        for (open, close) in [("(", ")"), ("(b|", ")"), ("[", "]"), ("(?i:", ")+")] {
            let nested = |depth| format!("{}a{}", open.repeat(depth), close.repeat(depth));
            let build = |depth| {
                let mut builder = Grammar::builder();
                builder
                    .limits(&limits)
                    .token("A", Rule::regex(nested(depth)))
                    .build()
            };
            let deepest = [1_000, 999, 499, 332]
                .into_iter()
                .find_map(|it| build(it).ok());
            assert_eq!(tokens(&deepest.unwrap(), "a"), "A(a)");
            let error = Grammar::from_spec(&format!("A = /{}/", nested(100_000))).unwrap_err();
            assert!(error.to_string().contains("nesting"));
        }
    };
    let thread = std::thread::Builder::new().stack_size(64 << 10);
    thread.spawn(work).unwrap().join().unwrap();
}

/// Each is short and has few states, but would take from seconds to hours, or gigabytes.
#[test]
fn work_that_makes_no_states_is_bounded_too() {
    let each =
        |count: usize, part: &dyn Fn(usize) -> String| (0..count).map(part).collect::<String>();
    let every_byte = each(256, &|byte| format!("|\\x{byte:02x}"));
    let specs = [
        format!("A = /{}/i", r"[\S]".repeat(9_000)),
        format!("A = /{}/i", r"[\w\p{Any}]".repeat(5_000)),
        format!(
            "A = /a/ \n let unused = /{}/",
            r"\p{age=16.0}".repeat(5_000)
        ),
        format!("let w = /\\w/ \n A = /[{}]/", "(?&w)".repeat(9_000)),
        format!("A = /{}{}/", "a".repeat(50_000), "(?=a)".repeat(250)),
        format!(
            "let any = /{}b/ \n A = /{}b/",
            r"\w|".repeat(300),
            "a*?(?&any)|".repeat(5_000)
        ),
        each(2_000, &|index| format!("let a{index} = /(?&b{index})/\n")),
        format!(
            "let g = /(?<{}>a)/ \n {}",
            "g".repeat(30_000),
            "A = /(?&g)/\n".repeat(2_000)
        ),
        format!("bytes \n A = b/(?s)(.*.){{400}}/ \n B = b/(?s).*(a{every_byte})/"),
        format!("bytes \n A = b/(?s)(?<a>.*)(?<b>a{every_byte})(?<c>.{{60}})/"),
        "A = /((?=[ab]{0,9}c)[ab])*c/\n".repeat(2_000),
        "A = /a$/\n".repeat(1_000),
    ];
    let limits = Limits::new().nfa_states(20_000);
    for (index, spec) in specs.iter().enumerate() {
        let error = Grammar::from_spec_with_limits(spec, &limits).unwrap_err();
        let end = "takes more work to compile than a limit of 20000 NFA states allows";
        let count = error
            .diagnostics()
            .iter()
            .filter(|it| it.message().ends_with(end))
            .count();
        assert_eq!(count, 1, "spec {index}: {error}");
    }
}

#[test]
fn real_languages_load_within_the_limits_of_the_manual() {
    let limits = Limits::new()
        .file_bytes(64 << 10)
        .nfa_states(50_000)
        .dfa_states(10_000);
    for spec in [
        include_str!("../../../examples/specs/rust.loom"),
        include_str!("../../../examples/specs/javascript.loom"),
        include_str!("../../../examples/specs/python.loom"),
    ] {
        let bounded = Grammar::from_spec_with_limits(spec, &limits).unwrap();
        assert!(bounded.to_rust() == load(spec).to_rust());
    }
}

#[test]
fn a_long_name_is_not_repeated_in_full() {
    let grammar = load(&format!("{} = \"a\" \n B = \"a\"", "N".repeat(10_000)));
    assert!(grammar.warnings()[0].message().len() < 300);
}

#[test]
fn blank_lines_beyond_the_size_limit_do_no_harm() {
    let spec = format!("A = \"a\"{}", "\n".repeat(99));
    let limits = Limits::new().file_bytes(20);
    assert!(Grammar::from_spec_with_limits(&spec, &limits).is_ok());
    let message = refusal(Grammar::from_spec_with_limits(&(spec + "#"), &limits));
    assert_eq!(message, "the spec passes the `file_bytes` limit of 20 here");
}
