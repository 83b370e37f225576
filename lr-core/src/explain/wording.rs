//! The error for each cause, for a reader who has never heard of an LR item.

use super::draw::draw;
use super::edits::{Edit, spell_line};
use super::fixes::{Fix, Outcome, repeated};
use super::reading::Reading;
use super::{Cause, Clash, Evidence, Explain, Rival, Subject, Verdict, group};
use crate::diagnostic::Diagnostic;
use crate::grammar::{ProductionId, RuleId, RuleKind, Symbol, TokenId};
use crate::lexer::Samples;
use crate::shortest::Shortest;
use crate::syntax::Algorithm;
use crate::util::{count, listed};

struct Writer<'a> {
    subject: Subject<'a>,
    shortest: Shortest,
    samples: Option<Samples>,
}

pub fn errors(subject: Subject<'_>, causes: &[Cause], explain: Explain) -> Vec<Diagnostic> {
    let writer = Writer {
        subject,
        shortest: Shortest::new(subject.grammar),
        samples: subject.lexer.map(Samples::new),
    };
    let (shown, rest) = causes.split_at(causes.len().min(explain.most_causes()));
    let mut errors: Vec<_> = shown.iter().map(|cause| writer.error(cause)).collect();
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
        listed(
            &cause.tokens().into_iter().map(|token| self.token(token)).collect::<Vec<_>>(),
            "and",
            12,
        )
    }

    /// A production with its rule and a dot, by default at its end.
    fn quote(&self, production: ProductionId, dot: Option<usize>) -> String {
        let grammar = self.subject.grammar;
        let own = &grammar.productions[production];
        let written = grammar.written(production, dot.or(Some(own.symbols.len())));
        match self.subject.syntax.alternatives().find(|(_, it)| it.id == own.origin.alternative) {
            _ if own.rule == RuleId::START => "the input".to_owned(),
            Some((rule, _)) if grammar.rules[own.rule].kind == RuleKind::Tail => {
                format!("`{}: {written}`", rule.name.text)
            }
            _ => format!("`{}: {written}`", grammar.rules[own.rule].name),
        }
    }

    /// What each of the two readings does at the conflict.
    fn choices(&self, clash: Clash, second: Option<&Reading>) -> [String; 2] {
        let items = &self.subject.settled.automaton.items;
        let rival = match clash.rival {
            Rival::Reduce(other) => format!("ends {}", self.quote(other, None)),
            Rival::Shift => {
                let shifting = group::shifting_items(self.subject, clash);
                let taker = second.and_then(|reading| {
                    reading
                        .brackets
                        .iter()
                        .find(|it| it.start <= reading.dot && reading.dot < it.end)?
                        .production
                });
                match shifting
                    .iter()
                    .find(|&&item| Some(items.production[item]) == taker)
                    .or(shifting.first())
                {
                    Some(&item) if clash.token != TokenId::END => format!(
                        "goes on with {}",
                        self.quote(items.production[item], Some(items.dot(item)))
                    ),
                    _ => "is complete".to_owned(),
                }
            }
        };
        [format!("ends {}", self.quote(clash.reduction, None)), rival]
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
            let [first, second] = self.choices(clash, None);
            return Diagnostic::error(place, conflict)
                .note(format!("one reading {first}\nanother {second}"));
        };
        let mut error = Diagnostic::error(
            place,
            format!("{conflict}: {}", self.headline(cause, evidence.verdict)),
        );
        error = self.show(error, clash, evidence);
        for (index, fix) in cause.fixes.iter().enumerate() {
            error = error.help(format!(
                "{}{}",
                if index > 0 { "or " } else { "" },
                self.advice(fix, evidence.verdict)
            ));
        }
        if cause.fixes.is_empty() {
            error = error.help(match evidence.verdict {
                Verdict::Ambiguous => "rewrite the rules so that only one of the readings is left",
                _ => "let both readings use one rule for the part that they share, and tell them apart after it or in an action",
            });
        }
        error
    }

    fn headline(&self, cause: &Cause, verdict: Verdict) -> String {
        let own = self.subject.syntax.header.algorithm.title();
        let enough = cause.fixes.iter().find_map(|fix| match fix.edits[..] {
            [Edit::UseAlgorithm(Algorithm::Ielr)] if fix.mends_all => Some(Algorithm::Lr1),
            [Edit::UseAlgorithm(algorithm)] if fix.mends_all => Some(algorithm),
            _ => None,
        });
        match (verdict, enough) {
            (_, Some(enough)) => format!("the grammar is {} but not {own}", enough.title()),
            (Verdict::Ambiguous, _) if cause.is_about_operators => {
                "the grammar is ambiguous, as no precedence says how operators group".to_owned()
            }
            (Verdict::Ambiguous, _) => "the grammar is ambiguous".to_owned(),
            (Verdict::Algorithm, _) => format!("{own} confuses two places that LR(1) tells apart"),
            (Verdict::NeedsLookahead | Verdict::Undecided, _) => {
                "one token of lookahead is not enough to choose".to_owned()
            }
        }
    }

    fn show(&self, mut error: Diagnostic, clash: Clash, evidence: &Evidence) -> Diagnostic {
        let grammar = self.subject.grammar;
        let Evidence { verdict, readings } = evidence;
        let choices = self.choices(clash, Some(&readings[1]));
        let token = self.token(clash.token);
        let texts = [0, 1].map(|index| self.text(&readings[index]));
        let (lead, parts) = match verdict {
            Verdict::Ambiguous => {
                let lead =
                    texts[0].as_ref().map_or("one text has two readings".to_owned(), |text| {
                        format!("a text such as `{text}` has two readings")
                    });
                (lead, Reading::difference(readings))
            }
            Verdict::NeedsLookahead => {
                let lead = format!(
                    "these are alike up to and including {token}, but the parser must choose at the •"
                );
                (lead, Reading::divergence(readings))
            }
            Verdict::Algorithm => (
                format!(
                    "what stands before the • decides what to do at {token}, but the tables forget it"
                ),
                readings.clone(),
            ),
            Verdict::Undecided => (
                format!("the tables have one state for the • in both of these, before {token}"),
                readings.clone(),
            ),
        };
        error = error.note(lead);
        let drawings = [0, 1].map(|index| draw(grammar, &parts[index], true));
        for (index, (choice, drawing)) in choices.iter().zip(&drawings).enumerate() {
            let text = texts[index].as_ref().filter(|_| *verdict != Verdict::Ambiguous);
            let text = text.map_or(String::new(), |text| format!(", as in `{text}`"));
            error = error.note(format!(
                "reading {} {choice}{text}\n    {}",
                index + 1,
                drawing.replace('\n', "\n    ")
            ));
        }
        if drawings[0] == drawings[1] {
            error = error.note("the two look alike because an option, choice or list can match the same symbols in two ways");
        }
        error
    }

    /// A reading as text that the lexer would accept, if its tokens have patterns.
    fn text(&self, reading: &Reading) -> Option<String> {
        const MOST_STEPS: usize = 1_000;
        const MOST_TOKENS: usize = 60;
        let samples = self.samples.as_ref()?;
        let tokens =
            self.shortest.expand(self.subject.grammar, &reading.symbols, MOST_STEPS, |_| true)?;
        let sample = |&symbol: &Symbol| {
            if let Symbol::Token(token) = symbol { samples.of(token) } else { None }
        };
        let words: Vec<&str> = tokens.iter().map(sample).collect::<Option<_>>()?;
        let shown = |c: char| if c.is_control() { c.escape_default().collect() } else { vec![c] };
        (1..=MOST_TOKENS)
            .contains(&words.len())
            .then(|| words.join(&samples.separator).chars().flat_map(shown).collect())
    }

    fn advice(&self, fix: &Fix, verdict: Verdict) -> String {
        let syntax = self.subject.syntax;
        let has = |wanted: fn(&Edit) -> bool| fix.edits.iter().any(wanted);
        let what = if has(|edit| matches!(edit, Edit::AddLine { .. })) {
            "declare precedence, loosest first"
        } else if has(|edit| matches!(edit, Edit::Inline(_))) {
            "have the rule expanded where it is used"
        } else if has(|edit| matches!(edit, Edit::UseAlgorithm(_))) {
            "give the grammar a stronger algorithm"
        } else {
            "mark the alternative"
        };
        let effect = match fix.outcome {
            Outcome::KeepsBoth => "both readings then parse".to_owned(),
            Outcome::Depends => "the precedence of each operator then picks the reading".to_owned(),
            Outcome::Picks(index) if verdict == Verdict::Ambiguous => {
                format!("this picks reading {}", index + 1)
            }
            Outcome::Picks(index) => format!(
                "this picks reading {}, so texts that need reading {} become errors",
                index + 1,
                2 - index
            ),
        };
        let line = |edit: &Edit| {
            let next = if let Edit::AddLine { before, .. } = edit {
                Some(syntax.precedence.get(*before))
            } else {
                None
            };
            let position = match next.filter(|_| !syntax.precedence.is_empty()) {
                Some(Some(line)) => format!(
                    "    // before {}",
                    spell_line(
                        line.associativity,
                        line.members.iter().map(|(key, _)| key).take(4),
                        syntax.dialect
                    )
                ),
                Some(None) => "    // after the other precedence lines".to_owned(),
                None => String::new(),
            };
            format!("\n    {}{position}", edit.spell(self.subject, syntax.dialect))
        };
        format!("{what}; {effect}:{}", fix.edits.iter().map(line).collect::<String>())
    }
}
