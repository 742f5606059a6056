//! The text after `until`.

use crate::{Diagnostic, Literal, Site};

/// What ends a rule's token: literal text, and groups of its opener.
#[derive(Clone, Debug)]
pub struct Closer {
    /// Empty only for a line.
    pub pieces: Vec<CloserPiece>,
    /// How much of a line it must be.
    pub extent: Extent,
    /// The literal as written, with its braces.
    pub written: Literal,
    /// Where that is.
    pub site: Site,
}

/// How much of a line a [`Closer`] must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// It may stand anywhere.
    Anywhere,
    /// All of a later line, without its line end.
    Line,
    /// The same, after any spaces and tabs.
    IndentedLine,
}

impl Extent {
    /// A text that may stand between the opener and the closer.
    pub fn lead(self) -> &'static [u8] {
        match self {
            Self::Anywhere => b"",
            Self::Line => b"\n",
            Self::IndentedLine => b"\n ",
        }
    }

    /// What a spec has between `until` and the closer, with a space after each word.
    pub fn words(self) -> &'static str {
        match self {
            Self::Anywhere => "",
            Self::Line => "line ",
            Self::IndentedLine => "indented line ",
        }
    }
}

/// A part of a [`Closer`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CloserPiece {
    /// These bytes.
    Text(Vec<u8>),
    /// What the group of this name took; nothing, if it took no part.
    Group(String),
}

const BRACES: &str = "`{name}` is a group of the opener; a brace is written `{{` or `}}`";

impl Closer {
    /// The most groups in one. A scan that waits for input has room for that many.
    pub const MOST_GROUPS: usize = 4;

    /// Splits the text after `until` into fixed pieces and groups.
    pub fn read(written: Literal, extent: Extent, site: Site) -> Result<Self, Diagnostic> {
        let error = |message: &str| Diagnostic::error(site, message);
        let (mut pieces, mut rest) = (Vec::new(), written.as_bytes());
        loop {
            let byte;
            (byte, rest) = match rest {
                [] => break,
                [brace @ b'{', b'{', rest @ ..] | [brace @ b'}', b'}', rest @ ..] => (*brace, rest),
                [b'}', ..] => {
                    return Err(error("this closer has a `}` that closes nothing").help(BRACES));
                }
                [b'{', inside @ ..] => {
                    let Some(length @ 1..) = inside.iter().position(|&byte| byte == b'}') else {
                        return Err(error("this closer has a `{` that names no group").help(BRACES));
                    };
                    let name = String::from_utf8_lossy(&inside[..length]);
                    pieces.push(CloserPiece::Group(name.into_owned()));
                    rest = &inside[length + 1..];
                    continue;
                }
                [byte, rest @ ..] => (*byte, rest),
            };
            match pieces.last_mut() {
                Some(CloserPiece::Text(text)) => text.push(byte),
                _ => pieces.push(CloserPiece::Text(vec![byte])),
            }
        }
        let closer = Self {
            pieces,
            extent,
            written,
            site,
        };
        if extent == Extent::Anywhere && closer.pieces.is_empty() {
            Err(error("this closer is empty"))
        } else if extent != Extent::Anywhere && closer.written.as_bytes().contains(&b'\n') {
            let help = "the closer is the text of one line, without its line end";
            Err(error("no line can be this closer, which holds a line break").help(help))
        } else if closer.groups().count() > Self::MOST_GROUPS {
            let message = format!("a closer holds at most {} groups", Self::MOST_GROUPS);
            Err(error(&message).help("put one group around those that stand together"))
        } else {
            Ok(closer)
        }
    }

    /// Its text, given that of each group.
    pub fn with_groups(&self, group: impl Fn(&str) -> Vec<u8>) -> Vec<u8> {
        let texts = self.pieces.iter().flat_map(|piece| match piece {
            CloserPiece::Text(text) => text.clone(),
            CloserPiece::Group(name) => group(name),
        });
        texts.collect()
    }

    /// A text that closes the token if it follows the opener.
    pub fn closing_text(&self, group: impl Fn(&str) -> Vec<u8>) -> Vec<u8> {
        [self.extent.lead(), &self.with_groups(group)].concat()
    }

    /// The names of its groups, in order.
    pub fn groups(&self) -> impl Iterator<Item = &str> {
        self.pieces.iter().filter_map(|piece| match piece {
            CloserPiece::Group(name) => Some(name.as_str()),
            CloserPiece::Text(_) => None,
        })
    }
}
