//! Where a regex, or a literal, ends.

/// The bytes that are not part of a backslash pair, with their offsets.
pub(super) fn unescaped(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut escaped = false;
    text.bytes().enumerate().filter(move |&(_, byte)| {
        let in_pair = escaped || byte == b'\\';
        escaped = !escaped && byte == b'\\';
        !in_pair
    })
}

/// The first slash outside any `[…]`.
///
/// After a class that is never closed it is the last slash, so that the fault is reported as the
/// regex's own.
pub(super) fn closing_slash(line: &str) -> Option<usize> {
    let (mut classes, mut last_slash) = (Classes::default(), None);
    for (at, byte) in unescaped(line) {
        match byte {
            b'/' if classes.depth == 0 => return Some(at),
            b'/' => last_slash = Some(at),
            _ => classes.follow(line, at),
        }
    }
    last_slash.filter(|_| classes.depth > 0)
}

/// The first slash outside any `[…]` or comment; or as an error, one in a comment that seems meant
/// as the end.
pub(super) fn closing_slash_over_lines(text: &str) -> Option<Result<usize, usize>> {
    let (mut classes, mut comment_end) = (Classes::default(), 0);
    for (at, byte) in unescaped(text) {
        match byte {
            b'/' if at < comment_end && may_follow_regex(&text[at + 1..comment_end]) => {
                return Some(Err(at));
            }
            _ if at < comment_end => {}
            b'#' => {
                comment_end = text[at..]
                    .find(['\n', '\r'])
                    .map_or(text.len(), |end| at + end)
            }
            b'/' if classes.depth == 0 => return Some(Ok(at)),
            _ => classes.follow(text, at),
        }
    }
    None
}

/// The `[…]` that are open.
#[derive(Default)]
struct Classes {
    depth: usize,
    /// Where a `]` is a member of the innermost.
    first_member: usize,
}

impl Classes {
    fn follow(&mut self, text: &str, at: usize) {
        match text.as_bytes()[at] {
            b'[' => {
                self.depth += 1;
                self.first_member = at + 1 + usize::from(text[at + 1..].starts_with('^'));
            }
            b']' if at != self.first_member => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }
}

/// Whether a line could go on like this after a regex.
pub(super) fn may_follow_regex(rest: &str) -> bool {
    let rest = rest.strip_prefix('i').unwrap_or(rest).trim_start();
    rest.is_empty()
        || ["#", "->", "}", "\"", "until"]
            .iter()
            .any(|next| rest.starts_with(next))
}
