//! The public API, pinned. A program written against a release must keep compiling, so a line here
//! may be added but never changed.

use std::convert::Infallible;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Index, Range};

use lr_runtime::{
    BoxError, Edit, ErrorInfo, ErrorKind, LineIndex, ParseError, Parser, Position, PushParser,
    Recovered, Report, SendPushParser, Span, Spanned, TokenItem, TokenParser, lr_grammar,
};

lr_grammar! {
    grammar Text<'a>(count: &'a mut u8);
    pub rule one: u8 { "1" => *count }
}

lr_grammar! {
    grammar Tokens;
    type Token = char;
    type Error = String;
    token "1" = '1';
    pub rule one: u8 { "1" => 1 }
}

#[test]
fn nothing_is_public_that_is_not_pinned_here() {
    let root = include_str!("../lr-runtime/src/lib.rs");
    let exports = root
        .split("\npub use ")
        .skip(1)
        .flat_map(|line| line[..line.find(';').unwrap()].split([':', ',', '{', '}', ' ', '\n']));
    let mut names: Vec<&str> =
        exports.filter(|word| word.starts_with(char::is_uppercase)).collect();
    names.sort_unstable();
    assert_eq!(
        names.join(" "),
        "BoxError Edit ErrorInfo ErrorKind LineIndex Node ParseError Parser Position PushParser Recovered \
         Report SendPushParser Span Spanned TokenItem TokenParser Tree WalkEvent"
    );
    assert_eq!(root.matches("\npub mod ").count(), root.matches("\npub mod __private ").count());
}

#[test]
fn parsers() {
    let count = &mut 1;
    let parser: Parser<'_, _, u8> = Text::one(count);
    let value: Result<u8, ParseError> = parser.max_depth(10_usize).parse("1");
    assert_eq!(value.unwrap(), 1);
    let Recovered { value, errors, .. }: Recovered<u8> = Text::one(count).recover("1");
    let (value, errors): (Option<u8>, Vec<ParseError<BoxError, Infallible>>) = (value, errors);
    assert_eq!((value, errors.len()), (Some(1), 0));

    let parser: TokenParser<_, char, u8, String> = Tokens::one().max_depth(10_usize);
    let plain: Result<u8, ParseError<String>> = parser.parse_tokens([('1', 0..1)]);
    let logos: Result<u8, ParseError<String, ()>> = Tokens::one().parse_tokens([(Ok('1'), 0..1)]);
    let lalrpop: Recovered<u8, String, i8> = Tokens::one().recover_tokens([Ok((0, '1', 1))]);
    assert_eq!([plain.ok(), logos.ok(), lalrpop.value], [Some(1); 3]);

    let mut parser: PushParser<'static, char, u8, String> = Tokens::one().push();
    assert_eq!(parser.expected().collect::<Vec<&'static str>>(), ["`1`"]);
    let fed: [Result<(), ParseError<String>>; 2] =
        [parser.feed('1', 0..1), parser.feed('1', Span::from(1..2))];
    assert_eq!(fed.map(|result| result.is_ok()), [true, false]);
    assert_eq!(parser.finish(), Ok(1));
}

#[test]
fn errors() {
    let error: ParseError = Text::one(&mut 1).recover("").errors.remove(0);
    let parts: (Span, bool, Vec<&'static str>) =
        (error.span(), error.is_incomplete(), error.expected().collect());
    assert_eq!(parts, (Span { start: 0, end: 0 }, true, vec!["`1`"]));
    let [Edit { span, text, tokens, .. }]: &[Edit] = error.repair() else { panic!("{error}") };
    let edit: (Span, &String, &Vec<&'static str>) = (*span, text, tokens);
    assert_eq!(edit, (parts.0, &"1".to_owned(), &parts.2));
    let rendered = error.render(std::path::Path::new("file").display(), "").to_string();
    assert!(rendered.contains(&error.message().to_string()));
    let _: &ErrorKind<BoxError, Infallible> = error.kind();
    assert!(matches!(error.into_kind(), ErrorKind::UnexpectedEnd));
}

const _: fn(ErrorKind<u8, i8>) = |kind| match kind {
    ErrorKind::UnexpectedToken { found, .. } => is::<&'static str>(found),
    ErrorKind::BadScanLength { length, .. } => is::<usize>(length),
    ErrorKind::TooDeep { limit, .. } => is::<usize>(limit),
    ErrorKind::Action(error) => is::<u8>(error),
    ErrorKind::Lexer(error) => is::<i8>(error),
    ErrorKind::UnexpectedEnd
    | ErrorKind::UnexpectedCharacter
    | ErrorKind::MalformedToken
    | ErrorKind::UnterminatedToken
    | ErrorKind::UnknownToken
    | ErrorKind::Stopped => {}
    _ => {}
};

const _: fn(ParseError<String, ()>, ErrorInfo, &mut Report<String>) = |error, info, report| {
    is::<(Option<Span>, Option<Position>)>((error.opened_at(), error.position()));
    is::<[String; 2]>([error.message().to_string(), error.render("", "").to_string()]);
    is::<(Span, &str, usize)>((info.span(), info.message(), info.index()));
    is::<Vec<&'static str>>(info.expected().collect());
    report.error(0..1, "text");
    is::<ParseError<u8>>(ParseError::custom(Span::default(), 0));
    let index: LineIndex = LineIndex::new("");
    let Position { line, column } = index.position(0);
    is::<[usize; 3]>([line, column, index.utf16_column(0)]);
    is::<Result<(u8, usize), ParseError>>(Text::one(&mut 0).parse_prefix(""));
    is::<SendPushParser<'static, char, u8, String>>(Tokens::one().push_send());
};

fn is<T>(_: T) {}

const _: () = {
    const fn is_plain<T: Copy + Debug + Default + Ord + Hash + Send + Sync>() {}
    const fn is_data<T: Clone + Debug + Eq + Send + Sync + 'static>() {}
    const fn is_error<T: Error + Send + Sync + 'static>() {}
    const fn is_shown<T: Display>() {}
    const fn converts<T: From<U> + Into<U>, U>() {}
    const fn takes_spans<T: Index<Span, Output = str> + ?Sized>() {}
    const fn is_item<T: TokenItem<char, LexerError = L>, L>() {}

    is_plain::<Span>();
    is_plain::<Spanned<u8>>();
    let _: Spanned<u8> = Spanned { value: 0, span: Span { start: 0_usize, end: 0_usize } };
    converts::<Span, Range<usize>>();
    takes_spans::<str>();
    takes_spans::<String>();
    is_data::<Edit>();
    is_data::<ErrorInfo>();
    is_data::<LineIndex>();
    is_data::<Position>();
    is_item::<(usize, char, usize), Infallible>();
    is_shown::<Edit>();
    is_data::<ErrorKind<String, ()>>();
    is_data::<ParseError<String, ()>>();
    is_data::<Recovered<u8, String, ()>>();
    is_error::<ParseError>();
    is_error::<ParseError<String, ()>>();
    converts::<BoxError, Box<dyn Error + Send + Sync>>();
    is_item::<(char, Range<usize>), Infallible>();
    is_item::<(Result<char, ()>, Range<usize>), ()>();
    is_item::<Result<(usize, char, usize), ()>, ()>();
};

#[test]
fn trees() {
    use lr_runtime::{Node, Tree, WalkEvent};

    lr_grammar! {
        #[tree(Kind)] grammar One;
        pub rule one { "1" }
    }
    fn is_value<T: Copy + Debug + Eq + Hash + Send + Sync>(value: T) -> T {
        value
    }
    let tree: Tree<Kind, BoxError> = One::one().tree("1");
    let (root, errors): (Node<'_, Kind>, &[ParseError]) = (is_value(tree.root()), tree.errors());
    let leaf: Option<Node<'_, Kind>> = tree.leaf_at(0_usize);
    let (kind, span): (Kind, Span) = (is_value(root.kind()), root.span());
    let (name, all): (&'static str, &'static [Kind]) = (kind.name(), Kind::ALL);
    assert_eq!((name, all.len(), span.end, errors.len()), ("one", 4, 1, 0));
    assert_eq!([root.is_leaf(), root.is_missing()], [false; 2]);
    assert_eq!(
        (root.parent(), root.children().next(), root.descendants().last()),
        (None, leaf, leaf)
    );
    let [WalkEvent::Enter(_) | WalkEvent::Leave(_), ..] = Vec::from_iter(root.walk())[..] else {
        panic!()
    };
    let _: [ErrorKind; 2] = [ErrorKind::Ambiguous, ErrorKind::TooAmbiguous];
}
