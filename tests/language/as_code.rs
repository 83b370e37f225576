//! The whole suite again, with `#[backend(code)]` on each grammar that can have it.

#![recursion_limit = "2048"]

extern crate lr_runtime as runtime;
extern crate self as lr_runtime;

use runtime::*;

macro_rules! choose_backend {
    ([$($all:tt)*] #[backend $own:tt] $($rest:tt)*) => { ::runtime::lr_grammar! { $($all)* } };
    ([$($all:tt)*] #[contextual] $($rest:tt)*) => { ::runtime::lr_grammar! { $($all)* } };
    ([$($all:tt)*] #[fork] $($rest:tt)*) => { ::runtime::lr_grammar! { $($all)* } };
    ([$($all:tt)*] layout $a:ident $b:ident $($rest:tt)*) => { ::runtime::lr_grammar! { $($all)* } };
    ([$($all:tt)*] $first:tt $($rest:tt)*) => { $crate::choose_backend! { [$($all)*] $($rest)* } };
    ([$($all:tt)*]) => { ::runtime::lr_grammar! { #[backend(code)] $($all)* } };
}

macro_rules! as_code {
    ($($all:tt)*) => { $crate::choose_backend! { [$($all)*] $($all)* } };
}

pub(crate) use {as_code as lr_grammar, choose_backend};

include!("suite.rs");

#[test]
fn the_grammars_here_have_code() {
    fn has_code<A: __private::Actions<BoxError>>(_: Parser<'_, A, ()>) -> bool {
        A::HAS_CODE
    }
    lr_grammar! {
        grammar Plain;
        pub rule one { "1" }
    }
    assert!(has_code(Plain::one()));
}
