//! Delivering results: files whole or not at all, then standard output.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Outcome};
use crate::session::Session;

fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Refuses, before any work, a path that cannot be written or that is one of the `inputs`.
pub fn check_destination(path: &Path, inputs: &[PathBuf]) -> Outcome {
    let is_input = |real: PathBuf| inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == real));
    let cause = match path {
        _ if is_standard(path) => return Ok(()),
        _ if path.is_dir() => "it is a folder",
        _ if !folder(path).is_dir() => "its folder does not exist",
        _ if path.is_file() && path.canonicalize().is_ok_and(is_input) => "it is also an input",
        _ => return Ok(()),
    };
    Err(Failure::usage(format!("cannot write {}: {cause}", path.display())))
}

/// Writes beside the file and renames, so that nobody ever sees a part of it.
fn write_whole(path: &Path, content: &str) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced.
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fs::write(path, content);
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    // Created as any other file, so that it gets the usual permissions.
    let mut file =
        tempfile::Builder::new().prefix(".zeroset").make_in(folder(&path), |path| fs::File::create_new(path))?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.write_all(content.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failed| failed.error)
}

/// Ends the work, writes the files, and prints `text`. A file named `-` is printed in its place.
pub fn deliver(session: &Session, files: &[(&Path, String)], text: &str) -> Outcome {
    session.control.check()?;
    session.end_work();
    let failed = |name: &dyn std::fmt::Display, error: io::Error| match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Other(format!("cannot write {name}: {error}")),
    };
    let mut printed = text;
    for (path, content) in files {
        if is_standard(path) {
            printed = content;
        } else {
            write_whole(path, content).map_err(|error| failed(&path.display(), error))?;
        }
    }
    let mut out = io::stdout().lock();
    out.write_all(printed.as_bytes()).and_then(|()| out.flush()).map_err(|error| failed(&"the output", error))
}
