//! What a `macro_rules!` macro substitutes keeps its grouping and its meaning in every place.

use lr_runtime::lr_grammar;

#[test]
fn an_expression_stays_whole() {
    macro_rules! scaled {
        ($sum:expr, $negative:literal, $action:expr, $block:block) => {
            const fn given<const N: usize>() -> i32 {
                N as i32
            }
            lr_grammar! {
                grammar Scale;
                #[missing(2 * $sum)] token Num: i32 = r"[0-9]+" =>? |it| Ok(it.parse::<i32>()? * $sum);
                #[when(|text| text.len() == 2 * $sum)] token Six = r"x+";
                pub rule value: i32 {
                    "a" Num => |n| n * $sum,
                    "b" Num => |n| { let twice = 2 * $sum; n - $sum + twice },
                    "c" => -$sum,
                    "d" Num => |n| n * $negative.min(n),
                    "e" Num => $action,
                    "f" => given::<$sum>() * $block,
                    "g" Six => |_| 6,
                }
                pub rule array: ([u8; 2 * $sum], &str) { "h" => ([0; 6], "") }
            }
        };
    }
    const SEVEN: i32 = 7;
    scaled!(1 + 2, -5i32, |n| n + 1, { SEVEN - 1 });
    let values =
        ["a1", "b1", "c", "d1", "e1", "f", "gxxxxxx"].map(|it| Scale::value().parse(it).unwrap());
    assert_eq!(values, [9, 6, -3, -15, 4, 18, 6]);
    assert_eq!(Scale::value().recover("e").value, Some(7));
    assert_eq!(Scale::array().parse("h").unwrap().0.len(), 6);
}

#[test]
fn a_pattern_stays_whole() {
    macro_rules! digits {
        ($either:pat, $low:literal, $condition:expr, $pair:pat) => {
            lr_grammar! {
                grammar Digits;
                type Token = i32;
                token Either: i32 = n @ $either => n;
                token Negative = $low..=-1;
                token Never = _ if false && $condition;
                token Other: (i32, i32) = n => (n, 0);
                pub rule kind: i32 { Either, Negative => -1, Never => -2, Other => |$pair| 0 }
            }
        };
    }
    digits!(1 | 2, -9, false || true, (_, 0) | (_, _));
    let kinds = [1, 2, -3, 5].map(|token| Digits::kind().parse_tokens([(token, 0..1)]).unwrap());
    assert_eq!(kinds, [1, 2, -1, 0]);
}

#[test]
fn types_paths_lifetimes_and_symbols_keep_their_meaning() {
    macro_rules! borrowed {
        ($life:lifetime, $shown:ty, $list:ty, $wrap:path, $symbol:ty, $visibility:vis, $mark:meta) => {
            lr_grammar! {
                $visibility grammar Borrowed<$life>(text: &$life str, shown: &$shown);
                token Word = r"[a-z]";
                pub rule one: &$life str { "1" => text }
                pub rule show: String { "2" => shown.to_string() }
                pub rule empty: $list { "3" => <$list>::new() }
                pub rule wrapped: Option<&str> { Word => $wrap, "4" => $wrap("four") }
                #[$mark] rule words: Vec<&str> { $symbol }
                pub rule count: usize { words => |words| words.len() }
            }
        };
    }
    borrowed!('a, dyn std::fmt::Display + Send, Vec<&'static u8>, Option<&str>::Some, separated<Word, ",">, pub(crate), inline);
    assert_eq!(Borrowed::one("t", &1).parse("1").unwrap(), "t");
    assert_eq!(Borrowed::show("t", &1).parse("2").unwrap(), "1");
    assert!(Borrowed::empty("t", &1).parse("3").unwrap().is_empty());
    assert_eq!(
        ["a", "4"].map(|it| Borrowed::wrapped("t", &1).parse(it).unwrap()),
        [Some("a"), Some("four")]
    );
    assert_eq!(Borrowed::count("t", &1).parse("a,b").unwrap(), 2);
}
