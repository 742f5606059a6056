//! Layout, as a pass over finished lexemes.

use super::super::built::{Detail, ERROR, Lexeme, MISALIGNED, SKIP, TOO_DEEP, is_dropped};

/// Each lexeme, with its detail unless it is dropped.
pub type Detailed<'a> = (Lexeme<'a>, Option<Detail>);

/// `lexemes` lack the token for the end of input.
pub fn lay_out<'a>(lexemes: Vec<Detailed<'a>>, input: &[u8]) -> Vec<Detailed<'a>> {
    let (mut result, mut blocks) = (Vec::new(), vec![0]);
    let empty = |name, at| ((name, at..at), Some(Detail::default()));
    // The last `Newline`, if no token has come since. The start of the input counts as one.
    let mut newline = Some(None);
    for ((name, span), detail) in lexemes {
        match (name, newline) {
            _ if is_dropped(name) => {}
            ("Newline", None) => newline = Some(Some(span.start)),
            ("Newline", Some(_)) => {
                result.extend((!span.is_empty()).then_some(((SKIP, span), None)));
                continue;
            }
            (_, None) => {}
            (_, Some(newline_start)) => {
                let is_break = |byte: &u8| b"\r\n".contains(byte);
                let line = input[..span.start]
                    .iter()
                    .rposition(is_break)
                    .map_or(0, |at| at + 1);
                let blanks = input[line..span.end]
                    .iter()
                    .take_while(|it| b" \t".contains(it));
                let width = blanks.fold(0, |width, &byte| match byte {
                    b' ' => width + 1,
                    _ => (width / 8 + 1) * 8,
                });
                if newline_start.is_some_and(|start| line <= start) {
                } else if width > 128 && !crate::HAS_ALLOCATOR {
                    result.push(empty(TOO_DEEP, span.start));
                } else if width > blocks[blocks.len() - 1] {
                    blocks.push(width);
                    result.push(empty("Indent", span.start));
                } else {
                    while blocks[blocks.len() - 1] > width {
                        blocks.pop();
                        result.push(empty("Dedent", span.start));
                    }
                    if blocks[blocks.len() - 1] < width {
                        let cause = Some(MISALIGNED.to_owned());
                        let detail = Detail {
                            cause,
                            ..Detail::default()
                        };
                        result.push(((ERROR, span.start..span.start), Some(detail)));
                    }
                }
                newline = None;
            }
        }
        result.push(((name, span), detail));
    }
    result.extend(newline.is_none().then(|| empty("Newline", input.len())));
    result.extend(blocks[1..].iter().map(|_| empty("Dedent", input.len())));
    result
}
