//! Precedence for operators that have none, fitted in among the lines that the grammar has.

use crate::edits::Edit;
use crate::ranks::{Ranks, Standing};
use crate::shapes::Shapes;
use crate::spellings::Rank;
use crate::{Cause, Subject};
use lr_base::grammar::{Grammar, Production, ProductionId, RuleId, Symbol, TokenId};
use lr_base::syntax::{AlternativeId, Associativity, TokenKey};
use lr_base::util::{CollectVec, distinct, sort_by_number};

/// The ways in which a table can be made, of which the first that works is the best.
#[derive(Clone, Copy)]
pub(crate) struct Style<'a> {
    /// Rules of operators that are to be expanded in place.
    pub(crate) inlined: &'a [RuleId],
    /// Whether `"-" e` gets a mark where it so far has the precedence of `e "-" e`.
    pub(crate) marks_prefixes: bool,
    pub(crate) joins_nonassoc: bool,
}

pub(crate) struct Table {
    pub(crate) edits: Vec<Edit>,
    /// The operators whose place follows no convention.
    pub(crate) guessed: Vec<TokenId>,
}

struct Draft<'a> {
    subject: Subject<'a>,
    ranks: &'a Ranks<'a>,
    style: Style<'a>,
    /// Each rank that an existing line has, with the line and a member of that rank.
    old: Vec<(Rank, usize, TokenKey)>,
    new: Vec<(Rank, TokenKey)>,
    marks: Vec<Edit>,
    guessed: Vec<TokenId>,
}

/// Gives nothing if operators that should differ would have to share a precedence.
pub(crate) fn table<'a>(
    subject: Subject<'a>,
    shapes: &Shapes<'_>,
    ranks: &'a Ranks<'a>,
    cause: &Cause,
    style: Style<'a>,
) -> Option<Table> {
    let grammar = subject.grammar;
    let old = old_lines(subject, shapes, ranks);
    let (new, marks, guessed) = Default::default();
    let mut draft = Draft { subject, ranks, style, old, new, marks, guessed };
    let tokens = distinct(cause.clashes.iter().map(|clash| clash.token));
    for &token in tokens.iter().filter(|&&it| grammar.tokens[it].precedence.is_none()) {
        draft.place_token(token, ranks.ahead[token]?);
    }
    let mut wanted = Vec::new();
    for id in distinct(cause.clashes.iter().map(|clash| clash.reduction)) {
        let Some(rule) = operator_rule(grammar, shapes, id).filter(|it| style.inlined.contains(it))
        else {
            wanted.push((id, ranks.behind(id)));
            continue;
        };
        for &inner in &grammar.rules[rule].productions {
            let first = shapes.first(&grammar.productions[inner].symbols).iter().next()?;
            wanted.push((inner, ranks.ahead[first]));
        }
    }
    let alternative = |it: &(ProductionId, _)| grammar.productions[it.0].origin.alternative;
    sort_by_number(&mut wanted, |it| alternative(it).0 as usize);
    // An alternative takes one mark for all its forms, so those with several choose tokens first.
    for has_several in [true, false] {
        for forms in wanted.chunk_by(|a, b| alternative(a) == alternative(b)) {
            if (forms.len() > 1) == has_several {
                draft.place_alternative(alternative(&forms[0]), forms)?;
            }
        }
    }
    // `if a then b; c` ends the body in some languages, and goes on with it in others.
    if draft.new.iter().any(|it| it.0 == Rank::Body) {
        let separates = |it: &TokenId| ranks.ahead[*it].is_some_and(|it| it.rank <= Rank::Comma);
        draft.guessed.extend(tokens.iter().copied().filter(separates));
    }
    draft.spare_bystanders(shapes, cause);
    let mut edits = draft.lines();
    edits.append(&mut draft.marks);
    Some(Table { edits, guessed: distinct(draft.guessed.into_iter()) })
}

fn old_lines(
    subject: Subject<'_>,
    shapes: &Shapes<'_>,
    ranks: &Ranks<'_>,
) -> Vec<(Rank, usize, TokenKey)> {
    let (grammar, mut old) = (subject.grammar, Vec::new());
    let related = grammar.productions.ids().filter(|&id| ranks.is_related(id)).collect_vec();
    let mut operators = grammar.token_set();
    for &id in related.iter().filter(|&&id| shapes.open_ends(id).0) {
        operators.union(&shapes.operators(id));
    }
    for id in operators.iter() {
        let token = &grammar.tokens[id];
        if let (Some(precedence), Some(standing)) = (token.precedence, ranks.ahead[id]) {
            old.push((standing.rank, precedence.level, token.key.clone()));
        }
    }
    for id in related {
        let production = &grammar.productions[id];
        if let Some(precedence) = production.marks.precedence
            && shapes.open_ends(id).1
            && !old.iter().any(|it| it.1 == precedence.level)
            && let Some(standing) = ranks.behind(id)
        {
            let (key, _) = &subject.syntax.precedence[precedence.level].members[precedence.member];
            old.push((standing.rank, precedence.level, key.clone()));
        }
    }
    old
}

impl Draft<'_> {
    fn rank_of(&self, key: &TokenKey) -> Option<Rank> {
        self.new.iter().find(|it| it.1 == *key).map(|it| it.0)
    }

    fn place(&mut self, key: &TokenKey, rank: Rank) {
        if self.rank_of(key).is_none() {
            self.new.push((rank, key.clone()));
        }
    }

    fn place_token(&mut self, token: TokenId, standing: Standing) {
        self.place(&self.subject.grammar.tokens[token].key, standing.rank);
        self.guessed.extend(standing.is_guess.then_some(token));
    }

    fn place_alternative(
        &mut self,
        id: AlternativeId,
        forms: &[(ProductionId, Option<Standing>)],
    ) -> Option<()> {
        let Subject { grammar, syntax, .. } = self.subject;
        let written = syntax.alternatives().find(|(_, it)| it.id == id)?.1;
        let (first, standing) = (&grammar.productions[forms[0].0], forms[0].1);
        if let Some((key, _)) = written.prec.as_ref().filter(|it| it.1 != written.place) {
            // A yacc file's `%prec` may name what has no line yet.
            if first.marks.precedence.is_none() {
                let token = grammar.tokens.ids().find(|&it| grammar.tokens[it].key == *key);
                let own = token.and_then(|it| self.ranks.ahead[it]);
                let own = own.filter(|it| it.rank != Rank::Juxtaposition);
                self.place(key, own.or(standing)?.rank);
            }
            return Some(());
        }
        let mut by_tokens = Vec::new();
        let mut needs_mark = false;
        for &(production, standing) in forms {
            let (own, standing) = (&grammar.productions[production], standing?);
            if own.marks.precedence.is_some() {
                let is_infix = last_token(own).is_some_and(|it| self.ranks.ahead[it].is_some());
                needs_mark |=
                    self.style.marks_prefixes && is_infix && standing.rank == Rank::Prefix;
                continue;
            }
            self.guessed.extend(first_token(own).filter(|_| standing.is_guess));
            match last_token(own).filter(|&token| self.can_carry(token, own, standing.rank)) {
                Some(token) => by_tokens.push((token, standing.rank)),
                None => needs_mark = true,
            }
        }
        if !needs_mark {
            by_tokens
                .iter()
                .for_each(|&(token, rank)| self.place(&grammar.tokens[token].key, rank));
            return Some(());
        }
        let rank = standing?.rank;
        if forms.iter().any(|(_, other)| other.is_none_or(|it| it.rank != rank)) {
            return None;
        }
        let key = self.name_for(first, rank);
        self.marks.push(Edit::MarkPrec(id, key));
        Some(())
    }

    /// An alternative that is no operator gets a precedence too, if it ends with one of the new
    /// tokens. That must not make it cut a longer match short, as `Name` would `Name "(" ")"`.
    fn spare_bystanders(&mut self, shapes: &Shapes<'_>, cause: &Cause) {
        let Subject { grammar, syntax, settled, .. } = self.subject;
        let own = distinct(
            cause.clashes.iter().map(|it| grammar.productions[it.reduction].origin.alternative),
        );
        let mut bystanders = Vec::new();
        for conflict in settled.open_conflicts().filter(|it| it.has_shift) {
            let token = &grammar.tokens[conflict.token];
            let old = self.old.iter().find(|it| it.2 == token.key).map(|it| it.0);
            let Some(ahead) = self.rank_of(&token.key).or(old) else { continue };
            for &id in conflict.reductions.iter().filter(|&&id| !shapes.open_ends(id).1) {
                let production = &grammar.productions[id];
                let behind =
                    last_token(production).and_then(|it| self.rank_of(&grammar.tokens[it].key));
                if behind.is_some_and(|behind| behind >= ahead && ahead != Rank::Body)
                    && production.marks.precedence.is_none()
                    && !own.contains(&production.origin.alternative)
                {
                    bystanders.push(production.origin.alternative);
                }
            }
        }
        for id in distinct(bystanders.into_iter()) {
            if syntax.alternatives().any(|(_, it)| it.id == id && it.prec.is_none()) {
                let key = self.label_for(Rank::Body);
                self.marks.push(Edit::MarkPrec(id, key));
            }
        }
    }

    /// Whether `production` can get `rank` from its last token, with no harm to that token's other uses.
    fn can_carry(&self, token: TokenId, production: &Production, rank: Rank) -> bool {
        let Subject { grammar, syntax, .. } = self.subject;
        let own = self.rank_of(&grammar.tokens[token].key);
        let own = own.or(self.ranks.ahead[token].map(|it| it.rank));
        let is_cast = rank == Rank::Prefix && production.symbols.len() > 2;
        let follows_old_operator = first_token(production).is_some_and(|first| {
            first != token
                && self.old.iter().any(|it| it.0 == rank && it.2 == grammar.tokens[first].key)
        });
        let is_next_to_operand =
            production.symbols.iter().nth_back(1) == Some(&Symbol::Token(token));
        syntax.header.has_default_precedence
            && grammar.tokens[token].precedence.is_none()
            && own.map_or(is_next_to_operand || first_token(production) == Some(token), |own| {
                own == rank
            })
            && !is_cast
            && !follows_old_operator
    }

    /// What a mark should name to give `production` this rank.
    fn name_for(&mut self, production: &Production, rank: Rank) -> TokenKey {
        let grammar = self.subject.grammar;
        if let Some(token) = first_token(production)
            && self.ranks.ahead[token].is_some_and(|it| it.rank == rank)
        {
            if grammar.tokens[token].precedence.is_none() {
                self.place(&grammar.tokens[token].key, rank);
            }
            return grammar.tokens[token].key.clone();
        }
        self.label_for(rank)
    }

    fn label_for(&mut self, rank: Rank) -> TokenKey {
        if let Some((.., key)) = self.kin(rank) {
            return key.clone();
        }
        let label = fresh_label(
            self.subject,
            &match rank {
                Rank::Body => "Loosest".to_owned(),
                Rank::Juxtaposition => "Apply".to_owned(),
                Rank::Unknown => "Infix".to_owned(),
                other => format!("{other:?}"),
            },
        );
        self.place(&label, rank);
        label
    }

    /// The existing line that operators of this rank belong on.
    fn kin(&self, rank: Rank) -> Option<&(Rank, usize, TokenKey)> {
        self.old.iter().find(|&&(own, line, _)| {
            let fits = match self.subject.syntax.precedence[line].associativity {
                Associativity::Unspecified => rank.associativity() == Associativity::Unspecified,
                Associativity::Nonassoc => self.style.joins_nonassoc,
                Associativity::Left | Associativity::Right => true,
            };
            own == rank && rank != Rank::Unknown && fits
        })
    }

    /// The place among the existing lines at which the fewest of their operators are on the wrong side.
    fn position(&self, rank: Rank) -> usize {
        let mut best = (usize::MAX, 0);
        for position in 0..=self.subject.syntax.precedence.len() {
            let is_wrong = |&&(own, line, _): &&(Rank, usize, TokenKey)| {
                own != Rank::Unknown && own != rank && (own < rank) != (line < position)
            };
            let wrong = self.old.iter().filter(is_wrong).count();
            if wrong < best.0 || (wrong == best.0 && rank >= Rank::Unknown) {
                best = (wrong, position);
            }
        }
        best.1
    }

    fn lines(&mut self) -> Vec<Edit> {
        let Subject { grammar, settled, .. } = self.subject;
        sort_by_number(&mut self.new, |it| it.0 as usize);
        let mut edits = Vec::new();
        for run in self.new.chunk_by(|a, b| a.0 == b.0) {
            let (rank, members) = (run[0].0, run.iter().map(|it| it.1.clone()).collect_vec());
            // On the line of `then`, an `else` must go to the nearest `if`.
            let has_dangling = rank == Rank::Body
                && settled
                    .open_conflicts()
                    .any(|it| members.contains(&grammar.tokens[it.token].key));
            let associativity =
                if has_dangling { Associativity::Right } else { rank.associativity() };
            edits.push(match self.kin(rank).filter(|_| !has_dangling) {
                Some(&(_, line, _)) => Edit::JoinLine { line, members },
                None => Edit::AddLine { before: self.position(rank), associativity, members },
            });
        }
        edits
    }
}

fn token_of(symbol: &Symbol) -> Option<TokenId> {
    if let Symbol::Token(token) = *symbol { Some(token) } else { None }
}

fn first_token(production: &Production) -> Option<TokenId> {
    production.symbols.iter().find_map(token_of)
}

pub(crate) fn last_token(production: &Production) -> Option<TokenId> {
    production.symbols.iter().rev().find_map(token_of)
}

/// A name that the grammar does not use.
pub(crate) fn fresh_label(subject: Subject<'_>, wanted: &str) -> TokenKey {
    let syntax = subject.syntax;
    let is_taken = |name: &String| {
        let labels = syntax.precedence.iter().flat_map(|line| &line.members).map(|(key, _)| key);
        let mut keys = labels.chain(subject.grammar.tokens.iter().map(|token| &token.key));
        keys.any(|key| *key == TokenKey::Named(name.clone()))
            || syntax.rules.iter().any(|rule| rule.name.text == *name)
    };
    let mut names =
        [wanted.to_owned()].into_iter().chain((2..).map(|number| format!("{wanted}{number}")));
    TokenKey::Named(names.find(|name| !is_taken(name)).unwrap_or_default())
}

/// The `op` of `e op e`, if that is a rule of nothing but tokens.
pub(crate) fn operator_rule(
    grammar: &Grammar,
    shapes: &Shapes<'_>,
    production: ProductionId,
) -> Option<RuleId> {
    let [_, Symbol::Rule(rule), _] = grammar.productions[production].symbols[..] else {
        return None;
    };
    let is_tokens = |&id: &ProductionId| {
        let symbols = &grammar.productions[id].symbols;
        !symbols.is_empty() && symbols.iter().all(|it| token_of(it).is_some())
    };
    (shapes.open_ends(production).0 && grammar.rules[rule].productions.iter().all(is_tokens))
        .then_some(rule)
}
