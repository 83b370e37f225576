//! A parser generator that lives in your source file.
//!
//! [`lr_grammar!`] builds LALR(1) tables at compile time, and expands to a typed parser that runs
//! on this crate. The crate is `no_std`, needs `alloc`, and has no `unsafe`.
//!
//! ```
//! lr_runtime::lr_grammar! {
//!     grammar Calc;
//!
//!     skip r"\s+";
//!     token Num: i64 = r"[0-9]+" =>? str::parse;
//!
//!     left "+";
//!     left "*";
//!
//!     pub rule expr: i64 {
//!         expr "+" expr => |a, b| a + b,
//!         expr "*" expr => |a, b| a * b,
//!         "(" expr ")",
//!         Num,
//!     }
//! }
//!
//! assert_eq!(Calc::expr().parse("2 * (3 + 4)").unwrap(), 14);
//! ```
//!
//! Each `pub rule` becomes a function that gives a [`Parser`]. What goes wrong is a [`ParseError`].

#![no_std]
#![warn(missing_docs)]

#[doc(inline)]
pub use lr_runtime_core::{
    BoxError, Edit, ErrorInfo, ErrorKind, LineIndex, Node, ParseError, Parser, Position,
    PushParser, Recovered, Report, SendPushParser, Span, Spanned, TokenItem, TokenParser, Tree,
    WalkEvent,
};

#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "macros")]
    pub use lr_macros::lr_grammar;
    pub use lr_runtime_core::__private::*;
}

/// Defines a parser from a grammar.
///
/// The macro defines one type, named by the `grammar` line, with a function for each `pub rule`.
/// `docs/language.md` in the repository is the full reference.
///
/// | Declaration | Meaning |
/// |---|---|
/// | `pub grammar Name<'a, T>(arena: &'a Arena<T>);` | The header. Actions capture the parameters. |
/// | `type Error = MyError;` | The error of `=>?` actions. |
/// | `skip r"\s+";` | Text between tokens. |
/// | `token Num: i64 = r"[0-9]+" =>? str::parse;` | A token. Quoted tokens such as `"+"` need no declaration. |
/// | `pattern Digit = r"[0-9]";` | A piece that other patterns use as `(?&Digit)`. |
/// | `layout Newline Indent Dedent;` | Tokens made of line ends and indentation. |
/// | `left "+" "-";` | A level of precedence, loosest first. Also `right`, `nonassoc`, `precedence`. |
/// | `#[fork]`, `#[priority(1)]` | On an alternative: follow every reading of its conflicts, and rank two of one text. |
/// | `#[tree(Kind)]` | Before the header: [`Parser::tree`] gives a lossless [`Tree`]. |
/// | `pub rule sum: i64 { sum "+" Num => \|a, b\| a + b, Num }` | A rule and its alternatives. |
///
/// | Symbol | Value |
/// |---|---|
/// | `x?`, `x*`, `x+` | `Option<T>`, `Vec<T>`, `Vec<T>` |
/// | `(x y)`, `(x \| y)` | A tuple, the shared type |
/// | `separated<x, ",">`, `separated1<…>`, `separated_trailing<…>` | `Vec<T>` |
/// | `@x` | [`Spanned<T>`] |
///
/// ```
/// lr_runtime::lr_grammar! {
///     grammar Settings;
///     skip r"\s+";
///     token Name = r"[a-z]+";
///     token Num: u32 = r"[0-9]+" =>? str::parse;
///     pub rule settings: Vec<(&'input str, u32)> { separated<(Name "=" Num), ","> }
/// }
///
/// let settings = Settings::settings().parse("width = 80, tab = 4").unwrap();
/// assert_eq!(settings, [("width", 80), ("tab", 4)]);
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! lr_grammar {
    // Passing `$crate` on lets the expansion find this crate under any name.
    ($($grammar:tt)*) => {
        $crate::__private::lr_grammar! { @runtime($crate) $($grammar)* }
    };
}
