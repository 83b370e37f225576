//! The page in headless Chromium, opened from a file. `browser.js` has what is done there.

use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use crate::hostile;
use crate::support::{Grammar, STATEMENTS, between};

const FLAGS: [&str; 10] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=1280,900",
    "--virtual-time-budget=60000",
    "--dump-dom",
];

fn drive(grammar: &Grammar, scenario: &str) {
    let driver = format!("<script>{}\ndrive({scenario});</script>", include_str!("browser.js"));
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("report.html");
    fs::write(&path, grammar.report("html").replacen("</head>", &(driver + "</head>"), 1)).unwrap();

    let mut chromium = Command::new(env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium
        .args(FLAGS)
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    // Chromium refuses to run its sandbox as root.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&path.metadata().unwrap()) == 0 {
        chromium.arg("--no-sandbox");
    }
    let output = chromium.arg(format!("file://{}", path.display())).output();
    let output = output.expect("this needs `chromium` on the PATH, or its path in CHROMIUM");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(
        between(&String::from_utf8_lossy(&output.stdout), "<output>", "</output>"),
        "passed"
    );
}

#[test]
#[ignore = "needs chromium"]
fn search_and_links_lead_between_rules_and_states() {
    drive(&Grammar::calculator(), "calculator");
}

#[test]
#[ignore = "needs chromium"]
fn conflicts_have_two_trees_side_by_side() {
    drive(&Grammar::inline(STATEMENTS), "statements");
}

#[test]
#[ignore = "needs chromium"]
fn forks_are_listed_and_are_no_conflicts() {
    drive(&Grammar::inline(&format!("#[fork] {STATEMENTS}")), "forks");
}

#[test]
#[ignore = "needs chromium"]
fn a_thousand_states_are_walked_by_neighbours() {
    drive(&Grammar::large(), "large");
}

#[test]
#[ignore = "needs chromium"]
fn hostile_spellings_are_shown_as_text() {
    drive(&hostile::inline(), "hostile");
    drive(&hostile::yacc(), "hostile");
}
