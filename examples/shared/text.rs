//! A file's bytes as text.

/// The error is ready to show.
pub fn utf8<'a>(name: &str, bytes: &'a [u8]) -> Result<&'a str, String> {
    str::from_utf8(bytes).map_err(|error| {
        let at = error.valid_up_to();
        let before = String::from_utf8_lossy(&bytes[..at]);
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        format!("error: byte {:#04x} is not UTF-8\n --> {name}:{line}:{column}", bytes[at])
    })
}
