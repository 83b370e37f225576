//! Any text as a yacc file. One that reads must keep its figures when imported and exported.
#![no_main]

use lr_core::analysis::{Analysis, Explain};
use lr_core::syntax::ConflictCounts;
use lr_workbench::yacc;
use proc_macro2::{TokenStream, TokenTree};

fn figures(analysis: &Analysis) -> Option<(usize, ConflictCounts)> {
    let is_sound = analysis.diagnostics.iter().all(|found| !found.is_fatal());
    let settled = analysis.settled.as_ref().filter(|_| is_sound)?;
    Some((analysis.lowered.grammar.productions.len(), settled.counts()))
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (syntax, extras, errors) = yacc::read("fuzzed", text);
    let analysis = Analysis::new(syntax, errors, Explain::Briefly);
    let (Some((rules, _)), Some(settled)) = (figures(&analysis), &analysis.settled) else { return };

    let exported = yacc::export(&analysis.syntax, &analysis.lowered.grammar);
    let (syntax, _, errors) = yacc::read("exported", &exported);
    let again = figures(&Analysis::new(syntax, errors, Explain::Nothing));
    assert_eq!(again.map(|(rules, _)| rules), Some(rules), "{exported}");

    let imported = yacc::import(&analysis, settled, &extras);
    let Ok(Some(TokenTree::Group(body))) =
        imported.parse::<TokenStream>().map(|file| file.into_iter().last())
    else {
        panic!("not Rust: {imported}");
    };
    let (syntax, _, errors) = lr_read::read(body.stream(), body.span());
    let again = figures(&Analysis::new(syntax, errors, Explain::Nothing));
    assert_eq!(again.map(|(rules, _)| rules), Some(rules), "{imported}");
});
