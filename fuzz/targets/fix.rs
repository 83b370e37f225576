//! Any text as a Rust or yacc file. The edits of each suggestion must give a grammar that reads, and
//! that has the conflicts which the suggestion promises.
#![no_main]
#![allow(dead_code, reason = "these modules are the command's, and only its editor is used")]

#[path = "../../cargo-lr/src/decode/mod.rs"]
mod decode;
#[path = "../../cargo-lr/src/edit/mod.rs"]
mod edit;
#[path = "../../cargo-lr/src/failure.rs"]
mod failure;
#[path = "../../cargo-lr/src/find.rs"]
mod find;
#[path = "../../cargo-lr/src/show.rs"]
mod show;
#[path = "../../cargo-lr/src/source.rs"]
mod source;

use lr_core::analysis::{Analysis, Explain};
use lr_core::explain;
use lr_workbench::yacc;
use proc_macro2::Span;
use source::{Format, SourceFile};

/// Enough for a small grammar, and it keeps each run short.
const STEPS: usize = 40_000;

fn file_of(bytes: Vec<u8>, format: Format) -> SourceFile {
    let (text, macro_names) = (decode::grammar_text(&bytes), [find::MACRO.to_owned()].into());
    SourceFile { name: String::new(), stem: "fuzzed".to_owned(), bytes, text, format, macro_names }
}

/// The first grammar, if it has no errors but conflicts.
fn analyse(file: &SourceFile) -> Option<Analysis> {
    let (syntax, errors) = if file.format == Format::Yacc {
        let (syntax, _, errors) = yacc::read(&file.stem, &file.text);
        (syntax, errors)
    } else {
        let bodies = find::invocations(find::tokens(&file.text).ok()?, &file.macro_names);
        let (body, places) = (bodies.first()?, Box::new(Span::byte_range));
        let (syntax, _, errors) =
            lr_read::read_in_text(body.stream(), body.span(), places, &mut |_| Ok(true));
        (syntax, errors)
    };
    let analysis = Analysis::new(syntax, errors, Explain::Nothing);
    analysis.diagnostics.iter().all(|it| !it.is_fatal()).then_some(analysis)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Or each text would be remembered for its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
    let format = if text.contains(find::MACRO) { Format::Rust } else { Format::Yacc };
    let file = file_of(text.into(), format);
    let Some(analysis) = analyse(&file) else { return };
    let Some(subject) = analysis.subject() else { return };
    let editor = edit::Editor::new(&file, subject);
    let causes = explain::causes_within(subject, Explain::Briefly, STEPS);
    for fix in causes.iter().flat_map(|cause| &cause.fixes) {
        let Some(changes) = editor.changes(fix) else { continue };
        assert!(changes.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start));
        let mut bytes = file.bytes.clone();
        for change in changes.into_iter().rev() {
            bytes.splice(change.range, decode::encode_like(&file.bytes, &change.text));
        }
        let mended = file_of(bytes, format);
        let settled = analyse(&mended).and_then(|it| it.settled);
        let found = settled.map(|it| (it.counts(), it.open_conflicts().next().is_none()));
        assert_eq!(found, Some((fix.left, fix.mends_all())), "{:?}\n{}", fix.edits, mended.text);
    }
});
