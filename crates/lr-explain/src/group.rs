//! Gathers conflicts by what the user would have to change.
//!
//! The clashes of one alternative with shifts are one cause, and so are all the clashes of an empty
//! alternative. Reductions that compete are one cause with each other, and so are operators that
//! compete for an operand, and the tiers of a ladder that ends with a body.

use crate::shapes::{Competitor, Shapes};
use crate::{Cause, Clash, Rival, Subject};
use lr_automaton::{Conflict, ItemId};
use lr_base::grammar::{ProductionId, RuleId, RuleKind, Symbol};
use lr_base::syntax::AlternativeId;
use lr_base::util::{CollectVec, Id, IdVec, Interner, Map, define_id, sort_by_number};

define_id!(NodeId);

/// Of more reductions than this on one token, the rest are only paired with these.
const MAX_PAIRED: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Empty,
    /// Operators that lack a precedence.
    Operator,
    /// See [`Competitor::Tier`].
    Tier,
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
    let Conflict { state, token, has_shift, ref reductions, .. } = *conflict;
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

pub(crate) fn group(
    subject: Subject<'_>,
    shapes: &Shapes<'_>,
    conflicts: &mut dyn Iterator<Item = &Conflict>,
) -> Vec<Cause> {
    let mut nodes: Interner<NodeId, (Written, Role)> = Interner::default();
    let mut parents: IdVec<NodeId, NodeId> = IdVec::default();
    let mut members = Vec::new();
    for clash in conflicts.flat_map(clashes) {
        let (productions, role) = parties(subject, shapes, clash);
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
            causes.push(Cause::new(role, Vec::new()));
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
fn parties(subject: Subject<'_>, shapes: &Shapes<'_>, clash: Clash) -> ([ProductionId; 2], Role) {
    let own = clash.reduction;
    let is_empty =
        |production: ProductionId| subject.grammar.productions[production].symbols.is_empty();
    match clash.rival {
        Rival::Reduce(other) if is_empty(own) && is_empty(other) => ([own, other], Role::Empty),
        _ if is_empty(own) => ([own, own], Role::Empty),
        Rival::Reduce(other) if is_empty(other) => ([other, other], Role::Empty),
        Rival::Reduce(other) => ([own, other], Role::AgainstReduction),
        Rival::Shift => match shapes.competitor(clash) {
            Some(Competitor::Operator(operator)) => ([own, operator], Role::Operator),
            Some(Competitor::Tier(top)) => {
                ([own, subject.grammar.rules[top].productions[0]], Role::Tier)
            }
            None => ([own, own], Role::AgainstShift),
        },
    }
}
