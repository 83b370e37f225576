//! What the suggestions mean: how texts group after `fix`, and which texts are said to be lost.

use serde_json::{Value, json};

use crate::folder::Folder;

macro_rules! sample {
    ($name:literal) => {
        include_str!(concat!("../advice/", $name, ".rs"))
    };
}

fn rules(body: &str) -> String {
    format!(r#"lr_grammar! {{ grammar G; skip " "; token N = r"[a-e]"; {body} }}"#)
}

/// A tree from `parse`, with brackets round each inner node that has several children.
fn bracketed(lines: &[&str]) -> String {
    let depth = |line: &str| line.len() - line.trim_start().len();
    let children: Vec<String> =
        lines[1..].chunk_by(|_, next| depth(next) > depth(lines[0]) + 2).map(bracketed).collect();
    match &children[..] {
        [] => lines[0].split_whitespace().last().unwrap().trim_matches(['"', '\'']).to_owned(),
        [only] => only.clone(),
        _ => format!("({})", children.join(" ")),
    }
}

/// Each of `groupings` is a text with brackets round all its operations but the outermost.
#[track_caller]
fn assert_groups(grammar: &str, groupings: &[&str]) {
    let folder = Folder::with(&[("g.rs", grammar)]);
    folder.run("fix g.rs").clean_output();
    folder.run("check g.rs").clean_output();
    for grouping in groupings {
        let text = grouping.replace(['(', ')'], "");
        folder.write("text", if grammar.contains("skip") { text } else { text.replace(' ', "") });
        let tree = folder.run("parse g.rs text").clean_output();
        let fixed = String::from_utf8(folder.read("g.rs")).unwrap();
        assert_eq!(bracketed(&Vec::from_iter(tree.lines())), format!("({grouping})"), "{fixed}");
    }
}

fn conflicts(name: &str, grammar: &str) -> Vec<Value> {
    let ran = Folder::with(&[(name, grammar)]).run(&format!("check --format json {name}"));
    ran.objects()[0]["conflicts"].as_array().unwrap().clone()
}

/// The first new text of each suggestion, and the text that it loses without quotation marks.
fn offers(conflict: &Value) -> Vec<(&str, Option<String>)> {
    let all = conflict["suggestions"].as_array().unwrap().iter().map(|it| {
        let names =
            it["loses"].as_array().map(|text| Vec::from_iter(text.iter().flat_map(Value::as_str)));
        (
            it["edits"][0]["text"].as_str().unwrap().trim(),
            names.map(|it| it.join(" ").replace('"', "")),
        )
    });
    all.collect()
}

#[test]
fn each_shape_of_operator_gets_its_usual_place() {
    assert_groups(sample!("application"), &["((f x) y) + (g z)"]);
    assert_groups(
        sample!("conditional"),
        &["(A + B) if C else (D or E)", "A if B else (C if D else E)"],
    );
    assert_groups(sample!("new_operator"), &["(2 * 3) / 2", "((1 - 2) + 3) - (4 % 5)"]);
    assert_groups(sample!("regex"), &["(a (b *)) | c"]);
    assert_groups(sample!("sql"), &["(not (A = B)) and C", "A or (B and (C = (D + E)))"]);
    assert_groups(sample!("tiers_and_if"), &["1 + (2 * 3)", "1 * (if 2 then (3 + (4 * 5)))"]);
}

#[test]
fn the_operators_of_c_group_as_in_c() {
    let grammar = rules(
        r#"pub rule e { e "?" e ":" e, e "=" e, e "||" e, e "&&" e, e "==" e, e "<" e, e "&" e, e "^" e, e "|" e,
            e "<<" e, e "-" e, e "*" e, "-" e, "*" e, e "++", e "[" e "]", e "->" N, "sizeof" e, N }"#,
    );
    assert_groups(
        &grammar,
        &[
            "a = (b = (c ? d : (e || (a && b))))",
            "((- a) * (* (b ++))) - (sizeof (c -> d))",
            "a | (b ^ (c & (d == (e < (a << (b [ c ]))))))",
        ],
    );
}

#[test]
fn a_minus_between_operands_is_no_argument() {
    let grammar = rules(r#"pub rule e { "-" e, e e, e "-" e, e "*" e, "let" N "=" e "in" e, N }"#);
    assert_groups(&grammar, &["(a b) - (c * d)", "- (a b)", "a * (let b = c in (d - e))"]);
}

#[test]
fn new_lines_fit_between_the_old_and_leave_their_order() {
    let operators = r#"pub rule e { e "+" e, e "-" e, "-" e, e "*" e, e "**" e, e "<" e, N }"#;
    assert_groups(
        &rules(&format!(r#"left "+" "-"; {operators}"#)),
        &["((- a) * b) < (- (c ** (d ** e)))"],
    );
    assert_groups(&rules(&format!(r#"left "*"; left "+"; {operators}"#)), &["a * ((b + c) - d)"]);
}

#[test]
fn operators_behind_a_rule_keep_their_own_levels() {
    let grammar = rules(
        r#"pub rule e { e op e, sign e, N } rule op { "-", "*", "==" } rule sign { "-", "!" }"#,
    );
    assert_groups(&grammar, &["((- a) * b) == (c - (d * e))"]);
}

#[test]
fn tokens_are_known_by_their_patterns_and_their_names() {
    let grammar = r#"token Up = "^"; token Cross = r"\*"; token AddOp = r"[+-]"; pub rule e { e Up e, e Cross e, e AddOp e, N }"#;
    assert_groups(&rules(grammar), &["a - (b * (c ^ (d ^ e)))"]);
    let yacc = "%token N tSTAR T_PLUS OR_OP SAME \"==\"\n%%\ne: e tSTAR e | e T_PLUS e | e OR_OP e | e SAME e | N;";
    assert_eq!(
        offers(&conflicts("g.y", yacc)[0]),
        [("%left OR_OP\n%left SAME\n%left T_PLUS\n%left tSTAR", None)]
    );
}

#[test]
fn a_name_may_start_with_its_assignment() {
    let yacc = "%token N SETPLUS DEFINEDOR\n%%\ne: e '+' e | e SETPLUS e | e DEFINEDOR e | N;";
    assert_eq!(
        offers(&conflicts("g.y", yacc)[0]),
        [("%right SETPLUS\n%right DEFINEDOR\n%left '+'", None)]
    );
}

#[test]
fn a_redirection_is_no_comparison() {
    let grammar = rules(
        r#"pub rule e { e ";" e, e "&" e, e "&&" e, e "||" e, N, "<" N, "if" e rest }
        rule rest { "elif" e "then" rest, "fi" }"#,
    );
    assert_groups(&grammar, &["((a || b) && c) & d"]);
}

#[test]
fn a_guess_is_called_one() {
    let message = |operator: &str| {
        let grammar = rules(&format!(r#"pub rule e {{ e "+" e, e "{operator}" e, N }}"#));
        conflicts("g.rs", &grammar)[0]["suggestions"][0]["message"].to_string()
    };
    assert!(message("<$>").contains("the order is a guess for"));
    assert!(!message("*").contains("guess"));
}

#[test]
fn joining_a_nonassoc_line_is_a_loss() {
    let found = conflicts("g.rs", &rules(r#"nonassoc "<"; pub rule e { e "<" e, e ">" e, N }"#));
    assert_eq!(
        offers(&found[0]),
        [(r#"left ">";"#, None), (r#"">""#, Some("N < N > N".to_owned()))]
    );
}

#[test]
fn a_ladder_that_ends_with_a_body_is_one_cause() {
    let found = conflicts("g.rs", sample!("tiers_and_if"));
    assert_eq!(found.len(), 1);
    assert_eq!(offers(&found[0])[0], ("#[prefer(shift)]", None));
}

#[test]
fn a_mark_that_loses_a_text_shows_it_and_is_not_applied() {
    let lost = |text: &str| Some(text.to_owned());
    let found = conflicts("g.rs", sample!("lost_text"));
    assert_eq!(
        offers(&found[0]),
        [("#[prefer(shift)]", lost("B A A")), ("#[prefer(reduce)]", lost("B A A A A"))]
    );
    let folder = Folder::with(&[("g.rs", sample!("lost_text"))]);
    folder.run("fix g.rs").fails(1, "but `BAA` becomes an error");
    assert_eq!(folder.read("g.rs"), sample!("lost_text").as_bytes());
}

#[test]
fn an_ambiguity_and_a_lack_of_lookahead_are_two_causes() {
    let found = conflicts("g.rs", sample!("one_token"));
    let kinds = Vec::from_iter(found.iter().map(|it| json!([it["tokens"], it["ambiguous"]])));
    assert_eq!(kinds, [json!([[r#""(""#], true]), json!([[r#""[""#], false])]);
    assert!(
        offers(&found[1])
            .contains(&(r#"#[prefer(reduce, "[")]"#, Some("[ Name [ ] Name ]".to_owned())))
    );
}

#[test]
fn the_mark_that_keeps_every_text_comes_first() {
    let found = conflicts("g.rs", sample!("with_items"));
    let offers = offers(&found[0]);
    assert_eq!(offers[0], ("#[prefer(shift)]", None));
    assert!(offers[1].1.as_ref().unwrap().starts_with("with ( Name )"));
}

#[test]
fn a_long_lost_text_is_found_in_a_large_grammar() {
    let others: String = (0..40).map(|n| format!(r#""k{n}" e "l{n}" s, "#)).collect();
    let grammar = rules(&format!(
        r#"pub rule s {{ {others} "a" "b" "c" "d" "e" "f" "g" with }} rule with {{ "(" item ")" ":", item ":" }}
        rule item {{ e }} rule e {{ N, "(" e ")", e "." N }}"#
    ));
    let found = conflicts("g.rs", &grammar);
    assert_eq!(offers(&found[0])[1].1.as_deref(), Some("a b c d e f g ( N ) . N :"));
}

#[test]
fn a_list_of_tokens_settles_only_those() {
    let grammar =
        |marks: &str| sample!("one_token").replace("expr { Name", &format!("expr {{ {marks} Name"));
    assert_eq!(
        conflicts("g.rs", &grammar(r#"#[prefer(reduce, "(")]"#))[0]["tokens"],
        json!([r#""[""#])
    );
    for marks in [
        r#"#[prefer(reduce, "(")] #[prefer(shift, "[")]"#,
        r#"#[prefer(reduce)] #[prefer(shift, "[")]"#,
    ] {
        let folder =
            Folder::with(&[("g.rs", &grammar(marks)), ("text", "[p [] e]"), ("call", "[f(x)(y)]")]);
        folder.run("parse g.rs text").clean_output();
        folder.run("parse g.rs call").clean_output();
        let report = folder.run("report g.rs").clean_output();
        assert!(
            report.contains("marked #[prefer(shift)]")
                && report.contains("marked #[prefer(reduce)]")
        );
        assert!(folder.run("export g.rs --format ll1").stderr.contains("preferences are left out"));
        assert!(folder.run("export g.rs --format yacc").stdout.contains("/* prefer(shift, '['): "));
    }
    let twice = grammar(r#"#[prefer(reduce, "(")] #[prefer(shift, "[", "(")]"#);
    Folder::with(&[("g.rs", &twice)])
        .run("check g.rs")
        .fails(1, r#"`"("` is given a preference twice"#);
}
