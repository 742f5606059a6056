//! Tells the requests of this server's own page from all others.
//!
//! Any site that the user visits can send requests to the loopback address. Such a request names
//! the site in `Origin`, or in `Host` if the site has pointed its own name at that address. Other users
//! of the machine can send requests too, but do not know the secret that each path starts with.

use hyper::Request;
use hyper::header::{HOST, ORIGIN};

/// Whether a request is addressed to this server, and comes from no other site.
pub fn is_own<B>(request: &Request<B>, port: u16) -> bool {
    let all = |name| request.headers().get_all(name).iter();
    let mut hosts = all(HOST).map(|host| host.to_str());
    let (Some(Ok(host)), None) = (hosts.next(), hosts.next()) else {
        return false;
    };
    // A whole URL in the request's first line takes the place of `Host`.
    let target = request.uri().authority();
    is_loopback(host, port)
        && target.is_none_or(|target| target == host)
        && all(ORIGIN).all(|origin| origin == &format!("http://{host}"))
}

/// The rest of a path that starts with the secret.
pub fn after_secret(path: &str, secret: u128) -> Option<&str> {
    let (digits, rest) = path.strip_prefix('/')?.split_once('/')?;
    // Comparing texts would take longer the more digits are right.
    (u128::from_str_radix(digits, 16) == Ok(secret)).then_some(rest)
}

fn is_loopback(host: &str, port: u16) -> bool {
    let (name, named_port) = host.split_once(':').unwrap_or((host, "80"));
    (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost"))
        && named_port.parse() == Ok(port)
}
