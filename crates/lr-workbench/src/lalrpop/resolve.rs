//! What each name stands for, and the mistakes that need no more than that to find.

use std::convert::Infallible;

use lr_core::diagnostic::Diagnostic;
use lr_core::util::{Map, Set, closest, count};

use super::ast::{Alternative, Binding, File, Rule, Symbol, SymbolKind, Terminal};
use crate::naming::Namer;

/// More than this would bury the first, and each suggestion looks at every name.
const MOST_ERRORS: usize = 20;

struct Resolver {
    /// The number of parameters of each rule.
    arities: Map<String, usize>,
    bare_terminals: Set<String>,
    errors: Vec<Diagnostic>,
}

pub(super) fn resolve(file: &mut File) -> Vec<Diagnostic> {
    separate_arities(file);
    let mut resolver =
        Resolver { arities: Map::default(), bare_terminals: Set::default(), errors: Vec::new() };
    resolver.declare(file);
    for Rule { parameters, alternatives, .. } in &mut file.rules {
        let parameters: Set<&String> = parameters.iter().collect();
        for alternative in alternatives {
            resolver.errors.extend(misuse(alternative, &parameters));
            let Ok(()) = alternative.change(&mut |symbol| {
                resolver.symbol(symbol, &parameters);
                Ok::<_, Infallible>(())
            });
        }
    }
    if file.rules.iter().all(|rule| rule.visibility.is_none()) {
        let error = Diagnostic::error(file.header.place, "the grammar has no entry point");
        resolver.errors.push(error.help("write `pub` before the nonterminal to start from"));
    }
    resolver.errors.truncate(MOST_ERRORS);
    resolver.errors
}

/// Under different `#[cfg]`s a macro may have different numbers of parameters. Each gets a name.
fn separate_arities(file: &mut File) {
    let mut namer = Namer::for_rust().without(file.declared_names().map(String::as_str));
    let (mut first, mut renamed) = (Map::default(), Map::default());
    for Rule { name, parameters, .. } in file.rules.iter_mut().filter(|it| !it.cfg.is_empty()) {
        if *first.entry(name.text.clone()).or_insert(parameters.len()) != parameters.len() {
            let key = (name.text.clone(), parameters.len());
            name.text = renamed.entry(key).or_insert_with(|| namer.name(&name.text)).clone();
        }
    }
    for Rule { parameters, alternatives, .. } in &mut file.rules {
        for alternative in alternatives.iter_mut().filter(|_| !renamed.is_empty()) {
            let Ok(()) = alternative.change(&mut |symbol| {
                if let SymbolKind::Rule(name, arguments) = &mut symbol.kind
                    && let Some(new) = renamed.get(&(name.clone(), arguments.len()))
                    && !parameters.contains(name)
                {
                    name.clone_from(new);
                }
                Ok::<_, Infallible>(())
            });
        }
    }
}

impl Resolver {
    /// A name may have several declarations, if `#[cfg]` chooses among them.
    fn declare(&mut self, file: &File) {
        let mut terminals = Set::default();
        for entry in &file.entries {
            let Some(terminal) = &entry.terminal else { continue };
            if !terminals.insert((terminal, &entry.cfg)) {
                let message = format!("the terminal `{terminal}` is declared twice");
                self.errors.push(Diagnostic::error(entry.place, message));
            }
            if let Terminal::Bare(name) = terminal {
                self.bare_terminals.insert(name.clone());
            }
        }
        let mut rules = Set::default();
        for Rule { name, parameters, cfg, visibility, .. } in &file.rules {
            let arity = *self.arities.entry(name.text.clone()).or_insert(parameters.len());
            let message = if self.bare_terminals.contains(&name.text) {
                format!("`{}` is already declared as a terminal", name.text)
            } else if !rules.insert((&name.text, cfg)) || arity != parameters.len() {
                format!("the nonterminal `{}` is declared twice", name.text)
            } else if Set::from_iter(parameters).len() < arity {
                format!("two parameters of `{}` have one name", name.text)
            } else if visibility.is_some() && arity > 0 {
                "a macro cannot be `pub`".to_owned()
            } else {
                continue;
            };
            self.errors.push(Diagnostic::error(name.place, message));
        }
    }

    fn symbol(&mut self, symbol: &mut Symbol, parameters: &Set<&String>) {
        let SymbolKind::Rule(name, arguments) = &symbol.kind else { return };
        let (kind, arity) = match self.arities.get(name) {
            _ if parameters.contains(name) => (Some(SymbolKind::Parameter(name.clone())), 0),
            Some(&arity) => (None, arity),
            None if self.bare_terminals.contains(name) => {
                (Some(SymbolKind::Terminal(Terminal::Bare(name.clone()))), 0)
            }
            None if self.errors.len() >= MOST_ERRORS => return,
            None => {
                let mut known = Vec::from_iter(self.arities.keys().chain(&self.bare_terminals));
                known.sort();
                let error = Diagnostic::error(symbol.place, format!("`{name}` is not declared"));
                let meant = closest(name, known.into_iter().map(String::as_str));
                return self.errors.push(error.suggest(meant));
            }
        };
        if arguments.len() != arity {
            let message =
                format!("`{name}` takes {}, not {}", count(arity, "argument"), arguments.len());
            self.errors.push(Diagnostic::error(symbol.place, message));
        } else if let Some(kind) = kind {
            symbol.kind = kind;
        }
    }
}

fn misuse(alternative: &Alternative, parameters: &Set<&String>) -> Option<Diagnostic> {
    let parts = &alternative.parts;
    if let Some(name) = alternative.condition.as_ref().map(|it| &it.parameter)
        && !parameters.contains(&name.text)
    {
        let message = format!("`{}` is not a parameter of this macro", name.text);
        return Some(Diagnostic::error(name.place, message));
    }
    let named = parts.iter().find(|it| matches!(it.binding, Binding::Pattern(_)))?;
    if alternative.action.is_none() {
        return Some(Diagnostic::error(named.symbol.place, "a named symbol needs an action"));
    }
    let chosen = parts.iter().find(|it| it.binding == Binding::Chosen)?;
    let message = "this is in angle brackets with no name, beside a symbol that has one";
    Some(Diagnostic::error(chosen.symbol.place, message))
}
