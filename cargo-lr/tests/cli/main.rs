//! `cargo lr` as a user runs it.

mod advice;
mod cfg;
mod check;
mod convert;
mod files;
mod fix;
mod folder;
mod fork_advice;
mod forks;
mod lalrpop;
mod packages;
mod terminal;
mod usage;
