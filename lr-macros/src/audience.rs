//! Telling rust-analyzer from the compiler.
//!
//! `#[cfg(rust_analyzer)]` would raise `unexpected_cfgs` in the user's crate, where `#![forbid]` may
//! rule out an `#[allow]`. And in `lr-runtime` it would not hold, as it is set only in local crates.

use lr_emit::Audience;

/// rust-analyzer runs macros in a program of its own, `rust-analyzer-proc-macro-srv`.
pub fn detect() -> Audience {
    let program = std::env::current_exe().unwrap_or_default();
    let name = program.file_name().unwrap_or_default().to_string_lossy();
    if name.starts_with("rust-analyzer") { Audience::Editor } else { Audience::Compiler }
}
