//! Text that knows where in the file each part of it came from.

use std::ops::Range;

use lr_core::diagnostic::Place;

/// For offsets in the translation, in order, the place that the text from there on stands for.
#[derive(Clone, Default)]
pub struct SourceMap(Vec<(usize, Place)>);

impl SourceMap {
    pub fn source_of(&self, range: Range<usize>) -> Range<usize> {
        let at = |offset| {
            let index = self.0.partition_point(|it| it.0 <= offset).checked_sub(1);
            index.map_or(Place::default(), |it| self.0[it].1)
        };
        let (first, last) = (at(range.start), at(range.end.saturating_sub(1)));
        first.start..first.end.max(last.end)
    }
}

#[derive(Clone, Default)]
pub(super) struct Mapped {
    pub(super) text: String,
    pub(super) map: SourceMap,
}

impl Mapped {
    pub(super) fn new(text: &str, place: Place) -> Self {
        Self { text: text.to_owned(), map: SourceMap(vec![(0, place)]) }
    }

    /// What is pushed from now on stands for `place`.
    pub(super) fn at(&mut self, place: Place) -> &mut Self {
        self.map.0.push((self.text.len(), place));
        self
    }

    pub(super) fn push(&mut self, text: &str) -> &mut Self {
        self.text += text;
        self
    }

    pub(super) fn append(&mut self, other: &Self) -> &mut Self {
        self.map
            .0
            .extend(other.map.0.iter().map(|&(offset, place)| (self.text.len() + offset, place)));
        self.push(&other.text)
    }

    pub(super) fn join<'a>(
        &mut self,
        parts: impl IntoIterator<Item = &'a Self>,
        joint: &str,
    ) -> &mut Self {
        for (index, part) in parts.into_iter().enumerate() {
            self.push(if index == 0 { "" } else { joint }).append(part);
        }
        self
    }

    pub(super) fn enclosed(&self, [opener, closer]: [&str; 2], place: Place) -> Self {
        let mut whole = Self::new(opener, place);
        whole.append(self).at(place).push(closer);
        whole
    }
}
