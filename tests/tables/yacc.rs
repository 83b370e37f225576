//! The forms of yacc and its descendants, each held against the plain rules that it means.

use lr_core::analysis::{Analysis, Explain};
use lr_core::syntax::Algorithm;
use lr_workbench::yacc;

use crate::harness::errors;

/// `algorithm` overrides the file's own.
pub fn analyse_yacc(text: &str, algorithm: Option<Algorithm>) -> Analysis {
    let (mut syntax, _, diagnostics) = yacc::read("test", text);
    syntax.header.algorithm = algorithm.unwrap_or(syntax.header.algorithm);
    Analysis::new(syntax, diagnostics, Explain::Nothing)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figures {
    pub rules: usize,
    pub states: usize,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl Figures {
    pub fn of(analysis: &Analysis) -> Self {
        let grammar = &analysis.lowered.grammar;
        let settled = analysis.settled.as_ref().unwrap_or_else(|| panic!("{:?}", errors(analysis)));
        Self {
            rules: grammar.productions.len() - grammar.entry_count(),
            states: settled.automaton.states.len(),
            shift_reduce: settled.counts().shift_reduce,
            reduce_reduce: settled.counts().reduce_reduce,
        }
    }
}

/// `rules` is as `s: A b; b:`, with the precedence level of an alternative that has one as `@0`.
#[track_caller]
fn means(text: &str, rules: &str) {
    let analysis = analyse_yacc(text, None);
    assert_eq!(errors(&analysis), [""; 0], "{text}");
    let grammar = &analysis.lowered.grammar;
    let productions = grammar.productions.iter().skip(grammar.entry_count()).map(|production| {
        let mut words = vec![format!("{}:", grammar.rules[production.rule].name)];
        words.extend(production.symbols.iter().map(|&symbol| grammar.name(symbol).to_owned()));
        words.extend(production.marks.precedence.map(|it| format!("@{}", it.level)));
        words.join(" ")
    });
    assert_eq!(productions.collect::<Vec<_>>().join("; "), rules, "{text}");
}

/// If the end of the action were missed, the second alternative would be too.
#[track_caller]
fn is_one_action(declarations: &str, code: &str) {
    means(
        &format!("{declarations} %token A B %% s: A {{ {code} }} | B {{ {code} }};"),
        "s: A; s: B",
    );
}

#[track_caller]
fn is_refused(text: &str, message: &str) {
    assert_eq!(errors(&analyse_yacc(text, None)).first(), Some(&message), "{text}");
}

#[test]
fn c_actions() {
    for code in [
        "if (x) { y(); } else { { z(); } }",
        r#"puts("}"); puts("\"{"); puts("\\");"#,
        r#"c = '}'; c = '"'; c = '\''; c = '\\'; c = '{'; c = '{';"#,
        "/* } ' \" /* */ // } '\n",
        "$$ = $<tag>1 %% @2;\n%%\n",
        "\n#error don't\n",
    ] {
        is_one_action("", code);
    }
}

#[test]
fn cpp_actions() {
    is_one_action("", r#"auto s = R"x(}")" {{)x"; auto f = [&] { return u8"}"; };"#);
    is_one_action("", "int n = 1'000; if (n) { c = L'}'; }");
}

#[test]
fn go_actions() {
    is_one_action("", "$$ = `}\n\"\\`; r := '語'; v := T{'}'}");
    means("%union { n int `json:\"}\"` }\n%token <n> A '+'\n%%\ns: A '+' '×'", "s: A '+' '×'");
}

#[test]
fn a_backtick_opens_a_string_only_in_go() {
    is_one_action("", "\n#warning use `x instead\n");
    is_one_action("", "\n#warning don't use `x\n");
    is_one_action("%{ package calc; %}", "a ` b");
    let rules = "%token A B %% s: A { x = `} | B {` };";
    means(rules, "s: A; s: B");
    means(&format!("%{{\n// A parser.\npackage main\n%}} {rules}"), "s: A");
}

#[test]
fn goyacc_and_grmtools_get_no_warning_of_their_own_forms() {
    for text in [
        "%{ package p %} %token <n> %token größe %% s: größe '×' '\\u8a9e' { f(`}`) };",
        "%token \"INT\" %avoid_insert 'INT' %% s -> u8: 'INT' { $lexer.f($1) };",
        "%token A \"B\" %% s -> [u8; 2]: 'A' 'B' { [0; 2] };",
    ] {
        let diagnostics = analyse_yacc(text, None).diagnostics;
        assert!(diagnostics.is_empty(), "{text}: {diagnostics:?}");
    }
}

#[test]
fn without_default_precedence_only_prec_gives_one() {
    means("%no-default-prec %left A %% s: A A %prec A | A;", "s: A A @0; s: A");
}

#[test]
fn floods_of_findings_are_cut_short() {
    let text = format!("%% s: 'a' {} | {};", ",".repeat(50_000), "'' ".repeat(500));
    let analysis = analyse_yacc(&text, None);
    assert!(analysis.has_errors());
    assert_eq!(analysis.diagnostics.len(), 200);
}

#[test]
fn rust_actions() {
    for code in [
        "fn f<'a>(x: &'a str) -> &'a str { x }",
        "'outer: loop { break 'outer }",
        r"f::<'a>('}', b'{', '\u{7d}', '{')",
        r##"r#"}"{{"#; r"\"; r#type"##,
        "/* /* } */ } */",
    ] {
        is_one_action("%grmtools { yacckind: Original(UserAction) }", code);
    }
}

#[test]
fn grmtools_types_and_quotes() {
    let text = r#"%start Sum
        %avoid_insert "INT"
        %epp PLUS "+"
        %parse-param names: &mut Vec<&'input str>
        %expect-unused Other "BAD"
        %token PLUS
        %%
        Sum -> Result<ast::Sum<'input>, Box<dyn Fn() -> u8>>: Sum 'PLUS' "INT" { Ok($1?) } | 'INT' { x } ;
        Other -> (): "BAD" { } ;
        %%
        use crate::ast;"#;
    means(text, r#"Sum: Sum PLUS "INT"; Sum: "INT""#);
    means("%actiontype Result<u64, ()>\n%%\ns: 'x' \"x\";", r#"s: "x" "x""#);
}

#[test]
fn mid_rule_actions_become_empty_rules() {
    means("%token A B %% s: A { x } B { y };", "$@1:; s: A $@1 B");
    means("%token A %% s: <int>{ x }[n] A { y } { z };", "$@1:; $@2:; s: $@1 A $@2");
    means("%token A %% s: { x }<int> A;", "$@1:; s: $@1 A");
    means("%left A %% s: A { x } %prec A;", "s: A @0");
}

#[test]
fn old_actions_and_directives() {
    means("%term A B %% s: A ={ x; } | B = { y; };", "s: A; s: B");
    means("%term A %% s: A A = $$ = $1 | $2; | A = return;", "s: A A; s: A");
    means("%term A B %% s: A = f(';', \";\"); | B t = $$ = 1; t: = g();", "s: A; s: B t; t:");
    means("%0 A\n%< B\n%binary C\n\\\\\ns: A %= C | B", "s: A @1; s: B @0");
}

#[test]
fn semicolons_are_optional() {
    means(
        "%token A %% s: t u t: A | u /* c */ : 'x';; | 'y'\n",
        "s: t u; t: A; t:; u: 'x'; u: 'y'",
    );
}

#[test]
fn a_rule_may_come_in_pieces() {
    means("%% s: t; t: 'a'; s: 'b';", "s: t; t: 'a'; s: 'b'");
}

#[test]
fn string_aliases() {
    means(r#"%token LE "<=" N _("number") %% s: "number" "<=" N LE;"#, "s: N LE N LE");
    means(r#"%left "+" %token PLUS "+" %% s: PLUS;"#, "s: PLUS @0");
    means(r#"%token A "x" B "x" %% s: "x" B;"#, "s: A B");
    means(r#"%left A "b" %% s: A "b";"#, r#"s: A "b" @0"#);
}

#[test]
fn token_numbers_and_types() {
    means(r#"%token <std::map<a, b>> A 300 "a" B 0x12D, <p->q> C %% s: "a" B C;"#, "s: A B C");
    means(
        r#"%token END 0 "end of file" %% s: 'a' "end of file" | 'b' END;"#,
        "s: 'a' $end; s: 'b' $end",
    );
}

#[test]
fn quoted_tokens_need_no_declaration() {
    means(r#"%% s: '{' "begin" '\'' ';' '|' '%';"#, r#"s: '{' "begin" '\'' ';' '|' '%'"#);
    means(r"%% s: '\n' '\012' '\x0a' '\101';", r"s: '\n' '\n' '\n' 'A'");
}

#[test]
fn named_references() {
    means("%token A %% s[all]: t[x] A [y] { $all = $x; } t [it] : A", "s: t A; t: A");
}

#[test]
fn empty_alternatives() {
    means("%% s: t u; t: %empty { x } | 'a'; u: | 'b';", "s: t u; t:; t: 'a'; u:; u: 'b'");
}

#[test]
fn precedence() {
    let text = "%nonassoc '<' %left '+' %right '^' %precedence NEG
        %% e: e '<' e | e '+' e | e '^' e | '-' e %prec NEG { x } | 'n';";
    means(text, "e: e '<' e @0; e: e '+' e @1; e: e '^' e @2; e: '-' e @3; e: 'n'");
    means("%left '+' %token NONE %% s: '+' %prec NONE | '+' 'n';", "s: '+'; s: '+' 'n'");
    let tie = analyse_yacc("%precedence '+' %% e: e '+' e | 'n';", None);
    assert_eq!(Figures::of(&tie).shift_reduce, 1);
}

#[test]
fn error_is_a_token() {
    means("%% s: error ';' | 'a' YYerror;", "s: error ';'; s: 'a' error");
    means("%token error %% s: error;", "s: error");
}

#[test]
fn the_start_rule_decides_what_is_kept() {
    means("%start t %% s: t t; t: 'a';", "t: 'a'");
    means("%start t u %% s: t; t: 'a'; u: 'b';", "t: 'a'; u: 'b'");
    means("%% s: 'a' | endless; endless: 'b' endless;", "s: 'a'");
}

#[test]
fn lr_type_picks_the_algorithm() {
    for (value, algorithm) in [
        ("lalr", Algorithm::Lalr),
        ("ielr", Algorithm::Ielr),
        ("\"ielr\"", Algorithm::Ielr),
        ("canonical-lr", Algorithm::Lr1),
        ("{canonical-lr}", Algorithm::Lr1),
    ] {
        let analysis = analyse_yacc(&format!("%define lr.type {value} %% s: 'a';"), None);
        assert!(!analysis.has_errors());
        assert_eq!(analysis.syntax.header.algorithm, algorithm);
    }
}

#[test]
fn expected_conflicts_must_be_exact() {
    let rules = "%% e: e '+' e | a | b; a: 'n'; b: 'n';";
    for (declarations, is_accepted) in [
        ("", false),
        ("%expect 1", false),
        ("%expect-rr 2", false),
        ("%expect 2 %expect-rr 2", false),
        ("%expect 1 %expect-rr 3", false),
        ("%expect 1 %expect-rr 2", true),
        ("%expect_rr 2; %expect 1;", true),
    ] {
        let analysis = analyse_yacc(&format!("{declarations} {rules}"), None);
        assert_eq!(!analysis.has_errors(), is_accepted, "{declarations}");
    }
}

#[test]
fn dots_and_dashes_in_names() {
    means("%token T.a-b %% s.list: .x T.a-b; .x: 'a';", "s.list: .x T.a-b; .x: 'a'");
}

#[test]
fn declarations_among_the_rules() {
    means("%% %token A; t: A B %left B; %type <n> s; %start s; s: t;", "t: A B @0; s: t");
    means("%token A %% %{ int local; %} s: A;", "s: A");
}

#[test]
fn what_follows_the_rules_is_not_read() {
    means("%% s: 'a' %% } ' \" /* t: 'b';", "s: 'a'");
}

#[test]
fn directives_about_the_generated_code_are_passed_over() {
    let text = r#"%{
        #if A
        extern "C" { /* %} */ char *s = "%}";
        #endif
        %}
        %require "3.2" %skeleton "lalr1.cc" %language "c++" %defines %header "x.h" %locations
        %code requires { struct s { int n; }; } %union value { int n; }
        %define api.pure %define api.value.type {struct s} %define parse.error verbose
        %name-prefix="x" %pure_parser %parse-param {int a} {int b} %lex-param {int a}
        %destructor { free($$); } <*> <> s %printer { f("}"); } A; %initial-action { @$ = 0; }
        #line 7 "x.y"
        %type <n> s %nterm <n> s %token A // B
        %% s: A;"#;
    means(text, "s: A");
}

#[test]
fn an_unsupported_directive_is_named() {
    for name in ["%implicit-tokens", "%nondeterministic-parser"] {
        is_refused(&format!("{name} %% s: 'a';"), &format!("`{name}` is not supported"));
    }
    is_refused("%% s: 'a' %? { x };", "`%?` is not supported");
    is_refused("%% s: 'a' %expect 1;", "`%expect` on one alternative is not supported");
    is_refused(
        "%define lr.keep-unreachable-state %% s: 'a';",
        "`%define lr.keep-unreachable-state` is not supported",
    );
    is_refused("%tokn A %% s: 'a';", "unknown directive `%tokn`");
}

#[test]
fn the_directives_of_glr_take_only_their_own_arguments() {
    means("%glr-parser %token A %% s: A %dprec 2 %merge <f> { g(); };", "s: A");
    for (marks, message) in [
        ("%dprec 0", "expected a positive number"),
        ("%dprec A", "expected a positive number"),
        ("%dprec 1 %dprec 2", "an alternative has only one `%dprec`"),
        ("%merge f", "expected a function, as in `<merge>`"),
        ("%merge <f> %merge <g>", "an alternative has only one `%merge`"),
        ("; %glr-parser", "`%glr-parser` stands only before the first `%%`"),
    ] {
        is_refused(&format!("%glr-parser %% s: 'a' {marks};"), message);
    }
    is_refused("%dprec 1 %% s: 'a';", "`%dprec` stands only inside an alternative");
}

#[test]
fn mistakes_are_named() {
    for (text, message) in [
        ("", "expected a declaration, or `%%` before the rules"),
        ("%token A %%", "expected a rule, such as `name: symbols ;`"),
        ("%% s: 'a' { if (x) { y }", "this action is never closed"),
        ("%% s: 'a\n;", "this quotation is never closed"),
        ("%% s: /* 'a';", "this comment is never closed"),
        ("%{ %% s: 'a';", "this `%{` is never closed"),
        ("%% s: 'a'*;", "expected a symbol, an action, `|` or `;`"),
        ("%% s: t;", "there is no rule or token called `t`"),
        ("%start t %% s: 'a';", "there is no rule called `t`"),
        ("%token s %% s: 'a';", "`s` is already declared as a token"),
        ("%% s: 'a' %prec s;", "`s` is a rule, and `%prec` names a token"),
        ("%% s: 'a' [ ',' 'b' ];", "brackets hold one name, for the symbol before"),
        ("%% s: s < 'a' | s > 'a';", "in a rule, a `<type>` stands only before an action"),
        ("%token A %% s: A = s | A;", "expected an action after `=`"),
        ("%{ package p %} %% s: 'a' = f(s);", "expected an action after `=`"),
        ("%define lr.typ ielr %% s: 'a';", "unknown variable `lr.typ`"),
        ("%% s: 'a' %debug 'b';", "`%debug` stands only before the first `%%`"),
        ("%token A 97 %% s: A 'a';", "`A` and `'a'` both have number 97"),
        ("%expect x %% s: 'a';", "expected a number"),
        ("%define lr.type slr %% s: 'a';", "expected `lalr`, `ielr` or `canonical-lr`"),
    ] {
        is_refused(text, message);
    }
}

#[test]
fn a_half_written_file_gives_an_automaton_or_an_error() {
    let text = r#"%{ "é" %} %token <a<é>> A 1 _("é\é") %left '\x41' %define lr.type ielr %expect 1
        %% s[é] -> a::é: A { R"é(é)é" r"é" `é` 'é' /* é */ } 'é' %prec A = é; | %empty ;"#;
    let plain =
        r#"%{ package é %} %nterm é %% s: 'a'[é] { $é $[é] $<é>é /\é <% } = é(é); \é "\xé""#;
    for text in [text, plain, plain.split_once("%}").unwrap().1] {
        damage(text);
    }
}

fn damage(text: &str) {
    for (at, character) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
        for damaged in [before.to_owned(), format!("{before}{after}")] {
            let analysis = analyse_yacc(&damaged, None);
            assert!(analysis.settled.is_some() || analysis.has_errors(), "{damaged}");
        }
    }
}
