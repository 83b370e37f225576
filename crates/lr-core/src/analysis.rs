//! The phases, in order.

use crate::pack::{self, PackedLexer, PackedNames, PackedParser};
use crate::{backend, lints};
use lr_automaton::Settled;
use lr_base::diagnostic::{Diagnostic, Place, Severity};
use lr_base::limits;
use lr_base::syntax::{Algorithm, ConflictCounts, Dialect, Header, Syntax};
use lr_base::util::BitSet;
use lr_explain::{Cause, Subject};
use lr_lexer::Lexer;
use lr_lower::{Lowered, Soundness, lower};

pub use lr_explain::Explain;

/// All that could be worked out about a grammar, errors or not.
pub struct Analysis {
    pub syntax: Syntax,
    pub lowered: Lowered,
    pub lexer: Option<Lexer>,
    pub settled: Option<Settled>,
    /// With `#[backend(code)]`.
    pub program: Option<lr_code::Program>,
    /// Expected conflicts are here only if that costs nothing or was asked for.
    pub causes: Vec<Cause>,
    pub diagnostics: Vec<Diagnostic>,
}

pub struct Tables {
    pub parser: PackedParser,
    /// What recovery and forks run on, where `parser` is folded.
    pub unfolded: Option<PackedParser>,
    pub lexer: Option<PackedLexer>,
}

impl Analysis {
    /// `diagnostics` are those of the reader.
    pub fn new(mut syntax: Syntax, mut diagnostics: Vec<Diagnostic>, explain: Explain) -> Self {
        lr_lexer::mark_names(&mut syntax);
        let (lowered, found) = lower_as_needed(&mut syntax);
        diagnostics.extend(found);
        let header = &syntax.header;
        let lexer = syntax
            .has_lexer()
            .then(|| lr_lexer::build(&syntax, &lowered.lexemes, lowered.layout.clone()));
        let lexer = lexer.and_then(|built| built.map_err(|errors| diagnostics.extend(errors)).ok());

        diagnostics.extend(lexer.iter().flat_map(|lexer| lexer.warnings(&syntax)));

        let grammar = &lowered.grammar;
        let built = (lowered.soundness > Soundness::Broken)
            .then(|| lr_automaton::build(grammar, header.algorithm));
        let automaton =
            built.and_then(|built| built.map_err(|_| diagnostics.push(too_large(&syntax))).ok());
        let settled = automaton.map(|automaton| lr_automaton::settle(grammar, automaton));
        let mut causes = Vec::new();
        if let Some(settled) = &settled {
            let expected = header.expected_conflicts.map(|(counts, _)| counts);
            let is_sound = lowered.soundness == Soundness::Sound;
            let must_report = is_sound && !settled.is_as_expected(expected);
            let subject = Subject { syntax: &syntax, grammar, settled, lexer: lexer.as_ref() };
            let is_too_many = settled.open_conflicts().count() > limits::EXPLAINED_CONFLICTS;
            if !is_too_many
                && (must_report || matches!(explain, Explain::Nothing | Explain::Everything))
            {
                causes = lr_explain::causes(subject, explain);
            }
            if must_report {
                let miscount = header
                    .expected_conflicts
                    .map(|(_, place)| unexpected(&syntax, settled.counts(), place));
                let errors = miscount
                    .into_iter()
                    .chain(is_too_many.then(|| too_many_conflicts(&syntax)))
                    .chain(lr_explain::errors(subject, &causes, explain));
                diagnostics.extend(
                    errors.map(|error| Diagnostic { severity: Severity::Conflict, ..error }),
                );
            } else if !diagnostics.iter().any(Diagnostic::is_error) {
                diagnostics.extend(lints::warnings(&syntax, grammar, settled));
                diagnostics.extend(lr_explain::ambiguous_forks(subject, explain));
            }
        }
        let program = backend::program(&syntax, grammar, settled.as_ref(), &mut diagnostics);
        diagnostics.retain(|found| !matches!(found.severity, Severity::Warning(lint) if header.allowed.lints.contains(&lint)));
        Self { syntax, lowered, lexer, settled, program, causes, diagnostics }
    }

    pub fn subject(&self) -> Option<Subject<'_>> {
        let (syntax, grammar, lexer) = (&self.syntax, &self.lowered.grammar, self.lexer.as_ref());
        Some(Subject { syntax, grammar, settled: self.settled.as_ref()?, lexer })
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn pack_names(&self) -> PackedNames {
        pack::pack_names(&self.lowered.display_names, self.lexer.as_ref())
    }

    /// The options with every speed-up on.
    pub fn fastest(&self) -> pack::Options {
        let Lowered { grammar, values, tree, .. } = &self.lowered;
        let passive = grammar
            .productions
            .entries()
            // Generated code has the automaton's own states.
            .filter(|&(id, production)| {
                self.program.is_none()
                    && values.is_passive(id, production)
                    && tree.as_ref().is_none_or(|tree| tree.nodes[id].is_none())
            });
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
        let parser = pack::pack_parser(grammar, &settled.automaton, options);
        let unfolded =
            parser.is_folded.then(|| pack::pack_unfolded(grammar, &settled.automaton, options));
        Some(Tables { parser, unfolded, lexer })
    }
}

/// Uses of a template that differ only in `@` keep a rule each, so that their actions run at the
/// usual time, and the rest of a large group becomes a rule, which keeps the tables small. Each is
/// given up where that leaves fewer open conflicts, or as many and fewer kept ones.
fn lower_as_needed(syntax: &mut Syntax) -> (Lowered, Vec<Diagnostic>) {
    let mut best = lower(syntax);
    if best.0.could_defer_actions {
        try_setting(syntax, &mut best, |header| &mut header.defers_actions);
    }
    if best.0.could_expand_further {
        try_setting(syntax, &mut best, |header| &mut header.expands_further);
    }
    best
}

fn try_setting(
    syntax: &mut Syntax,
    best: &mut (Lowered, Vec<Diagnostic>),
    setting: fn(&mut Header) -> &mut bool,
) {
    let (algorithm, expected) = (syntax.header.algorithm, syntax.header.expected_conflicts);
    let counts = |Lowered { grammar, soundness, .. }: &Lowered| {
        let automaton =
            (*soundness == Soundness::Sound).then(|| lr_automaton::build(grammar, algorithm));
        let settled = lr_automaton::settle(grammar, automaton?.ok()?);
        Some([settled.open_counts(), settled.counts()])
    };
    let expected = expected.map(|(counts, _)| counts).unwrap_or_default();
    let Some(before) = counts(&best.0).filter(|&[_, all]| all != expected) else { return };
    *setting(&mut syntax.header) = true;
    let other = lower(syntax);
    let total = |it: ConflictCounts| it.shift_reduce + it.reduce_reduce;
    let is_better = counts(&other.0).is_some_and(|after| after.map(total) < before.map(total));
    *setting(&mut syntax.header) = is_better;
    if is_better {
        *best = other;
    }
}

fn too_large(syntax: &Syntax) -> Diagnostic {
    let header = &syntax.header;
    let message =
        format!("the {} automaton of this grammar is too large", header.algorithm.title());
    let limits = format!(
        "the limits are {} states and {} steps of construction",
        limits::STATES,
        limits::AUTOMATON_STEPS
    );
    Diagnostic::error(header.name.place, message).note(limits).help(match header.algorithm {
        Algorithm::Lr1 => "use `ielr`, which parses the same with far fewer states",
        Algorithm::Ielr => "use `lalr`, which has the fewest states",
        Algorithm::Lr0 | Algorithm::Slr | Algorithm::Lalr => {
            "no algorithm has fewer states, so split the grammar"
        }
    })
}

fn too_many_conflicts(syntax: &Syntax) -> Diagnostic {
    let message = format!(
        "the grammar has more than {} conflicts, too many to explain",
        limits::EXPLAINED_CONFLICTS
    );
    Diagnostic::error(syntax.header.name.place, message).help(match syntax.header.algorithm {
        Algorithm::Lalr => "check a part of the grammar by itself",
        _ => "try `lalr`, or check a part of the grammar by itself",
    })
}

fn unexpected(syntax: &Syntax, found: ConflictCounts, place: Place) -> Diagnostic {
    let ConflictCounts { shift_reduce, reduce_reduce } = found;
    let message = format!(
        "the grammar has {shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts, which is not what this expects"
    );
    Diagnostic::error(place, message).help(match syntax.dialect {
        _ if found == ConflictCounts::default() => "remove it".to_owned(),
        Dialect::Yacc => format!("to accept them, write `%expect {shift_reduce}` and `%expect-rr {reduce_reduce}`"),
        Dialect::Inline => format!("to accept them, write `#[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]`"),
    })
}
