//! The C-like language, with a ladder of rules, one for each level.

use super::checksum::{Kind, leaf, node, push};

lr_runtime::lr_grammar! {
    pub grammar Ladder;

    skip r"[ \t\n\r]+";
    skip r"//[^\n]*";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token Name: u64 = r"[A-Za-z_][A-Za-z0-9_]*" => leaf;
    token Literal: u64 = r#"[0-9]+|"([^"\\\n]|\\[^\n])*"|'([^'\\\n]|\\[^\n])*'"# => leaf;

    pub rule program: u64 {
        => 0,
        program item => push,
    }

    rule item: u64 {
        typed "(" parameters ")" block
            => |name, list, body| node(Kind::Function, node(Kind::Call, name, list), body),
        typed "(" ")" block => |name, body| node(Kind::Function, node(Kind::Call, name, 0), body),
        declaration,
    }

    rule typed: u64 {
        "int" Name => |name| node(Kind::Int, name, 0),
        "char" Name => |name| node(Kind::Char, name, 0),
        "void" Name => |name| node(Kind::Void, name, 0),
    }

    rule parameters: u64 {
        parameter => |item| push(0, item),
        parameters "," parameter => push,
    }

    rule parameter: u64 {
        typed,
        typed "[" "]" => |name| node(Kind::Index, name, 0),
    }

    rule declaration: u64 {
        typed ";",
        typed "=" expr ";" => |name, value| node(Kind::Assign, name, value),
        typed "[" expr "]" ";" => |name, size| node(Kind::Index, name, size),
    }

    rule block: u64 {
        "{" statements "}",
    }

    rule statements: u64 {
        => 0,
        statements statement => push,
    }

    rule statement: u64 {
        declaration,
        block,
        branch,
        "while" "(" expr ")" block => |test, body| node(Kind::While, test, body),
        "for" "(" simple ";" expr ";" simple ")" block
            => |first, test, step, body| node(Kind::For, push(push(first, test), step), body),
        "return" ";" => node(Kind::Return, 0, 0),
        "return" expr ";" => |value| node(Kind::Return, value, 0),
        "break" ";" => node(Kind::Break, 0, 0),
        simple ";",
    }

    rule branch: u64 {
        "if" "(" expr ")" block => |test, body| node(Kind::If, test, body),
        "if" "(" expr ")" block "else" block
            => |test, body, other| node(Kind::Else, node(Kind::If, test, body), other),
        "if" "(" expr ")" block "else" branch
            => |test, body, other| node(Kind::Else, node(Kind::If, test, body), other),
    }

    rule simple: u64 {
        expr,
        expr "=" expr => |place, value| node(Kind::Assign, place, value),
    }

    rule arguments: u64 {
        expr => |item| push(0, item),
        arguments "," expr => push,
    }

    rule expr: u64 {
        expr "||" and => |a, b| node(Kind::Or, a, b),
        and,
    }

    rule and: u64 {
        and "&&" bit_or => |a, b| node(Kind::And, a, b),
        bit_or,
    }

    rule bit_or: u64 {
        bit_or "|" bit_xor => |a, b| node(Kind::BitOr, a, b),
        bit_xor,
    }

    rule bit_xor: u64 {
        bit_xor "^" bit_and => |a, b| node(Kind::BitXor, a, b),
        bit_and,
    }

    rule bit_and: u64 {
        bit_and "&" equality => |a, b| node(Kind::BitAnd, a, b),
        equality,
    }

    rule equality: u64 {
        equality "==" comparison => |a, b| node(Kind::Equal, a, b),
        equality "!=" comparison => |a, b| node(Kind::NotEqual, a, b),
        comparison,
    }

    rule comparison: u64 {
        comparison "<" shift => |a, b| node(Kind::Less, a, b),
        comparison "<=" shift => |a, b| node(Kind::AtMost, a, b),
        comparison ">" shift => |a, b| node(Kind::Greater, a, b),
        comparison ">=" shift => |a, b| node(Kind::AtLeast, a, b),
        shift,
    }

    rule shift: u64 {
        shift "<<" sum => |a, b| node(Kind::ShiftLeft, a, b),
        shift ">>" sum => |a, b| node(Kind::ShiftRight, a, b),
        sum,
    }

    rule sum: u64 {
        sum "+" product => |a, b| node(Kind::Add, a, b),
        sum "-" product => |a, b| node(Kind::Subtract, a, b),
        product,
    }

    rule product: u64 {
        product "*" unary => |a, b| node(Kind::Multiply, a, b),
        product "/" unary => |a, b| node(Kind::Divide, a, b),
        product "%" unary => |a, b| node(Kind::Remainder, a, b),
        unary,
    }

    rule unary: u64 {
        "-" unary => |a| node(Kind::Negate, a, 0),
        "!" unary => |a| node(Kind::Not, a, 0),
        "~" unary => |a| node(Kind::Invert, a, 0),
        primary,
    }

    rule primary: u64 {
        Name,
        Literal,
        "(" expr ")",
        Name "(" ")" => |name| node(Kind::Call, name, 0),
        Name "(" arguments ")" => |name, list| node(Kind::Call, name, list),
        primary "[" expr "]" => |array, index| node(Kind::Index, array, index),
    }
}
