//! The summary's lists: each rule, and what the end of input gives in each mode.

use lexloom_diagnostic::quote_text;
use lexloom_grammar::{Notation, Yield};
use lexloom_render::{Document, Table};
use serde_json::{Value, json};

use super::{LexerView, sentences};

impl LexerView<'_> {
    pub(super) fn write_rules(&self, document: &mut Document) {
        let grammar = self.grammar;
        let header = [
            "#", "rule", "priority", "modes", "then", "pattern", "groups", "until", "message",
            "note",
        ];
        let mut table = Table::new("Rules", &header);
        let mut data = Vec::new();
        for id in self.shown_rules() {
            let rule = &grammar.rules[id.0];
            let modes: Vec<&str> = (rule.modes.iter())
                .map(|mode| grammar.modes[mode.0].name.as_str())
                .collect();
            let priority =
                (grammar.notation == Notation::Enum).then(|| self.stages.ranking.priority(id));
            let groups: Vec<&str> = self
                .compiled()
                .group_names(id)
                .map(|(_, name)| name)
                .collect();
            let until = (rule.until.as_ref()).map(|closer| closer.written.as_bytes());
            let extent = (rule.until.as_ref()).map_or("", |closer| closer.extent.words());
            let attempted = self.compiled().attempted_name(rule.yields);
            let is_trivia = matches!(rule.yields, Yield::Trivia(_));
            data.push(json!({
                "number": id.0,
                "kind": self.compiled().kind_name(rule.yields),
                "pattern": self.pattern(id),
                "priority": priority,
                "modes": modes,
                "then": self.mode_changes(id),
                "groups": groups,
                "until": until.map(String::from_utf8_lossy),
                "until_extent": Some(extent.trim_end()).filter(|it| !it.is_empty()),
                "message": self.compiled().message(rule.yields),
                "attempted": attempted,
                "trivia": is_trivia,
            }));
            table.row([
                id.0.to_string(),
                grammar.rule_name(id).to_owned(),
                priority.map(|it| it.to_string()).unwrap_or_default(),
                if grammar.modes.len() > 1 {
                    modes.join(", ")
                } else {
                    String::new()
                },
                self.mode_changes(id).unwrap_or_default(),
                self.pattern(id),
                groups.join(", "),
                extent.to_owned() + &until.map(quote_text).unwrap_or_default(),
                self.message_cell(rule.yields),
                sentences::note(is_trivia, attempted),
            ]);
        }
        document.data["rules"] = Value::Array(data);
        document.table(table.without_empty_columns());
        document.data["layout"] = json!(self.layout_names());
        if let Some(names) = self.layout_names() {
            let layout =
                "By layout, § ends a line that has tokens, § opens a block and § closes one.";
            document.say(layout, &names);
        }
    }

    /// The kinds of the layout's `Newline`, `Indent` and `Dedent`.
    pub(super) fn layout_names(&self) -> Option<[&str; 3]> {
        let kinds = self.grammar.layout?.kinds();
        Some(kinds.map(|kind| self.grammar.kinds[kind.0].name.as_str()))
    }

    pub(super) fn write_ends(&self, document: &mut Document) {
        let (grammar, title) = (self.grammar, "The end of input");
        let mut table = Table::new(title, &["mode", "gives", "by", "message"]);
        let mut data = Vec::new();
        for id in self.shown_modes() {
            let (mode, Some(yields)) = (&grammar.modes[id.0], grammar.eof_in(id)) else {
                continue;
            };
            data.push(json!({
                "mode": mode.name,
                "kind": self.compiled().kind_name(yields),
                "message": self.compiled().message(yields),
                "own": mode.eof.is_some(),
            }));
            table.row([
                mode.name.clone(),
                grammar.name_of(yields).to_owned(),
                mode.eof
                    .map_or("the general rule", |_| "its own rule")
                    .to_owned(),
                self.message_cell(yields),
            ]);
        }
        if !data.is_empty() {
            document.heading(title);
            document.table(table.without_empty_columns());
        }
        document.data["eof"] = Value::Array(data);
    }

    fn message_cell(&self, yields: Yield) -> String {
        self.compiled()
            .message(yields)
            .unwrap_or_default()
            .to_owned()
    }
}
