//! Evaluates expressions, and prints their values or errors.

use std::io::{self, BufRead, Write};

use super::grammar::Calc;

/// Where values and errors go.
pub struct Session<Out, Err> {
    out: Out,
    err: Err,
    pub saw_error: bool,
}

impl<Out: Write, Err: Write> Session<Out, Err> {
    pub fn new(out: Out, err: Err) -> Self {
        Self { out, err, saw_error: false }
    }

    /// Prints the value of one expression, or what is wrong with it.
    pub fn evaluate(&mut self, text: &str) -> io::Result<()> {
        match Calc::expr().parse(text) {
            Ok(value) => writeln!(self.out, "{value}"),
            Err(error) => {
                self.saw_error = true;
                writeln!(self.err, "{}", error.render("input", text))
            }
        }
    }

    /// Evaluates line after line. An unfinished expression goes on in the next line.
    pub fn repl(&mut self, mut input: impl BufRead, show_prompts: bool) -> io::Result<()> {
        let mut text = String::new();
        loop {
            if show_prompts {
                write!(self.err, "{}", if text.is_empty() { "> " } else { ". " })?;
            }
            let mut line = Vec::new();
            let at_end = input.read_until(b'\n', &mut line)? == 0;
            text += &String::from_utf8_lossy(&line);

            if text.trim().is_empty() {
                text.clear();
            } else if at_end || !is_unfinished(&text) {
                self.evaluate(text.trim_end())?;
                text.clear();
            }
            if at_end {
                return Ok(());
            }
        }
    }
}

/// Whether the text is no expression yet, but more text could make it one.
fn is_unfinished(text: &str) -> bool {
    Calc::expr().parse(text).is_err_and(|error| error.is_incomplete())
}
