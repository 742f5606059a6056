//! Real text, found at run time.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::grammars::{ERROR, Language};
use crate::lexers::with_logos::tokens;
use crate::tools::{self, Workspace};

/// The name of the corpus of npm's manifests.
pub(crate) const PACKAGE_JSON: &str = "npm's package.json files";

/// A file with a longer line is taken to be minified.
const LONGEST_LINE: usize = 1000;

/// Files in one language.
#[derive(Clone)]
pub struct Corpus {
    /// The grammar to lex it with.
    pub language: Language,
    /// Its name in a table.
    pub name: String,
    /// Where it is from.
    pub origin: String,
    /// The text of each file.
    pub files: Vec<String>,
}

impl Corpus {
    /// `sqlite3.c`, from the crate `libsqlite3-sys`.
    pub fn c(workspace: &Workspace) -> Result<Self> {
        let (version, folder) = workspace.package("libsqlite3-sys")?;
        let origin = format!("`sqlite3.c` in libsqlite3-sys {version}");
        Self::read(
            Language::C,
            "C",
            origin,
            &[folder.join("sqlite3/sqlite3.c")],
        )
    }

    /// The sources of the crate `syn`.
    pub fn rust(workspace: &Workspace) -> Result<Self> {
        let (version, folder) = workspace.package("syn")?;
        let paths = files_below(&folder.join("src"), "rs")?;
        Self::read(
            Language::Rust,
            "Rust",
            format!("`src` of syn {version}"),
            &paths,
        )
    }

    /// The top-level modules of the installed Python's standard library.
    pub fn python() -> Result<Self> {
        const SCRIPT: &str = "import platform, sysconfig; print(platform.python_version(), sysconfig.get_path('stdlib'))";
        let ask = |python| tools::output(Command::new(python).args(["-c", SCRIPT])).ok();
        let answer = ask("python3")
            .or_else(|| ask("python"))
            .context("Python is not installed")?;
        let (version, folder) = answer
            .trim()
            .split_once(' ')
            .context("Python names no standard library")?;
        let origin = format!("the top level of Python {version}'s standard library");
        Self::read(
            Language::Python,
            "Python",
            origin,
            &files_in(Path::new(folder), "py")?,
        )
    }

    /// The JavaScript of npm and its dependencies.
    pub fn javascript() -> Result<Self> {
        Self::npm(Language::JavaScript, "JavaScript", "js", |_| true)
    }

    /// The manifests of npm and its dependencies.
    pub fn package_json() -> Result<Self> {
        Self::npm(Language::Json, PACKAGE_JSON, "json", |path| {
            path.ends_with("package.json")
        })
    }

    /// A corpus for each `.json` file in a folder.
    pub fn json(folder: &Path) -> Result<Vec<Self>> {
        let paths = files_in(folder, "json")?;
        ensure!(
            !paths.is_empty(),
            "{} holds no .json file",
            folder.display()
        );
        let read = |path: PathBuf| {
            let name = path
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned();
            Self::read(
                Language::Json,
                &name,
                "the folder given by `--json`".to_owned(),
                &[path],
            )
        };
        paths.into_iter().map(read).collect()
    }

    /// For handing it to another program.
    pub(crate) fn to_json(&self) -> Value {
        json!([self.language as usize, self.name, self.origin, self.files])
    }

    /// The opposite of [`Self::to_json`].
    pub(crate) fn from_json(json: Value) -> Result<Self> {
        let (number, name, origin, files): (usize, _, _, _) = serde_json::from_value(json)?;
        let language = Language::ALL.into_iter().find(|&it| it as usize == number);
        Ok(Self {
            language: language.context("no such language")?,
            name,
            origin,
            files,
        })
    }

    /// All its files as one text.
    pub fn whole(&self) -> String {
        self.files.concat()
    }

    fn npm(
        language: Language,
        name: &str,
        extension: &str,
        wanted: fn(&Path) -> bool,
    ) -> Result<Self> {
        let (version, folder) = npm_package()?;
        let mut paths = files_below(&folder, extension)?;
        paths.retain(|path| wanted(path));
        let origin =
            format!("npm {version}, less files that are copies, minified or beyond the grammar");
        let mut corpus = Self::read(language, name, origin, &paths)?;
        let mut seen = HashSet::new();
        corpus.files.retain(|file| {
            // A quote in a regex literal could turn the files after it into one long string.
            let lexes = tokens(language, file).all(|(code, _)| code != ERROR);
            let minified = file.lines().any(|line| line.len() > LONGEST_LINE);
            lexes && !minified && seen.insert(file.clone())
        });
        ensure!(!corpus.files.is_empty(), "npm has no such files");
        // Or a comment on the last line would run on into the next file.
        for file in corpus.files.iter_mut().filter(|file| !file.ends_with('\n')) {
            file.push('\n');
        }
        Ok(corpus)
    }

    fn read(language: Language, name: &str, origin: String, paths: &[PathBuf]) -> Result<Self> {
        let files = read_files(name, &origin, paths)?;
        Ok(Self {
            language,
            name: name.to_owned(),
            origin,
            files,
        })
    }
}

/// The origin and the files of LuaJIT's tools, which are in Lua. They make no [`Corpus`], as logos
/// has no grammar for them.
pub fn lua(workspace: &Workspace) -> Result<(String, Vec<String>)> {
    let (version, folder) = workspace.package("luajit-src")?;
    let (version, _) = version.split_once('+').unwrap_or((version, ""));
    let origin = format!("the `.lua` files of luajit-src {version}");
    let files = read_files("Lua", &origin, &files_below(folder, "lua")?)?;
    Ok((origin, files))
}

fn read_files(name: &str, origin: &str, paths: &[PathBuf]) -> Result<Vec<String>> {
    let read = |path: &PathBuf| {
        fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
    };
    let files = paths.iter().map(read).collect::<Result<Vec<_>>>()?;
    ensure!(
        files.iter().any(|file| !file.is_empty()),
        "{name} has no text in {origin}"
    );
    Ok(files)
}

/// The source files of `sqlite3.c`, cut apart again at the banners that its generator wrote.
pub(crate) fn amalgamated_files(text: &str) -> Vec<&str> {
    let banners = text
        .match_indices("/************** Begin file ")
        .map(|(at, _)| at);
    let cuts: Vec<usize> = [0].into_iter().chain(banners).chain([text.len()]).collect();
    cuts.windows(2).map(|cut| &text[cut[0]..cut[1]]).collect()
}

/// The version and folder of the npm that came with Node.js.
fn npm_package() -> Result<(String, PathBuf)> {
    let node = tools::output(Command::new("node").args(["--print", "process.execPath"]))
        .context("Node.js is not installed")?;
    let node = Path::new(node.trim());
    let folder = [
        "../lib/node_modules/npm",
        "../share/nodejs/npm",
        "node_modules/npm",
    ]
    .map(|path| node.with_file_name(path))
    .into_iter()
    .find(|folder| folder.is_dir())
    .context("npm is not installed beside Node.js")?;
    let manifest: Value = serde_json::from_slice(&fs::read(folder.join("package.json"))?)?;
    let version = manifest["version"].as_str().context("npm has no version")?;
    Ok((version.to_owned(), folder))
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?;
    let mut paths = entries
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut paths = entries(folder)?;
    paths.retain(|path| path.is_file() && path.extension().is_some_and(|found| found == extension));
    Ok(paths)
}

fn files_below(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut paths = files_in(folder, extension)?;
    for inner in entries(folder)?.iter().filter(|path| path.is_dir()) {
        paths.extend(files_below(inner, extension)?);
    }
    Ok(paths)
}
