//! A grammar's text, cut at the places where a user would paste a fix.

use std::fmt;

#[derive(Clone, Default)]
pub struct Source {
    pub algorithm: Option<String>,
    /// The `grammar` line and the tokens.
    pub head: String,
    pub precedence: Vec<String>,
    pub rules: Vec<Rule>,
}

#[derive(Clone)]
pub struct Rule {
    /// What comes before the word `rule`.
    pub marks: String,
    /// With its parameters.
    pub name: String,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub prec: Option<String>,
    pub prefer: Vec<String>,
    pub forks: bool,
    pub symbols: String,
}

impl Rule {
    pub fn new(marks: &str, name: &str, alternatives: &[&str]) -> Self {
        let alternative =
            |symbols: &&str| Alternative { symbols: symbols.to_string(), ..Alternative::default() };
        let alternatives = alternatives.iter().map(alternative).collect();
        Self { marks: marks.to_owned(), name: name.to_owned(), alternatives }
    }

    fn is_called(&self, name: &str) -> bool {
        self.name.split('<').next() == Some(name)
    }
}

impl Source {
    /// Does what one line of advice says. `alternative` counts through the file, and tells apart
    /// those of one rule that are spelled alike.
    pub fn paste(&mut self, advice: &str, alternative: Option<usize>) {
        let (line, place) = advice.trim().split_once("    // ").unwrap_or((advice.trim(), ""));
        let named = place.split('`').nth(1).unwrap_or_default();
        if let Some(name) = line.strip_prefix("#[inline] rule ") {
            let rule = self.rules.iter_mut().find(|rule| rule.is_called(name)).unwrap();
            rule.marks.insert_str(0, "#[inline] ");
        } else if line == "#[fork]" {
            assert_eq!(place, "above the `grammar` line");
            self.head.insert_str(0, "#[fork] ");
        } else if line.starts_with("#[algorithm(") {
            let old = self.algorithm.replace(line.to_owned());
            assert_eq!(old.as_deref(), place.starts_with("in place of").then_some(named));
        } else if let Some(index) = alternative {
            let all = self.rules.iter_mut().flat_map(|rule| {
                let is_named = rule.is_called(named);
                rule.alternatives.iter_mut().map(move |it| (is_named, it))
            });
            let (is_named, alternative) = { all }.nth(index).unwrap();
            if let Some(symbols) = line.strip_prefix("#[fork] ") {
                assert!(is_named && alternative.symbols == symbols, "nowhere to paste {advice}");
                return assert!(!std::mem::replace(&mut alternative.forks, true));
            }
            let Some((mark, symbols)) = line.split_once(")] ") else {
                assert!(is_named && place.ends_with(&format!("`{}`", alternative.symbols)));
                return line.clone_into(&mut alternative.symbols);
            };
            assert!(is_named && alternative.symbols == symbols, "nowhere to paste {advice}");
            let mark = format!("{mark})]");
            let had_one = if mark.starts_with("#[prec(") {
                alternative.prec.replace(mark).is_some()
            } else {
                // There is one bare mark, and one that lists tokens for each side.
                let kind = |mark: &str| mark.split_once(',').map(|it| it.0.to_owned());
                let old = alternative.prefer.iter().position(|it| kind(it) == kind(&mark));
                alternative.prefer.push(mark);
                old.map(|index| alternative.prefer.remove(index)).is_some()
            };
            assert_eq!(had_one, place.contains("in place of"));
        } else {
            let has_member = |line: &String| line.split([' ', ';']).any(|word| word == named);
            match self.precedence.iter().position(|line| !named.is_empty() && has_member(line)) {
                Some(index) if place.starts_with("in place of") => {
                    self.precedence[index] = line.to_owned()
                }
                Some(index) => self.precedence.insert(index, line.to_owned()),
                None => self.precedence.push(line.to_owned()),
            }
        }
    }

    pub fn rename(&mut self, old: &str, new: &str) {
        for alternative in self.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            alternative.symbols = alternative.symbols.replace(old, new);
        }
    }

    /// `removed` count through the file.
    pub fn remove(&mut self, removed: &[usize]) {
        let mut indices = 0..;
        for rule in &mut self.rules {
            rule.alternatives.retain(|_| !removed.contains(&indices.next().unwrap()));
        }
        self.rules.retain(|rule| !rule.alternatives.is_empty());
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for line in self.algorithm.iter().chain([&self.head]).chain(&self.precedence) {
            writeln!(f, "{line}")?;
        }
        for Rule { marks, name, alternatives } in &self.rules {
            write!(f, "{marks}rule {name} {{")?;
            for Alternative { prec, prefer, forks, symbols } in alternatives {
                prec.iter().chain(prefer).try_for_each(|mark| write!(f, " {mark}"))?;
                write!(f, "{} {symbols},", if *forks { " #[fork]" } else { "" })?;
            }
            writeln!(f, " }}")?;
        }
        Ok(())
    }
}

/// A failing case prints as a grammar that can be pasted.
impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}
