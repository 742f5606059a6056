//! The process that compiles one text. Unlike a thread, it can be killed, and can crash alone.
//!
//! A worker reads a [`Job`] as one line of JSON, and answers with one line. It exits as soon as its
//! standard input is closed.

use std::path::Path;
use std::process::{self, Command};
use std::{env, io, thread};

use crate::compile::compile;
use crate::job::Job;

/// Makes `lexloom play` a worker. A hidden flag would show in the shells' completions.
const VARIABLE: &str = "LEXLOOM_PLAY_WORKER";

/// The command that starts a worker.
pub fn command(lexloom: &Path) -> Command {
    let mut command = Command::new(lexloom);
    command.arg("play").env(VARIABLE, "1");
    command
}

/// Whether a server has started this process as a worker, which must then call [`answer_job`].
pub fn is_worker() -> bool {
    env::var_os(VARIABLE).is_some()
}

/// Compiles the job on standard input, and returns the line to print, or a message if there is no job.
pub fn answer_job() -> Result<String, String> {
    let line = io::stdin().lines().next().and_then(Result::ok);
    let job = line.and_then(|line| serde_json::from_str::<Job>(&line).ok());
    let job = job.ok_or_else(|| format!("`{VARIABLE}` is set, with no job"))?;
    // A server that is itself killed cannot kill its workers.
    thread::spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(0)
    });
    #[cfg(target_os = "linux")]
    limit_memory();
    Ok(compile(&job).into_json(job.sources.all()) + "\n")
}

#[cfg(target_os = "linux")]
fn limit_memory() {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    // Running out of memory aborts the process, which must leave no core file.
    for (resource, most) in [(Resource::Data, 2 << 30), (Resource::Core, 0)] {
        let old = getrlimit(resource);
        let current = Some(old.current.map_or(most, |current| current.min(most)));
        _ = setrlimit(resource, Rlimit { current, ..old });
    }
}
