//! Random sets of tokens and skips, and texts for them. The alphabet is small, so that patterns
//! overlap and texts match.

use std::fmt;

use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const COMMON: &[&str] = &["a", "b", "c", " "];
/// Characters of each width. The Kelvin sign is a capital `k`.
const RARE: &[&str] = &["é", "è", "λ", "日", "本", "😀", "\n", "k", "\u{212a}", "\u{feff}"];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-cé]",
    "[^a]",
    "[^b日]",
    "[è-本]",
    ".",
    r"\s",
    r"\p{Greek}",
    "(?i:k)",
    "(?-u:[b-k])",
    // The first branch can start but never match.
    r"(?:ab[^\s\S]|c)",
];

/// Displays as a grammar that takes any sequence of its tokens, except that a contextual one has
/// its turn only at every second place.
#[derive(Clone)]
pub struct TokenSet(pub Vec<Declaration>);

#[derive(Clone, Debug)]
pub struct Declaration {
    pub pattern: Pattern,
    pub is_skip: bool,
    /// A contextual token can be taken after a number of tokens with this remainder by two.
    pub turn: Option<usize>,
    pub is_guarded: bool,
}

/// The guard of every guarded token. It tells apart matches that end at the same place.
pub fn passes_guard(text: &str) -> bool {
    text.len().is_multiple_of(3)
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Quoted(String),
    Regex(String),
}

fn letters() -> impl Strategy<Value = &'static str> + Clone {
    prop_oneof![6 => select(COMMON), 1 => select(RARE)]
}

fn words() -> impl Strategy<Value = String> + Clone {
    vec(letters(), 1..=3).prop_map(|letters| letters.concat())
}

/// None matches the empty string.
fn regexes() -> impl Strategy<Value = String> {
    let atom = prop_oneof![letters(), select(CLASSES)].prop_map(str::to_owned);
    atom.prop_recursive(3, 8, 2, |inner| {
        let repeat = select(&["+", "+", "{2}", "{1,3}", "{2,}"][..]);
        let maybe = select(&["*", "*", "?", "{0,2}"][..]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| a + &b),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            (inner.clone(), repeat).prop_map(|(a, repeat)| format!("(?:{a}){repeat}")),
            (inner.clone(), maybe.clone(), inner.clone())
                .prop_map(|(a, maybe, b)| format!("(?:{a}){maybe}{b}")),
            (inner.clone(), maybe, inner).prop_map(|(a, maybe, b)| format!("{a}(?:{b}){maybe}")),
        ]
    })
}

/// A long body that only counts if it is closed, like a string: the cause of far backing up.
fn bracketed() -> impl Strategy<Value = String> {
    let bodies = &["[ab]", "[^c]", "[^ ]", "[a-c ]", "..", "[^c][^c][^c]", "a|bc?"][..];
    (select(&["", "a", "b", "[ab]"][..]), select(bodies), letters(), select(&["", "c"][..]))
        .prop_map(|(open, body, close, more)| format!("{open}(?:{body})+{close}{more}"))
}

fn anything() -> Pattern {
    Pattern::Regex("(?s:.)".to_owned())
}

/// A few have a token that can never match, which is an error.
pub fn token_sets() -> impl Strategy<Value = TokenSet> {
    let pattern = prop_oneof![
        2 => words().prop_map(Pattern::Quoted),
        3 => regexes().prop_map(Pattern::Regex),
        2 => bracketed().prop_map(Pattern::Regex),
    ];
    let declaration =
        (pattern, weighted(0.25)).prop_map(|(pattern, is_skip)| Declaration::new(pattern, is_skip));
    (vec(declaration, 1..=6), weighted(0.6)).prop_map(|(drawn, takes_anything)| {
        let anything = Declaration::new(anything(), false);
        let mut distinct: Vec<Declaration> = Vec::new();
        for declaration in drawn.into_iter().chain(takes_anything.then_some(anything)) {
            if distinct.iter().all(|other| other.pattern != declaration.pattern) {
                distinct.push(declaration);
            }
        }
        TokenSet(distinct)
    })
}

/// Some of the tokens are contextual, guarded or both.
pub fn conditional_token_sets() -> impl Strategy<Value = TokenSet> {
    let piece = select(&["[^c]+", "[^ ]+", "[^a]+a"][..]).prop_map(|it| Pattern::Regex(it.into()));
    let conditions = vec((weighted(0.6), 0..2usize, weighted(0.35)), 8);
    let parts = (token_sets(), proptest::option::weighted(0.4, piece), conditions);
    parts.prop_map(|(TokenSet(mut declarations), piece, conditions)| {
        if let Some(piece) = piece.filter(|it| declarations.iter().all(|d| d.pattern != *it)) {
            declarations.insert(0, Declaration::new(piece, false));
        }
        // The token for any character stays plain, so that lexing goes on after a refusal.
        let tokens = declarations.iter_mut().filter(|it| !it.is_skip && it.pattern != anything());
        for (token, (is_contextual, turn, is_guarded)) in tokens.zip(conditions) {
            (token.turn, token.is_guarded) = (is_contextual.then_some(turn), is_guarded);
        }
        TokenSet(declarations)
    })
}

/// Short words, some repeated until they span several of the lexer's checkpoints.
pub fn texts() -> impl Strategy<Value = String> {
    let length = prop_oneof![5 => Just(1usize), 1 => 20..80usize];
    let piece = (words(), length).prop_map(|(word, bytes)| word.repeat(bytes.div_ceil(word.len())));
    vec(piece, 0..7).prop_map(|pieces| pieces.concat())
}

impl Declaration {
    pub fn new(pattern: Pattern, is_skip: bool) -> Self {
        Self { pattern, is_skip, turn: None, is_guarded: false }
    }

    pub fn is_conditional(&self) -> bool {
        self.turn.is_some() || self.is_guarded
    }

    pub fn fits_after(&self, token_count: usize) -> bool {
        self.turn.is_none_or(|turn| token_count % 2 == turn)
    }

    /// What the rules call the token that is declared at `index`.
    pub fn symbol(&self, index: usize) -> String {
        match &self.pattern {
            Pattern::Quoted(text) => format!("{text:?}"),
            Pattern::Regex(_) => format!("T{index}"),
        }
    }
}

impl fmt::Display for TokenSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "grammar Random;")?;
        // No text has a tilde. It keeps `odd` from being empty.
        let (mut even, mut odd) = (String::from("()"), String::from("even \"~\""));
        for (index, declaration) in self.0.iter().enumerate() {
            let symbol = declaration.symbol(index);
            if declaration.turn.is_some() {
                write!(f, "#[contextual] ")?;
            }
            if declaration.is_guarded {
                write!(f, "#[when(passes_guard)] ")?;
            }
            match (&declaration.pattern, declaration.is_skip) {
                (Pattern::Quoted(_), true) => writeln!(f, "skip {symbol};")?,
                (Pattern::Regex(regex), true) => writeln!(f, "skip r\"{regex}\";")?,
                (Pattern::Regex(regex), false) => writeln!(f, "token {symbol} = r\"{regex}\";")?,
                (Pattern::Quoted(_), false) if declaration.is_conditional() => {
                    writeln!(f, "token {symbol};")?;
                }
                (Pattern::Quoted(_), false) => {}
            }
            if !declaration.is_skip && declaration.fits_after(0) {
                odd += &format!(", even {symbol}");
            }
            if !declaration.is_skip && declaration.fits_after(1) {
                even += &format!(", odd {symbol}");
            }
        }
        writeln!(f, "pub rule all {{ even, odd }} rule even {{ {even} }} rule odd {{ {odd} }}")
    }
}

impl fmt::Debug for TokenSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}
