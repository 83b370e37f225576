//! The readings of a fork, from its first token until one is left.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::engine::{Ambiguity, Choice, Engine, Fork, Next, Outcome, Question, Record};
use super::forest::{Forest, Tie};
use super::graph::{Base, EdgeId, Graph, MAX_ID, NodeId};
use super::level::{Level, Scratch};
use crate::data::Span;
use crate::data::tables::{Action, Bracket, ParseTables, StateId, TokenId};
use crate::stack::cursor::Cursor;

/// The steps that a parse has in hand. Each costs about 16 bytes until its fork ends.
const CREDIT: usize = 8_000_000;
/// What each token of a fork earns back.
const CREDIT_PER_TOKEN: usize = 400;
/// What it adds to the most that can be in hand, since a right-recursive list is reduced at once.
const SAVED_PER_TOKEN: usize = 32;

const MAX_AMBIGUITIES: usize = 100;

struct Readings {
    /// Unfolded, since a rule that is passed through may have a priority or a second derivation.
    tables: &'static ParseTables,
    graph: Graph,
    record: Record,
    credit: usize,
    scratch: Scratch,
    symbols: Vec<EdgeId>,
}

impl Fork {
    pub(crate) fn new(tables: &'static ParseTables) -> Self {
        Readings::of(tables, Graph::default(), CREDIT).boxed()
    }
}

impl Readings {
    fn of(tables: &'static ParseTables, graph: Graph, credit: usize) -> Self {
        let (record, scratch) = Default::default();
        Self { tables, graph, record, credit, scratch, symbols: Vec::new() }
    }

    fn boxed(self) -> Fork {
        Fork(Box::new(self))
    }

    fn graph_for_trial(&self, at: Option<Cursor>) -> Graph {
        let Some(at) = at else { return self.graph.layer_above() };
        let mut graph = Graph::default();
        graph.open(at);
        graph
    }

    fn advance(&mut self, base: &Base<'_>, next: Next, steps: &mut usize) -> Outcome {
        let ids = self.graph.size() + self.graph.first_edge as usize + base.states[0].len();
        let most_steps = self.credit.min((MAX_ID / 2).saturating_sub(ids));
        let mut level = Level::new(self.tables, &mut self.graph, base, &mut self.scratch);
        let is_done = level.reduce(next.token, most_steps);
        *steps += level.steps;
        if !is_done || most_steps == 0 {
            return Outcome::TooAmbiguous;
        } else if !level.shift() {
            return Outcome::Rejected;
        }
        let left = self.credit.saturating_sub(level.steps);
        let tops = &self.graph.nodes[(self.graph.first_top - self.graph.first_node) as usize..];
        if next.token == TokenId::END {
            return Outcome::Accepted;
        } else if tops.iter().all(|top| top.depth as usize > next.max_depth) {
            return Outcome::TooDeep;
        }
        let most = CREDIT.saturating_add(SAVED_PER_TOKEN.saturating_mul(self.graph.level as usize));
        self.credit = left.saturating_add(CREDIT_PER_TOKEN).min(most);
        if matches!(tops, [only] if only.is_single) { Outcome::Decided } else { Outcome::Undecided }
    }

    fn ambiguity(&self, tie: &Tie, plain: Span) -> Option<Ambiguity> {
        let (forks, spans) = (self.tables.forks?, &self.record.spans);
        let all = || [&plain].into_iter().chain(&spans[tie.tokens.0..tie.tokens.1]);
        let mut written = all().filter(|span| span.start < span.end);
        let span = match written.next() {
            Some(first) => {
                Span { start: first.start, end: written.next_back().unwrap_or(first).end }
            }
            None => Span::empty_at(spans[..tie.tokens.1].last().unwrap_or(&plain).end),
        };
        let [one, other] = tie.productions;
        let (first, second) = if one.0 < other.0 { (one, other) } else { (other, one) };
        let rule = forks.rule_name(self.tables.shape(first).rule);
        Some(Ambiguity { span, names: [rule, forks.written(first), forks.written(second)] })
    }
}

impl Engine for Readings {
    fn tables(&self) -> &'static ParseTables {
        self.tables
    }

    fn graph(&self) -> &Graph {
        &self.graph
    }

    fn record(&self) -> &Record {
        &self.record
    }

    fn copy(&self) -> Fork {
        Self {
            record: self.record.clone(),
            ..Self::of(self.tables, self.graph.clone(), self.credit)
        }
        .boxed()
    }

    fn branch(&self, at: Option<Cursor>) -> Fork {
        Self::of(self.tables, self.graph_for_trial(at), self.credit).boxed()
    }

    fn take(
        &mut self,
        at: Option<Cursor>,
        base: &Base<'_>,
        next: Next,
        steps: &mut usize,
    ) -> Outcome {
        if let Some(at) = at {
            self.open(at);
        }
        let before = (self.graph.lengths(), self.graph.first_top, self.graph.level);
        let outcome = self.advance(base, next, steps);
        match outcome {
            Outcome::Undecided | Outcome::Decided => {
                self.record.spans.push(next.span);
                self.graph.note_token(next.token);
            }
            // The end is no symbol, so the entry point's rule is the top.
            Outcome::Accepted => self.graph.first_top = self.scratch.shifts[0].0.0,
            _ if at.is_some() => self.graph.close(),
            _ => {
                self.graph.truncate(before.0);
                (self.graph.first_top, self.graph.level) = (before.1, before.2);
            }
        }
        outcome
    }

    fn probe(
        &self,
        at: Option<Cursor>,
        base: &Base<'_>,
        token: TokenId,
        question: Question<'_>,
    ) -> bool {
        let (tables, mut graph) = (self.tables, self.graph_for_trial(at));
        let base = &Base { layers: [Some(&self.graph), base.layers[0]], ..*base };
        let mut scratch = Scratch::default();
        let is_done = Level::new(tables, &mut graph, base, &mut scratch).reduce(token, self.credit);
        match question {
            Question::None => {}
            Question::Actions(visit) => {
                for id in graph.first_top..graph.node_count() {
                    let state = graph.node(base, NodeId(id)).state;
                    match tables.action(state, token) {
                        Action::Fork => tables.kept(state, token).for_each(|it| visit(state, it)),
                        action => visit(state, action),
                    }
                }
            }
            Question::Opener(index) => {
                let plays =
                    |state, is_opener| tables.plays(state, Bracket { closer: token, is_opener });
                let closing = scratch.shifts.iter().filter(|&&(_, state)| plays(state, false));
                *index = closing
                    .filter_map(|&(top, _)| last_symbol(&graph, base, top, |it| plays(it, true)))
                    .max();
            }
        }
        // If the steps ran out, taking the token will say so.
        !is_done || !scratch.shifts.is_empty()
    }

    fn first_stack(&self, base: &Base<'_>) -> (usize, Vec<StateId>) {
        let (mut kept, mut states) = (0, Vec::new());
        for id in self.graph.path(base, NodeId(self.graph.first_top)) {
            match id.in_plain_stack() {
                Some(index) => kept = index + 1,
                None => states.push(self.graph.node(base, id).state),
            }
        }
        states.reverse();
        (kept, states)
    }

    fn settle(&mut self, base: &Base<'_>, choice: Choice, span_of: &dyn Fn(usize) -> Span) {
        let top = (self.graph.first_top + choice.top as u32).min(self.graph.node_count() - 1);
        let forest = Forest { graph: &self.graph, base, top: NodeId(top) };
        let is_searched = self.graph.has_rivals && self.record.ambiguities.len() < MAX_AMBIGUITIES;
        let tie = is_searched.then(|| forest.smallest_tie()).flatten();
        let ambiguity = tie.and_then(|tie| self.ambiguity(&tie, span_of(tie.symbols)));
        let is_flipped = choice.is_second && self.record.ambiguities.is_empty();
        self.record.ambiguities.extend(ambiguity);
        let (moves, symbols) = (&mut self.record.moves, &mut self.symbols);
        // The smallest tie may lie in another derivation than the first.
        let mut flipped = None;
        forest.moves(moves, symbols, |edge| {
            if flipped.is_none() || tie.is_some_and(|tie| tie.edge == edge) {
                flipped = Some(edge);
            }
            false
        });
        if is_flipped {
            forest.moves(moves, symbols, |edge| flipped == Some(edge));
        }
        self.graph.close();
    }

    fn open(&mut self, at: Cursor) {
        self.graph.open(at);
        self.record.spans.clear();
    }
}

/// The index of the highest symbol under `top` that entered a wanted state.
fn last_symbol(
    graph: &Graph,
    base: &Base<'_>,
    top: NodeId,
    is_wanted: impl Fn(StateId) -> bool,
) -> Option<usize> {
    let bottom = graph.path(base, top).last()?.in_plain_stack().unwrap_or(0);
    let mut stack = graph.path(base, top).chain((0..bottom).rev().map(NodeId::plain));
    let id = stack.find(|&id| is_wanted(graph.node(base, id).state))?;
    let depth = base.states[0].len() + base.states[1].len();
    id.in_plain_stack().unwrap_or(depth + graph.node(base, id).level as usize).checked_sub(1)
}
