//! A place in the lexemes of a file, and the comments that nothing has claimed yet.

use std::collections::VecDeque;

use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::syntax::Name;

use crate::lalrpop::ast::{Code, Comments};
use crate::lalrpop::budget::Fallible;
use crate::lalrpop::scan::{self, Kind, Lexeme};

pub(super) struct Cursor<'t> {
    text: &'t str,
    lexemes: Vec<Lexeme<'t>>,
    pub(super) position: usize,
    comments: VecDeque<Lexeme<'t>>,
    /// Those that stood inside the construct that is being read.
    passed_comments: Vec<String>,
    line_starts: Vec<usize>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(text: &'t str) -> Fallible<Self> {
        let (comments, lexemes): (Vec<_>, _) =
            scan::file(text)?.into_iter().partition(|it| it.kind == Kind::Comment);
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|it| it.0 + 1));
        Ok(Self {
            text,
            lexemes,
            position: 0,
            comments: comments.into(),
            passed_comments: Vec::new(),
            line_starts: line_starts.collect(),
            warnings: Vec::new(),
        })
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<Lexeme<'t>> {
        self.lexemes.get(self.position + ahead).copied()
    }

    pub(super) fn here(&self) -> Place {
        self.peek(0).map_or(Place::new(self.text.len(), self.text.len()), |it| it.place)
    }

    pub(super) fn place_since(&self, start: usize) -> Place {
        match &self.lexemes[start..self.position] {
            [] => self.here(),
            all => all[0].place.to(all[all.len() - 1].place),
        }
    }

    /// Whether no space stands before the next lexeme.
    pub(super) fn is_joined(&self) -> bool {
        self.position > 0 && self.lexemes[self.position - 1].place.end == self.here().start
    }

    /// Whether the next lexemes are just `wanted`, with no space between them.
    pub(super) fn at(&self, wanted: &str) -> bool {
        self.count_of(wanted).is_some()
    }

    fn count_of(&self, wanted: &str) -> Option<usize> {
        let start = self.here().start;
        self.text[start..].starts_with(wanted).then_some(())?;
        let mut next = self.lexemes[self.position..].iter().take(wanted.len());
        Some(1 + next.position(|it| it.place.end == start + wanted.len())?)
    }

    pub(super) fn eat(&mut self, wanted: &str) -> bool {
        self.count_of(wanted).inspect(|count| self.position += count).is_some()
    }

    pub(super) fn expect(&mut self, wanted: &str) -> Fallible<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("`{wanted}`"))) }
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = self.peek(0).map_or("the end of the file".to_owned(), |it| {
            format!("`{}`", String::from_iter(it.text.chars().take(40)))
        });
        Diagnostic::error(self.here(), format!("expected {what}, found {found}"))
    }

    /// Reads items up to and including `closer`.
    pub(super) fn list<T>(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(closer) {
            items.push(item(self)?);
            self.expect_comma_or(closer)?;
        }
        Ok(items)
    }

    /// Leaves the `closer`.
    pub(super) fn expect_comma_or(&mut self, closer: &str) -> Fallible<()> {
        match self.eat(",") || self.at(closer) {
            true => Ok(()),
            false => Err(self.expected(&format!("`,` or `{closer}`"))),
        }
    }

    pub(super) fn name(&mut self) -> Option<Name> {
        let Lexeme { kind, text, place } = self.peek(0)?;
        let text = match kind {
            Kind::Word if !text.starts_with(char::is_numeric) => text,
            Kind::Backticks => text.trim_matches('`'),
            _ => return None,
        };
        self.position += 1;
        Some(Name { text: text.to_owned(), place })
    }

    pub(super) fn expect_name(&mut self, what: &str) -> Fallible<Name> {
        self.name().ok_or_else(|| self.expected(what))
    }

    /// The value of a string or a raw string, as `wanted`, if one comes next.
    pub(super) fn string(&mut self, wanted: Kind) -> Fallible<Option<Name>> {
        let Some(Lexeme { text, place, .. }) = self.peek(0).filter(|it| it.kind == wanted) else {
            return Ok(None);
        };
        let literal = syn::parse_str::<syn::LitStr>(&text.replace("\r\n", "\n")).map_err(|_| {
            Diagnostic::error(place, "this is not a valid string")
                .help("look for an unknown escape; a regex is written as `r\"…\"`")
        })?;
        self.position += 1;
        Ok(Some(Name { text: literal.value(), place }))
    }

    pub(super) fn expect_string(&mut self) -> Fallible<Name> {
        self.string(Kind::String)?.ok_or_else(|| self.expected("a string"))
    }

    /// Moves to the first of `ends` outside brackets, or to the bracket that closes all this.
    fn skip_to(&mut self, ends: &[&str], counts_angles: bool) {
        let (mut brackets, mut angles) = (0, 0usize);
        while let Some(next) = self.peek(0) {
            let is_outside = brackets == 0 && (angles == 0 || next.text == ";");
            if brackets + next.nesting() < 0 || is_outside && ends.contains(&next.text) {
                return;
            }
            brackets += next.nesting();
            if counts_angles && brackets == 0 && !self.at("->") {
                angles = (angles + usize::from(next.text == "<"))
                    .saturating_sub((next.text == ">").into());
            }
            self.position += if self.at("->") { 2 } else { 1 };
        }
    }

    /// A type or a bound, on one line.
    pub(super) fn expect_type(&mut self, ends: &[&str]) -> Fallible<Code> {
        let start = self.position;
        self.skip_to(&[ends, &[";"]].concat(), true);
        if self.position == start {
            return Err(self.expected("a type"));
        }
        Ok(Code { text: self.line_since(start), place: self.place_since(start) })
    }

    /// The lexemes since `start`, with one space for each gap.
    pub(super) fn line_since(&self, start: usize) -> String {
        let mut line = String::new();
        for index in start..self.position {
            let has_gap = index > start
                && self.lexemes[index - 1].place.end < self.lexemes[index].place.start;
            line.extend([if has_gap { " " } else { "" }, self.lexemes[index].text]);
        }
        line
    }

    /// The Rust up to one of `ends`, with its comments. It may be empty.
    pub(super) fn code(&mut self, ends: &[&str]) -> Code {
        let start = self.position;
        self.pass_comments();
        self.skip_to(ends, false);
        let place = self.place_since(start);
        if self.position == start {
            return Code { text: String::new(), place };
        }
        while self.comments.front().is_some_and(|it| it.place.start < place.end) {
            self.comments.pop_front();
        }
        Code { text: self.unindented(place), place }
    }

    fn unindented(&self, Place { start, end }: Place) -> String {
        let text = self.text[start..end].replace("\r\n", "\n");
        if !text.contains('\n') {
            return text;
        }
        let line = self.line_starts[self.line_starts.partition_point(|&it| it <= start) - 1];
        let lines = scan::lines(&text);
        let later = lines[1..].iter().filter(|it| !it.trim().is_empty());
        let least =
            later.map(|it| indentation(it)).fold(indentation(&self.text[line..start]), usize::min);
        let shifted = lines[1..].iter().map(|line| match line.trim_start() {
            "" => "\n".to_owned(),
            rest => format!("\n{}{rest}", " ".repeat(indentation(line) - least)),
        });
        [lines[0].to_owned()].into_iter().chain(shifted).collect()
    }

    fn pass_comments(&mut self) {
        while let Some(&comment) =
            self.comments.front().filter(|it| it.place.start < self.here().start)
        {
            self.comments.pop_front();
            self.pass_blank_line(comment.place.start);
            self.passed_comments.push(self.unindented(comment.place));
        }
    }

    fn pass_blank_line(&mut self, offset: usize) {
        let before = &self.text[..offset];
        if before[before.trim_end().len()..].matches('\n').count() > 1 {
            self.passed_comments.push(String::new());
        }
    }

    /// The comments and blank lines before the next lexeme.
    pub(super) fn comments_above(&mut self) -> Vec<String> {
        self.pass_comments();
        self.pass_blank_line(self.here().start);
        std::mem::take(&mut self.passed_comments)
    }

    /// At the end of a construct: those `above` it, those inside it, and one on its last line.
    pub(super) fn comments_of(&mut self, mut above: Vec<String>) -> Comments {
        let (end, next) =
            (self.place_since(self.position.saturating_sub(1)).end, self.here().start);
        above.append(&mut self.passed_comments);
        let mut beside = None;
        while let Some(&Lexeme { place, .. }) = self.comments.front() {
            if place.start < end {
                above.push(self.unindented(place));
            } else if beside.is_none()
                && place.start < next
                && !self.text[end..place.end].contains('\n')
            {
                beside = Some(self.unindented(place));
            } else {
                break;
            }
            self.comments.pop_front();
        }
        Comments { above, beside }
    }
}

fn indentation(line: &str) -> usize {
    let blanks = line.chars().take_while(|it| it.is_whitespace());
    blanks.map(|it| if it == '\t' { 4 } else { 1 }).sum()
}
