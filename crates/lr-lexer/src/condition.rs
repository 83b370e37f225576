//! What a pattern may ask about the text around it.

use regex_syntax::hir::Look;

use lr_base::grammar::TokenId;
use lr_base::util::define_id;

define_id!(pub ConditionId);
define_id! {
    /// A look-ahead's pattern, which has a start of its own in the DFA.
    pub ProbeId
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    TextStart,
    TextEnd,
    LineStart,
    LineEnd,
    /// `cases` has a bit for each case in which it holds. A word character before the place counts
    /// two, and one after it counts one.
    Word {
        cases: u8,
        is_unicode: bool,
    },
    Ahead(ProbeId),
    /// The token before is one of these.
    After(Vec<TokenId>),
}

/// A condition, and where it must hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Question {
    pub condition: ConditionId,
    /// At the token's start, and not at the place that the DFA has reached.
    pub is_at_start: bool,
}

impl Condition {
    pub(crate) fn of(look: Look) -> Self {
        let (cases, is_unicode) = match look {
            Look::Start => return Self::TextStart,
            Look::End => return Self::TextEnd,
            Look::StartLF | Look::StartCRLF => return Self::LineStart,
            Look::EndLF | Look::EndCRLF => return Self::LineEnd,
            Look::WordAscii => (0b0110, false),
            Look::WordUnicode => (0b0110, true),
            Look::WordAsciiNegate => (0b1001, false),
            Look::WordUnicodeNegate => (0b1001, true),
            Look::WordStartAscii => (0b0010, false),
            Look::WordStartUnicode => (0b0010, true),
            Look::WordEndAscii => (0b0100, false),
            Look::WordEndUnicode => (0b0100, true),
            Look::WordStartHalfAscii => (0b0011, false),
            Look::WordStartHalfUnicode => (0b0011, true),
            Look::WordEndHalfAscii => (0b0101, false),
            Look::WordEndHalfUnicode => (0b0101, true),
        };
        Self::Word { cases, is_unicode }
    }

    pub fn describe(&self) -> &'static str {
        match self {
            Self::TextStart => "the start of the text",
            Self::TextEnd => "the end of the text",
            Self::LineStart => "the start of a line",
            Self::LineEnd => "the end of a line",
            Self::Word { .. } => "a word boundary",
            Self::Ahead(_) => "look-ahead",
            Self::After(_) => "the token before",
        }
    }
}
