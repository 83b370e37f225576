//! Other ways to write rules that leave the language as it is.

use crate::edits::{Edit, rename, spell_symbols};
use lr_base::syntax::{Alternative, Rule, Symbol, SymbolKind, Syntax};
use lr_base::util::CollectVec;

fn is_use_of(symbol: &Symbol, rule: &Rule) -> bool {
    matches!(&symbol.kind, SymbolKind::Name(name, _) if *name == rule.name.text)
}

/// `list { item "," list, item }` must choose at each comma whether another item follows, where
/// `list { list "," item, item }` can wait and see.
pub(crate) fn list_from_the_left(rule: &Rule) -> Option<Vec<Edit>> {
    let is_recursive = |it: &Alternative| it.symbols.last().is_some_and(|it| is_use_of(it, rule));
    let bases = rule.alternatives.iter().filter(|it| !is_recursive(it)).collect_vec();
    let ([base], []) = (&bases[..], &rule.parameters[..]) else { return None };
    let mut edits = Vec::new();
    for alternative in rule.alternatives.iter().filter(|it| is_recursive(it)) {
        let (list, before) = alternative.symbols.split_last()?;
        let (item, separator) = before.split_at_checked(base.symbols.len())?;
        if spell_symbols(item, " ") != spell_symbols(&base.symbols, " ") {
            return None;
        }
        let symbols = [std::slice::from_ref(list), separator, item].concat();
        edits.push(Edit::Reorder(alternative.id, symbols));
    }
    Some(edits)
}

/// Uses the earlier of two rules for both, if they differ only in their names.
pub(crate) fn shared_rule(syntax: &Syntax, rules: [usize; 2]) -> Option<Vec<Edit>> {
    let (kept, dropped) = (rules[0].min(rules[1]), rules[0].max(rules[1]));
    let (first, second) = (&syntax.rules[kept], &syntax.rules[dropped]);
    let spelled = |alternative: &Alternative| {
        let mut symbols = alternative.symbols.clone();
        rename(&mut symbols, &second.name.text, &first.name.text, &mut |_| ());
        spell_symbols(&symbols, " ") + &spell_marks(alternative)
    };
    let [own, other] =
        [first, second].map(|rule| rule.alternatives.iter().map(spelled).collect_vec());
    let is_same =
        own.iter().all(|it| other.contains(it)) && other.iter().all(|it| own.contains(it));
    let is_plain = first.parameters.is_empty() && second.parameters.is_empty() && !second.is_entry;
    // Renaming goes by spelling, and would mistake such a parameter for the rule.
    let is_shadowed = syntax.rules.iter().any(|rule| {
        rule.parameters.iter().any(|it| it.text == first.name.text || it.text == second.name.text)
    });
    (kept != dropped && is_same && is_plain && !is_shadowed)
        .then(|| vec![Edit::Share { kept, dropped }])
}

/// The marks that choose between readings. A change in those may regroup a text and yet lose none,
/// so the search for lost texts would not see it.
fn spell_marks(alternative: &Alternative) -> String {
    let mut marks = String::new();
    if let Some((key, _)) = &alternative.prec {
        marks += &format!(" #[prec({key})]");
    }
    if let Some(preference) = alternative.prefer {
        marks += &format!(" #[prefer({})]", preference.keyword());
    }
    for (key, _, preference) in &alternative.prefer_on {
        marks += &format!(" #[prefer({}, {key})]", preference.keyword());
    }
    if let Some((priority, _)) = alternative.priority {
        marks += &format!(" #[priority({priority})]");
    }
    marks
}
