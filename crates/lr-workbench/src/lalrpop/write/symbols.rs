//! Symbols. One whose value is wanted gets just the type that it has in LALRPOP.

use lr_core::diagnostic::{Lint, Place};

use super::layout::{indented, marker};
use super::state::{Helper, Need, Scope, TokenForm, Writer};
use crate::lalrpop::ast::{Binding, Part, Repeat, Symbol, SymbolKind, Terminal, selected};
use crate::lalrpop::budget::Fallible;
use crate::lalrpop::mapped::Mapped;
use crate::lalrpop::terminals::Uses;
use crate::lalrpop::types::ERROR_INFO;
use crate::naming::spelled_out;

/// Whether a symbol of the translation has a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Carries {
    No,
    /// It depends on a template's argument.
    Maybe,
    Yes,
}

pub(super) struct Term {
    pub(super) text: Mapped,
    pub(super) carries: Carries,
    /// Whether it ends with `?`, `*` or `+`.
    pub(super) is_repeat: bool,
}

impl Term {
    pub(super) fn new(text: &str, place: Place, carries: bool) -> Self {
        let carries = if carries { Carries::Yes } else { Carries::No };
        Self { text: Mapped::new(text, place), carries, is_repeat: false }
    }

    /// As the operand of `@`, `?`, `*` or `+`.
    pub(super) fn operand(&self, place: Place) -> Mapped {
        if self.is_repeat { self.text.enclosed(["(", ")"], place) } else { self.text.clone() }
    }
}

/// Whether it never has a token, and so is left out unless its value is wanted.
pub(super) fn is_void(symbol: &Symbol) -> bool {
    match &symbol.kind {
        SymbolKind::Location(_) => true,
        SymbolKind::Group(parts) => parts.iter().all(|it| is_void(&it.symbol)),
        _ => false,
    }
}

impl<'a> Writer<'a> {
    pub(super) fn symbol(
        &mut self,
        symbol: &'a Symbol,
        is_wanted: bool,
        scope: Scope<'a, '_>,
    ) -> Fallible<Term> {
        let place = symbol.place;
        self.facts.budget.spend(1 + (place.end - place.start) / 8, place)?;
        match &symbol.kind {
            SymbolKind::Rule(name, arguments) => {
                self.rule_use(name, arguments, is_wanted, scope, place)
            }
            SymbolKind::Parameter(name) => {
                let owner = || scope.rule.name.text.clone();
                let index = scope.rule.parameters.iter().position(|it| it == name).unwrap_or(0);
                self.needs.extend(is_wanted.then(|| Need::ArgumentValue(owner(), index)));
                let mut term = Term::new(
                    self.facts.names.of(name),
                    place,
                    self.has(Need::ArgumentValue(owner(), index)),
                );
                if self.has(Need::ArgumentCarries(owner(), index)) {
                    term.carries = term.carries.max(Carries::Maybe);
                }
                Ok(term)
            }
            SymbolKind::Terminal(terminal) => Ok(self.terminal(terminal, is_wanted, scope, place)),
            SymbolKind::Repeat(inner, repeat) => {
                let mut is_wanted = is_wanted;
                if *repeat != Repeat::Optional {
                    self.needs.extend(is_wanted.then(|| Need::ItemValue(inner.to_string())));
                    is_wanted = self.has(Need::ItemValue(inner.to_string()));
                }
                let item = self.symbol(inner, is_wanted, scope)?;
                let carries = if *repeat == Repeat::Optional { Carries::Yes } else { item.carries };
                let text = item.operand(inner.place).enclosed(["", repeat.sign()], place);
                Ok(Term { text, carries, is_repeat: true })
            }
            SymbolKind::Group(parts) => self.group(symbol, parts, is_wanted, scope),
            SymbolKind::Location(_) if is_wanted => {
                self.group_helper(symbol, &[(symbol, &Binding::None)], scope)
            }
            SymbolKind::Location(_) => Ok(Term::new("()", place, false)),
            SymbolKind::Error => Ok(self.error_symbol(is_wanted, scope, place)),
        }
    }

    fn rule_use(
        &mut self,
        name: &str,
        arguments: &'a [Symbol],
        is_wanted: bool,
        scope: Scope<'a, '_>,
        place: Place,
    ) -> Fallible<Term> {
        self.needs.extend(
            (is_wanted && self.is_typeless(name)).then(|| Need::RuleValue(name.to_owned())),
        );
        let mut term = Term::new(self.facts.names.of(name), place, !self.is_typeless(name));
        let mut texts = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            let own = self.symbol(
                argument,
                self.has(Need::ArgumentValue(name.to_owned(), index)),
                scope,
            )?;
            self.needs.extend(
                (own.carries != Carries::No).then(|| Need::ArgumentCarries(name.to_owned(), index)),
            );
            texts.push(own.text);
        }
        if !texts.is_empty() {
            term.text.push("<").join(&texts, ", ").at(place).push(">");
        }
        Ok(term)
    }

    /// Whether the rule only recognises, so that it needs neither its `()` nor actions to make that.
    pub(super) fn is_typeless(&self, name: &str) -> bool {
        self.recognisers.contains(name) && !self.has(Need::RuleValue(name.to_owned()))
    }

    /// A quoted token stays one where it can, and a helper gives its value.
    fn terminal(
        &mut self,
        terminal: &Terminal,
        is_wanted: bool,
        scope: Scope<'a, '_>,
        place: Place,
    ) -> Term {
        if let (true, Terminal::Quoted(text)) = (is_wanted, terminal) {
            let action = self.constant(terminal).map(|it| format!(" => {it}"));
            if let Some(action) = action.or(self.is_own_spelling(terminal).then(String::new)) {
                let ty = self.facts.types.of_terminal(terminal);
                let body = Mapped::new(&format!(": {ty} {{ {terminal}{action} }}"), place);
                let name = self.helper(&format!("{}Token", spelled_out(text)), body, scope, place);
                return Term::new(&name, place, true);
            }
        }
        self.needs.extend(is_wanted.then(|| Need::TokenValue(terminal.clone())));
        match self.token_form(terminal) {
            TokenForm::Named { carries } => {
                Term::new(self.facts.names.of_token(terminal), place, carries)
            }
            TokenForm::Quoted => Term::new(&terminal.to_string(), place, false),
        }
    }

    fn group(
        &mut self,
        group: &'a Symbol,
        parts: &'a [Part],
        is_wanted: bool,
        scope: Scope<'a, '_>,
    ) -> Fallible<Term> {
        let members = Vec::from_iter(parts.iter().map(|it| (&it.symbol, &it.binding)));
        let wanted = Vec::from_iter(selected(parts).into_iter().map(|it| it && is_wanted));
        let is_location = |it: &Part| matches!(it.symbol.kind, SymbolKind::Location(_));
        if is_wanted
            && (parts.is_empty() || parts.iter().zip(&wanted).any(|it| *it.1 && is_location(it.0)))
        {
            return self.group_helper(group, &members, scope);
        }
        let (mut terms, mut has_surplus) = (Vec::new(), false);
        for (part, wanted) in parts.iter().zip(wanted).filter(|it| it.1 || !is_void(&it.0.symbol)) {
            let term = self.symbol(&part.symbol, wanted, scope)?;
            has_surplus |= is_wanted && !wanted && term.carries != Carries::No;
            terms.push(term);
        }
        if has_surplus {
            return self.group_helper(group, &members, scope);
        }
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        }
        let carries = terms.iter().map(|it| it.carries).max().unwrap_or(Carries::No);
        let text = Mapped::default()
            .join(terms.iter().map(|it| &it.text), " ")
            .enclosed(["(", ")"], group.place);
        Ok(Term { text, carries, is_repeat: false })
    }

    fn group_helper(
        &mut self,
        group: &'a Symbol,
        members: &[(&'a Symbol, &Binding)],
        scope: Scope<'a, '_>,
    ) -> Fallible<Term> {
        let ty = self.facts.types.of_symbol(group)?.unwrap_or_default();
        let own =
            scope.rule.parameters.iter().filter(|name| group.parameters().any(|it| it == *name));
        let parameters = match Vec::from_iter(own.map(|it| self.facts.names.of(it))).join(", ") {
            none if none.is_empty() => none,
            list => format!("<{list}>"),
        };
        let mut body = Mapped::new(&format!("{parameters}: {ty} {{\n"), group.place);
        self.inner_alternative(&mut body, members, group.place, scope)?;
        body.push("\n    }");
        let name = self.helper(&format!("{}Part", scope.rule.name.text), body, scope, group.place);
        Ok(Term::new(&(name + &parameters), group.place, true))
    }

    fn error_symbol(&mut self, is_wanted: bool, scope: Scope<'a, '_>, place: Place) -> Term {
        let help = "call `recover` or `recover_tokens`, which list the errors";
        if !is_wanted {
            let message = "`!` becomes `error`, at which `parse` does not recover";
            self.warn(Lint::ImportDiffers, place, message, help);
            return Term::new("error", place, false);
        }
        self.warn(Lint::NotImported, place, "the value of `!` cannot be carried over", help);
        let marker = marker("this is no `ErrorRecovery`: change its uses, and call `recover`");
        let action = format!("|#[error] error| {{\n    {marker};\n    error\n}}");
        let body = format!(": {ERROR_INFO} {{\n    error => {},\n}}", indented(&action, 1));
        let body = Mapped::new(&indented(&body, 1), place);
        Term::new(&self.helper("Recovery", body, scope, place), place, true)
    }

    /// The name of the helper with this `text`.
    fn helper(&mut self, name: &str, text: Mapped, scope: Scope<'a, '_>, place: Place) -> String {
        let pass = &mut self.pass;
        let index = *pass.helper_indices.entry(text.text.clone()).or_insert_with(|| {
            pass.helpers.push(Helper {
                name: pass.namer.name(name),
                text,
                place,
                uses: Uses::default(),
            });
            pass.helpers.len() - 1
        });
        pass.helpers[index].uses.add(scope.cfg.clone());
        pass.helpers[index].name.clone()
    }
}
