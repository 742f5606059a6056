//! JSON that is written as it is made. As a `Value`, each number of a page's data takes 72 bytes.

/// The text of one JSON value.
pub struct RawJson(pub String);

/// The [`RawJson`] of one value, or of an object whose fields are each one expression.
#[macro_export]
macro_rules! raw_json {
    ({$($key:literal: $value:expr),* $(,)?}) => {
        RawJson("{}".to_owned())$(.with($key, &raw_json!($value)))*
    };
    ($value:expr) => {
        RawJson(serde_json::to_string(&$value).expect("every key is a string"))
    };
}

impl RawJson {
    /// This object with one more field, whose key needs no escape.
    pub fn with(self, key: &'static str, value: &Self) -> Self {
        let Self(mut text) = self;
        text.pop();
        let comma = if text == "{" { "" } else { "," };
        text.extend([comma, "\"", key, "\":", &value.0, "}"]);
        Self(text)
    }
}

impl Default for RawJson {
    fn default() -> Self {
        Self("null".to_owned())
    }
}

impl FromIterator<Self> for RawJson {
    fn from_iter<T: IntoIterator<Item = Self>>(items: T) -> Self {
        let mut text = "[".to_owned();
        for (index, item) in items.into_iter().enumerate() {
            text.extend([if index == 0 { "" } else { "," }, &item.0]);
        }
        Self(text + "]")
    }
}
