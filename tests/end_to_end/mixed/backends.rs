//! Generated code against the tables, in all that can be seen of a parse.

use std::fmt::Write;

use super::grammars;
use super::twins::Twin;
use crate::program::{analyse, run, setting};
use crate::random::Random;

const TEXTS: usize = 30;

/// Enough operators to make a grammar share its code.
const BALLAST: &str = r#"
    left "0"; left "1" "2"; right "3"; left "4" "5"; nonassoc "6"; left "7"; right "8"; left "9";
    pub rule ballast: String {
        ballast ("0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8") ballast
            =>? |a, op, b, #[span] span| fallible(format!("({a}{op}{b}){}", log.place(span)), log),
        #[prec("8")] "1" ballast => |a| node(&[a], 91, log),
        ballast "9" nothing separated<ballast, ","> ")" => |a, nothing, list| node(&[a, nothing, list.show()], 92, log),
        "(" ballast ")",
        "[" r0 "]",
        Name => |name| name.show(),
    }
    rule nothing: String { => |#[span] span| log.place(span) }
"#;

const COMPARE: &str = r#"
/// Fails now and then, so that a wrong token after a failure is tried too.
fn fallible(value: String, log: &mut Log) -> Result<String, parsing::BoxError> {
    log.actions.push(value.len());
    if value.len() % 11 == 0 { Err("failed".into()) } else { Ok(value) }
}

fn seen(parse: impl Fn(&mut Log) -> Result<String, ParseError>) -> String {
    let log = &mut Log::default();
    let result = parse(log).map_err(|it| format!("{it} {it:?} {:?} {}", it.opened_at(), it.is_incomplete()));
    format!("{result:?} {:?}", log.actions)
}

macro_rules! compare {
    (@ $grammar:ident, $log:ident, $depth:ident, $entry:ident $($call:tt)*) => {
        $grammar::$entry($log).max_depth($depth) $($call)*
    };
    ($text:ident, $($call:tt)*) => {
        for depth in [2, 5, 9, 12, 15, 20, 10_000] {
            let tables = seen(|log| compare!(@ Tables, log, depth, $($call)*));
            let code = seen(|log| compare!(@ Code, log, depth, $($call)*));
            match tables == code {
                true => println!("{}", tables.split([' ', '(']).take(2).collect::<String>()),
                false => println!("DIFFERENT at depth {depth} on {:?}: {tables} against {code}", $text),
            }
        }
    };
}
"#;

fn operator_text(random: &mut Random, inner: &str) -> String {
    let mut text = "(".repeat(if random.one_in(6) { 120 + random.below(12) } else { 0 });
    let mut open = text.len();
    for _ in 0..random.below(14) {
        let prefix = random.pick(&["", "", "1", "(", "Y9", "Y 9)2", "1 1 "]);
        open += usize::from(matches!(prefix, "(" | "Y9"));
        let closed = random.below(2).min(open);
        open -= closed;
        let operand = if random.one_in(12) { format!("[{inner}]") } else { "Z".to_owned() };
        let operator = random.pick(&["0", "1", " 2 ", "3", "3", "4", "5", "6", "7", "8", "8", "8"]);
        write!(text, "{prefix}{operand}{}{operator}", ")".repeat(closed)).unwrap();
    }
    text += &format!("X{}", ")".repeat(open));
    if random.one_in(2) {
        text.insert(
            text.len() - random.below(text.len().min(140)),
            random.pick(&['?', ')', 'X', ',', '4']),
        );
    }
    text
}

#[test]
fn code_does_all_that_the_tables_do() {
    let mut random = Random(setting("LR_SEED", 3) as u64);
    let mut program = format!(
        "#![allow(dead_code)]\n{}{COMPARE}",
        include_str!("prelude.rs.txt").replace("#![deny(warnings)]", "")
    );
    let (mut calls, mut shared) = (String::new(), 0);
    for (index, grammar) in
        grammars(&mut random, setting("LR_GRAMMARS", 12), false).iter().enumerate()
    {
        let twin = [Twin::Plain, Twin::OwnTokens, Twin::Patterned, Twin::Spanned][index % 4];
        let mut source = grammar.source(twin).replace(
            "=> |v0, v1, #[span] span| node(",
            "=>? |v0, v1, #[span] span| fallible(node(",
        );
        source = String::from_iter(source.lines().map(|line| match line.contains("fallible(") {
            true => format!("{}, log),\n", line.trim_end_matches(',')),
            false => format!("{line}\n"),
        }));
        let digits = ('0'..='9')
            .map(|it| format!("token \"{it}\" = '{it}';"))
            .filter(|_| twin == Twin::OwnTokens);
        let with_ballast = format!("{source}{}{BALLAST}", String::from_iter(digits));
        let has_ballast = index % 3 != 0 && !analyse(&with_ballast).has_errors();
        let source = if has_ballast { with_ballast } else { source };
        let named =
            |name| source.replacen(&format!("grammar {twin:?}"), &format!("grammar {name}"), 1);
        let code = format!("#[backend(code)] {}", named("Code"));
        let functions = analyse(&code).program.expect(&code).functions;
        shared += usize::from(
            functions.iter().any(|it| matches!(it.kind, lr_core::code::Kind::Operators(_))),
        );

        let call =
            if twin == Twin::OwnTokens { "parse_tokens(tokens(text))" } else { "parse(text)" };
        let mut texts = Vec::from_iter((0..TEXTS).map(|it| grammar.text(&mut random, it % 3)));
        texts.iter_mut().step_by(7).for_each(|it| it.insert(random.below(it.len() + 1), '?'));
        writeln!(
            program,
            "fn case{index}() {{ lr_grammar! {{ {} }} lr_grammar! {{ {code} }}",
            named("Tables")
        )
        .unwrap();
        writeln!(program, "for text in {texts:?} {{ compare!(text, r0.{call}); }}").unwrap();
        if has_ballast {
            let texts = Vec::from_iter(
                (0..4 * TEXTS).map(|it| operator_text(&mut random, &texts[it % TEXTS])),
            );
            writeln!(program, "for text in {texts:?} {{ compare!(text, ballast.{call}); }}")
                .unwrap();
        }
        program += "}\n";
        write!(calls, "case{index}();").unwrap();
    }
    let printed = run("backends", &format!("{program}fn main() {{ {calls} }}"));
    assert_eq!(printed.lines().find(|it| it.starts_with("DIFFERENT")), None);
    assert!(shared >= 3, "only {shared} programs share operators");
    for outcome in ["Ok\"", "Err\"expected", "Err\"nested", "Err\"failed"] {
        let count = printed.lines().filter(|it| it.starts_with(outcome)).count();
        assert!(count >= 100, "{outcome} comes only {count} times");
    }
}
