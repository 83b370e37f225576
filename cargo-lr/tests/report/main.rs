//! `cargo lr report`, run as its users run it.

mod browser;
mod classes;
mod dot;
mod hostile;
mod html;
mod json;
mod support;
mod text;
