//! Writing a file so that a crash or a full disk leaves the old one or the new one, whole.

use crate::translation::tr;
use crate::{Error, ErrorKind, Result};
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

/// Writes a temporary file beside `path`, syncs it, and renames it into place. A symbolic link is
/// followed, and an existing file's permissions are kept.
pub(super) fn write_atomically(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let write_to = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out)?;
        Ok(out.flush()?)
    };
    let existing = fs::metadata(path).ok();
    if let Some(existing) = &existing {
        // Renaming would get around a file's own write protection, so ask for it first.
        match File::options().write(true).open(path) {
            Ok(file) if !existing.is_file() => return write_to(&file), // A device or a pipe cannot be replaced.
            Ok(_) => {}
            // A share mounted by gvfs opens a file for writing only to replace it or to append.
            Err(error) if existing.is_file() && error.kind() == std::io::ErrorKind::Unsupported => {}
            Err(error) => return Err(error.into()),
        }
    }
    let target = follow_links(path)?;
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Until it has the old file's permissions, nobody else may read it. A new one obeys the umask.
    let mode = fs::Permissions::from_mode(if existing.is_some() { 0o600 } else { 0o666 });
    let temporary = tempfile::Builder::new().prefix(".easel-").permissions(mode).tempfile_in(folder);
    let temporary = temporary.map_err(|error| {
        // Its own words would name the temporary file.
        let cause = match error.kind() {
            std::io::ErrorKind::NotFound => tr!("it does not exist"),
            std::io::ErrorKind::PermissionDenied => tr!("permission denied"),
            std::io::ErrorKind::ReadOnlyFilesystem => tr!("it is read-only"),
            std::io::ErrorKind::StorageFull => tr!("the disk is full"),
            other => other.to_string(),
        };
        Error::new(ErrorKind::Io, tr!("cannot write in its folder: {cause}", cause))
    })?;
    write_to(temporary.as_file())?;
    if let Some(existing) = existing {
        // Only root may give a file away, and not every file system has owners or modes.
        fchown(temporary.as_file(), Some(existing.uid()), Some(existing.gid())).ok();
        temporary.as_file().set_permissions(existing.permissions()).ok();
    }
    temporary.as_file().sync_all()?;
    temporary.persist(&target).map_err(|failure| failure.error)?;
    // Makes the rename itself last, where the file system can.
    File::open(folder).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// Where `path` leads, even if nothing is there yet.
fn follow_links(path: &Path) -> Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..40 {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.set_file_name(target);
    }
    Err(Error::new(ErrorKind::Io, tr!("its symbolic links form a loop")))
}
