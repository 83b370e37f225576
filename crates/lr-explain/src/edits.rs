//! Changes to a grammar: how to make each, and how to write it down for the user.

use crate::Subject;
use lr_base::diagnostic::Place;
use lr_base::syntax::{
    Algorithm, Allowed, Alternative, AlternativeId, Associativity, Dialect, PrecedenceLine,
    Preference, Rule, Symbol, SymbolKind, Syntax, TokenKey,
};
use lr_base::util::{CollectVec, sort_by_number};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// A new precedence line, before the existing one of this index or after them all.
    AddLine {
        before: usize,
        associativity: Associativity,
        members: Vec<TokenKey>,
    },
    /// More members for the existing line of this index.
    JoinLine {
        line: usize,
        members: Vec<TokenKey>,
    },
    MarkPrec(AlternativeId, TokenKey),
    /// A bare mark, or tokens to add to the one that lists them.
    Prefer(AlternativeId, Preference, Vec<TokenKey>),
    /// On an alternative, or with none on the grammar.
    Fork(Option<AlternativeId>),
    Priority(AlternativeId, i32),
    /// By the rule's index in the syntax tree.
    Inline(usize),
    UseAlgorithm(Algorithm),
    Remove(AlternativeId),
    /// The alternative's own symbols, in a new order.
    Reorder(AlternativeId, Vec<Symbol>),
    /// One rule in place of another, by their indices in the syntax tree.
    Share {
        kept: usize,
        dropped: usize,
    },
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
                        display_name: None,
                        allowed: Allowed::default(),
                    },
                ));
            }
            Edit::MarkPrec(id, key) => change(*id, &|it| it.prec = Some((key.clone(), place))),
            Edit::JoinLine { line, members } => {
                lines[*line].1.members.extend(members.iter().map(|key| (key.clone(), place)))
            }
            Edit::Prefer(id, preference, tokens) => change(*id, &|it| match tokens.is_empty() {
                true => it.prefer = Some(*preference),
                false => {
                    it.prefer_on.extend(tokens.iter().map(|key| (key.clone(), place, *preference)))
                }
            }),
            Edit::Fork(Some(id)) => change(*id, &|it| it.fork = Some(place)),
            Edit::Fork(None) => syntax.header.forks = Some(place),
            Edit::Priority(id, number) => change(*id, &|it| it.priority = Some((*number, place))),
            Edit::Reorder(id, symbols) => change(*id, &|it| it.symbols.clone_from(symbols)),
            Edit::Share { kept, dropped } => {
                let new = syntax.rules[*kept].name.text.clone();
                let old = syntax.rules.remove(*dropped).name.text;
                for alternative in syntax.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
                    rename(&mut alternative.symbols, &old, &new, &mut |_| ());
                }
            }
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

/// Calls `on_use` for each symbol that it renames.
pub fn rename(symbols: &mut [Symbol], old: &str, new: &str, on_use: &mut dyn FnMut(&Symbol)) {
    for symbol in symbols {
        match &mut symbol.kind {
            SymbolKind::Name(name, _) if name == old => {
                new.clone_into(name);
                on_use(symbol);
            }
            SymbolKind::Name(_, arguments) => rename(arguments, old, new, on_use),
            SymbolKind::Quoted(_) => {}
            SymbolKind::Optional(inner)
            | SymbolKind::Star(inner)
            | SymbolKind::Plus(inner)
            | SymbolKind::Spanned(inner) => rename(std::slice::from_mut(inner), old, new, on_use),
            SymbolKind::Group(branches) => {
                branches.iter_mut().for_each(|branch| rename(branch, old, new, on_use))
            }
        }
    }
}

/// From the syntax tree, since in the plain grammar a template's parameters have been replaced.
pub(crate) fn spell_symbols(symbols: &[Symbol], separator: &str) -> String {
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
    /// Yacc lacks some of these, and no line or mark can name the end of input.
    pub(crate) fn can_be_written(&self, is_inline: bool) -> bool {
        let lacks_end = |keys: &[TokenKey]| !keys.contains(&TokenKey::Named("$end".to_owned()));
        match self {
            Self::AddLine { members, .. } | Self::JoinLine { members, .. } => lacks_end(members),
            Self::Prefer(.., tokens) => is_inline && lacks_end(tokens),
            Self::Inline(_) | Self::UseAlgorithm(Algorithm::Lr0 | Algorithm::Slr) => is_inline,
            _ => true,
        }
    }

    /// Whether the user must change types or actions to go with this.
    pub(crate) fn disturbs_actions(&self, syntax: &Syntax) -> bool {
        let has_values = |rule: &Rule| {
            rule.ty.is_some()
                || rule.alternatives.iter().any(|it| it.action.is_some() || it.has_foreign_value)
        };
        match *self {
            Self::Reorder(id, _) => {
                syntax.alternatives().any(|(rule, it)| it.id == id && has_values(rule))
            }
            Self::Share { kept, dropped } => {
                has_values(&syntax.rules[kept]) || has_values(&syntax.rules[dropped])
            }
            _ => false,
        }
    }

    pub(crate) fn changes_nodes(&self) -> bool {
        matches!(self, Self::Inline(_) | Self::Reorder(..) | Self::Share { .. })
    }

    /// The line to paste. A mark comes with the start of what it goes before.
    pub fn spell(&self, subject: Subject<'_>, dialect: Dialect) -> String {
        let syntax = subject.syntax;
        let written = |id: AlternativeId| match syntax.alternatives().find(|(_, it)| it.id == id) {
            Some((_, it)) if !it.symbols.is_empty() => spell_symbols(&it.symbols, " "),
            _ if dialect == Dialect::Yacc => "%empty".to_owned(),
            _ => "()".to_owned(),
        };
        let line = |associativity: Associativity, old: &[(TokenKey, Place)], new: &[TokenKey]| {
            let mut line = associativity.keyword().to_owned();
            for key in old.iter().map(|(key, _)| key).chain(new) {
                line += &format!(" {key}");
            }
            if dialect == Dialect::Yacc { format!("%{line}") } else { format!("{line};") }
        };
        match (self, dialect) {
            (Self::AddLine { associativity, members, .. }, _) => line(*associativity, &[], members),
            (Self::JoinLine { line: index, members }, _) => {
                let old = &syntax.precedence[*index];
                line(old.associativity, &old.members, members)
            }
            (Self::MarkPrec(id, key), Dialect::Inline) => {
                format!("#[prec({key})] {}", written(*id))
            }
            (Self::MarkPrec(id, key), Dialect::Yacc) => format!("{} %prec {key}", written(*id)),
            (Self::Prefer(id, preference, tokens), _) => {
                let mut mark = preference.keyword().to_owned();
                let own =
                    syntax.alternatives().filter(|(_, it)| it.id == *id && !tokens.is_empty());
                let old = own.flat_map(|(_, it)| &it.prefer_on).filter(|it| it.2 == *preference);
                for key in old.map(|it| &it.0).chain(tokens) {
                    mark += &format!(", {key}");
                }
                format!("#[prefer({mark})] {}", written(*id))
            }
            (Self::Fork(Some(id)), _) => format!("#[fork] {}", written(*id)),
            (Self::Fork(None), Dialect::Inline) => "#[fork]".to_owned(),
            (Self::Fork(None), Dialect::Yacc) => "%glr-parser".to_owned(),
            (Self::Priority(id, number), Dialect::Inline) => {
                format!("#[priority({number})] {}", written(*id))
            }
            (Self::Priority(id, number), Dialect::Yacc) => {
                format!("{} %dprec {number}", written(*id))
            }
            (Self::Reorder(_, symbols), _) => spell_symbols(symbols, " "),
            (Self::Share { kept, dropped }, _) => {
                let [kept, dropped] = [kept, dropped].map(|&index| &syntax.rules[index].name.text);
                format!("// remove the rule `{dropped}`, and write `{kept}` in its place")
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
