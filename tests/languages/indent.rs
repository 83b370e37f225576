use bumpalo::Bump;

use crate::files::Status;
use crate::indent_example::command;
use crate::indent_example::interpreter::{self, Failure};
use crate::scratch::{capture, file};

fn run(arguments: &[&str]) -> (Status, String, String) {
    capture(arguments, |arguments, out, err| command::run(arguments, out, err))
}

/// What a program prints, or its error.
fn outcome(text: &str) -> Result<String, String> {
    let (arena, mut out) = (Bump::new(), Vec::new());
    match interpreter::run(command::parse("test", text, &arena)?, &mut out) {
        Ok(()) => Ok(String::from_utf8(out).unwrap()),
        Err(Failure::Program(message, statement)) => {
            Err(format!("{}: {message}", &text[statement]))
        }
        Err(Failure::Output(error)) => panic!("{error}"),
    }
}

#[test]
fn a_program_runs() {
    let text = r#"
def steps(n):
    count = 0
    while True:
        if n == 1:
            return count
        elif n % 2 == 0: n = n // 2
        else:
            n = 3 * n + 1
        count = count + 1

for n in 5 to 7:
    print(n, "takes", steps(n))
"#;
    assert_eq!(outcome(text).unwrap(), "5 takes 5\n6 takes 8\n7 takes 16\n");
}

#[test]
fn indentation_decides_whose_else_it_is() {
    assert_eq!(outcome("if 1:\n  if 0:\n    pass\n  else:\n    print(1)").unwrap(), "1\n");
    assert_eq!(outcome("if 1:\n  if 0:\n    pass\nelse:\n    print(1)").unwrap(), "");
}

#[test]
fn blank_lines_comments_and_parentheses_do_not_count() {
    let text = "  # a\nif 1: # b\r\n\r\n# c\n\tprint(1,\n2,\n      )\n   \n\tprint(3)\n  ";
    assert_eq!(outcome(text).unwrap(), "1 2\n3\n");
    assert_eq!(outcome("").unwrap(), "");
}

#[test]
fn operators_bind_as_in_python() {
    let text = "def f(): return 2\nprint(9 - 2 * 3 - -f(), not 1 == 2 and 3, 1 or absent and 0)";
    assert_eq!(outcome(text).unwrap(), "5 3 1\n");
}

#[test]
fn the_word_to_is_a_keyword_only_in_a_for() {
    assert_eq!(outcome("to = 2\nfor to in to to to + 1: print(to)").unwrap(), "2\n3\n");
}

#[test]
fn errors_of_the_lexer_the_layout_and_the_grammar_have_places() {
    for (text, message, place) in [
        ("a = $", "stray `$`", "test:1:5"),
        ("a = 99999999999999999999", "too large", "test:1:5"),
        ("if 1:\n    pass\n  pass", "no open block", "test:3:1"),
        ("if 1:\n\tpass\n pass", "no open block", "test:3:1"),
        ("if 1:\npass", "expected an indented block, found `pass`", "test:2:1"),
        ("pass\n  pass", "found an indented block", "test:2:1"),
        ("a = 1 < 2 < 3", "found `<`", "test:1:11"),
        ("f(1", "found end of input", "test:1:4"),
    ] {
        let error = outcome(text).unwrap_err();
        assert!(error.contains(message) && error.contains(place), "{error}");
    }
}

#[test]
fn a_failure_names_its_statement() {
    for (text, error) in [
        ("def f(): return 0\na = 1 // f()", "a = 1 // f(): overflow or division by zero"),
        ("def f(a): return b\nf(1)", "return b: `b` has no value"),
        ("def f(a): f(f(f(f(a))))\nf(1)", "f(f(f(f(a)))): the recursion is too deep"),
        ("def f(a): pass\nf()", "f(): the call does not fit `f(a)`"),
        ("def f(): return 1 + f()\nf()", "return 1 + f(): the recursion is too deep"),
    ] {
        assert_eq!(outcome(text).unwrap_err(), error);
    }
}

#[test]
fn the_command_runs_a_program_or_prints_its_tree() {
    let path = file("program.txt", "print(1)\nNone()\n");
    let (status, out, err) = run(&[&path]);
    assert_eq!((status, out.as_str()), (Status::Faulty, "1\n"));
    assert_eq!(err, format!("error: `None` is not a function\n --> {path}:2\n"));
    let tree =
        "Expr(Chain(Name(\"print\"), [Call([Integer(1)])]))\nExpr(Chain(None, [Call([])]))\n";
    assert_eq!(run(&["--ast", &path]), (Status::Fine, tree.into(), String::new()));
}

#[test]
fn chains_of_a_million_terms_parse_run_print_and_drop() {
    for (first, link, step, value) in
        [("0", "+1", "Add", "1000000\n"), ("f", "()", "Call([])", "<function f>\n")]
    {
        let text = format!("def f(): return f\nprint({first}{})", link.repeat(1_000_000));
        let (arena, mut out) = (Bump::new(), Vec::new());
        let program = command::parse("test", &text, &arena).unwrap();
        interpreter::run(program, &mut out).unwrap();
        assert_eq!(out, value.as_bytes());
        assert_eq!(format!("{program:?}").matches(step).count(), 1_000_000);
    }
}

#[test]
fn deep_nesting_is_a_tree_or_an_error() {
    let nest = |depth| format!("print({}1)", "-".repeat(depth));
    assert_eq!(outcome(&nest(390)).unwrap(), "1\n");
    assert_eq!(run(&["--ast", &file("deep.txt", nest(390))]).0, Status::Fine);
    assert!(outcome(&nest(10_000)).unwrap_err().contains("nested too deeply"));
}
