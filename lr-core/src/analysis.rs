//! The phases, in order.

use crate::automaton::{self, Settled};
use crate::diagnostic::{Diagnostic, Severity};
use crate::explain;
use crate::lexer::{self, Lexer};
use crate::lower::{Lowered, Soundness, lower};
use crate::pack::{self, PackedLexer, PackedParser};
use crate::syntax::Syntax;
use crate::util::BitSet;

/// All that could be worked out about a grammar, errors or not.
pub struct Analysis {
    pub syntax: Syntax,
    pub lowered: Lowered,
    pub lexer: Option<Lexer>,
    pub settled: Option<Settled>,
    pub diagnostics: Vec<Diagnostic>,
}

pub struct Tables {
    pub parser: PackedParser,
    pub lexer: Option<PackedLexer>,
}

impl Analysis {
    /// `diagnostics` are those of the reader.
    pub fn new(syntax: Syntax, mut diagnostics: Vec<Diagnostic>) -> Self {
        let (lowered, found) = lower(&syntax);
        diagnostics.extend(found);
        let header = &syntax.header;
        let lexer =
            syntax.has_lexer().then(|| lexer::build(&lowered.lexemes, header.is_case_insensitive));
        let lexer = lexer.and_then(|built| built.map_err(|errors| diagnostics.extend(errors)).ok());

        let grammar = &lowered.grammar;
        let built = (lowered.soundness > Soundness::Broken)
            .then(|| automaton::build(grammar, header.algorithm));
        let automaton =
            built.and_then(|built| built.map_err(|_| diagnostics.push(too_large(&syntax))).ok());
        let settled = automaton.map(|automaton| automaton::settle(grammar, automaton));
        if let (Some(settled), Soundness::Sound) = (&settled, lowered.soundness) {
            diagnostics.extend(explain::explain(grammar, settled));
        }
        diagnostics.retain(|found| !matches!(found.severity, Severity::Warning(lint) if header.allowed.lints.contains(&lint)));
        Self { syntax, lowered, lexer, settled, diagnostics }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The options with every speed-up on.
    pub fn fastest(&self) -> pack::Options {
        let Lowered { grammar, values, .. } = &self.lowered;
        let passive = grammar
            .productions
            .entries()
            .filter(|&(id, production)| values.is_passive(id, production));
        pack::Options {
            passive: BitSet::of(grammar.productions.len(), passive.map(|(id, _)| id)),
            may_be_dense: true,
        }
    }

    /// There are tables unless the lexer or the automaton could not be built. Conflicts are settled
    /// as yacc does.
    pub fn pack(&self, options: &pack::Options) -> Option<Tables> {
        let grammar = &self.lowered.grammar;
        let settled =
            self.settled.as_ref().filter(|_| self.lowered.soundness == Soundness::Sound)?;
        let lexer = match self.syntax.has_lexer() {
            true => Some(pack::pack_lexer(self.lexer.as_ref()?, grammar.tokens.len())),
            false => None,
        };
        Some(Tables { parser: pack::pack_parser(grammar, &settled.automaton, options), lexer })
    }
}

fn too_large(syntax: &Syntax) -> Diagnostic {
    let header = &syntax.header;
    Diagnostic::error(
        header.name.place,
        format!("the {} automaton of this grammar is too large", header.algorithm.title()),
    )
    .note(format!(
        "the limits are {} states and {} steps of construction",
        crate::limits::STATES,
        crate::limits::AUTOMATON_STEPS
    ))
}
