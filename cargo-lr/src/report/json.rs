//! The object of `check`, with the classes and sets.

use lr_core::analysis::Analysis;
use lr_core::grammar::{RuleId, TokenSet};
use lr_core::util::IdVec;
use lr_workbench::classes::{Membership, classify};
use lr_workbench::top_down::Predictions;
use serde_json::Value;

use crate::figures::figures;
use crate::source::SourceFile;

/// The added start rule is left out.
pub fn object(file: &SourceFile, analysis: &Analysis) -> Value {
    let grammar = &analysis.lowered.grammar;
    let predictions = Predictions::new(grammar);
    let tokens = |set: &TokenSet| sorted(set.iter().map(|token| &*grammar.tokens[token].name));
    let by_rule = |sets: &IdVec<RuleId, TokenSet>| -> Value {
        let pairs = grammar.rules.iter().zip(sets.iter()).skip(1);
        pairs.map(|(rule, set)| (&*rule.name, tokens(set))).collect()
    };
    let classes = classify(grammar, &predictions);
    let classes_where = |holds: fn(&Membership) -> bool| -> Vec<&str> {
        classes.iter().filter(|(_, it)| holds(it)).map(|(class, _)| class.name()).collect()
    };
    let nullable = predictions.sets.nullable.0.iter();

    let mut object = figures(file, analysis);
    object["classes"] = classes_where(|it| matches!(it, Membership::Yes)).into();
    let undecided = classes_where(|it| matches!(it, Membership::TooCostly));
    if !undecided.is_empty() {
        object["undecided_classes"] = undecided.into();
    }
    object["nullable"] = sorted(nullable.map(|rule| &*grammar.rules[rule].name));
    object["first"] = by_rule(&predictions.sets.first);
    object["follow"] = by_rule(&predictions.follow);
    object["predict"] =
        predictions.predict.iter().skip(grammar.entry_count()).map(tokens).collect();
    object
}

fn sorted<'a>(names: impl Iterator<Item = &'a str>) -> Value {
    let mut names: Vec<&str> = names.collect();
    names.sort_unstable();
    names.into()
}
