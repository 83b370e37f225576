//! Writing the translation.

mod alternatives;
mod closure;
mod failures;
mod header;
mod layout;
mod names;
mod prelude;
mod state;
mod symbols;
mod tokens;

use lr_core::diagnostic::Diagnostic;
use lr_core::util::Set;

use super::ast::{Binding, Rule, SymbolKind};
use super::budget::Fallible;
use super::mapped::Mapped;
use super::scan;
use super::types::UNIT;
use crate::naming::Namer;
use alternatives::DEPTH;
use failures::Failures;
use layout::{Docs, blank_line, cfg_lines, comments, end_line, last_comments, line, margin};
use state::{Need, Pass, Scope, Writer};

pub(super) use header::Settings;
pub(super) use names::Names;
pub(super) use state::Facts;
pub(super) use tokens::Key;

/// A grammar whose rules are written. The rest depends on what an analysis of it finds.
pub(super) struct Draft<'a> {
    writer: Writer<'a>,
    rules: Mapped,
}

impl<'a> Draft<'a> {
    pub(super) fn new(facts: &'a Facts<'a>) -> Fallible<Self> {
        let mut writer = Writer::new(facts);
        loop {
            let (known, rules) = (writer.needs.len(), writer.rules()?);
            if writer.needs.len() == known {
                return Ok(Self { writer, rules });
            }
            writer.pass = Pass::new(&facts.names);
        }
    }

    /// The whole Rust file, and the warnings in the order of their places.
    pub(super) fn file(
        &mut self,
        settings: &Settings,
        hidden: &Set<Key>,
    ) -> (Mapped, Vec<Diagnostic>) {
        let (writer, mut out) = (&mut self.writer, Mapped::default());
        let (mut body, count) = (Mapped::default(), writer.pass.warnings.len());
        writer.header(&mut body, settings);
        writer.tokens(&mut body, hidden);
        blank_line(&mut body);
        body.append(&self.rules);
        writer.prelude(&mut out, &body.text);
        out.at(writer.facts.file.header.place)
            .push("lr_runtime::lr_grammar! {\n")
            .append(&body)
            .push("}\n");

        let mut warnings = writer.pass.warnings.clone();
        writer.pass.warnings.truncate(count);
        warnings.sort_by(|a, b| (a.place.start, &a.message).cmp(&(b.place.start, &b.message)));
        warnings.dedup_by(|a, b| (a.place, &a.message) == (b.place, &b.message));
        (out, warnings)
    }
}

impl<'a> Writer<'a> {
    fn new(facts: &'a Facts<'a>) -> Self {
        let file = facts.file;
        let used_rules =
            file.rules.iter().flat_map(Rule::symbols).filter_map(|it| match &it.kind {
                SymbolKind::Rule(name, _) => Some(name.as_str()),
                _ => None,
            });
        let mut recognisers: Set<&str> = file.rules.iter().map(|it| &*it.name.text).collect();
        for (rule, ty) in file.rules.iter().zip(&facts.types.of_rules) {
            if ty != UNIT || rule.alternatives.iter().any(|it| it.action.is_some()) {
                recognisers.remove(&*rule.name.text);
            }
        }
        let parts = file.rules.iter().flat_map(|it| &it.alternatives).flat_map(|it| &it.parts);
        let patterns = parts
            .filter_map(|it| if let Binding::Pattern(it) = &it.binding { Some(it) } else { None });
        let code = header::actions(file).map(|it| &it.code.text).chain(patterns);
        let code = code
            .chain(file.prelude.iter().map(|it| &it.1.text))
            .chain(file.header.parameters.iter().map(|it| &it.0));
        Self {
            facts,
            failures: Failures::new(file),
            recognisers,
            used_rules: used_rules.collect(),
            converter: Namer::for_variables(code.flat_map(|it| scan::words(it)))
                .name("to_location"),
            needs: Set::default(),
            pass: Pass::new(&facts.names),
        }
    }

    /// Each helper follows the rule that first needs it.
    fn rules(&mut self) -> Fallible<Mapped> {
        let (facts, mut texts) = (self.facts, Vec::new());
        for (rule, ty) in facts.file.rules.iter().zip(&facts.types.of_rules) {
            facts.budget.spend(rule.steps(), rule.name.place)?;
            let first = self.pass.helpers.len();
            texts.push((self.rule(rule, ty)?, first..self.pass.helpers.len()));
        }
        let mut out = Mapped::default();
        for (text, helpers) in texts {
            blank_line(&mut out);
            out.append(&text);
            for helper in &self.pass.helpers[helpers] {
                blank_line(&mut out);
                cfg_lines(out.at(helper.place), 1, &helper.uses.cfg());
                line(&mut out, 1, "#[inline]");
                out.push(&margin(1))
                    .push("rule ")
                    .push(&helper.name)
                    .append(&helper.text)
                    .push("\n");
            }
        }
        last_comments(&mut out, 1, &facts.file.last_comments);
        Ok(out)
    }

    fn rule(&mut self, rule: &'a Rule, ty: &str) -> Fallible<Mapped> {
        let (names, mut out) = (&self.facts.names, Mapped::default());
        let ty = Some(ty).filter(|_| !self.is_typeless(&rule.name.text));
        for (index, parameter) in rule.parameters.iter().enumerate() {
            let is_in_type = ty.into_iter().flat_map(scan::words).any(|it| it == parameter);
            self.needs
                .extend(is_in_type.then(|| Need::ArgumentValue(rule.name.text.clone(), index)));
        }
        comments(out.at(rule.name.place), 1, &rule.comments.above, Docs::Kept);
        cfg_lines(&mut out, 1, &rule.cfg);
        if rule.is_inline {
            line(&mut out, 1, "#[inline]");
        }
        out.push(&margin(1))
            .push(&rule.visibility.as_ref().map_or(String::new(), |it| format!("{it} ")));
        out.push("rule ").push(names.of(&rule.name.text));
        if !rule.parameters.is_empty() {
            out.push("<")
                .push(&Vec::from_iter(rule.parameters.iter().map(|it| names.of(it))).join(", "))
                .push(">");
        }
        out.push(&ty.map_or(String::new(), |it| format!(": {it}"))).push(" {\n");
        for alternative in &rule.alternatives {
            comments(&mut out, DEPTH, &alternative.comments.above, Docs::MadePlain);
            cfg_lines(out.at(alternative.place), DEPTH, &alternative.cfg);
            let cfg = &[&rule.cfg[..], &alternative.cfg].concat();
            self.alternative(&mut out, alternative, ty, Scope { rule, cfg })?;
            end_line(&mut out, alternative.comments.beside.as_ref());
        }
        last_comments(&mut out, DEPTH, &rule.last_comments);
        end_line(out.at(rule.name.place).push(&margin(1)).push("}"), rule.comments.beside.as_ref());
        Ok(out)
    }
}
