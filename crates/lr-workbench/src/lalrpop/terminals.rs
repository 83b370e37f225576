//! Every terminal and skip of a file, declared or not, in the order of their priority.

use lr_core::diagnostic::{Diagnostic, Place};
use lr_core::util::{Map, Set};

use super::ast::{
    Cfg, Comments, Entry, File, Matcher, Rule, Rung, Symbol, SymbolKind, Terminal, all_of,
};
use super::budget::{Budget, Fallible};
use super::regexes;

pub(super) struct Terminals {
    pub(super) entries: Vec<Entry>,
    /// The indices of each terminal's entries. With `#[cfg]` there may be several.
    declarations: Map<Terminal, Vec<usize>>,
    /// The rule in which each terminal first stands, after which a regex is named.
    pub(super) homes: Map<Terminal, String>,
    /// Those that an entry point reaches under any `#[cfg]`, and which so need no declaration.
    pub(super) always_used: Set<Terminal>,
    /// The indices of the entries that lose on every text that they match.
    pub(super) hidden: Set<usize>,
}

/// The `#[cfg]`s of which one must hold.
#[derive(Default)]
pub(super) struct Uses(Vec<Cfg>);

impl Uses {
    pub(super) fn add(&mut self, cfg: Cfg) {
        if !self.0.iter().any(|it| it.is_empty() || *it == cfg) {
            self.0.retain(|_| !cfg.is_empty());
            self.0.push(cfg);
        }
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn cfg(&self) -> Cfg {
        match &self.0[..] {
            [only] => only.clone(),
            all => vec![format!("any({})", Vec::from_iter(all.iter().map(all_of)).join(", "))],
        }
    }
}

impl Terminals {
    pub(super) fn new(file: &File, budget: &Budget) -> Fallible<Self> {
        let (mut entries, mut homes) = (file.entries.clone(), Map::default());
        let declared: Set<_> = file.entries.iter().flat_map(|it| &it.terminal).collect();
        let mut undeclared = Map::<&Terminal, Uses>::default();
        let in_rules = file.rules.iter().flat_map(|rule| {
            rule.alternatives
                .iter()
                .flat_map(move |it| it.symbols().map(move |symbol| (symbol, Some((rule, it)))))
        });
        let elsewhere = file.unused_arguments.iter().flat_map(Symbol::all).map(|it| (it, None));
        for (symbol, home) in in_rules.chain(elsewhere) {
            let SymbolKind::Terminal(terminal) = &symbol.kind else { continue };
            if let Some((rule, _)) = home {
                homes.entry(terminal.clone()).or_insert_with(|| rule.name.text.clone());
            }
            if declared.contains(terminal) {
                continue;
            }
            if !undeclared.contains_key(terminal) {
                entries.push(implied_entry(file, terminal, symbol.place)?);
            }
            let cfg = home.map_or(Vec::new(), |it| [&it.0.cfg[..], &it.1.cfg].concat());
            let uses = undeclared.entry(terminal).or_default();
            budget
                .spend(uses.count() + cfg.iter().map(String::len).sum::<usize>(), symbol.place)?;
            uses.add(cfg);
        }
        for entry in &mut entries[file.entries.len()..] {
            entry.cfg = entry.terminal.iter().flat_map(|it| undeclared[it].cfg()).collect();
        }
        let mut hidden = Set::default();
        if file.token_type.is_none() {
            prepare_lexer(file, &mut entries, budget)?;
            hidden = hidden_strings(&entries, budget)?;
        }
        let mut declarations = Map::<_, Vec<_>>::default();
        for (index, entry) in entries.iter().enumerate() {
            entry
                .terminal
                .iter()
                .for_each(|it| declarations.entry(it.clone()).or_default().push(index));
        }
        Ok(Self { entries, declarations, homes, always_used: always_used(&file.rules), hidden })
    }

    pub(super) fn entries_of(&self, terminal: &Terminal) -> impl Iterator<Item = &Entry> {
        self.declarations.get(terminal).into_iter().flatten().map(|&index| &self.entries[index])
    }
}

fn implied_entry(file: &File, terminal: &Terminal, place: Place) -> Fallible<Entry> {
    let rung = file.match_block.as_ref().map_or(Some(Rung::FIRST), |it| it.catch_all);
    let matcher = match (terminal, rung.filter(|_| file.token_type.is_none())) {
        (Terminal::Quoted(text), Some(rung)) => Matcher::Exact(text.clone(), rung),
        (Terminal::Regex(regex), Some(rung)) => Matcher::Regex(regex.clone(), rung),
        _ => {
            let block = if file.token_type.is_some() { "`enum`" } else { "`match` block" };
            return Err(Diagnostic::error(
                place,
                format!("the {block} has no entry for `{terminal}`"),
            ));
        }
    };
    let (comments, terminal) = (Comments::default(), Some(terminal.clone()));
    Ok(Entry { comments, place, cfg: Vec::new(), terminal, matcher })
}

fn rung(entry: &Entry) -> Rung {
    match entry.matcher {
        Matcher::Exact(_, rung) | Matcher::Regex(_, rung) => rung,
        Matcher::Pattern { .. } => Rung::FIRST,
    }
}

fn prepare_lexer(file: &File, entries: &mut Vec<Entry>, budget: &Budget) -> Fallible<()> {
    if entries.iter().all(|it| it.terminal.is_some()) {
        entries.push(Entry {
            comments: Comments::default(),
            place: file.header.place,
            cfg: Vec::new(),
            terminal: None,
            matcher: Matcher::Regex(r"\s+".to_owned(), Rung::WHITE_SPACE),
        });
    }
    entries.sort_by_key(rung);
    for Entry { matcher, place, .. } in entries {
        if let Matcher::Regex(regex, _) = matcher {
            *regex = regexes::without_empty(regex, *place, budget)?;
        }
    }
    Ok(())
}

/// The strings that a regex of an earlier rung matches. Left to itself, our lexer would prefer them.
fn hidden_strings(entries: &[Entry], budget: &Budget) -> Fallible<Set<usize>> {
    let mut hidden = Set::default();
    for rival in entries {
        let Matcher::Regex(regex, own) = &rival.matcher else { continue };
        let later = entries.iter().enumerate().skip(entries.partition_point(|it| rung(it) <= *own));
        budget.spend(later.len(), rival.place)?;
        let strings = Vec::from_iter(later.filter_map(|(index, entry)| match &entry.matcher {
            Matcher::Exact(text, _) => Some((index, text)),
            _ => None,
        }));
        if strings.is_empty() {
            continue;
        }
        let regex = regexes::compile_whole(regex, rival.place, budget)?;
        for (index, text) in strings {
            budget.spend(text.len(), rival.place)?;
            if regex.is_match(text) && hidden.insert(index) && !rival.cfg.is_empty() {
                let message = format!(
                    "this regex hides {text:?} only under `#[cfg]`, which is not supported"
                );
                return Err(Diagnostic::error(rival.place, message));
            }
        }
    }
    Ok(hidden)
}

fn always_used(rules: &[Rule]) -> Set<Terminal> {
    let certain = || rules.iter().filter(|rule| rule.cfg.is_empty());
    let mut unseen: Map<&str, &Rule> = certain().map(|rule| (&*rule.name.text, rule)).collect();
    let mut waiting = Vec::from_iter(certain().filter(|it| it.visibility.is_some()));
    let mut used = Set::default();
    while let Some(rule) = waiting.pop() {
        let alternatives = rule.alternatives.iter().filter(|it| it.cfg.is_empty());
        for symbol in alternatives.flat_map(|it| it.symbols()) {
            match &symbol.kind {
                SymbolKind::Rule(name, _) => waiting.extend(unseen.remove(name.as_str())),
                SymbolKind::Terminal(terminal) => drop(used.insert(terminal.clone())),
                _ => {}
            }
        }
    }
    used
}
