//! Generated scanners against the lexer's tables, on seeded random sets of tokens.

use std::fmt::Write;

use crate::program::{analyse, run, setting};
use crate::random::Random;

const PATTERNS: [&str; 24] = [
    r"[a-z_]+",
    r"[a-zA-Z][a-zA-Z0-9]*",
    r"\p{L}+",
    r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?",
    r"[0-9]+\.(?!\.)",
    r"0x[0-9a-f]+",
    r"'([^'\\\n]|\\.)*'",
    r"'[^']*'",
    r"b'[ -&(-~]*'",
    r"'[^\x00-\x1F'é]*'",
    r"a+b",
    r"(ab|ba)+!",
    r"(?m)^#[a-z]*",
    r"[a-z]+(?=:)",
    r"é+",
    r"\x00",
    r"<[^>]*>",
    r"[<>=]=?",
    r"\.{2,3}",
    r"[^\s]",
    r"(?s)\{.*?\}",
    r"-+>",
    r"[a-c]([a-c]{2})*",
    r"if[0-9]",
];
const QUOTED: [&str; 14] =
    ["if", "in", "iff", "a", "ab", "elif", "é", "<", "<=", ".", "-", "/", "*", "\n"];
const SKIPS: [&str; 6] = [r" ", r"\s+", r"[ \n]", r"//.*", r"(?s)/\*.*?\*/", r"--[^\n]*\n"];
const PIECES: [&str; 34] = [
    "if",
    "IF",
    "in",
    "iff",
    "a",
    "b",
    "ab",
    "elif",
    "é",
    "語",
    "<",
    "=",
    ">",
    ".",
    "-",
    "/",
    "*",
    "\n",
    " ",
    " ",
    "  ",
    "\n          ",
    "1",
    "0x",
    "e",
    "'",
    "'",
    "\\",
    "#",
    ":",
    "{",
    "}",
    "\0",
    "abcdefghijk",
];

fn grammar(random: &mut Random) -> String {
    let mut source = String::from(if random.one_in(3) { "#[case_insensitive]" } else { "" });
    source += "#[allow(unused_tokens, skipped_line_end, hidden_keyword, unfolded_keyword)] grammar G(seen: &mut Vec<(usize, Span)>);";
    for _ in 0..random.below(4) {
        let action = if random.one_in(4) { "=> |#[span] span| seen.push((99, span))" } else { "" };
        write!(source, "skip r\"{}\" {action};", random.pick(&SKIPS)).unwrap();
    }
    let mut tokens = Vec::new();
    for index in 0..1 + random.below(5) {
        let mark =
            random.pick(&["", "", "", "", "#[when(|text| text.len() % 2 == 1)]", "#[after(T0)]"]);
        write!(source, "{mark} token T{index}: () = r\"{}\";", random.pick(&PATTERNS)).unwrap();
        tokens.push(format!("T{index}"));
    }
    tokens.extend(QUOTED.iter().filter(|_| random.one_in(3)).map(|it| format!("{it:?}")));
    // Some tokens may be followed by the first, so that there are reductions which look at a token.
    let alternative = |(index, token): (usize, &String)| {
        let tail = if index % 2 == 1 { "T0?" } else { "" };
        format!(
            "#[prefer(shift)] {token} {tail} => |{}#[span] span| seen.push(({index}, span)),",
            "_, ".repeat(index % 2)
        )
    };
    source
        + &format!(
            "pub rule all {{ item* }} rule item {{ {} }}",
            String::from_iter(tokens.iter().enumerate().map(alternative))
        )
}

#[test]
fn scanners_find_the_tokens_that_the_tables_do() {
    let mut random = Random(setting("LR_SEED", 5) as u64);
    let mut main =
        String::from("#![allow(deprecated)] use parsing::{Span, lr_grammar}; fn main() {");
    let sources = Vec::from_iter(
        std::iter::repeat_with(|| grammar(&mut random))
            .filter(|it| !analyse(it).has_errors())
            .take(setting("LR_GRAMMARS", 30)),
    );
    let texts = Vec::from_iter(
        (0..400).map(|_| String::from_iter((0..random.below(7)).map(|_| random.pick(&PIECES)))),
    );
    writeln!(main, "let texts = {texts:?};").unwrap();
    for backend in sources
        .iter()
        .flat_map(|source| ["tables", "code"].map(|it| format!("#[backend({it})] {source}")))
    {
        writeln!(
            main,
            "{{ lr_grammar! {{ {backend} }} for text in texts {{ let seen = &mut Vec::new();"
        )
        .unwrap();
        main += r#"let result = G::all(seen).parse(text).map_err(|it| (it.to_string(), it.span(), it.is_incomplete()));"#;
        main += r#"println!("{result:?} {seen:?}"); } }"#;
    }
    let printed = run("lexers", &(main + "}"));
    let lines = Vec::from_iter(printed.lines());
    assert_eq!(lines.len(), 2 * sources.len() * texts.len());
    for (source, lines) in sources.iter().zip(lines.chunks(2 * texts.len())) {
        for (index, text) in texts.iter().enumerate() {
            assert_eq!(lines[texts.len() + index], lines[index], "{text:?} in {source}");
        }
    }
    let long =
        lines.iter().filter(|it| it.starts_with("Ok") && it.matches("Span").count() > 1).count();
    assert!(long > lines.len() / 20, "only {long} texts have several tokens");
}
