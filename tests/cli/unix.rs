//! Output under what only Unix has: signals, links, owners and permissions.

use std::fs;
use std::io::Read;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::sync::Arc;
use std::thread::sleep;
use std::time::Duration;

use serde_json::Value;
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXCPU};

use crate::support::{PROGRAM, SMALL, files_in, printed, text_in};

/// Hours of work, and a link that causes a warning.
const LONG_RUN: &str = "#seed=1... view=decode n=256 m=1024 trials=1e6 codewords=1";
/// The user and group of least privilege.
const NOBODY: u32 = 65_534;

fn allow(path: &Path, mode: u32) {
    fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
}

/// Starts a long run, and gives it time to have some results.
fn start_long_run(mut command: Command, folder: &Path, options: &str) -> Child {
    command.args(LONG_RUN.split(' ')).args(options.split(' ')).current_dir(folder);
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // The warning shows that the command has started, however busy the machine is.
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    sleep(Duration::from_secs(2));
    child
}

fn send(child: &Child, signals: &[i32]) {
    let kill = |signal| format!("kill -{signal} {};", child.id());
    let script: String = signals.iter().map(kill).collect();
    Command::new("sh").args(["-c", &script]).status().unwrap();
}

/// The program, in the place of a shell that has first run this.
fn after_shell(preparation: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{preparation}; exec \"$0\" \"$@\""), PROGRAM]);
    shell
}

fn interrupted(folder: &Path, options: &str, signals: &[i32]) -> Output {
    // If these tests ignore a signal, a child would inherit that. It inherits no handler.
    signal_hook::flag::register(SIGHUP, Arc::default()).unwrap();
    signal_hook::flag::register_conditional_default(SIGINT, Arc::new(true.into())).unwrap();
    let child = start_long_run(after_shell("ulimit -c 0"), folder, options);
    send(&child, signals);
    child.wait_with_output().unwrap()
}

#[test]
fn an_interrupted_run_saves_what_it_has_beside_the_files_named() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name| text_in(folder.path(), name);
    fs::write(folder.path().join("errors.csv"), "old").unwrap();
    fs::write(folder.path().join("errors.incomplete.csv"), "earlier").unwrap();
    let options = "--json --bare --save errors.csv --save errors.svg";
    let output = interrupted(folder.path(), options, &[SIGINT]);

    assert_eq!(output.status.signal(), Some(SIGINT));
    assert!(output.stdout.is_empty());
    assert!(String::from_utf8_lossy(&output.stderr).contains("errors.incomplete-2.csv"));
    assert_eq!(files_in(folder.path()), 5);
    assert_eq!(read("errors.csv"), "old");
    assert_eq!(read("errors.incomplete.csv"), "earlier");
    assert!(read("errors.incomplete.svg").contains("Incomplete"));

    let saved: Value = serde_json::from_str(&read("dac-results.incomplete.json")).unwrap();
    let trials = saved["results"]["errors"][0]["trials"].as_u64().unwrap();
    assert!(saved["complete"] == false && trials > 0);
    let as_far = format!("view=decode&n=256&m=1024&trials={trials}");
    assert_eq!(read("errors.incomplete-2.csv"), printed(&[&as_far, "--csv", "errors"]));
}

#[test]
fn no_signal_to_stop_loses_the_run_even_if_it_comes_twice_at_once() {
    for signal in [SIGINT, SIGTERM, SIGHUP, SIGXCPU] {
        let folder = tempfile::tempdir().unwrap();
        let options = "--save errors.csv --save limits.csv";
        let output = interrupted(folder.path(), options, &[signal, signal]);
        assert_eq!(output.status.signal(), Some(signal));
        for name in ["errors.incomplete.csv", "limits.incomplete.csv"] {
            assert_eq!(text_in(folder.path(), name).lines().count(), 2, "{signal}");
        }
    }
}

#[test]
fn a_signal_that_was_ignored_at_the_start_stays_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let ignoring = after_shell("trap '' HUP INT");
    let mut child = start_long_run(ignoring, folder.path(), "--save errors.csv");
    send(&child, &[SIGHUP, SIGINT]);
    sleep(Duration::from_secs(1));
    let has_ended = child.try_wait().unwrap().is_some();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(!has_ended);
    assert_eq!(files_in(folder.path()), 0);
}

#[test]
fn links_owners_and_permissions_are_kept() {
    let folder = tempfile::tempdir().unwrap();
    let summary = printed(&[SMALL]);
    let file = folder.path().join("file");
    let link = folder.path().join("link");
    symlink("file", &link).unwrap();
    printed(&[SMALL, "--json", "--out", link.to_str().unwrap()]);
    allow(&file, 0o640);
    printed(&[SMALL, "--out", link.to_str().unwrap()]);
    assert!(link.is_symlink() && fs::read_to_string(&file).unwrap() == summary);
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);

    // Only root can give a file away. For anyone else the owner stays as it was.
    let _ = chown(&file, Some(1), Some(1));
    let owner = |path| fs::metadata(path).map(|about| (about.uid(), about.gid())).unwrap();
    let before = owner(&file);
    let twin = folder.path().join("twin");
    printed(&[SMALL, "--json", "--out", file.to_str().unwrap()]);
    fs::hard_link(&file, &twin).unwrap();
    for format in [&[][..], &["--json"]] {
        printed(&[&[SMALL, "--out", file.to_str().unwrap()], format].concat());
        assert_eq!(fs::read_to_string(&twin).unwrap(), printed(&[&[SMALL], format].concat()));
    }
    assert_eq!(owner(&file), before);
}

#[test]
fn an_open_descriptor_is_written_directly() {
    let folder = tempfile::tempdir().unwrap();
    let summary = printed(&[SMALL]);
    let log = folder.path().join("log");
    fs::write(&log, "before\n").unwrap();
    let appending = fs::OpenOptions::new().append(true).open(&log).unwrap();
    Command::new(PROGRAM).args([SMALL, "--out", "/dev/stdout"]).stdout(appending).status().unwrap();
    assert_eq!(fs::read_to_string(&log).unwrap(), format!("before\n{summary}"));
    assert_eq!(printed(&[SMALL, "--out", "/dev/stdout"]), summary);
}

#[test]
fn a_writable_file_in_a_closed_folder_is_written_in_place() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("file");
    fs::write(&file, "old").unwrap();
    let mut command = Command::new(PROGRAM);
    // No folder is closed to root, so another user runs a copy that it can reach.
    if fs::metadata(&file).unwrap().uid() == 0 {
        let copy = folder.path().join("program");
        Command::new("cp").arg(PROGRAM).arg(&copy).status().unwrap();
        command = Command::new(&copy);
        command.uid(NOBODY).gid(NOBODY);
    }
    allow(&file, 0o666);
    allow(folder.path(), 0o555);
    let output = command.args([SMALL, "--out"]).arg(&file).output().unwrap();
    allow(folder.path(), 0o755);
    assert!(output.status.success(), "{output:?}");
    assert_eq!(fs::read_to_string(&file).unwrap(), printed(&[SMALL]));
}
