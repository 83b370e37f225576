//! Finds files by their extension.

use std::collections::BTreeSet;
use std::path::PathBuf;

pub fn find(folders: &[PathBuf], extensions: &[&str]) -> Result<BTreeSet<PathBuf>, String> {
    let (mut waiting, mut paths) = (folders.to_vec(), BTreeSet::new());
    while let Some(folder) = waiting.pop() {
        let failed = |error| format!("{}: {error}", folder.display());
        for entry in std::fs::read_dir(&folder).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            let path = entry.path();
            if entry.file_type().map_err(failed)?.is_dir() {
                waiting.push(path);
            } else if path.extension().is_some_and(|own| extensions.iter().any(|it| own == *it)) {
                paths.insert(path);
            }
        }
    }
    Ok(paths)
}
