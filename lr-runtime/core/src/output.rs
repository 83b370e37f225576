//! Checks that make the compiler name a forgotten `?` of `=>?`.

use core::marker::PhantomData;

/// What a function that serves as an action gives. It has `fits` of its own where that is a
/// `Result`, and otherwise finds the one that asks for nothing.
pub struct Output<R>(pub PhantomData<R>);

impl<T, E> Output<Result<T, E>> {
    #[inline(always)]
    pub fn fits<Wanted: IsResult>(&self) {}
}

impl<R> core::ops::Deref for Output<R> {
    type Target = AnyOutput;

    #[inline(always)]
    fn deref(&self) -> &AnyOutput {
        &AnyOutput
    }
}

pub struct AnyOutput;

impl AnyOutput {
    #[inline(always)]
    pub fn fits<Wanted>(&self) {}
}

#[diagnostic::on_unimplemented(
    message = "this action can fail, so it needs `=>?` in place of `=>`",
    label = "this gives a `Result`, and the value must be `{Self}`"
)]
pub trait IsResult {
    type Same;
    fn of(result: Self::Same) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T, E> IsResult for Result<T, E> {
    type Same = Self;

    #[inline(always)]
    fn of(result: Self) -> Self {
        result
    }
}
