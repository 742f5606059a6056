//! `lexloom play`.
//!
//! The server keeps nothing of a page's. A page posts its text after each edit, and asks for the
//! followed file a few times a second, which also tells it that the server is there.

mod followed;
mod guard;
mod job;
mod outcome;
mod routes;
mod server;
mod worker;
mod workers;

use std::path::{Path, PathBuf};

use clap::ValueHint;
use encoding_rs::Encoding;

use crate::failure::Failure;
use crate::grammar::is_rust;
use crate::options::parse_encoding;
use followed::Followed;
use job::{Kind, Origin};

#[derive(clap::Args)]
pub struct Args {
    /// A file to follow as it is saved: a spec, a .rs file holding a derived enum, or a JFLAP file
    #[arg(value_name = "GRAMMAR", value_hint = ValueHint::FilePath)]
    path: Option<PathBuf>,

    /// Which enum of a .rs file, as Token or module::Token
    #[arg(long, value_name = "ENUM", requires = "path", conflicts_with = "nfa")]
    name: Option<String>,

    /// GRAMMAR holds an automaton, whatever its name
    #[arg(long, requires = "path")]
    nfa: bool,

    /// The encoding of a file without a byte-order mark, such as windows-1252 [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = parse_encoding, requires = "path")]
    encoding: Option<&'static Encoding>,

    /// The port to listen on [default: a free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    if worker::is_this_process() {
        return worker::run();
    }
    let follow = |path| Followed::open(path, args.origin(path)?, args.encoding);
    let followed = args.path.as_deref().map(follow).transpose()?;
    server::run(args.port, followed)
}

impl Args {
    fn origin(&self, path: &Path) -> Result<Origin, Failure> {
        let extension = path.extension().unwrap_or_default();
        let is_jflap = ["jff", "jflap"]
            .iter()
            .any(|it| extension.eq_ignore_ascii_case(it));
        let kind = match self.nfa || is_jflap {
            true => Kind::Automaton,
            false if is_rust(path) => Kind::Rust,
            false => Kind::Spec,
        };
        if self.name.is_some() && kind != Kind::Rust {
            return Err(Failure::trouble("`--name` picks an enum of a .rs file"));
        }
        let name = path.file_name().unwrap_or_default();
        Ok(Origin {
            kind,
            name: name.to_string_lossy().into_owned(),
            enum_name: self.name.clone(),
        })
    }
}
