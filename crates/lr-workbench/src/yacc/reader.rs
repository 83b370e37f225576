//! The state of reading one yacc file, which its declarations and its rules share.

use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::limits;
use lr_core::syntax::{AlternativeId, Dialect, Name, Syntax};
use lr_core::util::{IdVec, Map, Set};

use super::code::Language;
use super::outline::Outline;
use super::scan::{Position, Scanner, Word};

pub(super) type Read<T> = Result<T, Diagnostic>;

/// What a yacc file has beyond its grammar.
#[derive(Default)]
pub struct Extras {
    /// The code of each alternative's action.
    pub(super) actions: IdVec<AlternativeId, Option<String>>,
    /// The function that each `%merge` names.
    pub(super) merges: Map<AlternativeId, String>,
    pub outline: Outline,
}

/// What the declarations say of names. Any of it may come after a name's first use.
#[derive(Default)]
pub(super) struct Declared<'t> {
    pub(super) tokens: Vec<Name>,
    pub(super) nonterminals: Vec<Name>,
    /// By `%type`, `%destructor` or `%printer`, which do not say what kind of symbol it is.
    pub(super) mentioned: Vec<Name>,
    pub(super) starts: Vec<Name>,
    /// The names in `%token` and `%nterm`, each of which should stand there once.
    pub(super) listed: Set<String>,
    /// From another spelling of a token to its name.
    pub(super) aliases: Map<String, String>,
    /// The tokens that have a string.
    pub(super) aliased: Set<String>,
    pub(super) numbers: Map<String, u32>,
    /// A number for each `<type>`, and that of each symbol's.
    pub(super) tags: Map<&'t str, usize>,
    pub(super) types: Map<String, usize>,
    /// The values of `%define`.
    pub(super) variables: Map<&'static str, String>,
    pub(super) has_no_default_prec: bool,
}

pub(super) struct Reader<'t> {
    pub(super) scanner: Scanner<'t>,
    pub(super) word: Word<'t>,
    pub(super) place: Place,
    /// Of the word before.
    pub(super) last_end: usize,
    pub(super) syntax: Syntax,
    pub(super) declared: Declared<'t>,
    pub(super) rule_indices: Map<String, usize>,
    pub(super) mid_rule_count: usize,
    /// The empty alternatives that lack `%empty`, and whether any has it.
    pub(super) unmarked_empties: Vec<Place>,
    pub(super) marks_empties: bool,
    pub(super) extras: Extras,
    word_count: usize,
    has_comma_in_declarations: bool,
}

impl<'t> Reader<'t> {
    pub(super) fn new(name: &str, text: &'t str, language: Language) -> Self {
        let place = Place::new(0, 0);
        let aliases = [("YYEOF", "$end"), ("YYerror", "error")];
        let declared = Declared {
            aliases: aliases.into_iter().map(|(alias, name)| (alias.into(), name.into())).collect(),
            aliased: ["error", "YYerror", "YYUNDEF"].map(String::from).into_iter().collect(),
            ..Declared::default()
        };
        Self {
            scanner: Scanner::new(text, language),
            word: Word::End,
            place,
            last_end: 0,
            syntax: Syntax::new(Dialect::Yacc, Name { text: name.to_owned(), place }),
            declared,
            rule_indices: Map::default(),
            mid_rule_count: 0,
            unmarked_empties: Vec::new(),
            marks_empties: false,
            extras: Extras::default(),
            word_count: 0,
            has_comma_in_declarations: false,
        }
    }

    /// Every yacc reads a comma as a space.
    pub(super) fn advance(&mut self) -> Read<()> {
        self.last_end = self.place.end;
        loop {
            (self.word, self.place) = self.scanner.next()?;
            self.word_count += 1;
            if self.word_count > limits::WORDS {
                return Err(limits::too_long(self.place));
            } else if self.extras.actions.len() > limits::PRODUCTIONS {
                return Err(limits::too_many_alternatives(self.place));
            } else if self.word != Word::Mark(',') {
                return Ok(());
            } else if self.scanner.position != Position::Declarations {
                self.warn("this comma is read as a space; a token with that text is `','`");
            } else if !std::mem::replace(&mut self.has_comma_in_declarations, true) {
                self.warn("commas between names are out of date; leave them out");
            }
        }
    }

    /// Steps over the current word if it is `word`.
    pub(super) fn skip(&mut self, word: &Word<'_>) -> Read<bool> {
        let is_there = self.word == *word;
        if is_there {
            self.advance()?;
        }
        Ok(is_there)
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        Diagnostic::error(self.place, format!("expected {what}"))
    }

    /// This and the next two are about the current word, and let reading go on.
    pub(super) fn error(&mut self, message: impl Into<String>) {
        self.scanner.findings.error(self.place, message);
    }

    pub(super) fn warn(&mut self, message: impl Into<String>) {
        self.scanner.findings.warn(self.place, message);
    }

    pub(super) fn foreign(&mut self, form: &str) {
        self.scanner.findings.foreign(self.place, form);
    }
}

pub(super) fn is_quoted(name: &str) -> bool {
    name.starts_with(['\'', '"'])
}
