//! Choosing the states that become functions. The others are written out wherever they are entered.

use lr_automaton::StateId;
use lr_base::grammar::Symbol;
use lr_base::util::{BitSet, CollectVec, Id, IdVec};

use crate::sites::{SiteId, Sites};

/// How many states may lie inside one another in a function.
const MAX_NESTING: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    NotYet,
    Open,
    Done,
}

type Edges = IdVec<SiteId, Vec<StateId>>;

/// Gives the states that become functions, and the size of the program.
///
/// A call is best made after a token. One after a rule would often return at once, as it would on
/// each rung of a ladder, and so is made only where nothing else will do.
pub(crate) fn choose_functions(sites: &Sites<'_>, most_copied: usize) -> (BitSet<StateId>, usize) {
    let children: Edges = sites.all.iter().map(|it| sites.children(it).0).collect();
    let state_count = sites.automaton.states.len();
    let is_root =
        |id: SiteId| id.index() < sites.grammar.entry_count() || id.index() >= state_count;
    let follows_rule = |state| matches!(sites.automaton.entered_by(state), Some(Symbol::Rule(_)));
    let roots = children.ids().filter(|&it| is_root(it)).collect_vec();

    // A state that enters itself, as that of a bracket does, is the best place to cut its cycles.
    let nests = sites.automaton.states.ids().filter(|&it| children[SiteId::of(it)].contains(&it));
    let mut functions = BitSet::of(state_count, nests);
    let past_rules = |own: &Vec<StateId>| {
        let (mut found, mut seen, mut next) =
            (own.clone(), BitSet::of(state_count, own.iter().copied()), 0);
        while let Some(&state) = found.get(next) {
            next += 1;
            if follows_rule(state) && !functions.contains(state) {
                found.extend(children[SiteId::of(state)].iter().filter(|&&it| seen.insert(it)));
            }
        }
        found.retain(|&it| !follows_rule(it) || functions.contains(it));
        found
    };
    let token_children: Edges = children.iter().map(past_rules).collect();
    cut_cycles(&token_children, roots.clone(), &mut functions);
    let order = cut_cycles(&children, roots, &mut functions);
    let mut uses: IdVec<StateId, usize> = IdVec::filled(0, state_count);
    order.iter().flat_map(|&it| &children[it]).for_each(|&it| uses[it] += 1);

    let mut shapes: IdVec<SiteId, (usize, usize)> = IdVec::filled((0, 0), children.len());
    let mut total = 0_usize;
    for id in order {
        let site = &sites.all[id];
        let (mut size, mut nesting) =
            (1 + site.moves.len() + usize::from(site.operators.is_some()), 1);
        for &state in &children[id] {
            let (own_size, own_nesting) = match functions.contains(state) {
                true => (1 + sites.all[SiteId::of(state)].exits.len(), 0),
                false => shapes[SiteId::of(state)],
            };
            (size, nesting) = (size.saturating_add(own_size), nesting.max(own_nesting + 1));
        }
        shapes[id] = (size, nesting);
        let state = StateId(id.0);
        let is_shared = || {
            let most =
                if follows_rule(state) { most_copied.saturating_mul(4) } else { most_copied };
            uses[state] > 1 && size.saturating_sub(site.exits.len()) > most
        };
        if !is_root(id) && !site.accepts() && (is_shared() || nesting > MAX_NESTING) {
            functions.insert(state);
        }
        if is_root(id) || functions.contains(state) {
            total = total.saturating_add(size);
        }
    }
    (functions, total)
}

/// Adds to `functions` until every cycle has one. Gives the sites that are reached, each after those
/// that are written inside it.
fn cut_cycles(
    edges: &Edges,
    mut roots: Vec<SiteId>,
    functions: &mut BitSet<StateId>,
) -> Vec<SiteId> {
    let (mut visits, mut order) =
        (IdVec::<SiteId, _>::filled(Visit::NotYet, edges.len()), Vec::new());
    while let Some(root) = roots.pop() {
        let mut path = Vec::from_iter((visits[root] == Visit::NotYet).then_some((root, 0)));
        while let Some((site, next)) = path.pop() {
            visits[site] = Visit::Open;
            let Some(&state) = edges[site].get(next) else {
                visits[site] = Visit::Done;
                order.push(site);
                continue;
            };
            let child = SiteId::of(state);
            path.push((site, next + 1));
            match visits[child] {
                _ if functions.contains(state) => roots.push(child),
                Visit::NotYet => path.push((child, 0)),
                Visit::Open => drop(functions.insert(state)),
                Visit::Done => {}
            }
        }
    }
    order
}
