//! Talks to the language server over its standard input and output, as an editor does.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::example;

const URI: &str = "file:///a.js";

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    types: Value,
}

impl Editor {
    fn start(spec: &str) -> Self {
        let mut server = Command::new(env!("CARGO_BIN_EXE_language-server"))
            .arg(spec)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Self {
            server,
            output,
            types: Value::Null,
        };
        let answer = editor.ask("initialize", json!({ "capabilities": {} }));
        editor.types =
            answer["result"]["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"]
                .clone();
        editor.tell("initialized", json!({}));
        editor
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Value {
        json!(Message::read(&mut self.output).unwrap().unwrap())
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params).into());
        self.receive()
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params).into());
    }

    /// The next diagnostics, each as `line:column-line:column message`.
    fn diagnostics(&mut self) -> Vec<String> {
        let place = |at: &Value| format!("{}:{}", at["line"], at["character"]);
        let show = |it: &Value| {
            let (range, message) = (&it["range"], it["message"].as_str().unwrap());
            format!(
                "{}-{} {message}",
                place(&range["start"]),
                place(&range["end"])
            )
        };
        let published = self.receive();
        published["params"]["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .map(show)
            .collect()
    }

    fn open(&mut self, text: &str) -> Vec<String> {
        let document = json!({ "uri": URI, "languageId": "", "version": 1, "text": text });
        self.tell("textDocument/didOpen", json!({ "textDocument": document }));
        self.diagnostics()
    }

    fn change(&mut self, changes: &[Value]) -> Vec<String> {
        let document = json!({ "uri": URI, "version": 2 });
        self.tell(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
        self.diagnostics()
    }

    fn ask_for_tokens(&mut self) -> Value {
        self.ask(
            "textDocument/semanticTokens/full",
            json!({ "textDocument": { "uri": URI } }),
        )
    }

    /// Each token as `type@line:column+length`.
    fn tokens(&mut self) -> String {
        let data: Vec<usize> =
            serde_json::from_value(self.ask_for_tokens()["result"]["data"].take()).unwrap();
        let (mut line, mut column) = (0, 0);
        let shown = data.chunks(5).map(|token| {
            (line, column) = (
                line + token[0],
                token[1] + if token[0] == 0 { column } else { 0 },
            );
            format!(
                "{}@{line}:{column}+{}",
                self.types[token[3]].as_str().unwrap(),
                token[2]
            )
        });
        shown.collect::<Vec<_>>().join(" ")
    }

    fn stop(mut self) {
        self.ask("shutdown", Value::Null);
        self.tell("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

fn edit([line, column]: [u32; 2], [end_line, end_column]: [u32; 2], text: &str) -> Value {
    let start = json!({ "line": line, "character": column });
    let end = json!({ "line": end_line, "character": end_column });
    json!({ "range": { "start": start, "end": end }, "text": text })
}

#[test]
fn tokens_and_errors_follow_a_series_of_edits() {
    let mut editor = Editor::start("specs/javascript.loom");
    assert!(editor.open("'😀' + 1.x\r\nif (é) b\rc").len() == 1);

    // The emoji is two UTF-16 units, and four bytes.
    assert!(editor.change(&[edit([0, 9], [0, 10], "5")]).is_empty());
    let first_line = "string@0:0+4 operator@0:5+1 number@0:7+3";
    let later =
        "keyword@1:0+2 operator@1:3+1 variable@1:4+1 operator@1:5+1 variable@1:7+1 variable@2:0+1";
    assert_eq!(editor.tokens(), format!("{first_line} {later}"));

    let unclosed = editor.change(&[edit([1, 6], [1, 6], "/*")]);
    assert_eq!(unclosed, ["1:6-2:1 this is never closed"]);

    // Each change is made in the text that the one before has left. A column beyond the line is its end.
    let changes = [
        edit([2, 99], [2, u32::MAX], "*/\n2"),
        edit([1, 0], [1, 6], ""),
    ];
    assert!(editor.change(&changes).is_empty());
    assert_eq!(
        editor.tokens(),
        format!("{first_line} comment@1:0+4 comment@2:0+3 number@3:0+1")
    );

    let unclosed = editor.change(&[edit([0, 3], [0, 4], ""), edit([9, 0], [9, 0], "")]);
    assert_eq!(unclosed, ["0:0-0:9 this string is never closed"]);
    assert!(editor.tokens().starts_with("string@0:0+9 "));

    // A position within the emoji splits no character.
    editor.change(&[edit([0, 2], [0, 2], "a")]);
    assert!(editor.change(&[json!({ "text": "new" })]).is_empty());
    assert_eq!(editor.tokens(), "keyword@0:0+3");
    editor.stop();
}

#[test]
fn a_closed_document_loses_its_errors_and_faulty_messages_are_survived() {
    let mut editor = Editor::start("specs/json.loom");
    assert_eq!(
        editor.open("[null, ?]"),
        ["0:7-0:8 no rule matches this text"]
    );
    assert_eq!(
        editor.tokens(),
        "operator@0:0+1 keyword@0:1+4 operator@0:5+1 operator@0:8+1"
    );
    editor.tell(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": URI } }),
    );
    assert!(editor.diagnostics().is_empty());
    editor.tell("textDocument/didChange", json!({}));
    assert_eq!(
        editor.ask_for_tokens()["error"]["message"],
        "file:///a.js is not open"
    );
    assert_eq!(
        editor.ask("textDocument/hover", json!({}))["error"]["code"],
        -32601
    );
    editor.stop();
}

#[test]
fn a_missing_spec_is_reported() {
    let error = example!("language-server", ["none.loom"]).unwrap_err();
    assert!(error.starts_with("error: cannot read none.loom"), "{error}");
}

#[test]
fn an_exit_without_a_shutdown_has_the_status_1() {
    let mut editor = Editor::start("specs/json.loom");
    editor.tell("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
}
