//! The files of the current package that may hold grammars.

use std::fs;
use std::path::{Path, PathBuf};

use crate::failure::Failure;
use crate::load::YACC_EXTENSIONS;

/// In the root of a workspace that is no package itself, the files of all packages under it.
pub fn source_files() -> Result<Vec<PathBuf>, Failure> {
    let here = std::env::current_dir()
        .map_err(|error| Failure::Usage(format!("no current folder: {error}")))?;
    let Some(levels_up) = here.ancestors().position(|folder| folder.join("Cargo.toml").is_file())
    else {
        return Err(Failure::Usage(
            "there is no Cargo.toml in this folder or above it, so name a FILE".to_owned(),
        ));
    };
    let root: PathBuf = std::iter::repeat_n("..", levels_up).collect();
    let manifest = fs::read_to_string(root.join("Cargo.toml")).unwrap_or_default();
    let is_package = manifest.lines().any(|line| line.trim_start().starts_with("[package]"));

    let mut files = Vec::new();
    let mut folders = vec![root.clone()];
    while let Some(folder) = folders.pop() {
        let listing = fs::read_dir(Path::new(".").join(&folder));
        for entry in listing
            .map_err(|error| Failure::Usage(format!("cannot read {}: {error}", folder.display())))?
            .flatten()
        {
            let path = folder.join(entry.file_name());
            let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
            // A link to a folder is not followed, since it could lead round in a circle.
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                let is_build_output =
                    path == root.join("target") || path.join("CACHEDIR.TAG").exists();
                if !(is_hidden || is_build_output || is_package && path.join("Cargo.toml").exists())
                {
                    folders.push(path);
                }
            } else if !is_hidden
                && path
                    .extension()
                    .is_some_and(|it| it == "rs" || YACC_EXTENSIONS.iter().any(|yacc| it == *yacc))
            {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}
