//! A token's pattern acts as the arm of a `match`.

use lr_runtime::lr_grammar;

fn items<T, const N: usize>(tokens: [T; N]) -> [(T, std::ops::Range<usize>); N] {
    tokens.map(|token| (token, 0..1))
}

#[test]
fn constants_and_words_of_the_grammar_are_patterns() {
    const SPACE: &str = " ";
    lr_grammar! {
        grammar Words(allows_tabs: bool);
        type Token = &'input str;
        token Space = SPACE;
        token Tab = "\t" | SPACE if allows_tabs;
        token Truth: bool = word @ ("yes" | "no") => word == "yes";
        token Long: usize = skip @ ("long" | "longer") if skip.len() > 4 => skip.len();
        token Short = left if left.len() < 2;
        token Word: usize = token => token.len();
        pub rule test: (bool, usize, usize) { Space Tab Truth Long Short Word }
    }
    let tokens = items([" ", "\t", "yes", "longer", "a", "long"]);
    assert_eq!(Words::test(true).parse_tokens(tokens).unwrap(), (true, 6, 4));
}

#[test]
fn every_binding_mode_works() {
    enum Tok {
        Num(i32, i32),
        Text(String),
        Byte(&'static u8),
        Named { name: String },
    }
    lr_grammar! {
        grammar Modes;
        type Token = Tok;
        token Num: i32 = Tok::Num(mut n, step) if n > 0 && *step > 0 => { n += step; n };
        token Long: usize = Tok::Text(ref text) if text.len() > 1 => text.len();
        token Text: usize = Tok::Text(mut text) => { text.push('!'); text.len() };
        token Byte: u8 = Tok::Byte(&byte) if byte > 0 => byte;
        token Named: String = | Tok::Named { name } => name;
        pub rule all: (i32, usize, usize, u8, String) { Num Long Text Byte Named }
    }
    let (long, short, name) = ("abc".into(), "a".into(), "n".into());
    let tokens =
        [Tok::Num(1, 2), Tok::Text(long), Tok::Text(short), Tok::Byte(&7), Tok::Named { name }];
    assert_eq!(Modes::all().parse_tokens(items(tokens)).unwrap(), (3, 3, 2, 7, "n".into()));
}

#[test]
fn a_guard_sees_the_fields_of_a_borrowed_token_behind_one_reference() {
    lr_grammar! {
        grammar Borrowed;
        type Token = &'input Option<i32>;
        token Zero = Some(n) if *n == 0;
        token Num: i32 = Some(n) => *n;
        token Nothing = None;
        pub rule all: i32 { Zero Num Nothing }
    }
    assert_eq!(Borrowed::all().parse_tokens(items([&Some(0), &Some(4), &None])).unwrap(), 4);
}

#[test]
fn the_value_has_the_bindings_for_which_the_guard_held() {
    lr_grammar! {
        grammar Positive(floor: i32);
        type Token = (i32, [i32; 2]);
        token Num: i32 = (n, _) | (_, [n, _] | [_, n]) if *n > floor => n;
        pub rule all: Vec<i32> { raised* }
        rule raised: i32 { Num Num? "end" => |n, _| { floor += 1; n } }
        token "end" = (0, _);
    }
    let end = (0, [0, 0]);
    let tokens = || items([(5, [6, 7]), end, (-1, [8, 9]), end, (-1, [-1, 3]), end]);
    assert_eq!(Positive::all(0).parse_tokens(tokens()).unwrap(), [5, 8, 3]);
    assert_eq!(Positive::all(0).recover_tokens(tokens()).value.unwrap(), [5, 8, 3]);
    let mut parser = Positive::all(0).push();
    tokens().into_iter().for_each(|(token, span)| parser.feed(token, span).unwrap());
    assert_eq!(parser.finish().unwrap(), [5, 8, 3]);
}

#[test]
fn a_binding_hides_a_parameter() {
    lr_grammar! {
        grammar Names(name: &'static str);
        type Token = &'static str;
        token Same = other if *other == name;
        token Name: &'static str = name if name.len() == 5 => name;
        pub rule one: (&'static str, &'static str) { Same Name => |ident| (ident, name) }
    }
    let tokens = items(["parameter", "token"]);
    assert_eq!(Names::one("parameter").parse_tokens(tokens).unwrap(), ("token", "parameter"));
}

#[test]
fn a_question_mark_leaves_only_its_guard() {
    lr_grammar! {
        grammar Digits(radix: u32);
        type Token = char;
        token Small = c if c.to_digit(radix)? < 5;
        token Other = _;
        pub rule small: Vec<bool> { kind* }
        rule kind: bool { Small => true, Other => false }
    }
    assert_eq!(
        Digits::small(10).parse_tokens(items(['x', '1', '7'])).unwrap(),
        [false, true, false]
    );
}

#[test]
fn a_guarded_token_keeps_its_value_through_a_fork() {
    lr_grammar! {
        #[fork]
        grammar Held(least: i8);
        type Token = (char, i8, i8);
        token One: i8 = ('1', n, _) if *n >= least => n;
        token Either: i8 = ('2', n, _) | ('2', _, n) if *n >= least => n;
        token "," = (',', ..);
        token "+" = ('+', ..);
        token "-" = ('-', ..);
        pub rule top: Vec<i8> { plus number+ "+", minus number+ "-" }
        rule number: i8 { One, Either }
        rule plus { "," }
        rule minus { "," }
    }
    let tokens = [(',', 0, 0), ('1', 3, 0), ('2', 4, 9), ('1', 5, 0), ('2', 0, 6), ('-', 0, 0)];
    assert_eq!(Held::top(1).parse_tokens(items(tokens)).unwrap(), [3, 4, 5, 6]);
    assert_eq!(Held::top(1).recover_tokens(items(tokens)).value.unwrap(), [3, 4, 5, 6]);
}
