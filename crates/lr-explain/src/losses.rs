//! The search for a text that the parser takes before an edit and rejects after it.
//!
//! Conflicts that are still open count as allowing each of their actions, so a text is blamed on
//! the edit that loses it. Both parsers read the same tokens, breadth first, and prefixes that
//! leave them with the same stacks are followed only once. One search starts from nothing, and
//! covers all short texts. Another starts from each conflict that the edit decides, and follows
//! only the stacks that the edit took away.

use crate::context::Context;
use crate::stacks::{StackId, Stacks, mix};
use crate::{Clash, Rival, SearchBudget};
use lr_automaton::{Settled, StateId};
use lr_base::grammar::{Grammar, Symbol, TokenId};
use lr_base::util::{CollectVec, Id, IdVec, Map, Set};

/// The longest of the short texts, and how far the search goes past a conflict.
const SHORT: usize = 7;
/// The most tokens that may be needed to finish a text after a conflict.
const LONGEST_ENDING: usize = 20;
/// Up to this many alternatives, all short texts are tried whatever else must go without.
const SMALL_GRAMMAR: usize = 16;
/// With no more kinds of token than this, so are those of a grammar twice as large.
const FEW_TOKENS: usize = 6;
/// The ways into one conflict that are tried, besides the shortest.
const MOST_CONTEXTS: usize = 24;
/// Each search gets this many steps, however few are left.
const FEWEST_STEPS: usize = 20_000;
/// A search that must finish gets more, so that one hard cause does not cost the others their fixes.
const FEWEST_STEPS_IF_SMALL: usize = 200_000;

/// A prefix of a text, and where it leaves the old parser and the new.
struct Prefix {
    entry: StackId,
    tokens: Vec<TokenId>,
    stacks: [Vec<StackId>; 2],
    /// How many more tokens may be added.
    left: usize,
}

struct Search<'a> {
    old: Stacks<'a>,
    new: Stacks<'a>,
    /// What each token is in the new grammar.
    renamed: IdVec<TokenId, TokenId>,
    /// One of each set of tokens that both parsers treat alike.
    alphabet: Vec<TokenId>,
}

pub(crate) enum Loss {
    Text(Vec<TokenId>),
    NoneFound,
    /// The grammar is small, and yet the steps ran out among its short texts.
    Unknown {
        has_few_tokens: bool,
    },
}

/// `decided` has the clashes that the edit ends, in groups that each get a share of the steps.
pub(crate) fn lost_text(
    context: &Context<'_>,
    (grammar, settled): (&Grammar, &Settled),
    decided: &[Vec<Clash>],
    budget: &mut SearchBudget,
) -> Loss {
    let old = Stacks::new(context.grammar, context.subject.settled);
    let mut search = Search::new(old, Stacks::new(grammar, settled));
    let size = context.subject.syntax.alternatives().count();
    let has_few_tokens = search.alphabet.len() <= FEW_TOKENS;
    let is_small = size <= SMALL_GRAMMAR * if has_few_tokens { 2 } else { 1 };
    let share = if is_small { budget.0.max(FEWEST_STEPS_IF_SMALL) } else { budget.0 / 32 };
    let mut lost = search.within(share, budget, &mut |search| {
        let entries = (0..grammar.entry_count()).map(StackId::new);
        let start = |entry| Prefix {
            entry,
            tokens: Vec::new(),
            stacks: [vec![entry], vec![entry]],
            left: SHORT,
        };
        search.explore(entries.map(start).collect_vec(), false)
    });
    let is_unfinished = is_small && search.is_spent();
    for clashes in decided {
        lost = lost.or_else(|| {
            search.within(budget.0 / 12, budget, &mut |search| search.through(context, clashes))
        });
    }
    match lost {
        Some(text) => Loss::Text(text),
        None if is_unfinished => Loss::Unknown { has_few_tokens },
        None => Loss::NoneFound,
    }
}

impl<'a> Search<'a> {
    fn new(old: Stacks<'a>, new: Stacks<'a>) -> Self {
        let mut ids = Map::default();
        for (id, token) in new.grammar.tokens.entries() {
            ids.insert(&*token.name, id);
        }
        let tokens = &old.grammar.tokens;
        let renamed: IdVec<TokenId, TokenId> =
            tokens.iter().map(|it| ids.get(&*it.name).copied().unwrap_or(TokenId::ERROR)).collect();
        let (before, after, mut seen) = (uses(old.grammar), uses(new.grammar), Set::default());
        let is_first_of_kind = |&token: &TokenId| {
            token > TokenId::ERROR
                && seen.insert(mix(before[token], after[renamed[token]] as usize))
        };
        let alphabet = tokens.ids().filter(is_first_of_kind).collect_vec();
        Self { old, new, renamed, alphabet }
    }

    fn within(
        &mut self,
        steps: usize,
        budget: &mut SearchBudget,
        work: &mut dyn FnMut(&mut Self) -> Option<Vec<TokenId>>,
    ) -> Option<Vec<TokenId>> {
        let each = steps.max(FEWEST_STEPS);
        (self.old.steps_left, self.new.steps_left) = (each, each);
        let lost = work(self);
        budget.0 = budget.0.saturating_sub(each - self.old.steps_left.min(self.new.steps_left));
        lost
    }

    fn is_spent(&self) -> bool {
        self.old.steps_left == 0 || self.new.steps_left == 0
    }

    fn renamed(&self, tokens: &[TokenId]) -> Vec<TokenId> {
        tokens.iter().map(|&token| self.renamed[token]).collect_vec()
    }

    /// The text of `prefix` and `ending`, if it is lost. The stacks of a prefix may be incomplete,
    /// so a rejection is confirmed from the start.
    fn lost(&mut self, prefix: &Prefix, ending: &[TokenId]) -> Option<Vec<TokenId>> {
        if self.new.accepts(&prefix.stacks[1], &self.renamed(ending)) {
            return None;
        }
        let (text, cuts) = ([&prefix.tokens, ending].concat(), self.new.cuts);
        let is_lost = !self.new.accepts(&[prefix.entry], &self.renamed(&text))
            && self.new.cuts == cuts
            && self.old.accepts(&[prefix.entry], &text);
        is_lost.then_some(text)
    }

    /// Drops the old stacks that the new parser has too, and tries the shortest ending of the rest.
    fn finish(&mut self, prefix: &mut Prefix) -> Option<Vec<TokenId>> {
        let [old, new] = &mut prefix.stacks;
        self.old.spend(old.len() * new.len() / 4);
        old.retain(|&it| !new.iter().any(|&other| self.new.names(other) == self.old.names(it)));
        for &stack in &prefix.stacks[0] {
            let lost = self.old.ending(stack).and_then(|ending| self.lost(prefix, &ending));
            if lost.is_some() || self.is_spent() {
                return lost;
            }
        }
        None
    }

    /// `prefixes` is the queue.
    fn explore(
        &mut self,
        mut prefixes: Vec<Prefix>,
        is_past_conflict: bool,
    ) -> Option<Vec<TokenId>> {
        let mut seen = Set::default();
        while !prefixes.is_empty() {
            for prefix in std::mem::take(&mut prefixes) {
                if self.old.accepts(&prefix.stacks[0], &[])
                    && let Some(text) = self.lost(&prefix, &[])
                {
                    return Some(text);
                }
                for index in 0..if prefix.left == 0 { 0 } else { self.alphabet.len() } {
                    if self.is_spent() {
                        return None;
                    }
                    let Some(mut next) =
                        self.extend(&prefix, self.alphabet[index], is_past_conflict)
                    else {
                        continue;
                    };
                    let hash = |hash, stacks: &Vec<StackId>| {
                        stacks
                            .iter()
                            .fold(mix(hash, stacks.len()), |hash, it| mix(hash, it.index()))
                    };
                    if !seen.insert(next.stacks.iter().fold(0, hash)) {
                        continue;
                    }
                    if is_past_conflict && let Some(text) = self.finish(&mut next) {
                        return Some(text);
                    }
                    prefixes.extend((!next.stacks[0].is_empty()).then_some(next));
                }
            }
        }
        None
    }

    fn extend(
        &mut self,
        prefix: &Prefix,
        token: TokenId,
        is_past_conflict: bool,
    ) -> Option<Prefix> {
        let room = prefix.left + if is_past_conflict { LONGEST_ENDING } else { 0 };
        let mut old = self.old.advance(&prefix.stacks[0], token, room);
        old.retain(|&stack| self.old.needs(stack) < room);
        if old.is_empty() {
            return None;
        }
        self.old.spend(8 + prefix.tokens.len() / 4);
        let new = self.new.advance(&prefix.stacks[1], self.renamed[token], room);
        let tokens = [&prefix.tokens[..], &[token]].concat();
        Some(Prefix { entry: prefix.entry, tokens, stacks: [old, new], left: prefix.left - 1 })
    }

    /// Every clash gets its likeliest way in before any gets another.
    fn through(&mut self, context: &Context<'_>, clashes: &[Clash]) -> Option<Vec<TokenId>> {
        let (mut starts, mut seen) = (Vec::new(), Set::default());
        // A third of the steps is kept for going on from the starts.
        let kept = self.old.steps_left / 3;
        for is_first_round in [true, false] {
            for &clash in clashes {
                if self.is_spent() || (!is_first_round && self.old.steps_left < kept) {
                    break;
                }
                let mut budget = SearchBudget(self.old.steps_left / 4);
                let paths = match is_first_round {
                    true => Vec::from_iter(context.shared_path(clash, &mut budget)),
                    false => other_paths(context, clash, &mut budget),
                };
                self.old.spend(self.old.steps_left / 4 - budget.0);
                for path in paths {
                    let hash =
                        path.iter().fold(clash.token.0.into(), |hash, it| mix(hash, it.index()));
                    let start = seen.insert(hash).then(|| self.start(context, &path, clash.token));
                    let Some(mut start) = start.flatten() else { continue };
                    if let Some(text) = self.lost(&start, &[]).or_else(|| self.finish(&mut start)) {
                        return Some(text);
                    }
                    starts.push(start);
                }
            }
        }
        self.explore(starts, true)
    }

    fn start(&mut self, context: &Context<'_>, path: &[StateId], token: TokenId) -> Option<Prefix> {
        let symbols = path.iter().filter_map(|&state| context.automaton.entered_by(state));
        let tokens = self.old.tokens_of(&symbols.chain([Symbol::Token(token)]).collect_vec())?;
        let entry = StackId::new(path[0].index());
        let old = self.old.run(&[entry], &tokens, LONGEST_ENDING);
        let new = self.new.run(&[entry], &self.renamed(&tokens), LONGEST_ENDING);
        Some(Prefix { entry, tokens, stacks: [old, new], left: SHORT })
    }
}

/// Paths on which just one action may be right, and those through each place where the reduction
/// can start.
fn other_paths(
    context: &Context<'_>,
    clash: Clash,
    budget: &mut SearchBudget,
) -> Vec<Vec<StateId>> {
    let state = context.state_of(clash);
    let mut paths = vec![context.way_in(state)];
    for reduction in clash.reductions() {
        paths
            .extend(context.shared_path(Clash { reduction, rival: Rival::Shift, ..clash }, budget));
    }
    let mut tails = vec![vec![state]];
    for _ in 0..=context.grammar.productions[clash.reduction].symbols.len() {
        for tail in std::mem::take(&mut tails) {
            for &before in context.predecessors[tail[0]].iter().take(MOST_CONTEXTS - tails.len()) {
                tails.push([&[before], &tail[..]].concat());
                paths.push([&context.way_in(before)[..], &tail].concat());
            }
        }
        if !budget.spend(8 * tails.len()) {
            break;
        }
    }
    paths
}

/// For each token, a hash of its precedence and of the productions that have it, each with a hole
/// in its place. Tokens with equal hashes can stand for one another in any text.
fn uses(grammar: &Grammar) -> IdVec<TokenId, u64> {
    let mut hashes: IdVec<TokenId, u64> =
        grammar.tokens.iter().map(|it| it.precedence.map_or(0, |it| mix(1, it.level))).collect();
    for production in grammar.productions.iter() {
        let part =
            |(index, &symbol): (usize, &Symbol)| mix(mix(2, index), grammar.symbol_index(symbol));
        let marks = production.marks;
        let mut whole = mix(3, production.rule.index());
        whole = mix(whole, marks.precedence.map_or(0, |it| it.level + 1));
        whole = mix(whole, marks.prefer.map_or(0, |it| it as usize + 1));
        whole = mix(whole, marks.prefer_on.map_or(0, |it| it.index() + 1));
        whole = production.symbols.iter().enumerate().map(part).fold(whole, u64::wrapping_add);
        for (index, symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Token(token) = *symbol {
                let holed = mix(whole.wrapping_sub(part((index, symbol))), index);
                hashes[token] = hashes[token].wrapping_add(holed);
            }
        }
    }
    for (list, entries) in grammar.preference_lists.entries() {
        for &(token, preference) in entries {
            hashes[token] =
                hashes[token].wrapping_add(mix(mix(4, list.index()), preference as usize));
        }
    }
    hashes
}
