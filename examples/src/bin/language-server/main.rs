//! A language server for any spec: `language-server SPEC`. It colours tokens, and reports errors.
//!
//! Each open document keeps its `Tokens`, and a keystroke lexes only the text near it again.

mod document;
mod legend;

use std::collections::HashMap;
use std::error::Error;
use std::process::ExitCode;

use lexloom::runtime::Grammar;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notifications, Notification as _};
use lsp_types::request::{Request as _, SemanticTokensFullRequest};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    PublishDiagnosticsParams, SemanticTokens, SemanticTokensFullOptions, SemanticTokensOptions,
    SemanticTokensParams, ServerCapabilities, TextDocumentSyncKind, Uri,
};
use serde_json::from_value;

use document::Document;
use legend::Legend;

type Outcome<T> = Result<T, Box<dyn Error>>;

struct Server {
    grammar: Grammar,
    legend: Legend,
    /// By the text of their URIs.
    documents: HashMap<String, Document>,
}

impl Server {
    fn serve(&mut self, connection: &Connection) -> Outcome<()> {
        let capabilities = ServerCapabilities {
            text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
            semantic_tokens_provider: Some(Into::into(SemanticTokensOptions {
                legend: Legend::announced(),
                full: Some(SemanticTokensFullOptions::Bool(true)),
                ..SemanticTokensOptions::default()
            })),
            ..ServerCapabilities::default()
        };
        connection.initialize(serde_json::to_value(capabilities)?)?;
        for message in &connection.receiver {
            let reply = match message {
                Message::Request(request) if connection.handle_shutdown(&request)? => return Ok(()),
                Message::Request(request) => self.answer(request).into(),
                Message::Notification(notification) => match self.follow(notification) {
                    Ok(Some(diagnostics)) => diagnostics.into(),
                    Ok(None) => continue,
                    // A notification has no answer that could hold the error.
                    Err(error) => {
                        eprintln!("error: {error}");
                        continue;
                    }
                },
                Message::Response(_) => continue,
            };
            connection.sender.send(reply)?;
        }
        Err("the editor has left without a shutdown".into())
    }

    fn answer(&self, Request { id, method, params }: Request) -> Response {
        if method != SemanticTokensFullRequest::METHOD {
            let message = format!("this server has no method {method}");
            return Response::new_err(id, ErrorCode::MethodNotFound as i32, message);
        }
        match self.semantic_tokens(params) {
            Ok(tokens) => Response::new_ok(id, tokens),
            Err(error) => Response::new_err(id, ErrorCode::InvalidParams as i32, error.to_string()),
        }
    }

    fn semantic_tokens(&self, params: serde_json::Value) -> Outcome<SemanticTokens> {
        let uri = from_value::<SemanticTokensParams>(params)?
            .text_document
            .uri;
        let document = self
            .documents
            .get(uri.as_str())
            .ok_or_else(|| not_open(&uri))?;
        Ok(SemanticTokens {
            result_id: None,
            data: document.semantic_tokens(&self.legend),
        })
    }

    /// Opens, changes or closes a document, and gives its new diagnostics.
    fn follow(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Outcome<Option<Notification>> {
        let (uri, version) = match method.as_str() {
            notifications::DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                let document = Document::new(&self.grammar, opened.text);
                self.documents.insert(opened.uri.to_string(), document);
                (opened.uri, Some(opened.version))
            }
            notifications::DidChangeTextDocument::METHOD => {
                let params = from_value::<DidChangeTextDocumentParams>(params)?;
                let uri = params.text_document.uri;
                let document = self
                    .documents
                    .get_mut(uri.as_str())
                    .ok_or_else(|| not_open(&uri))?;
                for change in params.content_changes {
                    document.replace(change.range, &change.text)?;
                }
                (uri, Some(params.text_document.version))
            }
            notifications::DidCloseTextDocument::METHOD => {
                let uri = from_value::<DidCloseTextDocumentParams>(params)?
                    .text_document
                    .uri;
                self.documents.remove(uri.as_str());
                (uri, None)
            }
            _ => return Ok(None),
        };
        let diagnostics = self.documents.get(uri.as_str()).map(Document::diagnostics);
        Ok(Some(Notification::new(
            notifications::PublishDiagnostics::METHOD.to_owned(),
            PublishDiagnosticsParams::new(uri, diagnostics.unwrap_or_default(), version),
        )))
    }
}

fn not_open(uri: &Uri) -> String {
    format!("{} is not open", uri.as_str())
}

fn run() -> Outcome<()> {
    let path = std::env::args()
        .nth(1)
        .ok_or("usage: language-server SPEC")?;
    let spec =
        std::fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"))?;
    let grammar = Grammar::from_spec(&spec)?;
    let mut server = Server {
        legend: Legend::of(&grammar),
        grammar,
        documents: HashMap::new(),
    };
    let (connection, threads) = Connection::stdio();
    server.serve(&connection)?;
    drop(connection);
    Ok(threads.join()?)
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
