//! Gathers conflicts by what the user would have to change.
//!
//! The clashes of one alternative with shifts are one cause, and so are all the clashes of an empty
//! alternative. Reductions that compete are one cause with each other, and so are operators that
//! compete for an operand.

use crate::{Cause, Clash, Rival, Subject};
use lr_automaton::{Conflict, ItemId};
use lr_base::grammar::{ProductionId, RuleId, RuleKind, Symbol};
use lr_base::syntax::AlternativeId;
use lr_base::util::{CollectVec, Id, IdVec, Interner, Map, define_id, sort_by_number};

define_id!(NodeId);

/// Of more reductions than this on one token, the rest are only paired with these.
const MAX_PAIRED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Empty,
    Operator,
    AgainstShift,
    AgainstReduction,
}

/// A production as the user sees it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Written {
    Alternative(AlternativeId),
    List(RuleId),
    /// All the reductions of one rule that compete with another's.
    Rules(RuleId, RuleId),
}

pub(crate) fn clashes(conflict: &Conflict) -> impl Iterator<Item = Clash> {
    let Conflict { state, token, has_shift, ref reductions } = *conflict;
    let with_shift =
        reductions.iter().filter(move |_| has_shift).map(|&reduction| (reduction, Rival::Shift));
    let pairs = reductions.iter().enumerate().take(MAX_PAIRED).flat_map(|(index, &first)| {
        reductions[index + 1..].iter().map(move |&second| (first, Rival::Reduce(second)))
    });
    with_shift.chain(pairs).map(move |(reduction, rival)| Clash { state, token, reduction, rival })
}

/// The items that shift the token of a clash, those already under way first.
pub(crate) fn shifting_items(subject: Subject<'_>, clash: Clash) -> Vec<ItemId> {
    let automaton = &subject.settled.automaton;
    let target = automaton.states[clash.state].target(Symbol::Token(clash.token));
    let mut items: Vec<_> = target
        .iter()
        .flat_map(|&target| &automaton.states[target].kernel)
        .map(|item| item.retreated())
        .collect_vec();
    sort_by_number(&mut items, |&item| (automaton.items.dot(item) == 0).into());
    items
}

pub(crate) fn group(subject: Subject<'_>) -> Vec<Cause> {
    let mut nodes: Interner<NodeId, (Written, Role)> = Interner::default();
    let mut parents: IdVec<NodeId, NodeId> = IdVec::default();
    let mut members = Vec::new();
    for clash in subject.settled.conflicts.iter().flat_map(clashes) {
        let (productions, role) = parties(subject, clash);
        let [own, other] =
            productions.map(|production| subject.grammar.productions[production].rule);
        let rules = (role == Role::AgainstReduction && own != other)
            .then(|| Written::Rules(own.min(other), own.max(other)));
        let first = nodes.intern(&(written(subject, productions[0]), role));
        for tied in [written(subject, productions[1])].into_iter().chain(rules) {
            let tied = nodes.intern(&(tied, role));
            while parents.len() < nodes.count() {
                parents.push(NodeId(parents.len() as u32));
            }
            let (first, second) = (root(&mut parents, first), root(&mut parents, tied));
            parents[first.max(second)] = first.min(second);
        }
        members.push((first, role, clash));
    }
    sort_by_number(&mut members, |(.., clash)| clash.token.index());
    sort_by_number(&mut members, |(.., clash)| clash.state.index());
    sort_by_number(&mut members, |(.., clash)| clash.reduction.index());
    let mut causes: Vec<Cause> = Vec::new();
    let mut indices = Map::default();
    for (node, role, clash) in members {
        let index = *indices.entry(root(&mut parents, node)).or_insert_with(|| {
            causes.push(Cause {
                clashes: Vec::new(),
                is_about_operators: role == Role::Operator,
                evidence: None,
                fixes: Vec::new(),
            });
            causes.len() - 1
        });
        causes[index].clashes.push(clash);
    }
    causes
}

fn root(parents: &mut IdVec<NodeId, NodeId>, mut node: NodeId) -> NodeId {
    while parents[node] != node {
        parents[node] = parents[parents[node]];
        node = parents[node];
    }
    node
}

fn written(subject: Subject<'_>, production: ProductionId) -> Written {
    let production = &subject.grammar.productions[production];
    match subject.grammar.rules[production.rule].kind {
        RuleKind::List => Written::List(production.rule),
        _ => Written::Alternative(production.origin.alternative),
    }
}

/// The productions that a clash ties together.
fn parties(subject: Subject<'_>, clash: Clash) -> ([ProductionId; 2], Role) {
    let own = clash.reduction;
    let is_empty =
        |production: ProductionId| subject.grammar.productions[production].symbols.is_empty();
    match clash.rival {
        Rival::Reduce(other) if is_empty(own) && is_empty(other) => ([own, other], Role::Empty),
        _ if is_empty(own) => ([own, own], Role::Empty),
        Rival::Reduce(other) if is_empty(other) => ([other, other], Role::Empty),
        Rival::Reduce(other) => ([own, other], Role::AgainstReduction),
        Rival::Shift => match operator(subject, clash) {
            Some(operator) => ([own, operator], Role::Operator),
            None => ([own, own], Role::AgainstShift),
        },
    }
}

/// The production that would take the last symbol of the reduction as its left operand, and go on
/// with the token.
pub(crate) fn operator(subject: Subject<'_>, clash: Clash) -> Option<ProductionId> {
    let Subject { grammar, settled, .. } = subject;
    let items = &settled.automaton.items;
    let (&Symbol::Rule(operand), before) =
        grammar.productions[clash.reduction].symbols.split_last()?
    else {
        return None;
    };
    let shifting = shifting_items(subject, clash);
    let starts_with_token = |rule| {
        shifting.iter().any(|&item| grammar.productions[items.production[item]].rule == rule)
    };
    let goes_on = |item: ItemId| match items.next[item] {
        Some(Symbol::Token(token)) => token == clash.token,
        Some(Symbol::Rule(rule)) => starts_with_token(rule) || rule == operand,
        None => false,
    };
    let is_left_recursive = |production: ProductionId| {
        let rule = grammar.productions[production].rule;
        let is_passed_up =
            |&it: &ProductionId| grammar.productions[it].symbols == [Symbol::Rule(rule)];
        let outer = &grammar.rules[operand];
        outer.kind != RuleKind::List
            && (rule == operand || outer.productions.iter().any(is_passed_up))
    };
    let kernel = settled.automaton.states[clash.state].kernel.iter().copied();
    let mut candidates = kernel
        .filter(|&item| items.dot(item) == 1 && goes_on(item))
        .map(|item| items.production[item]);
    candidates.find(|&production| !before.is_empty() && is_left_recursive(production))
}
