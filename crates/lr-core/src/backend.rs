//! `#[backend(code)]`, and the grammars that cannot have it.

use lr_automaton::Settled;
use lr_base::diagnostic::Diagnostic;
use lr_base::grammar::Grammar;
use lr_base::limits;
use lr_base::syntax::Syntax;
use lr_code::Program;

const HELP: &str = "remove `#[backend(code)]`, and the parser uses tables";

pub(crate) fn program(
    syntax: &Syntax,
    grammar: &Grammar,
    settled: Option<&Settled>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Program> {
    let place = syntax.header.generates_code?;
    let contextual = syntax.tokens.iter().find(|it| it.is_contextual);
    let obstacles = [
        ("`#[contextual]`", contextual.map(|token| token.place)),
        ("`layout`", syntax.layout.as_ref().map(|line| line.place)),
        ("`#[fork]`", syntax.first_fork()),
    ];
    for (form, place) in obstacles {
        let message = format!("{form} does not work with `#[backend(code)]`");
        diagnostics.extend(place.map(|place| Diagnostic::error(place, message).help(HELP)));
    }
    let automaton = &settled.filter(|_| !diagnostics.iter().any(Diagnostic::is_error))?.automaton;
    let program = lr_code::build(grammar, automaton);
    if program.is_none() {
        let (states, statements) = (limits::CODE_STATES, limits::CODE_SIZE);
        let count = automaton.states.len();
        let error = Diagnostic::error(place, "this grammar is too large for `#[backend(code)]`");
        let note = format!(
            "it has {count} states, and the limits are {states} states and {statements} statements of code"
        );
        diagnostics.push(error.note(note).help(HELP));
    }
    program
}
