//! A parser that is fed one token at a time.

use std::cell::RefCell;
use std::rc::Rc;

use lr_runtime::{ErrorKind, ParseError, PushParser, Span, lr_grammar};

lr_grammar! {
    grammar Sums(log: &RefCell<Vec<u32>>);
    type Token = char;
    token "+" = '+';
    token "/" = '/';
    token ";" = ';';
    token "(" = '(';
    token ")" = ')';
    token Digit: u32 = digit @ '0'..='9' => u32::from(digit) - u32::from('0');
    left "+";
    left "/";

    pub rule statements: Vec<Span> { statement* }
    rule statement: Span { sum ";" => |sum, #[span] span| { log.borrow_mut().push(sum); span } }
    rule sum: u32 {
        sum "+" sum => |a, b| a + b,
        sum "/" sum =>? |a, b| Ok(a.checked_div(b).ok_or("division by zero")?),
        "(" sum ")",
        Digit,
    }
}

struct Session<'a> {
    parser: PushParser<'a, char, Vec<Span>>,
    offset: usize,
}

impl<'a> Session<'a> {
    fn new(log: &'a RefCell<Vec<u32>>) -> Self {
        Self { parser: Sums::statements(log).max_depth(8).push(), offset: 0 }
    }

    fn feed(&mut self, text: &str) -> Result<(), ParseError> {
        text.chars().try_for_each(|token| {
            self.offset += 1;
            self.parser.feed(token, self.offset - 1..self.offset)
        })
    }

    fn expected(&self) -> Vec<&'static str> {
        self.parser.expected().collect()
    }
}

#[test]
fn a_statement_is_reduced_as_soon_as_it_ends() {
    let log = RefCell::default();
    let mut session = Session::new(&log);
    session.feed("1+2").unwrap();
    assert!(log.borrow().is_empty());
    session.feed(";").unwrap();
    assert_eq!(*log.borrow(), [3]);
    session.feed("8/2;").unwrap();
    assert_eq!(*log.borrow(), [3, 4]);
    assert_eq!(session.parser.finish().unwrap(), [(0..4).into(), (4..8).into()]);
}

#[test]
fn expected_is_exact_at_every_step() {
    let log = RefCell::default();
    let mut session = Session::new(&log);
    assert_eq!(session.expected(), ["`(`", "Digit", "end of input"]);
    session.feed("(1+2").unwrap();
    assert_eq!(session.expected(), ["`+`", "`/`", "`)`"]);
    session.feed(")").unwrap();
    assert_eq!(session.expected(), ["`+`", "`/`", "`;`"]);
}

#[test]
fn a_wrong_token_is_dropped_and_changes_nothing() {
    let log = RefCell::default();
    let mut session = Session::new(&log);
    session.feed("1+4").unwrap();
    assert_eq!(session.feed(")").unwrap_err().span(), (3..4).into());
    assert!(matches!(session.feed("?").unwrap_err().kind(), ErrorKind::UnknownToken));
    session.feed("/2;").unwrap();
    assert_eq!(*log.borrow(), [3]);
}

#[test]
fn finishing_too_soon_is_incomplete() {
    let log = RefCell::default();
    let mut session = Session::new(&log);
    session.feed("1+").unwrap();
    let error = session.parser.finish().unwrap_err();
    assert!(error.is_incomplete());
    assert_eq!(error.span(), (2..2).into());
}

#[test]
fn a_failed_action_or_a_full_stack_stops_the_parser() {
    for (text, words) in [("1/0", "division by zero"), ("(((((((((", "nested too deeply")] {
        let log = RefCell::default();
        let mut session = Session::new(&log);
        assert!(session.feed(text).unwrap_err().to_string().starts_with(words));
        assert!(matches!(session.feed(";").unwrap_err().kind(), ErrorKind::Stopped));
        assert!(session.expected().is_empty());
        assert!(matches!(session.parser.finish().unwrap_err().kind(), ErrorKind::Stopped));
    }
}

#[test]
fn an_action_that_fails_before_any_token_is_reported_by_the_first_call() {
    lr_grammar! {
        grammar Early;
        type Token = char;
        token "x" = 'x';
        pub rule all { check "x" }
        rule check { =>? Err::<(), _>("too early".into()) }
    }
    assert_eq!(Early::all().push().feed('x', 0..1).unwrap_err().message().to_string(), "too early");
}

#[test]
fn a_guard_sees_what_the_last_token_did() {
    lr_grammar! {
        grammar Names(declared: Vec<char>);
        type Token = char;
        token "!" = '!';
        token Known: char = letter if declared.contains(letter) => letter;
        token New: char = letter => letter;
        pub rule uses: Vec<char> { (declaration Known)* }
        rule declaration { "!" New => |letter| declared.push(letter) }
    }
    let mut parser: PushParser<'static, char, Vec<char>> = Names::uses(Vec::new()).push();
    "!aa!ba".chars().for_each(|token| parser.feed(token, 0..0).unwrap());
    assert_eq!(parser.finish().unwrap(), ['a', 'a']);
}

#[test]
fn an_abandoned_parser_drops_its_tokens() {
    lr_grammar! {
        grammar Two;
        type Token = Rc<()>;
        token Any: Rc<()> = token => token;
        pub rule two: (Rc<()>, Rc<()>) { Any Any }
    }
    let token = Rc::new(());
    let mut parser = Two::two().push();
    let fed = [(); 3].map(|()| parser.feed(Rc::clone(&token), 0..0).is_ok());
    assert_eq!((fed, Rc::strong_count(&token)), ([true, true, false], 3));
    drop(parser);
    assert_eq!(Rc::strong_count(&token), 1);
}
