//! A spec's text, however it was saved.

use std::path::PathBuf;

use lexloom_grammar::LineIndex;

pub(crate) fn load(path: &str) -> Result<String, String> {
    let root = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let full = root.unwrap_or_default().join(path);
    let unreadable = |error: std::io::Error| {
        let reason = match error.kind() {
            std::io::ErrorKind::NotFound => "there is no such file".to_owned(),
            _ => error.to_string(),
        };
        format!(
            "cannot read `{path}`: {reason}\nhelp: the path starts at the folder of `Cargo.toml`"
        )
    };
    if !std::fs::metadata(&full).map_err(unreadable)?.is_file() {
        return Err(format!("`{path}` is not a file"));
    }
    let bytes = std::fs::read(&full).map_err(unreadable)?;
    decode(&bytes).map_err(|why| format!("`{path}` {why}\nhelp: save it as UTF-8"))
}

/// Reads UTF-8 or UTF-16. Without a byte-order mark, UTF-16 shows by the NUL in a first letter.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("is in UTF-32".to_owned()),
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => u16::from_be_bytes,
        _ => {
            return str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
                let at = error.valid_up_to();
                let (line, _) = LineIndex::new(&String::from_utf8_lossy(&bytes[..at])).position(at);
                format!(
                    "is not UTF-8: line {line} holds the byte 0x{:02X}",
                    bytes[at]
                )
            });
        }
    };
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>();
    (text.ok().filter(|_| odd.is_empty())).ok_or_else(|| "is not valid UTF-16".to_owned())
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn decodes_utf16_with_or_without_a_mark() {
        for text in ["A = \"é😀\"", "\u{FEFF}A = \"é😀\""] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
                assert_eq!(decode(&bytes).as_deref(), Ok(text));
                assert!(decode(&bytes[..bytes.len() - 1]).is_err());
            }
        }
    }

    #[test]
    fn names_the_byte_of_another_encoding() {
        let error = decode(b"A = \"a\"\r\nB = \"\xE9\"").unwrap_err();
        assert_eq!(error, "is not UTF-8: line 2 holds the byte 0xE9");
    }
}
