//! From a [`Syntax`] to a plain [`Grammar`], the [`Values`] that go with it, and its lexemes.

mod calls;
mod expand;
mod lexing;
mod names;
mod prune;
mod sharing;
mod terms;
mod tokens;
mod tree;
mod types;
mod unused;
mod wording;

use calls::Calls;
use lr_base::diagnostic::Diagnostic;
use lr_base::grammar::{Grammar, TokenId};
use lr_base::lexeme::{LayoutTokens, Lexeme};
use lr_base::syntax::Syntax;
use lr_base::util::IdVec;
use lr_base::values::{CallId, Values};
use names::Names;
use terms::Terms;

pub use tree::{Kind, KindId, TreeShape};

pub struct Lowered {
    pub grammar: Grammar,
    pub values: Values,
    /// What the built-in lexer must find. Empty where there is none.
    pub lexemes: Vec<Lexeme>,
    pub layout: Option<LayoutTokens>,
    /// What became of each of [`Syntax::tokens`].
    pub declared: Vec<Declared>,
    /// What parse errors call each token.
    pub display_names: IdVec<TokenId, String>,
    pub tree: Option<TreeShape>,
    pub soundness: Soundness,
    /// Whether the header's `defers_actions` could join any rules.
    pub could_defer_actions: bool,
    /// Whether the header's `expands_further` could do away with a tail rule.
    pub could_expand_further: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Declared {
    /// A skip has none, and nor has a repeated declaration.
    pub token: Option<TokenId>,
    pub call: Option<CallId>,
}

/// How far the plain grammar can be trusted after the errors that were found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Soundness {
    /// No automaton can be built.
    Broken,
    /// An automaton can be built, but its conflicts would only repeat an error.
    Misleading,
    Sound,
}

/// The diagnostics so far, and what they mean for later phases.
struct Findings {
    diagnostics: Vec<Diagnostic>,
    soundness: Soundness,
}

impl Findings {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn spoil(&mut self, soundness: Soundness, diagnostic: Diagnostic) {
        self.soundness = self.soundness.min(soundness);
        self.report(diagnostic);
    }
}

pub fn lower(syntax: &Syntax) -> (Lowered, Vec<Diagnostic>) {
    let soundness = if syntax.is_damaged { Soundness::Broken } else { Soundness::Sound };
    let mut findings = Findings { diagnostics: Vec::new(), soundness };
    let names = Names::declare(syntax, &mut findings);
    let mut terms = Terms::resolve(syntax, &names, &mut findings);
    let mut calls = Calls::default();
    let declared = tokens::declare(syntax, &names, &mut terms, &mut calls, &mut findings);
    lexing::check(syntax, &names, &mut findings);
    let layout = lexing::layout(syntax, &names, &mut findings);
    let used = unused::Used::find(syntax, &names, &terms);
    if !findings.diagnostics.iter().any(Diagnostic::is_error) && !syntax.is_damaged {
        used.warn(syntax, &names, &mut findings);
    }
    let lexemes = lexing::lexemes(syntax, &names, &used);
    let sharing = sharing::Sharing::new(&mut terms);
    let (mut grammar, mut values, could_expand_further) =
        expand::expand(syntax, &names, terms, &sharing, calls, &mut findings);
    if findings.soundness > Soundness::Broken {
        prune::prune(syntax, &mut grammar, &mut values, &mut findings);
    }
    let display_names = wording::display_names(syntax, &names);
    let tree = tree::shape(syntax, &names, &grammar, &mut findings);
    let Findings { diagnostics, soundness } = findings;
    let could_defer_actions = sharing.is_held_by_actions;
    (
        Lowered {
            grammar,
            values,
            lexemes,
            layout,
            declared,
            display_names,
            tree,
            soundness,
            could_defer_actions,
            could_expand_further,
        },
        diagnostics,
    )
}
