//! What `fix` and the `edits` of `check` do to a file.

use crate::folder::{AMBIGUOUS, Folder, SUMS};

const MENDED: &str = "%token N PLUS\n%left PLUS\n%%\ne: e PLUS e | N;\n";

/// In `marked`, `«…»` is what the edits add and `‹…›` what they remove.
fn before_and_after(marked: &str) -> [String; 2] {
    [['«', '»'], ['‹', '›']].map(|marks| {
        let kept: String = marked.split(marks).step_by(2).collect();
        kept.replace(['«', '»', '‹', '›'], "")
    })
}

#[track_caller]
fn assert_mends(name: &str, marked: &str) {
    let [before, after] = before_and_after(marked);
    let folder = Folder::with(&[(name, &before)]);
    folder.run(&format!("fix {name}")).clean_output();
    assert_eq!(String::from_utf8(folder.read(name)).unwrap(), after);
    assert_eq!(folder.run(&format!("check {name}")).status, 0);
}

#[test]
fn the_first_alternative_of_a_yacc_rule_is_edited_after_its_colon() {
    assert_mends("g.y", "%%\ns: 'a';\ns :‹ 'a' |› 'b';\n");
    assert_mends("g.y", "%%\ns: 'a' | t;\nt: 'c';\ns:‹ 'a'; |› 'b';\n");
    assert_mends("g.y", "%%\ns: 'a' | ;\n‹s:›");
    assert_mends(
        "g.y",
        "«%precedence LOOSEST\n%precedence 'a'\n»%%\ns: t t;\nt :« %prec LOOSEST» | 'a';\n",
    );
}

#[test]
fn removing_copies_leaves_no_empty_alternative() {
    let text = "%%\ns: 'a';\ns: 'a' | 'a';\n";
    let folder = Folder::with(&[("g.y", text)]);
    folder.run("fix g.y").fails(1, "twice");
    assert_eq!(folder.read("g.y"), text.as_bytes());
}

#[test]
fn rust_files_keep_their_layout() {
    for marked in [
        "grammar G;\n«    left \"+\";\n»    // Sums\n    /// Docs\n    #[allow(unused_rules)]\n    pub(crate) rule e { e \"+\" e, \"n\" }",
        "grammar G;\n«\tleft \"<\";\n»\t// Sums\n\tleft \"+\"« \"-\"»; // and more«\n\tleft \"*\";»\npub rule e { e \"+\" e, e \"-\" e, e \"*\" e, e \"<\" e, \"n\" }",
        r#"grammar G; pub rule s { m "n" "=", "n" "(" } #[allow(unused_rules)] «#[inline] »rule m { "m", () }"#,
        r#"#[algorithm(‹slr›«lalr»)] grammar G; pub rule s { p "=" v, v } rule p { "*" v, "n" } rule v { p }"#,
        r#"«#[algorithm(ielr)] »pub grammar G; pub rule s { "(" m ")", "[" m "]", "(" u "]", "[" u ")" } rule m { "n" } rule u { "n" }"#,
        "grammar G; pub rule s: u8 {\n    \"a\" => 1,\n‹    #[allow(unused_rules)] \"a\" => { 2 },\n›    \"b\" => 3,\n}",
        r#"grammar G; pub rule s { l "," "." } rule l { ‹"n"›«l» /* comma */ "," ‹l›«"n"», "n" }"#,
        "grammar G; pub rule s { e \"A\", (@‹f›«e») \"B\" }\nrule e { e \"+\" \"n\", \"n\" }\n‹/// Docs\nrule f { \"n\", f \"+\" \"n\" };\n›",
        r#"#[conflicts(‹shift_reduce = 9›«shift_reduce = 0, reduce_reduce = 0»)] grammar G; pub rule s { «#[prefer(shift)] »"i" s, "i" s "e" s, "x" }"#,
        r#"grammar G; pub rule s { #[prefer(shift, "e"«, "f"»)] "i" s, "i" s "e" s, "i" s "f" s, "x" }"#,
    ] {
        assert_mends("g.rs", &format!("// é\nlr_grammar! {{ {marked} }}\n"));
    }
}

#[test]
fn yacc_files_get_yacc() {
    for marked in [
        "%token N\n«%left '-'\n%precedence Prefix\n»%%\ne: e '-' e | '-' e[x]« %prec Prefix» { $$ = -$x; } | N;\n%%\nint main;",
        "%token N\n%left« '-'» <op> '+' /* sums */«\n%left '*'»\n%%\ne: e '+' e | e '-' e | e '*' e | N;",
        "%token N\n%%\n%left '+'«; %left '*'»;\ne: e '+' e | e '*' e | N;",
        "%token IF THEN ELSE\n%expect ‹2›«0»\n«%precedence THEN\n%precedence ELSE\n»%%\ns: IF THEN s | IF THEN s ELSE s | 'x';",
        "%no-default-prec\n«%left '+'\n»%%\ne: e '+' e« %prec '+'» | 'n';",
        "%define lr.type ‹lalr›«ielr»\n%%\ns: '(' m ')' | '[' m ']' | '(' u ']' | '[' u ')';\nm: 'n' {}; u: 'n' {};",
        "%%\ns: 'a' { one(); }\n‹ | 'a' { two(); }\n› | 'b';",
        "%%\ns: e 'A' | ‹f›«e» 'B';\ne: e '+' 'n' | 'n';\n‹f: f '+' 'n'\n | 'n'\n ;\n›",
    ] {
        assert_mends("g.y", marked);
    }
}

#[test]
fn each_grammar_of_a_file_is_mended_unless_one_is_named() {
    let grammar = |name| {
        format!(
            "lr_grammar! {{ grammar {name}; «left \"+\"; »pub rule e {{ e \"+\" e, \"n\" }} }}\n"
        )
    };
    assert_mends("g.rs", &(grammar("A") + &grammar("B")));
    let ([a, _], [b, mended]) = (before_and_after(&grammar("A")), before_and_after(&grammar("B")));
    let folder = Folder::with(&[("g.rs", &format!("{a}{b}"))]);
    folder.run("fix g.rs --grammar B").clean_output();
    assert_eq!(folder.read("g.rs"), format!("{a}{mended}").as_bytes());
}

#[test]
fn with_no_file_the_package_is_mended() {
    let manifest = "[package]\nname = \"p\"\nedition = \"2024\"\n";
    let folder =
        Folder::with(&[("Cargo.toml", manifest), ("src/lib.rs", ""), ("src/g.y", AMBIGUOUS)]);
    let output = folder.run("fix").clean_output();
    for part in
        ["g.y:3: mended the conflict on `PLUS`", "%left PLUS", "reading 1: `e` ends at the •"]
    {
        assert!(output.contains(part), "{output}");
    }
    assert_eq!(folder.read("src/g.y"), MENDED.as_bytes());
    assert_eq!(folder.run("fix").clean_output(), "");
}

#[test]
fn encodings_and_line_ends_stay() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.chars().map(|it| it as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| {
            format!("\u{feff}{text}").chars().flat_map(|it| u32::from(it).to_le_bytes()).collect()
        },
    ];
    let marked = "/* é */\n«%left '+'\n%left \"×\"\n»%%\ne: e '+' e | e \"×\" e | 'n';\n";
    for (encode, end) in encodings.iter().flat_map(|it| ["\n", "\r\n", "\r"].map(|end| (it, end))) {
        let [before, after] = before_and_after(marked).map(|it| encode(&it.replace('\n', end)));
        let folder = Folder::with(&[]);
        folder.write("g.y", &before);
        let edits = &folder.run("check --format json g.y").objects()[0]["conflicts"][0]["suggestions"]
            [0]["edits"];
        let at = encode(&format!("/* é */{end}")).len();
        let text = format!("%left '+'{end}%left \"×\"{end}");
        assert_eq!(*edits, serde_json::json!([{ "start": at, "end": at, "text": text }]));
        folder.run("fix g.y").clean_output();
        assert_eq!(folder.read("g.y"), after);
    }
}

#[test]
fn a_dry_run_prints_a_diff() {
    let folder = Folder::with(&[("g.y", AMBIGUOUS.trim_end())]);
    let ran = folder.run("fix g.y --dry-run");
    let diff = "--- g.y\n+++ g.y\n@@ -1,3 +1,4 @@\n %token N PLUS\n+%left PLUS\n %%\n e: e PLUS e | N;\n\\ No newline at end of file\n";
    assert_eq!((ran.status, ran.stdout.as_str()), (0, diff));
    assert_eq!(folder.read("g.y"), AMBIGUOUS.trim_end().as_bytes());
}

#[test]
fn what_cannot_be_mended_stays_as_it_was() {
    for (text, status, message) in [
        (SUMS, 0, ""),
        (&format!("%expect 1\n{AMBIGUOUS}"), 0, ""),
        (&AMBIGUOUS.replace("| N", "| N | missing"), 1, "errors that are not conflicts"),
        ("%%\ns: l ',' '.';\nl: 'n' ',' l { $$ = $3; } | 'n';", 1, "change its actions to match"),
    ] {
        let folder = Folder::with(&[("g.y", text)]);
        folder.run("fix g.y").fails(status, message);
        assert_eq!(folder.read("g.y"), text.as_bytes());
    }
}

#[test]
fn the_edits_of_an_expected_conflict_mend_its_count() {
    let ran =
        Folder::with(&[("g.y", &format!("%expect 1\n{AMBIGUOUS}"))]).run("check --format json g.y");
    let first = &ran.objects()[0]["conflicts"][0]["suggestions"][0]["edits"][0];
    assert_eq!(*first, serde_json::json!({ "start": 8, "end": 9, "text": "0" }));
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("real/g.y", AMBIGUOUS)]);
    let (link, real) = (folder.path("link.y"), folder.path("real/g.y"));
    symlink("real/g.y", &link).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o444)).unwrap();
    folder
        .run("fix link.y")
        .fails(2, "cannot write link.y, so it is left as it was: it is read-only");
    assert_eq!(folder.read("real/g.y"), AMBIGUOUS.as_bytes());

    fs::set_permissions(&real, fs::Permissions::from_mode(0o751)).unwrap();
    folder.run("fix link.y").clean_output();
    assert!(link.is_symlink());
    assert_eq!(folder.read("real/g.y"), MENDED.as_bytes());
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o751);
    assert_eq!(fs::read_dir(folder.path("real")).unwrap().count(), 1);
}
