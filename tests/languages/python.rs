use std::fs;
use std::process::{Command, Stdio};

use crate::python_example::listing;

#[test]
fn tabs_form_feeds_comments_and_continued_lines_are_as_in_python() {
    let text = "\u{feff}if a:\r\n\tb = '''\r\n  c'''\r\n   # d\r\n\x0c\te \\\r\n f\r\n\tif (g,\nh):\n\t\ti";
    let tokens =
        "1 NEWLINE,1 INDENT,3 NEWLINE,6 NEWLINE,8 NEWLINE,8 INDENT,9 NEWLINE,9 DEDENT,9 DEDENT,";
    assert_eq!(listing(text).unwrap().replace('\n', ","), tokens);
}

#[test]
#[ignore = "needs Python 3.11 or older, whose f-strings are plain strings"]
fn the_standard_library_has_the_layout_that_tokenize_finds() {
    let mut python = Command::new("python3");
    let output = python
        .args(["-c", include_str!("python_layout.py")])
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    let output = String::from_utf8(output.stdout).unwrap();
    let files =
        Vec::from_iter(output.split_terminator('\0').map(|it| it.split_once('\n').unwrap()));
    let differs = |(path, wanted): &&(&str, &str)| {
        listing(&String::from_utf8_lossy(&fs::read(path).unwrap())).ok().as_deref() != Some(wanted)
    };
    let different = Vec::from_iter(files.iter().filter(differs).map(|it| it.0));
    println!("{} files, {} tokens", files.len(), output.lines().count() - files.len());
    assert!(files.len() > 500 && different.is_empty(), "{different:#?}");
}
