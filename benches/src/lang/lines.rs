//! The C-like language, with precedence lines.

use super::checksum::{Kind, leaf, node, push};

lr_runtime::lr_grammar! {
    pub grammar Lines;

    skip r"[ \t\n\r]+";
    skip r"//[^\n]*";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token Name: u64 = r"[A-Za-z_][A-Za-z0-9_]*" => leaf;
    token Literal: u64 = r#"[0-9]+|"([^"\\\n]|\\[^\n])*"|'([^'\\\n]|\\[^\n])*'"# => leaf;

    left "||";
    left "&&";
    left "|";
    left "^";
    left "&";
    left "==" "!=";
    left "<" "<=" ">" ">=";
    left "<<" ">>";
    left "+" "-";
    left "*" "/" "%";
    precedence Prefix;
    precedence "[";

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
        expr "||" expr => |a, b| node(Kind::Or, a, b),
        expr "&&" expr => |a, b| node(Kind::And, a, b),
        expr "|" expr => |a, b| node(Kind::BitOr, a, b),
        expr "^" expr => |a, b| node(Kind::BitXor, a, b),
        expr "&" expr => |a, b| node(Kind::BitAnd, a, b),
        expr "==" expr => |a, b| node(Kind::Equal, a, b),
        expr "!=" expr => |a, b| node(Kind::NotEqual, a, b),
        expr "<" expr => |a, b| node(Kind::Less, a, b),
        expr "<=" expr => |a, b| node(Kind::AtMost, a, b),
        expr ">" expr => |a, b| node(Kind::Greater, a, b),
        expr ">=" expr => |a, b| node(Kind::AtLeast, a, b),
        expr "<<" expr => |a, b| node(Kind::ShiftLeft, a, b),
        expr ">>" expr => |a, b| node(Kind::ShiftRight, a, b),
        expr "+" expr => |a, b| node(Kind::Add, a, b),
        expr "-" expr => |a, b| node(Kind::Subtract, a, b),
        expr "*" expr => |a, b| node(Kind::Multiply, a, b),
        expr "/" expr => |a, b| node(Kind::Divide, a, b),
        expr "%" expr => |a, b| node(Kind::Remainder, a, b),
        #[prec(Prefix)] "-" expr => |a| node(Kind::Negate, a, 0),
        #[prec(Prefix)] "!" expr => |a| node(Kind::Not, a, 0),
        #[prec(Prefix)] "~" expr => |a| node(Kind::Invert, a, 0),
        Name,
        Literal,
        "(" expr ")",
        Name "(" ")" => |name| node(Kind::Call, name, 0),
        Name "(" arguments ")" => |name, list| node(Kind::Call, name, list),
        expr "[" expr "]" => |array, index| node(Kind::Index, array, index),
    }
}
