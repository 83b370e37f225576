//! The operators that languages share: how each is spelled or named, and how tightly it binds.

use lr_base::syntax::{Associativity, Matcher, Syntax, TokenKey};

/// Loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    /// `if a then b`, `let x = a in b` and the like take all that they can.
    Body,
    Semicolon,
    Comma,
    /// The words, in a language that has `||` and `&&` too.
    LooseOr,
    LooseXor,
    LooseAnd,
    LooseNot,
    Assignment,
    Conditional,
    Equivalence,
    Arrow,
    Pipe,
    Default,
    Or,
    Xor,
    And,
    Not,
    /// `|`, `^` and `&`, as in C, or in a language that has no other "or" and "and".
    Choice,
    Difference,
    Both,
    Equality,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Range,
    Cons,
    Shift,
    Sum,
    Product,
    Unknown,
    Cast,
    Prefix,
    Power,
    Juxtaposition,
    /// Calls, indices and members too.
    Postfix,
}

impl Rank {
    pub(crate) fn associativity(self) -> Associativity {
        match self {
            Self::Body | Self::LooseNot | Self::Not | Self::Prefix => Associativity::Unspecified,
            Self::Assignment
            | Self::Conditional
            | Self::Arrow
            | Self::Default
            | Self::Cons
            | Self::Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }

    /// Whether languages that have such an operator put it in different places.
    pub(crate) fn is_disputed(self) -> bool {
        matches!(self, Self::Pipe | Self::Default | Self::Range | Self::Cons | Self::Unknown)
    }
}

/// Each row is one operator, or several that always go together, under the first of its spellings.
/// The rank is its usual one, which [`crate::ranks`] adjusts to its shape and its company.
const OPERATORS: [(Rank, &str); 42] = [
    (Rank::Body, "return yield yieldfrom throw raise print assert lambda fn fun"),
    (Rank::Body, "include includeonce require requireonce"),
    (Rank::Semicolon, "; \n \\n semi semicolon newline nl eol"),
    (Rank::Comma, ", comma"),
    (Rank::Assignment, "="),
    (Rank::Assignment, ":= <- assign assignment asgn gets becomes walrus coloneq"),
    (Rank::Conditional, "? question questionmark qmark quest"),
    (Rank::Conditional, "if unless"),
    (Rank::Equivalence, "<-> iff equiv ↔ ⇔"),
    (Rank::Arrow, "-> arrow rarrow ptr →"),
    (Rank::Arrow, "=> ==> implies imply impl doublearrow fatarrow ⇒"),
    (Rank::Pipe, "|> pipeline"),
    (Rank::Default, "?? ?: coalesce definedor"),
    (Rank::Or, "|| oror lor logor booleanor boolor barbar pipepipe orelse \\/ ∨"),
    (Rank::Or, "or logicalor"),
    (Rank::Xor, "xor logicalxor ^^"),
    (Rank::And, "&& andand land logand booleanand booland ampamp andalso /\\ ∧"),
    (Rank::And, "and logicaland"),
    (Rank::Not, "not"),
    (Rank::Equality, "eq equal equals"),
    (Rank::Equality, "== === eqeq equalequal isequal identical equality deq"),
    (Rank::Equality, "!= !== <> ~= ≠ ne neq noteq notequal notequals bangequal notidentical"),
    (Rank::Equality, "=~ !~ ~ match matches"),
    (Rank::Comparison, "< > <= >= <=> ≤ ≥ lt gt le ge leq geq lte gte lteq gteq rel cmp compare"),
    (Rank::Comparison, "less greater lessthan greaterthan comparison"),
    (Rank::Comparison, "is in like ilike similar between instanceof isnull notnull notin"),
    (Rank::BitOr, "| bar pipe vbar bitor bitwiseor bor"),
    (Rank::BitXor, "bitxor bitwisexor bxor"),
    (Rank::BitAnd, "& amp ampersand bitand bitwiseand band"),
    (Rank::Range, ".. ... ..= dotdot range concat"),
    (Rank::Cons, ":: ++ : cons"),
    (Rank::Shift, "<< >> >>> shl shr lsh rsh lshift rshift shift shiftleft shiftright sl sr"),
    (Rank::Sum, "+ - +. -. − plus minus add sub subtract dash union except ∪"),
    (Rank::Product, "* / % // *. /. × ÷ · times star asterisk slash mul mult multiply"),
    (Rank::Product, "div divide idiv mod modulo rem percent intersect ∩"),
    (Rank::Cast, "as"),
    (Rank::Prefix, "! ¬ bang tilde neg negate uminus inc dec incr decr"),
    (Rank::Prefix, "typeof sizeof delete void await new clone"),
    (Rank::Power, "^ caret hat"),
    (Rank::Power, "** pow power exp exponent starstar"),
    (Rank::Postfix, ". ?. dot period"),
    (Rank::Postfix, "( [ { lparen lpar lbracket lbrack lsquare lbrace"),
];

/// The parts of a token's name that only say that it is one.
const AFFIXES: &str = "t tk tok token k kw keyword op operator sym sign p la";

#[derive(Clone, Copy)]
pub(crate) struct Known {
    pub(crate) rank: Rank,
    /// The first spelling of its row.
    pub(crate) sign: &'static str,
}

/// By the text that the token matches, or else by its name.
pub(crate) fn recognise(syntax: &Syntax, key: &TokenKey) -> Option<Known> {
    let name = match key {
        TokenKey::Quoted(text) => return by_text(text),
        TokenKey::Named(name) if name.starts_with(['\'', '"']) => {
            return by_text(name.get(1..name.len() - 1)?);
        }
        TokenKey::Named(name) => name,
    };
    let declaration = syntax.tokens.iter().find(|it| it.key.as_ref() == Some(key));
    let text = declaration.and_then(|it| match &it.matcher {
        Some(Matcher::Exact(text, _)) => Some(text.text.clone()),
        Some(Matcher::Regex(regex)) => Some(regex.text.replace("(?i)", "").replace('\\', "")),
        _ => Some(it.display_name.as_ref()?.split(' ').next()?.replace(['\'', '`'], "")),
    });
    text.and_then(|text| by_text(&text)).or_else(|| by_name(name))
}

fn find(word: &str) -> Option<Known> {
    let (rank, row) = OPERATORS.iter().find(|(_, row)| row.split(' ').any(|it| it == word))?;
    Some(Known { rank: *rank, sign: row.split(' ').next()? })
}

fn by_text(text: &str) -> Option<Known> {
    let word = text.to_lowercase().replace(' ', "");
    // Haskell's `/=` is told from C's by its company.
    if word == "/=" {
        return Some(Known { rank: Rank::Equality, sign: "/=" });
    }
    find(&word).or_else(|| compound_assignment(word.strip_suffix('=')?))
}

/// `PLUS`, `T_PLUS`, `tPLUS`, `AddOp`, `PLUS_ASSIGN` and `SET_PLUS`.
fn by_name(name: &str) -> Option<Known> {
    let has_letter_before = matches!(name.as_bytes(), [b'a'..=b'z', b'A'..=b'Z', ..]);
    let mut word = String::new();
    for part in name[usize::from(has_letter_before)..].to_lowercase().split('_') {
        if !AFFIXES.split(' ').any(|affix| affix == part) {
            word += part;
        }
    }
    // In C's grammar `AND_OP` is `&&`, and `LEFT_OP` is `<<`.
    let word = match name {
        "LEFT_OP" | "RIGHT_OP" => "<<",
        "AND_OP" => "&&",
        "OR_OP" => "||",
        _ => &word,
    };
    let assignments = ["assign", "eq", "equal", "equals"];
    let is_ordering = ["less", "greater", "smaller"].iter().any(|it| word.contains(it));
    find(word)
        .or_else(|| find(word.strip_prefix("is")?))
        .or_else(|| find("<").filter(|_| is_ordering && word.contains("eq")))
        .or_else(|| find(word.strip_suffix("op")?))
        .or_else(|| assignments.iter().find_map(|it| compound_assignment(word.strip_suffix(it)?)))
        .or_else(|| {
            let operator = word.strip_prefix("set").or(word.strip_prefix("assign"))?;
            compound_assignment(operator)
        })
}

fn compound_assignment(operator: &str) -> Option<Known> {
    let is_comparison = matches!(find(operator)?.rank, Rank::Equality | Rank::Comparison);
    (!is_comparison).then_some(Known { rank: Rank::Assignment, sign: "+=" })
}
