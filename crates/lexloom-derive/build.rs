//! Finds out whether this Rust tells a macro the line of a token, as 1.88 and later do.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(spans_have_lines)");
    if minor_version().is_some_and(|minor| minor >= 88) {
        println!("cargo::rustc-cfg=spans_have_lines");
    }
}

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?)
        .arg("--version")
        .output();
    let version = String::from_utf8(output.ok()?.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    // A nightly may be from before a function of its release became stable.
    Some(minor - u32::from(version.contains("nightly")))
}
