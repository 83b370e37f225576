//! What each of the two readings does at the conflict, in words.

use crate::reading::Reading;
use crate::{Clash, Rival, Subject, group};
use lr_base::grammar::{Grammar, ProductionId, RuleKind, TokenId};
use lr_base::util::CollectVec;

/// The `second` reading tells which of several alternatives takes the token.
pub(crate) fn choices(subject: Subject<'_>, clash: Clash, second: Option<&Reading>) -> [String; 2] {
    match clash.rival {
        Rival::Shift => [ending(subject, clash.reduction), going_on(subject, clash, second)],
        Rival::Reduce(other) => {
            [(clash.reduction, other), (other, clash.reduction)].map(|(own, other)| {
                ending(subject, own) + &contrast(subject.grammar, own, other).unwrap_or_default()
            })
        }
    }
}

/// The rule that the user would say that `production` belongs to.
fn owner(subject: Subject<'_>, production: ProductionId) -> &str {
    let own = &subject.grammar.productions[production];
    let rule = &subject.grammar.rules[own.rule];
    let mut alternatives = subject.syntax.alternatives();
    match alternatives.find(|(_, it)| it.id == own.origin.alternative) {
        Some((written, _)) if rule.kind == RuleKind::Tail => &written.name.text,
        _ => &rule.name,
    }
}

fn ending(subject: Subject<'_>, production: ProductionId) -> String {
    let (grammar, name) = (subject.grammar, owner(subject, production));
    let own = &grammar.productions[production];
    match grammar.rules[own.rule].kind {
        RuleKind::List => format!("an item of `{name}` ends at the •"),
        RuleKind::Written(_) if own.symbols.is_empty() => {
            format!("an empty `{name}` stands at the •")
        }
        _ => format!("`{name}` ends at the •, as `{}`", grammar.written(production, None)),
    }
}

fn going_on(subject: Subject<'_>, clash: Clash, reading: Option<&Reading>) -> String {
    let (grammar, items) = (subject.grammar, &subject.settled.automaton.items);
    let shifting = group::shifting_items(subject, clash);
    let taker = reading.and_then(|reading| {
        reading
            .brackets
            .iter()
            .find(|it| it.start <= reading.dot && reading.dot < it.end)?
            .production
    });
    let item = shifting.iter().find(|&&item| Some(items.production[item]) == taker);
    let Some(&item) = item.or(shifting.first()).filter(|_| clash.token != TokenId::END) else {
        return "the text is complete at the •".to_owned();
    };
    let production = items.production[item];
    let (name, kind) =
        (owner(subject, production), grammar.rules[grammar.productions[production].rule].kind);
    let verb =
        if items.dot(item) == 0 && kind != RuleKind::Tail { "starts at" } else { "goes on past" };
    match kind {
        RuleKind::List => format!("`{name}` {verb} the •"),
        _ => format!("`{name}` {verb} the •, as `{}`", grammar.written(production, None)),
    }
}

/// Where two forms of one alternative first differ, since their drawings may be the same.
fn contrast(grammar: &Grammar, own: ProductionId, other: ProductionId) -> Option<String> {
    let [own, other] = [own, other].map(|id| &grammar.productions[id]);
    if (own.rule, own.origin.alternative) != (other.rule, other.origin.alternative) {
        return None;
    }
    let mut start = 0;
    for (index, ((label, length), (_, other_length))) in
        own.origin.pieces.iter().zip(&other.origin.pieces).enumerate()
    {
        if length != other_length {
            let symbols = own.symbols.iter().skip(start).take(*length);
            let names: Vec<&str> = symbols.map(|&symbol| grammar.name(symbol)).collect_vec();
            let value = if names.is_empty() {
                "empty".to_owned()
            } else {
                format!("`{}`", names.join(" "))
            };
            return Some(format!(", where symbol {}, `{label}`, is {value}", index + 1));
        }
        start += length;
    }
    (own.symbols == other.symbols)
        .then(|| ", in which a choice or an inline rule matches this in two ways".to_owned())
}
