//! Why the program stops early, and the exit status for it.

use std::io::Write;
use std::process::ExitCode;

use zeroset::Error;

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    /// Bad input or usage. The message is complete.
    Input(String),
    TimedOut,
    /// The reader of standard output has gone, which is no fault.
    ClosedPipe,
    Other(String),
}

/// Writes a line to standard error. If that is closed there is nobody to tell.
pub fn tell(message: &str) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

impl Failure {
    pub const TIMED_OUT: u8 = 3;

    pub fn usage(message: impl std::fmt::Display) -> Self {
        Self::Input(format!("zeroset: {message}"))
    }

    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Input(message) => (2, message),
            Self::TimedOut => (Self::TIMED_OUT, "zeroset: timed out".into()),
            Self::Other(message) => (1, format!("zeroset: {message}")),
        };
        tell(&message);
        status.into()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::TimedOut => Self::TimedOut,
            Error::MemoryLimit { .. } => Self::usage(format!("{error}\n  hint: --memory changes the limit")),
            Error::Input(_) | Error::Invalid(_) | Error::Unsupported(_) | Error::Curve { .. } => Self::usage(error),
            _ => Self::Other(error.to_string()),
        }
    }
}
