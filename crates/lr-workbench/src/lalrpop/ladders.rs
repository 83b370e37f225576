//! `#[precedence]` and `#[assoc]`, as one rule for each level.
//!
//! Precedence lines would not do: a level also says what may stand inside brackets and lists, and
//! rejects `a ^ -b` where the minus is looser.

use std::collections::BTreeMap;
use std::convert::Infallible;

use lr_core::diagnostic::Diagnostic;
use lr_core::syntax::Name;

use super::ast::{
    Alternative, Binding, Cfg, Comments, Part, Rule, Side, Symbol, SymbolKind, all_of,
};
use super::budget::{Budget, Fallible};
use crate::naming::Namer;

/// The level and side that an alternative has, or hands on, where `cfg` holds.
#[derive(Clone)]
struct Standing {
    cfg: Cfg,
    level: u32,
    side: Side,
}

/// The rules that stand for `rule`, the loosest first.
pub(super) fn expand(rule: Rule, namer: &mut Namer, budget: &Budget) -> Fallible<Vec<Rule>> {
    let is_marked = |it: &&Alternative| it.level.is_some() || it.side.is_some();
    let Some(marked) = rule.alternatives.iter().find(is_marked) else { return Ok(vec![rule]) };
    if !rule.parameters.is_empty() {
        return Err(Diagnostic::error(marked.place, "a macro cannot have levels of precedence"));
    }
    let levels = levels(&rule, budget)?;
    let own = &rule.name.text;
    let mut names: Vec<_> =
        levels.keys().rev().skip(1).map(|it| namer.name(&format!("{own}{it}"))).collect();
    names.insert(0, own.clone());
    let mut rules = Vec::new();
    let frame = Rule { alternatives: Vec::new(), ..rule.clone() };
    for (index, members) in levels.into_values().rev().enumerate() {
        budget.spend(frame.steps(), rule.name.place)?;
        let (name, tighter) = (&names[index], names.get(index + 1));
        let mut level = Rule { name: Name { text: name.clone(), ..rule.name }, ..frame.clone() };
        if index > 0 {
            (level.visibility, level.comments, level.last_comments) =
                (None, Comments::default(), Vec::new());
        }
        for (side, mut alternative) in members {
            if side != Side::All && tighter.is_none() && alternative.cfg.is_empty() {
                let message = "the tightest level can have no `#[assoc]`";
                return Err(Diagnostic::error(alternative.place, message));
            }
            rename_operands(&mut alternative, own, side, [name, tighter.unwrap_or(name)]);
            level.alternatives.push(alternative);
        }
        level.alternatives.extend(tighter.map(|tighter| {
            let place = rule.name.place;
            let symbol = Symbol { kind: SymbolKind::Rule(tighter.clone(), Vec::new()), place };
            let parts = vec![Part { binding: Binding::None, symbol }];
            Alternative { place, parts, ..Alternative::default() }
        }));
        rules.push(level);
    }
    Ok(rules)
}

/// An alternative with no marks has those of the last one before it that is switched on, so under
/// `#[cfg]` it may belong to several levels.
fn levels(rule: &Rule, budget: &Budget) -> Fallible<BTreeMap<u32, Vec<(Side, Alternative)>>> {
    let (mut levels, mut inherited) = (BTreeMap::<_, Vec<_>>::new(), Vec::<Standing>::new());
    for alternative in &rule.alternatives {
        let is_on = (!alternative.cfg.is_empty()).then(|| all_of(&alternative.cfg));
        let is_off = is_on.as_ref().map(|it| format!("not({it})"));
        let mut own = match alternative.level {
            Some(level) => vec![Standing { cfg: Vec::new(), level, side: Side::All }],
            None if inherited.is_empty() => {
                let message = "the first alternative needs a `#[precedence]`, as others have one";
                return Err(Diagnostic::error(alternative.place, message));
            }
            None => compatible(&inherited, is_off.as_ref()),
        };
        for standing in &mut own {
            let steps = alternative.steps() + standing.cfg.iter().map(String::len).sum::<usize>();
            budget.spend(steps + inherited.len(), alternative.place)?;
            standing.side = alternative.side.unwrap_or(standing.side);
            standing.cfg.retain(|it| Some(it) != is_on.as_ref());
            let cfg = [&alternative.cfg[..], &standing.cfg].concat();
            let member = (standing.side, Alternative { cfg, ..alternative.clone() });
            levels.entry(standing.level).or_default().push(member);
            standing.cfg.extend(is_on.clone());
        }
        if alternative.level.is_some() || alternative.side.is_some() {
            for mut standing in compatible(&inherited, is_on.as_ref()) {
                let Some(is_off) = &is_off else { break };
                budget.spend(is_off.len() + standing.cfg.len(), alternative.place)?;
                standing.cfg.retain(|it| it != is_off);
                standing.cfg.push(is_off.clone());
                own.push(standing);
            }
            inherited = own;
        }
    }
    Ok(levels)
}

fn compatible(standings: &[Standing], ruled_out: Option<&String>) -> Vec<Standing> {
    standings
        .iter()
        .filter(|it| ruled_out.is_none_or(|out| !it.cfg.contains(out)))
        .cloned()
        .collect()
}

fn rename_operands(
    alternative: &mut Alternative,
    own: &str,
    side: Side,
    [same, tighter]: [&String; 2],
) {
    let is_operand = |it: &Symbol| matches!(&it.kind, SymbolKind::Rule(name, _) if name == own);
    let (count, mut seen) = (alternative.symbols().filter(|it| is_operand(it)).count(), 0);
    let Ok(()) = alternative.change(&mut |symbol| {
        if is_operand(symbol) {
            seen += 1;
            let stays = match side {
                Side::Left => seen == 1,
                Side::Right => seen == count,
                Side::None => false,
                Side::All => true,
            };
            symbol.kind = SymbolKind::Rule(if stays { same } else { tighter }.clone(), Vec::new());
        }
        Ok::<_, Infallible>(())
    });
}
