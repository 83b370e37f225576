//! Writing the functions of a program.

use lr_automaton::{ItemId, StateId};
use lr_base::grammar::{ProductionId, RuleId, Symbol, TokenId};
use lr_base::util::{BitSet, CollectVec, Id, IdVec, Interner};

use crate::blocks::{LabelId, groups};
use crate::ir::{Arm, Call, Exit, Function, FunctionId, Kind, Node, Program, StateRef};
use crate::sites::{Move, Site, SiteId, Sites};

/// A site, and for a phrase the operators that are to follow it.
type Callee = (SiteId, Option<SiteId>);

struct Lowerer<'a> {
    sites: &'a Sites<'a>,
    function_states: &'a BitSet<StateId>,
    callees: Interner<FunctionId, Callee>,
    /// The rest is about the function that is being written.
    callee: Callee,
    /// The site under each slot, and the one on top.
    frames: Vec<Frame>,
    label_count: usize,
    needs: Needs,
}

/// The labels of one site's gotos.
#[derive(Default)]
struct Frame {
    labels: Vec<(RuleId, LabelId)>,
    /// The indices of those that the code in hand jumps to.
    jumps: Vec<usize>,
}

#[derive(Default)]
struct Needs {
    slots: usize,
    /// Each with the slot at which it is called.
    calls: Vec<(FunctionId, usize)>,
}

pub(crate) fn lower(sites: &Sites<'_>, function_states: &BitSet<StateId>, size: usize) -> Program {
    let mut lowerer = Lowerer {
        sites,
        function_states,
        callees: Interner::default(),
        callee: (SiteId(0), None),
        frames: Vec::new(),
        label_count: 0,
        needs: Needs::default(),
    };
    for entry in 0..sites.grammar.entry_count() {
        lowerer.callees.intern(&(SiteId::new(entry), None));
    }
    let (mut functions, mut needs) = (IdVec::<FunctionId, _>::default(), IdVec::default());
    while functions.len() < lowerer.callees.count() {
        lowerer.callee = lowerer.callees[FunctionId::new(functions.len())];
        functions.push(lowerer.function());
        needs.push(std::mem::take(&mut lowerer.needs));
    }
    place_checks(&mut functions, needs, sites.grammar.entry_count());
    Program { functions, size }
}

/// The entry points check for room, and so does one function on each cycle of calls.
fn place_checks(
    functions: &mut IdVec<FunctionId, Function>,
    mut needs: IdVec<FunctionId, Needs>,
    entries: usize,
) {
    let mut checks = BitSet::of(functions.len(), functions.ids().take(entries));
    let (mut seen, mut open) = (checks.clone(), checks.clone());
    let mut path = checks.iter().map(|entry| (entry, 0)).collect_vec();
    while let Some((id, next)) = path.pop() {
        if let Some(&(callee, _)) = needs[id].calls.get(next) {
            path.push((id, next + 1));
            if seen.insert(callee) {
                open.insert(callee);
                path.push((callee, 0));
            } else if open.contains(callee) {
                checks.insert(callee);
            }
            continue;
        }
        open.remove(id);
        let unchecked = needs[id].calls.iter().filter(|it| !checks.contains(it.0));
        needs[id].slots =
            unchecked.map(|&(it, slot)| slot + needs[it].slots).fold(needs[id].slots, usize::max);
        functions[id].room = checks.contains(id).then_some(needs[id].slots);
    }
}

impl<'a> Lowerer<'a> {
    fn function(&mut self) -> Function {
        let (id, operators) = self.callee;
        let site = &self.sites.all[id];
        self.label_count = 0;
        let kind = match site.state {
            StateRef::Known(state) if id.index() < self.sites.grammar.entry_count() => {
                Kind::Entry(state)
            }
            StateRef::Known(state) => Kind::State(state),
            StateRef::From => Kind::Phrase(operators.map(|it| self.callees.intern(&(it, None)))),
            StateRef::To => {
                let target =
                    |it: &(_, Move)| if let Move::Shift(to) = it.1 { Some(to) } else { None };
                Kind::Operators(site.moves.iter().filter_map(target).collect_vec())
            }
        };
        let body = match (&kind, site.result) {
            (Kind::Operators(_), Some(rule)) => self.operator_loop(site, rule),
            _ => self.block(site),
        };
        Function { kind, body, exits: self.exits(id), room: None }
    }

    fn exits(&self, id: SiteId) -> Vec<Exit> {
        let (grammar, items) = (self.sites.grammar, &self.sites.automaton.items);
        let site = &self.sites.all[id];
        let entry = grammar.rules[RuleId::START].productions.get(id.index());
        let whole =
            site.result.map(Symbol::Rule).or(entry.map(|&it| grammar.productions[it].symbols[0]));
        let of_item = |&(item, _): &(ItemId, _)| Exit {
            production: Some(items.production[item]),
            symbols: items.rest(grammar, item).to_vec(),
        };
        match whole {
            Some(symbol) => vec![Exit { production: None, symbols: vec![symbol] }],
            None => site.exits.iter().map(of_item).collect_vec(),
        }
    }

    fn operator_loop(&mut self, site: &'a Site, rule: RuleId) -> Node {
        self.frames.extend([Frame::default(), Frame::default()]);
        let label = self.label(0, rule);
        let mut arms = Vec::new();
        for (bit, &(token, action)) in (0..).zip(&site.moves) {
            arms.push(Arm {
                tokens: vec![token],
                bit: Some(bit),
                then: self.action(site, Some(token), action),
            });
        }
        self.frames.clear();
        let look = Node::Look {
            arms,
            otherwise: Box::new(Node::Return { exit: 0 }),
            rejects_faults: true,
        };
        let body = Box::new(Node::Jump { slot: 0, label });
        Node::Labels { slot: 0, body, groups: groups(vec![(label, look)], &[vec![0]]) }
    }

    /// The code of a site: its moves, and then the gotos that those lead to.
    fn block(&mut self, site: &'a Site) -> Node {
        let slot = self.frames.len();
        self.needs.slots = self.needs.slots.max(slot);
        self.frames.push(Frame::default());
        let body = self.moves(site);
        let (mut handlers, mut jumps) = (Vec::new(), Vec::new());
        while let Some(&(rule, label)) = self.frames[slot].labels.get(handlers.len()) {
            self.frames[slot].jumps.clear();
            handlers.push((label, self.after_rule(site, rule)));
            jumps.push(self.frames[slot].jumps.clone());
        }
        self.frames.pop();
        match handlers.is_empty() {
            true => body,
            false => Node::Labels { slot, body: Box::new(body), groups: groups(handlers, &jumps) },
        }
    }

    fn moves(&mut self, site: &'a Site) -> Node {
        let mut alike: Vec<(Move, Vec<_>)> = Vec::new();
        for &(token, action) in site.moves.iter().filter(|it| it.1 != site.default) {
            match alike.iter_mut().find(|it| it.0 == action) {
                Some((_, tokens)) => tokens.push(token),
                None => alike.push((action, vec![token])),
            }
        }
        let mut arms = Vec::new();
        for (action, tokens) in alike {
            arms.push(Arm { then: self.action(site, Some(tokens[0]), action), tokens, bit: None });
        }
        let otherwise = self.action(site, None, site.default);
        if arms.is_empty() {
            return otherwise;
        }
        Node::Look {
            arms,
            otherwise: Box::new(otherwise),
            rejects_faults: site.default != Move::Phrase,
        }
    }

    fn action(&mut self, site: &'a Site, token: Option<TokenId>, action: Move) -> Node {
        let slot = self.frames.len() - 1;
        match (action, token, site.state) {
            (Move::Shift(to), Some(token), from) => {
                Node::Shift { token, slot, from, to, then: Box::new(self.enter(to)) }
            }
            (Move::Reduce(production), _, StateRef::Known(top)) => {
                self.reduce(production, slot, top)
            }
            (Move::Phrase, ..) => self.call_phrase(site),
            (Move::Accept, ..) => Node::Return { exit: 0 },
            _ => Node::Reject,
        }
    }

    /// The code that follows a symbol which leads to `state`.
    fn enter(&mut self, state: StateId) -> Node {
        let (site, slot) = (&self.sites.all[SiteId::of(state)], self.frames.len());
        if !self.function_states.contains(state) {
            return self.block(site);
        }
        let (grammar, items) = (self.sites.grammar, &self.sites.automaton.items);
        let mut exits = Vec::new();
        for &(item, top) in &site.exits {
            exits.push(self.reduce(
                items.production[item],
                slot + items.rest(grammar, item).len(),
                top,
            ));
        }
        let known = StateRef::Known(state);
        self.call((SiteId::of(state), None), slot, [known, known], None, exits)
    }

    /// `height` slots are filled.
    fn reduce(&mut self, production: ProductionId, height: usize, top: StateId) -> Node {
        let own = &self.sites.grammar.productions[production];
        self.needs.slots = self.needs.slots.max(height + usize::from(own.symbols.is_empty()));
        if let Some(slot) = height.checked_sub(own.symbols.len()) {
            return Node::Reduce { production, slot, top, label: self.label(slot, own.rule) };
        }
        let item = self.sites.automaton.items.at(production, own.symbols.len() - height);
        let exit = self.sites.all[self.callee.0].exits.iter().position(|it| it.0 == item);
        exit.map_or(Node::Reject, |exit| Node::Return { exit })
    }

    fn label(&mut self, slot: usize, rule: RuleId) -> LabelId {
        let frame = &mut self.frames[slot];
        let index = frame.labels.iter().position(|it| it.0 == rule).unwrap_or(frame.labels.len());
        if index == frame.labels.len() {
            frame.labels.push((rule, LabelId::new(self.label_count)));
            self.label_count += 1;
        }
        frame.jumps.push(index);
        frame.labels[index].1
    }

    fn after_rule(&mut self, site: &'a Site, rule: RuleId) -> Node {
        let slot = self.frames.len() - 1;
        self.needs.slots = self.needs.slots.max(slot + 1);
        let (to, operators, then) = match site.goto(rule) {
            Some(state) => {
                let operators = self.sites.all[SiteId::of(state)].operators;
                let operators =
                    operators.filter(|_| self.joined(site).is_none_or(|it| it.0 != rule));
                (
                    StateRef::Known(state),
                    operators.map(|(it, mask)| (it, Some(mask))),
                    self.enter(state),
                )
            }
            // A phrase is done.
            None => (StateRef::To, self.callee.1.map(|it| (it, None)), Node::Return { exit: 0 }),
        };
        match operators {
            Some((shared, mask)) => self.call((shared, None), slot, [to, to], mask, vec![then]),
            None => then,
        }
    }

    /// If a site has a rule only from its phrase, one call takes the rule and its operators.
    fn joined(&self, site: &Site) -> Option<(RuleId, (SiteId, u64))> {
        let rule = self.sites.all[site.phrase?].result?;
        let operators = self.sites.all[SiteId::of(site.goto(rule)?)].operators?;
        let ways = self.sites.children(site).1.iter().filter(|&&it| it == rule).count();
        (ways == 1).then_some((rule, operators))
    }

    fn call_phrase(&mut self, site: &'a Site) -> Node {
        let slot = self.frames.len() - 1;
        let target = |phrase| Some((phrase, self.sites.all[phrase].result?));
        let Some((phrase, rule)) = site.phrase.and_then(target) else { return Node::Reject };
        let Some(to) = site.goto(rule) else { return Node::Reject };
        let (operators, mask) = self.joined(site).map(|it| it.1).unzip();
        let exits = vec![Node::Jump { slot, label: self.label(slot, rule) }];
        self.call((phrase, operators), slot, [site.state, StateRef::Known(to)], mask, exits)
    }

    fn call(
        &mut self,
        callee: Callee,
        slot: usize,
        [from, to]: [StateRef; 2],
        mask: Option<u64>,
        exits: Vec<Node>,
    ) -> Node {
        let function = self.callees.intern(&callee);
        self.needs.calls.push((function, slot));
        self.needs.slots = self.needs.slots.max(slot);
        Node::Call(Call { function, slot, from, to, mask, exits })
    }
}
