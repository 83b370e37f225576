//! Reading a regex with its pieces and look-ahead, which `regex-syntax` does not know.
//!
//! Where that parser stops at `(?&`, `(?=` or `(?!`, the third character is changed to `:`, so that
//! it reads a plain group and no offset moves. Those groups are then rewritten in the tree.

use regex_syntax::ast::{self, AssertionKind, Ast, GroupKind};
use regex_syntax::hir::{self, Capture, Hir};

use lr_base::diagnostic::{Diagnostic, Lint, Place};
use lr_base::limits;
use lr_base::syntax::Piece;
use lr_base::util::{CollectVec, closest, escaped};

/// What a capture stands for, by an index that no group of the user's has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Ahead,
    NotAhead,
    /// Around `\A` or `\z`, which `^` and `$` would otherwise look like.
    Spelled,
}

impl Mark {
    fn group(self) -> GroupKind {
        GroupKind::CaptureIndex(u32::MAX - self as u32)
    }

    pub(crate) fn of(capture: &Capture) -> Option<Self> {
        let all = [Self::Ahead, Self::NotAhead, Self::Spelled];
        all.get((u32::MAX - capture.index) as usize).copied()
    }
}

/// The error is `None` where it is reported elsewhere, as a broken piece's is at its declaration.
pub(crate) type Read<T> = Result<T, Option<Diagnostic>>;

pub(crate) struct Reader<'s> {
    pieces: &'s [Piece],
    is_used: Vec<bool>,
    /// The pieces that are being written out, outermost first.
    open: Vec<usize>,
    /// The pieces whose check failed.
    broken: Vec<usize>,
    /// How many of `open` there were when the pattern at `place` began.
    outside: usize,
    place: Place,
    steps: usize,
}

impl<'s> Reader<'s> {
    /// Reports each piece's own errors.
    pub(crate) fn new(pieces: &'s [Piece], errors: &mut Vec<Diagnostic>) -> Self {
        let mut reader = Self {
            pieces,
            is_used: vec![false; pieces.len()],
            open: Vec::new(),
            broken: Vec::new(),
            outside: 1,
            place: Place::default(),
            steps: 0,
        };
        for (index, piece) in pieces.iter().enumerate() {
            reader.open = vec![index];
            if reader.find(&piece.name.text) != Some(index) {
                let message = format!("the pattern `{}` is declared twice", piece.name.text);
                errors.push(Diagnostic::error(piece.name.place, message));
            } else if let Err(error) = reader.read(&regex_of(piece), piece.text.place) {
                errors.extend(error);
                reader.broken.push(index);
            }
        }
        Self { is_used: vec![false; pieces.len()], open: Vec::new(), outside: 0, ..reader }
    }

    pub(crate) fn read(&mut self, regex: &str, place: Place) -> Read<Hir> {
        self.place = place;
        let tree = self.written_out(regex, 0)?;
        hir::translate::Translator::new().translate(regex, &tree).map_err(|fault| {
            // A span may be one of a piece's, in another text.
            let span = Some(fault.span()).filter(|_| !regex.contains("(?&"));
            Some(match fault.kind() {
                hir::ErrorKind::InvalidUtf8 => Diagnostic::error(place, "this regex can match invalid UTF-8")
                    .help("the text is a `str`: drop `(?-u)`, and write `[0-9A-Za-z_]` or `[[:ascii:]]` where ASCII is meant"),
                cause => pictured(place, format!("bad regex: {cause}"), regex, span),
            })
        })
    }

    pub(crate) fn unused(&self) -> Vec<Diagnostic> {
        let lint = Lint::UnusedPatterns;
        let pieces = self.pieces.iter().zip(&self.is_used);
        let unused =
            pieces.filter(|(piece, is_used)| !**is_used && !piece.allowed.lints.contains(&lint));
        let warning = |(Piece { name, .. }, _): (&Piece, _)| {
            Diagnostic::warning(
                lint,
                name.place,
                format!("the pattern `{}` is never used", name.text),
            )
            .note(format!("a pattern is no token: a regex uses it as `(?&{})`", name.text))
        };
        unused.map(warning).collect_vec()
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.pieces.iter().position(|piece| piece.name.text == name)
    }

    /// An error inside a piece is reported where that piece is checked by itself.
    fn fault(&self, message: String, regex: &str, span: &ast::Span) -> Option<Diagnostic> {
        (self.open.len() == self.outside).then(|| pictured(self.place, message, regex, Some(span)))
    }

    fn spend(&mut self, steps: usize) -> Read<()> {
        let was_within = self.steps <= limits::PATTERN_STEPS;
        self.steps += steps;
        let message = "the patterns are too large once their pieces are written out";
        match self.steps > limits::PATTERN_STEPS {
            true => Err(was_within.then(|| Diagnostic::error(self.place, message))),
            false => Ok(()),
        }
    }

    fn written_out(&mut self, regex: &str, depth: usize) -> Read<Ast> {
        let mut patched = regex.to_owned();
        let mut tree = loop {
            self.spend(patched.len())?;
            let fault = match ast::parse::Parser::new().parse(&patched) {
                Ok(tree) => break tree,
                Err(fault) => fault,
            };
            let end = fault.span().end.offset;
            let is_ours = |opening| patched[..end].ends_with(opening);
            match fault.kind() {
                ast::ErrorKind::FlagUnrecognized if is_ours("?&") => {}
                ast::ErrorKind::UnsupportedLookAround if is_ours("?=") || is_ours("?!") => {}
                ast::ErrorKind::UnsupportedLookAround => {
                    let error =
                        self.fault("a regex cannot look behind".into(), regex, fault.span());
                    let help = "`#[after(…)]` asks for the token before, and `\\b` and `(?m)^` for the text";
                    return Err(error.map(|it| it.help(help)));
                }
                cause => {
                    return Err(self.fault(format!("bad regex: {cause}"), regex, fault.span()));
                }
            }
            patched.replace_range(end - 1..end, ":");
        };
        self.rewrite(&mut tree, regex, depth)?;
        Ok(tree)
    }

    fn rewrite(&mut self, tree: &mut Ast, regex: &str, depth: usize) -> Read<()> {
        if depth > limits::PATTERN_NESTING {
            let message = format!(
                "this pattern and its pieces nest more than {} deep",
                limits::PATTERN_NESTING
            );
            return Err(Some(Diagnostic::error(self.place, message)));
        }
        let parts = match tree {
            Ast::Assertion(it)
                if matches!(it.kind, AssertionKind::StartText | AssertionKind::EndText) =>
            {
                let (span, kind) = (it.span, Mark::Spelled.group());
                *tree = Ast::group(ast::Group { span, kind, ast: Box::new(tree.clone()) });
                return Ok(());
            }
            Ast::Group(group) => {
                if let GroupKind::NonCapturing(flags) = &group.kind {
                    let at = flags.span.start.offset;
                    match regex.as_bytes()[at] {
                        b'=' => group.kind = Mark::Ahead.group(),
                        b'!' => group.kind = Mark::NotAhead.group(),
                        b'&' => {
                            let name = regex[at + 1..group.span.end.offset - 1].trim();
                            *group.ast = self.piece(name, regex, &group.span, depth + 1)?;
                            return Ok(());
                        }
                        _ => {}
                    }
                }
                std::slice::from_mut(&mut *group.ast)
            }
            Ast::ClassBracketed(class) => return self.check_class(regex, &class.span),
            Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
            Ast::Alternation(alternation) => &mut alternation.asts,
            Ast::Concat(concat) => &mut concat.asts,
            _ => return Ok(()),
        };
        parts.iter_mut().try_for_each(|part| self.rewrite(part, regex, depth + 1))
    }

    /// In a class, `(?&Name)` is only so many characters. Where a piece has that name, it was meant.
    fn check_class(&mut self, regex: &str, span: &ast::Span) -> Read<()> {
        for rest in regex[span.start.offset..span.end.offset].split("(?&").skip(1) {
            self.spend(self.pieces.len() / 16)?;
            let Some(index) = rest.split_once(')').and_then(|(name, _)| self.find(name)) else {
                continue;
            };
            self.is_used[index] = true;
            let name = &self.pieces[index].name.text;
            let error =
                self.fault(format!("a class cannot hold the pattern `{name}`"), regex, span);
            let help =
                format!("write its characters in the class, or add it as `([…]|(?&{name}))`");
            return Err(error.map(|it| it.help(help)));
        }
        Ok(())
    }

    fn piece(&mut self, name: &str, regex: &str, span: &ast::Span, depth: usize) -> Read<Ast> {
        self.spend(self.pieces.len() / 16)?;
        let Some(index) = self.find(name) else {
            let error = self.fault(format!("there is no pattern `{}`", escaped(name)), regex, span);
            return Err(error.map(|error| {
                match closest(name, self.pieces.iter().map(|it| &*it.name.text)) {
                    None => {
                        error.help(format!("declare it: `pattern {} = r\"…\";`", escaped(name)))
                    }
                    meant => error.suggest(meant),
                }
            }));
        };
        self.is_used[index] = true;
        if self.broken.contains(&index) {
            return Err(None);
        }
        if self.open.contains(&index) {
            let error = Diagnostic::error(self.place, format!("the pattern `{name}` uses itself"))
                .help("no regex can count: use a rule or `#[scan]` for what nests");
            return Err((self.outside == 1 && self.open[0] == index).then_some(error));
        }
        self.open.push(index);
        let tree = self.written_out(&regex_of(&self.pieces[index]), depth);
        self.open.pop();
        tree
    }
}

fn regex_of(piece: &Piece) -> String {
    if piece.is_regex { piece.text.text.clone() } else { regex_syntax::escape(&piece.text.text) }
}

fn pictured(place: Place, message: String, regex: &str, span: Option<&ast::Span>) -> Diagnostic {
    let error = Diagnostic::error(place, message);
    let Some(span) = span else { return error };
    let line = regex.lines().nth(span.start.line - 1).unwrap_or_default();
    let carets = if span.is_one_line() { (span.end.column - span.start.column).max(1) } else { 1 };
    error.note(format!("{line}\n{}{}", " ".repeat(span.start.column - 1), "^".repeat(carets)))
}
