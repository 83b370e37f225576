//! Doing what a help says, as a user would.

use lr_core::diagnostic::{Diagnostic, NoteKind};
use lr_core::explain::{Edit, Fix};
use lr_core::syntax::Syntax;
use lr_core::util::Id;

use crate::harness::Seen;
use crate::source::Source;

/// Pastes the fix of this index in `error`. Also gives the alternatives that were removed.
pub fn mend(
    source: &Source,
    syntax: &Syntax,
    fix: &Fix,
    error: &Diagnostic,
    index: usize,
    seen: &mut Seen,
) -> (Source, Vec<usize>) {
    let mut helps =
        error.notes.iter().filter(|(kind, text)| *kind == NoteKind::Help && text.contains('\n'));
    let lines: Vec<&str> =
        helps.nth(index).into_iter().flat_map(|(_, text)| text.lines().skip(1)).collect();
    let (mut mended, mut removed) = (source.clone(), Vec::new());
    for (index, edit) in fix.edits.iter().enumerate() {
        let (event, alternative) = match edit {
            Edit::AddLine { .. } => ("line", None),
            Edit::JoinLine { .. } => ("join", None),
            Edit::MarkPrec(id, _) => ("prec", Some(id.index())),
            Edit::Prefer(id, _, tokens) => {
                (if tokens.is_empty() { "prefer" } else { "listed" }, Some(id.index()))
            }
            Edit::Fork(id) => ("fork", id.map(Id::index)),
            Edit::Priority(..) => panic!("a priority is no whole fix"),
            Edit::Inline(_) => ("inline", None),
            Edit::UseAlgorithm(_) => ("algorithm", None),
            Edit::Remove(id) => ("remove", Some(id.index())),
            Edit::Reorder(id, _) => ("reorder", Some(id.index())),
            Edit::Share { .. } => ("share", None),
        };
        seen.note(event, true);
        match *edit {
            Edit::Remove(_) => removed.extend(alternative),
            Edit::Share { kept, dropped } => {
                removed.extend(syntax.rules[dropped].alternatives.iter().map(|it| it.id.index()));
                mended.rename(&syntax.rules[dropped].name.text, &syntax.rules[kept].name.text);
            }
            _ => mended.paste(lines[index], alternative),
        }
    }
    mended.remove(&removed);
    (mended, removed)
}
