//! The places beside its own that an error points at.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::details::Details;
use crate::data::Span;

/// In the order of the text.
pub(super) fn secondary_labels(details: &Details) -> Vec<(Span, String)> {
    let mut labels = Vec::new();
    if let Some((span, opener)) = &details.opener {
        labels.push((*span, format!("to close {opener}")));
    }
    if let Some(edit) = details.repair.first().filter(|edit| edit.is_early) {
        let text = match edit.tokens[..] {
            [keyword] if edit.is_respelling => format!("did you mean {keyword}?"),
            [_, ..] if edit.span.start == edit.span.end => format!("{edit} here"),
            _ => format!("{edit}"),
        };
        let index = labels.iter().filter(|(span, _)| span.start <= edit.span.start).count();
        labels.insert(index, (edit.span, text));
    }
    labels
}
