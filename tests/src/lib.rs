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
    derive: "docs/reference/derive.md",
    from_logos: "docs/guide/from-logos.md",
    getting_started: "docs/guide/getting-started.md",
    guarantees: "docs/reference/guarantees.md",
    layout: "docs/reference/layout.md",
    lexer: "docs/reference/lexer.md",
    patterns: "docs/reference/patterns.md",
    real_languages: "docs/guide/real-languages.md",
    run_time: "docs/guide/run-time.md",
    spec_files: "docs/reference/spec-files.md",
    streams: "docs/guide/streams.md",
    token_arrays: "docs/guide/token-arrays.md",
    writing_a_parser: "docs/guide/writing-a-parser.md",
}
