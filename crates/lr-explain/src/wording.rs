//! The error for each cause, for a reader who has never heard of an LR item.

use crate::advice::Adviser;
use crate::candidates::repeated;
use crate::choices::choices;
use crate::draw::draw;
use crate::edits::Edit;
use crate::group::Role;
use crate::reading::Reading;
use crate::{Cause, Clash, Diagnosis, Evidence, Explain, Rival, Subject};
use lr_base::diagnostic::Diagnostic;
use lr_base::grammar::{Symbol, TokenId};
use lr_base::syntax::{Algorithm, ConflictCounts};
use lr_base::util::{CollectVec, count, listed};

struct Writer<'a> {
    subject: Subject<'a>,
    adviser: Adviser<'a>,
}

pub fn errors(subject: Subject<'_>, causes: &[Cause], explain: Explain) -> Vec<Diagnostic> {
    let writer = Writer { subject, adviser: Adviser::new(subject) };
    let (shown, rest) = causes.split_at(causes.len().min(explain.most_causes()));
    let mut errors: Vec<_> = shown.iter().map(|cause| writer.error(cause)).collect_vec();
    if !rest.is_empty() {
        let error = Diagnostic::error(
            subject.syntax.header.name.place,
            format!("the grammar has {} of conflicts", count(rest.len(), "more cause")),
        );
        errors.push(error.help("`cargo lr check` explains them all"));
    }
    errors
}

impl Writer<'_> {
    fn token(&self, token: TokenId) -> String {
        match token {
            TokenId::END => "the end of input".to_owned(),
            _ => format!("`{}`", self.subject.grammar.tokens[token].name),
        }
    }

    fn tokens(&self, cause: &Cause) -> String {
        listed(&cause.tokens().into_iter().map(|token| self.token(token)).collect_vec(), "and", 12)
    }

    fn error(&self, cause: &Cause) -> Diagnostic {
        let grammar = self.subject.grammar;
        let clash = cause.clashes[0];
        if let Some(copy) = repeated(grammar, clash) {
            let production = &grammar.productions[copy];
            let message = format!(
                "the rule `{}` has the alternative `{}` twice",
                grammar.rules[production.rule].name,
                grammar.written(copy, None)
            );
            let error = Diagnostic::error(production.origin.place, message)
                .note("the parser could never tell which one is meant");
            return if cause.fixes.is_empty() {
                error
            } else {
                error.help("remove this one, and the first is taken")
            };
        }
        let kind = if clash.rival == Rival::Shift { "shift/reduce" } else { "reduce/reduce" };
        let place = grammar.productions[clash.reduction].origin.place;
        let conflict = format!("{kind} conflict on {}", self.tokens(cause));
        let Some(evidence) = &cause.evidence else {
            let [first, second] = choices(self.subject, clash, None);
            return Diagnostic::error(place, conflict)
                .note(format!("reading 1: {first}\nreading 2: {second}"));
        };
        let message = format!("{conflict}: {}", self.headline(cause, evidence.diagnosis));
        let error = self.show(Diagnostic::error(place, message), clash, evidence);
        self.adviser.paragraphs(cause, evidence.diagnosis).into_iter().fold(error, Diagnostic::help)
    }

    fn headline(&self, cause: &Cause, diagnosis: Diagnosis) -> String {
        let own = self.subject.syntax.header.algorithm.title();
        let mut complete = cause.fixes.iter().filter(|fix| fix.left == ConflictCounts::default());
        let enough = complete.find_map(|fix| match fix.edits[..] {
            [Edit::UseAlgorithm(Algorithm::Ielr)] => Some(Algorithm::Lr1),
            [Edit::UseAlgorithm(algorithm)] => Some(algorithm),
            _ => None,
        });
        match (diagnosis, enough) {
            (_, Some(enough)) => format!("the grammar is {} but not {own}", enough.title()),
            (Diagnosis::Ambiguous, _) if cause.role == Role::Tier => {
                "the grammar is ambiguous, as nothing says how far a last operand reaches"
                    .to_owned()
            }
            (Diagnosis::Ambiguous, _) if cause.role == Role::Operator => {
                "the grammar is ambiguous, as no precedence says how operators group".to_owned()
            }
            (Diagnosis::Ambiguous, _) => "the grammar is ambiguous".to_owned(),
            (Diagnosis::Algorithm, _) => {
                format!("{own} confuses two places that LR(1) tells apart")
            }
            (Diagnosis::Undecided, _) => format!("{own} cannot choose between two readings"),
            (Diagnosis::NeedsLookahead, _) => {
                "one token of lookahead is not enough to choose".to_owned()
            }
        }
    }

    fn show(&self, error: Diagnostic, clash: Clash, evidence: &Evidence) -> Diagnostic {
        let (readings, parts) = (&evidence.readings, evidence.parts());
        let mut error = error.note(self.lead(clash.token, evidence));
        for (index, choice) in choices(self.subject, clash, Some(&readings[1])).iter().enumerate() {
            let drawing = draw(self.subject.grammar, &parts[index]).replace('\n', "\n    ");
            error = error.note(format!("reading {}: {choice}\n    {drawing}", index + 1));
        }
        error
    }

    /// What the two drawings show.
    fn lead(&self, token: TokenId, Evidence { diagnosis, readings }: &Evidence) -> String {
        let algorithm = self.subject.syntax.header.algorithm.title();
        let [first, second] =
            [0, 1].map(|index| self.adviser.texts.lexable(&readings[index].symbols));
        let both = match (&first, second) {
            (Some(first), Some(second)) if *first != second => format!("`{first}` and `{second}`"),
            _ => "the two texts below".to_owned(),
        };
        let lacks_token = |reading: &Reading| {
            *reading.symbols.get(reading.dot).unwrap_or(&Symbol::Token(TokenId::END))
                != Symbol::Token(token)
        };
        let token = self.token(token);
        match (diagnosis, readings.iter().position(lacks_token)) {
            (Diagnosis::Ambiguous, _) => {
                let text = first.map_or("one text".to_owned(), |text| format!("`{text}`"));
                format!("{text} can be read in two ways, and the parser must choose at the •")
            }
            (Diagnosis::NeedsLookahead, _) => format!(
                "{both} start alike, and the parser must choose at the •, where it sees only {token} ahead"
            ),
            (_, Some(index)) => format!(
                "{token} cannot follow the • in reading {}, but {algorithm} does not work that out",
                index + 1
            ),
            (Diagnosis::Algorithm, None) => format!(
                "in {both}, what came before the • decides how to take {token}, but {algorithm} forgets it"
            ),
            (Diagnosis::Undecided, None) => {
                format!("{algorithm} cannot tell {both} apart at the •, with {token} ahead")
            }
        }
    }
}
