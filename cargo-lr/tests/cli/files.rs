//! Finding grammars, however their files were saved.

use crate::folder::{Folder, Ran, SUMS, inline};

#[test]
fn every_encoding_gives_what_a_clean_file_gives() {
    let clean = "/* Größe */\n%token N \"número\"\n%%\ns: N 'é' { f(\"ß\");\n g(); } // ÿ\n | ;\nunused: N;\n";
    let marked = format!("\u{feff}{clean}");
    let windows = marked.replace('\n', "\r\n");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let variants: [(&str, Vec<u8>); 8] = [
        ("CRLF", clean.replace('\n', "\r\n").into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&windows, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16LE", utf16(clean, u16::to_le_bytes)),
        ("unmarked UTF-16BE", utf16(clean, u16::to_be_bytes)),
        ("Latin-1", clean.chars().map(|it| u8::try_from(it).unwrap()).collect()),
    ];
    let folder = Folder::with(&[("a.y", clean)]);
    let results = || {
        let commands = ["check a.y --format json", "import a.y", "export a.y --format yacc"];
        commands.map(|it| folder.run(it)).map(|ran| (ran.status, ran.stdout, ran.stderr))
    };
    let wanted = results();
    assert!(wanted.iter().all(|(status, ..)| *status == 0));
    for (name, bytes) in variants {
        folder.write("a.y", bytes);
        assert_eq!(results(), wanted, "{name}");
    }
}

#[test]
fn grammars_are_found_at_any_depth_and_only_in_code() {
    let [top, module, function, method, comment, string, template] =
        ["Top", "Module", "Function", "Method", "Comment", "Text", "$name"].map(inline);
    let text = format!(
        "use lr_runtime::lr_grammar;
        {top}
        mod a {{ mod b {{ lr_runtime::{module} }} }}
        // {comment}
        const TEXT: &str = {string:?};
        macro_rules! make {{ ($name:ident) => {{ {template} }} }}
        fn f() {{ let _ = || {{ {function} }}; }}
        impl T {{ fn g() {{ ::lr_macros::{method} }} }}"
    );
    let folder = Folder::with(&[("a.rs", &text)]);
    let ran = folder.run("check a.rs --format json");
    assert_eq!(ran.grammars(), ["Top", "Module", "Function", "Method"]);
    assert_eq!(ran.status, 0);
    assert_eq!(folder.run("check a.rs --format json --grammar Method").grammars(), ["Method"]);
}

#[test]
fn an_unknown_extension_is_judged_by_the_text() {
    let folder = Folder::with(&[("sums.y.in", SUMS), ("rust.txt", &inline("Inline"))]);
    assert_eq!(folder.figures("sums.y.in"), [2, 6, 0, 0]);
    assert_eq!(folder.run("check rust.txt --format json").grammars(), ["Inline"]);
}

#[test]
fn with_no_file_the_whole_package_is_checked() {
    let folder = Folder::with(&[
        ("Cargo.toml", "[package]\nname = \"a\"\n"),
        ("src/deep/b.rs", &inline("Deep")),
        ("src/lib.rs", "mod deep;"),
        ("src/sums.y", SUMS),
        ("tests/t.rs", &inline("Test")),
        ("target/debug/out.rs", &inline("Built")),
        (".hidden/a.rs", &inline("Hidden")),
        ("other/Cargo.toml", "[package]\nname = \"other\"\n"),
        ("other/src/lib.rs", &inline("Other")),
    ]);
    let found_from = |subfolder| Ran::of(&mut folder.command(subfolder, "check --format json"));
    for subfolder in [".", "src/deep"] {
        assert_eq!(found_from(subfolder).grammars(), ["Deep", "sums", "Test"]);
        assert_eq!(found_from(subfolder).status, 0);
    }
    assert_eq!(found_from("other/src").grammars(), ["Other"]);

    folder.write("src/sums.y", "%%");
    assert_eq!(found_from(".").status, 1);
}

#[test]
fn a_package_with_no_grammar_is_bad_usage() {
    let folder = Folder::with(&[("Cargo.toml", "[package]\n"), ("src/lib.rs", "")]);
    folder.run("check").fails(2, "there is no grammar in this package");
}

#[test]
fn a_stray_byte_is_named_and_changes_no_other_character() {
    let folder = Folder::with(&[]);
    folder.write("a.y", [b"%%\r\n/* caf\xe9 */ e: ", "\"→\";".as_bytes()].concat());
    for command in ["import a.y", "export a.y --format yacc"] {
        let ran = folder.run(command);
        ran.fails(0, "a.y:2:7: the byte 0xE9 is not UTF-8, and is read as `é`");
        assert!(ran.stdout.contains("\"→\""), "{}", ran.stdout);
    }
    let units = "\u{feff}%% e: 'a'; //".encode_utf16().chain([0xd800]);
    folder.write("a.y", units.flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    folder.run("check a.y").fails(0, "a.y:1:14: the byte 0xD8 is not UTF-16");
}

#[test]
fn a_shebang_line_is_left_out_and_an_attribute_is_not() {
    for start in [
        "#!/usr/bin/env -S sh -c 'rustc \"$0\" -o é.out'\n",
        "\u{feff}#!/bin/sh (\r\n",
        "#![allow(\nunused)] ",
        "#! /* [ */\n[allow(unused)] ",
    ] {
        let text = format!("{start}lr_grammar! {{ grammar G; pub rule s {{\ngone }} }}");
        Folder::with(&[("a.rs", &text)]).run("check a.rs").fails(1, "a.rs:3:1");
    }
}

#[test]
fn a_renamed_macro_is_found() {
    let call = |name: &str, grammar| inline(grammar).replace("lr_grammar", name);
    let text = [
        &call("early", "Early"),
        "use lr_runtime::lr_grammar as early; use lr_runtime::{Span, {lr_grammar as r#gen}};",
        "use early as again; fn f() { lr_grammar as other; }",
        &call("r#gen", "Listed"),
        &call("again", "Again"),
        &call("other", "Other"),
        "mod m { use std::vec as early; fn f() { early![1]; } }",
    ];
    let folder = Folder::with(&[
        ("Cargo.toml", "[package]\nname = \"a\"\n"),
        ("src/lib.rs", &text.concat()),
        ("src/more.rs", &call("crate::early", "Elsewhere")),
    ]);
    let found = |arguments| folder.run(arguments).grammars();
    assert_eq!(found("check src/lib.rs --format json"), ["Early", "Listed", "Again"]);
    assert_eq!(found("check --format json"), ["Early", "Listed", "Again", "Elsewhere"]);
}
