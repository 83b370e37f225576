//! `#[report]`, `#[error]` and `#[recovery(repair_first)]`.

use lr_runtime::{ErrorInfo, ErrorKind, Report, Span, lr_grammar};

use crate::language::{advice, places};

fn check_odd(number: u8, span: Span, report: &mut Report<String>) -> u8 {
    if number % 2 == 1 {
        report.error(span, format!("{number} is odd"));
    }
    number
}

lr_grammar! {
    grammar Checked;
    type Error = String;
    skip " ";
    skip "#" => |#[span] span, #[report] report| report.error(span, "a comment");
    token Num: u8 = r"[0-9]" => |text, #[report] report, #[span] span| check_odd(text.as_bytes()[0] - b'0', span, report);

    pub rule all: Vec<u8> { (item ";")* }
    #[inline]
    rule item: u8 {
        Num,
        @Num "/" @Num =>? |a, b, #[report] report| {
            for zero in [a, b].iter().filter(|it| it.value == 0) {
                report.error(zero.span, "zero");
            }
            if b.value == 8 { Err("eight".to_owned()) } else { Ok(a.value) }
        },
    }
}

fn messages(text: &str) -> (Option<Vec<u8>>, Vec<String>) {
    let result = Checked::all().recover(text);
    let first = Checked::all().parse(text).unwrap_err();
    assert_eq!(
        (first.kind(), first.position()),
        (result.errors[0].kind(), result.errors[0].position())
    );
    let show =
        |it: &lr_runtime::ParseError<String>| format!("{}: {}", it.span().start, it.message());
    (result.value, result.errors.iter().map(show).collect())
}

#[test]
fn parse_ends_with_the_first_report_and_recover_lists_them_all() {
    let (value, errors) = messages("0/0; # 3; 2 4;");
    assert_eq!(value, Some(vec![0, 3, 2, 4]));
    assert_eq!(
        errors,
        ["0: zero", "2: zero", "5: a comment", "7: 3 is odd", "12: expected `;` or `/`, found `4`"]
    );
}

#[test]
fn a_failure_comes_after_the_reports_of_its_action_and_loses_the_value() {
    assert_eq!(messages("0/8; 1;"), (None, vec!["0: zero".to_owned(), "0: eight".to_owned()]));
}

#[test]
fn reports_past_a_hundred_are_dropped() {
    let (value, errors) = messages(&"1;".repeat(300));
    assert_eq!((value.unwrap().len(), errors.len()), (300, 100));
}

#[test]
fn a_token_of_ones_own_lexer_can_report() {
    lr_grammar! {
        grammar Own;
        type Token = u8;
        type Error = String;
        token Num: u8 = n => |#[report] report, #[span] span| check_odd(n, span, report);
        pub rule all: Vec<u8> { Num* }
    }
    let tokens = [(0, 2, 1), (1, 3, 2)];
    let result = Own::all().recover_tokens(tokens);
    assert_eq!((result.value, result.errors[0].span()), (Some(vec![2, 3]), (1..2).into()));
    assert_eq!(Own::all().parse_tokens(tokens).unwrap_err(), result.errors[0]);
    let odd = ErrorKind::Action("5 is odd".to_owned());
    assert_eq!(Own::all().push_send().feed(5, 0..1).unwrap_err().into_kind(), odd);
}

macro_rules! statements {
    ($(#[$mark:meta])? $name:ident) => {
        lr_grammar! {
            $(#[$mark])? grammar $name;
            skip " ";
            token Name = r"[a-z]";
            pub rule all: Vec<ErrorInfo> { stmt* => |all| all.concat() }
            rule stmt: Vec<ErrorInfo> {
                "let" Name "=" Name ";" => |_, _| Vec::new(),
                error ";" => |#[error] error| vec![error],
                @error "{" all "}" => |_, inner, #[error] error| [vec![error], inner].concat(),
            }
        }
    };
}
statements!(Plain);
statements!(
    #[recovery(repair_first)]
    RepairFirst
);

#[test]
fn an_action_is_told_the_error_of_its_own_symbol() {
    let text = "let a b; let c = d; let { let e = f; let g = ; let h = i; } let j = k; = ;";
    let result = Plain::all().recover(text);
    assert_eq!(places(text, &result.errors), ["b", "{", ";", "="]);
    let infos = result.value.unwrap();
    assert_eq!(Vec::from_iter(infos.iter().map(ErrorInfo::index)), [0, 1, 2, 3]);
    for (info, error) in infos.iter().zip(&result.errors) {
        assert_eq!((info.span(), info.message()), (error.span(), &*error.message().to_string()));
        assert!(info.expected().eq(error.expected()));
    }
}

#[test]
fn an_error_that_is_not_listed_stands_for_the_last_that_is() {
    let indices = |text: &str| {
        Vec::from_iter(Plain::all().recover(text).value.unwrap().iter().map(ErrorInfo::index))
    };
    assert_eq!(indices("= ; = ; let a = b; = ;"), [0, 0, 1]);
    assert_eq!(indices(&"= ; let a = b;".repeat(102))[98..], [98, 99, 99, 99]);
}

#[test]
fn a_small_repair_can_come_before_an_error_alternative() {
    let text = "let a b; let c = d let e = f; let = = = = ; let g = h; let i ? j; let k = l;";
    let result = RepairFirst::all().recover(text);
    assert_eq!(advice(&result.errors), ["insert `=`", "insert `;`", "replace `?` with `=`"]);
    assert_eq!(Vec::from_iter(result.value.unwrap().iter().map(ErrorInfo::index)), [2]);
    assert_eq!(advice(&Plain::all().recover(text).errors), [""; 0]);
}

lr_grammar! {
    grammar Long;
    skip " ";
    // So many options put the rest of an alternative into a rule of its own.
    pub rule plain: Vec<usize> {
        "a"? "b"? "c"? "d"? "e"? "f"? "(" error ")" inner
            => |_, _, _, _, _, _, _, (), _, inner, #[error] error| vec![error.index(), inner],
    }
    pub rule spanned: Vec<usize> { around<@error> }
    rule around<X>: Vec<usize> {
        "a"? "b"? "c"? "d"? "e"? "f"? "(" @X ")" inner
            => |_, _, _, _, _, _, broken, inner, #[error] error| vec![error.index(), inner, broken.span.start],
    }
    rule inner: usize { "x" "x" "x" "[" error "]" => |#[error] error| error.index() }
}

#[test]
fn an_error_symbol_in_the_tail_of_a_long_alternative_keeps_its_error() {
    let text = "b ( x ) x x x [ x ]";
    assert_eq!(Long::plain().recover(text).value.unwrap(), [0, 1]);
    assert_eq!(Long::spanned().recover(text).value.unwrap(), [0, 1, 4]);
}
