//! A scratch Cargo package.

use std::collections::HashSet;
use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Fallible, run};

/// A path in the repository.
pub fn in_project(path: &str) -> PathBuf {
    let costs = Path::new(env!("CARGO_MANIFEST_DIR"));
    costs.ancestors().nth(2).unwrap_or(costs).join(path)
}

pub fn scratch(name: &str) -> PathBuf {
    in_project("benches/target/costs").join(name)
}

/// The part of a manifest that a user of `lr_grammar!` writes. Cargo builds a path incrementally,
/// which is slower from cold, so this asks for what a registry or git dependency gets.
pub fn runtime_dependency() -> String {
    let path = in_project("lr-runtime");
    format!(
        "[profile.dev.package.\"*\"]\nincremental = false\n\n\
         [dependencies]\nlr-runtime = {{ path = {path:?} }}\n"
    )
}

/// A Cargo command, with any compiler cache turned off.
pub fn cargo(arguments: &[&str], manifest: &Path, target: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).arg("--manifest-path").arg(manifest);
    command.env("CARGO_TARGET_DIR", target).env("RUSTC_WRAPPER", "");
    command
}

pub struct Package {
    name: &'static str,
    folder: PathBuf,
}

impl Package {
    /// Writes a binary package and downloads what it needs, at the versions that `benches` locks.
    pub fn new(name: &'static str, dependencies: &str, files: &[(&str, &str)]) -> Fallible<Self> {
        let package = Self { name, folder: scratch(name) };
        fs::create_dir_all(package.folder.join("src"))?;
        let head = format!("[workspace]\n\n[package]\nname = {name:?}\nedition = \"2024\"\n");
        package.write("Cargo.toml", &format!("{head}\n{dependencies}"))?;
        fs::copy(in_project("benches/Cargo.lock"), package.folder.join("Cargo.lock"))?;
        for (path, text) in files {
            package.write(path, text)?;
        }
        run::output(&mut package.cargo(&["fetch"]))?;
        Ok(package)
    }

    pub fn write(&self, path: &str, text: &str) -> Fallible {
        Ok(fs::write(self.folder.join(path), text)?)
    }

    pub fn cargo(&self, arguments: &[&str]) -> Command {
        cargo(arguments, &self.folder.join("Cargo.toml"), &self.folder.join("target"))
    }

    /// `profile` is `debug` or `release`.
    pub fn binary(&self, profile: &str) -> PathBuf {
        self.folder.join(format!("target/{profile}/{}{EXE_SUFFIX}", self.name))
    }

    /// How many crates a build compiles, besides this one.
    pub fn dependency_count(&self) -> Fallible<usize> {
        let tree = run::output(&mut self.cargo(&["tree", "--edges=no-dev", "--prefix=none"]))?;
        let crates = tree.lines().skip(1).map(|line| Vec::from_iter(line.split(' ').take(2)));
        Ok(crates.collect::<HashSet<_>>().len())
    }
}
