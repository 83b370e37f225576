//! The small files of `yacc_cases.txt`. The tests in `bison.rs` hold its answers against Bison.

use lr_core::diagnostic::{Lint, Severity};

use crate::yacc::{Figures, analyse_yacc};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Accepts,
    Warns,
    Refuses,
}

pub struct Case {
    pub text: String,
    pub bison: Answer,
    ours: Answer,
    /// Where Bison does not refuse the file.
    pub figures: Option<Figures>,
}

pub fn cases() -> Vec<Case> {
    let answer = |word| match word {
        "accepts" => Answer::Accepts,
        "warns" => Answer::Warns,
        "refuses" => Answer::Refuses,
        _ => panic!("`{word}` is no answer"),
    };
    let (mut cases, mut answers) = (Vec::new(), None);
    let lines = include_str!("yacc_cases.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with("//")) {
        if let Some(heading) = line.strip_prefix("Bison ") {
            let (bison, ours) = heading.split_once(", the reader ").unwrap();
            answers = Some((answer(bison), answer(ours)));
            continue;
        }
        let (bison, ours) = answers.unwrap();
        let (figures, text) = line.split_once(" | ").filter(|_| bison != Answer::Refuses).unzip();
        let figures = figures.map(|numbers| {
            let numbers: Vec<usize> = numbers.split(' ').map(|it| it.parse().unwrap()).collect();
            let [rules, states, shift_reduce, reduce_reduce] = numbers.try_into().unwrap();
            Figures { rules, states, shift_reduce, reduce_reduce }
        });
        cases.push(Case {
            text: text.unwrap_or(line).replace('⏎', "\n") + "\n",
            bison,
            ours,
            figures,
        });
    }
    assert!(cases.len() > 200);
    cases
}

#[test]
fn the_small_files_get_their_answers() {
    for Case { text, ours, figures, .. } in cases() {
        let analysis = analyse_yacc(&text, None);
        let has = |severity| analysis.diagnostics.iter().any(|it| it.severity == severity);
        let lints = [Lint::DubiousYacc, Lint::NotBison, Lint::UnusedRules];
        let answer = match lints.map(Severity::Warning).into_iter().any(has) {
            _ if has(Severity::Error) => Answer::Refuses,
            true => Answer::Warns,
            false => Answer::Accepts,
        };
        assert_eq!(answer, ours, "{text}{:?}", analysis.diagnostics);
        if let Some(figures) = figures {
            assert_eq!(Figures::of(&analysis), figures, "{text}");
        }
    }
}
