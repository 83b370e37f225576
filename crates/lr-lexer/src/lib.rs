//! From token patterns to a minimal DFA over bytes.

mod broad;
mod condition;
mod dfa;
mod minimize;
mod nfa;
mod pack;
mod pattern;
mod regex;
mod samples;
mod subsets;
mod traps;

use lr_base::diagnostic::Diagnostic;
use lr_base::grammar::TokenId;
use lr_base::limits;
use lr_base::syntax::Syntax;
use lr_base::util::{BitSet, CollectVec, IdVec, Set, listed};

pub use condition::{Condition, Question};
pub use dfa::{Dfa, DfaStateId, Test};
pub use lr_base::lexeme::{LayoutTokens, Lexeme, LexemeId, Pattern};
pub use pack::{PackedConditions, PackedLexer, pack_lexer};
pub use pattern::mark_names;
pub use samples::Samples;

pub struct Lexer {
    pub lexemes: IdVec<LexemeId, Lexeme>,
    /// All plain skips are the first of them here, so that their states can merge.
    pub dfa: Dfa,
    /// Each keyword, with a token that would otherwise have matched its text.
    pub reserved: Vec<(TokenId, TokenId)>,
    /// The contextual tokens that can start almost anywhere.
    pub broad: Vec<LexemeId>,
    /// The lexemes with an anchor, a boundary, look-ahead or `#[after]`.
    pub conditioned: Vec<LexemeId>,
    pub layout: Option<LayoutTokens>,
    unused_pieces: Vec<Diagnostic>,
}

pub fn build(
    syntax: &Syntax,
    lexemes: &[Lexeme],
    layout: Option<LayoutTokens>,
) -> Result<Lexer, Vec<Diagnostic>> {
    let lexemes: IdVec<LexemeId, Lexeme> = lexemes.iter().cloned().collect();
    let mut errors = Vec::new();
    let mut reader = regex::Reader::new(&syntax.pieces, &mut errors);
    let mut nfa = nfa::Nfa::default();
    let mut compiled = BitSet::new(lexemes.len());
    for (id, lexeme) in lexemes.entries() {
        let hir = pattern::parse(&mut reader, lexeme, syntax.header.is_case_insensitive);
        match hir.map(|hir| nfa.add(id, &hir, &lexeme.after)) {
            Ok(Ok(())) => drop(compiled.insert(id)),
            Ok(Err(nfa::TooLarge)) => {
                errors.push(too_large(&mut reader, lexeme));
                // The patterns before it are to blame, and all the later ones would fail too.
                if nfa.nodes.len() > limits::NFA_STATES / 2 {
                    return Err(errors);
                }
            }
            Err(error) => errors.extend(error),
        }
    }
    let mut dfa = match subsets::determinize(&nfa, &lexemes) {
        Ok(dfa) => dfa,
        Err(culprit) => {
            errors.push(too_large(&mut reader, &lexemes[culprit]));
            return Err(errors);
        }
    };
    let skips = |text| dfa.matches[dfa.run(text)].iter().any(|&id| lexemes[id].token.is_none());
    if let Some(line) =
        syntax.layout.as_ref().filter(|_| errors.is_empty() && !skips("\n") && !skips("\r\n"))
    {
        errors.push(
            Diagnostic::error(
                line.place,
                "`layout` finds line ends in skipped text, and no skip matches one",
            )
            .help("add `skip r\"\\s+\";`"),
        );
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
    Ok(Lexer {
        lexemes,
        dfa: minimize::minimize(&dfa),
        reserved,
        broad,
        conditioned: nfa.conditioned,
        layout,
        unused_pieces: reader.unused(),
    })
}

fn too_large(reader: &mut regex::Reader<'_>, lexeme: &Lexeme) -> Diagnostic {
    let help = match pattern::parse(reader, lexeme, false) {
        Ok(hir) if pattern::counts_unicode_class(&hir, false) => {
            r"`\w`, `\d` and `\p{…}` are Unicode classes, with hundreds of states for every count: use an ASCII class such as `[A-Za-z0-9_]` or `[0-9]`"
        }
        _ => {
            "a counted repetition needs states for every count: match with `*` or `+`, and check the length in an action"
        }
    };
    Diagnostic::error(lexeme.place, "this pattern makes the lexer too large")
        .note(format!("a lexer may have {} states", limits::DFA_STATES))
        .help(help)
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
        let names: Vec<_> = rivals.iter().map(|rival| lexemes[rival].describe()).collect_vec();
        let error = Diagnostic::error(
            lexemes[id].place,
            format!("{} can never match", lexemes[id].describe()),
        );
        let is_alike = |rival| dfa.matches.iter().all(|it| it.contains(&rival) == it.contains(&id));
        match rivals.iter().any(|rival| lexemes[rival].rank(false) == lexemes[id].rank(false)) {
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
    compiled.iter().filter(|&id| !winners.contains(id)).map(explain).collect_vec()
}

fn reserved(lexemes: &IdVec<LexemeId, Lexeme>, dfa: &Dfa) -> Vec<(TokenId, TokenId)> {
    let mut pairs = Vec::new();
    for keyword in lexemes.iter().filter(|lexeme| !lexeme.is_contextual) {
        let (Some((token, _)), Pattern::Exact(text)) = (&keyword.token, &keyword.pattern) else {
            continue;
        };
        if text.contains(char::is_alphabetic) {
            let regexes = dfa.matches[dfa.run(text)].iter().map(|&id| &lexemes[id]);
            let names = regexes.filter(|other| !other.is_quoted() && !other.is_conditional());
            pairs.extend(names.filter_map(|name| Some((*token, name.token.as_ref()?.0))));
        }
    }
    pairs
}
