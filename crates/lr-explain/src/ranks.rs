//! How tightly each operator of one grammar should bind, from its spelling, its shape and the
//! other operators beside it.

use crate::Subject;
use crate::shapes::Shapes;
use crate::spellings::{Known, Rank, recognise};
use lr_base::grammar::{ProductionId, Symbol, TokenId};
use lr_base::util::{CollectVec, IdVec};

#[derive(Clone, Copy)]
pub(crate) struct Standing {
    pub(crate) rank: Rank,
    pub(crate) is_guess: bool,
}

fn agreed(rank: Rank) -> Standing {
    Standing { rank, is_guess: rank.is_disputed() }
}

fn guessed(rank: Rank) -> Standing {
    Standing { rank, is_guess: true }
}

pub(crate) struct Ranks<'a> {
    subject: Subject<'a>,
    shapes: &'a Shapes<'a>,
    known: IdVec<TokenId, Option<Known>>,
    /// The signs that stand before a last operand and after something else.
    company: Vec<&'static str>,
    /// For each token that can follow a left operand.
    pub(crate) ahead: IdVec<TokenId, Option<Standing>>,
    /// The operands of the operators in question.
    operands: Vec<Symbol>,
    /// Whether one of those operators is `e e`.
    applies_operands: bool,
}

impl<'a> Ranks<'a> {
    /// A token has one precedence, so where it has several uses, that in `operators` counts.
    pub(crate) fn new(
        subject: Subject<'a>,
        shapes: &'a Shapes<'a>,
        operators: &[ProductionId],
    ) -> Self {
        let grammar = subject.grammar;
        let known = grammar.tokens.iter().map(|it| recognise(subject.syntax, &it.key)).collect();
        let ahead = IdVec::filled(None, grammar.tokens.len());
        let mut operands =
            operators.iter().map(|&it| grammar.productions[it].symbols[0]).collect_vec();
        operands.dedup();
        let mut ranks = Self {
            subject,
            shapes,
            known,
            company: Vec::new(),
            ahead,
            operands,
            applies_operands: false,
        };
        ranks.applies_operands =
            operators.iter().any(|&id| ranks.is_juxtaposition(id) && shapes.open_ends(id).1);
        let mut all = Vec::new();
        for id in grammar.productions.ids() {
            let (is_left_open, is_right_open) = shapes.open_ends(id);
            // A list is open on the left too, and the start of its item is no operator.
            let is_infix = is_right_open && grammar.productions[id].symbols.len() > 2;
            all.extend((is_left_open && (is_infix || ranks.is_related(id))).then_some(id));
            // In `"elif" list "then" list rest`, what a `list` starts with is no operator.
            if let [_, operator, _, ..] = shapes.symbols(id)[..]
                && (is_left_open || is_right_open && matches!(operator, Symbol::Token(_)))
            {
                for token in shapes.first(&[operator]).iter() {
                    let sign = ranks.known[token].map(|it| it.sign);
                    ranks.company.extend(sign.filter(|it| !ranks.company.contains(it)));
                }
            }
        }
        // `-` is an infix operator before it is the start of an argument.
        for wants_juxtaposition in [false, true] {
            for (group, is_infix) in
                [(operators, true), (operators, false), (&all, true), (&all, false)]
            {
                for &id in group {
                    if ranks.is_juxtaposition(id) == wants_juxtaposition
                        && shapes.open_ends(id).1 == is_infix
                    {
                        ranks.note_tokens(id);
                    }
                }
            }
        }
        ranks
    }

    fn note_tokens(&mut self, production: ProductionId) {
        for token in self.shapes.operators(production).iter() {
            if self.ahead[token].is_none() {
                self.ahead[token] = Some(self.after_operand(production, token));
            }
        }
    }

    /// Whether it can be an operand of the operators in question. Those of types, say, have no
    /// bearing on those of expressions.
    pub(crate) fn is_related(&self, production: ProductionId) -> bool {
        let rule = self.subject.grammar.productions[production].rule;
        self.operands.iter().any(|&operand| self.shapes.can_be(operand, rule))
    }

    fn has(&self, signs: &str) -> bool {
        signs.split(' ').any(|sign| self.company.contains(&sign))
    }

    fn is_juxtaposition(&self, production: ProductionId) -> bool {
        match self.shapes.symbols(production)[..] {
            [first, Symbol::Rule(second)] => {
                self.shapes.can_be(first, second) || self.shapes.open_ends(production).1
            }
            _ => false,
        }
    }

    /// Of a production that starts with an operand and goes on with `token`.
    fn after_operand(&self, production: ProductionId, token: TokenId) -> Standing {
        let (symbols, known) = (self.shapes.symbols(production), self.known[token]);
        if self.is_juxtaposition(production) {
            return agreed(Rank::Juxtaposition);
        }
        let is_ternary = matches!(&symbols[..], [first, inner @ .., _] if inner.contains(first));
        if self.shapes.open_ends(production).1 {
            return match known.map(|it| it.rank) {
                Some(Rank::Conditional) if is_ternary => agreed(Rank::Conditional),
                None if is_ternary => guessed(Rank::Conditional),
                Some(rank @ (Rank::Conditional | Rank::Postfix)) => guessed(rank),
                _ => self.infix(token),
            };
        }
        match known {
            // `a is null`, `a not in (b)` and `a as T`.
            Some(Known { sign: "is" | "not" | "as", .. }) => self.infix(token),
            _ if symbols.len() == 2 && symbols[1] == Symbol::Token(token) => agreed(Rank::Postfix),
            Some(Known { sign: "->" | "::" | "?", .. } | Known { rank: Rank::Postfix, .. }) => {
                agreed(Rank::Postfix)
            }
            Some(Known { rank, .. }) if rank != Rank::Prefix => self.infix(token),
            None if is_ternary && matches!(symbols.last(), Some(Symbol::Rule(_))) => {
                agreed(Rank::Unknown)
            }
            _ => guessed(Rank::Postfix),
        }
    }

    fn infix(&self, token: TokenId) -> Standing {
        let Some(Known { rank, sign }) = self.known[token] else { return agreed(Rank::Unknown) };
        let compares = self.has("== eq != < less");
        let has_logic = self.has("|| && or and");
        let is_shell = self.has(";") && self.has("&") && self.has("&&") && !compares;
        // C and its heirs, which have `?:`, put these below comparisons, and most others above.
        let bitwise = |above, below| Standing {
            rank: if has_logic && !self.has("?") { above } else { below },
            is_guess: compares,
        };
        match sign {
            "=" if self.has("== eq +=") => agreed(Rank::Assignment),
            "=" if compares || self.has(":= or and is") => agreed(Rank::Equality),
            "=" if has_logic => guessed(Rank::Equality),
            "=" => guessed(Rank::Assignment),
            "eq" if self.has("==") && !self.has("= :=") => agreed(Rank::Assignment),
            "/=" if self.has("+= !=") => agreed(Rank::Assignment),
            "or" if self.has("||") && self.has("&&") => agreed(Rank::LooseOr),
            "and" if self.has("&&") => agreed(Rank::LooseAnd),
            "xor" if self.has("and") && self.has("&&") => agreed(Rank::LooseXor),
            // As in SQL, it joins strings.
            "||" if self.has("or") && !self.has("&&") => agreed(Rank::Range),
            "not" => agreed(Rank::Comparison),
            "|" if has_logic && !self.has("|| or &") => guessed(Rank::Or),
            "|" => bitwise(Rank::BitOr, Rank::Choice),
            // There `&` ends a command, and `&&` is no tighter than `||`.
            "&" if is_shell => guessed(Rank::Semicolon),
            "&&" if is_shell => guessed(Rank::Or),
            "&" => bitwise(Rank::BitAnd, Rank::Both),
            "bitxor" => bitwise(Rank::BitXor, Rank::Difference),
            "^" if self.has("**") || self.has("&") && self.has("|") => Standing {
                is_guess: compares || !self.has("**"),
                ..bitwise(Rank::BitXor, Rank::Difference)
            },
            _ if matches!(rank, Rank::Body | Rank::Prefix) => agreed(Rank::Unknown),
            _ => agreed(rank),
        }
    }

    /// Of a production that ends with an operand. Nothing, if a rule in it stands for operators
    /// that should differ.
    pub(crate) fn behind(&self, production: ProductionId) -> Option<Standing> {
        let symbols = self.shapes.symbols(production);
        if symbols.len() < 2 {
            return None;
        }
        if self.is_juxtaposition(production) && self.shapes.open_ends(production).0 {
            return Some(agreed(Rank::Juxtaposition));
        }
        if self.shapes.open_ends(production).0 {
            let mut all = None;
            for token in self.shapes.operators(production).iter() {
                let own = self.after_operand(production, token);
                if all.get_or_insert(own).rank != own.rank {
                    return None;
                }
            }
            return all;
        }
        let known = |index: usize| match symbols[index] {
            Symbol::Token(token) => self.known[token],
            Symbol::Rule(_) => {
                self.known[self.shapes.first(&symbols[index..=index]).iter().next()?]
            }
        };
        let infix = self
            .shapes
            .first(&symbols[..1])
            .iter()
            .find_map(|it| self.ahead[it].filter(|it| it.rank < Rank::Prefix));
        let is_one_token = matches!(symbols[0], Symbol::Token(_));
        Some(match (symbols.len(), known(0), known(symbols.len() - 2)) {
            (2, Some(Known { rank: Rank::Not, .. }), _) if is_one_token => {
                agreed(if self.has("and") && self.has("&&") { Rank::LooseNot } else { Rank::Not })
            }
            (2, Some(Known { rank: Rank::Body, .. }), _) => agreed(Rank::Body),
            // `a - b` is also `a` applied to `-b`, and a tighter prefix would always choose that.
            (2, ..) if self.applies_operands && infix.is_some() => infix?,
            (2, first, _) => Standing { rank: Rank::Prefix, is_guess: first.is_none() },
            (_, _, Some(Known { rank: Rank::Assignment, .. })) => agreed(Rank::Assignment),
            (3, _, Some(Known { rank: Rank::Equality | Rank::Comparison, .. })) => {
                agreed(known(1)?.rank)
            }
            // A cast, where `(x) => a` would be a body.
            (4, Some(Known { sign: "(", .. }), None) => agreed(Rank::Prefix),
            _ => agreed(Rank::Body),
        })
    }
}
