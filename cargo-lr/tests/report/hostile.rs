//! Text from the grammar stays text.

use crate::support::{FORMATS, Grammar, between, facts};

const SPELLINGS: [&str; 8] = [
    "</script><b id=escaped>",
    "</template></svg><b id=escaped>",
    "<!--<script>",
    "\"><b id=escaped>",
    "&lt;",
    "\\",
    "\"]; 0 -> 0 [x=\"\\N",
    "\u{1b}[31m\u{202e}\n",
];

/// It has a conflict, a precedence line and a pattern, so that the spellings reach every view.
pub fn inline() -> Grammar {
    let quoted = SPELLINGS.map(|text| format!("{text:?}"));
    Grammar::inline(&format!(
        r#"grammar G; token T = r"</script>|<b id=escaped>"; left {1};
           pub rule e {{ e {0} e, e {1} e, {2}, T }}"#,
        quoted[0],
        quoted[1],
        quoted[2..].join(", ")
    ))
}

/// Yacc keeps a token's spelling as it is in the file, and the file's name is the grammar's.
pub fn yacc() -> Grammar {
    let name = if cfg!(windows) { "&lt;.y" } else { "\"<b id=escaped>&lt;.y" };
    Grammar::file(
        name,
        "%%\ne: e \"</script><b id=escaped>\" e | \"\u{1b}[31m\u{202e}\" | '\\\\' | '\"';",
    )
}

#[test]
fn no_markup_gets_into_the_page() {
    for grammar in [inline(), yacc()] {
        let page = grammar.report("html");
        assert!(!page.contains("<b id") && !page.contains("<!--"));
        assert_eq!(page.matches("</script>").count(), 2);
        assert_eq!(page.matches("</template>").count(), page.matches("<template ").count());
        for picture in ["diagram-0", "automaton-graph"] {
            assert!(between(&page, &format!("id=\"{picture}\""), "</template>").contains("&lt;"));
        }
    }
    let symbols = facts(&inline().report("html"))["symbols"].take();
    for spelling in SPELLINGS {
        assert!(symbols.as_array().unwrap().contains(&format!("{spelling:?}").into()));
    }
}

/// The quoted strings of a line of dot as Graphviz shows them, and what stands outside them.
fn split_dot(line: &str) -> (Vec<String>, String) {
    let (mut strings, mut outside) = (Vec::new(), String::new());
    let mut characters = line.chars();
    while let Some(c) = characters.next() {
        if c != '"' {
            outside.push(c);
            continue;
        }
        let mut string = String::new();
        loop {
            match characters.next().expect("a string ends on its line") {
                '"' => break,
                '\\' => string.push(match characters.next().unwrap() {
                    'l' => '\n',
                    plain @ ('\\' | '"') => plain,
                    other => panic!("Graphviz would expand \\{other}"),
                }),
                plain => string.push(plain),
            }
        }
        strings.push(string.replace("&lt;", "<").replace("&amp;", "&"));
    }
    (strings, outside)
}

#[test]
fn dot_labels_read_back_as_they_were_written() {
    let (mut labels, mut outside) = (Vec::new(), String::new());
    for line in (inline().report("dot") + &yacc().report("dot")).lines() {
        let (strings, rest) = split_dot(line);
        labels.extend(strings);
        outside += &rest;
    }
    assert!(!outside.contains("escaped") && !outside.contains("0 -> 0"));
    for spelling in SPELLINGS {
        assert!(labels.contains(&format!("{spelling:?}")), "{spelling:?}");
    }
}

#[test]
fn nothing_steers_the_terminal() {
    for format in FORMATS.into_iter().filter(|&format| format != "json") {
        for grammar in [inline(), yacc()] {
            assert!(!grammar.report(format).contains(['\u{1b}', '\u{202e}']), "{format}");
        }
    }
}
