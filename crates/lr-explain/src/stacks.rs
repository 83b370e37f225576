//! Running a parser that still has conflicts, by following every action that is left in them.
//!
//! A stack is a node in a tree of all the stacks so far, so equal stacks have equal ids. Empty
//! reductions could grow one for ever, but each round adds to the tokens that it needs, so a stack
//! is dropped once it needs more than are left.

use lr_automaton::{Settled, StateId};
use lr_base::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use lr_base::shortest::{Shortest, TOKEN_SIZE};
use lr_base::util::{Id, IdVec, Map, define_id, sort_ids};

define_id!(pub(crate) StackId);

/// Working out an ending recurses once for each symbol.
const MAX_DEPTH: usize = 200;
const ENDLESS: usize = usize::MAX / 4;
/// A look-up in a hash map, beside which the rest of a move is cheap.
const STEPS_PER_PUSH: usize = 4;

struct Stack {
    /// A start state is below itself.
    below: StackId,
    state: StateId,
    depth: usize,
    /// A hash of the names of its symbols, which another grammar's stack can share.
    names: u64,
    /// The last call of `advance` that came by.
    visit: usize,
    ending: Option<Ending>,
}

/// The shortest way to finish a text.
#[derive(Default)]
struct Ending {
    tokens: usize,
    symbols: Vec<Symbol>,
    /// The shallower stack that those symbols lead to, unless they end the text.
    then: Option<StackId>,
}

pub(crate) struct Stacks<'a> {
    pub(crate) grammar: &'a Grammar,
    settled: &'a Settled,
    pub(crate) shortest: Shortest,
    all: IdVec<StackId, Stack>,
    pushed: Map<u64, StackId>,
    visit: usize,
    pub(crate) steps_left: usize,
    /// Counts the stacks dropped for want of steps or depth. A rejection proves nothing if it grew.
    pub(crate) cuts: usize,
}

pub(crate) fn mix(hash: u64, value: usize) -> u64 {
    let product = (hash.rotate_left(23) ^ value as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (product ^ product >> 29).wrapping_add(1)
}

impl<'a> Stacks<'a> {
    /// The first stacks are those of the entry points.
    pub(crate) fn new(grammar: &'a Grammar, settled: &'a Settled) -> Self {
        let mut all = IdVec::default();
        for entry in 0..grammar.entry_count() {
            let (below, state) = (StackId::new(entry), StateId::new(entry));
            all.push(Stack { below, state, depth: 0, names: 0, visit: 0, ending: None });
        }
        let (shortest, pushed) = (Shortest::new(grammar), Map::default());
        Self { grammar, settled, shortest, all, pushed, visit: 0, steps_left: 0, cuts: 0 }
    }

    pub(crate) fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    pub(crate) fn names(&self, stack: StackId) -> u64 {
        self.all[stack].names
    }

    fn push(&mut self, below: StackId, symbol: Symbol) -> Option<StackId> {
        let Stack { state, depth, mut names, .. } = self.all[below];
        let state = self.settled.automaton.states[state].target(symbol)?;
        self.spend(STEPS_PER_PUSH);
        let key = u64::from(below.0) << 32 | u64::from(state.0);
        if let Some(&known) = self.pushed.get(&key) {
            return Some(known);
        }
        if depth == MAX_DEPTH {
            self.cuts += 1;
            return None;
        }
        self.spend(STEPS_PER_PUSH);
        for &byte in self.grammar.name(symbol).as_bytes() {
            names = mix(names, byte.into());
        }
        let names = mix(names, 0);
        let id =
            self.all.push(Stack { below, state, depth: depth + 1, names, visit: 0, ending: None });
        self.pushed.insert(key, id);
        Some(id)
    }

    fn replace(&mut self, mut stack: StackId, count: usize, rule: RuleId) -> Option<StackId> {
        for _ in 0..count {
            stack = self.all[stack].below;
        }
        self.push(stack, Symbol::Rule(rule))
    }

    /// The stacks after `token`, in order. At most `left` tokens are to come, counting this one.
    pub(crate) fn advance(
        &mut self,
        from: &[StackId],
        token: TokenId,
        left: usize,
    ) -> Vec<StackId> {
        self.visit += 1;
        let (mut waiting, mut shifted) = (from.to_vec(), Vec::new());
        while let Some(stack) = waiting.pop() {
            if self.steps_left == 0 {
                self.cuts += 1;
                break;
            }
            if std::mem::replace(&mut self.all[stack].visit, self.visit) == self.visit {
                continue;
            }
            let (settled, id) = (self.settled, self.all[stack].state);
            let state = &settled.automaton.states[id];
            self.spend(2 + state.reductions.len());
            if state.forbidden.contains(&token) {
                continue;
            }
            shifted.extend(self.push(stack, Symbol::Token(token)));
            let conflicts =
                if state.reductions.is_empty() { &[] } else { settled.conflicts_in(id) };
            let open = conflicts.iter().find(|it| it.token == token);
            for reduction in &state.reductions {
                if reduction.lookahead.contains(token)
                    || open.is_some_and(|it| it.reductions.contains(&reduction.production))
                {
                    waiting.extend(self.reduce(stack, reduction.production, left));
                }
            }
        }
        sort_ids(&mut shifted);
        shifted
    }

    fn reduce(&mut self, stack: StackId, production: ProductionId, left: usize) -> Option<StackId> {
        let production = &self.grammar.productions[production];
        let reduced = self.replace(stack, production.symbols.len(), production.rule)?;
        (!production.symbols.is_empty() || self.needs(reduced) <= left).then_some(reduced)
    }

    /// After `tokens`, with at most `more` to follow them.
    pub(crate) fn run(
        &mut self,
        from: &[StackId],
        tokens: &[TokenId],
        more: usize,
    ) -> Vec<StackId> {
        let mut stacks = from.to_vec();
        for (index, &token) in tokens.iter().enumerate() {
            stacks = self.advance(&stacks, token, tokens.len() - index + more);
        }
        stacks
    }

    pub(crate) fn accepts(&mut self, from: &[StackId], tokens: &[TokenId]) -> bool {
        let stacks = self.run(from, tokens, 0);
        !self.advance(&stacks, TokenId::END, 0).is_empty()
    }

    /// The fewest tokens that finish a text from `stack`, if precedence allows them.
    pub(crate) fn needs(&mut self, stack: StackId) -> usize {
        if let Some(ending) = &self.all[stack].ending {
            return ending.tokens;
        }
        let ending = self.shortest_ending(stack);
        self.all[stack].ending.insert(ending).tokens
    }

    /// Those tokens.
    pub(crate) fn ending(&mut self, stack: StackId) -> Option<Vec<TokenId>> {
        (self.needs(stack) < ENDLESS).then_some(())?;
        let (mut symbols, mut next) = (Vec::new(), Some(stack));
        while let Some(ending) = next.and_then(|stack| self.all[stack].ending.as_ref()) {
            symbols.extend_from_slice(&ending.symbols);
            next = ending.then;
        }
        self.tokens_of(&symbols)
    }

    /// The shortest text of `symbols`, unless that is very long or needs an `error`.
    pub(crate) fn tokens_of(&mut self, symbols: &[Symbol]) -> Option<Vec<TokenId>> {
        const MOST_STEPS: usize = 1_000;
        let mut tokens = Vec::new();
        self.spend(2 * STEPS_PER_PUSH * symbols.len());
        for symbol in self.shortest.expand(self.grammar, symbols, MOST_STEPS, |_| true)? {
            match symbol {
                Symbol::Token(TokenId::END) => {}
                Symbol::Token(TokenId::ERROR) | Symbol::Rule(_) => return None,
                Symbol::Token(token) => tokens.push(token),
            }
        }
        Some(tokens)
    }

    /// Finishing an item with one symbol before its dot gives a stack of the same depth, and those
    /// can form cycles, so they are searched here. All others give a shallower one.
    fn shortest_ending(&mut self, start: StackId) -> Ending {
        let (grammar, automaton) = (self.grammar, &self.settled.automaton);
        let mut best = Ending { tokens: ENDLESS, ..Ending::default() };
        let mut reached: Vec<(StackId, usize, Vec<Symbol>)> = vec![(start, 0, Vec::new())];
        let mut next = 0;
        while let Some((stack, so_far, symbols)) = reached.get(next).cloned() {
            next += 1;
            for &item in &automaton.states[self.all[stack].state].kernel {
                let (rest, dot) = (automaton.items.rest(grammar, item), automaton.items.dot(item));
                self.spend(2 + rest.len());
                let mut tokens = so_far;
                for &symbol in rest.iter().filter(|&&it| it != Symbol::Token(TokenId::END)) {
                    tokens = ENDLESS.min(tokens + self.shortest.size(symbol) / TOKEN_SIZE);
                }
                if tokens >= best.tokens.min(usize::MAX / TOKEN_SIZE) {
                    continue;
                }
                let rule = grammar.productions[automaton.items.production[item]].rule;
                let then =
                    if rule == RuleId::START { None } else { self.replace(stack, dot, rule) };
                let symbols = || [&symbols[..], rest].concat();
                match then {
                    Some(then) if dot == 1 => {
                        self.spend(reached.len() / 4);
                        if !reached.iter().any(|it| it.0 == then && it.1 <= tokens) {
                            reached.push((then, tokens, symbols()));
                        }
                    }
                    _ => {
                        tokens += then.map_or(0, |then| self.needs(then));
                        if tokens < best.tokens {
                            best = Ending { tokens, symbols: symbols(), then };
                        }
                    }
                }
            }
        }
        best
    }
}
