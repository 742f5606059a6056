//! Serves the page of `lexloom play`, on which a grammar is edited beside its views.
//!
//! A page posts its text to the [`Server`] after each edit, and a worker process compiles it. The
//! page also has the server keep its work, and asks for the [`FollowedFile`] a few times a second,
//! which tells it whether the server is still running.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod advice;
mod compile;
mod followed;
mod guard;
mod job;
mod kept;
mod outcome;
mod page;
mod pool;
mod routes;
mod server;
mod worker;

pub use followed::{FileContent, FollowedFile};
pub use job::{MAX_TEXT_BYTES, SourceInfo, SourceKind, too_long_message};
pub use server::{Server, StartError};
pub use worker::{answer_job, is_worker};
