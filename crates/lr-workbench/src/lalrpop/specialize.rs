//! Macros with conditions, as one rule or template for each choice of the strings that are tested.
//!
//! A parameter that is only ever a symbol stays a parameter. One that nothing uses is dropped, so
//! that its argument does not become a token.

use std::collections::VecDeque;

use lr_core::diagnostic::Diagnostic;
use lr_core::util::Map;

use super::ast::{Comments, Condition, File, Rule, Symbol, SymbolKind, Terminal};
use super::budget::{Budget, Fallible};
use super::{regexes, scan};
use crate::naming::{Namer, spelled_out};

/// What a macro does with a parameter, itself or through other macros.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Unused,
    Symbol,
    Tested,
}

/// A rule, and the strings for its tested parameters.
type Instance = (String, Vec<String>);

struct Specializer<'a> {
    roles: Map<String, Vec<Role>>,
    names: Map<Instance, String>,
    waiting: VecDeque<Instance>,
    unused_arguments: Vec<Symbol>,
    namer: &'a mut Namer,
    budget: &'a Budget,
}

pub(super) fn specialize(file: &mut File, namer: &mut Namer, budget: &Budget) -> Fallible<()> {
    let rules = std::mem::take(&mut file.rules);
    let roles = roles(&rules, budget)?;
    let mut specializer = Specializer {
        roles,
        names: Map::default(),
        waiting: VecDeque::new(),
        unused_arguments: Vec::new(),
        namer,
        budget,
    };
    let mut declarations = Map::<&str, Vec<usize>>::default();
    for (index, rule) in rules.iter().enumerate() {
        declarations.entry(&rule.name.text).or_default().push(index);
        if rule.parameters.is_empty() {
            specializer.name_of((rule.name.text.clone(), Vec::new()));
        }
    }
    let mut copies = vec![Vec::new(); rules.len()];
    while let Some(instance) = specializer.waiting.pop_front() {
        for &index in &declarations[instance.0.as_str()] {
            let mut copy = specializer.copy(&rules[index], &instance)?;
            if !copies[index].is_empty() {
                copy.comments = Comments::default();
            }
            copies[index].push(copy);
        }
    }
    file.unused_arguments = specializer.unused_arguments;
    let mut orphans = Vec::new();
    for (rule, mut copies) in rules.into_iter().zip(copies) {
        match copies.first_mut() {
            Some(first) => drop(first.comments.above.splice(..0, orphans.drain(..))),
            None => orphans.extend(left_out(rule)),
        }
        file.rules.append(&mut copies);
    }
    file.last_comments.splice(..0, orphans);
    Ok(())
}

/// The comments that stand for a macro that nothing uses.
fn left_out(rule: Rule) -> impl Iterator<Item = String> {
    let note =
        format!("// The macro `{}` is not used, and is left out.", rule.name.text.escape_debug());
    let all =
        [rule.comments].into_iter().chain(rule.alternatives.into_iter().map(|it| it.comments));
    let own = all.flat_map(|it| it.above.into_iter().chain(it.beside));
    own.chain(rule.last_comments).chain([note, String::new()])
}

fn roles(rules: &[Rule], budget: &Budget) -> Fallible<Map<String, Vec<Role>>> {
    let unused = |rule: &Rule| (rule.name.text.clone(), vec![Role::Unused; rule.parameters.len()]);
    let mut roles: Map<_, _> = rules.iter().map(unused).collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for rule in rules.iter().rev().filter(|it| !it.parameters.is_empty()) {
            budget.spend(rule.steps() * rule.parameters.len(), rule.name.place)?;
            let in_type = rule.ty.iter().flat_map(|it| scan::words(it));
            let mut uses: Vec<(&str, Role)> = in_type.map(|it| (it, Role::Symbol)).collect();
            for alternative in &rule.alternatives {
                let tested = alternative.condition.as_ref().map(|it| &*it.parameter.text);
                uses.extend(tested.map(|it| (it, Role::Tested)));
                for part in &alternative.parts {
                    note_uses(&part.symbol, Role::Symbol, &roles, &mut uses);
                }
            }
            let known = roles.get_mut(&rule.name.text).into_iter().flatten();
            for (name, role) in rule.parameters.iter().zip(known) {
                let own = uses.iter().filter(|it| it.0 == name).fold(*role, |a, it| a.max(it.1));
                has_changed |= std::mem::replace(role, own) != own;
            }
        }
    }
    Ok(roles)
}

fn note_uses<'a>(
    symbol: &'a Symbol,
    role: Role,
    roles: &Map<String, Vec<Role>>,
    uses: &mut Vec<(&'a str, Role)>,
) {
    match &symbol.kind {
        _ if role == Role::Unused && symbol.children().is_empty() => {}
        SymbolKind::Parameter(name) => uses.push((name, role)),
        SymbolKind::Rule(name, arguments) => {
            for (argument, &role) in arguments.iter().zip(&roles[name]) {
                note_uses(argument, role, roles, uses);
            }
        }
        _ => symbol.children().into_iter().for_each(|it| note_uses(it, Role::Symbol, roles, uses)),
    }
}

impl Specializer<'_> {
    fn name_of(&mut self, instance: Instance) -> String {
        let new = |instance: &Instance| {
            self.waiting.push_back(instance.clone());
            match instance {
                (name, strings) if strings.is_empty() => name.clone(),
                (name, strings) => {
                    let suffix: String = strings.iter().map(|it| spelled_out(it)).collect();
                    self.namer.name(&format!("{name}{suffix}"))
                }
            }
        };
        self.names.entry(instance).or_insert_with_key(new).clone()
    }

    fn copy(&mut self, rule: &Rule, instance: &Instance) -> Fallible<Rule> {
        self.budget.spend(rule.steps() * (1 + rule.parameters.len()), rule.name.place)?;
        let with_role = |wanted| {
            let pairs = rule.parameters.iter().zip(&self.roles[&rule.name.text]);
            Vec::from_iter(pairs.filter(|it| *it.1 == wanted).map(|it| it.0.clone()))
        };
        let strings: Map<String, &String> =
            with_role(Role::Tested).into_iter().zip(&instance.1).collect();
        let mut copy = Rule { parameters: with_role(Role::Symbol), ..rule.clone() };
        copy.name.text = self.names[instance].clone();
        copy.tested = strings.iter().map(|(name, &text)| (name.clone(), text.clone())).collect();
        for mut alternative in std::mem::take(&mut copy.alternatives) {
            if let Some(condition) = alternative.condition.take()
                && !self.holds(&condition, strings[&condition.parameter.text])?
            {
                continue;
            }
            alternative.change(&mut |symbol| self.symbol(symbol, &strings))?;
            copy.alternatives.push(alternative);
        }
        Ok(copy)
    }

    fn holds(&self, condition: &Condition, argument: &str) -> Fallible<bool> {
        let Condition { text, is_regex, is_negated, .. } = condition;
        let is_match = match is_regex {
            true => regexes::compile(&text.text, text.place, self.budget)?.is_match(argument),
            false => text.text == argument,
        };
        Ok(is_match != *is_negated)
    }

    fn symbol(&mut self, symbol: &mut Symbol, strings: &Map<String, &String>) -> Fallible<()> {
        let string_of = |symbol: &Symbol| match &symbol.kind {
            SymbolKind::Parameter(name) => strings.get(name).map(|&it| it.clone()),
            SymbolKind::Terminal(Terminal::Quoted(text)) => Some(text.clone()),
            _ => None,
        };
        if let Some(text) = string_of(symbol) {
            self.budget.spend(text.len(), symbol.place)?;
            symbol.kind = SymbolKind::Terminal(Terminal::Quoted(text));
        } else if let SymbolKind::Rule(name, arguments) = &mut symbol.kind {
            let mut tested = Vec::new();
            for (mut argument, role) in
                std::mem::take(arguments).into_iter().zip(self.roles[name].clone())
            {
                match role {
                    Role::Unused if argument.children().is_empty() => {}
                    Role::Unused => {
                        argument.change(&mut |inner| self.symbol(inner, strings))?;
                        self.unused_arguments.push(argument);
                    }
                    Role::Symbol => arguments.push(argument),
                    Role::Tested => tested.push(string_of(&argument).ok_or_else(|| {
                        let message =
                            format!("a condition of `{name}` tests this, so it must be a string");
                        Diagnostic::error(argument.place, message)
                    })?),
                }
            }
            self.budget.spend(tested.iter().map(String::len).sum(), symbol.place)?;
            *name = self.name_of((name.clone(), tested));
        }
        Ok(())
    }
}
