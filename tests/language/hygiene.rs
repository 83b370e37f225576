//! The expansion neither needs nor disturbs the names around it.

use lr_runtime::lr_grammar;

#[allow(dead_code, non_camel_case_types, unused_macros)]
mod redefined {
    struct Result;
    struct Option;
    struct Vec;
    struct Box;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Span;
    struct Spanned;
    struct Token;
    struct Parser;
    struct str;
    struct usize;
    struct bool;
    struct u8;
    trait FnMut {}
    mod core {}
    mod std {}
    macro_rules! vec {
        () => {};
    }

    lr_runtime::lr_grammar! {
        pub grammar Count(input: u32, state: u32, text: u32, span: u32);
        token Num: u32 = r"[0-9]" =>? |digit| digit.parse().map_err(Into::into);
        pub rule total: u32 {
            @Num* "!"? ("," Num)? => |all, _, last| {
                all.iter().map(|n| n.value).chain(last).sum::<u32>() + input + state + text + span
            },
        }
    }
}

#[test]
fn prelude_names_may_be_redefined() {
    assert_eq!(redefined::Count::total(10, 20, 30, 40).parse("12!,3").unwrap(), 106);
}

#[no_implicit_prelude]
mod bare {
    ::lr_runtime::lr_grammar! {
        pub grammar Bare;
        token Word = r"[a-z]+";
        pub rule count: usize { separated<@Word, ","> "."? => |words, _| words.len() }
    }
}

#[test]
fn no_prelude_is_needed() {
    assert_eq!(bare::Bare::count().parse("a,b.").unwrap(), 2);
}

#[test]
fn a_grammar_in_a_function_sees_the_items_there() {
    const BASE: u32 = 2;
    fn digit(text: &str) -> u32 {
        u32::from(text == "1")
    }
    lr_grammar! {
        grammar Binary;
        token Bit: u32 = r"[01]" => digit;
        pub rule number: u32 { number Bit => |high, low| high * BASE + low, Bit }
    }
    lr_grammar! {
        grammar Second;
        token Bits: u32 = r"[01]+" =>? |bits| Ok(Binary::number().parse(bits)?);
        pub rule number: u32 { "0b" Bits }
    }
    assert_eq!(Second::number().parse("0b101").unwrap(), 5);
}

#[test]
fn only_error_is_a_reserved_name() {
    #[derive(Debug, PartialEq)]
    struct Expr(u8);
    lr_grammar! {
        grammar Names;
        token skip = "s";
        pub rule token: u8 { left => |n| n + 1 }
        rule left: u8 { rule }
        rule rule: u8 { skip => |_| 1 }
        pub rule r#type: u8 { "t" token }
        pub rule Expr: Expr { r#type => Expr }
        pub rule new: u8 { "n" => 0 }
        pub rule clone: u8 { "c" => 9 }
    }
    assert_eq!(Names::token().parse("s").unwrap(), 2);
    assert_eq!(Names::r#type().parse("ts").unwrap(), 2);
    assert_eq!(Names::Expr().parse("ts").unwrap(), Expr(2));
    assert_eq!(Names::new().parse("n").unwrap(), 0);
    assert_eq!(Names::clone().parse("c").unwrap(), 9);
}

macro_rules! operators {
    (
        $(#[$doc:meta])* $visibility:vis $name:ident($start:ident: $ty:ty), $pattern:literal,
        $($operator:literal => $action:expr),*
    ) => {
        lr_grammar! {
            $(#[$doc])*
            $visibility grammar $name($start: $ty);
            token Num: $ty = $pattern =>? str::parse;
            left $($operator)*;
            pub rule expr: $ty { $(expr $operator expr => $action,)* Num, "_" => $start }
        }
    };
}

#[test]
fn macro_rules_can_write_a_grammar() {
    operators! {
        /// Operators on integers.
        pub(crate) Integers(start: i32), r"[0-9]+", "+" => |a, b| a + b + start, "<" => i32::min
    }
    operators!(Floats(start: f64), r"[0-9.]+", '*' => std::ops::Mul::mul);
    assert_eq!(Integers::expr(100).parse("1+2<500").unwrap(), 103);
    assert_eq!(Floats::expr(3.0).parse("1.5*_").unwrap(), 4.5);
}

#[test]
fn macro_rules_can_pass_a_text_type() {
    macro_rules! keyword {
        ($ty:ty, $word:expr) => {
            lr_grammar! { grammar Keyword; pub rule word: $ty { $word } }
        };
    }
    keyword!(&'static str, "if");
    assert_eq!(Keyword::word().parse("if").unwrap(), "if");
}
