//! Any text as a LALRPOP file. It gives errors inside the file, or a Rust file with a grammar.
#![no_main]

use lr_core::analysis::{Analysis, Explain};
use lr_workbench::cfg::Configuration;
use lr_workbench::lalrpop::{Overrides, import};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let diagnostics = match import("fuzzed", text, Overrides::default()) {
        Ok(import) => {
            let body = import.body().unwrap_or_else(|| panic!("not Rust: {}", import.text));
            let holds = &mut |predicate| Configuration::default().holds(predicate);
            let (syntax, _, errors) = lr_read::read_configured(body.stream(), body.span(), holds);
            Analysis::new(syntax, errors, Explain::Nothing);
            assert!(import.map.source_of(0..import.text.len()).end <= text.len());
            import.warnings
        }
        Err(errors) => {
            assert!(!errors.is_empty());
            errors
        }
    };
    assert!(diagnostics.iter().all(|it| text.get(it.place.start..it.place.end).is_some()));
});
