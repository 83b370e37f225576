//! Choosing packages as Cargo does, for the commands that need no FILE.

mod metadata;
mod walk;

use std::path::{Component, Path, PathBuf};

use clap::Args;
use glob::Pattern;
use lr_core::util::closest;

use crate::failure::Failure;
use crate::show;
use metadata::{Member, Workspace};

#[derive(Args)]
#[command(next_help_heading = "Package selection, with no FILE")]
pub struct Packages {
    /// The Cargo.toml to start from, in place of the nearest
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
    /// A member of the workspace; may be a pattern, and may be repeated
    #[arg(short, long, value_name = "NAME")]
    package: Vec<String>,
    /// All members of the workspace
    #[arg(long)]
    workspace: bool,
}

impl Packages {
    /// The files that may hold grammars, in order, as paths from the current folder.
    pub fn source_files(&self) -> Result<Vec<PathBuf>, Failure> {
        let here = std::env::current_dir()
            .map_err(|error| Failure::Usage(format!("no current folder: {error}")))?;
        let workspace = self.workspace(&here)?;
        let mut files = Vec::new();
        for member in self.choose(&workspace.members)? {
            let folder = relative(&member.folder, &here);
            let build_output = relative(&workspace.build_output, &here);
            files.extend(walk::source_files(&folder, &build_output)?);
            let outside = member.roots.iter().filter(|root| !root.starts_with(&member.folder));
            files.extend(outside.map(|root| relative(root, &here)));
        }
        files.sort();
        files.dedup();
        Ok(files)
    }

    pub fn description(&self) -> &'static str {
        match self.package.len() {
            _ if self.workspace => "this workspace",
            0 | 1 => "this package",
            _ => "these packages",
        }
    }

    fn workspace(&self, here: &Path) -> Result<Workspace, Failure> {
        if let Some(manifest) = &self.manifest_path {
            return Workspace::of(manifest).map_err(Failure::Usage);
        }
        let folder = here.ancestors().find(|folder| folder.join("Cargo.toml").is_file());
        let folder = folder.ok_or_else(|| {
            Failure::Usage(
                "there is no Cargo.toml in this folder or above it, so name a FILE".into(),
            )
        })?;
        let manifest = folder.join("Cargo.toml");
        Workspace::of(&manifest).or_else(|reason| {
            // Which files are one package's own is plain without Cargo.
            let text = std::fs::read_to_string(&manifest).unwrap_or_default();
            let has = |table| text.lines().any(|line| line.trim_start().starts_with(table));
            if self.workspace || !self.package.is_empty() || !has("[package]") || has("[workspace")
            {
                return Err(Failure::Usage(reason));
            }
            show::warning(&reason);
            Ok(Workspace::of_one_package(folder))
        })
    }

    fn choose<'m>(&self, members: &'m [Member]) -> Result<Vec<&'m Member>, Failure> {
        let mut named = Vec::new();
        for wanted in &self.package {
            let before = named.len();
            named.extend(members.iter().filter(|member| is_named(member, wanted)));
            if named.len() == before {
                let meant = closest(wanted, members.iter().map(|member| member.name.as_str()));
                let hint =
                    meant.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default();
                return Err(Failure::Usage(format!(
                    "the workspace has no package `{wanted}`{hint}"
                )));
            }
        }
        Ok(match named.is_empty() || self.workspace {
            true => members.iter().filter(|member| self.workspace || member.is_default).collect(),
            false => named,
        })
    }
}

/// By a name, a pattern, `name@version` with the version's first numbers or all, or Cargo's id.
fn is_named(member: &Member, wanted: &str) -> bool {
    match wanted.split_once('@') {
        _ if wanted == member.id => true,
        Some((name, version)) => {
            let rest = member.version.strip_prefix(version);
            name == member.name && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        }
        None => Pattern::new(wanted).is_ok_and(|pattern| pattern.matches(&member.name)),
    }
}

/// Both paths are absolute. One that shares only the root with `base` stays so.
fn relative(path: &Path, base: &Path) -> PathBuf {
    let shared: Vec<Component<'_>> = path
        .components()
        .zip(base.components())
        .take_while(|(a, b)| a == b)
        .map(|it| it.0)
        .collect();
    let levels_up = base.components().count() - shared.len();
    if levels_up > 0 && !shared.iter().any(|part| matches!(part, Component::Normal(_))) {
        return path.to_owned();
    }
    let up = std::iter::repeat_n(Component::ParentDir, levels_up);
    up.chain(path.components().skip(shared.len())).collect()
}
