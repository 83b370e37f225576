//! Lua into a tree: its parsers and its files.

#[allow(dead_code, reason = "the example prints the tree; this only walks it")]
#[path = "../../../examples/lua/ast.rs"]
mod ast;
#[path = "../../../examples/lua/grammar.rs"]
mod grammar;
#[allow(dead_code, reason = "the example also reads files that are not UTF-8")]
#[path = "../../../examples/lua/literal.rs"]
mod literal;
#[path = "../../../examples/shared/long_brackets.rs"]
mod long_brackets;
mod starts;
mod trees;
generated!(code, "lua");

use std::fs;
use std::path::{Path, PathBuf};

use peers::Text;

use crate::Fallible;
use crate::workload::{Parser, Suite};

/// Debian's packages, and where they put their Lua.
const PACKAGES: &[(&str, &str)] = &[
    ("lua-penlight", "/usr/share/lua/5.1/pl"),
    ("luarocks", "/usr/share/lua/5.1/luarocks"),
    ("nmap-common", "/usr/share/nmap"),
];

const PARSERS: &[Parser<Tree>] = &[
    ("code", |text| {
        let block = code::Lua::chunk(literal::Encoding::Utf8).parse(text.str());
        block.map(Tree::Ours).map_err(|error| error.to_string())
    }),
    ("tables", |text| {
        let block = grammar::Lua::chunk(literal::Encoding::Utf8).parse(text.str());
        block.map(Tree::Ours).map_err(|error| error.to_string())
    }),
    ("full_moon", |text| peers::lua::full_moon(text.str()).map(|tree| Tree::Theirs(tree.into()))),
];

/// The trees differ in shape, so two are equal if their statements start at the same places.
enum Tree {
    Ours(ast::Block<'static>),
    Theirs(Box<peers::lua::Ast>),
}

impl Tree {
    fn statement_starts(&self) -> Vec<usize> {
        let mut starts = match self {
            Self::Ours(block) => starts::statement_starts(block),
            Self::Theirs(tree) => peers::lua::statement_starts(tree),
        };
        starts.sort_unstable();
        starts
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.statement_starts() == other.statement_starts()
    }
}

/// Adds a workload for each of `folders`, or with none for each of Debian's packages.
pub fn add_workloads(suite: &mut Suite, folders: &[PathBuf]) -> Fallible<()> {
    for folder in folders {
        let name = format!("lua/{}", folder.display());
        if suite.wants(&name) {
            add_folder(suite, &name, folder)?;
        }
    }
    for (package, folder) in PACKAGES.iter().filter(|_| folders.is_empty()) {
        let name = format!("lua/{package}");
        match (suite.wants(&name), Path::new(folder).is_dir()) {
            (true, true) => add_folder(suite, &name, Path::new(folder))?,
            (true, false) => eprintln!("{name} is left out: install {package}, or give --lua DIR"),
            (false, _) => {}
        }
    }
    Ok(())
}

fn add_folder(suite: &mut Suite, name: &str, folder: &Path) -> Fallible<()> {
    let paths = lua_files(folder).map_err(|error| format!("{name}: {error}"))?;
    let mut texts = Vec::new();
    for path in paths {
        let text = fs::read_to_string(&path).map_err(|error| error.to_string());
        // Only the peer may rule a file out. One that ours alone rejects stops the run.
        match text.and_then(|text| peers::lua::full_moon(&text).map(|_| Text::new(text))) {
            Ok(text) => {
                crate::workload::check_equal(PARSERS, text)
                    .map_err(|error| format!("{}: {error}", path.display()))?;
                texts.push(text);
            }
            Err(reason) => eprintln!("{} is left out: {reason}", path.display()),
        }
    }
    if texts.is_empty() {
        return Err(format!("{name}: there is no .lua or .nse file to parse").into());
    }
    suite.push_checked(&format!("{name}, {} files", texts.len()), PARSERS, &texts, 1);
    texts.retain(|text| peers::lua::tree_sitter(text.str()).is_ok());
    texts.iter().try_for_each(|&text| crate::workload::check_equal(trees::PARSERS, text))?;
    suite.push_checked(
        &format!("{name}, {} lossless trees", texts.len()),
        trees::PARSERS,
        &texts,
        1,
    );
    Ok(())
}

fn lua_files(folder: &Path) -> Fallible<Vec<PathBuf>> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let path = entry.path();
            if entry.file_type()?.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|ending| ending == "lua" || ending == "nse") {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}

#[test]
fn trees_are_equal_where_their_statements_are() {
    let nested = "local t = {f = function() g(function() x = 1 end) end}; while t do break end";
    crate::workload::assert_same_language(PARSERS, &["", nested], &["x =", "if x then"]);
    let tree = |text| PARSERS[0].1(Text::new(text)).unwrap();
    assert_eq!(tree(nested).statement_starts(), [0, 26, 39, 56]);
    assert!(tree("f() g()") != tree("f()(g)"));
}
