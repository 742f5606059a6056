//! Answers each request. No part of a URL ever names a file.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{
    ALLOW, CONTENT_SECURITY_POLICY, CONTENT_TYPE, ETAG, HeaderValue, IF_NONE_MATCH,
};
use hyper::{Method, Request, StatusCode};
use serde_json::json;
use tokio::{task, time};

use crate::followed::FollowedFile;
use crate::guard;
use crate::job::{Job, MAX_TEXT_BYTES, SourceInfo, too_long_message};
use crate::page::PlayPage;
use crate::pool::WorkerPool;

type Response = hyper::Response<Full<Bytes>>;

const JSON: &str = "application/json";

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
    port: u16,
    followed: Option<Arc<dyn FollowedFile>>,
    workers: WorkerPool,
    etag_hasher: RandomState,
}

enum Route {
    Page,
    Status,
    Compile(SourceInfo),
}

impl Router {
    pub fn new(
        secret: u128,
        port: u16,
        followed: Option<Arc<dyn FollowedFile>>,
        workers: WorkerPool,
    ) -> Self {
        Self {
            secret,
            port,
            followed,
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
            (Route::Compile(source), &Method::POST) => self.compile(source, request).await,
            (Route::Compile(_), _) => method_not_allowed("POST"),
            (Route::Page, &Method::GET | &Method::HEAD) => page(),
            (Route::Status, &Method::GET | &Method::HEAD) => self.status(request).await,
            _ => method_not_allowed("GET, HEAD"),
        }
    }

    fn route(&self, path: &str) -> Option<Route> {
        Some(match path.strip_prefix("compile/") {
            Some("file") => Route::Compile(self.followed.as_ref()?.source().clone()),
            Some(kind) => Route::Compile(SourceInfo::typed(kind)?),
            None if path == "status" => Route::Status,
            None if path.is_empty() => Route::Page,
            None => return None,
        })
    }

    /// A `Status` of `page/src/types.d.ts`, unless the page has it already.
    async fn status(&self, request: Request<Incoming>) -> Response {
        let followed = self.followed.clone();
        let file = task::spawn_blocking(move || {
            let followed = followed?;
            let (name, content) = (&followed.source().name, followed.content());
            Some(json!({"name": name, "text": content.text, "trouble": content.trouble}))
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
        response.headers_mut().insert(ETAG, tag);
        response
    }

    async fn compile(&self, source: SourceInfo, request: Request<Incoming>) -> Response {
        let text = match read_text(request.into_body()).await {
            Ok(text) => text,
            Err((status, reason)) => return refusal(status, reason),
        };
        match self.workers.run(Job { source, text }).await {
            Some(outcome) => ok(JSON, outcome),
            None => refusal(StatusCode::SERVICE_UNAVAILABLE, "newer texts came first"),
        }
    }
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

async fn read_text(body: Incoming) -> Result<String, (StatusCode, &'static str)> {
    const TOO_LONG: (StatusCode, &str) = (StatusCode::PAYLOAD_TOO_LARGE, "the text is too long");
    if body.size_hint().lower() > MAX_TEXT_BYTES as u64 {
        return Err(TOO_LONG);
    }
    let arrival = time::timeout(BODY_DEADLINE, Limited::new(body, MAX_TEXT_BYTES).collect());
    let Ok(arrived) = arrival.await else {
        return Err((
            StatusCode::REQUEST_TIMEOUT,
            "the text takes too long to arrive",
        ));
    };
    let bytes = match arrived {
        Ok(collected) => collected.to_bytes(),
        Err(error) if error.is::<LengthLimitError>() => return Err(TOO_LONG),
        Err(_) => return Err((StatusCode::BAD_REQUEST, "the text breaks off")),
    };
    String::from_utf8(bytes.into()).map_err(|_| (StatusCode::BAD_REQUEST, "the text is not UTF-8"))
}

fn ok(media_type: &'static str, body: impl Into<Bytes>) -> Response {
    let mut response = Response::new(Full::new(body.into()));
    (response.headers_mut()).insert(CONTENT_TYPE, HeaderValue::from_static(media_type));
    response
}

fn refusal(status: StatusCode, reason: &str) -> Response {
    let mut response = ok("text/plain; charset=utf-8", format!("{reason}\n"));
    *response.status_mut() = status;
    response
}

fn method_not_allowed(methods: &'static str) -> Response {
    let mut response = refusal(StatusCode::METHOD_NOT_ALLOWED, &format!("use {methods}"));
    (response.headers_mut()).insert(ALLOW, HeaderValue::from_static(methods));
    response
}
