//! Rules with parameters.

use lr_runtime::{Span, Spanned, lr_grammar};

use crate::{analyse, diagnostics, expected};

#[derive(Debug, PartialEq)]
enum Tree<T> {
    Leaf(T),
    Node(Vec<Tree<T>>),
}

lr_grammar! {
    grammar Shapes;
    skip " ";
    token Num: u8 = r"[0-9]+" =>? str::parse;
    token Name = r"[a-z]+";

    rule parens<T>: T { "(" T ")" }
    rule between<Open, T, Close>: T { Open T Close => |_, value, _| value }
    rule pair<A, B>: (A, B) { A ":" B => |a, _, b| (a, b) }
    rule tree<T>: Tree<T> { T => Tree::Leaf, parens<tree<T>*> => Tree::Node }
    rule swapping<A, B>: usize { A swapping<B, A> => |_, count| count + 1, => 0 }

    pub rule nested: (u8, Vec<&str>) { parens<pair<parens<Num>, separated<parens<Name>, ",">>> }
    pub rule numbers: Tree<u8> { tree<Num> }
    pub rule names: Tree<&str> { tree<Name> }
    pub rule turns: usize { swapping<Num, "!"> }
    pub rule option: Option<u8> { between<"[", Num?, "]"> }
    pub rule group: (&str, u8) { between<Num, (Name "=" Num), ("." | "!")> }
    pub rule choice: &'static str { parens<("+" | "-")> }
    pub rule spans: (Spanned<u8>, Span) { pair<@Num, @"!"> }
    pub rule no_value: u8 { parens<"!"> Num }
    pub rule half_value: ((), u8) { pair<"!"+, Num> }
}

#[test]
fn templates_nest() {
    assert_eq!(Shapes::nested().parse("((1): (a), (b))").unwrap(), (1, vec!["a", "b"]));
    assert_eq!(expected(Shapes::nested().parse("((1): (")), ["Name"]);
}

#[test]
fn a_template_may_use_itself() {
    use Tree::{Leaf, Node};
    assert_eq!(Shapes::numbers().parse("(1 ())").unwrap(), Node(vec![Leaf(1), Node(vec![])]));
    assert_eq!(Shapes::names().parse("((a))").unwrap(), Node(vec![Node(vec![Leaf("a")])]));
    assert_eq!(Shapes::turns().parse("1 ! 2").unwrap(), 3);
    assert_eq!(expected(Shapes::turns().parse("1 2")), ["`!`", "end of input"]);
}

#[test]
fn any_symbol_is_an_argument() {
    assert_eq!(Shapes::option().parse("[7]").unwrap(), Some(7));
    assert_eq!(Shapes::option().parse("[]").unwrap(), None);
    assert_eq!(Shapes::group().parse("0 x = 2 !").unwrap(), ("x", 2));
    assert_eq!(Shapes::choice().parse("(-)").unwrap(), "-");
    let (number, mark) = Shapes::spans().parse("12 : !").unwrap();
    assert_eq!((number.value, number.span, mark), (12, (0..2).into(), (5..6).into()));
}

#[test]
fn an_argument_may_carry_no_value() {
    assert_eq!(Shapes::no_value().parse("(!) 4").unwrap(), 4);
    assert_eq!(Shapes::half_value().parse("!: 4").unwrap(), ((), 4));
}

#[test]
fn a_parameter_hides_a_generic_a_token_and_a_rule() {
    lr_grammar! {
        grammar Hiding<T: Default>;
        token Letter = r"[a-z]";
        token Digit: u8 = r"[0-9]" =>? str::parse;
        rule both<T, Letter, all>: (T, Letter, all) { T Letter all }
        pub rule all: (T, (&str, u8, u8)) { both<Letter, Digit, Digit> => |it| (T::default(), it) }
    }
    assert_eq!(Hiding::all::<bool>().parse("a12").unwrap(), (false, ("a", 1, 2)));
}

#[test]
fn a_parameter_has_associated_types() {
    lr_grammar! {
        grammar Firsts;
        token Letter = r"[a-z]";
        rule first<L>: Option<<L as IntoIterator>::Item> { L => |list| list.into_iter().next() }
        pub rule letter: Option<&str> { first<Letter*> }
    }
    assert_eq!(Firsts::letter().parse("xyz").unwrap(), Some("x"));
}

#[test]
fn a_rule_hides_a_built_in_template() {
    lr_grammar! {
        grammar Counting;
        rule separated<T, S>: usize { T => 1, separated<T, S> S T => |count| count + 1 }
        pub rule count: usize { separated<"x", ","> }
    }
    assert_eq!(Counting::count().parse("x,x,x").unwrap(), 3);
}

#[test]
fn operators_in_a_template_keep_their_precedence() {
    lr_grammar! {
        grammar Operators;
        token Atom: String = r"[a-z]" => String::from;
        left "+";
        right "^";
        rule binary<Op>: String { expr Op expr => |a, op, b| format!("({a}{op}{b})") }
        pub rule expr: String { binary<"+">, binary<"^">, Atom }
    }
    assert_eq!(Operators::expr().parse("a+b^c^d+e").unwrap(), "((a+(b^(c^d)))+e)");
}

#[test]
fn endless_expansion_is_one_error() {
    for body in ["grow<(T T)>", "grow<T?>", "grow<grow<T>>", "grow<(T \"a\")> grow<(T \"b\")>"] {
        let grammar =
            format!(r#"grammar G; rule grow<T> {{ T, "!" {body} }} pub rule all {{ grow<"x"> }}"#);
        assert_eq!(
            diagnostics(&grammar),
            ["this template expands without end, or past the limits"],
            "{body}"
        );
    }
}

#[test]
fn a_wrong_number_of_arguments_is_one_error() {
    for symbol in ["parens", r#"parens<"x", "y">"#] {
        let grammar =
            format!(r#"grammar G; rule parens<T> {{ "(" T ")" }} pub rule all {{ {symbol} }}"#);
        let found = diagnostics(&grammar);
        assert!(matches!(&found[..], [only] if only.contains("`parens` takes")), "{found:?}");
    }
}

#[test]
fn twenty_options_do_not_multiply_out() {
    let options: String = ('a'..='t').map(|letter| format!("'{letter}'? ")).collect();
    let analysis = analyse(&format!("grammar G; pub rule all {{ {options} }}"));
    assert!(analysis.diagnostics.is_empty());
    assert!(analysis.lowered.grammar.productions.len() < 300);
}

#[test]
fn twenty_options_give_their_values() {
    lr_grammar! {
        grammar Flags;
        token Digit: u8 = r"[0-9]" =>? str::parse;
        pub rule flags: ([bool; 19], Option<u8>, Span) {
            'a'? 'b'? 'c'? 'd'? 'e'? 'f'? 'g'? 'h'? 'i'? 'j'? 'k'? 'l'? 'm'? 'n'? 'o'? 'p'? 'q'? 'r'? 's'? Digit?
                => |a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, digit, #[span] span| {
                    ([a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s], digit, span)
                },
        }
    }
    for subset in (0..1u32 << 20).step_by(997).chain([(1 << 20) - 1]) {
        let has = |index: usize| subset >> index & 1 == 1;
        let all = ('a'..='s').chain(['7']).enumerate();
        let text: String = all.filter(|&(index, _)| has(index)).map(|(_, it)| it).collect();
        let wanted = (std::array::from_fn(has), has(19).then_some(7), (0..text.len()).into());
        assert_eq!(Flags::flags().parse(&text).unwrap(), wanted);
    }
    assert_eq!(expected(Flags::flags().parse("ra")), ["Digit", "`s`", "end of input"]);
}
