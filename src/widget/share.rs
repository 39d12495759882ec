//! Replacing a file that is not local, such as one on an SFTP or SMB share.

use gio::prelude::*;
use gio::{Cancellable, FileCopyFlags, FileCreateFlags, FileQueryInfoFlags, IOErrorEnum};

/// These upload a file whole when it is closed, and would take a renamed file for a new one.
const UPLOADING_SCHEMES: [&str; 5] = ["dav", "davs", "google-drive", "onedrive", "mtp"];
const MODE: &str = "unix::mode";

/// Leaves the old file or the new one, whole, wherever the share allows that.
///
/// GIO's own replacing keeps whatever part has arrived when the disk fills up or the work is
/// cancelled. So this writes a file beside the old one, and renames it into place.
pub(super) fn replace(file: &gio::File, bytes: &[u8], cancellable: Option<&Cancellable>) -> Result<(), glib::Error> {
    let write = |file: &gio::File, cancellable| {
        file.replace_contents(bytes, None, false, FileCreateFlags::NONE, cancellable).map(drop)
    };
    let attributes = format!("standard::is-symlink,access::can-write,{MODE}");
    let old = file.query_info(&attributes, FileQueryInfoFlags::NOFOLLOW_SYMLINKS, cancellable).ok();
    // A rename would replace a link, and would get around a file's write protection.
    let must_stay = old.as_ref().is_some_and(|old| {
        old.boolean("standard::is-symlink")
            || (old.has_attribute("access::can-write") && !old.boolean("access::can-write"))
    });
    let uploads = UPLOADING_SCHEMES.iter().any(|scheme| file.has_uri_scheme(scheme));
    let Some(folder) = file.parent().filter(|_| !must_stay && !uploads) else { return write(file, Cancellable::NONE) };

    let temporary = folder.child(format!(".easel-{}", glib::uuid_string_random()));
    let result = write(&temporary, cancellable).and_then(|()| {
        if let Some(old) = old.as_ref().filter(|old| old.has_attribute(MODE)) {
            // Not every share has modes.
            temporary
                .set_attribute_uint32(MODE, old.attribute_uint32(MODE), FileQueryInfoFlags::NONE, Cancellable::NONE)
                .ok();
        }
        temporary.move_(file, FileCopyFlags::OVERWRITE | FileCopyFlags::NO_FALLBACK_FOR_MOVE, Cancellable::NONE, None)
    });
    let Err(error) = result else { return Ok(()) };
    // Some shares remove the old file before they rename, and then this is the only copy.
    if old.is_none() || file.query_exists(Cancellable::NONE) {
        temporary.delete(Cancellable::NONE).ok();
    }
    match error.kind() {
        Some(IOErrorEnum::NotSupported | IOErrorEnum::PermissionDenied) => write(file, Cancellable::NONE),
        _ => Err(error),
    }
}
