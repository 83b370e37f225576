//! Changes to a grammar: how to make each, and how to write it down for the user.

use super::Subject;
use crate::grammar::RuleKind;
use crate::syntax::{
    Algorithm, Allowed, Alternative, AlternativeId, Associativity, Dialect, PrecedenceLine,
    Preference, Syntax, TokenKey,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// A new precedence line, before the existing one of this index or after them all.
    AddLine {
        before: usize,
        associativity: Associativity,
        members: Vec<TokenKey>,
    },
    MarkPrec(AlternativeId, TokenKey),
    Prefer(AlternativeId, Preference),
    /// By the rule's index in the syntax tree.
    Inline(usize),
    UseAlgorithm(Algorithm),
    Remove(AlternativeId),
}

/// New lines that go before the same old one keep their order.
pub(super) fn apply(syntax: &Syntax, edits: &[Edit]) -> Syntax {
    let mut syntax = syntax.clone();
    let place = syntax.header.name.place;
    let mut lines: Vec<_> = syntax
        .precedence
        .drain(..)
        .enumerate()
        .map(|(index, line)| (2 * index + 1, line))
        .collect();
    for edit in edits {
        let mut alternatives = syntax.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
        let mut change = |id: AlternativeId, change: &dyn Fn(&mut Alternative)| {
            alternatives.find(|it| it.id == id).into_iter().for_each(change)
        };
        match edit {
            Edit::AddLine { before, associativity, members } => {
                let members = members.iter().map(|key| (key.clone(), place)).collect();
                lines.push((
                    2 * before,
                    PrecedenceLine {
                        associativity: *associativity,
                        members,
                        allowed: Allowed::default(),
                    },
                ));
            }
            Edit::MarkPrec(id, key) => change(*id, &|it| it.prec = Some((key.clone(), place))),
            Edit::Prefer(id, preference) => change(*id, &|it| it.prefer = Some(*preference)),
            Edit::Inline(rule) => syntax.rules[*rule].is_inline = true,
            Edit::UseAlgorithm(algorithm) => syntax.header.algorithm = *algorithm,
            Edit::Remove(id) => {
                syntax.rules.iter_mut().for_each(|rule| rule.alternatives.retain(|it| it.id != *id))
            }
        }
    }
    lines.sort_by_key(|&(order, _)| order);
    syntax.precedence = lines.into_iter().map(|(_, line)| line).collect();
    syntax
}

pub(super) fn spell_line<'a>(
    associativity: Associativity,
    members: impl Iterator<Item = &'a TokenKey>,
    dialect: Dialect,
) -> String {
    let members: Vec<String> = members.map(TokenKey::to_string).collect();
    match dialect {
        Dialect::Inline => format!("{} {};", associativity.keyword(), members.join(" ")),
        Dialect::Yacc => format!("%{} {}", associativity.keyword(), members.join(" ")),
    }
}

impl Edit {
    pub(super) fn exists_in_yacc(&self) -> bool {
        !matches!(
            self,
            Self::Prefer(..)
                | Self::Inline(_)
                | Self::UseAlgorithm(Algorithm::Lr0 | Algorithm::Slr)
        )
    }

    /// The line to paste. A mark comes with the start of what it goes before.
    pub fn spell(&self, subject: Subject<'_>, dialect: Dialect) -> String {
        let Subject { syntax, grammar, .. } = subject;
        let written = |id: AlternativeId| {
            let mut productions = grammar.productions.entries();
            let found = productions.find(|(_, it)| {
                it.origin.alternative == id
                    && matches!(grammar.rules[it.rule].kind, RuleKind::Written(_))
            });
            let text =
                found.map_or_else(String::new, |(production, _)| grammar.written(production, None));
            if dialect == Dialect::Yacc && text == "()" { "%empty".to_owned() } else { text }
        };
        match (self, dialect) {
            (Self::AddLine { associativity, members, .. }, _) => {
                spell_line(*associativity, members.iter(), dialect)
            }
            (Self::MarkPrec(id, key), Dialect::Inline) => {
                format!("#[prec({key})] {}", written(*id))
            }
            (Self::MarkPrec(id, key), Dialect::Yacc) => format!("{} %prec {key}", written(*id)),
            (Self::Prefer(id, Preference::Shift), _) => {
                format!("#[prefer(shift)] {}", written(*id))
            }
            (Self::Prefer(id, Preference::Reduce), _) => {
                format!("#[prefer(reduce)] {}", written(*id))
            }
            (Self::Inline(rule), _) => format!("#[inline] rule {}", syntax.rules[*rule].name.text),
            (Self::UseAlgorithm(algorithm), Dialect::Inline) => {
                format!("#[algorithm({})]", algorithm.name())
            }
            (Self::UseAlgorithm(algorithm), Dialect::Yacc) => {
                format!("%define lr.type {}", algorithm.name())
            }
            (Self::Remove(id), _) => format!("// remove the second {}", written(*id)),
        }
    }
}
