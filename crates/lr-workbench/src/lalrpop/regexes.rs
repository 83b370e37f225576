//! The regexes of terminals and of conditions.

use lr_core::diagnostic::{Diagnostic, Place};
use regex::{Regex, RegexBuilder};
use regex_syntax::ast::{self, Ast, RepetitionKind};
use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::budget::{Budget, Fallible};

/// What a regex costs at most to compile is bounded by its size, and counted as this many steps.
const COMPILING_STEPS: usize = 2_000;
const MOST_COMPILED_BYTES: usize = 2 << 20;

pub(super) fn compile(regex: &str, place: Place, budget: &Budget) -> Fallible<Regex> {
    budget.spend(COMPILING_STEPS + regex.len(), place)?;
    parse(regex, place)?;
    let built = RegexBuilder::new(regex).size_limit(MOST_COMPILED_BYTES).build();
    built.map_err(|_| Diagnostic::error(place, "this regex is too large"))
}

/// One that matches the same texts, but only as a whole.
pub(super) fn compile_whole(regex: &str, place: Place, budget: &Budget) -> Fallible<Regex> {
    // In its written form, a comment at the end would take in the bracket.
    compile(&format!(r"\A(?:{})\z", parse(regex, place)?), place, budget)
}

fn parse(regex: &str, place: Place) -> Fallible<Hir> {
    regex_syntax::parse(regex).map_err(|error| {
        let cause = match &error {
            regex_syntax::Error::Parse(error) => error.kind().to_string(),
            regex_syntax::Error::Translate(error) => error.kind().to_string(),
            other => other.to_string(),
        };
        Diagnostic::error(place, format!("this regex is not valid: {cause}"))
    })
}

fn can_be_empty(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0)
}

/// `regex` without the empty text. LALRPOP allows that, as in `r"\s*"`, though it is never a token.
pub(super) fn without_empty(regex: &str, place: Place, budget: &Budget) -> Fallible<String> {
    let hir = parse(regex, place)?;
    if !can_be_empty(&hir) {
        return Ok(regex.to_owned());
    }
    if let Some(plain) =
        star_to_plus(regex).filter(|it| parse(it, place).is_ok_and(|it| !can_be_empty(&it)))
    {
        return Ok(plain);
    }
    let spell = |character: char| match character.is_ascii_graphic() {
        true => character.to_string(),
        false => format!("\\x{{{:X}}}", u32::from(character)),
    };
    Ok(non_empty(&hir, place, budget)?.to_string().chars().map(spell).collect())
}

/// If all of the regex is one `x*`.
fn star_to_plus(regex: &str) -> Option<String> {
    let Ast::Repetition(whole) = &ast::parse::Parser::new().parse(regex).ok()? else { return None };
    let item = regex.strip_suffix('*').filter(|_| whole.op.kind == RepetitionKind::ZeroOrMore)?;
    Some(format!("{item}+"))
}

/// The parser has bounded the depth.
fn non_empty(hir: &Hir, place: Place, budget: &Budget) -> Fallible<Hir> {
    let copy = |hir: &Hir| budget.spend(1 + hir.to_string().len(), place).map(|()| hir.clone());
    let inner = |hir| non_empty(hir, place, budget);
    Ok(match hir.kind() {
        _ if !can_be_empty(hir) => copy(hir)?,
        HirKind::Capture(group) => inner(&group.sub)?,
        HirKind::Alternation(all) => {
            Hir::alternation(all.iter().map(inner).collect::<Fallible<_>>()?)
        }
        HirKind::Repetition(Repetition { max, greedy, sub, .. }) => {
            let max = max.map(|it| it.saturating_sub(1));
            let rest = Repetition { min: 0, max, greedy: *greedy, sub: copy(sub)?.into() };
            Hir::concat(vec![inner(sub)?, Hir::repetition(rest)])
        }
        // One branch for each part that can be the first with any text.
        HirKind::Concat(all) => {
            let from = |first: usize| {
                let parts =
                    [inner(&all[first])].into_iter().chain(all[first + 1..].iter().map(copy));
                parts.collect::<Fallible<_>>().map(Hir::concat)
            };
            Hir::alternation((0..all.len()).map(from).collect::<Fallible<_>>()?)
        }
        _ => Hir::fail(),
    })
}
