//! Edits that pick one action of a conflict: `#[prefer]`, or in yacc a precedence to that effect.

use crate::edits::Edit;
use crate::group::{Role, clashes};
use crate::operators::{fresh_label, last_token};
use crate::{Cause, Outcome, Rival, Subject};
use lr_base::grammar::{ProductionId, TokenId};
use lr_base::syntax::{AlternativeId, Associativity, Dialect, Preference};
use lr_base::util::{CollectVec, distinct};

/// The edits for each reading, the more usual first. `involved` has the cause's reductions.
pub(crate) fn preferences(
    subject: Subject<'_>,
    cause: &Cause,
    involved: &[ProductionId],
) -> [(Vec<Edit>, Outcome); 2] {
    let productions = &subject.grammar.productions;
    let (own, rival) = (cause.clashes[0].reduction, cause.clashes[0].rival);
    // A mark goes on all the alternatives of one rule, or on just one if its rival is in that rule too.
    let marks = |leader: ProductionId, rival: Option<ProductionId>, preference| {
        let rule = productions[leader].rule;
        let is_ally = |&&it: &&ProductionId| {
            it == leader
                || cause.role == Role::Tier
                || (productions[it].rule == rule
                    && rival.is_none_or(|it| productions[it].rule != rule))
        };
        let allies = involved.iter().filter(is_ally).map(|&it| productions[it].origin.alternative);
        distinct(allies).into_iter().map(|id| mark(subject, cause, id, preference)).collect_vec()
    };
    let [first, second] = match rival {
        Rival::Shift => {
            [Preference::Reduce, Preference::Shift].map(|it| match subject.syntax.dialect {
                Dialect::Inline => marks(own, None, it),
                Dialect::Yacc => by_precedence(subject, cause, involved, it),
            })
        }
        Rival::Reduce(other) => [
            marks(own, Some(other), Preference::Reduce),
            marks(other, Some(own), Preference::Reduce),
        ],
    };
    let mut both = [(first, Outcome::Picks(0)), (second, Outcome::Picks(1))];
    // The longer match is the usual one: `a - b` is a difference, and not `a` applied to `-b`.
    let length = |id: ProductionId| productions[id].symbols.len();
    if !matches!(rival, Rival::Reduce(other) if length(other) <= length(own)) {
        both.reverse();
    }
    both
}

/// A bare mark would also decide the alternative's other causes, unseen, or undo its old mark. It
/// then lists its tokens.
fn mark(subject: Subject<'_>, cause: &Cause, id: AlternativeId, preference: Preference) -> Edit {
    let Subject { grammar, syntax, settled, .. } = subject;
    let is_own =
        |production: ProductionId| grammar.productions[production].origin.alternative == id;
    let own = cause.clashes.iter().filter(|clash| clash.reductions().any(is_own));
    let tokens = distinct(own.map(|clash| clash.token));
    let mut all = settled.conflicts.iter().flat_map(clashes);
    let has_others = all.any(|it| it.reductions().any(is_own) && !tokens.contains(&it.token));
    let (has_bare, has_list) = (syntax.alternatives().find(|(_, it)| it.id == id))
        .map_or((false, false), |(_, it)| (it.prefer.is_some(), !it.prefer_on.is_empty()));
    // Only a bare mark covers the end of input.
    let needs_list = has_bare || ((has_list || has_others) && !tokens.contains(&TokenId::END));
    let listed = tokens.iter().filter(|_| needs_list).map(|&it| grammar.tokens[it].key.clone());
    Edit::Prefer(id, preference, listed.collect_vec())
}

/// Ranks the reductions below the tokens for a shift, or above them, and moves nothing that has a
/// rank already.
fn by_precedence(
    subject: Subject<'_>,
    cause: &Cause,
    reductions: &[ProductionId],
    preference: Preference,
) -> Vec<Edit> {
    let (grammar, tokens, shifts) =
        (subject.grammar, cause.tokens(), preference == Preference::Shift);
    let (mut behind, mut ahead, mut marks) = (Vec::new(), Vec::new(), Vec::new());
    // The first place above each side's old lines.
    let (mut above_behind, mut above_ahead) = (0, 0);
    for production in reductions.iter().map(|&id| &grammar.productions[id]) {
        if let Some(precedence) = production.marks.precedence {
            above_behind = above_behind.max(precedence.level + 1);
            continue;
        }
        let id = production.origin.alternative;
        let written = subject.syntax.alternatives().find(|(_, it)| it.id == id);
        // A mid-rule action has no place for a `%prec`.
        if written.is_some_and(|(rule, _)| rule.name.text.starts_with("$@")) {
            return Vec::new();
        }
        let named = written.and_then(|(_, it)| it.prec.clone().filter(|prec| prec.1 != it.place));
        let last = last_token(production).filter(|_| subject.syntax.header.has_default_precedence);
        let last = last.map(|it| &grammar.tokens[it]).filter(|it| it.precedence.is_none());
        let own = named.map(|(key, _)| key).or(last.map(|it| it.key.clone()));
        let key = own.filter(|key| !tokens.iter().any(|&it| grammar.tokens[it].key == *key));
        let key = key.unwrap_or_else(|| {
            let label = fresh_label(subject, if shifts { "LOOSEST" } else { "TIGHTEST" });
            marks.push(Edit::MarkPrec(id, label.clone()));
            label
        });
        behind.extend(Some(key).filter(|key| !behind.contains(key)));
    }
    for token in tokens.iter().map(|&token| &grammar.tokens[token]) {
        match token.precedence {
            Some(precedence) => above_ahead = above_ahead.max(precedence.level + 1),
            None => ahead.push(token.key.clone()),
        }
    }
    let lines = if shifts {
        [(0, behind), (above_behind, ahead)]
    } else {
        [(0, ahead), (above_ahead, behind)]
    };
    let lines = lines.into_iter().filter(|(_, members)| !members.is_empty());
    let associativity = Associativity::Unspecified;
    lines
        .map(|(before, members)| Edit::AddLine { before, associativity, members })
        .chain(marks)
        .collect_vec()
}
