//! How a command can end.

use std::io;

use crate::show;

/// From best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine,
    /// The grammar or the input is at fault.
    AtFault,
    /// Bad usage, or a file that cannot be read.
    Unusable,
}

pub enum Failure {
    Usage(String),
    /// The diagnostics have been shown.
    Reported,
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    pub fn report(self) -> Status {
        match self {
            Self::Reported => return Status::AtFault,
            // Whoever was reading has seen enough.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Status::Fine;
            }
            Self::Output(error) => show::plain_error(&format!("cannot write the output: {error}")),
            Self::Usage(message) => show::plain_error(&message),
        }
        Status::Unusable
    }
}

/// For a command whose exit status must still tell the truth when nobody reads its output.
pub fn ignore_closed_pipe(written: io::Result<()>) -> io::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}
