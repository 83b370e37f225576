//! The input of a parser.

use std::ffi::c_char;

/// A text with a zero byte after it, which a re2c lexer needs in place of a check on every byte.
/// It is leaked, so that values which borrow from it need no lifetime of their own.
#[derive(Clone, Copy)]
pub struct Text {
    body: &'static str,
    terminated: &'static str,
}

/// The entry point of a parser in C. It reads `length` bytes and the zero byte after them, and
/// returns zero if it has set `result`.
pub(crate) type CParser<T> =
    unsafe extern "C" fn(text: *const c_char, length: usize, result: &mut T) -> i32;

impl Text {
    pub fn new(text: impl Into<String>) -> Self {
        let terminated: &'static str = (text.into() + "\0").leak();
        Self { body: &terminated[..terminated.len() - 1], terminated }
    }

    #[inline]
    pub fn str(self) -> &'static str {
        self.body
    }

    pub(crate) fn parse_in_c<T: Default>(self, parser: CParser<T>) -> Result<T, String> {
        let mut result = T::default();
        // SAFETY: `terminated` is the body and a zero byte.
        match unsafe { parser(self.terminated.as_ptr().cast(), self.body.len(), &mut result) } {
            0 => Ok(result),
            status => Err(format!("yyparse returned {status}")),
        }
    }
}
