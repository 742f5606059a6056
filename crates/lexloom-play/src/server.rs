//! Listens on the loopback address.

use std::convert::Infallible;
use std::io;
use std::net::Ipv4Addr;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::{self, Runtime};
use tokio::time;

use crate::followed::FollowedFile;
use crate::kept::KeptWork;
use crate::pool::WorkerPool;
use crate::routes::{Router, random};

/// A browser sends along the cookies of every other server on this machine.
const MAX_HEADER_BYTES: usize = 64 << 10;

/// Why a server could not start.
#[derive(Debug)]
pub enum StartError {
    /// The port is taken, or may not be used.
    Listen(io::Error),
    /// The system refused something else: what was tried, as in "start the server", and its error.
    System(&'static str, io::Error),
}

/// A server that has its port, and answers once it is [run](Self::run).
pub struct Server {
    runtime: Runtime,
    listener: TcpListener,
    router: Arc<Router>,
    url: String,
}

impl Server {
    /// Listens on `port`, or on a free one. The page's work is kept in `folder`.
    pub fn bind(
        port: Option<u16>,
        followed: Option<Arc<dyn FollowedFile>>,
        folder: PathBuf,
    ) -> Result<Self, StartError> {
        let runtime = runtime::Builder::new_current_thread().enable_all().build();
        let runtime = runtime.map_err(|error| StartError::System("start the server", error))?;
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port.unwrap_or(0)));
        let listener = runtime.block_on(listener).map_err(StartError::Listen)?;
        let address = listener.local_addr().map_err(StartError::Listen)?;
        let numbers = random().and_then(|secret| Ok([secret, random()?]));
        let [secret, run] = numbers.map_err(|error| {
            StartError::System("make a secret address", io::Error::other(error))
        })?;
        let workers =
            WorkerPool::new().map_err(|error| StartError::System("find this program", error))?;
        let kept = KeptWork::new(
            folder,
            followed.as_deref().map(FollowedFile::canonical_path),
        );
        Ok(Self {
            runtime,
            listener,
            router: Arc::new(Router::new(
                [secret, run],
                address.port(),
                followed,
                kept,
                workers,
            )),
            url: format!("http://{address}/{secret:032x}/"),
        })
    }

    /// The address of the page, with the secret that every request needs.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// Serves until the process is stopped.
    pub fn run(self) -> ! {
        self.runtime.block_on(async {
            loop {
                match self.listener.accept().await {
                    Ok((stream, _)) => _ = tokio::spawn(serve(stream, Arc::clone(&self.router))),
                    // File descriptors may have run out. Some come back as connections close.
                    Err(_) => time::sleep(Duration::from_millis(100)).await,
                }
            }
        })
    }
}

/// If the client leaves, hyper drops the answer that is under way.
async fn serve(stream: TcpStream, router: Arc<Router>) {
    _ = stream.set_nodelay(true);
    let service = service_fn(|request| async { Ok::<_, Infallible>(router.answer(request).await) });
    let connection = http1::Builder::new()
        .max_header_size(MAX_HEADER_BYTES)
        // With a timer, a connection that stays silent is closed.
        .timer(TokioTimer::new())
        .serve_connection(TokioIo::new(stream), service);
    // A broken connection concerns only its client.
    _ = connection.await;
}
