use super::{Fault, Tok};

/// What `@L` and `@R` gave, from an offset in a span.
fn to_location(offset: usize) -> u32 {
    offset as u32
}

lr_runtime::lr_grammar! {
    pub grammar Tokens<'log, T>(log: &'log mut Vec<T>, scale: i32) where T: From<&'input str>;

    type Error = Fault;
    type Token = Tok<'input>;

    token "+" = Tok::Sign('+');
    #[cfg(not(test))]
    token "-" = Tok::Sign('-');
    token "(" = Tok::Open;
    token ")" = Tok::Close;
    token OTHER: Tok<'input> = token @ Tok::Sign(_) => token; // Any that is left.
    token WORD: &'input str = Tok::Word(value) => value;
    token Num: i32 = Tok::Num(value) => value;
    token Ratio: (u8, u8) = Tok::Ratio { over, under } => (over, under);

    pub(crate) rule Items: Vec<String> {
        Item*,
    }

    rule Item: String {
        WORD => |token| { log.push(token.into()); "word".to_owned() },
        Num =>? |n, #[span] span| {
            let (l, r) = (to_location(span.start), to_location(span.end));
            match n {
                0 => Err(Fault::Zero(l)),
                _ => Ok(format!("{} at {l}..{r}", n * scale)),
            }
        },
        "+" Ratio => |ratio| format!("{:?}", ratio),
        "(" PlusToken OTHER? ")" => |token, token2| format!("{:?}", (token, token2)),
        #[cfg(not(test))]
        "-" => "minus".to_owned(),
        "(" error ")" => "recovered".to_owned(),
    }

    #[inline]
    rule PlusToken: Tok<'input> { "+" => Tok::Sign('+') }
}
