//! From the tokens inside `lr_grammar! { … }` to a [`Syntax`] and its [`RustCode`].
//!
//! The reader never gives up: after an error it finds the next alternative or declaration, so that
//! one run reports every mistake and an editor keeps the rest of the grammar.

mod actions;
mod attributes;
mod cfg;
mod code;
mod cursor;
mod habits;
mod header;
mod locator;
mod notes;
pub mod outline;
mod rules;
mod rust;
mod tokens;

use std::rc::Rc;

use lr_base::diagnostic::Diagnostic;
use lr_base::limits;
use lr_base::syntax::{Associativity, Dialect, Name, Syntax};
use lr_base::util::closest;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use attributes::Attributes;
use cursor::{Cursor, Read};
use locator::Locator;
use rust::extent::at_next_item;

pub use cfg::Holds;
pub use code::{Generic, GenericKind, Interface, Parameter, RustCode, TokenPattern};
pub use locator::ByteRange;
pub use rust::literals::literal_text;
pub use rust::{patterns, types};

struct Reader<'a> {
    holds: &'a mut Holds<'a>,
    syntax: Syntax,
    code: RustCode,
    errors: Vec<Diagnostic>,
    alternative_count: usize,
    /// The different predicates of `#[cfg]` so far.
    predicates: Vec<String>,
}

/// Reads a grammar that has no `#[cfg]`. `invocation` is what to point at if there are no tokens.
pub fn read(tokens: TokenStream, invocation: Span) -> (Syntax, RustCode, Vec<Diagnostic>) {
    read_configured(tokens, invocation, &mut |_| Err("no configuration is known here".to_owned()))
}

/// Like [`read`], and leaves out each part with a `#[cfg]` that does not hold.
pub fn read_configured<'a>(
    tokens: TokenStream,
    invocation: Span,
    holds: &'a mut Holds<'a>,
) -> (Syntax, RustCode, Vec<Diagnostic>) {
    read_with(tokens, invocation, Locator::Numbers(Default::default()), holds)
}

/// The same, for tokens from a text that is at hand: places are then ranges of its bytes.
pub fn read_in_text<'a>(
    tokens: TokenStream,
    invocation: Span,
    byte_range: ByteRange,
    holds: &'a mut Holds<'a>,
) -> (Syntax, RustCode, Vec<Diagnostic>) {
    read_with(tokens, invocation, Locator::Bytes(byte_range), holds)
}

fn read_with<'a>(
    tokens: TokenStream,
    invocation: Span,
    locator: Locator,
    holds: &'a mut Holds<'a>,
) -> (Syntax, RustCode, Vec<Diagnostic>) {
    let locator = Rc::new(locator);
    let name = Name { text: String::new(), place: locator.place(invocation) };
    let syntax = Syntax::new(Dialect::Inline, name);
    let mut reader = Reader {
        predicates: Vec::new(),
        holds,
        syntax,
        code: RustCode::default(),
        errors: Vec::new(),
        alternative_count: 0,
    };
    match past_limits(tokens.clone(), &locator) {
        Some(error) => reader.errors.push(error),
        None => reader.items(&mut Cursor::new(tokens, invocation, locator.clone())),
    }
    let Reader { mut syntax, mut code, errors, alternative_count, .. } = reader;
    if alternative_count > limits::PRODUCTIONS {
        // They would only run into the limit again as productions.
        syntax.rules.iter_mut().for_each(|rule| rule.alternatives.clear());
    }
    syntax.is_damaged = !errors.is_empty();
    syntax.header.has_own_tokens = code.token_type.is_some();
    code.spans = locator.take_spans();
    (syntax, code, errors)
}

/// With this checked, everything else may recurse into brackets.
fn past_limits(tokens: TokenStream, locator: &Locator) -> Option<Diagnostic> {
    let mut open = vec![tokens.into_iter()];
    let mut count = 0;
    while let Some(innermost) = open.last_mut() {
        let Some(token) = innermost.next() else {
            open.pop();
            continue;
        };
        count += 1;
        if count > limits::WORDS {
            return Some(limits::too_long(locator.place(token.span())));
        }
        if let TokenTree::Group(group) = token {
            if open.len() > limits::BRACKET_NESTING {
                let message =
                    format!("brackets are nested more than {} deep", limits::BRACKET_NESTING);
                return Some(Diagnostic::error(locator.place(group.span_open()), message));
            }
            open.push(group.stream().into_iter());
        }
    }
    None
}

const KEYWORDS: [&str; 11] = [
    "grammar",
    "layout",
    "left",
    "nonassoc",
    "pattern",
    "precedence",
    "right",
    "rule",
    "skip",
    "token",
    "type",
];

impl Reader<'_> {
    fn items(&mut self, cursor: &mut Cursor) {
        let first = cursor.here();
        while !cursor.is_done() {
            let start = cursor.position;
            let mut attributes = Attributes::read(cursor);
            match self.item(cursor, &mut attributes, start == 0) {
                Ok(()) => self.errors.extend(attributes.finish()),
                Err(error) => {
                    self.errors.push(error);
                    skip_item(cursor, start);
                }
            }
        }
        self.code.outline = cursor.outline.take();
        if self.code.interface.ident.is_none() && self.errors.is_empty() {
            let error = Diagnostic::error(first, "a grammar starts with its name");
            self.errors.push(error.help("add a first line such as `pub grammar Calc;`"));
        }
    }

    fn item(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        is_first: bool,
    ) -> Read<()> {
        let start = cursor.position;
        if cursor.eat_word("pub") {
            cursor.group(Delimiter::Parenthesis);
        }
        let visibility = cursor.code_since(start);
        let visibility_place = cursor.place_since(start);
        let keyword = cursor.word(0).unwrap_or_default();
        if !KEYWORDS.contains(&keyword.as_str()) {
            return Err(self.unknown_item(cursor, &keyword));
        }
        if !visibility.is_empty() && keyword != "grammar" && keyword != "rule" {
            let message = "only the grammar and its rules can be `pub`";
            self.errors.push(Diagnostic::error(visibility_place, message));
        }
        if keyword == "grammar" && !is_first {
            let message = "the `grammar` line comes first, and only once";
            self.errors.push(Diagnostic::error(cursor.here(), message));
        }
        let place = cursor.here();
        cursor.advance(1);
        let interface = Interface { docs: attributes.docs.clone(), visibility, ident: None };
        let noted = cursor.declarations_noted();
        let left_out = self.leaves_out_item(&keyword, attributes);
        let result = match Associativity::ALL.into_iter().find(|line| line.keyword() == keyword) {
            Some(associativity) => self.precedence_line(cursor, attributes, associativity),
            None if keyword == "grammar" => self.header(cursor, attributes, interface),
            None if keyword == "rule" => self.rule(cursor, attributes, interface),
            None if keyword == "token" => self.token(cursor, attributes),
            None if keyword == "pattern" => self.piece(cursor, attributes),
            None if keyword == "layout" => self.layout(cursor, attributes, place),
            None if keyword == "skip" => self.skip(cursor, attributes, place),
            None => self.associated_type(cursor),
        };
        if let Some(checkpoint) = left_out {
            self.restore(checkpoint);
            cursor.note_left_out(noted);
        }
        result
    }

    fn unknown_item(&mut self, cursor: &mut Cursor, word: &str) -> Diagnostic {
        let error = habits::foreign_item(cursor).unwrap_or_else(|| {
            cursor
                .expected("`rule`, `token`, `skip`, `type` or a precedence line")
                .suggest(closest(word, KEYWORDS))
        });
        // One of the first words is likely the name that it was meant to declare.
        self.syntax.damaged_names.extend((0..3).filter_map(|ahead| cursor.word(ahead)));
        // Step over the first words, which may look like the start of a declaration.
        cursor.eat("%");
        cursor.ident();
        error
    }
}

/// Moves on to what looks like the next declaration.
fn skip_item(cursor: &mut Cursor, start: usize) {
    while !cursor.is_done() {
        if cursor.position > start && (at_next_item(cursor) || cursor.at("%")) {
            return;
        }
        if cursor.eat(";") {
            return;
        }
        cursor.advance(1);
    }
}
