//! The settings of a translation that only an analysis of it can choose, under each choice of features.

use lr_core::analysis::{Analysis, Explain};
use lr_core::automaton::{Settled, build, settle};
use lr_core::diagnostic::{Lint, Severity};
use lr_core::syntax::{Algorithm, Matcher, TokenDeclaration};
use lr_core::util::Set;
use proc_macro2::Group;

use super::write::Key;
use crate::cfg::{self, Setting};

/// With more features than this, the combinations are not each tried.
const MOST_FEATURES: usize = 4;

pub(super) struct Survey {
    pub(super) algorithm: Algorithm,
    /// The warnings that some choice of features raises.
    pub(super) lints: Vec<Lint>,
    /// The tokens and skips that can never match, whichever features are on.
    pub(super) hidden: Option<Set<Key>>,
}

pub(super) fn survey(body: &Group) -> Survey {
    let read = |is_set: &mut dyn FnMut(Setting) -> bool| {
        let (syntax, _, errors) = lr_read::read_configured(body.stream(), body.span(), &mut |it| {
            cfg::evaluate(it, is_set)
        });
        (syntax, errors)
    };
    let mut features = Vec::new();
    read(&mut |setting| {
        features.extend(
            (features.len() <= MOST_FEATURES && !features.contains(&setting)).then_some(setting),
        );
        false
    });
    let tries_all = features.len() <= MOST_FEATURES;
    // A choice has one bit for each feature. Where there are too many, all are off and then all on.
    let choices =
        if tries_all { Vec::from_iter(0..1 << features.len()) } else { vec![0, usize::MAX] };
    let mut survey = Survey {
        algorithm: if tries_all { Algorithm::Lalr } else { Algorithm::Ielr },
        lints: Vec::new(),
        hidden: None,
    };
    for choice in choices {
        let (syntax, errors) = read(&mut |setting| {
            choice >> features.iter().position(|it| *it == setting).unwrap_or(0) & 1 == 1
        });
        survey.add(&Analysis::new(syntax, errors, Explain::Nothing));
    }
    survey
}

impl Survey {
    fn add(&mut self, analysis: &Analysis) {
        let is_raised =
            |lint| analysis.diagnostics.iter().any(|it| it.severity == Severity::Warning(lint));
        self.lints =
            Lint::ALL.into_iter().filter(|&it| self.lints.contains(&it) || is_raised(it)).collect();
        let mut hidden: Set<Key> =
            analysis.syntax.tokens.iter().filter_map(|it| hidden_key(analysis, it)).collect();
        hidden.retain(|it| self.hidden.as_ref().is_none_or(|before| before.contains(it)));
        self.hidden = Some(hidden);
        if self.algorithm == Algorithm::Lalr && ielr_helps(analysis) {
            self.algorithm = Algorithm::Ielr;
        }
    }
}

fn hidden_key(analysis: &Analysis, token: &TokenDeclaration) -> Option<Key> {
    let (Matcher::Regex(text) | Matcher::Exact(text, _)) = token.matcher.as_ref()? else {
        return None;
    };
    let mut errors = analysis.diagnostics.iter();
    errors.any(|it| it.place == text.place && it.message.ends_with("can never match")).then(|| {
        token.key.as_ref().map_or_else(|| format!("skip {}", text.text), ToString::to_string)
    })
}

/// Whether some conflict is only of LALR(1).
fn ielr_helps(analysis: &Analysis) -> bool {
    let kinds = |it: &Settled| {
        Set::from_iter(
            it.conflicts.iter().map(|it| (it.token, it.has_shift, it.reductions.clone())),
        )
    };
    let Some(lalr) = analysis.settled.as_ref().filter(|it| !it.conflicts.is_empty()) else {
        return false;
    };
    let grammar = &analysis.lowered.grammar;
    build(grammar, Algorithm::Ielr)
        .is_ok_and(|it| !kinds(lalr).is_subset(&kinds(&settle(grammar, it))))
}
