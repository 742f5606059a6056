//! The server's workers, which these tests find in `/proc`.

use std::thread;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use super::*;

const SLOW: &str = "Slow = /((a?){900}){200}b/";

fn eventually<T>(mut find: impl FnMut() -> Option<T>) -> T {
    let mut tries = (0..2000).map(|_| {
        thread::sleep(Duration::from_millis(10));
        find()
    });
    tries.find_map(|found| found).expect("it never happened")
}

impl Server {
    /// Those that have their job, which is when they start a third thread.
    fn workers(&self) -> Vec<Pid> {
        let parent = format!("\nPPid:\t{}\n", self.child.id());
        let entries = fs::read_dir("/proc").unwrap().flatten();
        let workers = entries.filter_map(|entry| {
            let pid = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
            let status = fs::read_to_string(entry.path().join("status")).ok()?;
            (status.contains(&parent) && status.contains("\nThreads:\t3\n")).then_some(pid)
        });
        workers.collect()
    }

    /// So that a test that fails leaves none behind.
    pub(super) fn thaw_workers(&self) {
        for worker in self.workers() {
            _ = kill_process(worker, Signal::CONT);
        }
    }

    /// A request whose worker is frozen, so that it ends only if it is killed.
    fn endless(&self) -> (TcpStream, Pid) {
        let earlier = self.workers();
        let request = self.post("spec", SLOW);
        let worker = eventually(|| self.workers().into_iter().find(|it| !earlier.contains(it)));
        kill_process(worker, Signal::STOP).unwrap();
        (request, worker)
    }
}

#[test]
fn slow_texts_hold_up_no_other_and_do_not_pile_up() {
    let server = Server::start(&Sandbox::new(), "");
    let mut requests: Vec<_> = (0..4).map(|_| server.endless().0).collect();
    assert!(server.compile("regex", "a")["views"].is_object());
    assert_eq!(Answer::of(requests.remove(0)).status, 503);
    eventually(|| (server.workers().len() == 3).then_some(()));
    drop(requests);
    eventually(|| server.workers().is_empty().then_some(()));
}

#[test]
fn a_worker_that_dies_is_an_error_of_its_text_alone() {
    let server = Server::start(&Sandbox::new(), "");
    let (request, worker) = server.endless();
    kill_process(worker, Signal::KILL).unwrap();
    assert!(error(&Answer::of(request).json()).contains("gave no result"));
    assert!(server.compile("regex", "a")["views"].is_object());
}

#[test]
fn a_worker_cannot_write_to_the_servers_terminal() {
    let server = Server::start(&Sandbox::new(), "");
    let (_request, worker) = server.endless();
    let errors_of =
        |pid: Pid| fs::read_link(format!("/proc/{}/fd/2", pid.as_raw_nonzero())).unwrap();
    assert_ne!(errors_of(worker), errors_of(Pid::from_child(&server.child)));
}
