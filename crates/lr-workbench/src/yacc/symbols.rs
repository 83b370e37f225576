//! `%token`, `%left`, `%nterm` and the other lists of symbols.

use super::code::Language;
use super::outline::Line;
use super::reader::{Read, Reader, is_quoted};
use super::scan::Word;
use lr_core::diagnostic::Place;
use lr_core::syntax::{Allowed, Associativity, Name, PrecedenceLine, TokenKey};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum List {
    Tokens,
    Precedence(Associativity),
    Nonterminals,
    Types,
}

impl Reader<'_> {
    /// The current word is the one after the directive, which is at `place`.
    pub(super) fn symbol_list(&mut self, list: List, place: Place) -> Read<()> {
        const NO_SYMBOL: &str = "a directive or a `<type>` with no symbol after it";
        let (mut tag, mut lacks_symbol) = (None, Some(place));
        let mut members = Vec::new();
        loop {
            match self.word.clone() {
                Word::Tag("" | "*") => return Err(self.expected("a type")),
                Word::Tag(written) => {
                    let count = self.declared.tags.len();
                    let number = *self.declared.tags.entry(written).or_insert(count);
                    let earlier = lacks_symbol.replace(self.place);
                    if let (Some(place), Some(_)) = (earlier, tag.replace(number)) {
                        self.scanner.findings.foreign(place, NO_SYMBOL);
                    }
                    self.advance()?;
                }
                Word::Symbol(text) => {
                    lacks_symbol = None;
                    members.push((TokenKey::Named(text.clone()), self.place));
                    self.member(list, Name { text, place: self.place }, tag)?;
                }
                _ => break,
            }
        }
        if let Some(place) = lacks_symbol {
            self.scanner.findings.foreign(place, NO_SYMBOL);
        }
        if let List::Precedence(associativity) = list
            && !members.is_empty()
        {
            let allowed = Allowed::default();
            self.syntax.precedence.push(PrecedenceLine {
                associativity,
                members,
                display_name: None,
                allowed,
            });
            let line = Line { directive: place, end: self.last_end, has_type: tag.is_some() };
            self.extras.outline.lines.push(line);
        }
        Ok(())
    }

    /// A symbol, and in a list of tokens its number and its string. Only `%token` gives a string to
    /// a token: elsewhere a string is one more token.
    fn member(&mut self, list: List, name: Name, tag: Option<usize>) -> Read<()> {
        let text = name.text.clone();
        if matches!(list, List::Tokens | List::Nonterminals)
            && !self.declared.listed.insert(text.clone())
        {
            self.warn(format!("`{text}` is declared twice"));
        }
        match tag.and_then(|tag| self.declared.types.insert(text.clone(), tag)) {
            Some(earlier) if Some(earlier) == tag => self.foreign("a symbol's type given twice"),
            Some(_) => self.error(format!("`{text}` already has another type")),
            None => {}
        }
        let is_string = text.starts_with('"');
        match list {
            List::Types => self.declared.mentioned.push(name),
            List::Nonterminals if is_quoted(&text) => return Err(self.expected("a rule's name")),
            List::Nonterminals => self.declared.nonterminals.push(name),
            List::Tokens | List::Precedence(_) => self.declared.tokens.push(name),
        }
        if list == List::Tokens && is_string {
            self.foreign("a string in `%token` with no name before it");
        }
        self.advance()?;
        if is_string || matches!(list, List::Types | List::Nonterminals) {
            return Ok(());
        }
        self.token_number(&text)?;
        if list == List::Tokens && self.scanner.language != Language::Rust && self.alias(&text)? {
            if matches!(self.word, Word::Number(_)) {
                self.foreign("a token's number after its string");
            }
            self.token_number(&text)?;
        }
        Ok(())
    }

    fn token_number(&mut self, token: &str) -> Read<()> {
        let Word::Number(number) = self.word else { return Ok(()) };
        if self.declared.numbers.insert(token.to_owned(), number).is_some_and(|it| it != number) {
            self.error(format!("`{token}` already has another number"));
        }
        if number == 0 {
            self.declared.aliases.insert(token.to_owned(), "$end".to_owned());
        }
        self.advance()
    }

    /// Says whether there was a string. As in Bison, only the first pairing of a token or of a
    /// string counts, and a string that is left over is a token of its own.
    fn alias(&mut self, token: &str) -> Read<bool> {
        let (Word::Symbol(alias) | Word::Translated(alias)) = self.word.clone() else {
            return Ok(false);
        };
        if !alias.starts_with('"') {
            return Ok(false);
        }
        match self.declared.aliases.get(&alias) {
            Some(owner) if owner == token => {}
            Some(_) => self.warn("this string stays with the token that had it first"),
            None if !self.declared.aliased.insert(token.to_owned()) => {
                self.warn(format!("`{token}` already has a string, so this is another token"))
            }
            None => drop(self.declared.aliases.insert(alias, token.to_owned())),
        }
        self.advance()?;
        Ok(true)
    }

    pub(super) fn starts(&mut self) -> Read<()> {
        if !matches!(self.word, Word::Symbol(_)) {
            return Err(self.expected("a rule's name"));
        }
        while let Word::Symbol(name) = &self.word {
            self.declared.starts.push(Name { text: name.clone(), place: self.place });
            self.advance()?;
        }
        Ok(())
    }
}
