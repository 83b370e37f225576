//! Imports run one way, in every crate.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

type Module = Vec<String>;

/// Each module of the crate in `folder`, with its source.
fn modules(folder: &Path, module: &Module, all: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let mut inner = module.clone();
        inner.extend((!["lib", "main", "mod"].contains(&stem)).then(|| stem.to_owned()));
        if path.is_dir() {
            modules(&path, &inner, all);
        } else if path.extension().is_some_and(|it| it == "rs") {
            all.insert(inner, fs::read_to_string(&path).unwrap());
        }
    }
}

/// The paths inside its own crate that a module imports.
fn imports(module: &Module, source: &str) -> Vec<Module> {
    let mut paths = Vec::new();
    for declaration in source.split("\nuse ").skip(1).filter_map(|it| it.split(';').next()) {
        let (prefix, names) = declaration.split_once('{').unwrap_or((declaration, ""));
        for name in names.trim_end_matches('}').split(',') {
            let mut path = module.clone();
            let written = format!("{prefix}{}", name.trim());
            for (index, segment) in written.split("::").enumerate() {
                match segment {
                    "crate" => path.clear(),
                    "super" => drop(path.pop()),
                    _ if index == 0 => break,
                    _ => path.push(segment.to_owned()),
                }
            }
            paths.push(path);
        }
    }
    paths
}

/// Pairs of modules with one parent, of which the first imports from the second.
fn edges(source_folder: &Path) -> BTreeSet<(Module, Module)> {
    let mut all = BTreeMap::new();
    modules(source_folder, &Vec::new(), &mut all);
    let mut edges = BTreeSet::new();
    for (module, source) in &all {
        for path in imports(module, source) {
            let Some(fork) = module.iter().zip(&path).position(|(a, b)| a != b) else { continue };
            if all.contains_key(&path[..=fork]) {
                edges.insert((module[..=fork].to_vec(), path[..=fork].to_vec()));
            }
        }
    }
    edges
}

#[test]
fn no_modules_import_each_other() {
    let inner = fs::read_dir(Path::new(ROOT).join("crates")).unwrap().map(|it| it.unwrap().path());
    let outer =
        ["cargo-lr", "lr-macros", "lr-runtime/core"].map(|name| PathBuf::from(ROOT).join(name));
    for folder in inner.chain(outer) {
        let mut edges = edges(&folder.join("src"));
        // What imports only from modules that import nothing is in no circle.
        loop {
            let importers: BTreeSet<Module> = edges.iter().map(|(from, _)| from.clone()).collect();
            let before = edges.len();
            edges.retain(|(_, to)| importers.contains(to));
            if edges.len() == before {
                break;
            }
        }
        assert!(edges.is_empty(), "a circle in {}: {edges:?}", folder.display());
    }
}

#[test]
fn the_runtime_imports_only_from_lower_layers() {
    let layers = [
        &["data", "output"][..],
        &["lexer", "stack"],
        &["driver"],
        &["code", "recovery"],
        &["tree"],
        &["parsers"],
    ];
    let layer = |module: &Module| layers.iter().position(|names| names.contains(&&*module[0]));
    let mut edges = edges(&Path::new(ROOT).join("lr-runtime/core/src"));
    edges.retain(|(from, _)| from.len() == 1 && from[0] != "support");
    assert!(edges.len() >= 10, "{edges:?}");
    for (from, to) in edges {
        assert!(layer(&to).unwrap() < layer(&from).unwrap(), "{from:?} imports {to:?}");
    }
}
