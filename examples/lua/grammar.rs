//! The whole syntax of Lua 5.4. Most rules have the names that its manual gives them.

use lr_runtime::lr_grammar;

use super::ast::*;
use super::literal::{self, Encoding, LiteralError};
use super::long_brackets::{comment_length, long_bracket_length};

enum Index<'input> {
    Key(Exp<'input>),
    Name(&'input str),
}

lr_grammar! {
    /// Lua 5.4. `encoding` says which bytes the characters in strings stand for.
    pub grammar Lua(encoding: Encoding);

    type Error = LiteralError;

    skip r"[ \t\n\v\f\r]+";
    skip r"\A#[^\n]*";

    #[scan(comment_length)]
    skip "--";

    #[name("a name")]
    #[missing("_")]
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";

    // Lua takes whatever touches a numeral as part of it, so `1..2` and `3x` are malformed.
    #[name("a number")]
    #[missing(Number::Integer(0))]
    token Numeral: Number = r"(?ix-u)
        ( \.?[0-9] ([0-9a-f.] | e[+-])* | 0x ([0-9a-f.] | p[+-]?)* ) [a-z_]?
    " =>? literal::number;

    #[name("a string")]
    #[missing(Bytes::default())]
    token ShortString: Bytes<'input> =
        r#""([^"\\\n\r]|(?&Escape))*"|'([^'\\\n\r]|(?&Escape))*'"#
        =>? |token| literal::short_string(token, encoding);
    pattern Escape = r"(?sx) \\ (. | \r\n | \n\r | z[[:space:]]*)";

    #[name("a string")]
    #[scan(long_bracket_length)]
    token LongString: Bytes<'input> = r"\[=*\[" => |token| literal::long_string(token, encoding);

    left "or";
    left "and";
    left "<" ">" "<=" ">=" "~=" "==";
    left "|";
    left "~";
    left "&";
    left "<<" ">>";
    right "..";
    left "+" "-";
    left "*" "/" "//" "%";
    precedence Unary;
    right "^";

    pub rule chunk: Block<'input> { block }

    rule block: Block<'input> { @stat* retstat? => |stats, returns| Block { stats, returns } }

    #[name("a statement")]
    rule stat: Stat<'input> {
        ";" => Stat::Empty,
        varlist "=" explist => Stat::Assign,
        // A `(` goes on with the call before it, even from the next line.
        #[prefer(shift)] functioncall => |call| Stat::Call(Box::new(call)),
        "::" Name "::" => Stat::Label,
        "break" => Stat::Break,
        "goto" Name => Stat::Goto,
        "do" block "end" => Stat::Do,
        "while" exp "do" block "end" => |test, body| Stat::While(Box::new((test, body))),
        "repeat" block "until" exp => |body, test| Stat::Repeat(body, Box::new(test)),
        "if" separated1<(exp "then" block), "elseif"> ("else" block)? "end" => Stat::If,
        "for" Name "=" exp "," exp ("," exp)? "do" block "end" => |name, start, limit, step, body| {
            Stat::For(Box::new(Range { name, start, limit, step }), body)
        },
        "for" namelist "in" explist "do" block "end" => |names, values, body| {
            Stat::ForIn(names, values, Box::new(body))
        },
        "function" funcname funcbody => Stat::Function,
        "local" "function" Name funcbody => Stat::LocalFunction,
        "local" attnamelist ("=" explist)? => |names, values| {
            Stat::Local(names, values.unwrap_or_default())
        },
    }

    rule attnamelist: Vec<Local<'input>> { separated1<(Name attrib?), ","> }
    rule attrib: Attribute { "<" Name ">" =>? literal::attribute }
    #[name("a statement")]
    rule retstat: Vec<Exp<'input>> { "return" explist? ";"? => |values, _| values.unwrap_or_default() }

    rule funcname: FunctionName<'input> {
        separated1<Name, "."> (":" Name)? => |path, method| FunctionName { path, method },
    }

    rule varlist: Vec<Var<'input>> { separated1<var, ","> }
    rule explist: Vec<Exp<'input>> { separated1<exp, ","> }
    // Inline, so that the parser need not know at a comma whether a name or `...` follows.
    #[inline] rule namelist: Vec<&str> { separated1<Name, ","> }

    rule var: Var<'input> {
        Name => Var::Name,
        prefixexp index => |table, index| match index {
            Index::Key(key) => Var::Index(table, key),
            Index::Name(name) => Var::Field(table, name),
        },
    }

    #[name("an index")]
    rule index: Index<'input> { "[" exp "]" => Index::Key, "." Name => Index::Name }

    #[name("an expression")]
    rule exp: Exp<'input> {
        "nil" => Exp::Nil,
        "false" => Exp::Bool(false),
        "true" => Exp::Bool(true),
        Numeral => Exp::Number,
        string,
        "..." => Exp::Vararg,
        "function" funcbody => Exp::Function,
        #[prefer(shift)] prefixexp,
        tableconstructor,
        exp binop exp => Exp::binary,
        #[prec(Unary)] unop exp => |op, operand| Exp::Unary(op, Box::new(operand)),
    }

    rule string: Exp<'input> { (ShortString | LongString) => Exp::String }

    rule prefixexp: Exp<'input> {
        var => Exp::from,
        functioncall => Exp::from,
        "(" exp ")" => |inner| Exp::Parenthesized(Box::new(inner)),
    }

    rule functioncall: Call<'input> {
        prefixexp call => |callee, (method, arguments)| Call { callee, method, arguments },
    }

    #[name("a call")]
    rule call: (Option<&str>, Vec<Exp<'input>>) { (":" Name)? args }

    rule args: Vec<Exp<'input>> {
        "(" explist? ")" => Option::unwrap_or_default,
        (tableconstructor | string) => |only| vec![only],
    }

    rule funcbody: Box<Function<'input>> {
        "(" parlist ")" block "end" => |(parameters, is_vararg), body| {
            Box::new(Function { parameters, is_vararg, body })
        },
    }

    rule parlist: (Vec<&str>, bool) {
        namelist ("," "...")?,
        "..."? => |is_vararg| (Vec::new(), is_vararg),
    }

    rule tableconstructor: Exp<'input> { "{" separated_trailing<field, fieldsep> "}" => Exp::Table }

    rule field: Field<'input> {
        "[" exp "]" "=" exp => Field::Keyed,
        Name "=" exp => Field::Named,
        exp => Field::Positional,
    }

    rule fieldsep { ",", ";" }

    // Inline, so that each operator brings its own precedence to `exp binop exp`.
    #[inline]
    #[name("an operator")]
    rule binop: BinaryOp {
        "+" => BinaryOp::Add, "-" => BinaryOp::Sub, "*" => BinaryOp::Mul, "/" => BinaryOp::Div,
        "//" => BinaryOp::FloorDiv, "^" => BinaryOp::Pow, "%" => BinaryOp::Mod,
        "&" => BinaryOp::BitAnd, "~" => BinaryOp::BitXor, "|" => BinaryOp::BitOr,
        ">>" => BinaryOp::Shr, "<<" => BinaryOp::Shl, ".." => BinaryOp::Concat,
        "<" => BinaryOp::Lt, "<=" => BinaryOp::Le, ">" => BinaryOp::Gt, ">=" => BinaryOp::Ge,
        "==" => BinaryOp::Eq, "~=" => BinaryOp::Ne, "and" => BinaryOp::And, "or" => BinaryOp::Or,
    }

    rule unop: UnaryOp {
        "-" => UnaryOp::Neg, "not" => UnaryOp::Not, "#" => UnaryOp::Len, "~" => UnaryOp::BitNot,
    }
}
