//! What a message to the author of the input calls each kind of token.

use crate::{Grammar, KindId, Matcher};

impl Grammar {
    /// For each kind: the label that the grammar gives it, else its text if it has only one, else its name.
    pub fn labels(&self) -> Vec<String> {
        let mut matchers = vec![Vec::new(); self.kinds.len()];
        for rule in &self.rules {
            if let Some(KindId(kind)) = rule.yields.kind() {
                let is_fixed = rule.until.is_none()
                    && !matches!(&rule.matcher, Matcher::Literal(it) if it.as_bytes().is_empty());
                matchers[kind].push(is_fixed.then_some(&rule.matcher));
            }
        }
        let implied = |kind: KindId, matchers: &[Option<&Matcher>]| match *matchers {
            _ if self.unmatched == Some(kind) => None,
            [] if self.eof_kinds().any(|it| it == kind) => Some("end of input".to_owned()),
            [first @ Some(Matcher::Literal(text)), ..]
                if matchers.iter().all(|&other| other == first) =>
            {
                Some(format!("`{}`", text.visible()))
            }
            _ => None,
        };
        let labels = self.kinds.iter().enumerate().map(|(index, kind)| {
            let label = (kind.label.clone()).or_else(|| implied(KindId(index), &matchers[index]));
            label.unwrap_or_else(|| kind.name.clone())
        });
        labels.collect()
    }
}
