//! Writes results and messages.

use demo_app::Error;
use scene_core::Texture;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Writes a line to standard error. If that is closed there is nobody to tell.
pub(crate) fn say(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Writes to standard output. A reader that stops early, as `head` does, is no failure.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::file("standard output", error))
        }
        _ => Ok(()),
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// The extension of an output in lower case, if it is one of those `allowed` and its folder is there.
/// Asking first saves doing all the work for nothing.
pub(crate) fn extension(path: &Path, allowed: &[&'static str]) -> Result<&'static str, Error> {
    let found = allowed
        .iter()
        .find(|allowed| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(allowed)));
    match found {
        None => Err(Error::file(
            path.display(),
            format!("the name must end in .{}", allowed.join(" or .")),
        )),
        Some(_) if !folder_of(path).is_dir() => {
            Err(Error::file(path.display(), "its folder does not exist"))
        }
        Some(extension) => Ok(extension),
    }
}

/// Writes a file whole or not at all: it is made beside its place, and renamed when it is complete.
pub(crate) fn write_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let attempt = || {
        // A link stays a link, and what it points to is replaced.
        let path = std::fs::canonicalize(path).unwrap_or(path.into());
        let create = |path: &Path| std::fs::File::create_new(path);
        let mut out = BufWriter::new(
            tempfile::Builder::new().prefix(".thicket-").make_in(folder_of(&path), create)?,
        );
        write(&mut out)?;
        let file = out.into_inner()?;
        if let Ok(old) = std::fs::metadata(&path) {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.as_file().sync_all()?;
        io::Result::Ok(file.persist(&path).map(drop)?)
    };
    attempt().map_err(|cause| Error::file(path.display(), cause))
}

pub(crate) fn write_png(path: &Path, picture: &Texture) -> Result<(), Error> {
    write_file(path, |out| scene_core::files::write_png(picture, out))
}
