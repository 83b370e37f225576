//! The command line that the examples share: `NAME [FLAG] FILE...`.

use std::ffi::OsString;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

/// The exit status. Of several files, the worst counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    Faulty = 1,
    CannotRun = 2,
}

pub struct Command {
    pub name: &'static str,
    pub flag: &'static str,
}

pub struct File<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
    /// Whether the command's flag was given.
    pub has_flag: bool,
}

pub enum Failure {
    /// The file's errors, ready to show.
    Faulty(String),
    Output(io::Error),
}

impl From<String> for Failure {
    fn from(errors: String) -> Self {
        Self::Faulty(errors)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Command {
    /// Gives each file to `process`, and shows what goes wrong.
    pub fn run<W: Write>(
        &self,
        arguments: impl IntoIterator<Item = OsString>,
        mut out: W,
        mut err: impl Write,
        process: impl Fn(File<'_>, &mut W) -> Result<(), Failure>,
    ) -> Status {
        let mut worst = Status::Fine;
        let mut fail = |status, message: String| {
            worst = worst.max(status);
            // If this fails too, the exit status is all that is left to say it with.
            let _ = writeln!(err, "{message}");
        };

        let (flags, paths): (Vec<_>, Vec<_>) =
            arguments.into_iter().partition(|it| it.as_encoded_bytes().starts_with(b"-"));
        if paths.is_empty() || flags.iter().any(|flag| flag != self.flag) {
            fail(Status::CannotRun, format!("usage: {} [{}] FILE...", self.name, self.flag));
            return worst;
        }

        for path in &paths {
            let name = &Path::new(path).display().to_string();
            let bytes = &match fs::read(path) {
                Ok(bytes) => bytes,
                Err(error) => {
                    fail(Status::CannotRun, format!("error: cannot read {name}: {error}"));
                    continue;
                }
            };
            let result = process(File { name, bytes, has_flag: !flags.is_empty() }, &mut out);
            let flushed = out.flush().map_err(Failure::Output);
            match result.and(flushed) {
                Ok(()) => {}
                Err(Failure::Faulty(errors)) => fail(Status::Faulty, errors),
                // A closed pipe only means that the reader, such as `head`, has seen enough.
                Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {}
                Err(Failure::Output(error)) => {
                    fail(Status::CannotRun, format!("error: cannot write: {error}"));
                    break;
                }
            }
        }
        worst
    }
}
