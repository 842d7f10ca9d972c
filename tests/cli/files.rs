//! Where outputs go: no file is lost or damaged.
#![cfg(unix)]

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;

use super::{command, run};

fn draw(path: &Path) -> (i32, String, String) {
    run(&["arrange", "-e", "x^2 + y^2 = 1", "--svg", path.to_str().unwrap()], "")
}

fn text(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn a_log_that_is_standard_output_is_added_to() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    for name in ["/dev/stdout", log.to_str().unwrap()] {
        fs::write(&log, "earlier\n").unwrap();
        let stream = File::options().append(true).open(&log).unwrap();
        assert!(command(&["arrange", "-e", "x", "--svg", name]).stdout(stream).status().unwrap().success());
        let all = text(&log);
        assert!(all.starts_with("earlier\n<") && all.contains("</svg>") && all.contains("1 curve"), "{all}");
    }
}

#[test]
fn links_stay_links() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second, link, target] = ["first", "second", "link", "target"].map(|name| folder.path().join(name));
    symlink("target", &link).unwrap();
    assert_eq!(draw(&link).0, 0);
    assert!(link.is_symlink() && text(&target).contains("</svg>"));
    fs::write(&first, "").unwrap();
    fs::hard_link(&first, &second).unwrap();
    for old_length in [10, 100_000] {
        fs::write(&first, "x".repeat(old_length)).unwrap();
        assert_eq!(draw(&first).0, 0);
        assert_eq!(text(&second), text(&target));
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 4);
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.svg");
    fs::write(&path, "kept").unwrap();
    fs::set_permissions(&path, Permissions::from_mode(0o444)).unwrap();
    let (status, _, errors) = draw(&path);
    assert!(status == 2 && errors.contains("read-only") && text(&path) == "kept", "{errors}");
}

#[test]
fn a_read_only_folder_is_refused_before_the_work() {
    let folder = tempfile::tempdir().unwrap();
    let (old, new) = (folder.path().join("old.svg"), folder.path().join("new.svg"));
    fs::write(&old, "").unwrap();
    fs::set_permissions(folder.path(), Permissions::from_mode(0o555)).unwrap();
    // The work would time out at once. Permissions do not stop the superuser, who gets that far.
    let is_superuser = File::create(folder.path().join("probe")).is_ok();
    let (status, ..) = run(&["arrange", "-e", "x", "--timeout", "0", "--svg", new.to_str().unwrap()], "");
    assert_eq!(status, if is_superuser { 3 } else { 2 });
    assert!(draw(&old).0 == 0 && text(&old).contains("</svg>"));
    fs::set_permissions(folder.path(), Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn one_file_is_not_two_outputs_or_an_input_too() {
    let folder = tempfile::tempdir().unwrap();
    let name = |name: &str| format!("{}/{name}", folder.path().display());
    let (status, _, errors) = run(&["surface", "-e", "z", "--svg", &name("a.obj"), "--mesh", &name("./a.obj")], "");
    assert!(status == 2 && errors.contains("same file"), "{errors}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    fs::write(name("curves"), "x").unwrap();
    fs::hard_link(name("curves"), name("twin")).unwrap();
    let (status, _, errors) = run(&["arrange", &name("curves"), "--svg", &name("twin")], "");
    assert!(status == 2 && errors.contains("also an input"), "{errors}");
}

#[test]
fn a_job_beyond_the_memory_limit_is_refused() {
    let job = ["arrange", "-e", "(x + 2y + 3)^30 + x^29 y + 5x = y^2", "--memory"];
    let (status, output, errors) = run(&[&job[..], &["64k"]].concat(), "");
    assert!(
        status == 2 && output.is_empty() && errors.contains("of memory") && errors.contains("--memory"),
        "{errors}"
    );
    assert_eq!(run(&["arrange", "-e", "x^2 + y^2 = 1", "--memory", "1.5 MiB"], "").0, 0);
    assert!(run(&[&job[..], &["4"]].concat(), "").2.contains("with its unit"));
}
