//! The table of a trace: stack, remaining input and action.

use std::io::{self, Write};

use lr_core::grammar::{Grammar, TokenId};

use crate::interpreter::Run;

/// A row shows only this much of the stack and the input, or a trace would be quadratically long.
pub const MAX_SHOWN: usize = 12;
/// The columns are as wide as this many rows need.
const MEASURED_ROWS: usize = 1_000;

pub type Row = [String; 3];

pub fn write(rows: impl Iterator<Item = Row>, out: &mut impl Write) -> io::Result<()> {
    let mut rows = [["stack", "input", "action"].map(str::to_owned)].into_iter().chain(rows);
    let measured: Vec<Row> = rows.by_ref().take(MEASURED_ROWS).collect();
    // The formatter panics at a width that needs more than sixteen bits.
    let width = |column: usize| {
        measured.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(200)
    };
    let (left, middle) = (width(0), width(1));
    for [stack, input, action] in measured.into_iter().chain(rows) {
        writeln!(out, "{stack:left$}  {input:>middle$}  {action}")?;
    }
    Ok(())
}

/// The top of `stack`, which is its end.
pub fn stack_cell<T>(stack: &[T], show: impl Fn(&T) -> String) -> String {
    let hidden = stack.len().saturating_sub(MAX_SHOWN);
    let cut = (hidden > 0).then(|| "…".to_owned());
    cut.into_iter().chain(stack[hidden..].iter().map(show)).collect::<Vec<_>>().join(" ")
}

/// The tokens from number `next` on. A `?` stands for text that is no token.
pub fn input_cell(grammar: &Grammar, run: &Run, next: usize) -> String {
    let rest = run.tokens.get(next..).unwrap_or_default();
    let last = match run.is_all_split {
        _ if rest.len() > MAX_SHOWN => "…",
        true => &grammar.tokens[TokenId::END].name,
        false => "?",
    };
    let names = rest.iter().take(MAX_SHOWN).map(|&(token, _)| &*grammar.tokens[token].name);
    names.chain([last]).collect::<Vec<_>>().join(" ")
}
