//! Running the program in a temporary folder.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// Two rules and six states.
pub const SUMS: &str = "%token N\n%left '+'\n%%\ne: e '+' e | N;\n";
/// The same, with one conflict.
pub const AMBIGUOUS: &str = "%token N PLUS\n%%\ne: e PLUS e | N;\n";

pub fn inline(name: &str) -> String {
    format!("lr_grammar! {{ grammar {name}; pub rule s {{ \"a\" t }} rule t {{ \"b\" }} }}\n")
}

pub struct Folder(TempDir);

pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    /// `arguments` are split at spaces.
    pub fn command(&self, subfolder: &str, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-lr"));
        command.current_dir(self.0.path().join(subfolder)).args(arguments.split_whitespace());
        for variable in ["CARGO_TERM_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "NO_COLOR"] {
            command.env_remove(variable);
        }
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.command(".", arguments))
    }

    /// Rules, states, and both counts of conflicts.
    pub fn figures(&self, arguments: &str) -> [u64; 4] {
        let ran = self.run(&format!("check --format json --no-explain {arguments}"));
        ["rules", "states", "shift_reduce", "reduce_reduce"]
            .map(|field| ran.objects()[0][field].as_u64().expect(&ran.stderr))
    }
}

impl Ran {
    pub fn of(command: &mut Command) -> Self {
        let Output { status, stdout, stderr } = command.output().unwrap();
        let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: status.code().unwrap(), stdout, stderr }
    }

    pub fn objects(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    pub fn grammars(&self) -> Vec<String> {
        self.objects().iter().map(|it| it["grammar"].as_str().unwrap().to_owned()).collect()
    }

    /// The output of a run that must have had nothing to complain of.
    #[track_caller]
    pub fn clean_output(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""));
        self.stdout
    }

    #[track_caller]
    pub fn fails(&self, status: i32, message: &str) {
        assert_eq!(self.status, status, "{}", self.stderr);
        assert!(self.stderr.contains(message), "{}", self.stderr);
    }
}
