//! `cargo lr` as a user runs it.

mod advice;
mod check;
mod convert;
mod files;
mod fix;
mod folder;
mod packages;
mod terminal;
mod usage;
