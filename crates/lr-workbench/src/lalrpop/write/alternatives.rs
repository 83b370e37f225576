//! Alternatives: their symbols, and the closure that binds their values and locations.

use lr_core::diagnostic::{Lint, Place};
use lr_core::util::Set;

use super::closure::{Closure, PLACEHOLDER, fill_placeholders, without_mut};
use super::layout::{WIDTH, indented, margin};
use super::state::{Scope, Writer};
use super::symbols::{Carries, Term, is_void};
use crate::lalrpop::ast::{
    Action, Alternative, Binding, Location, Repeat, Symbol, SymbolKind, Terminal,
};
use crate::lalrpop::budget::Fallible;
use crate::lalrpop::locations::{self, Edge, Formula, Slot, Surroundings};
use crate::lalrpop::mapped::Mapped;
use crate::lalrpop::scan;
use crate::lalrpop::types::{TEXT, UNIT, tuple};
use crate::naming::{Namer, is_rust_keyword, snake_case};

/// The depth of an alternative in the file.
pub(super) const DEPTH: usize = 2;

/// An alternative of a rule or of a helper.
struct Source<'a, 's> {
    parts: &'s [(&'a Symbol, &'s Binding)],
    action: Option<&'a Action>,
    place: Place,
    /// The rule's type, if it is written with one. For a helper it is empty: a value is wanted.
    ty: Option<&'s str>,
    surroundings: Surroundings,
}

/// One part, and what becomes of it.
struct Member {
    /// The pattern that binds its value, if that is wanted.
    pattern: Option<String>,
    /// What stands for it in the translation. A location has nothing.
    term: Option<Term>,
    /// Whether its value is its spelling, which a closure gets only with all the symbols.
    is_spelling: bool,
    formula: Option<Formula>,
    /// The parameter that gets its `@`.
    spanned: Option<String>,
}

impl<'a> Writer<'a> {
    /// Up to and including the comma. `ty` is the type of the rule, if it is written with one.
    pub(super) fn alternative(
        &mut self,
        out: &mut Mapped,
        alternative: &'a Alternative,
        ty: Option<&str>,
        scope: Scope<'a, '_>,
    ) -> Fallible<()> {
        let parts = Vec::from_iter(alternative.parts.iter().map(|it| (&it.symbol, &it.binding)));
        let is_outermost = !self.used_rules.contains(scope.rule.name.text.as_str());
        let surroundings =
            if is_outermost { Surroundings::Nothing } else { Surroundings::Anything };
        let Alternative { action, place, .. } = alternative;
        self.sequence(
            out,
            &Source { parts: &parts, action: action.as_ref(), place: *place, ty, surroundings },
            scope,
        )
    }

    /// The one alternative of a helper.
    pub(super) fn inner_alternative(
        &mut self,
        out: &mut Mapped,
        parts: &[(&'a Symbol, &Binding)],
        place: Place,
        scope: Scope<'a, '_>,
    ) -> Fallible<()> {
        let source = Source {
            parts,
            action: None,
            place,
            ty: Some(""),
            surroundings: Surroundings::Anything,
        };
        self.sequence(out, &source, scope)
    }

    fn sequence(
        &mut self,
        out: &mut Mapped,
        source: &Source<'a, '_>,
        scope: Scope<'a, '_>,
    ) -> Fallible<()> {
        let code = source.action.map_or("", |it| &it.code.text);
        let patterns = source.parts.iter().filter_map(|it| match it.1 {
            Binding::Pattern(pattern) => Some(pattern.as_str()),
            _ => None,
        });
        let texts = patterns.chain([code, &self.converter]);
        let mut namer = Namer::for_variables(texts.flat_map(scan::words));
        let mut members = bind(source, &mut namer);
        self.plan_locations(source, &mut members, scope)?;
        for index in 0..members.len() {
            let is_spanned =
                members.iter().flat_map(|it| &it.formula).any(|it| it.needs_span_of(index));
            self.translate(
                source.parts[index].0,
                &mut members[index],
                is_spanned,
                &mut namer,
                scope,
            )?;
        }

        let mut symbols = Mapped::default();
        symbols.join(members.iter().flat_map(|it| &it.term).map(|it| &it.text), " ");
        let action = self.closure(source, &members, &mut namer).map(|it| it.text());
        out.push(&margin(DEPTH)).at(source.place).append(&symbols);
        out.at(source
            .action
            .filter(|_| !symbols.text.is_empty())
            .map_or(source.place, |it| it.code.place));
        match action {
            None if symbols.text.is_empty() => out.push("()"),
            None => out,
            Some(action) if symbols.text.is_empty() => out.push(&indented(&action, DEPTH)),
            Some(action) => {
                let first_line = action.lines().next().unwrap_or_default();
                match margin(DEPTH).len() + symbols.text.len() + first_line.len() + 2 > WIDTH {
                    true => {
                        out.push("\n").push(&margin(DEPTH + 1)).push(&indented(&action, DEPTH + 1))
                    }
                    false => out.push(" ").push(&indented(&action, DEPTH)),
                }
            }
        }
        .push(",");
        Ok(())
    }

    fn plan_locations(
        &mut self,
        source: &Source<'a, '_>,
        members: &mut [Member],
        scope: Scope<'a, '_>,
    ) -> Fallible<()> {
        let (facts, mut slots, mut doubt) = (self.facts, Vec::new(), None);
        for (index, &(symbol, _)) in source.parts.iter().enumerate() {
            let (SymbolKind::Location(location), Some(_)) = (&symbol.kind, &members[index].pattern)
            else {
                continue;
            };
            if slots.is_empty() {
                let size = source.place.end - source.place.start;
                facts
                    .budget
                    .spend(size * facts.emptinesses.use_count(scope.rule) / 8, source.place)?;
                slots.extend(source.parts.iter().map(|&(symbol, _)| Slot {
                    spelling: symbol.to_string(),
                    emptiness: facts.emptinesses.of(symbol, scope.rule),
                    turn: facts.order.turn(symbol),
                    is_written: !is_void(symbol),
                }));
            }
            let plan = locations::plan(&slots, index, *location, source.surroundings);
            facts.budget.spend(plan.steps, symbol.place)?;
            doubt = doubt.or((!plan.is_exact).then_some(symbol));
            members[index].formula = Some(plan.formula);
            self.pass.first_location.get_or_insert(symbol.place);
        }
        if let Some(symbol) = doubt {
            self.warn(
                Lint::ImportDiffers,
                symbol.place,
                &format!("beside an empty match, `{symbol}` may now be on the other side of skipped text"),
                "LALRPOP puts an empty match at the start of the next token, and here it is at the end of the last",
            );
        }
        Ok(())
    }

    fn translate(
        &mut self,
        symbol: &'a Symbol,
        member: &mut Member,
        is_spanned: bool,
        namer: &mut Namer,
        scope: Scope<'a, '_>,
    ) -> Fallible<()> {
        let is_wanted = member.pattern.is_some();
        if member.formula.is_some() || !is_wanted && is_void(symbol) {
            return Ok(());
        }
        member.is_spelling = is_wanted
            && !is_spanned
            && matches!(&symbol.kind, SymbolKind::Terminal(it) if self.is_own_spelling(it));
        // The type of `@x` depends on whether `x` has a value, so that must not be left to an argument.
        let is_wanted = is_wanted || is_spanned && symbol.parameters().next().is_some();
        let mut term = self.symbol(symbol, is_wanted && !member.is_spelling, scope)?;
        if is_spanned {
            term.text = term.operand(symbol.place).enclosed(["@", ""], symbol.place);
            let own = member.pattern.as_deref().map(without_mut).filter(|it| !it.contains('('));
            member.spanned = Some(own.unwrap_or_else(|| namer.name(&variable_for(symbol))));
        }
        member.term = Some(term);
        Ok(())
    }

    /// There is none where the values pass through as they are.
    fn closure(
        &mut self,
        source: &Source<'a, '_>,
        members: &[Member],
        namer: &mut Namer,
    ) -> Option<Closure> {
        let written = Vec::from_iter(members.iter().filter_map(|it| Some((it, it.term.as_ref()?))));
        let passes = |(member, term): &(&Member, &Term)| match member.pattern {
            Some(_) => !member.is_spelling || written.len() == 1 && source.ty == Some(TEXT),
            None => term.carries == Carries::No,
        };
        let has_locations = members.iter().any(|it| it.formula.is_some());
        if source.action.is_none()
            && (source.ty.is_none() || !has_locations && written.iter().all(passes))
        {
            return None;
        }
        let takes_all = written.iter().any(|it| it.0.is_spelling || it.1.carries == Carries::Maybe);
        let taken = written
            .iter()
            .filter(|it| takes_all || it.1.carries == Carries::Yes || it.0.spanned.is_some());
        let parameter =
            |it: &Member| it.spanned.clone().or(it.pattern.clone()).unwrap_or("_".to_owned());
        let mut parameters = Vec::from_iter(taken.map(|it| parameter(it.0)));
        let whole = namer.name("span");
        if members.iter().flat_map(|it| &it.formula).any(Formula::needs_whole_span) {
            parameters.push(format!("#[span] {whole}"));
        }
        let statements = self.statements(members, &whole);
        let is_fallible = source.action.is_some_and(|it| it.is_fallible);
        let body = self.body(source, members);
        // A function gets only the values, and one that is a parameter must be borrowed.
        let callee = scan::words(&body).next();
        let is_parameter =
            self.facts.file.header.parameters.iter().any(|it| Some(&*it.0) == callee);
        let may_be_function = !takes_all && !is_parameter;
        Some(Closure { parameters, statements, body, is_fallible, may_be_function })
    }

    /// They bind the locations, and then take the values out of their `Spanned`s.
    fn statements(&self, members: &[Member], whole: &str) -> Vec<String> {
        let location = |member: &Member| {
            let offset = offset(member.formula.as_ref()?, members, whole);
            let is_offset = self.facts.types.location() == "usize";
            Some((
                member.pattern.clone()?,
                if is_offset { offset } else { format!("{}({offset})", self.converter) },
            ))
        };
        let (patterns, values): (Vec<_>, Vec<_>) = members.iter().filter_map(location).unzip();
        let binding = |(pattern, value): (&String, &String)| format!("let {pattern} = {value};");
        let joined = binding((&tuple(&patterns), &tuple(&values)));
        let mut all = match patterns.len() == 2 && margin(DEPTH + 2).len() + joined.len() <= WIDTH {
            true => vec![joined],
            false => patterns.iter().zip(&values).map(binding).collect(),
        };
        for Member { pattern, spanned, .. } in members {
            all.extend(
                pattern
                    .as_ref()
                    .zip(spanned.as_ref())
                    .map(|(pattern, it)| format!("let {pattern} = {it}.value;")),
            );
        }
        all
    }

    fn body(&mut self, source: &Source<'a, '_>, members: &[Member]) -> String {
        let values =
            Vec::from_iter(members.iter().filter_map(|it| it.pattern.as_deref()).map(without_mut));
        let Some(Action { code, is_fallible }) = source.action else { return tuple(&values) };
        let are_named = source.parts.iter().any(|it| matches!(it.1, Binding::Pattern(_)));
        let filled = fill_placeholders(&code.text, &values, are_named);
        if !is_fallible {
            return filled;
        }
        let rewritten = self.failures.rewrite(&filled);
        for variant in rewritten.marked {
            let message = format!("an action cannot fail with `ParseError::{variant}`");
            self.warn(
                Lint::NotImported,
                code.place,
                &message,
                "give a value of the grammar's `type Error`",
            );
        }
        rewritten.code
    }
}

/// Gives a pattern to each part whose value is wanted.
fn bind(source: &Source<'_, '_>, namer: &mut Namer) -> Vec<Member> {
    let code = source.action.map(|it| it.code.text.as_str());
    let words = Set::from_iter(code.into_iter().flat_map(scan::words));
    let wants_all =
        code.map_or(source.ty.is_some_and(|it| it != UNIT), |it| it.contains(PLACEHOLDER));
    let has_brackets = source.parts.iter().any(|it| *it.1 != Binding::None);
    let member = |&(symbol, binding): &(&Symbol, &Binding)| {
        let pattern = match binding {
            Binding::Pattern(pattern) => {
                let is_used = scan::words(pattern)
                    .any(|it| !["mut", "_"].contains(&it) && words.contains(it));
                (wants_all || is_used).then(|| pattern.clone())
            }
            Binding::None if has_brackets => None,
            _ => wants_all.then(|| namer.name(&variable_for(symbol))),
        };
        Member { pattern, term: None, is_spelling: false, formula: None, spanned: None }
    };
    source.parts.iter().map(member).collect()
}

fn variable_for(symbol: &Symbol) -> String {
    let name = match &symbol.kind {
        // The namer numbers those that are wanted twice.
        SymbolKind::Rule(name, _) => snake_case(name.trim_end_matches(char::is_numeric)),
        SymbolKind::Terminal(Terminal::Bare(name)) => snake_case(name),
        SymbolKind::Terminal(Terminal::Regex(_)) => "text".to_owned(),
        SymbolKind::Terminal(_) => "token".to_owned(),
        SymbolKind::Repeat(inner, Repeat::Optional) => variable_for(inner),
        SymbolKind::Repeat(..) => "items".to_owned(),
        SymbolKind::Parameter(_) | SymbolKind::Group(_) => "value".to_owned(),
        SymbolKind::Location(Location::Ahead) => "start".to_owned(),
        SymbolKind::Location(Location::Behind) => "end".to_owned(),
        SymbolKind::Error => "error".to_owned(),
    };
    if is_rust_keyword(&name) { name + "_" } else { name }
}

fn offset(formula: &Formula, members: &[Member], whole: &str) -> String {
    let span = |slot: usize| {
        let Member { spanned, term, .. } = &members[slot];
        let has_value = term.as_ref().is_some_and(|it| it.carries != Carries::No);
        format!(
            "{}{}",
            spanned.as_deref().unwrap_or_default(),
            if has_value { ".span" } else { "" }
        )
    };
    match formula {
        Formula::At(Edge::WholeStart) => format!("{whole}.start"),
        Formula::At(Edge::WholeEnd) => format!("{whole}.end"),
        Formula::At(Edge::Start(slot)) => format!("{}.start", span(*slot)),
        Formula::At(Edge::End(slot)) => format!("{}.end", span(*slot)),
        Formula::IfPresent(slot, both) => {
            let [present, absent] = both.each_ref().map(|it| offset(it, members, whole));
            let absent = if absent.starts_with("if ") { absent } else { format!("{{ {absent} }}") };
            format!("if {0}.start < {0}.end {{ {present} }} else {absent}", span(*slot))
        }
    }
}
