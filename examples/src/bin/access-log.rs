//! Sums up a web server's log, in the Common Log Format, by path.
//!
//! Shows named groups that fill fields: as a slice, through `FromStr`, or as an `Option`.

use std::collections::{BTreeMap, HashSet};
use std::net::IpAddr;
use std::process::ExitCode;

use lexloom::{Cause, Lexloom};

#[derive(Lexloom)]
#[lexloom(skip r"[\r\n]+")]
#[lexloom(fail(r"[^\r\n]+", "this line is not in the Common Log Format"))]
enum Line<'s> {
    #[regex(
        r#"(?x)
        (?<client> [0-9a-fA-F.:]+ ) \x20 \S+ \x20 \S+ \x20 \[ [^\]\r\n]+ \] \x20
        " [A-Z]+ \x20 (?<path> [^\s?]+ ) (\? \S*)? \x20 HTTP/[0-9.]+ " \x20
        (?<status> [0-9]{3} ) \x20 ( (?<size> [0-9]+ ) | - )
        "#
    )]
    Request {
        client: IpAddr,
        path: &'s str,
        status: u16,
        size: Option<u64>,
    },
}

#[derive(Default)]
struct Totals {
    requests: u64,
    failed: u64,
    bytes: u128,
}

fn main() -> ExitCode {
    let log = lexloom_examples::read_input();
    let mut clients = HashSet::new();
    let mut paths = BTreeMap::<&str, Totals>::new();

    let mut lex = Line::lexer(&log);
    while let Some(line) = lex.next() {
        let Ok(Line::Request {
            client,
            path,
            status,
            size,
        }) = line
        else {
            let message = match lex.cause() {
                Some(Cause::Failed(message)) => message,
                // The line matched, but a field's `FromStr` refused its group.
                _ => "an address or a size is out of range",
            };
            eprintln!("error at {}: {message}", lex.start_position());
            return ExitCode::FAILURE;
        };
        clients.insert(client);
        let totals = paths.entry(path).or_default();
        totals.requests += 1;
        totals.failed += u64::from(status >= 400);
        totals.bytes += u128::from(size.unwrap_or(0));
    }

    for (
        path,
        Totals {
            requests,
            failed,
            bytes,
        },
    ) in paths
    {
        println!("{path}: {requests} requests, {failed} failed, {bytes} bytes");
    }
    println!("{} clients", clients.len());
    ExitCode::SUCCESS
}
