//! Where the parts of a yacc file stand, for those who edit it.

use lr_core::diagnostic::Place;
use lr_core::syntax::AlternativeId;
use lr_core::util::Map;

#[derive(Default)]
pub struct Outline {
    /// The first `%%`.
    pub section: Place,
    /// One for each precedence line.
    pub lines: Vec<Line>,
    /// The value of `%define lr.type`.
    pub algorithm: Option<Place>,
    /// The numbers after `%expect` and `%expect-rr`.
    pub expected: [Option<Place>; 2],
    /// Mid-rule actions have none.
    pub alternatives: Map<AlternativeId, Extent>,
    /// Whether the file is for a yacc that lacks Bison's `%precedence`.
    pub lacks_precedence: bool,
}

pub struct Line {
    pub directive: Place,
    pub end: usize,
    /// A `<type>` would cover a member that is added at the end.
    pub has_type: bool,
}

#[derive(Clone, Copy)]
pub struct Extent {
    /// The rule's name with its colon, or the `|`.
    pub opener: Place,
    /// After the last symbol and its `[name]`.
    pub symbols_end: usize,
    pub end: usize,
    /// The `|` that goes on with its rule, even after a `;`, or else the word after it.
    pub next: Place,
}
