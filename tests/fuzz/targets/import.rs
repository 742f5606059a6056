//! Any text is a flex scanner: it gets a message that points into it, or a spec that can be read.

#![no_main]

use lexloom_compiler::compile;
use lexloom_flex::{Options, import, without_todos};
use lexloom_fuzz::limits;
use lexloom_grammar::read_spec;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let options = Options {
        limits: limits(),
        ..Options::default()
    };
    let diagnostics = match import(&text, &options) {
        Err(error) => vec![error],
        Ok(imported) => {
            let reading = read_spec(&without_todos(&imported.spec));
            assert_eq!(reading.diagnostics, [], "{}", imported.spec);
            // Only a limit may keep the spec from passing `check`.
            for found in compile(&reading.grammar).diagnostics {
                let is_limit = found.help.iter().any(|help| help.contains("limit"));
                assert!(
                    !found.is_error() || is_limit,
                    "{found:?}\n{}",
                    imported.spec
                );
            }
            [imported.todos, imported.warnings].concat()
        }
    };
    for label in diagnostics.iter().flat_map(|it| &it.labels) {
        assert!(text.get(label.place.clone()).is_some(), "{diagnostics:?}");
    }
});
