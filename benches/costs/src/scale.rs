//! What a grammar as large as PostgreSQL's costs, beside Bison.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::package::{Package, cargo, in_project, runtime_dependency, scratch};
use crate::{Fallible, run, sql, table_bytes, typed};

const ROUNDS: usize = 5;

pub fn measure(file: Option<&Path>) -> Fallible {
    let folder = scratch("scale");
    fs::create_dir_all(&folder)?;
    let generated = folder.join("sql.y");
    if file.is_none() {
        fs::write(&generated, sql::generate())?;
    }
    let file = file.unwrap_or(&generated);
    let in_c = folder.join("parser.c");
    let mut bison = Command::new("bison");
    bison.arg("-o").args([&in_c, file]);
    // A missing program or a bad file should show before the long builds.
    run::seconds_and_megabytes(&bison)?;

    let tools = [build_tool("release", "release")?, build_tool("dev", "debug")?];
    print!("{}", run::output(Command::new(&tools[0]).arg("check").arg(file))?);
    time_checks(&tools, file, bison)?;

    let imported = run::output(Command::new(&tools[0]).arg("import").arg(file))?;
    let binary = time_builds(&imported)?;
    let (ours, theirs) =
        (table_bytes::ours(&binary)?, table_bytes::bison(&fs::read_to_string(in_c)?)?);
    let ratio = ours as f64 / theirs as f64;
    println!("\nTables: {ours} bytes, {ratio:.2} of Bison's {theirs}");
    Ok(())
}

/// Builds `cargo lr`. The `dev` profile has the settings that a macro gets in a debug build.
fn build_tool(profile: &str, folder: &str) -> Fallible<PathBuf> {
    let target = scratch("tool");
    let arguments = ["build", "--package=cargo-lr", "--profile", profile];
    let mut build = cargo(&arguments, &in_project("Cargo.toml"), &target);
    run::output(build.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0"))?;
    Ok(target.join(format!("{folder}/cargo-lr{EXE_SUFFIX}")))
}

fn time_checks([release, debug]: &[PathBuf; 2], file: &Path, full_bison: Command) -> Fallible {
    let on_file = |program: &Path, argument| {
        let mut command = Command::new(program);
        command.arg(argument).arg(file);
        command
    };
    let mut commands = [
        ("bison -fsyntax-only", on_file("bison".as_ref(), "-fsyntax-only")),
        ("bison", full_bison),
        ("cargo lr check", on_file(release, "check")),
        ("cargo lr check, opt-level 0", on_file(debug, "check")),
    ];
    let times: [_; 4] = run::interleave(ROUNDS, |_, who| run::seconds(&mut commands[who].1))?;
    println!("\n{:<30}{:>8}{:>20}{:>12}", "", "seconds", "of -fsyntax-only", "of bison");
    for ((name, _), own) in commands.iter().zip(&times) {
        let [of_syntax, of_full] = [0, 1].map(|bison| run::ratio(own, &times[bison]));
        println!("{name:<30}{:>8.2}{of_syntax:>20.2}{of_full:>12.2}", run::median(own));
    }
    Ok(())
}

/// Times the crate with the grammar alone: its dependencies are built first. Gives its binary.
fn time_builds(imported: &str) -> Fallible<PathBuf> {
    let program = typed::program(imported)?;
    let package = Package::new("large", &runtime_dependency(), &[("src/main.rs", "fn main() {}")])?;
    let commands: [&[&str]; 2] = [&["check"], &["build", "--release"]];
    run::output(&mut package.cargo(&["clean", "--package=large"]))?;
    for arguments in commands {
        run::output(&mut package.cargo(arguments))?;
    }
    package.write("src/main.rs", &program.source)?;

    println!("\nImported, with {} typed actions:", program.action_count);
    for arguments in commands {
        let (seconds, megabytes) = run::seconds_and_megabytes(&package.cargo(arguments))?;
        println!("cargo {:<24}{seconds:>8.1} s{megabytes:>8.0} MB", arguments.join(" "));
    }
    Ok(package.binary("release"))
}
