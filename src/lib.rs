//! The root package holds the tests and examples. The product is `lr-runtime`.

/// The pages of the manual, so that `cargo test` runs their examples.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}

    #[doc = include_str!("../docs/algorithms.md")]
    mod algorithms {}

    #[doc = include_str!("../docs/api.md")]
    mod api {}

    #[doc = include_str!("../docs/architecture.md")]
    mod architecture {}

    #[doc = include_str!("../docs/backends.md")]
    mod backends {}

    #[doc = include_str!("../docs/command-line.md")]
    mod command_line {}

    #[doc = include_str!("../docs/conflicts.md")]
    mod conflicts {}

    #[doc = include_str!("../docs/editor.md")]
    mod editor {}

    #[doc = include_str!("../docs/errors.md")]
    mod errors {}

    #[doc = include_str!("../docs/forking.md")]
    mod forking {}

    #[doc = include_str!("../docs/lalrpop.md")]
    mod lalrpop {}

    #[doc = include_str!("../docs/language.md")]
    mod language {}

    #[doc = include_str!("../docs/lexing.md")]
    mod lexing {}

    #[doc = include_str!("../docs/limits.md")]
    mod limits {}

    #[doc = include_str!("../docs/recovery.md")]
    mod recovery {}

    #[doc = include_str!("../docs/report.md")]
    mod report {}

    #[doc = include_str!("../docs/speed.md")]
    mod speed {}

    #[doc = include_str!("../docs/trees.md")]
    mod trees {}

    #[doc = include_str!("../docs/tutorial.md")]
    mod tutorial {}

    #[doc = include_str!("../docs/workbench.md")]
    mod workbench {}

    #[doc = include_str!("../docs/yacc.md")]
    mod yacc {}
}
