//! From the edits of a fix to changes in the text of a file.

mod lalrpop;
mod lines;
mod rust;
mod yacc;

use std::ops::Range;

use lr_core::diagnostic::Place;
use lr_core::explain::{Edit, Fix, Subject, rename};
use lr_core::syntax::{Alternative, AlternativeId, ConflictCounts, Syntax, TokenKey};

use crate::decode::{self, Spot};
use crate::source::{Format, SourceFile};

/// New text for a range of [`SourceFile::text`], or of the file's bytes.
pub struct Change {
    pub range: Range<usize>,
    pub text: String,
}

impl Change {
    fn insert(at: usize, text: String) -> Self {
        Self { range: at..at, text }
    }

    fn replace(place: Place, text: String) -> Self {
        Self { range: place.start..place.end, text }
    }
}

/// How one kind of file spells what differs between the kinds.
trait Notation {
    fn changes(&self, edit: &Edit) -> Option<Vec<Change>>;
    fn expect(&self, counts: ConflictCounts) -> Vec<Change>;

    /// Whether the changes for each of `edits` are still right beside the others.
    fn can_combine(&self, _edits: &[Edit]) -> bool {
        true
    }
}

pub struct Editor<'a> {
    file: &'a SourceFile,
    subject: Subject<'a>,
    notation: Box<dyn Notation + 'a>,
}

impl<'a> Editor<'a> {
    pub fn new(file: &'a SourceFile, subject: Subject<'a>) -> Self {
        let notation: Box<dyn Notation> = match file.format {
            Format::Yacc => Box::new(yacc::Yacc::new(file, subject)),
            Format::Lalrpop => Box::new(lalrpop::Lalrpop { text: &file.text, subject }),
            Format::Rust => Box::new(rust::Rust::new(file, subject)),
        };
        Self { file, subject, notation }
    }

    /// In the file's bytes, in order and apart. Nothing, if the user would have more to do.
    pub fn changes(&self, fix: &Fix) -> Option<Vec<Change>> {
        let Subject { syntax, settled, .. } = self.subject;
        let mut changes = Vec::new();
        for edit in (fix.is_whole && self.notation.can_combine(&fix.edits)).then_some(&fix.edits)? {
            changes.extend(self.notation.changes(edit)?);
            changes.extend(self.of_symbols(edit)?);
        }
        // A count that was right must stay right.
        if let Some((expected, _)) = syntax.header.expected_conflicts
            && expected != fix.left
            && (expected == settled.counts() || fix.mends_all())
        {
            changes.extend(self.notation.expect(fix.left));
        }
        changes.sort_by_key(|it| (it.range.start, it.range.end));
        let mut joined: Vec<Change> = Vec::new();
        for change in changes {
            match joined.last_mut() {
                Some(last) if change.range.start <= last.range.end => {
                    last.range.end = last.range.end.max(change.range.end);
                    last.text += &change.text;
                }
                _ => joined.push(change),
            }
        }
        Some(self.on_disk(joined))
    }

    /// The part of an edit that is the same in Rust and yacc.
    fn of_symbols(&self, edit: &Edit) -> Option<Vec<Change>> {
        let (syntax, text) = (self.subject.syntax, &self.file.text);
        let mut changes = Vec::new();
        match edit {
            Edit::Reorder(id, symbols) => {
                for (old, new) in alternative(syntax, *id)?.symbols.iter().zip(symbols) {
                    let spelled = text.get(new.place.start..new.place.end)?.to_owned();
                    // `item","list` needs no spaces, but `list item` does.
                    let is_word = |it: char| it.is_alphanumeric() || it == '_';
                    let gap = if text[old.place.end..].starts_with(is_word) { " " } else { "" };
                    changes.push(Change::replace(old.place, spelled + gap));
                }
            }
            Edit::Share { kept, dropped } => {
                let [kept, dropped] = [kept, dropped].map(|&index| &syntax.rules[index].name);
                let is_raw = text.get(kept.place.start..)?.starts_with("r#");
                let name = format!("{}{}", if is_raw { "r#" } else { "" }, kept.text);
                for (_, user) in syntax.alternatives().filter(|it| it.0.name.text != dropped.text) {
                    rename(&mut user.symbols.clone(), &dropped.text, &kept.text, &mut |symbol| {
                        changes.push(Change::replace(symbol.place, name.clone()))
                    });
                }
            }
            _ => {}
        }
        Some(changes)
    }

    fn on_disk(&self, changes: Vec<Change>) -> Vec<Change> {
        let ends: Vec<usize> =
            changes.iter().flat_map(|it| [it.range.start, it.range.end]).collect();
        let spots = decode::spots(&self.file.bytes, &ends);
        let change = |(change, spots): (Change, &[Spot])| Change {
            range: spots[0].offset..spots[1].offset,
            text: change.text.replace('\n', spots[0].line_end),
        };
        changes.into_iter().zip(spots.chunks(2)).map(change).collect()
    }
}

fn alternative(syntax: &Syntax, id: AlternativeId) -> Option<&Alternative> {
    syntax.alternatives().map(|(_, it)| it).find(|it| it.id == id)
}

/// Each of `keys`, after `separator`.
fn each_after(separator: &str, keys: &[TokenKey]) -> String {
    keys.iter().map(|key| format!("{separator}{key}")).collect()
}
