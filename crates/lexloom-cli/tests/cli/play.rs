//! The server of `play`. Its page is tested in a browser, by `lexloom-render/page/test`.

mod kept;
#[cfg(target_os = "linux")]
mod workers;

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::process::{Child, Command};

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, WORDS, utf16};

const TEXT_BYTES: usize = 1 << 20;
const BODY_BYTES: usize = 16 << 20;

/// It is killed when dropped.
struct Server {
    child: Child,
    port: u16,
    secret: String,
}

struct Answer {
    status: u16,
    head: String,
    body: String,
}

impl Server {
    fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        Self::of(&mut sandbox.command(&format!("play --keep kept {arguments}")))
    }

    fn of(command: &mut Command) -> Self {
        let mut child = command.spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        let url = lines.next().unwrap().unwrap();
        let rest = url.strip_prefix("http://127.0.0.1:").unwrap();
        let (port, secret) = rest.strip_suffix('/').unwrap().split_once('/').unwrap();
        let (port, secret) = (port.parse().unwrap(), secret.to_owned());
        Self {
            child,
            port,
            secret,
        }
    }

    /// `PORT` and `SECRET` in the head stand for the server's.
    fn send(&self, head: &str, body: &[u8]) -> TcpStream {
        let head = format!("{head}\nConnection: close\n\n").replace('\n', "\r\n");
        let head = head.replace("PORT", &self.port.to_string());
        let head = head.replace("SECRET", &self.secret);
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).unwrap();
        // A refusal may come before the request is complete.
        _ = stream.write_all(&[head.as_bytes(), body].concat());
        stream
    }

    /// `headers` each start with a line feed.
    fn ask(&self, call: &str, headers: &str, body: &[u8]) -> TcpStream {
        let head = format!("{call} HTTP/1.1\nHost: 127.0.0.1:PORT{headers}");
        self.send(&head, body)
    }

    fn get(&self, path: &str) -> Answer {
        Answer::of(self.ask(&format!("GET /SECRET{path}"), "", b""))
    }

    fn send_body(&self, method: &str, path: &str, body: &[u8]) -> TcpStream {
        let length = format!("\nContent-Length: {}", body.len());
        self.ask(&format!("{method} /SECRET/{path}"), &length, body)
    }

    fn send_json(&self, method: &str, path: &str, body: &Value) -> Answer {
        Answer::of(self.send_body(method, path, body.to_string().as_bytes()))
    }

    fn post(&self, kind: &str, text: &str) -> TcpStream {
        let job = json!({"sources": [{"kind": kind, "name": kind, "text": text}]});
        self.send_body("POST", "compile", job.to_string().as_bytes())
    }

    fn compile(&self, kind: &str, text: &str) -> Value {
        Answer::of(self.post(kind, text)).json()
    }

    fn file(&self) -> Value {
        self.get("/status").json()["file"].take()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        #[cfg(target_os = "linux")]
        self.thaw_workers();
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

impl Answer {
    fn of(mut stream: TcpStream) -> Self {
        let mut bytes = Vec::new();
        // After a refusal, the connection may be reset.
        _ = stream.read_to_end(&mut bytes);
        let text = String::from_utf8(bytes).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        Self {
            status: head.split(' ').nth(1).unwrap().parse().unwrap(),
            head: head.to_owned(),
            body: body.to_owned(),
        }
    }

    fn header(&self, name: &str) -> &str {
        let mut headers = self.head.lines().filter_map(|line| line.split_once(": "));
        headers.find(|header| header.0 == name).unwrap().1
    }

    #[track_caller]
    fn json(&self) -> Value {
        assert_eq!(self.status, 200, "{}", self.body);
        serde_json::from_str(&self.body).unwrap()
    }
}

/// The first diagnostic of an outcome that has no views, as JSON text.
#[track_caller]
fn error(outcome: &Value) -> String {
    assert_eq!(outcome["views"], Value::Null);
    assert_eq!(outcome["diagnostics"][0]["severity"], "error");
    outcome["diagnostics"][0].to_string()
}

#[test]
fn a_wrong_call_starts_no_server() {
    let taken = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let taken = format!("--port {}", taken.local_addr().unwrap().port());
    let sandbox = Sandbox::new()
        .with("latin.loom", b"A = \"\xE9\"")
        .with("long.loom", "#".repeat(TEXT_BYTES + 1));
    for (arguments, cause) in [
        ("missing.loom", "cannot read `missing.loom`"),
        ("-", "cannot follow `-`"),
        (".", "cannot follow `.`"),
        ("latin.loom", "is not valid UTF-8"),
        ("long.loom", "passes the 1048576 bytes"),
        ("words.loom --name Token", "an enum of a .rs file"),
        ("words.loom --limit dfa_states=9", "unexpected argument"),
        ("--nfa", "<GRAMMAR>"),
        (&taken, "leave out `--port`"),
    ] {
        let run = sandbox.run(&format!("play {arguments}"));
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{arguments}");
        assert!(run.stderr.contains(cause), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn the_page_runs_only_its_own_script() {
    let server = Server::start(&Sandbox::new(), "");
    let page = server.get("/");
    let policy = page.header("content-security-policy");
    assert!(policy.starts_with("default-src 'none';") && !policy.contains("unsafe"));
    let nonce = policy.split_once("'nonce-").unwrap().1;
    let nonce = nonce.split_once('\'').unwrap().0;
    assert!(page.body.contains(&format!("<script nonce=\"{nonce}\">")));
    assert!(!server.get("/").body.contains(nonce));
    assert_eq!(page.header("x-frame-options"), "DENY");
}

#[test]
fn a_foreign_host_or_origin_is_refused() {
    let sandbox = Sandbox::new();
    let server = Server::start(&sandbox, "words.loom");
    for (headers, status) in [
        ("Host: localhost:PORT", 200),
        ("Host: localhost:PORT\nOrigin: http://localhost:PORT", 200),
        ("Host: 127.0.0.1:PORT\nOrigin: http://127.0.0.1:PORT", 200),
        ("Accept: */*", 403),
        ("Host: other.invalid:PORT", 403),
        ("Host: 127.0.0.1.invalid:PORT", 403),
        ("Host: 127.0.0.1", 403),
        ("Host: 127.0.0.1:PORT\nHost: other.invalid", 403),
        ("Host: a.invalid:PORT\nOrigin: http://a.invalid:PORT", 403),
        ("Host: 127.0.0.1:PORT\nOrigin: http://other.invalid", 403),
        ("Host: 127.0.0.1:PORT\nOrigin: http://127.0.0.1:PORT0", 403),
        ("Host: 127.0.0.1:PORT\nOrigin: null", 403),
    ] {
        for call in [
            "GET /SECRET/",
            "GET /SECRET/status",
            "GET /SECRET/kept/file",
        ] {
            let answer = Answer::of(server.send(&format!("{call} HTTP/1.1\n{headers}"), b""));
            assert_eq!(answer.status, status, "{call} with {headers}");
        }
    }
    for call in [
        "POST /SECRET/compile",
        "POST /SECRET/copy",
        "PUT /SECRET/kept/spec",
    ] {
        let answer = Answer::of(server.ask(call, "\nOrigin: http://other.invalid", b""));
        assert_eq!(answer.status, 403, "{call}");
    }
    let foreign = server.ask("GET http://other.invalid/SECRET/status", "", b"");
    assert_eq!(Answer::of(foreign).status, 403);
}

#[test]
fn nothing_is_served_without_the_secret() {
    let sandbox = Sandbox::new();
    let [server, other] = [(); 2].map(|()| Server::start(&sandbox, "words.loom"));
    assert_eq!(server.secret.len(), 32);
    for start in [
        "",
        "/",
        &format!("/{}", other.secret),
        &format!("/{}", &server.secret[..31]),
    ] {
        for (method, path) in [
            ("GET", ""),
            ("GET", "status"),
            ("POST", "compile"),
            ("GET", "kept/file"),
        ] {
            let answer = Answer::of(server.ask(&format!("{method} {start}/{path}"), "", b""));
            assert_eq!(answer.status, 403, "{start}/{path}");
            assert_eq!(
                answer.body,
                "open the whole address that `lexloom play` printed\n"
            );
        }
    }
}

#[test]
fn a_body_that_never_ends_is_given_up() {
    let server = Server::start(&Sandbox::new(), "");
    let request = server.ask("POST /SECRET/compile", "\nContent-Length: 9", b"A");
    assert_eq!(Answer::of(request).status, 408);
}

#[test]
fn no_other_file_is_served() {
    let sandbox = Sandbox::new();
    let server = Server::start(&sandbox, "");
    for path in [
        "/words.loom",
        "/../words.loom",
        "/kept/file",
        "/kept/../words",
        "/kept/other",
    ] {
        assert_eq!(server.get(path).status, 404, "{path}");
    }
    assert_eq!(server.get("/compile").header("allow"), "POST");
    assert_eq!(
        Answer::of(server.ask("PUT /SECRET/status", "", b"")).status,
        405
    );
    assert_eq!(server.file(), Value::Null);
}

#[test]
fn an_oversized_or_broken_request_is_refused() {
    let server = Server::start(&Sandbox::new(), "");
    let status = |headers: &str, body: &str| {
        Answer::of(server.ask("POST /SECRET/compile", headers, body.as_bytes())).status
    };
    let long = "#".repeat(BODY_BYTES + 1);
    let chunks = format!("{:x}\r\n{long}\r\n0\r\n\r\n", long.len());
    assert_eq!(status("\nContent-Length: 999999999999", ""), 413);
    assert_eq!(status("\nTransfer-Encoding: chunked", &chunks), 413);
    assert_eq!(status(&format!("\nCookie: {}", &long[..70_000]), ""), 431);
    assert_eq!(status("\nContent-Length: many", ""), 400);
    for body in [&b"\xFF"[..], b"", br#"{"sources": []}"#] {
        assert_eq!(
            Answer::of(server.send_body("POST", "compile", body)).status,
            400
        );
    }
    assert_eq!(
        Answer::of(server.post("spec", &long[..=TEXT_BYTES])).status,
        413
    );
    assert_eq!(
        Answer::of(server.post("spec", &long[..TEXT_BYTES])).status,
        200
    );
}

#[test]
fn each_kind_compiles_and_places_its_faults_in_utf16() {
    let server = Server::start(&Sandbox::new(), "");
    for (kind, good, bad, [from, to, line, column]) in [
        ("spec", WORDS, "# 😀\r\nA = /é(/", [12, 13, 2, 7]),
        ("regex", "a+", "😀(", [2, 3, 1, 2]),
        ("textbook", "a + ε", "ε + (a", [4, 5, 1, 5]),
    ] {
        let outcome = server.compile(kind, good);
        assert!(outcome["views"]["machines"].is_array(), "{kind}");
        let outcome = server.compile(kind, bad);
        assert_eq!(outcome["views"], Value::Null, "{kind}");
        let label = json!({"from": from, "to": to, "line": line, "column": column, "message": ""});
        assert_eq!(outcome["diagnostics"][0]["labels"][0], label, "{kind}");
    }
    assert_eq!(server.compile("regex", "a\n"), server.compile("regex", "a"));
    let warned = server.compile("spec", "Word = /[a-z]+/\nIf = \"if\"");
    assert_eq!(warned["diagnostics"][0]["severity"], "warning");
    assert_eq!(warned["diagnostics"][0]["labels"][1]["line"], 1);
    assert_eq!(warned["views"]["program"]["kind"], "lexer");
}

#[test]
fn a_grammar_can_lower_the_limits_but_not_raise_them() {
    let server = Server::start(&Sandbox::new(), "");
    for (limit, count, in_force) in [(99_999, 10_001, "10000"), (7, 8, " 7")] {
        let spec = format!("limit repetition = {limit}\nA = /a{{{count}}}/");
        let rust = format!(
            "#[derive(Lexloom)] #[lexloom(limit(repetition = {limit}))] \
             enum T {{ #[regex(\"a{{{count}}}\")] A }}"
        );
        for (kind, text) in [("spec", spec), ("rust", rust)] {
            let error = error(&server.compile(kind, &text));
            assert!(error.contains(in_force), "{error}");
            let advice = "`lexloom inspect` can, with a higher `--limit` for `repetition`";
            assert!(error.contains(advice), "{error}");
        }
    }
    let error = error(&server.compile("regex", "a{10001}"));
    let advice = "this page cannot go beyond the default limits; in a terminal, \
                  `lexloom explain` can, with `--limit repetition=40000`";
    assert!(error.contains(advice), "{error}");
}

#[test]
fn a_named_enum_is_compared_with_one_of_another_name() {
    let lexer = |name: &str| format!("#[derive(Lexloom)] enum {name} {{ #[token(\"a\")] A }}");
    let sandbox = Sandbox::new().with("two.rs", lexer("One") + &lexer("Two"));
    let server = Server::start(&sandbox, "two.rs --name Two");
    let other = json!({"kind": "rust", "name": "B", "text": lexer("Other")});
    let outcome = server.send_json(
        "POST",
        "compile",
        &json!({"sources": [server.file(), other]}),
    );
    assert!(
        outcome.body.contains("They are the same"),
        "{}",
        outcome.body
    );
}

#[test]
fn the_file_is_read_as_its_name_and_the_flags_say() {
    const JFLAP: &str = r#"<structure><type>fa</type><state id="0"><initial/></state></structure>"#;
    let rust = "#[derive(Lexloom)] enum A { #[token(\"a\")] A }\n\
                #[derive(Lexloom)] enum B { #[regex(\"[0-9]\", parse)] Digit(u8) }";
    let sandbox = Sandbox::new()
        .with("two.rs", rust)
        .with("table.txt", "state a\n->p q\n*q -\n")
        .with("one.jff", JFLAP)
        .with("wide.loom", utf16("\u{FEFF}É = \"é\"", u16::to_le_bytes))
        .with("latin.loom", b"A = \"\xE9\"");
    for (arguments, shown) in [
        ("two.rs", "pick one with `--name`"),
        ("two.rs --name B", "callbacks are not run (1 rule of `B`)"),
        ("--nfa table.txt", r#""kind":"language""#),
        ("one.jff", "no state is marked `*`"),
        ("wide.loom", r#""input":"é"#),
        ("latin.loom --encoding latin1", r#""input":"é"#),
    ] {
        let server = Server::start(&sandbox, arguments);
        let outcome = server.send_json("POST", "compile", &json!({"sources": [server.file()]}));
        let outcome = outcome.json();
        assert!(outcome.to_string().contains(shown), "{arguments}");
    }
}

#[test]
fn the_file_is_followed_however_it_is_saved() {
    let sandbox = Sandbox::new();
    let (server, path) = (
        Server::start(&sandbox, "words.loom"),
        sandbox.path("words.loom"),
    );
    let sound =
        |text: &str| json!({"kind": "spec", "name": "words.loom", "text": text, "trouble": null});
    assert_eq!(server.file(), sound(WORDS));
    let known = format!("\nIf-None-Match: {}", server.get("/status").header("etag"));
    let status = || Answer::of(server.ask("GET /SECRET/status", &known, b"")).status;
    assert_eq!(status(), 304);

    let (same_length, time) = (
        WORDS.replace("Word", "Name"),
        path.metadata().unwrap().modified(),
    );
    let mut file = File::create(&path).unwrap();
    file.write_all(same_length.as_bytes()).unwrap();
    file.set_modified(time.unwrap()).unwrap();
    drop(file);
    assert_eq!((status(), server.file()), (200, sound(&same_length)));

    let is_troubled_by = |cause: &str| {
        let file = server.file();
        file["text"] == same_length && file["trouble"].as_str().unwrap().contains(cause)
    };
    fs::write(&path, b"A = \"\xE9\"").unwrap();
    assert!(is_troubled_by("not valid UTF-8"));
    fs::remove_file(&path).unwrap();
    assert!(is_troubled_by("cannot read"));

    fs::write(sandbox.path("new"), WORDS).unwrap();
    fs::rename(sandbox.path("new"), &path).unwrap();
    assert_eq!(server.file(), sound(WORDS));
    server.compile("spec", "Edited = \"e\"");
    assert_eq!(sandbox.list(), ["words.loom"]);
    assert_eq!(sandbox.read("words.loom"), WORDS);
}

#[test]
fn a_table_of_any_shape_is_copied() {
    let server = Server::start(&Sandbox::new(), "");
    let copy = |format: &str, header: Value, rows: Value| {
        let table = json!({"name": "T", "header": header, "rows": rows});
        let answer = server.send_json("POST", "copy", &json!({"format": format, "table": table}));
        assert_eq!(answer.status, 200, "{format} of {table}");
        answer.body
    };
    assert_eq!(
        copy("csv", json!(["a", "b"]), json!([["=1", ","]])),
        "a,b\n'=1,\",\"\n"
    );
    for format in ["text", "csv", "latex"] {
        copy(format, json!([]), json!([["a"]]));
        copy(format, json!(["a"]), json!([[], ["b", "c"]]));
    }
}
