use crate::durations_example::seconds;

#[test]
fn durations_add_up() {
    assert_eq!(seconds("1h 30min - (5min + 10s)"), Ok(5_090));
}

#[test]
fn errors_of_the_lexer_and_of_the_grammar_have_places() {
    assert!(seconds("1h ?").unwrap_err().contains("argument:1:4"));
    assert!(seconds("1h 2").unwrap_err().contains("expected `h`, `min` or `s`, found end"));
}
