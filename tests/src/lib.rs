//! Tests that use Lexloom as an outsider would. The Rust in the manual runs here as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    derive: "docs/derive.md",
    from_logos: "docs/from-logos.md",
    getting_started: "docs/getting-started.md",
    guarantees: "docs/guarantees.md",
    lexer: "docs/lexer.md",
    patterns: "docs/patterns.md",
    run_time: "docs/run-time.md",
    spec_files: "docs/spec-files.md",
    streams: "docs/streams.md",
}
