//! Writes results and messages.

use demo_app::Error;
use scene_core::Texture;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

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

/// A complete file beside its place, and that place.
fn draft(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<(tempfile::NamedTempFile, PathBuf)> {
    // A link stays a link, and what it points to is replaced.
    let path = std::fs::canonicalize(path).unwrap_or(path.into());
    let old = std::fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| old.is_dir()) {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut out = BufWriter::new(
        tempfile::Builder::new().prefix(".thicket-").make_in(folder_of(&path), create)?,
    );
    write(&mut out)?;
    let file = out.into_inner()?;
    old.map(|old| file.as_file().set_permissions(old.permissions())).transpose()?;
    file.as_file().sync_all()?;
    Ok((file, path))
}

/// Writes a file whole or not at all: it is renamed into place when it is complete.
pub(crate) fn write_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let done = draft(path, write).and_then(|(file, place)| Ok(file.persist(place).map(drop)?));
    done.map_err(|cause| Error::file(path.display(), cause))
}

type Writer<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

/// The same for files that belong together: none is replaced until all are complete.
pub(crate) fn write_files(files: &[(PathBuf, Writer)]) -> Result<(), Error> {
    let drafts = files.iter().map(|(path, write)| {
        draft(path, write).map_err(|cause| Error::file(path.display(), cause))
    });
    drafts.collect::<Result<Vec<_>, _>>()?.into_iter().try_for_each(|(file, place)| {
        file.persist(&place).map(drop).map_err(|cause| Error::file(place.display(), cause.error))
    })
}

pub(crate) fn write_png(path: &Path, picture: &Texture) -> Result<(), Error> {
    write_file(path, |out| scene_core::files::write_png(picture, out))
}
