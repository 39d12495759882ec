//! The one error type of the library.

use crate::translation::tr;

/// The result of anything in Easel that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, in words that can be shown to a user as they are.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The class of an [`Error`], for code that reacts to some of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselError"))]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument makes no sense, such as a coordinate that is not a number.
    Invalid,
    /// A value is past one of the [`limits`](crate::limits).
    Limit,
    /// No shape or layer has the given id.
    NotFound,
    /// The system could not read or write a file.
    Io,
    /// A file is damaged, or of a kind or version that Easel does not read.
    Format,
    /// The caller stopped the work.
    Cancelled,
}

impl Error {
    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// An error of the host's own, with which to refuse an edit or the drag of a custom tool.
    pub fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self { kind, message: message.to_string() }
    }

    pub(crate) fn invalid(message: impl ToString) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn limit(message: impl ToString) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn format(message: impl ToString) -> Self {
        Self::new(ErrorKind::Format, message)
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, tr!("cancelled"))
    }

    /// Names the file, or the place in it, that the error concerns.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        Self { kind: self.kind, message: format!("{place}: {}", self.message) }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        let text = error.to_string();
        // The number means nothing to a user, and the words before it say the same.
        Self::new(ErrorKind::Io, text.split(" (os error").next().unwrap_or(&text))
    }
}

impl From<cairo::Error> for Error {
    fn from(error: cairo::Error) -> Self {
        Self::new(ErrorKind::Io, tr!("Cairo failed: {error}", error))
    }
}

/// Runs `work`, and turns a panic in it into an error that says `what` failed. A panic that reached
/// a thread pool or a callback from C would abort the host.
pub(crate) fn contain<T>(what: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Error::invalid(tr!("{what} failed with an internal error ({cause})", what, cause = cause.unwrap_or("?"))))
    })
}
