//! What a parse computes: the type of each symbol, and a recipe for each production's value.

use crate::diagnostic::Place;
use crate::grammar::{Production, ProductionId, RuleId, Symbol, TokenId};
use crate::syntax::{Action, CodeId};
use crate::util::{IdVec, define_id};

define_id! {
    /// Types that are spelled alike have one id, and share a stack of values.
    pub TypeId
}
define_id!(pub CallId);
define_id!(pub DeferredId);
define_id!(pub ViewId);

/// `None` is a symbol that carries no value.
pub type Carried = Option<TypeId>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Unit,
    /// `&'input str`
    Text,
    /// `&'static str`
    Spelling,
    Bool,
    Span,
    /// `&mut Report<Error>`
    Report,
    ErrorInfo,
    Option(TypeId),
    List(TypeId),
    Spanned(TypeId),
    Tuple(Vec<TypeId>),
    /// The user's own tokens, and the types that a template's parameters stand for in them.
    Written(CodeId, Vec<(String, TypeId)>),
    Deferred(DeferredId),
    /// The type of a name that did not resolve.
    Unknown,
}

/// One use of an action, with its types. An action in a template has one for each instance.
#[derive(Clone, Debug)]
pub struct Call {
    pub action: Action,
    pub arguments: Vec<TypeId>,
    /// Where the values come from, as messages say it.
    pub sources: Vec<String>,
    /// Whether the action is a value, and so not called.
    pub is_value: bool,
    /// Whether it takes the bindings of a token's pattern, in place of arguments.
    pub owns_bindings: bool,
    /// Whether it has a `#[report]` parameter.
    pub reports: bool,
    pub result: Carried,
    pub rust_lints: Vec<CodeId>,
}

impl Call {
    pub fn may_fail(&self) -> bool {
        self.action.is_fallible || self.reports
    }
}

/// Symbols whose values are kept as they are, so that their recipe can run later: after the inline
/// actions to their left, or once it is known which of several uses they are for.
#[derive(Clone, Debug, Default)]
pub struct Deferred {
    /// The types of the symbols of each form.
    pub forms: Vec<Vec<Carried>>,
}

/// One way to make a value of a [`Deferred`].
#[derive(Clone, Debug)]
pub struct View {
    pub deferred: DeferredId,
    /// One for each form.
    pub recipes: Vec<Vec<ValueOp>>,
    pub result: Carried,
}

/// A recipe is a list of operations on a stack of operands. An operand covers a run of the
/// production's symbols, and may have a value. One is left at the end: the production's value.
#[derive(Clone, Debug)]
pub enum ValueOp {
    /// Pushes the production's next symbol.
    Symbol,
    /// Pushes what an option or list gives when it is left out, covering no symbol.
    Absent(Absent),
    /// Wraps the top value in `Some`, or gives `true` for none.
    Present,
    /// Pairs the top value with its span, or gives the span for none.
    Spanned,
    /// Gives the top operand a quoted token's text.
    Spelling(String),
    /// Gives it the text as it was written, or this spelling if recovery inserted it.
    WrittenText(String),
    /// Joins the top `count` operands, each one symbol, into this form of a [`Deferred`].
    Defer { count: usize, deferred: DeferredId, form: usize },
    /// Runs a view on the top value.
    Resume(ViewId),
    /// Runs a view on each item of the top value.
    ResumeEach(ViewId),
    /// Joins the top `count` operands, keeping these values: none, one, or a tuple.
    Gather { count: usize, kept: Vec<usize> },
    /// Undoes a `Gather` that kept the values of the operands marked `true`.
    Scatter(Vec<bool>),
    /// Has the compiler check that the top value has this type.
    Check(TypeId, Place),
    /// Joins the top `count` operands through an action.
    Call { count: usize, call: CallId, arguments: Vec<Argument> },
    /// Makes the top value a list of one.
    StartList,
    /// Joins the top `count` operands: the last is appended to the first.
    Append { count: usize },
    /// Takes out of the top value the spans that only other uses of its list asked for.
    Strip(Strip),
}

#[derive(Clone, Copy, Debug)]
pub enum Absent {
    Nothing,
    False,
    None,
    EmptyList,
}

#[derive(Clone, Debug)]
pub enum Argument {
    /// The value of an operand, or `()` if it has none.
    Operand(usize),
    Spelling(String),
    Span,
    Report,
    /// For a symbol with no value, whose operand has a span all the same.
    Unit,
    /// The error for which an `error` symbol stands. The operand's value is the symbol's span, or
    /// if `is_paired` a `Spanned`.
    Error {
        operand: usize,
        is_paired: bool,
    },
}

#[derive(Clone, Debug)]
pub enum Strip {
    Keep,
    Drop,
    /// From a `Spanned`, its value.
    Value(Box<Strip>),
    /// From a `Spanned`, its span.
    Span,
    InSpanned(Box<Strip>),
    InOption(Box<Strip>),
    IsSome,
    InList(Box<Strip>),
    /// One for each value of a group.
    InGroup(Vec<Strip>),
}

#[derive(Clone, Debug, Default)]
pub struct Values {
    pub types: IdVec<TypeId, Type>,
    pub calls: IdVec<CallId, Call>,
    pub token_types: IdVec<TokenId, Carried>,
    pub rule_types: IdVec<RuleId, Carried>,
    pub recipes: IdVec<ProductionId, Vec<ValueOp>>,
    pub deferred: IdVec<DeferredId, Deferred>,
    pub views: IdVec<ViewId, View>,
    /// The type of each rule in the syntax tree that is an entry point, by its index there.
    pub entries: Vec<(usize, Carried)>,
}

impl Values {
    pub fn type_of(&self, symbol: Symbol) -> Carried {
        match symbol {
            Symbol::Token(token) => self.token_types[token],
            Symbol::Rule(rule) => self.rule_types[rule],
        }
    }

    /// Whether reducing by a production leaves every stack of values as it is.
    pub fn is_passive(&self, id: ProductionId, production: &Production) -> bool {
        let carried = production.symbols.iter().filter_map(|&symbol| self.type_of(symbol));
        let only_moves = |op: &ValueOp| match op {
            ValueOp::Symbol | ValueOp::Absent(Absent::Nothing) => true,
            ValueOp::Gather { kept, .. } => kept.len() <= 1,
            _ => false,
        };
        carried.eq(self.rule_types[production.rule]) && self.recipes[id].iter().all(only_moves)
    }

    /// For each production, whether reducing by it could give an error.
    pub fn fallible(&self) -> Vec<bool> {
        let fails =
            |op: &ValueOp| matches!(op, ValueOp::Call { call, .. } if self.calls[*call].may_fail());
        let views_fail =
            self.views.iter().any(|view| view.recipes.iter().any(|it| it.iter().any(fails)));
        let resumes = |op: &ValueOp| matches!(op, ValueOp::Resume(_) | ValueOp::ResumeEach(_));
        self.recipes
            .iter()
            .map(|it| it.iter().any(|op| fails(op) || (views_fail && resumes(op))))
            .collect()
    }

    pub fn has_op(&self, is_wanted: &dyn Fn(&ValueOp) -> bool) -> bool {
        let has = |recipes: &[Vec<ValueOp>]| recipes.iter().any(|it| it.iter().any(is_wanted));
        has(&self.recipes) || self.views.iter().any(|view| has(&view.recipes))
    }

    /// Whether any value depends on a span.
    pub fn uses_spans(&self) -> bool {
        self.has_op(&|op| match op {
            ValueOp::Spanned | ValueOp::WrittenText(_) => true,
            ValueOp::Call { arguments, .. } => {
                arguments.iter().any(|it| matches!(it, Argument::Span))
            }
            _ => false,
        })
    }

    /// Whether any value depends on a span, or any action can fail, as its error then has one.
    pub fn needs_spans(&self) -> bool {
        let is_fallible = |op: &ValueOp| matches!(op, ValueOp::Call { call, .. } if self.calls[*call].action.is_fallible);
        self.uses_spans() || self.has_op(&is_fallible)
    }
}
