//! Answers each request. A URL can name a kept record, but no other file.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{
    ALLOW, CONTENT_SECURITY_POLICY, CONTENT_TYPE, ETAG, HeaderValue, IF_NONE_MATCH,
};
use hyper::{Method, Request, StatusCode};
use lexloom_render::{CopyFormat, Table};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::json;
use tokio::{task, time};

use crate::compile::MAX_VIEW_BYTES;
use crate::followed::FollowedFile;
use crate::guard;
use crate::job::{Job, MAX_TEXT_BYTES, SourceInfo, too_long_message};
use crate::kept::{KeptWork, Record};
use crate::page::PlayPage;
use crate::pool::WorkerPool;

type Response = hyper::Response<Full<Bytes>>;

const JSON: &str = "application/json";
const PLAIN: &str = "text/plain; charset=utf-8";

/// A body may hold a whole table of the views.
const MAX_BODY_BYTES: usize = MAX_VIEW_BYTES;

/// How long the body of a request may take to arrive.
const BODY_DEADLINE: Duration = Duration::from_secs(10);

const COMMON_HEADERS: [(&str, &str); 4] = [
    ("cross-origin-resource-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("x-frame-options", "DENY"),
    ("cache-control", "no-store"),
];

pub struct Router {
    /// The first part of every path, in hexadecimal.
    secret: u128,
    /// Comes with each status. The page never sends it, so a program that gets the port later
    /// cannot pass for this server.
    run: u128,
    port: u16,
    followed: Option<Arc<dyn FollowedFile>>,
    kept: Arc<KeptWork>,
    workers: WorkerPool,
    etag_hasher: RandomState,
}

enum Route {
    Page,
    Status,
    Compile,
    Copy,
    Kept(PathBuf),
}

impl Router {
    pub fn new(
        [secret, run]: [u128; 2],
        port: u16,
        followed: Option<Arc<dyn FollowedFile>>,
        kept: KeptWork,
        workers: WorkerPool,
    ) -> Self {
        Self {
            secret,
            run,
            port,
            followed,
            kept: Arc::new(kept),
            workers,
            etag_hasher: RandomState::new(),
        }
    }

    pub async fn answer(&self, request: Request<Incoming>) -> Response {
        let mut response = self.dispatch(request).await;
        for (name, value) in COMMON_HEADERS {
            (response.headers_mut()).insert(name, HeaderValue::from_static(value));
        }
        response
    }

    async fn dispatch(&self, request: Request<Incoming>) -> Response {
        let path = guard::after_secret(request.uri().path(), self.secret);
        let Some(path) = path.filter(|_| guard::is_own(&request, self.port)) else {
            return refusal(
                StatusCode::FORBIDDEN,
                "open the whole address that `lexloom play` printed",
            );
        };
        let Some(route) = self.route(path) else {
            return refusal(StatusCode::NOT_FOUND, "there is no such page");
        };
        match (route, request.method()) {
            (Route::Compile, &Method::POST) => with_body(request, |job| self.compile(job)).await,
            (Route::Copy, &Method::POST) => with_body(request, copy).await,
            (Route::Compile | Route::Copy, _) => method_not_allowed("POST"),
            (Route::Kept(path), &Method::GET) => self.keep(path, None).await,
            (Route::Kept(path), &Method::PUT) => {
                with_body(request, |record| self.keep(path, Some(record))).await
            }
            (Route::Kept(_), _) => method_not_allowed("GET, PUT"),
            (Route::Page, &Method::GET | &Method::HEAD) => page(),
            (Route::Status, &Method::GET | &Method::HEAD) => self.status(request).await,
            _ => method_not_allowed("GET, HEAD"),
        }
    }

    fn route(&self, path: &str) -> Option<Route> {
        Some(match path {
            "" => Route::Page,
            "status" => Route::Status,
            "compile" => Route::Compile,
            "copy" => Route::Copy,
            _ => Route::Kept(self.kept.path_of(path.strip_prefix("kept/")?)?),
        })
    }

    /// A `Status` of `page/src/types.d.ts`, unless the page has it already.
    async fn status(&self, request: Request<Incoming>) -> Response {
        let followed = self.followed.clone();
        let file = task::spawn_blocking(move || {
            let followed = followed?;
            let (SourceInfo { kind, name, .. }, content) = (followed.source(), followed.content());
            Some(
                json!({"kind": kind, "name": name, "text": content.text, "trouble": content.trouble}),
            )
        });
        let Ok(file) = file.await else {
            return refusal(StatusCode::INTERNAL_SERVER_ERROR, "cannot read the file");
        };
        let status = json!({
            "textBytes": MAX_TEXT_BYTES,
            "tooLong": too_long_message("this text"),
            "file": file,
        });
        let status = status.to_string();
        let tag = format!("\"{:x}\"", self.etag_hasher.hash_one(&status));
        let tag = HeaderValue::try_from(tag).expect("digits in quotes make a header");
        let mut response = ok(JSON, status);
        if request.headers().get(IF_NONE_MATCH) == Some(&tag) {
            *response.status_mut() = StatusCode::NOT_MODIFIED;
            *response.body_mut() = Full::default();
        }
        let run = HeaderValue::try_from(self.run.to_string()).expect("digits make a header");
        response.headers_mut().insert(ETAG, tag);
        response.headers_mut().insert("lexloom-run", run);
        response
    }

    async fn compile(&self, mut job: Job) -> Response {
        if (job.sources.all().iter()).any(|source| source.text.len() > MAX_TEXT_BYTES) {
            return refusal(StatusCode::PAYLOAD_TOO_LARGE, &too_long_message("a text"));
        }
        job.enum_name = (self.followed.as_ref()).and_then(|file| file.source().enum_name.clone());
        match self.workers.run(job).await {
            Some(outcome) => ok(JSON, outcome),
            None => refusal(StatusCode::SERVICE_UNAVAILABLE, "newer texts came first"),
        }
    }

    /// Answers with the record at `path`, or writes a new one and answers only if that is refused.
    async fn keep(&self, path: PathBuf, new: Option<Record>) -> Response {
        let kept = Arc::clone(&self.kept);
        answer_blocking(move || {
            let (found, status, verb) = match &new {
                Some(record) => (kept.write(&path, record), StatusCode::CONFLICT, "write"),
                None => (kept.read(&path).map(Some), StatusCode::OK, "read"),
            };
            match found {
                Ok(Some(record)) => with_status(status, ok(JSON, json!(record).to_string())),
                Ok(None) => with_status(StatusCode::NO_CONTENT, Response::default()),
                Err(error) => {
                    let reason = format!("cannot {verb} `{}`: {error}", path.display());
                    refusal(StatusCode::INTERNAL_SERVER_ERROR, &reason)
                }
            }
        })
        .await
    }
}

/// A table that the page wants to copy.
#[derive(Deserialize)]
struct CopyOrder {
    format: CopyFormat,
    table: Table,
}

async fn copy(CopyOrder { format, table }: CopyOrder) -> Response {
    answer_blocking(move || ok(PLAIN, format.render(&table))).await
}

/// Does slow work where it holds up no other request.
async fn answer_blocking(work: impl FnOnce() -> Response + Send + 'static) -> Response {
    let answer = task::spawn_blocking(work).await;
    answer.unwrap_or_else(|error| refusal(StatusCode::INTERNAL_SERVER_ERROR, &error.to_string()))
}

pub fn random() -> Result<u128, getrandom::Error> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map(|()| u128::from_ne_bytes(bytes))
}

fn page() -> Response {
    let Ok(nonce) = random() else {
        return refusal(StatusCode::INTERNAL_SERVER_ERROR, "cannot make a nonce");
    };
    let PlayPage { html, policy } = PlayPage::new(nonce);
    let policy = HeaderValue::try_from(policy).expect("the policy is ASCII");
    let mut response = ok("text/html; charset=utf-8", html);
    (response.headers_mut()).insert(CONTENT_SECURITY_POLICY, policy);
    response
}

/// Reads the request's body as JSON, and answers with `answer` unless it cannot.
async fn with_body<T: DeserializeOwned, F: Future<Output = Response>>(
    request: Request<Incoming>,
    answer: impl FnOnce(T) -> F,
) -> Response {
    let too_long = || refusal(StatusCode::PAYLOAD_TOO_LARGE, "the request is too long");
    let body = request.into_body();
    if body.size_hint().lower() > MAX_BODY_BYTES as u64 {
        return too_long();
    }
    let arrival = time::timeout(BODY_DEADLINE, Limited::new(body, MAX_BODY_BYTES).collect());
    let bytes = match arrival.await {
        Ok(Ok(collected)) => collected.to_bytes(),
        Ok(Err(error)) if error.is::<LengthLimitError>() => return too_long(),
        Ok(Err(_)) => return refusal(StatusCode::BAD_REQUEST, "the request breaks off"),
        Err(_) => return refusal(StatusCode::REQUEST_TIMEOUT, "the request takes too long"),
    };
    match serde_json::from_slice(&bytes) {
        Ok(value) => answer(value).await,
        Err(error) => refusal(StatusCode::BAD_REQUEST, &error.to_string()),
    }
}

fn ok(media_type: &'static str, body: impl Into<Bytes>) -> Response {
    let mut response = Response::new(Full::new(body.into()));
    (response.headers_mut()).insert(CONTENT_TYPE, HeaderValue::from_static(media_type));
    response
}

fn refusal(status: StatusCode, reason: &str) -> Response {
    with_status(status, ok(PLAIN, format!("{reason}\n")))
}

fn with_status(status: StatusCode, mut response: Response) -> Response {
    *response.status_mut() = status;
    response
}

fn method_not_allowed(methods: &'static str) -> Response {
    let mut response = refusal(StatusCode::METHOD_NOT_ALLOWED, &format!("use {methods}"));
    (response.headers_mut()).insert(ALLOW, HeaderValue::from_static(methods));
    response
}
