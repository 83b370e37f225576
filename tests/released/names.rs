//! Names that were free in the first release, and have a meaning now.

use lr_runtime::*;

#[derive(Debug, PartialEq)]
struct Tree(Vec<Node>);

#[derive(Debug, PartialEq)]
struct Node(Position);

#[derive(Debug, PartialEq)]
struct Position(usize);

#[derive(Debug, Default, PartialEq)]
struct Report(usize);

#[test]
fn a_programs_own_types_hide_those_of_a_glob_import() {
    lr_grammar! {
        grammar Kind(report: &mut Report);
        skip " ";
        pub rule tree: Tree { node* => Tree }
        rule node: Node { @"x" => |span| { report.0 += 1; Node(Position(span.start)) } }
    }

    let mut report = Report::default();
    let tree: Result<Tree, ParseError> = Kind::tree(&mut report).parse("x x");
    assert_eq!(tree.unwrap(), Tree(vec![Node(Position(0)), Node(Position(2))]));
    assert_eq!(report, Report(2));
}

#[test]
fn new_words_can_name_rules() {
    lr_grammar! {
        grammar Rules;
        token Digit = r"[0-9]";
        pub rule layout: Vec<&str> { pattern outside }
        rule pattern { "p" }
        rule outside: Vec<&str> { separated_trailing1<Digit, ","> }
        // Unlike the built-in template, this one has its separator first.
        rule separated_trailing1<T, S>: Vec<T> { (S T)+ }
    }

    assert_eq!(Rules::layout().parse("p,1,2").unwrap(), ["1", "2"]);
    assert!(Rules::layout().parse("p1,2").is_err());
}

#[test]
fn new_words_can_name_tokens_and_levels() {
    lr_grammar! {
        grammar Tokens;
        token pattern = r"[a-z]";
        token layout = "+";
        token separated_trailing1 = r"[0-9]";
        left layout;
        precedence priority;
        pub rule fork: String {
            fork layout fork => |a, _, b| format!("({a}+{b})"),
            #[prec(priority)] "-" fork => |a| format!("(-{a})"),
            (pattern | separated_trailing1) => String::from,
        }
    }

    assert_eq!(Tokens::fork().parse("-a+1+b").unwrap(), "(((-a)+1)+b)");
}

#[test]
fn text_that_looks_like_a_piece_or_a_condition_is_still_text() {
    lr_grammar! {
        grammar Marks;
        skip " ";
        token Class = r"[(?&x)]+";
        token Escaped = r"a\(?&b";
        token Negated = r"c[(?!=$^)]";
        pub rule marks: Vec<&str> { (Class | Escaped | Negated)* }
    }

    assert_eq!(Marks::marks().parse("x&? a&b a(&b c$").unwrap(), ["x&?", "a&b", "a(&b", "c$"]);
}
