//! The lexer's patterns and DFA, in words.

use std::collections::BTreeMap;

use lr_core::lexer::{DfaStateId, Lexeme, Lexer, Pattern, Test};
use lr_core::syntax::{Dialect, Syntax};
use lr_workbench::printable::printable;

pub struct DfaState {
    pub id: DfaStateId,
    /// What matches here, best first.
    pub matches: Vec<String>,
    /// The bytes that lead to each other state.
    pub moves: Vec<(String, DfaStateId)>,
}

pub fn why_absent(syntax: &Syntax) -> &'static str {
    match syntax.dialect {
        Dialect::Yacc => "A yacc file has no lexer.",
        Dialect::Inline => "The grammar has `type Token`, so its tokens come from another lexer.",
    }
}

/// The name and the pattern of each token and skip.
pub fn patterns(syntax: &Syntax, lexer: &Lexer) -> Vec<(String, String)> {
    let pattern = |lexeme: &Lexeme| match &lexeme.pattern {
        Pattern::Regex(regex) => printable(regex),
        Pattern::Exact(text) => printable(&format!("{text:?}")),
    };
    let pieces = syntax
        .pieces
        .iter()
        .map(|it| (format!("{} (a piece)", it.name.text), printable(&it.text.text)));
    let made = syntax.tokens.iter().filter(|it| it.is_layout).filter_map(|it| {
        Some((format!("{} (layout)", it.key.as_ref()?), it.display_name.clone()?))
    });
    lexer
        .lexemes
        .iter()
        .map(|lexeme| (name(lexeme), pattern(lexeme)))
        .chain(pieces)
        .chain(made)
        .collect()
}

fn name(lexeme: &Lexeme) -> String {
    let name = lexeme.token.as_ref().map_or("skip".to_owned(), |(_, key)| key.to_string());
    let marks = [
        (lexeme.is_contextual, " (contextual)"),
        (lexeme.is_guarded, " (guarded)"),
        (lexeme.is_scanned, " (scanned)"),
        (!lexeme.after.is_empty(), " (after certain tokens)"),
    ];
    let marks = marks.into_iter().filter_map(|(holds, mark)| holds.then_some(mark));
    printable(&name) + &marks.collect::<String>()
}

/// Without the dead state, so the first is the start.
pub fn states(lexer: &Lexer) -> Vec<DfaState> {
    let living = lexer.dfa.moves.ids().filter(|&id| id != DfaStateId::DEAD);
    living.map(|id| describe(lexer, id, u8::MAX)).collect()
}

/// With the moves on the bytes up to `last_byte`.
pub fn describe(lexer: &Lexer, id: DfaStateId, last_byte: u8) -> DfaState {
    let mut bytes: BTreeMap<DfaStateId, Vec<u8>> = BTreeMap::new();
    (0..=last_byte).for_each(|byte| bytes.entry(lexer.dfa.step(id, byte)).or_default().push(byte));
    bytes.remove(&DfaStateId::DEAD);
    if let Some(Test { question, targets }) = lexer.dfa.tests[id] {
        let place = if question.is_at_start { " at the token's start" } else { "" };
        let answers = ["no", "yes"].map(String::from).into_iter().zip(targets);
        return DfaState {
            id,
            matches: vec![format!(
                "a test of {}{place}",
                lexer.dfa.conditions[question.condition].describe()
            )],
            moves: answers.filter(|&(_, target)| target != DfaStateId::DEAD).collect(),
        };
    }
    DfaState {
        id,
        matches: lexer.dfa.matches[id].iter().map(|&it| name(&lexer.lexemes[it])).collect(),
        moves: bytes.into_iter().map(|(target, bytes)| (class(&bytes), target)).collect(),
    }
}

/// Sorted bytes as in a regex: `a`, or `[0-9A-F]`.
fn class(bytes: &[u8]) -> String {
    let spell = |byte: u8| match byte {
        b'\\' | b'[' | b']' | b'-' | b'^' if bytes.len() > 1 => format!("\\{}", char::from(byte)),
        b'\t' | b'\n' | b'\r' => byte.escape_ascii().to_string(),
        _ if byte.is_ascii_graphic() => char::from(byte).to_string(),
        _ => format!("\\x{byte:02X}"),
    };
    let runs = bytes.chunk_by(|a, b| b - a == 1).map(|run| match *run {
        [first, _, .., last] => format!("{}-{}", spell(first), spell(last)),
        _ => run.iter().copied().map(spell).collect(),
    });
    let inside: String = runs.collect();
    if bytes.len() == 1 { inside } else { format!("[{inside}]") }
}
