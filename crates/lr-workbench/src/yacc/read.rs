//! From the text of a yacc file to a [`Syntax`].
//!
//! Every token becomes a named one, spelled as in the file: `NUM`, `'+'`, `"=="`. A mid-rule action
//! becomes an empty rule, as it does in yacc.

use super::declarations::unsupported;
use super::reader::{Extras, Read, Reader};
use super::scan::{Scanner, Word};
use lr_core::diagnostic::{Diagnostic, Lint, Place};
use lr_core::syntax::{
    Alternative, AlternativeId, Dialect, Name, Rule, Symbol, SymbolKind, Syntax, TokenKey,
};
use lr_core::util::Map;

pub fn read(name: &str, text: &str) -> (Syntax, Extras, Vec<Diagnostic>) {
    let place = Place::new(0, 0);
    let aliases = [("YYEOF", "$end"), ("YYerror", "error")]
        .map(|(alias, name)| (alias.to_owned(), name.to_owned()));
    let mut reader = Reader {
        scanner: Scanner::new(text),
        word: Word::End,
        place,
        syntax: Syntax::new(Dialect::Yacc, Name { text: name.to_owned(), place }),
        errors: Vec::new(),
        declared: Vec::new(),
        aliases: Map::from_iter(aliases),
        starts: Vec::new(),
        rule_indices: Map::default(),
        mid_rule_count: 0,
        word_count: 0,
        extras: Extras::default(),
    };
    if let Err(error) = reader.file().and_then(|()| reader.mark_entries()) {
        reader.errors.push(error);
        reader.syntax.is_damaged = true;
        // The rest of the file is unread, so its rules would all look undefined.
        reader.syntax.rules.clear();
    }
    reader.resolve_tokens();
    reader.check_precs();
    (reader.syntax, reader.extras, reader.errors)
}

impl Reader<'_> {
    fn file(&mut self) -> Read<()> {
        self.advance()?;
        self.declarations()?;
        if self.word != Word::Section {
            return Err(self.expected("a declaration, or `%%` before the rules"));
        }
        self.advance()?;
        loop {
            self.declarations()?;
            match self.word {
                Word::Head(name) => self.rule(name)?,
                Word::Section | Word::End if !self.syntax.rules.is_empty() => return Ok(()),
                _ => return Err(self.expected("a rule, such as `name: symbols ;`")),
            }
        }
    }

    fn declarations(&mut self) -> Read<()> {
        loop {
            match self.word.clone() {
                Word::Directive(name) => self.declaration(&name)?,
                Word::Annotation | Word::Mark(';') => self.advance()?,
                _ => return Ok(()),
            }
        }
    }

    fn rule(&mut self, name: &str) -> Read<()> {
        let name = Name { text: name.to_owned(), place: self.place };
        let rules = &mut self.syntax.rules;
        let index = *self.rule_indices.entry(name.text.clone()).or_insert_with(|| {
            rules.push(Rule::new(name));
            rules.len() - 1
        });
        loop {
            let alternative = self.alternative()?;
            self.syntax.rules[index].alternatives.push(alternative);
            while self.word == Word::Mark(';') {
                self.advance()?;
            }
            if self.word != Word::Mark('|') {
                return Ok(());
            }
        }
    }

    /// The current word is the rule's name or a `|`.
    fn alternative(&mut self) -> Read<Alternative> {
        let mut alternative = Alternative::new(AlternativeId(0), self.place);
        let mut action: Option<(&str, Place)> = None;
        loop {
            self.advance()?;
            let place = self.place;
            let code = match self.word.clone() {
                Word::Code(code) => Some(code),
                Word::Mark('=') => self.scanner.statement()?,
                Word::Symbol(name) => {
                    alternative.symbols.extend(action.take().map(|action| self.mid_rule(action)));
                    alternative
                        .symbols
                        .push(Symbol { kind: SymbolKind::Name(name, Vec::new()), place });
                    None
                }
                Word::Directive(name) if self.modifier(&name, &mut alternative)? => None,
                Word::Annotation | Word::Mark(',') => None,
                Word::Directive(_)
                | Word::Head(_)
                | Word::Section
                | Word::End
                | Word::Mark('|' | ';') => break,
                Word::Mark(mark @ ('?' | '*' | '+' | '(')) => {
                    return Err(self.expected("a symbol, an action, `|` or `;`").help(format!(
                        "yacc has no `{mark}` operator; a token with that text is `'{mark}'`"
                    )));
                }
                _ => return Err(self.expected("a symbol, an action, `|` or `;`")),
            };
            if let Some(earlier) = code.and_then(|code| action.replace((code, place))) {
                alternative.symbols.push(self.mid_rule(earlier));
            }
        }
        if let (Some(first), Some(last)) = (alternative.symbols.first(), alternative.symbols.last())
        {
            alternative.place = first.place.to(last.place);
        }
        alternative.id = self.extras.actions.push(action.map(|(code, _)| code.to_owned()));
        Ok(alternative)
    }

    /// Says whether the directive is one that stands inside an alternative.
    fn modifier(&mut self, name: &str, alternative: &mut Alternative) -> Read<bool> {
        let place = self.place;
        match name {
            "empty" => alternative.place = place,
            "prec" => {
                self.advance()?;
                let Word::Symbol(token) = &self.word else { return Err(self.expected("a token")) };
                alternative.prec = Some((TokenKey::Named(token.clone()), self.place));
            }
            "dprec" | "merge" | "?" => {
                self.errors.push(unsupported(name, place));
                self.advance()?;
            }
            "expect" | "expect-rr" => {
                let error = Diagnostic::error(
                    place,
                    format!("`%{name}` on one alternative is not supported"),
                );
                self.errors.push(error.help("give the total among the declarations"));
                self.advance()?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn mid_rule(&mut self, (code, place): (&str, Place)) -> Symbol {
        self.mid_rule_count += 1;
        let name = format!("$@{}", self.mid_rule_count);
        let mut rule = Rule::new(Name { text: name.clone(), place });
        rule.allowed.lints.push(Lint::UnusedRules);
        rule.alternatives
            .push(Alternative::new(self.extras.actions.push(Some(code.to_owned())), place));
        self.syntax.rules.push(rule);
        Symbol { kind: SymbolKind::Name(name, Vec::new()), place }
    }
}
