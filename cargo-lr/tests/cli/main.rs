//! `cargo lr` as a user runs it.

mod check;
mod convert;
mod files;
mod folder;
mod packages;
mod terminal;
mod usage;
