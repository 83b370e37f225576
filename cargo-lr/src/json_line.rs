//! JSON that is safe to print on a terminal.

use lr_workbench::printable::is_unprintable;
use serde_json::Value;

/// JSON's own rules escape only the controls below U+0020. The others can stand only in strings.
pub fn json_line(value: &Value) -> String {
    let mut line = String::new();
    for character in value.to_string().chars() {
        if is_unprintable(character) {
            line += &format!("\\u{:04x}", u32::from(character));
        } else {
            line.push(character);
        }
    }
    line
}
