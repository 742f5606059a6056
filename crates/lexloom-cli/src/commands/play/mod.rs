//! `lexloom play`.

mod followed;

use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ValueHint;
use encoding_rs::Encoding;
use lexloom_play::{FollowedFile, Server, SourceInfo, SourceKind, StartError};

use crate::failure::Failure;
use crate::grammar::is_rust;
use crate::options::parse_encoding;
use crate::output;
use followed::Followed;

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

    /// Where to keep the page's work [default: lexloom/play in your folder for programs' state]
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    keep: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    if lexloom_play::is_worker() {
        return output::print(&lexloom_play::answer_job().map_err(Failure::trouble)?);
    }
    let follow = |path| Followed::open(path, args.source(path)?, args.encoding);
    let followed = args.path.as_deref().map(follow).transpose()?;
    let followed = followed.map(|file| Arc::new(file) as Arc<dyn FollowedFile>);
    let server = Server::bind(args.port, followed, args.keep_folder()?);
    let server = server.map_err(|error| match (error, args.port) {
        (StartError::Listen(error), Some(port)) => {
            Failure::cannot(&format!("listen on port {port}"), &error)
                .help("leave out `--port` to get a free one")
        }
        (StartError::Listen(error), None) => {
            Failure::cannot("listen on the loopback address", &error)
        }
        (StartError::System(action, error), _) => Failure::cannot(action, &error),
    })?;
    output::print(&format!("{}\n", server.url()))?;
    server.run()
}

/// Where this system has programs keep their state.
fn state_folder() -> Option<PathBuf> {
    // A relative path would leave private text in whichever folder `play` was started in.
    let named =
        |variable| Some(PathBuf::from(env::var_os(variable)?)).filter(|it| it.is_absolute());
    if cfg!(windows) {
        named("LOCALAPPDATA")
    } else if cfg!(target_os = "macos") {
        Some(named("HOME")?.join("Library/Application Support"))
    } else {
        named("XDG_STATE_HOME").or_else(|| Some(named("HOME")?.join(".local/state")))
    }
}

impl Args {
    fn keep_folder(&self) -> Result<PathBuf, Failure> {
        let folder = (self.keep.clone()).or_else(|| Some(state_folder()?.join("lexloom/play")));
        folder.ok_or_else(|| {
            Failure::trouble("cannot find your home folder, to keep the page's work in")
                .help("name a folder with `--keep`")
        })
    }

    fn source(&self, path: &Path) -> Result<SourceInfo, Failure> {
        let extension = path.extension().unwrap_or_default();
        let is_jflap = ["jff", "jflap"]
            .iter()
            .any(|it| extension.eq_ignore_ascii_case(it));
        let kind = match self.nfa || is_jflap {
            true => SourceKind::Automaton,
            false if is_rust(path) => SourceKind::Rust,
            false => SourceKind::Spec,
        };
        if self.name.is_some() && kind != SourceKind::Rust {
            return Err(Failure::trouble("`--name` picks an enum of a .rs file"));
        }
        let name = path.file_name().unwrap_or_default();
        Ok(SourceInfo {
            kind,
            name: name.to_string_lossy().into_owned(),
            enum_name: self.name.clone(),
        })
    }
}
