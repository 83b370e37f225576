//! Generics, parameters and the types of values.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Write;
use std::str::FromStr;

use lr_runtime::lr_grammar;

#[test]
fn a_grammar_is_generic_over_its_values() {
    lr_grammar! {
        grammar Numbers<T: FromStr>() where T::Err: std::error::Error + Send + Sync + 'static;
        token Num: T = r"[0-9.]+" =>? str::parse;
        pub rule all: Vec<T> { separated<Num, ","> }
    }
    assert_eq!(Numbers::all::<u8>().parse("1,2").unwrap(), [1, 2]);
    assert_eq!(Numbers::all::<f32>().parse("1.5").unwrap(), [1.5]);
}

#[test]
fn associated_types_constants_and_unused_generics_compile() {
    lr_grammar! {
        grammar Take<'unused, T: Iterator, Unused: ?Sized, const STEP: usize>(source: &mut T);
        pub rule items: Vec<Option<T::Item>> { item* }
        rule item: Option<T::Item> { "." => source.nth(STEP) }
    }
    let items = Take::items::<_, str, 1>(&mut "abcde".chars()).parse("...").unwrap();
    assert_eq!(items, [Some('b'), Some('d'), None]);
}

#[test]
fn a_value_may_be_a_closure_that_borrows_a_parameter() {
    lr_grammar! {
        grammar Steps<'a>(step: &'a u8);
        pub rule steps: Box<dyn Fn(u8) -> u8 + 'a> {
            => Box::new(|n| n),
            steps "+" => |before| { let step = step; Box::new(move |n| before(n) + step) },
        }
        pub rule trim: Box<dyn Fn(&str) -> &str> { "t" => Box::new(str::trim) }
    }
    assert_eq!(Steps::steps(&3).parse("++").unwrap()(1), 7);
    assert_eq!(Steps::trim(&0).parse("t").unwrap()(" a "), "a");
}

#[test]
fn state_and_values_need_no_traits() {
    struct Names<'t>(HashMap<&'t str, usize>);
    struct Symbol(usize);
    lr_grammar! {
        grammar Interned(names: &mut Names<'input>);
        skip " ";
        token Name: Symbol = r"[a-z]+" => |text| {
            let next = names.0.len();
            Symbol(*names.0.entry(text).or_insert(next))
        };
        pub rule symbols: Vec<Symbol> { Name* }
    }
    let mut names = Names(HashMap::new());
    let symbols = Interned::symbols(&mut names).parse("a b a").unwrap();
    assert_eq!(symbols.iter().map(|symbol| symbol.0).collect::<Vec<_>>(), [0, 1, 0]);
    assert_eq!(names.0.len(), 2);
}

#[test]
fn a_parameter_may_be_impl_trait() {
    lr_grammar! {
        grammar Visit(on_word: impl FnMut(&str) -> usize, out: &mut impl Write, end: &dyn Fn() -> char);
        skip " ";
        token Word = r"[a-z]+";
        pub rule words { word* }
        rule word { Word =>? |word| Ok(write!(out, "{}{}", on_word(word), end())?) }
    }
    let (mut total, mut out) = (0, String::new());
    let running_total = |word: &str| {
        total += word.len();
        total
    };
    Visit::words(running_total, &mut out, &|| ';').parse("ab cde").unwrap();
    assert_eq!((total, out.as_str()), (5, "2;5;"));
}

#[test]
fn an_owned_parameter_keeps_its_changes_between_actions() {
    lr_grammar! {
        grammar Count(next: u32, mut seen: String, prefix: &str);
        pub rule labels: Vec<String> { label* }
        rule label: String { "." => { next += 1; seen.push('.'); format!("{prefix}{next}{seen}") } }
    }
    assert_eq!(Count::labels(10, String::new(), "#").parse("..").unwrap(), ["#11.", "#12.."]);
}

#[test]
fn an_elided_lifetime_in_a_type_is_that_of_the_text() {
    lr_grammar! {
        grammar Words;
        skip " ";
        token Word: &str = r"[a-z]+";
        token Quoted: &str = r"'[a-z]*'" => |text| text.trim_matches('\'');
        pub rule pair: (&str, Cow<'_, str>) { Word Quoted => |a, b| (a, b.into()) }
        pub rule all: Vec<&str> { Word* }
    }
    fn all(text: &str) -> Vec<&str> {
        Words::all().parse(text).unwrap()
    }
    assert_eq!(Words::pair().parse("a 'b'").unwrap(), ("a", Cow::Borrowed("b")));
    assert_eq!(all("a b"), ["a", "b"]);
}

#[test]
fn a_value_that_does_not_borrow_outlives_the_text() {
    lr_grammar! {
        grammar Owned;
        token Word: String = r"[a-z]+" => String::from;
        pub rule word: String { Word }
    }
    let word = Owned::word().parse(&"AB".to_lowercase()).unwrap();
    assert_eq!(word, "ab");
}

#[test]
fn declarations_come_in_any_order() {
    lr_grammar! {
        grammar Backwards;
        pub rule expr: i32 { expr "-" expr => |a, b| a - b, Num }
        left "-";
        token Num: i32 = r"[0-9]+" =>? str::parse;
        type Error = std::num::ParseIntError;
        skip " ";
    }
    assert_eq!(Backwards::expr().parse("9 - 2 - 3"), Ok(4));
}

#[test]
fn expected_conflicts_are_settled_as_yacc_does() {
    lr_grammar! {
        #[conflicts(shift_reduce = 1, reduce_reduce = 2)]
        #[allow(unreachable_alternatives)]
        grammar Ported;
        pub rule expr: i32 { expr "-" expr => |a, b| a - b, "x" => 1, other }
        rule other: i32 { "x" => 100 }
    }
    assert_eq!(Ported::expr().parse("x-x-x").unwrap(), 1);
}

#[test]
fn a_stronger_algorithm_takes_a_grammar_that_lalr_cannot() {
    macro_rules! check {
        ($algorithm:ident) => {{
            lr_grammar! {
                #[algorithm($algorithm)]
                grammar Crossed;
                pub rule all: u8 { "a" one "a", "a" two "b", "b" one "b", "b" two "a" }
                rule one: u8 { "x" => 1 }
                rule two: u8 { "x" => 2 }
            }
            let values =
                ["axa", "axb", "bxb", "bxa"].map(|text| Crossed::all().parse(text).unwrap());
            assert_eq!(values, [1, 2, 1, 2]);
        }};
    }
    check!(ielr);
    check!(lr1);
}
