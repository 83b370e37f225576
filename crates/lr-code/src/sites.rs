//! The automaton as a graph of sites, each of which becomes a block of code.

use lr_automaton::pack::rows::{Cell, rows};
use lr_automaton::{Automaton, ItemId, StateId};
use lr_base::grammar::{Grammar, ProductionId, RuleId, TokenId};
use lr_base::util::{CollectVec, Id, IdVec, define_id};

use crate::ir::StateRef;

define_id! {
    /// The first sites are the states, under their own numbers. The others start shared functions.
    pub(crate) SiteId
}

impl SiteId {
    pub(crate) fn of(state: StateId) -> Self {
        Self(state.0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    Shift(StateId),
    Reduce(ProductionId),
    /// Calls the site's phrase.
    Phrase,
    Accept,
    Reject,
}

#[derive(Clone)]
pub(crate) struct Site {
    pub(crate) state: StateRef,
    pub(crate) moves: Vec<(TokenId, Move)>,
    pub(crate) default: Move,
    pub(crate) gotos: Vec<(RuleId, StateId)>,
    /// The kernel items that can be completed, each with the state that reduces it.
    pub(crate) exits: Vec<(ItemId, StateId)>,
    /// The site of the function that parses a rule for this one.
    pub(crate) phrase: Option<SiteId>,
    /// The site of the function that has taken some operators before this one is entered, and the
    /// mask of those.
    pub(crate) operators: Option<(SiteId, u64)>,
    /// What a shared function gives.
    pub(crate) result: Option<RuleId>,
}

pub(crate) struct Sites<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) automaton: &'a Automaton,
    pub(crate) all: IdVec<SiteId, Site>,
}

impl Site {
    pub(crate) fn shared(state: StateRef, result: RuleId) -> Self {
        Self { result: Some(result), ..Self::new(state) }
    }

    fn new(state: StateRef) -> Self {
        Self {
            state,
            moves: Vec::new(),
            default: Move::Reject,
            gotos: Vec::new(),
            exits: Vec::new(),
            phrase: None,
            operators: None,
            result: None,
        }
    }

    pub(crate) fn goto(&self, rule: RuleId) -> Option<StateId> {
        self.gotos.iter().find(|it| it.0 == rule).map(|it| it.1)
    }

    pub(crate) fn accepts(&self) -> bool {
        self.moves.iter().any(|it| it.1 == Move::Accept)
    }
}

impl<'a> Sites<'a> {
    pub(crate) fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let of_cell = |cell| match cell {
            Cell::Shift(target) => Move::Shift(StateId(target.0)),
            Cell::Reduce(production) => Move::Reduce(production),
            Cell::Accept => Move::Accept,
            Cell::Reject | Cell::Fork => Move::Reject,
        };
        let mut all: IdVec<SiteId, Site> = IdVec::default();
        for (id, row) in automaton.states.ids().zip(rows(grammar, automaton)) {
            // `error` never comes, but a state that can take it does look at the next token.
            let cells = row.cells.iter().map(|&(token, cell)| match token {
                TokenId::ERROR => (token, Move::Reject),
                _ => (token, of_cell(cell)),
            });
            let moves = cells.filter(|it| it.0.index() < grammar.tokens.len()).collect_vec();
            let (default, gotos) = (of_cell(row.default), automaton.states[id].gotos.clone());
            let kernel = automaton.states[id].kernel.iter();
            let exits =
                kernel.filter_map(|&it| Some((it, end_of(automaton, id, it)?))).collect_vec();
            all.push(Site { moves, default, gotos, exits, ..Site::new(StateRef::Known(id)) });
        }
        Self { grammar, automaton, all }
    }

    pub(crate) fn rule_of(&self, item: ItemId) -> RuleId {
        self.grammar.productions[self.automaton.items.production[item]].rule
    }

    /// The rules that the site of `state` reduces to the level under it.
    pub(crate) fn completed_by(&self, state: StateId) -> impl Iterator<Item = RuleId> {
        let exits = self.all[SiteId::of(state)].exits.iter();
        exits.filter(|it| self.automaton.items.dot(it.0) == 1).map(|it| self.rule_of(it.0))
    }

    /// The states that the site's own code enters, and each rule once for each way to it.
    pub(crate) fn children(&self, site: &Site) -> (Vec<StateId>, Vec<RuleId>) {
        let (mut states, mut rules) = (Vec::new(), Vec::new());
        for action in site.moves.iter().map(|it| it.1).chain([site.default]) {
            match action {
                Move::Shift(target) => states.push(target),
                Move::Reduce(id) if self.grammar.productions[id].symbols.is_empty() => {
                    rules.push(self.grammar.productions[id].rule);
                }
                _ => {}
            }
        }
        rules.extend(site.phrase.and_then(|phrase| self.all[phrase].result));
        let (mut next_state, mut next_rule) = (0, 0);
        loop {
            if let Some(&state) = states.get(next_state) {
                rules.extend(self.completed_by(state));
                next_state += 1;
            } else if let Some(&rule) = rules.get(next_rule) {
                states.extend(site.goto(rule).filter(|it| !states.contains(it)));
                next_rule += 1;
            } else {
                return (states, rules);
            }
        }
    }
}

/// The state in which the rest of `item` is reduced, unless conflicts were settled against it.
fn end_of(automaton: &Automaton, mut state: StateId, mut item: ItemId) -> Option<StateId> {
    while let Some(symbol) = automaton.items.next[item] {
        (state, item) = (automaton.states[state].target(symbol)?, item.advanced());
    }
    let mut reductions = automaton.states[state].reductions.iter();
    let production = automaton.items.production[item];
    reductions.any(|it| it.production == production && !it.lookahead.is_empty()).then_some(state)
}
