//! The options of every command that reads files.

use encoding_rs::Encoding;
use lexloom_diagnostic::nearest;
use lexloom_grammar::{Imposer, Limit, Limits};

/// How files are read, and what they may cost.
#[derive(clap::Args, Clone, Debug)]
pub struct ReadOptions {
    /// The encoding of files without a byte-order mark, such as windows-1252 [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = parse_encoding)]
    pub encoding: Option<&'static Encoding>,

    /// Set a limit: nesting, repetition, nfa_states, dfa_states, mode_depth or file_bytes
    #[arg(long = "limit", value_name = "NAME=N", value_parser = parse_limit)]
    overrides: Vec<(Limit, usize)>,
}

impl ReadOptions {
    /// The default limits, with those of the command line in their place.
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        self.impose(&mut limits);
        limits
    }

    /// Puts the command line's limits in the place of a grammar's own.
    pub fn impose(&self, limits: &mut Limits) {
        for &(limit, value) in &self.overrides {
            limits.impose(limit, value, Imposer::CommandLine);
        }
    }
}

/// A whole number such as `250`, `1_000_000` or `64M`; the suffixes are powers of 1024.
pub fn parse_size(text: &str) -> Result<usize, String> {
    let text = text.trim();
    let digits = text.trim_end_matches(char::is_alphabetic);
    let shift = match text[digits.len()..].to_ascii_uppercase().as_str() {
        "" => Some(0),
        "K" | "KB" | "KIB" => Some(10),
        "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        _ => None,
    };
    let number = digits.trim_end().replace('_', "").parse::<usize>().ok();
    let size = number.zip(shift).and_then(|(n, by)| n.checked_mul(1 << by));
    size.ok_or_else(|| "expected a whole number, such as 100000 or 64M".to_owned())
}

fn parse_limit(text: &str) -> Result<(Limit, usize), String> {
    let (name, value) = text
        .split_once('=')
        .ok_or("expected a name and a number, such as dfa_states=100000")?;
    let name = name.trim().replace('-', "_");
    let names = Limit::ALL.map(Limit::name);
    let limit = Limit::from_name(&name).ok_or_else(|| match nearest(&name, names) {
        Some(near) => format!("there is no such limit; did you mean `{near}`?"),
        None => format!("the limits are {}", names.join(", ")),
    })?;
    match parse_size(value)? {
        value if value <= limit.ceiling() => Ok((limit, value)),
        _ => Err(format!("`{name}` can be at most {}", limit.ceiling())),
    }
}

/// An encoding by any of its names.
pub fn parse_encoding(label: &str) -> Result<&'static Encoding, String> {
    // Other tools spell `latin1` as `latin-1`, and `euc-jp` as `euc_jp`.
    let spellings = [
        label.to_owned(),
        label.replace('_', "-"),
        label.replace(['-', '_'], ""),
    ];
    let found = spellings
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    found.ok_or_else(|| {
        "expected a name from the WHATWG Encoding Standard, such as utf-8, utf-16le, \
         windows-1252, macintosh, shift_jis, gbk or euc-kr"
            .to_owned()
    })
}
