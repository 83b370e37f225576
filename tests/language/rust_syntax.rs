//! Whatever plain Rust takes in a signature, a type or an expression, a grammar takes too.

use std::collections::HashMap;

use lr_runtime::{Span, lr_grammar};

use crate::diagnostics;

#[test]
fn an_action_ends_where_rust_says_so() {
    fn second<A, B>(_: A, b: B) -> B {
        b
    }
    struct Pair<A, B>(A, B);
    impl<A, B> Pair<A, B> {
        const SIZE: u32 = 2;
    }
    lr_grammar! {
        grammar Ends;
        token Num: u32 = r"[0-9]" =>? str::parse;
        #[allow(unused_parens)]
        pub rule value: u32 {
            "a" Num Num => |a, b| u32::from(a as (u8) < b as u8),
            "b" Num Num => second::<u32, u32>,
            "c" => <Pair<u8, u8>>::SIZE,
            "d" Num => |n| -> u32 { n + 1 },
            "e" Num => |n: u32| match n { 0 => 5, _ => 6 },
            "f" Num => (|n| n.pow(2)),
            "g" Num => |n| Pair(n, 0).0 << 1 | 1,
            "h" => stringify!(a <> $1).chars().filter(|it| *it != ' ').count() as u32,
        }
        pub rule adder: fn(u32, u32) -> u32 { "+" => || |a, b| a + b, "*" => (|a, b| a * b) }
    }
    let values =
        ["a12", "b12", "c", "d1", "e0", "f3", "g2", "h"].map(|it| Ends::value().parse(it).unwrap());
    assert_eq!(values, [1, 2, 2, 2, 5, 9, 5, 5]);
    assert_eq!(["+", "*"].map(|it| Ends::adder().parse(it).unwrap()(3, 4)), [7, 12]);
}

#[test]
fn a_span_parameter_may_have_other_attributes() {
    lr_grammar! {
        grammar Marks;
        pub rule spans: (Span, Span) {
            "a" => |#[allow(unused)] #[span] a, #[span] #[allow(unused)] b: Span| (a, b),
        }
    }
    assert_eq!(Marks::spans().parse("a").unwrap(), ((0..1).into(), (0..1).into()));
}

#[test]
fn elided_lifetimes_are_those_of_a_function() {
    macro_rules! map {
        ($key:ty => $value:ty) => { HashMap<$key, $value> };
    }
    lr_grammar! {
        grammar Types<const N: usize, T: Into<u8>>(
            later: impl AsyncFn(&str),
            #[allow(unused)] trim: &dyn Fn(&str) -> &str,
            first: Option<T>,
        ) where Option<T>: Copy, for<'a> &'a T: Sized,;
        token Word = r"[a-z]+";
        pub rule word: &str { Word => |word| { drop(later(&String::from(word))); trim(word) } }
        pub rule array: [u8; 7 & 4] { "1" => [first.map_or(0, T::into); 4] }
        pub rule map: map!(&str => usize) { Word => |word| HashMap::from([(word, N)]) }
    }
    let (later, trim) = (async |_: &str| {}, &str::trim);
    assert_eq!(Types::word::<1, u8, _>(later, trim, None).parse("a").unwrap(), "a");
    assert_eq!(Types::array::<1, u8, _>(later, trim, Some(3)).parse("1").unwrap(), [3; 4]);
    assert_eq!(Types::map::<7, u8, _>(later, trim, None).parse("k").unwrap()["k"], 7);
}

#[test]
fn a_template_parameter_is_replaced_only_where_it_is_a_type() {
    lr_grammar! {
        grammar Sum;
        token Num: u8 = r"[0-9]" =>? str::parse;
        rule each<Item>: Box<dyn Iterator<Item = Item>> { Item* => |all| Box::new(all.into_iter()) }
        rule bytes<T>: [u8; size_of::<T>()] { T => |n| n.to_le_bytes() }
        pub rule total: u8 { each<Num> => |items| items.sum() }
        pub rule one: [u8; 1] { bytes<Num> }
    }
    assert_eq!((Sum::total().parse("12").unwrap(), Sum::one().parse("4").unwrap()), (3, [4]));
}

#[forbid(dead_code, non_snake_case, non_camel_case_types, non_upper_case_globals, unused_mut)]
#[forbid(unreachable_code, unreachable_patterns, unused_parens, private_interfaces)]
mod forbidding {
    struct Hidden;

    lr_runtime::lr_grammar! {
        #[expect(unused_variables)]
        #[rustfmt::skip]
        pub grammar lower_case(count: u8);
        type Token = Option<u8>;
        token Zero = Some(n) if *n == count;
        token Other: u8 = other => other.unwrap_or(count);
        #[deny(unused_assignments)]
        pub rule Used: u8 { Zero Other => |ignored| 2 }
        pub rule never_called: u8 { hidden => |_| 1 }
        rule hidden: Hidden { Other => |_| Hidden }
    }

    #[test]
    fn the_expansion_allows_no_lint_that_a_crate_may_forbid() {
        assert_eq!(lower_case::Used(0).parse_tokens([(Some(0), 0..1), (None, 1..2)]).unwrap(), 2);
    }
}

#[test]
fn a_half_typed_action_or_pattern_is_left_to_the_compiler() {
    for grammar in [
        r#"pub rule a: u8 { "a" "b" => |a, b| a., "c" => f::<A, B>(1)., "d" => || { let } }"#,
        r#"type Token = T; token A = T::; token B: u8 = T::B(b) if b. => b.; pub rule a { A B }"#,
    ] {
        assert_eq!(diagnostics(&format!("grammar G; {grammar}")), [""; 0]);
    }
}

#[test]
fn no_chain_of_operators_overflows_the_stack() {
    // As large as the compiler's.
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    let read_all = || {
        for length in [30, 75, 150, 20_000] {
            for link in
                ["-", "&", "|| ", "|a, b| ", "return ", "a = ", "a + ", "a.b().", "if a {} else "]
            {
                let action = format!("|| {} c", link.repeat(length));
                let grammar = format!(r#"grammar G; pub rule a {{ "a" => {action} }}"#);
                assert!(length > 30 || diagnostics(&grammar).is_empty() || link.contains(','));
                diagnostics(&grammar);
            }
            for (open, close) in [("&", ""), ("Vec<", ">"), ("fn() -> ", ""), ("<", " as T>::A")] {
                let ty = format!("{}u8{}", open.repeat(length), close.repeat(length));
                let errors = diagnostics(&format!(r#"grammar G; pub rule a: {ty} {{ "a" => 1 }}"#));
                assert!(length != 30 || errors.is_empty(), "{open}: {errors:?}");
                assert!(length != 20_000 || errors[0].contains("is not a type"), "{errors:?}");
            }
        }
        let constant = format!("{}1{}", "(".repeat(126), ")".repeat(126));
        assert!(
            diagnostics(&format!("grammar G; pub rule a: [&u8; {constant}] {{ => b }}")).is_empty()
        );
    };
    thread.spawn(read_all).unwrap().join().unwrap();
}
