//! The `use` lines, without the names of `lalrpop_util` that nothing needs any more.

use lr_core::util::Set;

use crate::lalrpop::ast::File;
use crate::lalrpop::scan;

const CRATE: &str = "lalrpop_util";

/// The paths that a line takes from `lalrpop_util`, if it has at most one pair of braces.
fn imported(line: &str) -> Option<(&str, Vec<&str>)> {
    let path = line.strip_prefix("use")?.trim_start().trim_start_matches("::");
    let rest = path.strip_prefix(CRATE)?.strip_prefix("::")?.strip_suffix(';')?;
    match rest.split_once('{') {
        None => Some(("", vec![rest.trim()])),
        Some((_, list)) if list.contains(['{', '/']) => None,
        Some((prefix, list)) => {
            let paths = list.trim_end().strip_suffix('}')?.split(',').map(str::trim);
            Some((prefix, paths.filter(|it| !it.is_empty()).collect()))
        }
    }
}

/// The names under which `item` of `lalrpop_util` is in scope.
pub(super) fn aliases<'a>(file: &'a File, item: &'a str) -> Vec<&'a str> {
    let paths = file.prelude.iter().filter_map(|it| imported(&it.1.text)).flat_map(|it| it.1);
    let alias = |path: &'a str| match Vec::from_iter(scan::words(path))[..] {
        [.., name, "as", alias] => (name == item).then_some(alias),
        [.., name] if name == item => Some(item),
        _ => path.ends_with('*').then_some(item),
    };
    paths.filter_map(alias).collect()
}

/// What is left of `line`, given the `words` of the translated grammar.
pub(super) fn trimmed(line: &str, words: &Set<&str>) -> Option<String> {
    let Some((prefix, mut paths)) = imported(line) else { return Some(line.to_owned()) };
    paths.retain(|path| match scan::words(path).last().filter(|_| !path.ends_with('*')) {
        Some(name) => words.contains(name),
        None => words.contains("ParseError") || words.contains("ErrorRecovery"),
    });
    match paths[..] {
        [] => None,
        [only] => Some(format!("use {CRATE}::{prefix}{only};")),
        _ => Some(format!("use {CRATE}::{prefix}{{{}}};", paths.join(", "))),
    }
}

pub(super) fn needs_lalrpop(line: &str) -> bool {
    scan::code(line).iter().any(|it| it.text == CRATE)
}
