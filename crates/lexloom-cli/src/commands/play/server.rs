//! Listening on the loopback address.

use std::convert::Infallible;
use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::{TcpListener, TcpStream};
use tokio::{runtime, time};

use super::followed::Followed;
use super::routes::Site;
use crate::failure::Failure;
use crate::output;

/// A browser sends along the cookies of every other server on this machine.
const HEADER_BYTES: usize = 64 << 10;

/// Serves until the process is stopped.
pub fn run(port: Option<u16>, followed: Option<Followed>) -> Result<(), Failure> {
    let runtime = runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(|error| Failure::cannot("start the server", &error))?;
    runtime.block_on(listen(port, followed))
}

async fn listen(port: Option<u16>, followed: Option<Followed>) -> Result<(), Failure> {
    let refused = |error| match port {
        Some(port) => Failure::cannot(&format!("listen on port {port}"), &error)
            .help("leave out `--port` to get a free one"),
        None => Failure::cannot("listen on the loopback address", &error),
    };
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port.unwrap_or(0)));
    let listener = listener.await.map_err(refused)?;
    let address = listener.local_addr().map_err(refused)?;
    let site = Arc::new(Site::new(address.port(), followed)?);
    output::print(&format!("http://{address}/{:032x}/\n", site.secret))?;
    loop {
        match listener.accept().await {
            Ok((stream, _)) => _ = tokio::spawn(serve(stream, Arc::clone(&site))),
            // As when descriptors run out, which passes as connections close.
            Err(_) => time::sleep(Duration::from_millis(100)).await,
        }
    }
}

/// If the client leaves, hyper drops the answer that is under way.
async fn serve(stream: TcpStream, site: Arc<Site>) {
    _ = stream.set_nodelay(true);
    let service = service_fn(|request| async { Ok::<_, Infallible>(site.answer(request).await) });
    let connection = http1::Builder::new()
        .max_header_size(HEADER_BYTES)
        // With a timer, a connection that stays silent is closed.
        .timer(TokioTimer::new())
        .serve_connection(TokioIo::new(stream), service);
    // A broken connection concerns only its client.
    _ = connection.await;
}
