//! The text after `until`.

use crate::{Diagnostic, Literal, Site};

/// What ends a rule's token: literal text, and groups of its opener.
#[derive(Clone, Debug)]
pub struct Closer {
    /// Never empty.
    pub pieces: Vec<CloserPiece>,
    /// The literal as written, with its braces.
    pub written: Literal,
    /// Where that is.
    pub site: Site,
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
    pub fn read(written: Literal, site: Site) -> Result<Self, Diagnostic> {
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
            written,
            site,
        };
        if closer.pieces.is_empty() {
            Err(error("this closer is empty"))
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

    /// The names of its groups, in order.
    pub fn groups(&self) -> impl Iterator<Item = &str> {
        self.pieces.iter().filter_map(|piece| match piece {
            CloserPiece::Group(name) => Some(name.as_str()),
            CloserPiece::Text(_) => None,
        })
    }
}
