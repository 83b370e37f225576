//! The advice to fork, through the real macro. The tests of `cargo lr fix` hold that these files are
//! what the advice says.

#[path = "forks/arrows.rs"]
mod arrows;
#[path = "forks/declarations.rs"]
mod declarations;
#[path = "forks/generics.rs"]
mod generics;
#[path = "forks/with.rs"]
mod with;

#[test]
fn later_tokens_decide() {
    let arrow = |text| arrows::G::expr().parse(text).unwrap();
    assert_eq!(
        ["(a, b) => (c)", "(a, b)", "((a) => b, c)"].map(arrow),
        ["function", "brackets", "brackets"]
    );
    let statement = |text| declarations::G::stmt().parse(text).unwrap();
    assert_eq!(["a.b[] c;", "a.b[c];"].map(statement), ["declaration", "expression"]);
    let generic = |text| generics::G::expr().parse(text).unwrap();
    assert_eq!(["f<a.b>()", "f<a.b"].map(generic), ["call", "comparison"]);
}

#[test]
fn a_priority_decides_where_both_readings_fit() {
    let parse = |text| with::G::with().parse(text).unwrap();
    let texts = ["with (a, b):", "with (a, b as c):", "with (a, b) as c:", "with (a).b:"];
    assert_eq!(texts.map(parse), ["in brackets", "in brackets", "bare", "bare"]);
}
