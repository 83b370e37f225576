//! Moving what many states have in common into functions.
//!
//! Every state in which an expression can start has the same moves for its operands, and every
//! state after one has moves for its operators. Shared, these become the two halves of precedence
//! climbing, with the set of operators that may be taken as an argument.

use lr_automaton::StateId;
use lr_base::grammar::{RuleId, Symbol, TokenId};
use lr_base::util::{BitSet, CollectVec, Id, Map};

use crate::ir::StateRef;
use crate::sites::{Move, Site, SiteId, Sites};

/// Fewer stay in place, so that a ladder of rules does not become a call for each rung.
const MIN_OPERATORS: usize = 5;
const MIN_PHRASE_MOVES: usize = 3;

pub(crate) fn operators(sites: &mut Sites<'_>) {
    let states = sites.automaton.states.ids();
    let found = states.filter_map(|it| Some((it, operators_of(sites, it)?))).collect_vec();
    for (state, (rule, own)) in &found {
        let of_rule = found.iter().filter(|(_, (other, _))| other == rule);
        if of_rule.clone().count() < 2 || of_rule.clone().all(|it| it.1.1.len() < MIN_OPERATORS) {
            continue;
        }
        let fits = |&id: &SiteId| {
            let site = &sites.all[id];
            let agrees = |&(token, action): &(TokenId, Move)| {
                site.moves.iter().all(|it| it.0 != token || it.1 == action)
            };
            let new = own.iter().filter(|it| !site.moves.contains(it)).count();
            site.result == Some(*rule) && own.iter().all(agrees) && site.moves.len() + new <= 64
        };
        let known = sites.all.ids().skip(sites.automaton.states.len()).find(fits);
        let shared = known.unwrap_or_else(|| sites.all.push(Site::shared(StateRef::To, *rule)));
        let (moves, mut mask) = (&mut sites.all[shared].moves, 0);
        for operator in own {
            moves.extend(Some(*operator).filter(|it| !moves.contains(it)));
            mask |= 1 << moves.iter().position(|it| it == operator).unwrap_or(0);
        }
        let (items, site) = (&sites.automaton.items, &mut sites.all[SiteId::of(*state)]);
        site.moves.retain(|it| !own.contains(it));
        site.exits
            .retain(|it| !own.iter().any(|own| items.next[it.0] == Some(Symbol::Token(own.0))));
        site.operators = Some((shared, mask));
    }
}

/// The rule that enters `state`, and the shifts that can only extend it.
fn operators_of(sites: &Sites<'_>, state: StateId) -> Option<(RuleId, Vec<(TokenId, Move)>)> {
    let Symbol::Rule(rule) = sites.automaton.entered_by(state)? else { return None };
    let extends = |&&(_, action): &&(TokenId, Move)| {
        let Move::Shift(target) = action else { return false };
        let mut exits = sites.all[SiteId::of(target)].exits.iter();
        exits.all(|it| sites.automaton.items.dot(it.0) == 2 && sites.rule_of(it.0) == rule)
    };
    let own =
        sites.all[SiteId::of(state)].moves.iter().filter(extends).take(64).copied().collect_vec();
    (!own.is_empty()).then_some((rule, own))
}

/// The moves of a state that can lead only to one rule.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Phrase {
    rule: RuleId,
    shifts: Vec<(TokenId, StateId)>,
    gotos: Vec<(RuleId, StateId)>,
}

impl Phrase {
    fn size(&self) -> usize {
        self.shifts.len() + self.gotos.len()
    }
}

pub(crate) fn phrases(sites: &mut Sites<'_>) {
    let of_state = |state| {
        let site = &sites.all[SiteId::of(state)];
        let all = site.gotos.iter().map(|&(rule, _)| phrase_of(sites, site, rule));
        all.filter(|it| it.size() >= MIN_PHRASE_MOVES).collect_vec()
    };
    let candidates = sites.automaton.states.ids().map(of_state).collect_vec();
    let mut uses: Map<&Phrase, usize> = Map::default();
    candidates.iter().flatten().for_each(|phrase| *uses.entry(phrase).or_default() += 1);
    let mut known: Map<&Phrase, SiteId> = Map::default();
    for (index, own) in candidates.iter().enumerate() {
        let shared = own.iter().filter(|it| uses[it] > 1);
        let Some(outer) = shared.max_by_key(|it| (it.shifts.len(), it.size())) else { continue };
        // The levels between these two stay in one function, where they cost no call.
        let is_inner = |it: &&Phrase| {
            uses[it] > uses[outer] && outer.gotos.iter().any(|goto| goto.0 == it.rule)
        };
        let inner =
            own.iter().filter(is_inner).max_by_key(|it| (uses[it] * it.shifts.len(), it.size()));
        let mut caller = SiteId::new(index);
        for phrase in [Some(outer), inner].into_iter().flatten() {
            let is_new = !known.contains_key(phrase);
            let callee = *known.entry(phrase).or_insert_with(|| {
                let moves = phrase.shifts.iter().map(|&(token, to)| (token, Move::Shift(to)));
                let (moves, gotos) = (moves.collect_vec(), phrase.gotos.clone());
                sites.all.push(Site { moves, gotos, ..Site::shared(StateRef::From, phrase.rule) })
            });
            delegate(&mut sites.all[caller], phrase, callee);
            if !is_new {
                break;
            }
            caller = callee;
        }
    }
}

fn delegate(site: &mut Site, phrase: &Phrase, callee: SiteId) {
    site.phrase = Some(callee);
    for (token, action) in &mut site.moves {
        if phrase.shifts.iter().any(|it| it.0 == *token) {
            *action = Move::Phrase;
        }
    }
    // The callee rejects all that this site would.
    if site.default == Move::Reject {
        site.moves.retain(|it| !matches!(it.1, Move::Phrase | Move::Reject));
        site.default = Move::Phrase;
    }
}

fn phrase_of(sites: &Sites<'_>, site: &Site, rule: RuleId) -> Phrase {
    let mut inside = BitSet::of(sites.grammar.rules.len(), site.gotos.iter().map(|it| it.0));
    let stays_inside = |inside: &BitSet<RuleId>, state: StateId| {
        let site = &sites.all[SiteId::of(state)];
        let starts_here = |&(item, _): &_| {
            sites.automaton.items.dot(item) == 1 && inside.contains(sites.rule_of(item))
        };
        !site.accepts() && site.exits.iter().all(starts_here)
    };
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &(other, state) in &site.gotos {
            if other != rule && inside.contains(other) && !stays_inside(&inside, state) {
                inside.remove(other);
                has_changed = true;
            }
        }
    }
    let shift = |&(token, action): &(TokenId, Move)| match action {
        Move::Shift(state) if stays_inside(&inside, state) => Some((token, state)),
        _ => None,
    };
    let shifts = site.moves.iter().filter_map(shift).collect_vec();
    let (mut waiting, mut reached) = (shifts.iter().map(|it| it.1).collect_vec(), inside.clone());
    reached.clear();
    while let Some(state) = waiting.pop() {
        let new = sites.completed_by(state).filter(|&it| it != rule && reached.insert(it));
        waiting.extend(new.filter_map(|it| site.goto(it)));
    }
    let gotos = site.gotos.iter().copied().filter(|it| reached.contains(it.0)).collect_vec();
    Phrase { rule, shifts, gotos }
}
