//! Runs an example's command line on files made for the occasion.

use std::ffi::OsString;
use std::fs;
use std::path::Path;

/// The path of a new file. Tests run in parallel, so each must choose a name of its own.
pub fn file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("languages-{name}"));
    fs::write(&path, content).unwrap();
    path.into_os_string().into_string().unwrap()
}

/// The status of a command, and what it writes as output and as errors.
pub fn capture<Status>(
    arguments: &[&str],
    command: impl FnOnce(Vec<OsString>, &mut Vec<u8>, &mut Vec<u8>) -> Status,
) -> (Status, String, String) {
    let (mut out, mut err) = (Vec::new(), Vec::new());
    let status = command(arguments.iter().map(OsString::from).collect(), &mut out, &mut err);
    (status, String::from_utf8(out).unwrap(), String::from_utf8(err).unwrap())
}
