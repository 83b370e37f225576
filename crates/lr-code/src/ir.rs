//! The language that a parser is lowered to.
//!
//! A function works on the top of the LR stack. Its *slots* are the symbols above the height at
//! which it was called, numbered from zero. It never reduces below them: it returns the part of the
//! production that it has, and its caller goes on.

use lr_automaton::StateId;
use lr_base::grammar::{ProductionId, Symbol, TokenId};
use lr_base::util::{IdVec, define_id};

use crate::blocks::{Group, LabelId};

define_id!(pub FunctionId);

#[derive(Clone, Debug)]
pub struct Program {
    /// The first are those of the entry points.
    pub functions: IdVec<FunctionId, Function>,
    /// About the number of its statements.
    pub size: usize,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub kind: Kind,
    pub body: Node,
    pub exits: Vec<Exit>,
    /// If it must check for room when it starts: the slots that it needs, with those of the
    /// functions under it that do not check.
    pub room: Option<usize>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// Parses a whole input.
    Entry(StateId),
    /// Parses the rest of one of the state's kernel items.
    State(StateId),
    /// Parses a rule, which leads from the state `From` to the state `To`, and with a function of
    /// the next kind, its operators too.
    Phrase(Option<FunctionId>),
    /// Slot zero is given, and has led to the state `To`. Extends it for as long as the next token
    /// is an operator whose bit is in the mask. These are the states that the operators lead to.
    Operators(Vec<StateId>),
}

/// One way for a function to return.
#[derive(Clone, Debug)]
pub struct Exit {
    /// The production that its caller must reduce or pass on, for a state's function.
    pub production: Option<ProductionId>,
    /// What is in its slots.
    pub symbols: Vec<Symbol>,
}

/// A state, or one of the two that the function was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StateRef {
    Known(StateId),
    From,
    To,
}

/// No node falls through: each ends in a jump, a return or a rejection.
#[derive(Clone, Debug)]
pub enum Node {
    /// Branches on the next token. If it `rejects_faults`, `otherwise` needs there to be a token.
    Look {
        arms: Vec<Arm>,
        otherwise: Box<Node>,
        rejects_faults: bool,
    },
    Shift {
        token: TokenId,
        slot: usize,
        from: StateRef,
        to: StateId,
        then: Box<Node>,
    },
    /// Reduces the slots from `slot` on, in the state `top`, and jumps with the value.
    Reduce {
        production: ProductionId,
        slot: usize,
        top: StateId,
        label: LabelId,
    },
    Jump {
        slot: usize,
        label: LabelId,
    },
    /// A jump to one of these labels puts its value in `slot`.
    Labels {
        slot: usize,
        body: Box<Node>,
        groups: Vec<Group<Node>>,
    },
    Call(Call),
    Return {
        exit: usize,
    },
    Reject,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub tokens: Vec<TokenId>,
    /// The arm applies only if the function's mask has this bit.
    pub bit: Option<u32>,
    pub then: Node,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub function: FunctionId,
    /// The callee's slot zero.
    pub slot: usize,
    pub from: StateRef,
    pub to: StateRef,
    /// `None` passes on the caller's own.
    pub mask: Option<u64>,
    /// What follows each of the callee's exits.
    pub exits: Vec<Node>,
}
