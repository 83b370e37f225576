//! Rules and their alternatives. Each word of one is either used or refused.

use super::code::Language;
use super::declarations::unsupported;
use super::outline::Extent;
use super::reader::{Read, Reader};
use super::references::{Operand, check_references};
use super::scan::{Position, Word};
use lr_core::diagnostic::{Diagnostic, Lint, Place};
use lr_core::syntax::{Alternative, AlternativeId, Name, Rule, Symbol, SymbolKind, TokenKey};

struct Action<'t> {
    code: &'t str,
    place: Place,
    tag: Option<Place>,
    label: Option<&'t str>,
}

/// An alternative that is being read.
struct Draft<'t> {
    alternative: Alternative,
    /// The rule, and then each symbol.
    operands: Vec<Operand<'t>>,
    /// It is the final action unless more follows.
    action: Option<Action<'t>>,
    empty: Option<Place>,
    merge: Option<&'t str>,
    opener: Place,
    symbols_end: usize,
}

impl<'t> Reader<'t> {
    pub(super) fn rule(&mut self, name: &'t str, label: Option<&'t str>) -> Read<()> {
        self.scanner.position = Position::Rules;
        let (rules, place) = (&mut self.syntax.rules, self.place);
        let index = *self.rule_indices.entry(name.to_owned()).or_insert_with(|| {
            rules.push(Rule::new(Name { text: name.to_owned(), place }));
            rules.len() - 1
        });
        loop {
            let alternative = self.alternative(Operand { name: name.into(), label })?;
            let id = alternative.id;
            self.syntax.rules[index].alternatives.push(alternative);
            while self.skip(&Word::Mark(';'))? {}
            if self.word != Word::Mark('|') {
                return Ok(());
            }
            self.extras.outline.alternatives.entry(id).and_modify(|it| it.next = self.place);
        }
    }

    /// The current word is the rule's name or a `|`.
    fn alternative(&mut self, rule: Operand<'t>) -> Read<Alternative> {
        let alternative = Alternative::new(AlternativeId(0), self.place);
        let (operands, symbols_end) = (vec![rule], self.scanner.offset());
        let opener = Place::new(self.place.start, symbols_end);
        let mut draft = Draft {
            alternative,
            operands,
            action: None,
            empty: None,
            merge: None,
            opener,
            symbols_end,
        };
        self.advance()?;
        loop {
            match self.word.clone() {
                Word::Symbol(name) => {
                    self.make_mid_rule(&mut draft);
                    let place = self.place;
                    let label = self.label_after()?;
                    draft.push(name, label, place);
                    draft.symbols_end = self.last_end;
                }
                Word::Code(code) => self.action(&mut draft, code, None)?,
                Word::Tag(tag) => {
                    let place = self.place;
                    self.advance()?;
                    let is_name = tag.chars().all(|it| it.is_alphanumeric() || it == '_');
                    let is_after_action = draft.action.is_some() && is_name && !tag.is_empty();
                    if is_after_action && !matches!(self.word, Word::Code(_)) {
                        let message =
                            "this is read as the type of the action before it, as in Lrama";
                        self.scanner.findings.warn(place, message);
                        continue;
                    }
                    let (Word::Code(code), false) = (&self.word, matches!(tag, "" | "*")) else {
                        let message = "in a rule, a `<type>` stands only before an action";
                        let error = Diagnostic::error(place, message);
                        return Err(error.help("a token with that text is `'<'`"));
                    };
                    self.action(&mut draft, code, Some(place))?;
                }
                Word::Mark('=') if self.scanner.language != Language::Rust => {
                    match self.scanner.statement(self.place)? {
                        Some(code) => self.action(&mut draft, code, None)?,
                        None => self.advance()?,
                    }
                }
                Word::Directive(name) if self.modifier(&name, &mut draft)? => self.advance()?,
                Word::Directive(_)
                | Word::Head(..)
                | Word::Prologue
                | Word::Section
                | Word::End
                | Word::Mark('|' | ';') => return Ok(self.finish(draft)),
                other => {
                    let error = self.expected("a symbol, an action, `|` or `;`");
                    return Err(match other {
                        Word::Mark(mark @ ('?' | '*' | '+' | '(')) => error.help(format!(
                            "yacc has no `{mark}` operator; a token with that text is `'{mark}'`"
                        )),
                        Word::Label(_) => {
                            error.help("`[name]` names the symbol or the action just before it")
                        }
                        _ => error,
                    });
                }
            }
        }
    }

    /// Steps over the current word, and over its `[name]`.
    fn label_after(&mut self) -> Read<Option<&'t str>> {
        self.advance()?;
        let Word::Label(label) = self.word else { return Ok(None) };
        self.advance()?;
        Ok(Some(label))
    }

    fn action(&mut self, draft: &mut Draft<'t>, code: &'t str, tag: Option<Place>) -> Read<()> {
        self.make_mid_rule(draft);
        let place = self.place;
        draft.action = Some(Action { code, place, tag, label: self.label_after()? });
        Ok(())
    }

    /// Says whether the directive is one that stands inside an alternative, and if so goes on to
    /// its last word.
    fn modifier(&mut self, name: &str, draft: &mut Draft<'t>) -> Read<bool> {
        let place = self.place;
        let is_repeated = match name {
            "empty" => {
                draft.symbols_end = place.end;
                draft.empty.replace(place).is_some()
            }
            "prec" => {
                self.advance()?;
                let Word::Symbol(token) = &self.word else { return Err(self.expected("a token")) };
                let prec = (TokenKey::Named(token.clone()), self.place);
                draft.alternative.prec.replace(prec).is_some()
            }
            "dprec" => {
                self.step_to_argument_for_glr(name)?;
                let number = match self.word {
                    Word::Number(number) => i32::try_from(number).ok().filter(|&it| it > 0),
                    _ => None,
                };
                let number = number.ok_or_else(|| self.expected("a positive number"))?;
                draft.alternative.priority.replace((number, self.place)).is_some()
            }
            "merge" => {
                self.step_to_argument_for_glr(name)?;
                match self.word {
                    Word::Tag(function) if !matches!(function, "" | "*") => {
                        draft.merge.replace(function).is_some()
                    }
                    _ => return Err(self.expected("a function, as in `<merge>`")),
                }
            }
            "?" => {
                self.scanner.findings.report(unsupported(name, place));
                self.advance()?;
                false
            }
            "expect" | "expect-rr" => {
                let message = format!("`%{name}` on one alternative is not supported");
                let error = Diagnostic::error(place, message);
                self.scanner.findings.report(error.help("give the total among the declarations"));
                self.advance()?;
                false
            }
            _ => return Ok(false),
        };
        if is_repeated {
            self.scanner.findings.error(place, format!("an alternative has only one `%{name}`"));
        }
        Ok(true)
    }

    fn step_to_argument_for_glr(&mut self, name: &str) -> Read<()> {
        if self.syntax.header.forks.is_none() {
            self.warn(format!("`%{name}` has no effect without `%glr-parser`"));
        }
        self.advance()
    }

    /// More follows the action that was read last.
    fn make_mid_rule(&mut self, draft: &mut Draft<'t>) {
        let Some(action) = draft.action.take() else { return };
        self.mid_rule_count += 1;
        let (name, place) = (format!("$@{}", self.mid_rule_count), action.place);
        let mut rule = Rule::new(Name { text: name.clone(), place });
        rule.allowed.lints.push(Lint::UnusedRules);
        let id = self.keep(&action, &draft.operands);
        rule.alternatives
            .push(Alternative { has_foreign_value: true, ..Alternative::new(id, place) });
        self.syntax.rules.push(rule);
        draft.alternative.has_foreign_value = true;
        draft.push(name, action.label, place);
    }

    fn keep(&mut self, action: &Action<'_>, operands: &[Operand<'_>]) -> AlternativeId {
        if self.scanner.language == Language::C
            && let Some(message) = check_references(action.code, operands, action.label)
        {
            self.scanner.findings.warn(action.place, message);
        }
        self.extras.actions.push(Some(action.code.to_owned()))
    }

    fn finish(&mut self, draft: Draft<'t>) -> Alternative {
        let Draft { mut alternative, operands, action, empty, merge, opener, symbols_end } = draft;
        let end = self.last_end.max(opener.end);
        let extent = Extent { opener, symbols_end, end, next: self.place };
        alternative.has_foreign_value |= action.is_some();
        let findings = &mut self.scanner.findings;
        self.marks_empties |= empty.is_some();
        match (alternative.symbols.first().zip(alternative.symbols.last()), empty) {
            (Some(_), Some(place)) => findings.error(place, "this alternative is not empty"),
            (Some((first, last)), None) => alternative.place = first.place.to(last.place),
            (None, Some(place)) => alternative.place = place,
            (None, None) => self.unmarked_empties.push(alternative.place),
        }
        if let Some(tag) = action.as_ref().and_then(|action| action.tag) {
            findings.warn(tag, "this is read as a type, which only a mid-rule action can have");
        }
        alternative.id = match action {
            Some(action) => self.keep(&action, &operands),
            None => self.extras.actions.push(None),
        };
        if let Some(function) = merge {
            // The file expects two readings here.
            alternative.allowed.lints.push(Lint::AmbiguousFork);
            self.extras.merges.insert(alternative.id, function.to_owned());
        }
        self.extras.outline.alternatives.insert(alternative.id, extent);
        alternative
    }
}

impl<'t> Draft<'t> {
    fn push(&mut self, name: String, label: Option<&'t str>, place: Place) {
        self.operands.push(Operand { name: name.clone().into(), label });
        self.alternative.symbols.push(Symbol { kind: SymbolKind::Name(name, Vec::new()), place });
    }
}
