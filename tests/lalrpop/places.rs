lr_runtime::lr_grammar! {
    pub grammar Places(input: &'input str);

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule Item: Vec<usize> {
        "whole" Name? => |_, #[span] span| {
            let (l, r) = (span.start, span.end);
            vec![l, r]
        },
        "inside" @Name @"." "!" => |name, token| {
            let (l, r) = (name.span.start, token.end);
            vec![l, r]
        },
        @"gap" @Name => |token, name| {
            let (l, r) = (token.end, name.span.start);
            vec![l, r]
        },
        "rule" @(Other?) @"!" => |other, token| {
            let l = other.span.start;
            let r = if other.span.start < other.span.end { other.span.end } else { token.start };
            vec![l, r]
        },
        "quoted" @("?"?) @"!" => |token, token2| {
            let l = if token.span.start < token.span.end { token.span.start } else { token2.start };
            vec![l]
        },
        "each" ItemPart+ => |items| items.into_iter().flat_map(|(l, _, r)| [l, r]).collect(),
        "macro" Spanned<QuestionToken> => |spanned| vec![spanned.0],
        "text" @Name => |name, #[span] span| {
            let (l, r) = (name.span.start, span.end);
            vec![input[l..r].len()]
        },
    }

    #[inline]
    rule ItemPart: (usize, &'input str, usize) {
        Name => |name, #[span] span| {
            let (start, end) = (span.start, span.end);
            (start, name, end)
        },
    }

    #[inline]
    rule QuestionToken: &'input str { "?" }

    rule Spanned<T>: (usize, T, usize) {
        T => |value, #[span] span| {
            let (start, end) = (span.start, span.end);
            (start, value, end)
        },
    }

    rule Name: &'input str {
        NAME,
    }

    rule Other: &'input str {
        Name,
    }
}
