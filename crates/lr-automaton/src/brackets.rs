//! Which tokens open and close a construct, from the grammar alone.
//!
//! Marks pair as brackets do, or with themselves, as in `"|" names "|"`. A word closes if it ends a
//! production just after a body, as in `"if" test "then" statements "fi"`, and the production's
//! first word opens it. A closer with no opener beside it has one in the productions that use its
//! rule, if each of those has one to spare.

use lr_base::grammar::{Grammar, Production, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use lr_base::util::{BitSet, CollectVec, Id, IdVec, propagate};

/// A token in a production, and its part.
#[derive(Clone, Copy)]
pub(crate) struct Bracket {
    pub(crate) production: ProductionId,
    pub(crate) index: usize,
    /// The token that closes the construct.
    pub(crate) closer: TokenId,
    pub(crate) is_opener: bool,
}

/// One production's tokens, once they are paired.
#[derive(Default)]
struct Pairing {
    /// An opener and its closer.
    pairs: Vec<(usize, usize)>,
    /// The tokens that have a spelling, and are in no pair and inside none.
    spare: Vec<usize>,
    unopened: Vec<usize>,
}

struct Finder<'g> {
    grammar: &'g Grammar,
    closing_words: TokenSet,
}

pub(crate) fn find(grammar: &Grammar) -> Vec<Bracket> {
    if grammar.wording.spellings.is_empty() {
        return Vec::new();
    }
    let mut finder = Finder { grammar, closing_words: grammar.token_set() };
    finder.find_closing_words();
    let pairings: IdVec<ProductionId, Pairing> =
        grammar.productions.iter().map(|it| finder.pair(it)).collect();
    let mut uses: IdVec<RuleId, Vec<(ProductionId, usize)>> =
        IdVec::filled(Vec::new(), grammar.rules.len());
    for (id, production) in grammar.productions.entries() {
        for (index, &symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Rule(rule) = symbol {
                uses[rule].push((id, index));
            }
        }
    }
    let (mut found, mut opened) = (Vec::new(), Vec::new());
    for (id, production) in grammar.productions.entries() {
        let within = pairings[id].pairs.iter().map(|&(opener, closer)| (Some(opener), closer));
        for (opener, index) in within.chain(pairings[id].unopened.iter().map(|&it| (None, it))) {
            let Symbol::Token(closer) = production.symbols[index] else { continue };
            let mut add = |production, index, is_opener| {
                found.push(Bracket { production, index, closer, is_opener });
            };
            if let Some(opener) = opener {
                add(id, opener, true);
            } else if !opened.contains(&(production.rule, closer)) {
                let outer = |&(user, at): &(ProductionId, usize)| {
                    let spare = &pairings[user].spare;
                    let before = &spare[..spare.partition_point(|&it| it < at)];
                    Some((user, finder.opener(&grammar.productions[user], before, closer)?))
                };
                let users = &uses[production.rule];
                let openers = users.iter().map_while(outer).collect_vec();
                if openers.len() < users.len() {
                    continue;
                }
                openers.into_iter().for_each(|(user, opener)| add(user, opener, true));
                opened.push((production.rule, closer));
            }
            add(id, index, false);
        }
    }
    finder.pass_over_modifiers(&mut found);
    found
}

impl Finder<'_> {
    fn spelling(&self, symbol: Symbol) -> Option<&str> {
        let Symbol::Token(token) = symbol else { return None };
        self.grammar.wording.spellings[token].as_deref()
    }

    fn is_word(&self, symbol: Symbol) -> bool {
        self.spelling(symbol).is_some_and(|it| it.ends_with(char::is_alphabetic))
    }

    fn find_closing_words(&mut self) {
        let grammar = self.grammar;
        let (starts_with, lists) = self.left_corners();
        for production in grammar.productions.iter() {
            let symbols = &production.symbols;
            for index in (1..symbols.len()).filter(|&it| self.is_word(symbols[it])).collect_vec() {
                let Symbol::Token(token) = symbols[index] else { continue };
                let (is_list, is_nested) = match symbols[index - 1] {
                    Symbol::Rule(body) => (
                        starts_with[body.index()].meets(&lists),
                        starts_with[body.index()].contains(production.rule),
                    ),
                    Symbol::Token(_) => (false, false),
                };
                let rest = &symbols[index + 1..];
                let ends = index > 1
                    && rest.iter().all(|&it| self.spelling(it).is_some() && !self.is_word(it));
                // As `until` does.
                let ends_block = index == 2
                    && matches!(rest, [Symbol::Rule(_)] | [Symbol::Rule(_), Symbol::Token(_)])
                    && !rest.iter().any(|&it| self.is_word(it));
                let word = self.spelling(symbols[index]).unwrap_or_default().to_lowercase();
                if (ends && (is_list || is_nested))
                    || (ends_block && is_list && is_nested)
                    || word.trim_start_matches(|it: char| !it.is_alphabetic()).starts_with("end")
                {
                    self.closing_words.insert(token);
                }
            }
        }
    }

    /// The rules that each can start with, itself too, and those that are lists of statements.
    fn left_corners(&self) -> (Vec<BitSet<RuleId>>, BitSet<RuleId>) {
        let count = self.grammar.rules.len();
        let mut corners = self.grammar.rules.ids().map(|it| BitSet::of(count, [it])).collect_vec();
        let (mut edges, mut lists) = (vec![Vec::new(); count], BitSet::new(count));
        for Production { rule, symbols, .. } in self.grammar.productions.iter() {
            let own = Symbol::Rule(*rule);
            let Some(&Symbol::Rule(first)) = symbols.first() else { continue };
            edges[rule.index()].push(first.index());
            let ends_item = |it| matches!(self.spelling(it), Some(";" | "\n"));
            let items = symbols.iter().copied().filter(|&it| !ends_item(it)).collect_vec();
            if matches!(items[..], [a, b @ Symbol::Rule(_)] if (a == own) != (b == own)) {
                lists.insert(*rule);
            }
        }
        propagate(&edges, &mut corners);
        (corners, lists)
    }

    fn pair(&self, production: &Production) -> Pairing {
        let mut pairing = Pairing::default();
        for (index, &symbol) in production.symbols.iter().enumerate() {
            let (Symbol::Token(token), Some(text)) = (symbol, self.spelling(symbol)) else {
                continue;
            };
            let mirrors_first = pairing.spare.first() == Some(&0)
                && production.symbols[0] == symbol
                && !self.is_word(symbol)
                && !matches!(text.trim(), "" | "," | ";");
            let is_closer = self.closing_words.contains(token) || opening_marks(text).is_some();
            let opener = match is_closer {
                true => self.opener(production, &pairing.spare, token),
                false => mirrors_first.then_some(0),
            };
            match opener {
                Some(opener) => {
                    pairing.spare.retain(|&it| it < opener);
                    pairing.pairs.push((opener, index));
                }
                // With no opener, `>` is an operator, and a leading word is no closer.
                None if is_closer
                    && !text.contains('>')
                    && (index > 0 || !self.is_word(symbol)) =>
                {
                    pairing.unopened.push(index);
                }
                None => pairing.spare.push(index),
            }
        }
        pairing
    }

    /// Which of the tokens at `spare` `closer` closes.
    fn opener(&self, production: &Production, spare: &[usize], closer: TokenId) -> Option<usize> {
        let symbol = |index: usize| production.symbols[index];
        let mut spare = spare.iter().copied();
        match opening_marks(self.spelling(Symbol::Token(closer))?) {
            Some(marks) => {
                spare.rfind(|&it| self.spelling(symbol(it)).is_some_and(|it| it.contains(marks)))
            }
            None => spare.clone().find(|&it| self.is_word(symbol(it))).or(spare.next()),
        }
    }

    /// In `"local" "function" … "end"` the second word opens, since it does so alone elsewhere.
    fn pass_over_modifiers(&self, brackets: &mut [Bracket]) {
        let symbol = |it: &Bracket, ahead: usize| {
            self.grammar.productions[it.production].symbols.get(it.index + ahead).copied()
        };
        let mut known = Vec::new();
        for opener in brackets.iter().filter(|it| it.is_opener) {
            let pair = (symbol(opener, 0), opener.closer);
            if self.closing_words.contains(opener.closer) && !known.contains(&pair) {
                known.push(pair);
            }
        }
        for opener in brackets.iter_mut().filter(|it| it.is_opener) {
            opener.index += usize::from(known.contains(&(symbol(opener, 1), opener.closer)));
        }
    }
}

/// The characters of which an opener has one, if this is a closing bracket.
fn opening_marks(closer: &str) -> Option<&'static [char]> {
    if closer.contains([')', ']', '}']) && !closer.contains(['(', '[', '{']) {
        Some(&['(', '[', '{'])
    } else if closer.ends_with('>') && !closer.contains(['-', '=', '<']) {
        Some(&['<'])
    } else {
        None
    }
}
