//! Edits inside `lr_grammar! { … }`. The syntax tree has the places of names and symbols, and the
//! tokens around those tell where a declaration starts and ends.

use std::ops::Range;

use lr_core::diagnostic::Place;
use lr_core::explain::{Edit, Subject};
use lr_core::syntax::{Algorithm, AlternativeId, ConflictCounts, Dialect};
use proc_macro2::{Delimiter, TokenTree};

use super::{Change, Notation, alternative, each_after, lines};
use crate::find;
use crate::source::SourceFile;

pub struct Rust<'a> {
    text: &'a str,
    subject: Subject<'a>,
    body: Tokens,
}

/// The tokens directly inside one pair of brackets.
#[derive(Default)]
struct Tokens(Vec<TokenTree>);

impl Tokens {
    fn range(&self, index: usize) -> Option<Range<usize>> {
        Some(self.0.get(index)?.span().byte_range())
    }

    fn containing(&self, offset: usize) -> Option<usize> {
        self.0.iter().position(|it| it.span().byte_range().contains(&offset))
    }

    fn is_mark(&self, index: usize, mark: char) -> bool {
        matches!(self.0.get(index), Some(TokenTree::Punct(it)) if it.as_char() == mark)
    }

    fn inside(&self, index: usize, delimiter: Delimiter) -> Option<Self> {
        match self.0.get(index)? {
            TokenTree::Group(it) if it.delimiter() == delimiter => {
                Some(Self(it.stream().into_iter().collect()))
            }
            _ => None,
        }
    }

    fn is_word(&self, index: usize, word: &str) -> bool {
        matches!(self.0.get(index), Some(TokenTree::Ident(it)) if it == word)
    }

    /// Of the declaration in which `place` follows the keyword: its `pub`, or else that keyword.
    fn declaration(&self, place: Place) -> Option<usize> {
        let keyword = self.containing(place.start)?.checked_sub(1)?;
        let is_restricted =
            keyword > 0 && self.inside(keyword - 1, Delimiter::Parenthesis).is_some();
        let visibility = keyword.checked_sub(1 + usize::from(is_restricted));
        Some(visibility.filter(|&it| self.is_word(it, "pub")).unwrap_or(keyword))
    }

    /// The first of the attributes and doc comments before `index`.
    fn with_attributes(&self, mut index: usize) -> usize {
        while index >= 2 && self.is_mark(index - 2, '#') {
            index -= 2;
        }
        index
    }

    /// The end of `mark` if it comes right after `index`, or else of that token.
    fn end_with(&self, index: usize, mark: char) -> Option<usize> {
        Some(self.range(index + usize::from(self.is_mark(index + 1, mark)))?.end)
    }
}

impl<'a> Rust<'a> {
    pub fn new(file: &'a SourceFile, subject: Subject<'a>) -> Self {
        let tokens = find::tokens(&file.text).unwrap_or_default();
        let name = subject.syntax.header.name.place.start;
        let mut bodies = find::invocations(tokens, &file.macro_names).into_iter();
        let body = bodies.find(|it| it.span().byte_range().contains(&name));
        let body = body.map(|it| Tokens(it.stream().into_iter().collect())).unwrap_or_default();
        Self { text: &file.text, subject, body }
    }

    /// With its attributes.
    fn start_of(&self, place: Place) -> Option<usize> {
        Some(self.body.range(self.body.with_attributes(self.body.declaration(place)?))?.start)
    }

    fn add_line(&self, before: usize, new: &str) -> Option<Change> {
        let syntax = self.subject.syntax;
        match (syntax.precedence.get(before), syntax.precedence.last()) {
            (Some(next), _) => {
                Some(lines::before(self.text, self.start_of(next.members.first()?.1)?, new))
            }
            (None, Some(last)) => {
                let end =
                    self.body.end_with(self.body.containing(last.members.last()?.1.start)?, ';')?;
                Some(lines::after(self.text, self.start_of(last.members.first()?.1)?..end, new))
            }
            (None, None) => Some(lines::before(
                self.text,
                self.start_of(syntax.rules.first()?.name.place)?,
                new,
            )),
        }
    }

    fn use_algorithm(&self, algorithm: Algorithm, attribute: &str) -> Option<Change> {
        let header = self.body.declaration(self.subject.syntax.header.name.place)?;
        let attributes =
            (0..header).filter_map(|index| self.body.inside(index, Delimiter::Bracket));
        Some(match { attributes }.find(|it| it.is_word(0, "algorithm")) {
            Some(old) => {
                let range = old.inside(1, Delimiter::Parenthesis)?.range(0)?;
                Change { range, text: algorithm.name().to_owned() }
            }
            None => lines::before(self.text, self.body.range(header)?.start, attribute),
        })
    }

    fn remove_alternative(&self, id: AlternativeId) -> Option<Change> {
        let own = alternative(self.subject.syntax, id)?;
        let rule = self.body.inside(self.body.containing(own.place.start)?, Delimiter::Brace)?;
        let start = rule.range(rule.with_attributes(rule.containing(own.place.start)?))?.start;
        let last = own.action.as_ref().map_or(own.place, |it| it.place);
        Some(lines::remove(self.text, start..rule.end_with(rule.containing(last.end - 1)?, ',')?))
    }

    fn remove_rule(&self, index: usize) -> Option<Change> {
        let rule = &self.subject.syntax.rules[index];
        let body = self.body.containing(rule.alternatives.first()?.place.start)?;
        Some(lines::remove(
            self.text,
            self.start_of(rule.name.place)?..self.body.end_with(body, ';')?,
        ))
    }
}

impl Notation for Rust<'_> {
    fn changes(&self, edit: &Edit) -> Option<Vec<Change>> {
        let syntax = self.subject.syntax;
        let spelled = || edit.spell(self.subject, Dialect::Inline);
        Some(vec![match edit {
            Edit::AddLine { before, .. } => self.add_line(*before, &spelled())?,
            Edit::JoinLine { line, members } => Change::insert(
                syntax.precedence[*line].members.last()?.1.end,
                each_after(" ", members),
            ),
            Edit::MarkPrec(id, key) => {
                let own = alternative(syntax, *id)?;
                match own.prec {
                    Some((_, place)) => Change::replace(place, key.to_string()),
                    None => Change::insert(own.place.start, format!("#[prec({key})] ")),
                }
            }
            Edit::Prefer(id, preference, tokens) => {
                let (own, listed) = (alternative(syntax, *id)?, each_after(", ", tokens));
                match own.prefer_on.iter().rfind(|it| it.2 == *preference && !tokens.is_empty()) {
                    Some((_, last, _)) => Change::insert(last.end, listed),
                    None => Change::insert(
                        own.place.start,
                        format!("#[prefer({}{listed})] ", preference.keyword()),
                    ),
                }
            }
            Edit::Fork(Some(id)) => {
                Change::insert(alternative(syntax, *id)?.place.start, "#[fork] ".to_owned())
            }
            Edit::Fork(None) => {
                let header = self.body.declaration(syntax.header.name.place)?;
                lines::before(self.text, self.body.range(header)?.start, &spelled())
            }
            Edit::Inline(rule) => {
                let start =
                    self.body.range(self.body.declaration(syntax.rules[*rule].name.place)?)?.start;
                lines::before(self.text, start, "#[inline]")
            }
            Edit::UseAlgorithm(algorithm) => self.use_algorithm(*algorithm, &spelled())?,
            Edit::Remove(id) => self.remove_alternative(*id)?,
            Edit::Share { dropped, .. } => self.remove_rule(*dropped)?,
            Edit::Reorder(..) => return Some(Vec::new()),
            Edit::Priority(..) => return None,
        }])
    }

    fn expect(
        &self,
        ConflictCounts { shift_reduce, reduce_reduce }: ConflictCounts,
    ) -> Vec<Change> {
        let counts = format!("shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce}");
        let old = self.subject.syntax.header.expected_conflicts;
        Vec::from_iter(old.map(|(_, place)| Change::replace(place, counts)))
    }
}
