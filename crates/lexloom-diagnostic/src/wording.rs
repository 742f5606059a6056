//! Small phrases that many messages have.

/// `{a,b,c}`.
pub fn braces<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> String {
    let mut text = String::from('{');
    for (index, name) in names.into_iter().enumerate() {
        text.push_str(if index == 0 { "" } else { "," });
        text.push_str(name.as_ref());
    }
    text + "}"
}

/// `1 state`, `2 states`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
