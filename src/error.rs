//! The crate's one error type.

use std::fmt;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why work was refused or stopped.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The deadline of the [`Control`](crate::Control) passed.
    #[error("timed out")]
    TimedOut,
    /// The cancel flag of the [`Control`](crate::Control) was set.
    #[error("cancelled")]
    Cancelled,
    /// A step would need more memory than the [`Control`](crate::Control::memory_limit) allows, so it was not begun.
    #[error("this needs about {} MiB of memory, and the limit is {} MiB", .needed.div_ceil(1 << 20), .limit >> 20)]
    #[non_exhaustive]
    MemoryLimit {
        /// An estimate, in bytes.
        needed: u64,
        /// In bytes.
        limit: u64,
    },
    /// A text could not be read.
    #[error(transparent)]
    Input(Box<InputError>),
    /// An argument is outside what the function accepts: a NaN, a negative radius, the zero polynomial.
    #[error("{0}")]
    Invalid(Box<str>),
    /// The chosen family or method does not cover this input. The message says which one does.
    #[error("{0}")]
    Unsupported(Box<str>),
    /// A method's precondition fails in these coordinates. Functions that choose the coordinates shear and start
    /// again instead of returning this.
    #[error("the curves are not in the position that the method needs: {0}")]
    Position(&'static str),
    /// One of the input curves is the cause.
    #[error("curve {index}: {source}")]
    #[non_exhaustive]
    Curve {
        /// Its position in the input, from 0.
        index: usize,
        /// What is wrong with it.
        source: Box<Error>,
    },
    /// A structure failed its validity check, or a model of a trait broke one of its laws.
    #[error("{0}")]
    Broken(Box<str>),
}

impl Error {
    pub(crate) fn invalid(message: impl Into<Box<str>>) -> Self {
        Self::Invalid(message.into())
    }

    pub(crate) fn broken(message: impl Into<Box<str>>) -> Self {
        Self::Broken(message.into())
    }

    /// Blames input curve `index`, if this is an error that a single curve causes.
    pub(crate) fn in_curve(self, index: usize) -> Self {
        match self {
            Self::Invalid(_) | Self::Unsupported(_) => Self::Curve { index, source: Box::new(self) },
            other => other,
        }
    }
}

/// A place in a text that could not be read, and why. It displays as `LINE:COLUMN: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InputError {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// What is wrong.
    pub cause: String,
    /// What to type instead, where there is something.
    pub hint: Option<String>,
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.cause)?;
        self.hint.iter().try_for_each(|hint| write!(f, " (hint: {hint})"))
    }
}

impl std::error::Error for InputError {}

impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        Self::Input(Box::new(error))
    }
}
