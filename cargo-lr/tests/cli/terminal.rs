//! Colour where it is asked for, and no other control characters.

use crate::folder::{Folder, Ran};

#[test]
fn the_flag_comes_before_cargos_variable_and_that_before_the_rest() {
    let folder = Folder::with(&[("a.y", "%% s: gone;")]);
    for (flag, variables, is_colored) in [
        ("", &[][..], false),
        ("--color always", &[("CARGO_TERM_COLOR", "never"), ("NO_COLOR", "1")], true),
        ("--color=never", &[("CARGO_TERM_COLOR", "always")], false),
        ("--color auto", &[("CARGO_TERM_COLOR", "always")], false),
        ("", &[("CARGO_TERM_COLOR", "always"), ("NO_COLOR", "1"), ("TERM", "dumb")], true),
        ("", &[("CLICOLOR_FORCE", "1")], true),
        ("", &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")], false),
    ] {
        for command in
            ["check", "parse", "generate", "report", "import", "export --format yacc", "chek"]
        {
            let mut command = folder.command(".", &format!("lr {command} a.y {flag}"));
            let ran = Ran::of(command.envs(variables.iter().copied()));
            assert_eq!(ran.stderr.contains('\u{1b}'), is_colored, "{command:?}");
            assert!(!ran.stdout.contains('\u{1b}'));
        }
    }
    folder.run("--color always check a.y").fails(1, "\u{1b}[");
    Ran::of(folder.command(".", "check a.y").env("CARGO_TERM_COLOR", "yes")).fails(2, "`yes`");
}

#[test]
#[cfg(unix)]
fn names_cannot_steer_the_terminal() {
    const ODD: &str = "\u{1b}[31m\u{7f}\u{9b}\u{202e}";
    let [sound, faulty, input] = ["a.y", "b.y", "in"].map(|name| format!("{ODD}{name}"));
    let folder = Folder::with(&[
        (&sound, &format!("%token T \"{ODD}!\" %% s: \"{ODD}\" T '\\33';")),
        (&faulty, &format!("%% s: s \"{ODD}\" s | 'a' {{ {ODD} }};")),
        (&input, "T"),
    ]);
    for file in [&sound, &faulty, &format!("{ODD}gone.y")] {
        for command in [
            "check FILE",
            "check FILE --format json",
            "check FILE --grammar INPUT",
            "check FILE --start gone",
            "parse FILE INPUT --trace --tokens",
            "parse FILE INPUT --algorithm ll1",
            "generate FILE",
            "report FILE",
            "report FILE --format json",
            "import FILE",
            "import FILE INPUT",
            "export FILE --format yacc",
            "export FILE --format ll1",
            "export FILE --format descent",
        ] {
            let ran = folder.run(&command.replace("FILE", file).replace("INPUT", &input));
            let all = ran.stdout + &ran.stderr;
            assert!(!all.is_empty(), "{command}");
            assert!(
                !all.contains(['\u{1b}', '\u{7f}', '\u{9b}', '\u{202e}']),
                "{command}: {all:?}"
            );
        }
    }
    assert_eq!(folder.run(&format!("check {sound} --format json")).objects()[0]["file"], sound);
}
