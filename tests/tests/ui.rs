//! What the compiler shows for a faulty lexer. After a change, look over the new messages that
//! `TRYBUILD=overwrite cargo test -p lexloom-tests --test ui` writes.

use std::path::Path;

#[test]
fn diagnostics() {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("faulty.loom");
    std::fs::write(copy, include_str!("ui/faulty.loom")).unwrap();
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
