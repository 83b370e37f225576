//! Edits to a yacc file.

use lr_core::diagnostic::Place;
use lr_core::explain::{Edit, Subject};
use lr_core::syntax::{AlternativeId, ConflictCounts, Dialect};
use lr_workbench::yacc::{self, Outline};

use super::{Change, Notation, alternative, each_after, lines};
use crate::source::SourceFile;

pub struct Yacc<'a> {
    text: &'a str,
    subject: Subject<'a>,
    outline: Outline,
}

impl<'a> Yacc<'a> {
    pub fn new(file: &'a SourceFile, subject: Subject<'a>) -> Self {
        Self { text: &file.text, subject, outline: yacc::read(&file.stem, &file.text).1.outline }
    }

    fn at(&self, place: Place) -> &str {
        &self.text[place.start..place.end]
    }

    fn add_line(&self, before: usize, mut new: String) -> Change {
        let Outline { lines: old, section, lacks_precedence, .. } = &self.outline;
        if let Some(members) = new.strip_prefix("%precedence").filter(|_| *lacks_precedence) {
            new = format!("%right{members}");
        }
        let neighbour = old.get(before).or(old.last());
        let is_among_rules = neighbour.is_some_and(|it| it.directive.start > section.start);
        match neighbour {
            None => lines::before(self.text, section.start, &new),
            Some(next) if before < old.len() => lines::before(
                self.text,
                next.directive.start,
                &(new + if is_among_rules { ";" } else { "" }),
            ),
            // The old line's `;` ends the last of the new ones.
            Some(last) if is_among_rules => Change::insert(last.end, format!("; {new}")),
            Some(last) => {
                let end = last.end + usize::from(self.text[last.end..].starts_with(';'));
                lines::after(self.text, last.directive.start..end, &new)
            }
        }
    }

    fn remove_alternative(&self, id: AlternativeId) -> Option<Change> {
        let own = self.outline.alternatives.get(&id)?;
        let range = match (self.at(own.opener), self.at(own.next)) {
            ("|", _) => own.opener.start..own.end,
            (_, "|") => own.opener.end..own.next.end,
            (_, ";") => own.opener.start..own.next.end,
            _ => own.opener.start..own.end,
        };
        Some(lines::remove(self.text, range))
    }

    /// A rule may come in several pieces, each with its name.
    fn remove_rule(&self, index: usize) -> Option<Vec<Change>> {
        let mut ranges: Vec<std::ops::Range<usize>> = Vec::new();
        for alternative in &self.subject.syntax.rules[index].alternatives {
            let own = self.outline.alternatives.get(&alternative.id)?;
            let end = if self.at(own.next) == ";" { own.next.end } else { own.end };
            match ranges.last_mut() {
                Some(last) if self.at(own.opener) == "|" => last.end = end,
                _ => ranges.push(own.opener.start..end),
            }
        }
        Some(ranges.into_iter().map(|range| lines::remove(self.text, range)).collect())
    }
}

impl Notation for Yacc<'_> {
    fn changes(&self, edit: &Edit) -> Option<Vec<Change>> {
        let spelled = || edit.spell(self.subject, Dialect::Yacc);
        Some(vec![match edit {
            Edit::AddLine { before, .. } => self.add_line(*before, spelled()),
            Edit::JoinLine { line, members } => {
                let line = self.outline.lines.get(*line)?;
                let at = if line.has_type { line.directive.end } else { line.end };
                Change::insert(at, each_after(" ", members))
            }
            Edit::MarkPrec(id, key) => {
                let own = alternative(self.subject.syntax, *id)?;
                match own.prec.as_ref().filter(|it| it.1 != own.place) {
                    Some((_, place)) => Change::replace(*place, key.to_string()),
                    None => {
                        let at = self.outline.alternatives.get(id)?.symbols_end;
                        let is_word = |it: char| it.is_alphanumeric() || "_.-".contains(it);
                        let gap = if self.text[at..].starts_with(is_word) { " " } else { "" };
                        Change::insert(at, format!(" %prec {key}{gap}"))
                    }
                }
            }
            Edit::UseAlgorithm(algorithm) => match self.outline.algorithm {
                Some(place) => Change::replace(place, algorithm.name().to_owned()),
                None => lines::before(self.text, self.outline.section.start, &spelled()),
            },
            Edit::Remove(id) => self.remove_alternative(*id)?,
            Edit::Share { dropped, .. } => return self.remove_rule(*dropped),
            Edit::Reorder(..) => return Some(Vec::new()),
            // The other yaccs have no GLR either.
            Edit::Fork(None) if !self.outline.lacks_precedence => {
                lines::before(self.text, self.outline.section.start, &spelled())
            }
            Edit::Prefer(..) | Edit::Inline(_) | Edit::Fork(_) | Edit::Priority(..) => return None,
        }])
    }

    /// A rule's first two alternatives would both take the `|` between them, and leave an empty one.
    fn can_combine(&self, edits: &[Edit]) -> bool {
        let removed = edits.iter().filter_map(|edit| match edit {
            Edit::Remove(id) => self.outline.alternatives.get(id),
            _ => None,
        });
        let mut firsts = removed.clone().filter(|it| self.at(it.opener) != "|");
        !firsts.any(|first| removed.clone().any(|it| it.opener == first.next))
    }

    fn expect(&self, counts: ConflictCounts) -> Vec<Change> {
        let numbers = self.outline.expected.iter().zip([counts.shift_reduce, counts.reduce_reduce]);
        let change = |((place, count), name): ((&Option<Place>, usize), &str)| match *place {
            Some(place) => Some(Change::replace(place, count.to_string())),
            None => (count > 0).then(|| {
                lines::before(self.text, self.outline.section.start, &format!("{name} {count}"))
            }),
        };
        numbers.zip(["%expect", "%expect-rr"]).filter_map(change).collect()
    }
}
