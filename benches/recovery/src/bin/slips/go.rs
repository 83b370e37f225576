//! Go without generics, as a language with braces and commas. As in Go's own parser, a type may
//! stand wherever an operand may.

use lr_runtime::{Span, lr_grammar};

lr_grammar! {
    pub grammar Go;

    skip r"\s";
    skip r"//.*";
    skip r"(?s)/\*.*?\*/";

    #[name("a name")] token Name: () = r"[\p{L}_][\p{L}\p{Nd}_]*";
    #[name("a number")] token Number: () = r"(?i)\.?[0-9]([0-9a-z_.]|[ep][+-])*";
    #[name("a string")] token String: () = r#""([^"\\\n]|\\.)*"|`[^`]*`|'([^'\\\n]|\\.)+'"#;

    #[name("a line end")]
    #[after(Name, Number, String, "break", "continue", "fallthrough", "return", "++", "--", ")", "]", "}")]
    token "\n";

    left "||";
    left "&&";
    left "==" "!=" "<" "<=" ">" ">=";
    left "+" "-" "|" "^";
    left "*" "/" "%" "<<" ">>" "&" "&^";

    pub rule file { "package" Name end (import end)* (top end)* }

    rule end { ";", "\n" }
    rule group<S> { S, "(" separated_trailing<S, end> ")" }
    rule import { "import" group<((Name | ".")? String)> }
    rule top { declaration, "func" parameters? Name signature block? }

    rule declaration {
        "var" group<(names ty ("=" values)? | names "=" values)>,
        "const" group<(names (ty? "=" values)?)>,
        "type" group<(Name "="? ty)>,
    }

    rule names { separated1<Name, ","> }
    rule values { separated1<expr<any_suffix>, ","> }

    #[name("a type")]
    rule ty { bare_type, "(" ty ")" }

    rule bare_type { type_name, "*" ty, "<-" "chan" ty, container, other_type }
    rule type_name { #[prefer(shift)] Name, Name "." Name }

    rule container {
        "[" (expr<any_suffix> | "...")? "]" ty,
        "map" "[" ty "]" ty,
        "struct" "{" separated_trailing<field, end> "}",
    }

    rule other_type {
        #[prefer(shift)] "func" signature,
        "chan" (type_name | "*" ty | container | other_type | "(" ty ")" | "<-" ty),
        "interface" "{" separated_trailing<(Name signature | type_name), end> "}",
    }

    rule field { names ty String?, "*"? type_name String? }
    rule signature { #[prefer(shift)] parameters, parameters (parameters | bare_type) }
    rule parameters { "(" separated_trailing<(Name? "..."? ty), ","> ")" }

    rule block { "{" statements "}" }
    rule statements { separated1<statement?, end> }

    #[name("a statement")]
    rule statement {
        declaration,
        simple<any_suffix>,
        block,
        branch,
        Name ":" statement?,
        ("go" | "defer") expr<any_suffix>,
        "return" values?,
        ("break" | "continue" | "goto") Name?,
        "fallthrough",
        "for" (head | head? ";" head? ";" head? | (list<suffix> assign)? "range" expr<suffix>)? block,
        "switch" (head? ";")? head? cases,
        "select" cases,
    }

    rule branch { "if" (head? ";")? head block ("else" (branch | block))? }
    rule head { simple<suffix> }
    rule cases { "{" (("case" list<any_suffix> effect<any_suffix>? | "default") ":" statements)* "}" }

    // `S` is what may follow an operand. In the head of a statement, a `{` may not.
    rule simple<S> { expr<S>, list<S> effect<S> }
    #[inline] rule list<S> { separated1<expr<S>, ","> }

    #[name("an assignment")]
    #[inline]
    rule effect<S> { assign list<S>, "++", "--" }

    #[inline]
    rule assign { "=", ":=", "<-", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "&^=" }

    #[name("an expression")]
    rule expr<S> { unary<S>, expr<S> binary expr<S> }

    #[name("an operator")]
    #[inline]
    rule binary {
        "||", "&&", "==", "!=", "<", "<=", ">", ">=", "+", "-", "|", "^", "*", "/", "%", "<<", ">>",
        "&", "&^",
    }

    rule unary<S> { primary<S>, ("+" | "-" | "!" | "^" | "*" | "&" | "<-") unary<S> }

    rule primary<S> {
        Name, Number, String,
        "(" expr<any_suffix> ")",
        "func" signature block,
        #[prefer(shift)] container,
        container braces,
        other_type,
        primary<S> postfix<S>,
    }

    #[name("an operator")] #[inline] rule postfix<S> { S }

    #[inline]
    rule suffix {
        "." (Name | "(" (ty | "type") ")"),
        "[" (expr<any_suffix> | expr<any_suffix>? ":" expr<any_suffix>? (":" expr<any_suffix>)?) "]",
        "(" separated_trailing<(expr<any_suffix> "..."?), ","> ")",
    }

    #[inline] rule any_suffix { suffix, braces }
    rule braces { "{" separated_trailing<((element ":")? element), ","> "}" }
    rule element { expr<any_suffix>, braces }
}

lr_grammar! {
    /// The tokens of Go, and well enough those of JSON.
    pub grammar Tokens;

    skip r"\s+";
    skip r"//.*";
    skip r"(?s)/\*.*?\*/";
    token Word: () = r"[\p{L}_][\p{L}\p{Nd}_]*|(?i)\.?[0-9]([0-9a-z_.]|[ep][+-])*";
    token String: () = r#""([^"\\\n]|\\.)*"|`[^`]*`|'([^'\\\n]|\\.)+'"#;
    token Mark: () = r"(<<|>>|&\^|[-+*/%&|^<>=!:])=?|&&|\|\||<-|\+\+|--|\.\.\.|[(){}\[\];,.]";

    pub rule all: Vec<Span> { @(Word | String | Mark)* }
}
