//! Errors and warnings about a script.

/// Whether a message stops a script from writing its pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// The run goes on.
    Warning,
}

/// Something wrong at one place in a script.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// How bad it is.
    pub severity: Severity,
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
    /// What is wrong.
    pub text: String,
    /// The line itself, and under it a mark at the column.
    pub(super) excerpt: String,
}

impl Message {
    /// `FILE:LINE:COLUMN: error: …`, followed by the line and a mark under the place.
    pub fn to_report(&self, file: &str) -> String {
        let severity = if self.severity == Severity::Error { "error" } else { "warning" };
        format!("{file}:{}:{}: {severity}: {}\n{}", self.line, self.column, self.text, self.excerpt)
    }
}
