//! Any text is a spec: it gets messages that point into it, or tables that work.

#![no_main]

use lexloom_compiler::compile;
use lexloom_fuzz::{check_short_input, limits};
use lexloom_grammar::read_spec_with_limits;
use lexloom_rust::emit;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let reading = read_spec_with_limits(&text, limits());
    let compilation = compile(&reading.grammar);
    let mut has_error = false;
    for diagnostic in reading.diagnostics.iter().chain(&compilation.diagnostics) {
        has_error |= diagnostic.is_error();
        for label in &diagnostic.labels {
            assert!(
                text.get(reading.locate(&label.place)).is_some(),
                "{diagnostic:?}"
            );
        }
    }
    assert_eq!(compilation.stages.is_none(), has_error);
    if let Some(stages) = compilation.stages {
        assert!(!emit::spec_source(&reading.grammar, &stages.tables).is_empty());
        check_short_input(&stages, &text);
    }
});
