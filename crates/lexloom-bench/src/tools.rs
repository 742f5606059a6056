//! Other programs, and a place for their files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// Cargo, in this crate's folder.
pub fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

/// What `cargo metadata` prints. Cargo fetches any package that it lacks.
pub fn metadata_text() -> Result<String> {
    output(cargo().args(["metadata", "--format-version", "1"]))
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}

/// The first line of a program's `--version`, if it is installed.
pub(crate) fn version(program: &str) -> Option<String> {
    let text = output(Command::new(program).arg("--version")).ok()?;
    text.lines().next().map(str::to_owned)
}

/// Runs `cargo build` with these arguments and variables, and gives the program that it made.
pub(crate) fn build(arguments: &[&str], variables: &[(&str, &str)]) -> Result<PathBuf> {
    let messages = output(
        cargo()
            .args(["build", "--message-format", "json-render-diagnostics"])
            .args(arguments)
            .envs(variables.iter().copied()),
    )?;
    let executable = |line: &str| {
        let message: Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    messages
        .lines()
        .rev()
        .find_map(executable)
        .context("cargo built no program")
}

/// A release build of the `lexloom` binary.
pub(crate) fn build_command_line() -> Result<PathBuf> {
    build(&["--release", "--package", "lexloom-cli"], &[])
}

/// The workspace's layout, as cargo tells it.
pub struct Workspace {
    metadata: Value,
}

impl Workspace {
    /// Asks cargo.
    pub fn find() -> Result<Self> {
        let metadata = serde_json::from_str(&metadata_text()?)?;
        Ok(Self { metadata })
    }

    /// The folder of the workspace's manifest.
    pub fn root(&self) -> &Path {
        Path::new(self.metadata["workspace_root"].as_str().unwrap_or_default())
    }

    /// The version and folder of one of this crate's dependencies.
    pub(crate) fn package(&self, name: &str) -> Result<(&str, &Path)> {
        let find = || {
            // Other members may bring other versions of the same package.
            let named = |name: &str, package: &Value| package["name"] == name;
            let packages = self.metadata["packages"].as_array()?;
            let ours = packages
                .iter()
                .find(|package| named(env!("CARGO_PKG_NAME"), package))?;
            let nodes = self.metadata["resolve"]["nodes"].as_array()?;
            let node = nodes.iter().find(|node| node["id"] == ours["id"])?;
            let used = node["dependencies"].as_array()?;
            let package = packages
                .iter()
                .find(|package| named(name, package) && used.contains(&package["id"]))?;
            let folder = Path::new(package["manifest_path"].as_str()?).parent()?;
            Some((package["version"].as_str()?, folder))
        };
        find().with_context(|| format!("cargo metadata does not list {name}"))
    }

    /// A folder under the target directory, with whatever an earlier run left there.
    pub(crate) fn scratch(&self, name: &str) -> Result<PathBuf> {
        let target = self.metadata["target_directory"]
            .as_str()
            .context("cargo names no target directory")?;
        let folder = Path::new(target).join("bench-scratch").join(name);
        fs::create_dir_all(&folder)?;
        Ok(folder)
    }
}
