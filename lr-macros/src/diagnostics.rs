//! Handing diagnostics to the compiler.

use lr_core::diagnostic::{Diagnostic, NoteKind, Severity};
use lr_read::RustCode;
use proc_macro_error3::{DiagnosticExt, Level, SpanRange};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// Emits the errors but the last, and gives the items that raise that one and the warnings.
///
/// The last error stands inside a type. That makes `__LrUnknown` the compiler's own error
/// type, about which it reports nothing further, so an action with an unknown value stays quiet.
pub fn report(diagnostics: &[Diagnostic], code: &RustCode) -> TokenStream {
    let mut errors: Vec<_> =
        diagnostics.iter().filter(|found| found.is_error()).map(|it| error(it, code)).collect();
    let unknown =
        errors.pop().map(|last| quote!(type __LrUnknown = <[(); #last] as __lr::Unknown>::Type;));
    errors.into_iter().for_each(proc_macro_error3::Diagnostic::emit);
    unknown.into_iter().chain(diagnostics.iter().filter_map(|it| warning(it, code))).collect()
}

/// The items that raise the errors in an editor, which gets its warnings from the compiler.
///
/// None is emitted, as it would come before the items that must be first. And here it is a type
/// that does not resolve that stays quiet.
pub fn report_in_editor(diagnostics: &[Diagnostic], code: &RustCode) -> TokenStream {
    let errors: Vec<_> =
        diagnostics.iter().filter(|found| found.is_error()).map(|it| error(it, code)).collect();
    let unknown = (!errors.is_empty()).then(|| {
        quote!(
            type __LrUnknown = __lr::Unresolved;
        )
    });
    quote!(#(#errors)* #unknown)
}

fn error(diagnostic: &Diagnostic, code: &RustCode) -> proc_macro_error3::Diagnostic {
    let (first, last) = code.spans(diagnostic.place);
    proc_macro_error3::Diagnostic::spanned_range(
        SpanRange { first, last },
        Level::Error,
        text(diagnostic),
    )
}

/// Stable Rust has no warnings for macros, so this uses a deprecated item at the user's span.
fn warning(diagnostic: &Diagnostic, code: &RustCode) -> Option<TokenStream> {
    let Severity::Warning(lint) = diagnostic.severity else { return None };
    let help = format!("`#[allow({})]` in the grammar silences this", lint.name());
    let note = text(&diagnostic.clone().help(help));
    let usage = quote_spanned!(code.spans(diagnostic.place).0=> grammar_warning);
    Some(quote! {
        const _: () = {
            #[deprecated(note = #note)]
            const grammar_warning: () = ();
            #usage
        };
    })
}

/// The message, with its notes laid out as the compiler lays out its own.
fn text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.clone();
    for (kind, note) in &diagnostic.notes {
        text.push_str(if *kind == NoteKind::Help { "\n= help: " } else { "\n= note: " });
        text.push_str(&note.replace('\n', "\n        "));
    }
    text
}
