use crate::arrows_example::Script;

#[test]
fn what_follows_the_bracket_decides() {
    for (text, prefix_form) in [
        ("(a, [b, c], d = 1)", "(then (then a (array b c)) (set d 1))"),
        ("(a, [b, c], d = 1) => a", "(fn (a (unpack b c) (default d 1)) a)"),
        (
            "map((a = (b) => b, ...c) => (a) * 2)",
            "(call map (fn ((default a (fn (b) b)) (rest c)) (* a 2)))",
        ),
        ("([]) => x => ([])", "(fn ((unpack )) (fn (x) (array )))"),
    ] {
        assert_eq!(Script::expression().parse(text).unwrap(), prefix_form);
    }
    for (text, place) in [("(a + 1) => a", 8), ("(a, ...b) + 1", 10)] {
        assert_eq!(Script::expression().parse(text).unwrap_err().span().start, place);
    }
}
