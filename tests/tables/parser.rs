//! The driver on packed tables, with each speed-up on and off, against a plain LR parser.

use std::ops::Range;

use lr_core::analysis::Analysis;
use lr_core::grammar::{Grammar, ProductionId, TokenId};
use lr_core::pack::Options;
use lr_core::util::{BitSet, Id};
use lr_runtime::ErrorKind;
use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use crate::harness::{Seen, analyse, check};
use crate::interpreter::{Loaded, Switches};
use crate::random::grammar::small_grammars;
use crate::random::sentence::{Sentence, recipes};
use crate::reference::canonical::{canonical, merged};
use crate::reference::parser::{PlainParser, Rejection, Tree, Word};
use crate::reference::table::table;

#[test]
fn trees_spans_and_errors_are_those_of_a_plain_parser() {
    let floors = [
        ("accepted five tokens", 25),
        ("accepted despite conflicts", 20),
        ("wrong token", 50),
        ("early end", 30),
        ("stray character", 30),
        ("folded a reduction away", 20),
    ];
    let cases = (small_grammars(), vec(weighted(0.8), 8), vec(recipes(), 1..16));
    check(1500, cases, &floors, |(written, may_fold, recipes), seen| {
        let sentences: Vec<_> = recipes.iter().map(|recipe| recipe.sentence(&written)).collect();
        compare(&analyse(&written.to_string()), &may_fold, &sentences, seen)
    });
}

/// `T2` can still be shifted, so the parser looks at the token before it reduces `nothing`.
#[test]
fn endless_reductions_on_one_token_reject_it() {
    rejects_endless_reductions("nothing nest T2, T1, T2");
}

/// `nothing` has won against every shift, so the parser reduces it without a token.
#[test]
fn endless_reductions_on_any_token_reject_the_next() {
    rejects_endless_reductions("nothing nest T2, T1");
}

fn rejects_endless_reductions(alternatives: &str) {
    let rules = format!(
        "left T1; left Tight; left T2;
        pub rule all {{ T0 nest }}
        rule nest {{ {alternatives} }}
        rule nothing {{ #[prec(Tight)] () }}"
    );
    let seen = compare_on(&rules, &["t0 t1", "t0 t1 t2", "t0 t0", "t0 ?", "t0 ", "t0"]);
    assert!(seen.has("endless reductions"));
}

/// On the wrong token `pair` is reduced by default, and `nothing` overwrites the state that `one`
/// would return to. Random grammars seldom line all that up.
#[test]
fn the_expected_set_survives_an_empty_default_reduction() {
    let rules = "pub rule all { pair nothing T1, pair nothing, T0 one T2 }
        rule pair { T0 T1 }
        rule one { T1 }
        rule nothing { () }";
    assert!(compare_on(rules, &["t0 t1 t0"]).has("wrong token"));
}

fn compare_on(rules: &str, texts: &[&str]) -> Seen {
    let tokens = r#"skip " "; token T0 = "t0"; token T1 = "t1"; token T2 = "t2";"#;
    let analysis = analyse(&format!("grammar Fixed; {tokens} {rules}"));
    assert!(!analysis.has_errors());
    let sentence = |&text: &&str| Sentence { entry: 0, text: text.to_owned(), is_derived: false };
    let sentences: Vec<_> = texts.iter().map(sentence).collect();
    let mut seen = Seen::default();
    compare(&analysis, &[true], &sentences, &mut seen).unwrap_or_else(|error| panic!("{error}"));
    seen
}

/// `may_fold` repeats over the productions.
fn compare(
    analysis: &Analysis,
    may_fold: &[bool],
    sentences: &[Sentence],
    seen: &mut Seen,
) -> TestCaseResult {
    let grammar = &analysis.lowered.grammar;
    let settled = analysis.settled.as_ref().unwrap();
    let table = table(grammar, &merged(&canonical(grammar)));
    let plain = PlainParser { grammar, table: &table };
    let parse = |it: &Sentence| plain.parse(it.entry, &words(grammar, &it.text));
    let outcomes: Vec<_> = sentences.iter().map(parse).collect();
    let has_marks = grammar.productions.iter().any(|it| it.marks != Default::default());
    for (sentence, outcome) in sentences.iter().zip(&outcomes) {
        let must_parse = sentence.is_derived && settled.conflicts.is_empty() && !has_marks;
        prop_assert!(outcome.is_ok() || !must_parse, "the reference rejects {:?}", sentence);
        note_outcome(outcome, !settled.conflicts.is_empty(), seen);
    }

    for (may_be_dense, folds) in pairs() {
        let chosen = grammar.productions.ids().filter(|id| may_fold[id.index() % may_fold.len()]);
        let passive = BitSet::of(grammar.productions.len(), chosen.filter(|_| folds));
        let options = Options { passive, may_be_dense };
        let packed = Loaded::new(analysis, &options);
        for (tracks_spans, steers_lexer) in pairs() {
            let switches = Switches { tracks_spans, steers_lexer };
            let loaded = packed.with(switches);
            let visible = |tree: &Tree| visible(tree, &options.passive, tracks_spans);
            for (sentence, outcome) in sentences.iter().zip(&outcomes) {
                let (trees, error) = loaded.parse(sentence.entry, &sentence.text);
                let found = match &error {
                    None => Ok(trees.iter().map(visible).collect::<Vec<_>>()),
                    Some(error) => Err(Mistake {
                        kind: match error.kind() {
                            ErrorKind::UnexpectedToken { found, .. } => Kind::Token(found),
                            ErrorKind::UnexpectedEnd => Kind::End,
                            ErrorKind::UnexpectedCharacter => Kind::Character,
                            _ => Kind::Other,
                        },
                        span: error.span().into(),
                        expected: error.expected().collect(),
                    }),
                };
                let wanted = match outcome {
                    Ok(tree) => Ok(vec![visible(tree)]),
                    Err(rejection) => Err(Mistake::of(analysis, rejection)),
                };
                prop_assert_eq!(
                    found,
                    wanted,
                    "{:?}, dense: {}, folds: {}, {:?}",
                    sentence,
                    may_be_dense,
                    folds,
                    switches
                );
                let differs = outcome.as_ref().is_ok_and(|tree| *tree != trees[0]);
                seen.note("folded a reduction away", tracks_spans && differs);
            }
        }
    }
    Ok(())
}

fn pairs() -> [(bool, bool); 4] {
    [(false, false), (false, true), (true, false), (true, true)]
}

fn note_outcome(outcome: &Result<Tree, Rejection>, has_conflicts: bool, seen: &mut Seen) {
    match outcome {
        Ok(tree) => {
            seen.note("accepted five tokens", tree.tokens().len() >= 5);
            seen.note("accepted despite conflicts", has_conflicts);
        }
        Err(Rejection { word: (token, _), is_endless, .. }) => {
            seen.note("wrong token", token.is_some_and(|token| token != TokenId::END));
            seen.note("early end", *token == Some(TokenId::END));
            seen.note("stray character", token.is_none());
            seen.note("endless reductions", *is_endless);
        }
    }
}

/// Splits at spaces. A token's name is its text in capitals.
fn words(grammar: &Grammar, text: &str) -> Vec<Word> {
    let mut words = Vec::new();
    let mut start = 0;
    for word in text.split(' ') {
        if !word.is_empty() {
            let name = word.to_uppercase();
            let token = grammar.tokens.ids().find(|&id| *grammar.tokens[id].name == name);
            words.push((token, start..start + word.len()));
        }
        start += word.len() + 1;
    }
    words.push((Some(TokenId::END), text.len()..text.len()));
    words
}

/// What actions can tell of a tree: a passive production of one symbol may run or not.
fn visible(tree: &Tree, passive: &BitSet<ProductionId>, keeps_spans: bool) -> Tree {
    let Tree::Node { production, children, spans } = tree else { return tree.clone() };
    let mut children: Vec<_> =
        children.iter().map(|it| visible(it, passive, keeps_spans)).collect();
    if children.len() == 1 && passive.contains(*production) {
        return children.remove(0);
    }
    let spans = if keeps_spans { spans.clone() } else { Vec::new() };
    Tree::Node { production: *production, children, spans }
}

#[derive(Debug, PartialEq)]
struct Mistake<'a> {
    kind: Kind<'a>,
    span: Range<usize>,
    expected: Vec<&'a str>,
}

#[derive(Debug, PartialEq)]
enum Kind<'a> {
    Token(&'a str),
    End,
    Character,
    Other,
}

impl<'a> Mistake<'a> {
    fn of(analysis: &'a Analysis, rejection: &Rejection) -> Self {
        let name = |&token: &TokenId| analysis.lowered.display_names[token].as_str();
        let (token, span) = rejection.word.clone();
        let kind = match token {
            None => Kind::Character,
            Some(TokenId::END) => Kind::End,
            Some(token) => Kind::Token(name(&token)),
        };
        Self { kind, span, expected: rejection.expected.iter().map(name).collect() }
    }
}
