//! Finding and reading a spec.

use std::path::Path;
use std::{fs, io};

use lexloom_grammar::decode;

pub(crate) struct SpecFile {
    /// `include_bytes!` would start a relative path at the file that calls the macro.
    pub absolute_path: String,
    pub text: String,
}

/// Reads the spec at `path`, which starts at the package's `root`.
pub(crate) fn load(root: &Path, path: &str) -> Result<SpecFile, String> {
    let unreadable = |error: io::Error| {
        let reason = match error.kind() {
            io::ErrorKind::NotFound => "there is no such file".to_owned(),
            _ => error.to_string(),
        };
        format!(
            "cannot read `{path}`: {reason}\nhelp: the path starts at the folder of `Cargo.toml`"
        )
    };
    let full = std::path::absolute(root.join(path)).map_err(unreadable)?;
    if !fs::metadata(&full).map_err(unreadable)?.is_file() {
        return Err(format!("`{path}` is not a file"));
    }
    let bytes = fs::read(&full).map_err(unreadable)?;
    let text = decode(&bytes, None, true)
        .map_err(|why| format!("`{path}` {why}\nhelp: save it as UTF-8"))?;
    let absolute_path = (full.into_os_string().into_string())
        .map_err(|full| format!("the path {full:?} is not UTF-8"))?;
    Ok(SpecFile {
        absolute_path,
        text,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_relative_root_gives_an_absolute_path() {
        let spec = load(Path::new("../../examples"), "specs/json.loom").unwrap();
        assert!(Path::new(&spec.absolute_path).is_absolute());
        assert_eq!(fs::read_to_string(spec.absolute_path).unwrap(), spec.text);
    }
}
