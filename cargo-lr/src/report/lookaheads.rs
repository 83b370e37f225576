//! The lookahead of every item. The automaton keeps only those of its reductions.
//!
//! An item hands its lookahead on when its dot advances. The items that a rule brings into a state
//! share one lookahead: what can come after that rule in the items that wait for it.

use lr_core::automaton::{Automaton, ItemId, StateId};
use lr_core::explain::Subject;
use lr_core::grammar::{Grammar, RuleId, Symbol, TokenSet};
use lr_core::sets::FirstSets;
use lr_core::syntax::Algorithm;
use lr_core::util::IdVec;
use lr_core::util::propagate;
use lr_workbench::top_down::Predictions;

/// As they were before precedence, by the numbers of the settled automaton.
pub struct Lookaheads(IdVec<StateId, StateLookaheads>);

/// LR(0) has no lookaheads, and SLR(1) has them for complete items only.
struct StateLookaheads {
    kernel: Vec<Option<TokenSet>>,
    /// In the order of the state's gotos.
    predicted: Vec<Option<TokenSet>>,
}

/// An item of a state, and the tokens that may come after its production.
pub struct Line<'a> {
    pub item: ItemId,
    pub is_kernel: bool,
    pub lookahead: Option<&'a TokenSet>,
}

impl Lookaheads {
    pub fn new(subject: Subject<'_>, unsettled: &Automaton, predictions: &Predictions) -> Self {
        let Subject { grammar, settled, .. } = subject;
        let algorithm = subject.syntax.header.algorithm;
        let exact =
            (algorithm > Algorithm::Slr).then(|| flow(grammar, unsettled, &predictions.sets));
        let of_state = |&id: &StateId| {
            let state = &unsettled.states[id];
            let kernel = state.kernel.iter().map(|&item| {
                let rule = grammar.productions[unsettled.items.production[item]].rule;
                (rule, unsettled.items.next[item].is_none())
            });
            let predicted = state.gotos.iter().map(|&(rule, _)| {
                let mut productions = grammar.rules[rule].productions.iter();
                (rule, productions.any(|&id| grammar.productions[id].symbols.is_empty()))
            });
            let mut sets =
                kernel.chain(predicted).enumerate().map(|(node, (rule, reduces))| match &exact {
                    _ if rule == RuleId::START => None,
                    Some((first_node, sets)) => Some(sets[first_node[id] + node].clone()),
                    None => (algorithm == Algorithm::Slr && reduces)
                        .then(|| predictions.follow[rule].clone()),
                });
            let kernel = sets.by_ref().take(state.kernel.len()).collect();
            StateLookaheads { kernel, predicted: sets.collect() }
        };
        Self(settled.original_ids.iter().map(of_state).collect())
    }

    pub fn kernel(&self, state: StateId) -> &[Option<TokenSet>] {
        &self.0[state].kernel
    }

    pub fn predicted(&self, state: StateId) -> &[Option<TokenSet>] {
        &self.0[state].predicted
    }

    /// The kernel, and then the items that it brings in.
    pub fn lines(&self, subject: Subject<'_>, id: StateId) -> Vec<Line<'_>> {
        let automaton = &subject.settled.automaton;
        let state = &automaton.states[id];
        let mut lines: Vec<Line<'_>> = (state.kernel.iter().zip(self.kernel(id)))
            .map(|(&item, set)| Line { item, is_kernel: true, lookahead: set.as_ref() })
            .collect();
        for (&(rule, _), set) in state.gotos.iter().zip(self.predicted(id)) {
            lines.extend(subject.grammar.rules[rule].productions.iter().map(|&production| Line {
                item: automaton.items.first[production],
                is_kernel: false,
                lookahead: set.as_ref(),
            }));
        }
        lines
    }
}

/// Each state has a node for each kernel item and then one for each goto. Gives the first node of
/// each state, and the lookahead of each node.
fn flow(
    grammar: &Grammar,
    automaton: &Automaton,
    first_sets: &FirstSets,
) -> (IdVec<StateId, usize>, Vec<TokenSet>) {
    let Automaton { items, states } = automaton;
    let mut first_node = IdVec::default();
    let mut sets = Vec::new();
    for state in states.iter() {
        first_node.push(sets.len());
        sets.resize(sets.len() + state.kernel.len() + state.gotos.len(), grammar.token_set());
    }
    let mut sources = vec![Vec::new(); sets.len()];
    for (id, state) in states.entries() {
        let first_goto = first_node[id] + state.kernel.len();
        let predicted = (first_goto..).zip(&state.gotos).flat_map(|(node, &(rule, _))| {
            grammar.rules[rule].productions.iter().map(move |&it| (node, items.first[it]))
        });
        for (node, item) in (first_node[id]..).zip(state.kernel.iter().copied()).chain(predicted) {
            let Some(next) = items.next[item] else { continue };
            if let Some(target) = state.target(next) {
                let offset = states[target].kernel.partition_point(|&it| it < item.advanced());
                sources[first_node[target] + offset].push(node);
            }
            if let Symbol::Rule(rule) = next {
                let goto = first_goto + state.gotos.partition_point(|&(it, _)| it < rule);
                if first_sets.add_first(items.rest(grammar, item.advanced()), &mut sets[goto]) {
                    sources[goto].push(node);
                }
            }
        }
    }
    propagate(&sources, &mut sets);
    (first_node, sets)
}
