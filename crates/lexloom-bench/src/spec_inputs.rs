//! The real text that each complete grammar lexes.

use anyhow::{Result, bail, ensure};

use crate::bench::Bench;
use crate::corpus::{self, Corpus};
use crate::derived;
use crate::grammars::Language;
use crate::lexers::specs::Spec;
use crate::shapes::Text;

/// Files for one spec.
pub struct Input {
    pub name: String,
    /// The simplified grammar that logos has of the same language.
    pub simplified: Option<Language>,
    pub files: Vec<String>,
}

impl Input {
    /// Every input for a spec. It is an error if none is found.
    pub fn all_for(spec: &Spec, bench: &Bench) -> Result<Vec<Self>> {
        let of = |language| {
            let corpora = bench.corpora.iter();
            corpora.filter(move |corpus| corpus.language == language)
        };
        let file_by_file = |language| of(language).map(Self::file_by_file).collect();
        let inputs: Vec<_> = match spec.name {
            "c.loom" => file_by_file(Language::C),
            "javascript.loom" => file_by_file(Language::JavaScript),
            "json.loom" => file_by_file(Language::Json),
            "python.loom" => file_by_file(Language::Python),
            "rust.loom" => file_by_file(Language::Rust),
            "lua.loom" => vec![Self::lua(bench)?],
            "template.loom" => of(Language::Rust).map(Self::templates).collect(),
            _ => bail!("the benchmark knows no text for it"),
        };
        ensure!(!inputs.is_empty(), "its corpus is missing");
        Ok(inputs)
    }

    pub fn pieces(&self) -> Vec<&str> {
        self.files.iter().map(String::as_str).collect()
    }

    pub fn bytes(&self) -> usize {
        self.files.iter().map(String::len).sum()
    }

    /// All the files as one text, less their `#!` lines, which are tokens only at its start.
    pub fn joined(&self) -> String {
        let mut text = String::new();
        for file in &self.files {
            let shebang = usize::from(file.starts_with("#!") && !file.starts_with("#!["));
            text.extend(file.split_inclusive('\n').skip(shebang));
            if !text.ends_with('\n') {
                text.push('\n');
            }
        }
        text
    }

    fn file_by_file(corpus: &Corpus) -> Self {
        let whole = corpus.whole();
        let files = Text::Files.cut(corpus, &whole);
        Self {
            name: corpus.name.clone(),
            simplified: Some(corpus.language),
            files: files.into_iter().map(str::to_owned).collect(),
        }
    }

    fn lua(bench: &Bench) -> Result<Self> {
        let (origin, files) = corpus::lua(&bench.workspace)?;
        Ok(Self {
            name: origin,
            simplified: None,
            files,
        })
    }

    fn templates(corpus: &Corpus) -> Self {
        let files = corpus.files.iter().map(|file| derived::as_templates(file));
        Self {
            name: format!("{}'s lines as strings", corpus.name),
            simplified: None,
            files: files.collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn joined_files_end_their_lines_and_lose_only_shebangs() {
        let files = ["#!/bin/node\na // b", "#![no_std]\nc\n", "#!/bin/node"];
        let input = Input {
            name: String::new(),
            simplified: None,
            files: files.map(str::to_owned).to_vec(),
        };
        assert_eq!(input.joined(), "a // b\n#![no_std]\nc\n");
    }
}
