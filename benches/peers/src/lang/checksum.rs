//! A checksum of the syntax tree, which stands in for building one. `parser.y` has it in C.

#[derive(Clone, Copy)]
pub enum Kind {
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    Not,
    Invert,
    Int,
    Char,
    Void,
    If,
    Else,
    While,
    For,
    Return,
    Break,
    Assign,
    Call,
    Index,
    Function,
    List,
}

/// A name or a literal.
#[inline]
pub fn leaf(token: impl AsRef<[u8]>) -> u64 {
    let bytes = token.as_ref();
    (bytes.len() as u64) << 8 | u64::from(bytes.first().copied().unwrap_or(0))
}

/// A node with two children. A missing child is zero.
#[inline]
pub fn node(kind: Kind, a: u64, b: u64) -> u64 {
    (a.rotate_left(23) ^ b).wrapping_add(kind as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// A list with one more item. The empty list is zero.
#[inline]
pub fn push(list: u64, item: u64) -> u64 {
    node(Kind::List, list, item)
}
