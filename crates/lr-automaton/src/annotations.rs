//! The first half of IELR(1): which lookaheads of which states can decide a conflict.
//!
//! Each contested token of the LALR(1) automaton gives its state an annotation, which says what
//! must be in the kernel's lookaheads for each reduction to take part. Annotations are carried back
//! along transitions for as long as the kernel's lookaheads can still change the winner.

use crate::contest::{Contest, contested};
use crate::flow::{Flows, KernelIndex, Source};
use crate::{Automaton, Choice, ConstructionBudget, StateId, TooLarge};
use lr_base::grammar::{Grammar, ProductionId, TokenId};
use lr_base::util::{CollectVec, Id, IdVec, Set, sort_ids};

/// With more uncertain reductions than this, an annotation is kept without trying every subset.
const MAX_UNCERTAIN: usize = 6;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Annotation {
    pub(crate) token: TokenId,
    has_shift: bool,
    reductions: Vec<(ProductionId, Condition)>,
}

/// When a reduction takes part.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// If one of these kernel items looks ahead to the token.
    Any(Vec<KernelIndex>),
}

pub(crate) fn annotate(
    grammar: &Grammar,
    lalr: &Automaton,
    flows: &Flows<'_>,
    budget: &mut ConstructionBudget,
) -> Result<IdVec<StateId, Vec<Annotation>>, TooLarge> {
    let mut waiting = Vec::new();
    for (id, state) in lalr.states.entries() {
        for (token, has_shift, reductions) in contested(grammar, state) {
            let condition = |production: ProductionId| {
                let item = lalr.items.at(production, grammar.productions[production].symbols.len());
                Some((production, Condition::of(flows, id, token, [flows.source(id, item)])?))
            };
            let reductions = reductions.into_iter().filter_map(condition).collect_vec();
            waiting.push((id, Annotation { token, has_shift, reductions }));
        }
    }
    let predecessors = lalr.predecessors();
    let mut seen = Set::default();
    let mut annotations: IdVec<StateId, Vec<Annotation>> =
        IdVec::filled(Vec::new(), lalr.states.len());
    while let Some((id, annotation)) = waiting.pop() {
        if !seen.insert((id, annotation.clone())) || annotation.is_settled(grammar) {
            continue;
        }
        budget.spend(predecessors[id].len() * annotation.reductions.len(), 0)?;
        for &predecessor in &predecessors[id] {
            let source = |index: &KernelIndex| {
                flows.source(predecessor, lalr.states[id].kernel[index.index()].retreated())
            };
            let carry_back = |(production, condition): &(ProductionId, Condition)| match condition {
                Condition::Always => Some((*production, Condition::Always)),
                Condition::Any(items) => Some((
                    *production,
                    Condition::of(flows, predecessor, annotation.token, items.iter().map(source))?,
                )),
            };
            let reductions: Vec<_> =
                annotation.reductions.iter().filter_map(carry_back).collect_vec();
            if reductions.iter().any(|(_, condition)| *condition != Condition::Always) {
                waiting.push((predecessor, Annotation { reductions, ..annotation }));
            }
        }
        annotations[id].push(annotation);
    }
    Ok(annotations)
}

impl Condition {
    /// Gives none where `token` can never come from `sources`.
    fn of(
        flows: &Flows<'_>,
        state: StateId,
        token: TokenId,
        sources: impl IntoIterator<Item = Source>,
    ) -> Option<Self> {
        let mut items = Vec::new();
        for source in sources {
            let Some(suppliers) = flows.suppliers(state, source, token) else {
                return Some(Self::Always);
            };
            items.extend(suppliers);
        }
        sort_ids(&mut items);
        items.dedup();
        (!items.is_empty()).then_some(Self::Any(items))
    }
}

impl Annotation {
    /// The kernel items whose lookaheads matter.
    pub(crate) fn kernel_items(&self) -> impl Iterator<Item = KernelIndex> {
        self.reductions
            .iter()
            .flat_map(|(_, condition)| match condition {
                Condition::Always => &[][..],
                Condition::Any(items) => items,
            })
            .copied()
    }

    /// The action that wins, given which kernel items look ahead to the token.
    pub(crate) fn winner(
        &self,
        grammar: &Grammar,
        looks_ahead: impl Fn(KernelIndex) -> bool,
    ) -> Option<Choice> {
        self.winner_among(grammar, |items| items.iter().any(|&index| looks_ahead(index)))
    }

    fn winner_among(
        &self,
        grammar: &Grammar,
        mut holds: impl FnMut(&[KernelIndex]) -> bool,
    ) -> Option<Choice> {
        let present = self.reductions.iter().filter(|(_, condition)| match condition {
            Condition::Always => true,
            Condition::Any(items) => holds(items),
        });
        let reductions = present.map(|&(production, _)| production).collect_vec();
        Contest::hold(grammar, self.token, self.has_shift, reductions, |_, _| ()).winner()
    }

    /// Whether the outcome is the same whichever of the uncertain reductions take part.
    fn is_settled(&self, grammar: &Grammar) -> bool {
        let uncertain =
            self.reductions.iter().filter(|(_, condition)| *condition != Condition::Always).count();
        let winner = |mut subset: usize| {
            self.winner_among(grammar, |_| {
                let is_in = subset & 1 == 1;
                subset >>= 1;
                is_in
            })
        };
        let with_none = winner(0);
        uncertain <= MAX_UNCERTAIN && (1..1 << uncertain).all(|subset| winner(subset) == with_none)
    }
}
