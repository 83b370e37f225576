//! What can go wrong in a parse, as data.

mod details;
mod edit;
mod info;
mod kind;
mod labels;
mod message;
#[cfg(feature = "miette")]
mod miette;
mod render;
mod shown;

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::convert::Infallible;
use core::fmt::{self, Debug, Display};

use crate::data::position::shown_offset;
use crate::data::{Position, Span};
use message::{Message, debug_reason};

pub(crate) use details::Details;
pub use edit::Edit;
pub use info::ErrorInfo;
pub use kind::{BoxError, ErrorKind};
pub(crate) use shown::shown_token;

/// Why a text did not parse. `E` is the actions' error, and `L` that of the user's own lexer.
///
/// ```
/// lr_runtime::lr_grammar! {
///     grammar Pair;
///     skip " ";
///     #[name("a number")] token Num = r"[0-9]+";
///     pub rule pair { "(" Num "," Num ")" }
/// }
///
/// let error = Pair::pair().parse("(1 2)").unwrap_err();
/// assert_eq!(error.span(), (3..4).into());
/// assert_eq!(error.expected().collect::<Vec<_>>(), ["`,`"]);
/// assert_eq!(error.to_string(), "expected `,`, found `2` at line 1, column 4");
/// assert!(Pair::pair().parse("(1,").unwrap_err().is_incomplete());
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = BoxError, L = Infallible>(Box<Contents<E, L>>);

/// An action's error, which is boxed so that success costs one register.
#[doc(hidden)]
#[derive(Debug)]
pub struct Failure<E> {
    pub(crate) error: E,
    pub(crate) span: Span,
}

impl<E> Failure<E> {
    pub(crate) fn into_error<L>(self) -> ParseError<E, L> {
        ParseError::new(ErrorKind::Action(self.error), self.span)
    }
}

/// Its methods are found only where the lexer's error has no `Display`, so that those of
/// [`ParseError`] do not apply.
#[doc(hidden)]
#[derive(Clone, PartialEq, Eq)]
pub struct Contents<E, L> {
    kind: ErrorKind<E, L>,
    details: Details,
}

#[doc(hidden)]
impl<E, L> core::ops::Deref for ParseError<E, L> {
    type Target = Contents<E, L>;

    fn deref(&self) -> &Contents<E, L> {
        &self.0
    }
}

impl<E> ParseError<E> {
    /// An error of your own, such as one of a later pass, which can be rendered like the parser's.
    ///
    /// ```
    /// let error = lr_runtime::ParseError::custom(4..5, "`y` is not defined");
    /// assert!(error.render("main.txt", "x = y").to_string().ends_with("1 | x = y\n  |     ^"));
    /// ```
    pub fn custom(span: impl Into<Span>, error: E) -> Self {
        Self::new(ErrorKind::Action(error), span.into())
    }
}

impl<E, L> ParseError<E, L> {
    /// Where the error is: the token, or for a failed action the whole alternative.
    pub fn span(&self) -> Span {
        self.0.details.span
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind<E, L> {
        &self.0.kind
    }

    /// The cause, by value: the way to get an action's error back.
    pub fn into_kind(self) -> ErrorKind<E, L> {
        self.0.kind
    }

    /// The names of exactly the tokens that could have come here, `end of input` last. There are
    /// none for a failed action or a full stack.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + '_ {
        self.0.details.expected.iter().copied()
    }

    /// The line and column, as the message gives them. There are none where the parser never saw
    /// the text.
    pub fn position(&self) -> Option<Position> {
        self.0.details.position
    }

    /// Where a closing token is expected, the token that opened its construct: the `(` for `)`. A
    /// parser of the user's own tokens gives none.
    pub fn opened_at(&self) -> Option<Span> {
        self.0.details.opener.as_ref().map(|&(span, _)| span)
    }

    /// Whether more text could mend the error, so that a REPL should read another line.
    pub fn is_incomplete(&self) -> bool {
        self.0.details.is_incomplete
    }

    /// The changes with which `recover` mended the error, in the order of the text. There are none
    /// from `parse`, for a failed action, or where an `error` alternative took over or part of what
    /// was already parsed had to be dropped.
    pub fn repair(&self) -> &[Edit] {
        &self.0.details.repair
    }

    pub(crate) fn new(kind: ErrorKind<E, L>, span: Span) -> Self {
        Self(Box::new(Contents { kind, details: Details { span, ..Details::default() } }))
    }

    pub(crate) fn with_kind(mut self, kind: ErrorKind<E, L>) -> Self {
        self.0.kind = kind;
        self
    }

    pub(crate) fn details(&mut self) -> &mut Details {
        &mut self.0.details
    }

    /// What an action is told of this error.
    pub(crate) fn info(&self, index: usize) -> ErrorInfo {
        let Contents { kind, details } = &*self.0;
        let message =
            Message::with(kind, details, |_| &"an action failed", |_| String::new()).to_string();
        ErrorInfo { span: details.span, message, expected: details.expected.clone(), index }
    }

    pub(crate) fn quoting(mut self, text: &str) -> Self {
        let Contents { kind, details } = &mut *self.0;
        let name =
            if let ErrorKind::UnexpectedToken { found } = kind { Some(*found) } else { None };
        details.quote = Some(shown_token(&text[details.span], name));
        details.next_character = text[details.span.end..].chars().next();
        self
    }

    pub(crate) fn located_in(mut self, text: &str) -> Self {
        self.0.details.position = Some(Position::of(text, shown_offset(text, self.span().start)));
        self
    }
}

impl<E: Display, L: Display> ParseError<E, L> {
    /// What is wrong, without the place: for a diagnostic that shows the place in its own way.
    ///
    /// This and [`render`](Self::render) also work where the lexer's error has only `Debug`.
    pub fn message(&self) -> impl Display + '_ {
        self.wording()
    }

    /// The message, the file name, line and column, and the source line with carets under the span.
    ///
    /// ```
    /// lr_runtime::lr_grammar! {
    ///     grammar Greeting;
    ///     skip " ";
    ///     pub rule greeting { "hello" "world" }
    /// }
    ///
    /// let text = "hello hello";
    /// let error = Greeting::greeting().parse(text).unwrap_err();
    /// assert_eq!(
    ///     error.render("greeting.txt", text).to_string(),
    ///     "error: expected `world`, found `hello`
    ///  --> greeting.txt:1:7
    ///   |
    /// 1 | hello hello
    ///   |       ^^^^^"
    /// );
    /// ```
    pub fn render<'a>(&'a self, file_name: impl Display + 'a, text: &'a str) -> impl Display + 'a {
        render::Rendered { message: self.wording(), file_name, text }
    }

    fn wording(&self) -> Message<'_> {
        Message::new(&self.0.kind, &self.0.details, L::to_string)
    }
}

#[doc(hidden)]
impl<E: Display, L: Debug> Contents<E, L> {
    pub fn message(&self) -> impl Display + '_ {
        self.wording()
    }

    pub fn render<'a>(&'a self, file_name: impl Display + 'a, text: &'a str) -> impl Display + 'a {
        render::Rendered { message: self.wording(), file_name, text }
    }

    fn wording(&self) -> Message<'_> {
        Message::new(&self.kind, &self.details, debug_reason)
    }
}

impl<E: Display, L: Debug> Display for ParseError<E, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = self.0.wording();
        match self.0.details.position {
            Some(Position { line, column }) => {
                write!(f, "{message} at line {line}, column {column}")
            }
            None => write!(f, "{message} at byte {}", self.span().start),
        }
    }
}

impl<E: Debug, L: Debug> Debug for ParseError<E, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseError")
            .field("kind", self.kind())
            .field("span", &core::ops::Range::from(self.span()))
            .field("expected", &self.0.details.expected)
            .finish_non_exhaustive()
    }
}

impl<E: Debug + Display, L: Debug> core::error::Error for ParseError<E, L> {}
