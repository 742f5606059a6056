//! The work that the server keeps on disk.

use super::*;

#[test]
fn work_is_kept_for_the_next_run_and_for_each_file_apart() {
    let sandbox = Sandbox::new().with("other.loom", WORDS);
    let record = |revision: u32, text: &str| json!({"revision": revision, "value": text});
    let first = Server::start(&sandbox, "words.loom");
    for path in ["kept/spec", "kept/file"] {
        assert_eq!(first.send_json("PUT", path, &record(1, path)).status, 204);
    }
    let same = Server::start(&sandbox, "./words.loom");
    assert_eq!(same.get("/kept/file").json(), record(1, "kept/file"));
    let other = Server::start(&sandbox, "other.loom");
    assert_eq!(other.get("/kept/spec").json(), record(1, "kept/spec"));
    assert_eq!(
        other.get("/kept/file").json(),
        json!({"revision": 0, "value": null})
    );

    let late = other.send_json("PUT", "kept/spec", &record(1, "late"));
    assert_eq!(
        (late.status, late.body),
        (409, record(1, "kept/spec").to_string())
    );
    assert_eq!(first.get("/kept/spec").json(), record(1, "kept/spec"));
    #[cfg(unix)]
    for path in ["kept", "kept/spec.json"] {
        use std::os::unix::fs::MetadataExt;
        assert_eq!(
            sandbox.path(path).metadata().unwrap().mode() & 0o077,
            0,
            "{path}"
        );
    }
}

#[test]
fn a_record_that_cannot_be_read_is_reported_and_left_alone() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("kept")).unwrap();
    fs::write(sandbox.path("kept/spec.json"), "{ half").unwrap();
    let server = Server::start(&sandbox, "");
    let written = server.send_json("PUT", "kept/spec", &json!({"revision": 1, "value": 0}));
    for answer in [server.get("/kept/spec"), written] {
        assert_eq!(answer.status, 500);
        assert!(answer.body.contains("spec.json`: "), "{}", answer.body);
    }
    assert_eq!(sandbox.read("kept/spec.json"), "{ half");
}

#[test]
fn of_servers_that_write_one_revision_at_once_only_one_succeeds() {
    let sandbox = Sandbox::new();
    let servers = [(); 3].map(|()| Server::start(&sandbox, ""));
    for revision in 1..20 {
        let body = json!({"revision": revision, "value": "x".repeat(50_000)}).to_string();
        let requests =
            (servers.each_ref()).map(|it| it.send_body("PUT", "kept/spec", body.as_bytes()));
        let mut statuses = requests.map(|request| Answer::of(request).status);
        statuses.sort_unstable();
        assert_eq!(statuses, [204, 409, 409]);
    }
}

#[test]
fn the_text_of_a_write_that_broke_off_goes_with_the_next_write() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("kept")).unwrap();
    fs::write(sandbox.path("kept/.lexloom-unfinished"), "private").unwrap();
    let record = json!({"revision": 1, "value": 0});
    Server::start(&sandbox, "").send_json("PUT", "kept/regex", &record);
    let files = fs::read_dir(sandbox.path("kept")).unwrap();
    let texts = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap());
    assert_eq!(texts.collect::<String>(), record.to_string());
}

#[test]
#[cfg(target_os = "linux")]
fn without_a_folder_named_work_is_kept_in_the_state_folder() {
    let sandbox = Sandbox::new();
    for (state, folder) in [
        (sandbox.path("state"), "state"),
        ("relative".into(), "home/.local/state"),
    ] {
        let mut command = sandbox.command("play");
        command.env("HOME", sandbox.path("home"));
        let server = Server::of(command.env("XDG_STATE_HOME", state));
        server.send_json("PUT", "kept/spec", &json!({"revision": 1, "value": 0}));
        assert!(sandbox.path(folder).join("lexloom/play/spec.json").exists());
    }
}
