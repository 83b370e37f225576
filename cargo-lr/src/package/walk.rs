//! The files under a package's folder that may hold grammars.

use std::fs;
use std::path::{Path, PathBuf};

use crate::failure::Failure;
use crate::source::Format;

/// Leaves out hidden files, build output, and other packages: members, excluded and vendored alike.
pub fn source_files(root: &Path, build_output: &Path) -> Result<Vec<PathBuf>, Failure> {
    let is_foreign = |folder: &Path| {
        folder == build_output
            || folder == root.join("target")
            || ["CACHEDIR.TAG", "Cargo.toml"].iter().any(|mark| folder.join(mark).exists())
    };
    let mut files = Vec::new();
    let mut folders = vec![root.to_owned()];
    while let Some(folder) = folders.pop() {
        let listing = fs::read_dir(Path::new(".").join(&folder)).map_err(|error| {
            Failure::Usage(format!("cannot read {}: {error}", folder.display()))
        })?;
        for entry in listing.flatten() {
            let path = folder.join(entry.file_name());
            // A link to a folder is not followed, since it could lead round in a circle.
            match entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                _ if entry.file_name().as_encoded_bytes().starts_with(b".") => {}
                true if !is_foreign(&path) => folders.push(path),
                false if Format::by_extension(&path).is_some() => files.push(path),
                _ => {}
            }
        }
    }
    Ok(files)
}
