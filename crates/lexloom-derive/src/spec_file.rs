//! A spec's text, however it was saved.

use std::path::PathBuf;

use lexloom_grammar::{LineIndex, UnicodeForm};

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

/// Reads UTF-8 or UTF-16. A byte-order mark stays in the text.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let marked = UnicodeForm::from_mark(bytes).map(|(form, _)| form);
    match marked.unwrap_or_else(|| UnicodeForm::guess_for_grammar(bytes)) {
        UnicodeForm::Utf8 => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let at = error.utf8_error().valid_up_to();
            let (line, _) = LineIndex::new(&String::from_utf8_lossy(&bytes[..at])).position(at);
            let byte = bytes[at];
            format!("is not UTF-8: line {line} holds the byte 0x{byte:02X}")
        }),
        UnicodeForm::Utf16(order) => {
            let units = order.units(bytes);
            let is_whole = units.len() * 2 == bytes.len();
            let text: Result<_, _> = char::decode_utf16(units).collect();
            text.ok()
                .filter(|_| is_whole)
                .ok_or_else(|| "is not valid UTF-16".to_owned())
        }
        UnicodeForm::Utf32 => Err("is in UTF-32".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn decodes_utf16_with_or_without_a_mark() {
        for text in ["A = \"é😀\"", "\u{FEFF}A = \"é😀\"", "語 = \"a\""] {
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
