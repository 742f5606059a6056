//! A generated file with tables of an earlier format stops the build, and says what to do.

use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
fn tables_of_an_earlier_format_stop_the_build() {
    let (tests, folder) = (
        Path::new(env!("CARGO_MANIFEST_DIR")),
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("stale"),
    );
    // `format-3.rs` is what `lexloom generate` once wrote for `syntax-2/script.loom`.
    let (library, source) = (
        tests.join("../crates/lexloom"),
        tests.join("frozen/format-3.rs"),
    );
    let manifest = format!(
        r#"
        package = {{ name = "stale", edition = "2024" }}
        lib.path = {source:?}
        dependencies.lexloom = {{ path = {library:?}, default-features = false }}
        [workspace]
        "#
    );
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    let build = Command::new(env!("CARGO"))
        .args(["build", "--offline", "--target-dir", "target"])
        .current_dir(folder)
        .output()
        .unwrap();
    let messages = String::from_utf8_lossy(&build.stderr);
    assert!(!build.status.success());
    assert!(messages.contains("run `lexloom generate`"), "{messages}");
}
