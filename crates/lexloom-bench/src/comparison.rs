//! Lexloom's figures beside logos's, and their tables.

use anyhow::Result;

use crate::markdown;
use crate::race::geometric_mean;

/// Both generators on one input.
pub struct Comparison {
    pub input: String,
    /// In MB/s.
    pub lexloom: f64,
    /// In MB/s.
    pub logos: f64,
    /// The median of the rounds' ratios, which need not be the ratio of the two speeds.
    pub ratio: f64,
}

impl Comparison {
    pub fn start_table() -> Result<()> {
        markdown::table(
            2,
            &["shape", "input", "Lexloom, MB/s", "logos, MB/s", "ratio"],
        )
    }

    pub fn print(&self, shape: &str) -> Result<()> {
        // A debug build runs at a few MB/s.
        let speed = |speed: f64| format!("{speed:.*}", usize::from(speed < 100.0));
        markdown::row(&[
            shape,
            &self.input,
            &speed(self.lexloom),
            &speed(self.logos),
            &format!("{:.2}", self.ratio),
        ])
    }
}

/// One shape's ratios over all its inputs.
pub struct Summary {
    pub shape: &'static str,
    pub mean: f64,
    lowest: f64,
    highest: f64,
    inputs: String,
}

impl Summary {
    /// `None` if there are no rows.
    pub fn new(shape: &'static str, rows: &[Comparison]) -> Option<Self> {
        let ratios: Vec<_> = rows.iter().map(|row| row.ratio).collect();
        let inputs: Vec<_> = rows.iter().map(|row| row.input.as_str()).collect();
        Some(Self {
            shape,
            lowest: ratios.iter().copied().reduce(f64::min)?,
            highest: ratios.iter().copied().reduce(f64::max)?,
            mean: geometric_mean(&ratios),
            inputs: inputs.join(", "),
        })
    }

    pub fn table(summaries: &[Self]) -> Result<()> {
        markdown::table(
            2,
            &[
                "shape",
                "inputs",
                "geometric mean of the ratios",
                "lowest-highest",
            ],
        )?;
        summaries.iter().try_for_each(|summary| {
            markdown::row(&[
                summary.shape,
                &summary.inputs,
                &format!("{:.2}", summary.mean),
                &format!("{:.2}-{:.2}", summary.lowest, summary.highest),
            ])
        })
    }
}
