//! The sizes of parse tables. Neither count includes the names of the tokens.

use std::path::Path;
use std::process::Command;

use crate::{Fallible, run};

/// The sum of the macro's statics in a binary, by its symbol table.
pub fn ours(binary: &Path) -> Fallible<usize> {
    let symbols = run::output(Command::new("nm").arg("--print-size").arg(binary))?;
    let mut total = 0;
    for line in symbols.lines().filter(|line| line.contains("__LR_BYTES")) {
        // An empty table is listed with no size.
        if let [_address, size, _kind, _name] = Vec::from_iter(line.split(' '))[..] {
            total += usize::from_str_radix(size, 16)?;
        }
    }
    if total == 0 {
        Err("the binary has no symbols named `__LR_BYTES…`".into())
    } else {
        Ok(total)
    }
}

/// The sum of the arrays that Bison's driver reads, in the C that it wrote.
pub fn bison(code: &str) -> Fallible<usize> {
    const ARRAYS: [&str; 9] =
        ["translate", "pact", "defact", "pgoto", "defgoto", "table", "check", "r1", "r2"];
    let size = |name| array_bytes(code, name).ok_or(format!("Bison wrote no array `yy{name}`"));
    Ok(ARRAYS.into_iter().map(size).sum::<Result<_, _>>()?)
}

fn array_bytes(code: &str, name: &str) -> Option<usize> {
    let (before, after) = code.split_once(&format!(" yy{name}[] ="))?;
    let width = match before.rsplit(' ').next()? {
        "yytype_int8" | "yytype_uint8" => 1,
        "yytype_int16" | "yytype_uint16" => 2,
        "int" => 4,
        _ => return None,
    };
    Some(width * after.split_once('}')?.0.split(',').count())
}

#[test]
fn an_array_is_its_length_times_its_width() {
    let code = "static const yytype_int16 yypact[] =\n{\n  -4, 7,\n  0\n};";
    assert_eq!(array_bytes(code, "pact"), Some(6));
    assert_eq!(array_bytes(code, "check"), None);
}
