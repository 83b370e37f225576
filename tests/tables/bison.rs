//! Our figures against those in Bison's report.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use lr_core::syntax::Algorithm;
use lr_workbench::yacc;
use proptest::prelude::*;

use crate::algorithms::grammars_with_contexts;
use crate::harness::{analyse, check};
use crate::random::grammar::{RandomGrammar, grammars};
use crate::yacc::{Figures, analyse_yacc};
use crate::yacc_cases::{Answer, cases};

/// Bison's output, and its figures if it accepts the file. Each test has its own `name`, since they
/// run at once.
fn run(name: &str, text: &str) -> (Output, Option<Figures>) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let file = folder.join(name).with_extension("y");
    fs::write(&file, text).unwrap();
    let mut command = Command::new("bison");
    command.current_dir(folder).env("LC_ALL", "C");
    command.args(["-Wno-conflicts-sr", "-Wno-conflicts-rr", "--report=state", "-o"]);
    let output = command.arg(file.with_extension("c")).arg(&file).output().expect("bison runs");
    let report = output.status.success().then(|| fs::read(file.with_extension("output")).unwrap());
    (output, report.map(|report| figures(&String::from_utf8_lossy(&report))))
}

fn bison(name: &str, text: &str) -> Figures {
    let (output, figures) = run(name, text);
    figures.unwrap_or_else(|| panic!("{}{text}", String::from_utf8_lossy(&output.stderr)))
}

fn figures(report: &str) -> Figures {
    let (_, rules) = report.split_once("Grammar\n").unwrap();
    let (rules, _) = rules.split_once("\nTerminals, with").unwrap();
    let states = || report.lines().filter_map(|line| line.strip_prefix("State "));
    let conflicts = |kind: &str| -> usize {
        let counts = states().filter_map(|line| line.split_once(kind)?.0.rsplit(' ').next());
        counts.map(|count| count.parse::<usize>().unwrap()).sum()
    };
    Figures {
        rules: rules.lines().filter(|line| !line.is_empty()).count() - 1,
        states: states().filter(|rest| rest.parse::<usize>().is_ok()).count(),
        shift_reduce: conflicts(" shift/reduce"),
        reduce_reduce: conflicts(" reduce/reduce"),
    }
}

/// Without `#[prefer]`, which yacc lacks, and with the first rule as the only entry point.
fn as_yacc(written: &RandomGrammar) -> String {
    let mut text = String::new();
    for token in 0..written.token_count {
        writeln!(text, "%token T{token}").unwrap();
    }
    for (level, keyword) in written.lines.iter().enumerate() {
        let members = (0..written.levels.len()).filter(|&name| written.levels[name] == Some(level));
        let names: Vec<String> = members.map(|name| format!("T{name}")).collect();
        if !names.is_empty() {
            writeln!(text, "%{keyword} {}", names.join(" ")).unwrap();
        }
    }
    text.push_str("%%\n");
    for (rule, alternatives) in written.rules.iter().enumerate() {
        for alternative in alternatives {
            let symbols: Vec<_> = alternative.symbols.iter().map(ToString::to_string).collect();
            let prec = alternative.prec.map(|name| format!(" %prec T{name}")).unwrap_or_default();
            writeln!(text, "r{rule}: {}{prec};", symbols.join(" ")).unwrap();
        }
    }
    text
}

fn agrees_on_random_grammars(has_precedence: bool) {
    let name = format!("random_{has_precedence}");
    let floors = [
        ("shift/reduce", 20),
        ("reduce/reduce", 15),
        ("no conflict", 5),
        ("ielr split a state", 3),
        ("ielr is the same", 90),
        ("precedence decided", if has_precedence { 25 } else { 0 }),
    ];
    let written = prop_oneof![
        (2..=5usize, 1..=6usize).prop_flat_map(move |(it, rules)| grammars(
            it,
            rules,
            has_precedence
        )),
        grammars_with_contexts(has_precedence),
    ];
    check(200, written, &floors, |written, seen| {
        let [lalr, ielr, lr1] = ["lalr", "ielr", "canonical-lr"].map(|kind| {
            let text = format!("%define lr.type {kind}\n{}", as_yacc(&written));
            let analysis = analyse_yacc(&text, None);
            seen.note(
                "precedence decided",
                !analysis.settled.as_ref().unwrap().decisions.is_empty(),
            );
            (Figures::of(&analysis), bison(&name, &text))
        });
        prop_assert_eq!(lalr.0, lalr.1, "lalr");
        prop_assert_eq!(lr1.0, lr1.1, "lr1");
        // IELR(1) fixes what the parser does, and Bison sometimes splits more states to get there.
        let is_clean = |it: Figures| it.shift_reduce + it.reduce_reduce == 0;
        prop_assert!(ielr.0.states <= ielr.1.states, "{:?}", ielr);
        prop_assert_eq!(is_clean(ielr.0), is_clean(ielr.1));
        seen.note("ielr is the same", ielr.0 == ielr.1);
        seen.note("shift/reduce", lalr.0.shift_reduce > 0);
        seen.note("reduce/reduce", lalr.0.reduce_reduce > 0);
        seen.note("no conflict", is_clean(lalr.0));
        seen.note("ielr split a state", ielr.0.states > lalr.0.states);
        Ok(())
    });
}

#[test]
#[ignore = "needs bison"]
fn random_grammars_without_precedence() {
    agrees_on_random_grammars(false);
}

#[test]
#[ignore = "needs bison"]
fn random_grammars_with_precedence() {
    agrees_on_random_grammars(true);
}

#[test]
#[ignore = "needs bison"]
fn exports_keep_their_figures() {
    let rich = r#"grammar Rich;
        token YYEOF = r"[a-z]+";
        left "+" "×"; precedence Neg; nonassoc "<=";
        pub rule all { (stmt ";"?)* "." }
        rule stmt { "'" parens<separated<e, ",">>, "\\" "\0" "\n" "\"" error }
        rule parens<T> { "(" T ")" }
        rule e { e ("+" | "×" | "<=") e, #[prec(Neg)] "-" e, YYEOF }"#;
    let counted = r#"#[conflicts(shift_reduce = 1, reduce_reduce = 2)] grammar Counted;
        pub rule e { e "+" e, a, b } rule a { "n" } rule b { "n" }"#;
    let ported = [include_str!("../import/awkward-names.y"), r"%% s: 'é' '\377' '\0' YYEOF;"];
    let mut analyses = Vec::from(ported.map(|text| analyse_yacc(text, None)));
    analyses.push(analyse(counted));
    for algorithm in [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1] {
        analyses.push(analyse(&format!("#[algorithm({})] {rich}", algorithm.name())));
    }
    for analysis in analyses {
        let text = yacc::export(&analysis.syntax, &analysis.lowered.grammar);
        assert_eq!(bison("export", &text), Figures::of(&analysis), "{text}");
        assert_eq!(Figures::of(&analyse_yacc(&text, None)), Figures::of(&analysis), "{text}");
    }
}

#[test]
#[ignore = "needs bison"]
fn the_small_files_have_bisons_answers() {
    for case in cases() {
        let (output, figures) = run("case", &case.text);
        let answer = match figures {
            None => Answer::Refuses,
            Some(_) if output.stderr.is_empty() => Answer::Accepts,
            Some(_) => Answer::Warns,
        };
        assert_eq!((answer, figures), (case.bison, case.figures), "{}", case.text);
    }
}
