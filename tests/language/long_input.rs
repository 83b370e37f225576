//! Linear time and constant stack. A quadratic lexer would need hours for these.

use lr_runtime::lr_grammar;

const MILLION: usize = 1_000_000;

fn on_a_small_stack<T: Send + 'static>(work: fn() -> T) -> T {
    std::thread::Builder::new().stack_size(128 * 1024).spawn(work).unwrap().join().unwrap()
}

#[test]
fn a_scan_that_overshoots_is_not_repeated() {
    lr_grammar! {
        grammar Overshoot;
        token Run = r"a+b";
        pub rule count: usize { count "a" => |n| n + 1, count Run => |n, _| n, => 0 }
    }
    assert_eq!(Overshoot::count().parse(&"a".repeat(MILLION)).unwrap(), MILLION);
    assert_eq!(Overshoot::count().parse("aaaba").unwrap(), 1);
}

lr_grammar! {
    grammar Strings;
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token Str: usize = r#""([^"\\]|\\.)*""# => str::len;
    pub rule lengths: Vec<usize> { Str* }
}

#[test]
fn a_ten_megabyte_string() {
    let lengths = on_a_small_stack(|| {
        Strings::lengths().parse(&format!("\"{}\"", "abcdef\\né".repeat(MILLION))).unwrap()
    });
    assert_eq!(lengths, [10 * MILLION + 2]);
}

#[test]
fn a_million_comments_in_a_row() {
    let lengths =
        on_a_small_stack(|| Strings::lengths().parse(&("/**/".repeat(MILLION) + "\"\"")).unwrap());
    assert_eq!(lengths, [2]);
}

#[test]
fn a_long_list_needs_no_depth() {
    let lengths = Strings::lengths().max_depth(2).parse(&"\"\"".repeat(100_000)).unwrap();
    assert_eq!(lengths.len(), 100_000);
}

#[test]
fn a_contextual_token_that_matches_long_runs_is_not_read_again() {
    lr_grammar! {
        grammar Runs;
        #[contextual] token Anything = r"[^']+";
        #[contextual] token Letters = r"a+";
        pub rule count: usize { count item => |n| n + 1, => 0 }
        rule item { "a", "'" Anything "'", "!" Letters }
    }
    let run = "a".repeat(MILLION / 2);
    assert_eq!(Runs::count().parse(&format!("{run}'{run}'!{run}")).unwrap(), MILLION / 2 + 2);
}

#[test]
fn one_kind_of_piece_does_not_make_another_read_far() {
    lr_grammar! {
        grammar Quotes;
        #[contextual] token InSingle = r"[^']+";
        #[contextual] token InDouble = r#"[^"]+"#;
        pub rule pieces: Vec<&str> { ("'" InSingle "'" | '"' InDouble '"')* }
    }
    assert_eq!(Quotes::pieces().parse(&"'a'".repeat(100_000)).unwrap().len(), 100_000);
}

#[test]
fn a_guard_that_refuses_long_runs_does_not_make_them_be_read_again() {
    lr_grammar! {
        grammar Refusing;
        #[when(|text| text.len() == 3)] token Three = r"a+";
        pub rule count: usize { count "a" => |n| n + 1, count Three => |n, _| n, => 0 }
    }
    assert_eq!(Refusing::count().parse(&"a".repeat(MILLION / 2)).unwrap(), MILLION / 2 - 3);
}
