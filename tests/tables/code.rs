//! The programs of `#[backend(code)]` make the moves of the tables, however much they share.

use lr_core::analysis::Analysis;
use lr_core::automaton::StateId;
use lr_core::code::{Kind, SHARINGS, build, build_with};
use lr_core::grammar::{ProductionId, Symbol, TokenId};
use lr_core::pack::Options;
use lr_core::util::{BitSet, Id};
use lr_runtime::__private::{self as runtime, Action, ParseTables};
use lr_workbench::code::{Move, interpret, print};
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use crate::harness::{Seen, analyse, check};
use crate::interpreter::Loaded;
use crate::random::grammar::{grammars, small_grammars};

/// Runs the tables. Each choice picks the next token, mostly from those that a state shifts. Gives
/// nothing where settled conflicts make reductions endless.
fn walk(
    analysis: &Analysis,
    tables: &ParseTables,
    choices: &[usize],
) -> Option<(Vec<Option<TokenId>>, Vec<Move>)> {
    let (grammar, states) =
        (&analysis.lowered.grammar, &analysis.settled.as_ref()?.automaton.states);
    let (mut stack, mut tokens, mut moves) = (vec![StateId(0)], Vec::new(), Vec::new());
    let mut choices = choices.iter();
    loop {
        let own = &states[*stack.last()?];
        let reduced = own.reductions.iter().flat_map(|it| it.lookahead.iter());
        let apt = Vec::from_iter(
            own.shifts.iter().map(|it| it.0).chain(reduced).filter(|&it| it > TokenId::ERROR),
        );
        let token = match choices.next() {
            Some(0) => None,
            Some(&choice) if !apt.is_empty() => Some(apt[choice % apt.len()]),
            _ => Some(TokenId::END),
        };
        tokens.push(token);
        loop {
            let (depth, top) = (stack.len() - 1, *stack.last().filter(|_| stack.len() < 100)?);
            let id = token.map_or(tables.no_token(), |it| runtime::TokenId(it.0));
            match tables.action(runtime::StateId(top.0), id) {
                Action::Shift(to) => {
                    moves.push(Move::Shift { depth, from: top, to: StateId(to.0) });
                    stack.push(StateId(to.0));
                    break;
                }
                Action::Reduce(production) => {
                    let production = ProductionId(production.0);
                    moves.push(Move::Reduce { depth, top, production });
                    let own = &grammar.productions[production];
                    stack.truncate(stack.len() - own.symbols.len());
                    stack.push(states[*stack.last()?].target(Symbol::Rule(own.rule))?);
                }
                end => {
                    moves.push(if end == Action::Accept { Move::Accept } else { Move::Reject });
                    return Some((tokens, moves));
                }
            }
        }
    }
}

fn compare(source: &str, walks: &[Vec<usize>], seen: &mut Seen) -> TestCaseResult {
    let analysis = analyse(source);
    let grammar = &analysis.lowered.grammar;
    let options = Options { passive: BitSet::new(grammar.productions.len()), may_be_dense: true };
    if analysis.pack(&options).is_none() {
        return Ok(());
    }
    let (tables, automaton) =
        (Loaded::new(&analysis, &options).parser, &analysis.settled.as_ref().unwrap().automaton);
    let walks = Vec::from_iter(walks.iter().filter_map(|it| walk(&analysis, tables, it)));
    for program in SHARINGS.iter().filter_map(|it| build_with(grammar, automaton, it.0, 5_000)) {
        for function in program.functions.iter() {
            seen.note("a phrase", matches!(function.kind, Kind::Phrase(_)));
            seen.note(
                "a phrase with its operators",
                matches!(function.kind, Kind::Phrase(Some(_))),
            );
            seen.note("several exits", function.exits.len() > 1);
        }
        for (tokens, moves) in &walks {
            seen.note("accepted", moves.last() == Some(&Move::Accept));
            prop_assert_eq!(
                &interpret(grammar, &program, 0, tokens),
                moves,
                "{}\n{}",
                source,
                print(grammar, &program)
            );
        }
    }
    Ok(())
}

fn walks() -> impl Strategy<Value = Vec<Vec<usize>>> {
    prop::collection::vec(prop::collection::vec(0..120_usize, 0..25), 30)
}

#[test]
fn programs_of_random_grammars_move_as_the_tables_do() {
    let floors = [("a phrase", 10), ("several exits", 10), ("accepted", 50)];
    let written = prop_oneof![4 => small_grammars().boxed(), 1 => grammars(10, 8, true).boxed()];
    check(400, (written, walks()), &floors, |(written, walks), seen| {
        compare(&written.to_string(), &walks, seen)
    });
}

#[test]
fn so_do_those_of_random_operators() {
    let shapes = [
        "e # e",
        "e # e",
        "e # e",
        "# e",
        "e #",
        "e # e \")\"",
        "e # e \":\" e",
        "e # \"x\"",
        "\"x\" # e",
        "# l \")\"",
    ];
    let line = prop::sample::select(&["left", "right", "nonassoc", "left"][..]);
    let operators = prop::collection::vec((0..shapes.len(), line, 0..9_usize), 6..14);
    let floors = [("a phrase with its operators", 30), ("accepted", 50)];
    check(100, (operators, walks()), &floors, |(operators, walks), seen| {
        let lines =
            operators.iter().enumerate().map(|(index, it)| format!("{} \"o{index}\";", it.1));
        let alternative = |(index, it): (usize, &(usize, _, usize))| {
            let own = if it.2 == 0 { index / 2 } else { index };
            shapes[it.0].replace('#', &format!("\"o{own}\"")) + ","
        };
        let source = format!(
            "grammar G; {} pub rule all {{ (e \";\" | \"x\" \"=\" e)* }} rule l {{ separated<e, \",\"> }} rule e {{ {} \"x\", \"y\", \"(\" e \")\" }}",
            String::from_iter(lines),
            String::from_iter(operators.iter().enumerate().map(alternative)),
        );
        compare(&source, &walks, seen)
    });
}

#[test]
fn a_program_can_be_read() {
    let analysis =
        analyse(r#"grammar G; pub rule sum { sum "+" atom, atom } rule atom { "x", "(" sum ")" }"#);
    let grammar = &analysis.lowered.grammar;
    let program = build(grammar, &analysis.settled.as_ref().unwrap().automaton).unwrap();
    assert_eq!(program.functions.ids().map(Id::index).max(), Some(1));
    insta::assert_snapshot!(print(grammar, &program));
}
