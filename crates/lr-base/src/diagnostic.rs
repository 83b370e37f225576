//! Errors and warnings about a grammar, as data.

/// Where something stands in the user's file, in units that its reader chose: bytes where the text
/// is at hand, and inside the compiler the numbers of Rust tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub start: usize,
    pub end: usize,
}

impl Place {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From the start of this place to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

/// A kind of warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    UnusedRules,
    UnusedTokens,
    UnusedPrecedence,
    UnreachableAlternatives,
    RegexInPlainString,
    OutrunScan,
    SkippedLineEnd,
    UnfoldedKeyword,
    UnusedPatterns,
    CommentInComment,
    HiddenKeyword,
    AmbiguousFork,
    /// In a yacc file, something that is likely a mistake, or is out of date.
    DubiousYacc,
    /// In a yacc file, a form that Bison refuses and another yacc reads.
    NotBison,
    /// In a LALRPOP file, something that the import marks, so that it does not compile.
    NotImported,
    /// In a LALRPOP file, something that behaves otherwise in the import.
    ImportDiffers,
}

impl Lint {
    /// Those that the macro can raise, and so all that `#[allow]` can name.
    pub const ALL: [Self; 12] = [
        Self::UnusedRules,
        Self::UnusedTokens,
        Self::UnusedPrecedence,
        Self::UnreachableAlternatives,
        Self::RegexInPlainString,
        Self::OutrunScan,
        Self::SkippedLineEnd,
        Self::UnfoldedKeyword,
        Self::UnusedPatterns,
        Self::CommentInComment,
        Self::HiddenKeyword,
        Self::AmbiguousFork,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::UnusedRules => "unused_rules",
            Self::UnusedTokens => "unused_tokens",
            Self::UnusedPrecedence => "unused_precedence",
            Self::UnreachableAlternatives => "unreachable_alternatives",
            Self::RegexInPlainString => "regex_in_plain_string",
            Self::OutrunScan => "outrun_scan",
            Self::SkippedLineEnd => "skipped_line_end",
            Self::UnfoldedKeyword => "unfolded_keyword",
            Self::UnusedPatterns => "unused_patterns",
            Self::CommentInComment => "comment_in_comment",
            Self::HiddenKeyword => "hidden_keyword",
            Self::AmbiguousFork => "ambiguous_fork",
            Self::DubiousYacc => "dubious_yacc",
            Self::NotBison => "not_bison",
            Self::NotImported => "not_imported",
            Self::ImportDiffers => "import_differs",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// A rule derives itself. The grammar can be studied, but its parser could loop.
    Cycle,
    /// An error that leaves the grammar good enough to study, run or convert.
    Conflict,
    Warning(Lint),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoteKind {
    Note,
    Help,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub place: Place,
    pub message: String,
    /// Each may have several lines.
    pub notes: Vec<(NoteKind, String)>,
}

impl Diagnostic {
    pub fn error(place: Place, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, place, message: message.into(), notes: Vec::new() }
    }

    pub fn warning(lint: Lint, place: Place, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning(lint), ..Self::error(place, message) }
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push((NoteKind::Note, text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.notes.push((NoteKind::Help, text.into()));
        self
    }

    /// Adds "did you mean", if there is a `suggestion`.
    pub fn suggest(self, suggestion: Option<&str>) -> Self {
        match suggestion {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    pub fn is_error(&self) -> bool {
        !matches!(self.severity, Severity::Warning(_))
    }

    /// Whether this keeps the grammar from being run or converted.
    pub fn is_fatal(&self) -> bool {
        matches!(self.severity, Severity::Error | Severity::Cycle)
    }
}
