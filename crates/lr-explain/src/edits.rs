//! Changes to a grammar: how to make each, and how to write it down for the user.

use crate::Subject;
use lr_base::syntax::{
    Algorithm, Allowed, Alternative, AlternativeId, Associativity, Dialect, PrecedenceLine,
    Preference, Symbol, SymbolKind, Syntax, TokenKey,
};
use lr_base::util::{CollectVec, sort_by_number};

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
pub(crate) fn apply(syntax: &Syntax, edits: &[Edit]) -> Syntax {
    let mut syntax = syntax.clone();
    let place = syntax.header.name.place;
    let mut lines: Vec<_> = syntax
        .precedence
        .drain(..)
        .enumerate()
        .map(|(index, line)| (2 * index + 1, line))
        .collect_vec();
    for edit in edits {
        let mut alternatives = syntax.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
        let mut change = |id: AlternativeId, change: &dyn Fn(&mut Alternative)| {
            alternatives.find(|it| it.id == id).into_iter().for_each(change)
        };
        match edit {
            Edit::AddLine { before, associativity, members } => {
                let members = members.iter().map(|key| (key.clone(), place)).collect_vec();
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
    sort_by_number(&mut lines, |&(order, _)| order);
    syntax.precedence = lines.into_iter().map(|(_, line)| line).collect_vec();
    syntax
}

/// From the syntax tree, since in the plain grammar a template's parameters have been replaced.
fn spell_symbols(symbols: &[Symbol], separator: &str) -> String {
    let one = |symbol: &Symbol| spell_symbols(std::slice::from_ref(symbol), "");
    let words = symbols.iter().map(|symbol| match &symbol.kind {
        SymbolKind::Name(name, arguments) if arguments.is_empty() => name.clone(),
        SymbolKind::Name(name, arguments) => format!("{name}<{}>", spell_symbols(arguments, ", ")),
        SymbolKind::Quoted(text) => format!("{text:?}"),
        SymbolKind::Optional(inner) => format!("{}?", one(inner)),
        SymbolKind::Star(inner) => format!("{}*", one(inner)),
        SymbolKind::Plus(inner) => format!("{}+", one(inner)),
        SymbolKind::Spanned(inner) => format!("@{}", one(inner)),
        SymbolKind::Group(branches) => {
            let branches: Vec<_> = branches.iter().map(|it| spell_symbols(it, " ")).collect_vec();
            format!("({})", branches.join(" | "))
        }
    });
    words.collect_vec().join(separator)
}

impl Edit {
    pub(crate) fn exists_in_yacc(&self) -> bool {
        !matches!(
            self,
            Self::Prefer(..)
                | Self::Inline(_)
                | Self::UseAlgorithm(Algorithm::Lr0 | Algorithm::Slr)
        )
    }

    /// The line to paste. A mark comes with the start of what it goes before.
    pub fn spell(&self, subject: Subject<'_>, dialect: Dialect) -> String {
        let syntax = subject.syntax;
        let written = |id: AlternativeId| match syntax.alternatives().find(|(_, it)| it.id == id) {
            Some((_, it)) if !it.symbols.is_empty() => spell_symbols(&it.symbols, " "),
            _ if dialect == Dialect::Yacc => "%empty".to_owned(),
            _ => "()".to_owned(),
        };
        match (self, dialect) {
            (Self::AddLine { associativity, members, .. }, _) => {
                let members: Vec<String> = members.iter().map(TokenKey::to_string).collect_vec();
                let line = format!("{} {}", associativity.keyword(), members.join(" "));
                if dialect == Dialect::Yacc { format!("%{line}") } else { format!("{line};") }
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
