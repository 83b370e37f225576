//! The types that LALRPOP gives to symbols, and infers for rules that declare none.

use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::util::Map;

use super::ast::{File, Matcher, Part, Repeat, Rule, Symbol, SymbolKind, Terminal, selected};
use super::budget::{Budget, Fallible};
use super::scan;
use super::terminals::Terminals;

pub(super) const TEXT: &str = "&'input str";
/// The nearest thing to the `ErrorRecovery` that `!` gives.
pub(super) const ERROR_INFO: &str = "lr_runtime::ErrorInfo";
pub(super) const UNIT: &str = "()";

pub(super) struct Types<'a> {
    file: &'a File,
    terminals: &'a Terminals,
    budget: &'a Budget,
    /// The parameters and the type of each name, from its first declaration that has a type.
    by_name: Map<&'a str, (&'a [String], String)>,
    /// One for each rule of the file.
    pub(super) of_rules: Vec<String>,
}

/// A type, unless it depends on one that is not inferred yet.
type Known = Fallible<Option<String>>;

pub(super) fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}

impl<'a> Types<'a> {
    pub(super) fn infer(
        file: &'a File,
        terminals: &'a Terminals,
        budget: &'a Budget,
    ) -> Fallible<Self> {
        let of_rules = vec![String::new(); file.rules.len()];
        let mut types = Self { file, terminals, budget, by_name: Map::default(), of_rules };
        let mut waiting = Vec::from_iter(file.rules.iter().enumerate());
        while let Some(&(_, first)) =
            waiting.iter().min_by_key(|it| (has_plain_alternative(it.1), it.0))
        {
            let mut left = Vec::new();
            for &(index, rule) in &waiting {
                let Some(ty) = types.of_rule(rule)? else {
                    left.push((index, rule));
                    continue;
                };
                types
                    .by_name
                    .entry(&rule.name.text)
                    .or_insert_with(|| (&rule.parameters, ty.clone()));
                types.of_rules[index] = ty;
            }
            if left.len() == waiting.len() {
                let message = format!("the type of `{}` cannot be inferred", first.name.text);
                let note = "a type is inferred only from an alternative with no action";
                return Err(Diagnostic::error(first.name.place, message).note(note));
            }
            // Rules may be written before or after those they use, so the passes alternate.
            waiting = left.into_iter().rev().collect();
        }
        Ok(types)
    }

    fn of_rule(&self, rule: &Rule) -> Known {
        self.budget.spend(rule.steps(), rule.name.place)?;
        if let Some(ty) = &rule.ty {
            let string = |(name, text): &'_ (String, String)| {
                (name.clone(), self.of_terminal(&Terminal::Quoted(text.clone())))
            };
            return self
                .substitute(ty, &rule.tested.iter().map(string).collect(), rule.name.place)
                .map(Some);
        }
        let plain = rule.alternatives.iter().filter(|it| it.action.is_none());
        plain.map(|it| self.of_sequence(&it.parts)).find_map(Result::transpose).transpose()
    }

    pub(super) fn of_sequence(&self, parts: &[Part]) -> Known {
        let chosen = parts.iter().zip(selected(parts)).filter(|it| it.1);
        Ok(self.of_each(chosen.map(|it| &it.0.symbol))?.map(|all| tuple(&all)))
    }

    fn of_each<'s>(
        &self,
        symbols: impl Iterator<Item = &'s Symbol>,
    ) -> Fallible<Option<Vec<String>>> {
        symbols.map(|it| self.of_symbol(it)).collect()
    }

    pub(super) fn of_symbol(&self, symbol: &Symbol) -> Known {
        let ty = match &symbol.kind {
            SymbolKind::Rule(name, arguments) => {
                let (Some((parameters, ty)), Some(arguments)) =
                    (self.by_name.get(name.as_str()), self.of_each(arguments.iter())?)
                else {
                    return Ok(None);
                };
                Some(self.substitute(
                    ty,
                    &parameters.iter().cloned().zip(arguments).collect(),
                    symbol.place,
                )?)
            }
            SymbolKind::Parameter(name) => Some(name.clone()),
            SymbolKind::Terminal(terminal) => Some(self.of_terminal(terminal)),
            SymbolKind::Repeat(inner, Repeat::Optional) => {
                self.of_symbol(inner)?.map(|it| format!("Option<{it}>"))
            }
            SymbolKind::Repeat(inner, _) => self.of_symbol(inner)?.map(|it| format!("Vec<{it}>")),
            SymbolKind::Group(parts) => self.of_sequence(parts)?,
            SymbolKind::Location(_) => Some(self.location().to_owned()),
            SymbolKind::Error => Some(ERROR_INFO.to_owned()),
        };
        self.budget.spend(1 + ty.as_ref().map_or(0, String::len), symbol.place).map(|()| ty)
    }

    pub(super) fn of_terminal(&self, terminal: &Terminal) -> String {
        self.terminals
            .entries_of(terminal)
            .next()
            .map_or(TEXT.to_owned(), |it| self.of_matcher(&it.matcher))
    }

    pub(super) fn of_matcher(&self, matcher: &Matcher) -> String {
        match matcher {
            Matcher::Pattern { field_types, .. } if !field_types.is_empty() => tuple(field_types),
            _ => self.file.token_type.as_ref().map_or(TEXT, |it| &it.text).to_owned(),
        }
    }

    pub(super) fn location(&self) -> &'a str {
        self.file.location_type.as_ref().map_or("usize", |it| &it.text)
    }

    pub(super) fn error(&self) -> &'a str {
        self.file.error_type.as_ref().map_or("&'static str", |it| &it.text)
    }

    /// A part of a longer path, as in `ast::T`, is no parameter.
    fn substitute(
        &self,
        ty: &str,
        arguments: &Map<String, String>,
        place: Place,
    ) -> Fallible<String> {
        let (mut result, mut copied) = (String::new(), 0);
        for word in if arguments.is_empty() { Vec::new() } else { scan::code(ty) } {
            let (before, after) = (&ty[..word.place.start], &ty[word.place.end..]);
            if let Some(argument) = arguments.get(word.text)
                && !before.trim_end().ends_with("::")
                && !after.trim_start().starts_with([':', '<'])
            {
                self.budget.spend(argument.len(), place)?;
                result.extend([&before[copied..], argument]);
                copied = word.place.end;
            }
        }
        Ok(result + &ty[copied..])
    }
}

fn has_plain_alternative(rule: &Rule) -> bool {
    rule.alternatives.iter().any(|it| it.action.is_none())
}
