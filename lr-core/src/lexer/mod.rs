//! From token patterns to a minimal DFA over bytes.

mod broad;
mod dfa;
mod minimize;
mod nfa;
mod pattern;
mod samples;
mod traps;

use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::TokenId;
use crate::limits;
use crate::syntax::TokenKey;
use crate::util::{BitSet, IdVec, Set, define_id, listed, sort_by_number, sort_ids};

pub use dfa::{Dfa, DfaStateId};
pub use samples::Samples;

define_id!(pub LexemeId);

/// A token or a skip that the lexer looks for.
#[derive(Clone, Debug)]
pub struct Lexeme {
    /// A skip has none.
    pub token: Option<(TokenId, TokenKey)>,
    pub pattern: Pattern,
    pub place: Place,
    /// An index into [`crate::syntax::Syntax::tokens`].
    pub declaration: Option<usize>,
    pub is_contextual: bool,
    pub is_guarded: bool,
    pub is_scanned: bool,
    pub has_action: bool,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Regex(String),
    Exact(String),
}

impl Lexeme {
    pub fn new(token: Option<(TokenId, TokenKey)>, pattern: Pattern, place: Place) -> Self {
        Self {
            token,
            pattern,
            place,
            declaration: None,
            is_contextual: false,
            is_guarded: false,
            is_scanned: false,
            has_action: false,
        }
    }

    pub fn is_quoted(&self) -> bool {
        matches!(self.pattern, Pattern::Exact(_))
            || matches!(self.token, Some((_, TokenKey::Quoted(_))))
    }

    /// Whether a match can be refused, so that the next best one counts.
    pub fn is_conditional(&self) -> bool {
        self.is_contextual || self.is_guarded
    }

    pub fn is_plain_skip(&self) -> bool {
        self.token.is_none() && !self.is_scanned && !self.has_action
    }

    /// At equal length the lower rank wins, and then the first declared.
    fn rank(&self) -> usize {
        4 * usize::from(!self.is_contextual)
            + 2 * usize::from(!self.is_quoted())
            + usize::from(!self.is_guarded)
    }

    pub fn describe(&self) -> String {
        match (&self.token, &self.pattern) {
            (Some((_, key)), _) => format!("`{key}`"),
            (None, Pattern::Regex(regex)) => format!("`skip r\"{regex}\"`"),
            (None, Pattern::Exact(text)) => format!("`skip {text:?}`"),
        }
    }
}

pub struct Lexer {
    pub lexemes: IdVec<LexemeId, Lexeme>,
    /// All plain skips are the first of them here, so that their states can merge.
    pub dfa: Dfa,
    /// Each keyword, with a token that would otherwise have matched its text.
    pub reserved: Vec<(TokenId, TokenId)>,
    /// The contextual tokens that can start almost anywhere.
    pub broad: Vec<LexemeId>,
}

pub fn build(lexemes: &[Lexeme], is_case_insensitive: bool) -> Result<Lexer, Vec<Diagnostic>> {
    let lexemes: IdVec<LexemeId, Lexeme> = lexemes.iter().cloned().collect();
    let mut errors = Vec::new();
    let mut nfa = nfa::Nfa::default();
    let mut compiled = BitSet::new(lexemes.len());
    for (id, lexeme) in lexemes.entries() {
        match pattern::parse(lexeme, is_case_insensitive).map(|hir| nfa.add(id, &hir)) {
            Ok(Ok(())) => drop(compiled.insert(id)),
            Ok(Err(nfa::TooLarge)) => {
                errors.push(too_large(lexeme));
                // The patterns before it are to blame, and all the later ones would fail too.
                if nfa.nodes.len() > limits::NFA_STATES / 2 {
                    return Err(errors);
                }
            }
            Err(error) => errors.push(error),
        }
    }
    let mut dfa = match dfa::determinize(&nfa) {
        Ok(dfa) => dfa,
        Err(culprit) => {
            errors.push(too_large(&lexemes[culprit]));
            return Err(errors);
        }
    };
    for matches in dfa.matches.iter_mut() {
        sort_ids(matches);
        sort_by_number(matches, |&id| lexemes[id].rank());
    }
    errors.extend(hidden(&lexemes, &dfa, &compiled));
    if !errors.is_empty() {
        return Err(errors);
    }
    let reserved = reserved(&lexemes, &dfa);
    let first_skip = lexemes.ids().find(|&id| lexemes[id].is_plain_skip());
    for matches in dfa.matches.iter_mut() {
        matches.truncate(contenders(&lexemes, matches).len());
        for id in matches {
            *id = first_skip.filter(|_| lexemes[*id].is_plain_skip()).unwrap_or(*id);
        }
    }
    let broad = broad::find(&lexemes, &nfa);
    broad::add_narrow_start(&mut dfa, &broad);
    let lists: Set<&Vec<LexemeId>> = dfa.matches.iter().collect();
    if lists.iter().map(|list| list.len() + 1).sum::<usize>() > limits::LEXER_CANDIDATES {
        let message = "too many contextual and guarded tokens match the same texts";
        let culprit =
            lexemes.iter().rfind(|lexeme| lexeme.is_conditional()).unwrap_or(&lexemes[LexemeId(0)]);
        return Err(vec![Diagnostic::error(culprit.place, message)]);
    }
    Ok(Lexer { lexemes, dfa: minimize::minimize(&dfa), reserved, broad })
}

fn too_large(lexeme: &Lexeme) -> Diagnostic {
    Diagnostic::error(lexeme.place, "this pattern makes the lexer too large")
        .note(format!("a lexer may have {} states", limits::DFA_STATES))
        .help("a counted repetition needs states for every count: match with `*` or `+`, and check the length in an action")
}

/// The matches up to the first that cannot be refused.
fn contenders<'a>(lexemes: &IdVec<LexemeId, Lexeme>, matches: &'a [LexemeId]) -> &'a [LexemeId] {
    let certain = matches.iter().position(|&id| !lexemes[id].is_conditional());
    &matches[..certain.map_or(matches.len(), |index| index + 1)]
}

/// An error for each lexeme that loses on every text that it matches.
fn hidden(
    lexemes: &IdVec<LexemeId, Lexeme>,
    dfa: &Dfa,
    compiled: &BitSet<LexemeId>,
) -> Vec<Diagnostic> {
    let winners = BitSet::of(
        lexemes.len(),
        dfa.matches.iter().flat_map(|matches| contenders(lexemes, matches)).copied(),
    );
    let explain = |id: LexemeId| {
        let lost = dfa.matches.iter().filter(|matches| matches.contains(&id));
        let rivals = BitSet::of(
            lexemes.len(),
            lost.filter_map(|matches| contenders(lexemes, matches).last().copied()),
        );
        let names: Vec<_> = rivals.iter().map(|rival| lexemes[rival].describe()).collect();
        let error = Diagnostic::error(
            lexemes[id].place,
            format!("{} can never match", lexemes[id].describe()),
        );
        let is_alike = |rival| dfa.matches.iter().all(|it| it.contains(&rival) == it.contains(&id));
        match rivals.iter().any(|rival| lexemes[rival].rank() == lexemes[id].rank()) {
            _ if names.is_empty() => error.note("no text fits its pattern"),
            is_by_order => error
                .note(format!("every text that it matches goes to {}", listed(&names, "or", 5)))
                .help(if rivals.iter().any(is_alike) {
                    "both match just the same texts, so keep one and use it everywhere"
                } else if is_by_order {
                    "at equal length the first declared wins, so declare this one first"
                } else {
                    "at equal length a quoted token beats a regex"
                }),
        }
    };
    compiled.iter().filter(|&id| !winners.contains(id)).map(explain).collect()
}

fn reserved(lexemes: &IdVec<LexemeId, Lexeme>, dfa: &Dfa) -> Vec<(TokenId, TokenId)> {
    let mut pairs = Vec::new();
    for keyword in lexemes.iter().filter(|lexeme| !lexeme.is_contextual) {
        let (Some((token, _)), Pattern::Exact(text)) = (&keyword.token, &keyword.pattern) else {
            continue;
        };
        if text.contains(char::is_alphabetic) {
            let regexes = dfa.matches[dfa.run(text.as_bytes())].iter().map(|&id| &lexemes[id]);
            let names = regexes.filter(|other| !other.is_quoted() && !other.is_conditional());
            pairs.extend(names.filter_map(|name| Some((*token, name.token.as_ref()?.0))));
        }
    }
    pairs
}
