//! Delivering results: files whole or not at all, then standard output.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Outcome};
use crate::session::Session;

fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[cfg(unix)]
mod system {
    use std::fs::{File, Metadata};
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    /// What all the names of a file have in common.
    pub fn identity(metadata: &Metadata) -> Option<(u64, u64)> {
        Some((metadata.dev(), metadata.ino()))
    }

    pub fn identity_of_stream(stream: impl AsFd) -> Option<(u64, u64)> {
        identity(&File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok()?)
    }

    /// Whether putting `new` in the place of `old` keeps its other names and its owners.
    pub fn can_replace(old: &Metadata, new: &Metadata) -> bool {
        old.nlink() == 1 && (old.uid(), old.gid()) == (new.uid(), new.gid())
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::Metadata;

    pub fn identity(_: &Metadata) -> Option<(u64, u64)> {
        None
    }

    pub fn identity_of_stream<T>(_: T) -> Option<(u64, u64)> {
        None
    }

    pub fn can_replace(_: &Metadata, _: &Metadata) -> bool {
        true
    }
}

/// Where symbolic links lead, also if there is no file yet. They are not followed beyond an open descriptor.
fn resolved(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    // The system gives up on a longer chain too.
    for _ in 0..40 {
        if let (Ok(folder), Some(name)) = (folder(&path).canonicalize(), path.file_name()) {
            path = folder.join(name);
        }
        match fs::read_link(&path) {
            Ok(target) if !is_descriptor(&path) => path = folder(&path).join(target),
            _ => break,
        }
    }
    path
}

/// Whether a resolved path stands for a file that the caller has opened, such as `/dev/fd/3`.
fn is_descriptor(path: &Path) -> bool {
    (path.starts_with("/proc") || path.starts_with("/dev")) && folder(path).ends_with("fd")
}

fn identity(path: &Path) -> Option<(u64, u64)> {
    system::identity(&fs::metadata(path).ok()?)
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    resolved(a) == resolved(b) || identity(a).is_some_and(|own| identity(b) == Some(own))
}

/// How a file is written.
enum Route {
    /// It is where standard output or standard error goes. Opening it again would overwrite what they hold.
    Stream(Box<dyn Write>),
    /// A device, a pipe or an open descriptor, which can only be added to.
    Append(PathBuf),
    /// Written beside the file and renamed, so that nobody ever sees a part of it.
    Replace(NamedTempFile, PathBuf),
    /// A file that has other names or another owner, or whose folder takes no new file.
    Overwrite(File),
}

impl Route {
    /// Fails if the file cannot be written. It changes nothing yet.
    fn to(path: &Path) -> io::Result<Self> {
        if let Some(own) = identity(path) {
            if system::identity_of_stream(io::stdout()) == Some(own) {
                return Ok(Self::Stream(Box::new(io::stdout())));
            } else if system::identity_of_stream(io::stderr()) == Some(own) {
                return Ok(Self::Stream(Box::new(io::stderr())));
            }
        }
        let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        let path = resolved(path);
        // Created as any other file, so that it gets the usual permissions.
        let beside =
            || tempfile::Builder::new().prefix(".zeroset").make_in(folder(&path), |path| File::create_new(path));
        let old: Metadata = match fs::metadata(&path) {
            Ok(old) if !old.is_dir() => old,
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            Err(_) if !folder(&path).is_dir() => return Err(io::Error::other("its folder does not exist")),
            Err(_) if !names_folder => {
                let new = beside()
                    .map_err(|error| io::Error::other(format!("its folder takes no new file: {}", error.kind())))?;
                return Ok(Self::Replace(new, path));
            }
            _ => return Err(io::Error::other("it is a folder")),
        };
        if !old.is_file() || is_descriptor(&path) {
            return Ok(Self::Append(path));
        } else if old.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        let file = File::options().write(true).open(&path)?;
        match beside() {
            Ok(new) if system::can_replace(&old, &new.as_file().metadata()?) => {
                new.as_file().set_permissions(old.permissions())?;
                Ok(Self::Replace(new, path))
            }
            _ => Ok(Self::Overwrite(file)),
        }
    }

    /// Does the part that a full disk would stop. If that fails, the file is as it was.
    fn prepare(&mut self, content: &[u8]) -> io::Result<()> {
        match self {
            Self::Replace(new, _) => new.write_all(content).and_then(|()| new.as_file().sync_all()),
            Self::Stream(_) | Self::Append(_) | Self::Overwrite(_) => Ok(()),
        }
    }

    fn finish(self, content: &[u8]) -> io::Result<()> {
        match self {
            Self::Stream(mut stream) => stream.write_all(content).and_then(|()| stream.flush()),
            Self::Append(path) => File::options().append(true).open(path)?.write_all(content),
            Self::Replace(new, path) => new.persist(path).map(drop).map_err(|failed| failed.error),
            Self::Overwrite(mut file) => {
                // What is beyond the old end comes first, since only that can be taken back if the disk is full.
                let length = file.seek(SeekFrom::End(0))?;
                let (within, beyond) = content.split_at(length.min(content.len() as u64) as usize);
                file.write_all(beyond).inspect_err(|_| drop(file.set_len(length)))?;
                file.rewind()?;
                file.write_all(within)?;
                file.set_len(content.len() as u64)?;
                file.sync_all()
            }
        }
    }
}

fn refusal(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::usage(format!("cannot write {}: {cause}", path.display()))
}

/// Refuses, before any work, a path that cannot be written or that is one of the `inputs`.
pub fn check_destination(path: &Path, inputs: &[PathBuf]) -> Outcome {
    if is_standard(path) {
        return Ok(());
    }
    let is_input = |input: &PathBuf| {
        if is_standard(input) {
            identity(path).is_some_and(|own| system::identity_of_stream(io::stdin()) == Some(own))
        } else {
            is_same_file(input, path)
        }
    };
    if path.is_file() && inputs.iter().any(is_input) {
        return Err(refusal(path, "it is also an input"));
    }
    Route::to(path).map(drop).map_err(|error| refusal(path, error))
}

/// Refuses two outputs that would go to one file, whatever they call it.
pub fn check_distinct<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Outcome {
    let paths: Vec<_> = paths.into_iter().collect();
    for (at, &path) in paths.iter().enumerate() {
        let collides = |earlier: &&Path| match (is_standard(earlier), is_standard(path)) {
            (false, false) => (path.is_file() || !path.exists()) && is_same_file(earlier, path),
            (first, second) => first && second,
        };
        if paths[..at].iter().any(collides) {
            return Err(refusal(path, "two outputs name the same file"));
        }
    }
    Ok(())
}

/// Ends the work, writes the files, and prints `text`. A file named `-` is printed in its place.
pub fn deliver(session: &Session, files: &[(&Path, String)], text: &str) -> Outcome {
    deliver_bytes(session, files, text)
}

/// The same for files that need not be text.
pub fn deliver_bytes(session: &Session, files: &[(&Path, impl AsRef<[u8]>)], text: &str) -> Outcome {
    session.control.check()?;
    session.end_work();
    check_distinct(files.iter().map(|file| file.0))?;
    let failed = |name: &dyn std::fmt::Display, error: io::Error| match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Other(format!("cannot write {name}: {error}")),
    };
    let (mut printed, mut routes) = (text.as_bytes(), Vec::new());
    for (path, content) in files.iter().map(|(path, content)| (path, content.as_ref())) {
        if is_standard(path) {
            printed = content;
        } else {
            let route = Route::to(path).and_then(|mut route| route.prepare(content).map(|()| route));
            routes.push((route.map_err(|error| failed(&path.display(), error))?, path, content));
        }
    }
    for (route, path, content) in routes {
        route.finish(content).map_err(|error| failed(&path.display(), error))?;
    }
    let mut out = io::stdout().lock();
    out.write_all(printed).and_then(|()| out.flush()).map_err(|error| failed(&"the output", error))
}
