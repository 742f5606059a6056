//! Starts a worker for each text, and kills the workers that nobody waits for.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::process::{Output, Stdio};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use std::{env, io};

use lexloom_diagnostic::Diagnostic;
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::process::Command;
use tokio::task::{AbortHandle, JoinSet};
use tokio::time::timeout;

use crate::job::Job;
use crate::outcome::Outcome;
use crate::worker;

/// A page has one worker at a time, so this only matters with many pages.
const MAX_WORKERS: usize = 4;

const DEADLINE: Duration = Duration::from_secs(30);

pub struct WorkerPool {
    lexloom: PathBuf,
    /// The oldest first.
    running: Mutex<VecDeque<AbortHandle>>,
}

impl WorkerPool {
    pub fn new() -> io::Result<Self> {
        Ok(Self {
            lexloom: env::current_exe()?,
            running: Mutex::default(),
        })
    }

    /// The JSON of the job's [`Outcome`], or `None` if it had to make room for newer ones.
    ///
    /// Dropping the future kills the worker. That happens when a page closes its request.
    pub async fn run(&self, job: Job) -> Option<Vec<u8>> {
        let command = worker::command(&self.lexloom).into();
        // A set aborts its tasks when it is dropped.
        let mut task = JoinSet::new();
        self.admit(task.spawn(timeout(DEADLINE, ask(command, job))));
        let message = match task.join_next().await?.ok()? {
            Ok(Ok(outcome)) => return Some(outcome),
            Ok(Err(error)) => format!("the compiler gave no result: {error}"),
            Err(_) => format!("compiling was stopped after {} seconds", DEADLINE.as_secs()),
        };
        let help = "`lexloom check` and `explain` may take more time and memory";
        let outcome = Outcome::error(Diagnostic::new(message).help(help));
        Some(outcome.into_json(&[]).into())
    }

    /// Makes room for a new worker by killing the oldest, so that the newest text never waits.
    fn admit(&self, task: AbortHandle) {
        let mut running = self.running.lock().unwrap_or_else(PoisonError::into_inner);
        running.retain(|task| !task.is_finished());
        running.push_back(task);
        let excess = running.len().saturating_sub(MAX_WORKERS);
        running.drain(..excess).for_each(|oldest| oldest.abort());
    }
}

async fn ask(mut command: Command, job: Job) -> io::Result<Vec<u8>> {
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    // A worker may outlive its server for a moment, and must not then write to the terminal.
    command.stderr(Stdio::piped());
    let mut child = command.kill_on_drop(true).spawn()?;
    let pipes = child.stdin.take().zip(child.stdout.take());
    let (mut stdin, stdout) = pipes.expect("both were asked for");
    let request = serde_json::to_string(&job)? + "\n";
    stdin.write_all(request.as_bytes()).await?;
    stdin.flush().await?;
    // A whole line is the answer. Waiting for the worker to exit too would take 5% longer.
    let mut line = Vec::new();
    BufReader::new(stdout).read_until(b'\n', &mut line).await?;
    if line.ends_with(b"\n") {
        return Ok(line);
    }
    let Output { status, stderr, .. } = child.wait_with_output().await?;
    let cause = format!("{status} {}", String::from_utf8_lossy(&stderr));
    Err(io::Error::other(
        Vec::from_iter(cause.split_whitespace()).join(" "),
    ))
}
