//! Choosing the states that become functions. The others are written out wherever they are entered.

use lr_automaton::StateId;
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

/// Gives them with the size of the program.
pub(crate) fn choose_functions(sites: &Sites<'_>, most_copied: usize) -> (BitSet<StateId>, usize) {
    let children: IdVec<SiteId, _> = sites.all.iter().map(|it| sites.children(it).0).collect();
    let state_count = sites.automaton.states.len();
    let is_root =
        |id: SiteId| id.index() < sites.grammar.entry_count() || id.index() >= state_count;
    // A state that enters itself, as that of a bracket does, is the best place to cut its cycles.
    let nests = sites.automaton.states.ids().filter(|&it| children[SiteId::of(it)].contains(&it));
    let mut functions = BitSet::of(state_count, nests);

    let mut uses: IdVec<SiteId, usize> = IdVec::filled(0, children.len());
    let mut visits: IdVec<SiteId, Visit> = IdVec::filled(Visit::NotYet, children.len());
    let (mut roots, mut order) =
        (children.ids().filter(|&it| is_root(it)).collect_vec(), Vec::new());
    while let Some(root) = roots.pop() {
        let mut path = Vec::from_iter((visits[root] == Visit::NotYet).then_some((root, 0)));
        while let Some((site, next)) = path.pop() {
            visits[site] = Visit::Open;
            let Some(&state) = children[site].get(next) else {
                visits[site] = Visit::Done;
                order.push(site);
                continue;
            };
            let child = SiteId::of(state);
            path.push((site, next + 1));
            uses[child] += 1;
            match visits[child] {
                _ if functions.contains(state) => roots.push(child),
                Visit::NotYet => path.push((child, 0)),
                Visit::Open => drop(functions.insert(state)),
                Visit::Done => {}
            }
        }
    }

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
        let is_shared = uses[id] > 1 && size.saturating_sub(site.exits.len()) > most_copied;
        if !is_root(id) && !site.accepts() && (is_shared || nesting > MAX_NESTING) {
            functions.insert(StateId(id.0));
        }
        if is_root(id) || functions.contains(StateId(id.0)) {
            total = total.saturating_add(size);
        }
    }
    (functions, total)
}
