//! Every page of the manual is a doctest.

use std::fs;
use std::path::Path;

#[test]
fn every_page_is_included_in_the_root_library() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let library = fs::read_to_string(root.join("src/lib.rs")).unwrap();
    let mut missing = Vec::new();
    let mut waiting = vec!["README.md".to_owned(), "docs".to_owned()];
    while let Some(path) = waiting.pop() {
        if root.join(&path).is_dir() {
            let entries = fs::read_dir(root.join(&path)).unwrap().map(Result::unwrap);
            waiting.extend(entries.map(|entry| format!("{path}/{}", entry.file_name().display())));
        } else if path.ends_with(".md")
            && !library.contains(&format!("include_str!(\"../{path}\")"))
        {
            missing.push(path);
        }
    }
    assert!(
        missing.is_empty(),
        "add these pages to src/lib.rs, so that their examples run: {missing:?}"
    );
}

#[test]
fn the_readme_links_every_page() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let readme = fs::read_to_string(root.join("README.md")).unwrap();
    for entry in fs::read_dir(root.join("docs")).unwrap() {
        let link = format!("](docs/{})", entry.unwrap().file_name().display());
        assert!(readme.contains(&link), "{link}");
    }
}
