//! Any text is an NFA table: it gets a message that points into it, or an explanation.

#![no_main]

use lexloom_fuzz::limits;
use lexloom_inspect::{ExplainOptions, Format, Language, explain};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let options = ExplainOptions {
        format: Format::ALL[data.len() % Format::ALL.len()],
        complete: data.len() % 2 == 1,
        input: Some("ab01"),
        limits: limits(),
        ..ExplainOptions::default()
    };
    let language = Language::from_table("table", &text, &options.limits);
    match language.and_then(|language| explain(&language, &options)) {
        Ok(explanation) => assert!(!explanation.is_empty()),
        Err(fault) => assert!(
            fault
                .span
                .clone()
                .is_none_or(|span| text.get(span).is_some()),
            "{fault:?}"
        ),
    }
});
