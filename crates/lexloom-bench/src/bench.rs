//! The options and the texts of one run.

use anyhow::Result;

use crate::corpus::{Corpus, PACKAGE_JSON};
use crate::options::Options;
use crate::tools::Workspace;
use crate::{machine, markdown};

/// What every section is given.
pub(crate) struct Bench {
    pub options: Options,
    pub workspace: Workspace,
    pub corpora: Vec<Corpus>,
    pub missing: Vec<(&'static str, anyhow::Error)>,
}

impl Bench {
    /// Finds the texts.
    pub fn new(options: Options) -> Result<Self> {
        let workspace = Workspace::find()?;
        let (mut corpora, mut missing) = (Vec::new(), Vec::new());
        for (name, found) in [
            ("C", Corpus::c(&workspace)),
            ("Rust", Corpus::rust(&workspace)),
            ("Python", Corpus::python()),
            ("JavaScript", Corpus::javascript()),
            (PACKAGE_JSON, Corpus::package_json()),
        ] {
            match found {
                Ok(corpus) => corpora.push(corpus),
                Err(reason) => missing.push((name, reason)),
            }
        }
        match &options.json {
            Some(folder) => corpora.extend(Corpus::json(folder)?),
            None => missing.push(("JSON", anyhow::anyhow!("`--json` names no folder"))),
        }
        Ok(Self {
            options,
            workspace,
            corpora,
            missing,
        })
    }

    pub fn introduce(&self) -> Result<()> {
        let (logos, _) = self.workspace.package("logos")?;
        markdown::paragraph(format!(
            "{}; logos {logos}. The contenders take turns, and their tokens are checked. A speed is the median pass, and a ratio is the median of the rounds' ratios.",
            machine::describe()
        ))?;
        if cfg!(debug_assertions) {
            markdown::paragraph("**This is a debug build.** Pass `--release` to cargo.")?;
        }
        markdown::table(2, &["input", "from", "MB"])?;
        for corpus in &self.corpora {
            let bytes: usize = corpus.files.iter().map(String::len).sum();
            markdown::row(&[
                &corpus.name,
                &corpus.origin,
                &format!("{:.1}", bytes as f64 / 1e6),
            ])?;
        }
        self.missing
            .iter()
            .try_for_each(|(name, reason)| markdown::skipped(name, reason))
    }

    /// The corpora that the filters keep for a work.
    pub fn kept(&self, work: &str) -> impl Iterator<Item = &Corpus> {
        self.corpora
            .iter()
            .filter(move |corpus| self.options.keeps(work, &corpus.name))
    }
}
