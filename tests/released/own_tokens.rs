//! `type Token`, pulled and pushed.

use lr_runtime::{ErrorKind, PushParser, Span, TokenItem, lr_grammar};

enum Tok<'a> {
    Word(&'a str),
    Num(i64),
    Comma,
    Other,
}

#[derive(Debug, PartialEq)]
enum Item<'a> {
    Word(&'a str, Span),
    Byte(u8),
    Zero,
}

lr_grammar! {
    grammar Items;
    type Token = Tok<'input>;
    token "," = Tok::Comma;
    #[contextual] token "end" = Tok::Word("end");
    token Word: Item<'input> = Tok::Word(text) => |#[span] span| Item::Word(text, span);
    token Zero = Tok::Num(n) if *n == 0;
    token Byte: u8 = Tok::Num(n) =>? Ok(n.try_into()?);

    pub rule items: Vec<Item<'input>> { separated1<item, ","> "end"? => |items, _| items }
    rule item: Item<'input> { Word, Byte => Item::Byte, Zero => Item::Zero }
}

fn count<'a>(items: impl IntoIterator<Item: TokenItem<Tok<'a>>>) -> Option<usize> {
    Some(Items::items().max_depth(10).parse_tokens(items).ok()?.len())
}

#[test]
fn patterns_guards_and_contextual_tokens_choose_a_token() {
    let tokens =
        [Tok::Word("end"), Tok::Comma, Tok::Num(0), Tok::Comma, Tok::Num(7), Tok::Word("end")];
    let items = tokens.into_iter().enumerate().map(|(at, token)| (token, at..at + 1));
    let expected = [Item::Word("end", Span::from(0..1)), Item::Zero, Item::Byte(7)];
    assert_eq!(Items::items().parse_tokens(items).unwrap(), expected);

    let error = Items::items().parse_tokens([(Tok::Other, 0..1)]).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::UnknownToken));
}

#[test]
fn items_have_three_shapes() {
    assert_eq!(count([(Tok::Num(1), 0..1)]), Some(1));
    assert_eq!(count([(Ok::<_, ()>(Tok::Num(1)), 0..1)]), Some(1));
    assert_eq!(count([Ok::<_, ()>((0, Tok::Num(1), 1))]), Some(1));

    let error = Items::items().parse_tokens([Ok((0, Tok::Num(1), 1)), Err('?')]).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Lexer('?')));
    assert_eq!(error.span(), Span::from(1..1));
}

#[test]
fn recovery_drops_an_error_of_the_lexer() {
    let result = Items::items().recover_tokens([(Err('?'), 0..1), (Ok(Tok::Num(1)), 1..2)]);
    assert_eq!((result.value, result.errors.len()), (Some(vec![Item::Byte(1)]), 1));
}

#[test]
fn a_push_parser_outlives_a_wrong_token_but_not_a_failed_action() {
    let mut parser: PushParser<'static, Tok<'static>, Vec<Item<'static>>> = Items::items().push();
    assert!(parser.feed(Tok::Comma, 0..1).is_err());
    parser.feed(Tok::Num(1), 1..2).unwrap();
    assert_eq!(parser.expected().collect::<Vec<_>>(), ["`,`", "`end`", "end of input"]);
    assert_eq!(parser.finish().unwrap(), [Item::Byte(1)]);

    let mut parser = Items::items().push();
    assert!(matches!(parser.feed(Tok::Num(256), 0..3).unwrap_err().kind(), ErrorKind::Action(_)));
    assert!(matches!(parser.finish().unwrap_err().kind(), ErrorKind::Stopped));
}
