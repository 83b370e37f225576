//! Precedence lines for operators that have none, in the order that most languages give them.

use crate::edits::Edit;
use crate::{Cause, Subject, group};
use lr_base::grammar::{Grammar, Production, ProductionId, RuleId, Symbol, TokenId};
use lr_base::syntax::{Associativity, TokenKey};
use lr_base::util::{CollectVec, IdVec, Set, distinct};

/// Loosest first.
const CUSTOM: [(&str, Associativity); 16] = [
    (", ; comma", Associativity::Left),
    ("= := += -= *= /= assign", Associativity::Right),
    ("? : -> =>", Associativity::Right),
    ("|| or", Associativity::Left),
    ("&& and", Associativity::Left),
    ("== != <> ~= eq ne", Associativity::Left),
    ("< > <= >= lt gt le ge", Associativity::Left),
    ("|", Associativity::Left),
    ("&", Associativity::Left),
    ("<< >>", Associativity::Left),
    ("+ - plus minus add sub", Associativity::Left),
    ("* / % // times star slash mul div divide mod", Associativity::Left),
    // Unknown infix operators, and then prefix operators.
    ("", Associativity::Left),
    ("", Associativity::Unspecified),
    ("^ ** pow power", Associativity::Right),
    // Postfix operators, calls and members.
    (". ( [", Associativity::Left),
];
const UNKNOWN: usize = 12;
const PREFIX: usize = 13;
const POSTFIX: usize = 15;
/// `if a then b`, `let x = a in b` and the like take all that they can.
const LOOSEST: usize = 0;

fn customary_level(key: &TokenKey) -> Option<usize> {
    let (TokenKey::Named(text) | TokenKey::Quoted(text)) = key;
    let text = text.trim_matches(['\'', '"']).to_lowercase();
    CUSTOM
        .iter()
        .position(|(spellings, _)| spellings.split_whitespace().any(|spelling| spelling == text))
}

pub(crate) fn last_token(production: &Production) -> Option<TokenId> {
    production.symbols.iter().rev().find_map(|symbol| match symbol {
        Symbol::Token(token) => Some(*token),
        Symbol::Rule(_) => None,
    })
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

/// The rules in `productions` that are only a choice of tokens, and stand before the last symbol.
pub(crate) fn operator_rules(grammar: &Grammar, productions: &[ProductionId]) -> Vec<RuleId> {
    let is_token =
        |&id: &ProductionId| matches!(grammar.productions[id].symbols[..], [Symbol::Token(_)]);
    let symbols =
        productions.iter().flat_map(|&id| grammar.productions[id].symbols.iter().rev().skip(1));
    let rules = symbols.filter_map(|symbol| match *symbol {
        Symbol::Rule(rule) => grammar.rules[rule].productions.iter().all(is_token).then_some(rule),
        Symbol::Token(_) => None,
    });
    distinct(rules)
}

/// An alternative that uses one of the `inlined` rules needs no mark: it gets its token's precedence.
pub(crate) fn precedence_edits(
    subject: Subject<'_>,
    cause: &Cause,
    inlined: &[RuleId],
) -> Vec<Edit> {
    let grammar = subject.grammar;
    // Level zero is `LOOSEST`, and the customary ones follow.
    let mut levels: [Vec<TokenKey>; 1 + CUSTOM.len()] = Default::default();
    let mut placed: IdVec<TokenId, Option<usize>> = IdVec::filled(None, grammar.tokens.len());
    for clash in
        cause.clashes.iter().filter(|clash| grammar.tokens[clash.token].precedence.is_none())
    {
        let operator = group::operator(subject, *clash).map(|it| &grammar.productions[it].symbols);
        let fallback = match operator.map(Vec::as_slice) {
            Some([.., Symbol::Token(_)] | [_, Symbol::Rule(_)]) => POSTFIX,
            _ => UNKNOWN,
        };
        let is_named_first = operator
            .is_some_and(|symbols| symbols[1] == Symbol::Token(clash.token) || symbols.len() > 2);
        let custom = customary_level(&grammar.tokens[clash.token].key).filter(|_| is_named_first);
        placed[clash.token].get_or_insert(1 + custom.unwrap_or(fallback));
    }
    let (mut marks, mut marked) = (Vec::new(), Set::default());
    let reductions = distinct(cause.clashes.iter().map(|clash| clash.reduction));
    for production in reductions
        .iter()
        .map(|&id| &grammar.productions[id])
        .filter(|it| it.marks.precedence.is_none())
        .filter(|it| !inlined.iter().any(|&rule| it.symbols.contains(&Symbol::Rule(rule))))
    {
        let (level, label) = match production.symbols[..] {
            [Symbol::Token(_), Symbol::Rule(_)] => (1 + PREFIX, "Prefix"),
            [Symbol::Token(_), ..] => (LOOSEST, "Loosest"),
            [_, Symbol::Token(first), ..] => (placed[first].unwrap_or(1 + UNKNOWN), "Infix"),
            [_, _] => (1 + POSTFIX, "Apply"),
            _ => (1 + UNKNOWN, "Infix"),
        };
        match last_token(production).filter(|&token| grammar.tokens[token].precedence.is_none()) {
            Some(token) if *placed[token].get_or_insert(level) == level => {}
            // An alternative takes one mark, however many forms it has.
            _ if !marked.insert(production.origin.alternative) => {}
            _ => {
                let label = fresh_label(subject, label);
                if !levels.iter().any(|members| members.contains(&label)) {
                    levels[level].push(label.clone());
                }
                marks.push(Edit::MarkPrec(production.origin.alternative, label));
            }
        }
    }
    for (token, &level) in placed.entries() {
        if let Some(level) = level {
            levels[level].push(grammar.tokens[token].key.clone());
        }
    }
    let lines = &subject.syntax.precedence;
    let line = |(level, members): (usize, Vec<TokenKey>)| {
        let is_tighter = |(key, _): &(TokenKey, _)| {
            level == LOOSEST || customary_level(key).is_some_and(|other| other >= level)
        };
        let before = lines
            .iter()
            .position(|line| line.members.iter().any(is_tighter))
            .unwrap_or(lines.len());
        let associativity =
            if level == LOOSEST { Associativity::Unspecified } else { CUSTOM[level - 1].1 };
        Edit::AddLine { before, associativity, members }
    };
    levels
        .into_iter()
        .enumerate()
        .filter(|(_, members)| !members.is_empty())
        .map(line)
        .chain(marks)
        .collect_vec()
}
