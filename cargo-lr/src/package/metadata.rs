//! What `cargo metadata` says of a workspace.

use std::path::{Component, Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub struct Workspace {
    pub members: Vec<Member>,
    pub build_output: PathBuf,
}

#[derive(Default)]
pub struct Member {
    pub id: String,
    pub name: String,
    pub version: String,
    pub folder: PathBuf,
    /// The first file of each target.
    pub roots: Vec<PathBuf>,
    /// Whether Cargo picks it when no package is named.
    pub is_default: bool,
}

impl Workspace {
    /// The error is a message. Dependencies are not resolved, so nothing is fetched or written.
    pub fn of(manifest: &Path) -> Result<Self, String> {
        let output = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
            .args(["metadata", "--no-deps", "--format-version=1", "--color=never", "--quiet"])
            .arg("--manifest-path")
            .arg(manifest)
            .output()
            .map_err(|error| format!("cannot run `cargo metadata`: {error}"))?;
        if !output.status.success() {
            let said = String::from_utf8_lossy(&output.stderr);
            let words: Vec<&str> = said.trim_start_matches("error:").split_whitespace().collect();
            return Err(format!("`cargo metadata` failed: {}", words.join(" ")));
        }
        let json = serde_json::from_slice(&output.stdout).ok();
        json.as_ref().and_then(Self::from_json).ok_or_else(|| {
            "cannot read the output of `cargo metadata`, which must be 1.71 or later".to_owned()
        })
    }

    pub fn of_one_package(folder: &Path) -> Self {
        let member = Member { folder: folder.to_owned(), is_default: true, ..Member::default() };
        Self { members: vec![member], build_output: folder.join("target") }
    }

    fn from_json(json: &Value) -> Option<Self> {
        let defaults = json["workspace_default_members"].as_array()?;
        let member = |package: &Value| {
            let text = |field: &str| package[field].as_str().map(str::to_owned);
            let targets = package["targets"].as_array()?.iter();
            Some(Member {
                id: text("id")?,
                name: text("name")?,
                version: text("version")?,
                folder: path(&package["manifest_path"])?.parent()?.to_owned(),
                roots: targets.map(|target| path(&target["src_path"])).collect::<Option<_>>()?,
                is_default: defaults.contains(&package["id"]),
            })
        };
        Some(Self {
            members: json["packages"].as_array()?.iter().map(member).collect::<Option<_>>()?,
            build_output: path(&json["target_directory"])?,
        })
    }
}

/// Cargo leaves the `..` of a manifest's paths in them.
fn path(json: &Value) -> Option<PathBuf> {
    let mut path = PathBuf::new();
    for component in Path::new(json.as_str()?).components() {
        match component {
            Component::ParentDir => drop(path.pop()),
            _ => path.push(component),
        }
    }
    Some(path)
}
