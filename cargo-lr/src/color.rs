//! Whether to colour, decided as in Cargo: by `--color`, then by `CARGO_TERM_COLOR`, and then by
//! `anstream`, which heeds the terminal, `NO_COLOR` and `TERM`.

use std::ffi::OsString;

use clap::ValueEnum;

use crate::failure::Failure;

#[derive(Clone, Copy, ValueEnum)]
pub enum Color {
    Auto,
    Always,
    Never,
}

/// Holds for all that is written to standard error from here on.
pub fn choose(flag: Option<Color>) -> Result<(), Failure> {
    let choice = match flag.map_or_else(of_environment, Ok)? {
        Color::Auto => anstream::ColorChoice::Auto,
        Color::Always => anstream::ColorChoice::Always,
        Color::Never => anstream::ColorChoice::Never,
    };
    choice.write_global();
    Ok(())
}

/// For help and usage errors, which are printed before the arguments are known.
pub fn of_usage(words: &[OsString]) -> clap::ColorChoice {
    let mut words = words.iter().filter_map(|word| word.to_str()).take_while(|&word| word != "--");
    let value = match words.find(|&word| word == "--color" || word.starts_with("--color=")) {
        Some("--color") => words.next(),
        joined => joined.and_then(|word| word.strip_prefix("--color=")),
    };
    let flag = value.and_then(|value| Color::from_str(value, false).ok());
    match flag.or_else(|| of_environment().ok()) {
        Some(Color::Always) => clap::ColorChoice::Always,
        Some(Color::Never) => clap::ColorChoice::Never,
        Some(Color::Auto) | None => clap::ColorChoice::Auto,
    }
}

fn of_environment() -> Result<Color, Failure> {
    let Some(value) = std::env::var_os("CARGO_TERM_COLOR").filter(|it| !it.is_empty()) else {
        return Ok(Color::Auto);
    };
    let value = value.to_string_lossy();
    Color::from_str(&value, false).map_err(|_| {
        Failure::Usage(format!("CARGO_TERM_COLOR must be auto, always or never, but is `{value}`"))
    })
}
