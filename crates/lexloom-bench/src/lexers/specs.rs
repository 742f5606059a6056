//! The complete grammars: each spec file, and each way to run it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use lexloom::Reader;
use lexloom::runtime::Grammar;

use super::arrays::{self, Array};
use super::fieldless::{code, plain};
use super::streaming::{Streaming, push, read};
use crate::grammars::Consumer;

/// A spec file, with consumers that take every token.
pub struct Spec {
    /// The file's name.
    pub name: &'static str,
    /// From this crate's folder.
    path: &'static str,
    /// Through `include_lexer!`.
    pub included: Consumer,
    /// Through the derive, on an enum with the spec's rules.
    pub derived: Consumer,
    /// Through `Reader`.
    pub reader: Streaming,
    /// Through `Stream`.
    pub stream: Streaming,
    /// Makes an empty `Tokens`.
    pub array: fn() -> Box<dyn Array>,
}

impl Spec {
    /// The spec whose file has this name.
    pub fn named(name: &str) -> Result<&'static Self> {
        let spec = SPECS.iter().find(|spec| spec.name == name);
        spec.with_context(|| format!("no spec is named {name}"))
    }

    /// Where its file is.
    pub fn path(&self) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join(self.path)
    }

    /// Compiles it at run time.
    pub fn load(&self) -> Result<Grammar> {
        Ok(Grammar::from_spec(&std::fs::read_to_string(self.path())?)?)
    }
}

macro_rules! spec {
    ($name:literal, $path:literal, $included:ty, $derived:ty) => {
        Spec {
            name: $name,
            path: $path,
            included: plain!($included),
            derived: plain!($derived),
            reader: |text| read(Reader::new(text.as_bytes()), code!($included)),
            stream: |text| push(text, code!($included)),
            array: arrays::empty::<$included>,
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/specs.rs"));
